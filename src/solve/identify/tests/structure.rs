use super::*;
use crate::math::field::Elem;
use crate::math::lie::families::{
    borel, direct_sum, generated_by_matrices, group_algebra, hamiltonian, parabolic_roots,
    semidirect, with_roots, witt, zassenhaus,
};
use crate::math::lie::generated;
use crate::math::linalg::Module;
use crate::verify::Structure;

/// The chief factors that are not abelian, and the dimensions of the radical, the nilradical and the centroid.
fn outline(table: &Table) -> (String, [usize; 3]) {
    let Identity { structure, centroid_dim, .. } = identified(table, 1);
    let perfect = structure.chief_factors.iter().filter(|own| !own.is_abelian);
    let mut names: Vec<String> = perfect
        .map(|own| own.name.as_ref().map_or(own.basis.rows().to_string(), ToString::to_string))
        .collect();
    names.sort();
    (
        names.join(" "),
        [structure.radical.rows(), structure.nilradical.rows(), centroid_dim.unwrap()],
    )
}

/// sl2 over GF(3)[x]/(x³), as matrices, with d/dx or without.
fn truncated_sl2(with_derivative: bool) -> Table {
    let field = field("3");
    let matrix = |entry: &dyn Fn(usize, usize) -> i64| {
        Matrix::from_fn(field, 6, 6, |i, j| field.integer(entry(i, j)))
    };
    let mut all = vec![
        matrix(&|i, j| i64::from(j == i + 3)),
        matrix(&|i, j| i64::from(i == j + 3)),
        matrix(&|i, j| i64::from(i < 2 && j == i + 4)),
    ];
    all.extend(with_derivative.then(|| matrix(&|i, j| if i == j + 1 { i as i64 % 3 } else { 0 })));
    generated_by_matrices(&all)
}

#[test]
fn known_algebras_have_their_known_structure() {
    let parabolic = |name: &str, order: &str, nodes: &[usize]| {
        with_roots(&datum(name), field(order), &parabolic_roots(&datum(name), nodes))
    };
    for (table, factors, dims) in [
        (algebra("A2sc", "3"), "A2simple", [1, 1, 1]),
        (algebra("G2", "3"), "A2simple A2simple", [0, 0, 1]),
        (algebra("F4", "2^6"), "D4simple D4simple", [0, 0, 1]),
        (algebra("B4ad", "2"), "D4simple", [9, 8, 1]),
        (algebra("GL4+T2", "5"), "A3ad", [3, 3, 10]),
        (algebra("A1sc", "2"), "", [3, 3, 3]),
        (truncated_sl2(false), "A1ad", [6, 6, 3]),
        (truncated_sl2(true), "9", [0, 0, 1]),
        (borel("E6ad", field("7")), "", [42, 36, 1]),
        (parabolic("F4", "5", &[1, 2, 3]), "C3ad", [16, 15, 1]),
        (parabolic("E7ad", "65537", &[0, 2, 4, 5, 6]), "A2ad A3ad", [56, 54, 1]),
        (direct_sum(&witt(field("5"), 1), &algebra("G2", "5")), "5 G2", [0, 0, 2]),
        (hamiltonian(field("5")), "23", [0, 0, 1]),
        (group_algebra(field("5"), &[&[1, 2, 3, 0], &[1, 0, 2, 3]]), "A1ad A2ad A2ad", [5, 5, 28]),
    ] {
        assert_eq!(outline(&table), (factors.into(), dims));
    }
    let restricted = |table: Table| identified(&table, 1).structure.is_restricted;
    assert!(restricted(witt(field("3"), 2)) && !restricted(zassenhaus(field("3"), 2)));
}

#[test]
fn random_matrix_algebras_get_a_verified_structure_that_no_basis_changes() {
    let rng = &mut Rng::new(1, "random algebras");
    for case in 0..120 {
        let (field, size) =
            (field(["2", "3", "4", "5", "101"][case % 5]), 3 + rng.below(3) as usize);
        let reach = rng.below(3) as usize;
        let mut draw = |_| {
            let entry = |i: usize, j: usize| {
                if j + reach / 2 * (i % 2) >= i && rng.below(2) == 0 {
                    field.random(rng)
                } else {
                    Elem::ZERO
                }
            };
            Matrix::from_fn(field, size, size, entry)
        };
        let matrices: Vec<Matrix> = (0..2 + case % 2).map(&mut draw).collect();
        let table = semidirect(&matrices);
        let shape = |seed: u64| {
            let Identity { structure: own, centroid_dim, .. } = identified(&table, seed);
            (
                own.summands.len(),
                own.chief_factors.len(),
                own.radical.rows(),
                own.nilradical.rows(),
                centroid_dim,
            )
        };
        assert_eq!(shape(1), shape(2));
        let Ok((own, basis)) = generated(&matrices) else { continue };
        assert_eq!(own.dim(), generated_by_matrices(&matrices).dim());
        for (i, j) in (0..own.dim()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let mut commutator = basis[i].times(&basis[j]);
            commutator.subtract(&basis[j].times(&basis[i]));
            assert_eq!(commutator, Matrix::combination(&own.basis_ad(i).row(j), &basis));
        }
    }
}

/// GF(p²) twice, where the second operator conjugates. Nearly no null vector lies in the one submodule.
#[test]
fn the_meataxe_splits_the_module_that_defeats_null_vectors() {
    let (field, rng) = (field("2^31-1"), &mut Rng::new(1, "exceptional"));
    let matrix =
        |rows: [[i64; 4]; 4]| Matrix::from_fn(field, 4, 4, |i, j| field.integer(rows[i][j]));
    let (basis, inverse) = Matrix::random_invertible(field, 4, rng);
    let operators = [
        matrix([[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1], [0, 0, -1, 0]]),
        matrix([[0, 0, 1, 0], [0, 0, 0, -1], [0; 4], [0; 4]]),
    ];
    let module =
        Module::new(field, 4, operators.map(|own| basis.times(&own).times(&inverse)).into());
    assert_eq!(
        module.composition_series(rng).iter().map(Matrix::rows).collect::<Vec<usize>>(),
        [2, 2]
    );
}

#[test]
fn the_verifier_refuses_each_kind_of_false_statement() {
    let table = direct_sum(&algebra("A2sc", "3"), &borel("A1ad", field("3")));
    let truth = identify(&table, &mut Namer::new(1, &mut |_| {})).structure;
    let place = truth.chief_factors.iter().position(|own| !own.is_abelian).unwrap();
    let merge = |own: &mut Structure| {
        let second = own.chief_factors.remove(1);
        own.chief_factors[0].basis.append(&second.basis);
    };
    type Edit<'a> = &'a dyn Fn(&mut Structure);
    let edits: [(Edit, &str); 13] = [
        (&|own| own.chief_factors.reverse(), "span no ideal"),
        (&|own| drop(own.chief_factors.pop()), "no basis"),
        (&merge, "not irreducible"),
        (&|own| own.chief_factors[place].is_abelian = true, "`abelian` of chief factor"),
        (&|own| own.chief_factors[place].name = Some(datum("T7")), "table of its name"),
        (&|own| own.radical = own.nilradical.clone(), "the radical"),
        (&|own| own.nilradical = own.radical.clone(), "the nilradical"),
        (&|own| own.is_simple = true, "`simple`"),
        (&|own| own.is_solvable = true, "`solvable`"),
        (&|own| own.is_restricted = false, "`restricted`"),
        (&|own| drop(own.summands.pop()), "summands are together no basis"),
        (
            &|own| {
                let other = own.summands[1].basis.clone();
                own.summands[0].basis.add_row_multiple(0, Elem::ONE, &other, 0)
            },
            "is no ideal",
        ),
        (&|own| own.quotient.as_mut().unwrap().datum = datum("T7"), "the quotient"),
    ];
    for (edit, cause) in edits {
        let mut stated = truth.clone();
        edit(&mut stated);
        let flaw = verify_structure(&table, &stated).unwrap_err().to_string();
        assert!(flaw.contains(cause), "{flaw}");
    }
}
