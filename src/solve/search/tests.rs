use super::paper::{Candidate, Case};
use super::restarts::Found;
use super::state::{Attempt, Search};
use super::*;
use crate::base::rng::Rng;
use crate::base::threads::spreading;
use crate::math::field::Elem;
use crate::math::lie::{Subquotient, Table, chevalley, families};
use crate::math::linalg::{Isa, Matrix};
use crate::math::roots::RootDatum;
use crate::verify::verify;

pub struct Planted(fn(&mut Search) -> Attempt);

pub const PANICS: Planted = Planted(|search| {
    assert!(search.rng.below(2) == 0, "a planted fault");
    search.report(Step::Case { name: "luck", accepted: true });
    Algorithm::PAPER.attempt(search)
});

impl Method for Planted {
    fn name(&self) -> &str {
        "panics"
    }

    fn version(&self, _: Scope) -> u32 {
        1
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        self.0(search)
    }
}

fn algebra(name: &str, field: &str) -> Table {
    chevalley(&name.parse().unwrap(), field.parse().unwrap())
}

fn run(table: &Table, algorithm: &str, limits: Limits, seed: u64) -> Found {
    search(table, &algorithm.parse::<Algorithm>().unwrap(), limits, seed, &mut |_| {})
}

#[test]
fn every_algorithm_solves_small_algebras_over_every_kind_of_field() {
    let sums = ["A2ad+G2", "A1sc+C3sc", "A3ad+T1", "T2"].map(|name| name.parse().unwrap());
    for datum in RootDatum::up_to_rank(4).into_iter().chain(sums) {
        for field in [
            "2", "4", "2^10", "2^40", "3", "9", "3^12", "3^40", "5", "49", "251", "2^61-1", "257^4",
        ] {
            let table =
                chevalley(&datum, field.parse().unwrap()).on_random_basis(&mut Rng::new(1, field));
            for algorithm in ["paper", "walk"] {
                let found = run(&table, algorithm, Limits::default(), 1);
                assert_eq!(
                    (found.failure, verify(&table, &found.torus).is_ok(), found.torus.rows()),
                    (None, true, datum.rank(0)),
                    "{algorithm} on {datum} over {field}"
                );
            }
        }
    }
}

#[test]
fn single_attempts_succeed_about_as_often_as_an_independent_gap_transcription() {
    let cases = [
        ("A2ad", "3", "paper", 0.82..0.95),
        ("D4ad", "2", "paper", 0.62..0.84),
        ("C5sc", "64", "paper", 0.9..1.01),
        ("C5sc", "64", "paper-plain", 0.0..0.3),
    ];
    for (name, field, algorithm, expected) in cases {
        let table = algebra(name, field).on_random_basis(&mut Rng::new(2, "test"));
        let once = Limits { max_attempts: 1, ..Limits::default() };
        let rate = (0..400)
            .filter(|&seed| run(&table, algorithm, once, seed).failure.is_none())
            .count() as f64
            / 400.0;
        assert!(expected.contains(&rate), "{algorithm} on {name} over {field}: {rate}");
    }
}

#[test]
fn the_walk_avoids_the_dead_ends_that_any_split_element_leads_to() {
    for (name, fields) in [
        ("E6sc", ["3", "9", "3^6"]),
        ("A2ad", ["3", "9", "27"]),
        ("A5sc", ["3", "9", "3^6"]),
        ("A4ad", ["5", "25", "125"]),
        ("C4sc", ["2", "8", "2^10"]),
        ("D4(1)", ["2", "4", "2^6"]),
        ("D6ad", ["4", "16", "2^10"]),
    ] {
        for field in fields {
            let table = algebra(name, field).on_random_basis(&mut Rng::new(2, "test"));
            let once = Limits { max_attempts: 1, ..Limits::default() };
            let failures = (0..100).filter_map(|seed| run(&table, "walk", once, seed).failure);
            assert!(failures.count() <= 2, "{name} over {field}");
        }
    }
}

#[test]
fn the_walk_never_goes_back_within_an_attempt() {
    for (name, field) in [("E6sc", "3^6"), ("D7ad", "2^10"), ("A8(3)", "9"), ("E7ad", "4")] {
        let table = algebra(name, field).on_random_basis(&mut Rng::new(6, "test"));
        for seed in 0..20 {
            let mut last = usize::MAX;
            search(&table, &Algorithm::WALK, Limits::default(), seed, &mut |step| match step {
                Step::Attempt(_) => last = usize::MAX,
                Step::Level { m_dim, .. } => assert!(m_dim < std::mem::replace(&mut last, m_dim)),
                _ => {}
            });
        }
    }
}

#[test]
fn answers_do_not_depend_on_the_threads() {
    for (name, field) in [("E7ad", "2^10"), ("D8sc", "3^6"), ("B8ad", "32003"), ("E8", "3")] {
        let answer = |threads: usize| {
            spreading(Some(threads), || {
                let table = algebra(name, field).on_random_basis(&mut Rng::new(3, "test"));
                run(&table, "walk", Limits::default(), 3).torus
            })
        };
        let alone = answer(1);
        assert!(answer(2) == alone && answer(5) == alone, "{name} over {field}");
    }
}

#[test]
fn answers_do_not_depend_on_the_kernels() {
    for (name, field) in [
        ("D5ad", "2"),
        ("F4", "2^10"),
        ("C4sc", "2^40"),
        ("E6sc", "3"),
        ("B4ad", "3^10"),
        ("F4", "3^20"),
        ("D5sc", "7"),
        ("F4", "251"),
    ] {
        let answer = |isa: Isa| {
            isa.force();
            let table = algebra(name, field).on_random_basis(&mut Rng::new(3, "test"));
            ["paper", "walk"].map(|algorithm| run(&table, algorithm, Limits::default(), 3).torus)
        };
        assert!(
            Isa::tested().into_iter().all(|isa| answer(isa) == answer(Isa::Portable)),
            "{name} over {field}"
        );
    }
}

/// The case and candidate for the span of some Chevalley basis vectors in characteristic 2.
fn case_of(table: &Table, vectors: &[usize], disabled: &str) -> Option<(Case, Option<Matrix>)> {
    let v = Matrix::identity(table.field(), table.dim()).select_rows(vectors).into_span();
    let (paper, rng) = (Paper::PLAIN.lacking(disabled.parse().unwrap()), &mut Rng::new(4, "test"));
    Some(match candidate(&mut Subquotient::whole(table), &v, paper, rng)? {
        (case, Candidate::Fixed(element)) => (case, element),
        (case, Candidate::AnyOf(space)) => {
            (case, Some(space.basis().random_nonzero_combination(rng)))
        }
    })
}

#[test]
fn each_case_gives_a_split_element_on_a_direct_input() {
    let inputs: [(&str, &[usize], Case); 6] = [
        ("A2sc", &[0, 3], Case::A),
        ("A3sc", &[0, 2, 6, 8], Case::B),
        ("A1ad", &[0, 1], Case::C),
        ("B2sc", &[0, 3, 4, 7], Case::D),
        ("A2sc", &[0, 2], Case::E),
        ("C3ad", &[2, 6, 8, 11, 15, 17], Case::F),
    ];
    for (name, vectors, expected) in inputs {
        let table = algebra(name, "4");
        let disabled = if expected == Case::D { "" } else { "D" };
        let (case, element) = case_of(&table, vectors, disabled).unwrap();
        assert_eq!(case, expected, "{name}");
        let ad = table.ad(&element.unwrap());
        if matches!(case, Case::C | Case::E) {
            assert!(
                vectors.iter().all(|&i| ad.minus_scalar(Elem::ONE).first_nonzero(i).is_none()),
                "{name}"
            );
        }
        assert!(ad.split_semisimple_part(&mut Rng::new(5, "test")).is_some(), "{name}");
    }
}

#[test]
fn a_disabled_case_leaves_its_input_to_a_later_one() {
    let table = algebra("A2sc", "2");
    assert_eq!(case_of(&table, &[0, 3], "A").unwrap().0, Case::F);
    assert!(case_of(&table, &[0, 3], "AF").is_none());
}

#[test]
fn the_repair_costs_nothing_where_the_printed_algorithm_hardly_ever_fails() {
    let scope = Scope { is_file: false, is_characteristic_2: true };
    let version_1 = Algorithm::PAPER.earlier(scope, 1).unwrap();
    for (name, field) in [("A4sc", "2"), ("A4ad", "4"), ("B5ad", "2"), ("F4", "2")] {
        let table = algebra(name, field).on_random_basis(&mut Rng::new(2, "test"));
        let once = Limits { max_attempts: 1, ..Limits::default() };
        let failures = |method: &dyn Method| {
            let fails = |&seed: &u64| search(&table, method, once, seed, &mut |_| {}).failure;
            (0..200).filter(|seed| fails(seed).is_some()).count()
        };
        let plain = failures(&"paper-plain".parse::<Algorithm>().unwrap());
        let (repaired, faulty) = (failures(&Algorithm::PAPER), failures(&*version_1));
        assert!(plain <= 6 && repaired <= 6 && faulty > 12, "{name}: {plain} {repaired} {faulty}");
    }
}

#[test]
fn sparse_and_dense_tables_give_the_same_answer() {
    for (name, field) in [("B3sc", "8"), ("F4", "3"), ("C3ad", "64"), ("B3ad", "27")] {
        let sparse = algebra(name, field);
        let identity = Matrix::identity(sparse.field(), sparse.dim());
        let dense = sparse.on_basis(&identity, &identity);
        for algorithm in ["paper", "walk"] {
            let answer = |table: &Table| run(table, algorithm, Limits::default(), 7).torus;
            assert_eq!(answer(&sparse), answer(&dense), "{algorithm} on {name}");
        }
    }
}

/// The attempts that the walk needs for each of some seeds. It must succeed on all of them.
fn walk_attempts(table: &Table, rank: usize, seeds: u64, name: &str) -> u32 {
    let table = table.on_random_basis(&mut Rng::new(8, "test"));
    let attempts = |seed| {
        let found = run(&table, "walk", Limits::default(), seed);
        assert_eq!((found.failure, found.torus.rows()), (None, rank), "{name}, seed {seed}");
        found.attempts
    };
    (0..seeds).map(attempts).sum()
}

#[test]
fn the_walk_solves_twisted_forms_in_characteristic_2_within_a_few_attempts() {
    let names = "A2sc A2ad A3sc A3(2) A3ad A4sc A5sc A5(2) A5(3) A5ad A7(2) A7(4) A7ad A9ad A11(3) \
                 D5sc D5(1) D5ad D7sc D7ad D9ad E6sc E6ad";
    for name in names.split_whitespace() {
        let rank = name.parse::<RootDatum>().unwrap().rank(0);
        for field in ["2", "4", "2^5"] {
            let table = families::twisted_by_minus_one(name, field.parse().unwrap());
            let attempts = walk_attempts(&table, rank, 10, name);
            assert!(attempts < 40, "{name} over {field}: {attempts}");
        }
    }
}

#[test]
fn the_walk_solves_sums_of_twisted_and_split_forms() {
    for field in ["2", "8"] {
        let unitary = families::twisted_by_minus_one("A5ad", field.parse().unwrap());
        let sum = families::direct_sum(&unitary, &algebra("C5ad+A3sc", field));
        assert!(walk_attempts(&sum, 13, 10, field) < 40);
        let simple = families::modulo_centre(&families::derived(&unitary));
        assert!(walk_attempts(&simple, 4, 10, field) < 40);
    }
}

/// Seven of the first eight vectors are central, yet the bracket of the first and the last looks random.
#[test]
fn the_walk_solves_a_table_whose_basis_only_looks_random() {
    for field in ["2^6", "3^4"] {
        let (sum, rng) = (algebra("A2sc+T9", field), &mut Rng::new(9, "test"));
        let (field, dim) = (sum.field(), sum.dim());
        let mut basis = Matrix::random(field, dim, dim, rng);
        for (row, column) in (1..8).flat_map(|row| (0..8).map(move |column| (row, column))) {
            basis.set(row, column, Elem::ZERO);
        }
        let inverse = basis.solver().solve(&Matrix::identity(field, dim));
        let table = sum.on_basis(&basis, &inverse);
        for seed in 0..10 {
            let found = run(&table, "walk", Limits::default(), seed);
            assert_eq!((found.failure, found.torus.rows()), (None, 11), "{field}, seed {seed}");
        }
    }
}

#[test]
fn the_walk_solves_algebras_of_other_kinds() {
    let field = |name: &str| name.parse().unwrap();
    let symmetric: [&[usize]; 2] = [&[1, 0, 2, 3], &[1, 2, 3, 0]];
    let cases = [
        ("W(1;1)", families::witt(field("7"), 1), 1),
        ("W(2;1)", families::witt(field("3"), 2), 2),
        ("W(3;1)", families::witt(field("2"), 3), 3),
        ("W(1;2)", families::zassenhaus(field("9"), 2), 1),
        ("W(1;2)", families::zassenhaus(field("5"), 2), 1),
        ("H(2;1)", families::hamiltonian(field("7")), 1),
        ("S4", families::group_algebra(field("5"), &symmetric), 10),
        ("Borel", families::borel("F4", field("2")), 4),
        ("Borel", families::borel("A5sc", field("9")), 5),
        ("Der psl3", families::derivations(&families::modulo_centre(&algebra("A2sc", "3"))), 2),
    ];
    for (name, table, dim) in cases {
        walk_attempts(&table, dim, 10, name);
    }
}

#[test]
fn a_refused_answer_ends_only_its_attempt() {
    fn hasty(search: &mut Search) -> Attempt {
        let nothing = Matrix::zeros(search.table.field(), 0, search.table.dim());
        if search.attempt < 3 {
            Attempt::ended(nothing, None)
        } else {
            Algorithm::WALK.attempt(search)
        }
    }
    let mut ends = Vec::new();
    let algorithm = &Planted(hasty);
    let found = search(&algebra("A1sc", "5"), algorithm, Limits::default(), 1, &mut |step| {
        if let Step::End { failure, .. } = step {
            ends.push(failure);
        }
    });
    assert_eq!(ends, [Some(Failure::Rejected), Some(Failure::Rejected), None]);
    assert_eq!((found.attempts, found.torus.rows()), (3, 1));
}

#[test]
fn a_time_limit_stops_an_attempt_that_never_looks_at_the_clock() {
    fn endless(search: &mut Search) -> Attempt {
        loop {
            search.algebra.random_ad(&mut search.rng);
        }
    }
    let limits = Limits { time: Some(std::time::Duration::from_millis(5)), ..Limits::default() };
    let algorithm = &Planted(endless);
    let found = search(&algebra("A2ad", "4"), algorithm, limits, 1, &mut |_| {});
    assert_eq!((found.failure, found.attempts), (Some(Failure::Timeout), 1));
}

#[test]
fn a_time_limit_that_is_not_met_changes_no_answer() {
    let table = algebra("E7ad", "3^12").on_random_basis(&mut Rng::new(9, "test"));
    let limited = Limits { time: Some(std::time::Duration::from_secs(3600)), ..Limits::default() };
    assert_eq!(
        run(&table, "walk", limited, 1).torus,
        run(&table, "walk", Limits::default(), 1).torus
    );
}

const RIVALS: [&str; 2] = ["cohen-murray-style", "ryba-style"];

#[test]
fn the_rivals_solve_all_76_root_data_from_characteristic_5_on() {
    for datum in RootDatum::up_to_rank(8) {
        let fields: &[&str] = if datum.rank(0) <= 4 { &["5", "7", "25", "2^61-1"] } else { &["5"] };
        for field in fields {
            let table =
                chevalley(&datum, field.parse().unwrap()).on_random_basis(&mut Rng::new(1, field));
            for algorithm in RIVALS {
                let found = run(&table, algorithm, Limits::default(), 1);
                assert_eq!(
                    (found.failure, found.torus.rows()),
                    (None, datum.rank(0)),
                    "{algorithm}, {datum}, {field}"
                );
            }
        }
    }
}

#[test]
fn the_rivals_fail_where_the_paper_says_that_the_originals_do() {
    let unsolved = |algorithm: &str, field: &str| -> Vec<String> {
        let limits = Limits { max_attempts: 10, ..Limits::default() };
        let fails = |datum: &RootDatum| {
            let table =
                chevalley(datum, field.parse().unwrap()).on_random_basis(&mut Rng::new(1, field));
            run(&table, algorithm, limits, 1).failure.is_some()
        };
        RootDatum::up_to_rank(3).into_iter().filter(fails).map(|datum| datum.to_string()).collect()
    };
    assert_eq!(unsolved("ryba-style", "3"), ["A2sc", "G2"]);
    let in_characteristic_2 = unsolved("cohen-murray-style", "2");
    assert!(
        ["A1sc", "B2sc", "C3sc"].iter().all(|name| in_characteristic_2.contains(&name.to_string()))
    );
}

#[test]
fn the_rivals_end_without_a_panic_on_any_algebra() {
    for name in ["T2", "A1sc+A1sc", "A2sc+T1", "GL3", "A3simple", "A2ad+G2", "C4sc", "A4sc"] {
        for field in ["2", "4", "2^10", "3", "9", "5"] {
            let table = algebra(name, field).on_random_basis(&mut Rng::new(1, field));
            for algorithm in RIVALS {
                let found =
                    run(&table, algorithm, Limits { max_attempts: 3, ..Limits::default() }, 1);
                assert!(found.failure.is_some() || verify(&table, &found.torus).is_ok());
            }
        }
    }
}
