//! Sparse tables whose dense form would not fit.

use crate::sandbox::Sandbox;

#[test]
fn a_large_rank_is_solved_on_its_chevalley_basis_and_refused_on_a_random_one() {
    let sandbox = Sandbox::with(
        "root_data = 'D29sc'; fields = 29; algorithms = 'walk'; basis = 'chevalley'; trials = 1",
    );
    sandbox.run("c.toml --memory 2048");
    let row = &sandbox.table("results/c/trials.csv")[0];
    assert_eq!([&row["dim"], &row["outcome"], &row["torus_dim"]], ["1653", "success", "29"]);

    sandbox.edit("c.toml", "chevalley", "random");
    sandbox.refuses("c.toml --memory 2048 --out other", "needs about 7.2 GiB of memory");
    sandbox.refuses("algebra D45sc --field 3^40", "the dense table needs 958.0 GiB");
}

#[test]
fn a_large_sparse_file_is_read_in_every_format() {
    let sandbox = Sandbox::new();
    for extension in ["json", "g", "m"] {
        sandbox.run(&format!("algebra A33sc --field 3 --basis chevalley -o a.{extension}"));
        let out = sandbox.run(&format!("solve a.{extension} -o h-{extension}.json")).out;
        assert!(out.contains("verified split maximal toral subalgebra of dimension 33"), "{out}");
    }
    sandbox.run("verify a.g h-json.json");
    assert!(sandbox.run("recognise a.json").out.contains("root datum: A33"));
}

#[test]
fn a_bare_family_passes_dimension_1024_only_on_the_chevalley_basis() {
    for (basis, cells) in [("random", "19 cells"), ("chevalley", "26 cells")] {
        let settings = "root_data = 'Dsc'; max_rank = 29; fields = 2; trials = 1";
        let sandbox = Sandbox::with(&format!("{settings}; basis = '{basis}'"));
        let out = sandbox.run("c.toml --dry-run").out;
        assert!(out.contains(cells), "{out}");
    }
}

fn json(p: u64, dim: usize, products: &[[usize; 4]]) -> String {
    format!(r#"{{"field": {{"p": {p}}}, "dim": {dim}, "products": {products:?}}}"#)
}

fn assert_says(sandbox: &Sandbox, code: i32, command: &str, lines: &[&str]) {
    let out = sandbox.exits(code, command).out;
    lines.iter().for_each(|line| assert!(out.contains(line), "{command}: {line}"));
}

#[test]
fn long_sums_and_long_series_get_their_answers() {
    let sandbox = Sandbox::new();
    let sl2 = |e: usize| [[e, e + 1, e + 2, 1], [e + 2, e, e, 2], [e + 2, e + 1, e + 1, 3]];
    let mut copies: Vec<[usize; 4]> = (1..1000).step_by(3).flat_map(sl2).collect();
    sandbox.write("copies.json", json(5, 1000, &copies));
    let spaces = "other weight spaces (dimension^count): 1^666";
    assert_says(&sandbox, 0, "solve copies.json", &["rank: 334", spaces, "verified: yes"]);
    sandbox.run("solve copies.json --weights -o torus.json");
    sandbox.run("verify copies.json torus.json");
    let name = format!("root datum: {}T1\n", "A1ad+".repeat(333));
    assert_says(&sandbox, 0, "recognise copies.json", &[&name]);
    copies[500][3] = 1;
    sandbox.write("faulty.json", json(5, 1000, &copies));
    sandbox.refuses("solve faulty.json", "fails on the basis vectors b499, b500, b501");

    let filiform: Vec<[usize; 4]> = (2..1000).map(|i| [1, i, i + 1, 1]).collect();
    sandbox.write("filiform.json", json(3, 1000, &filiform));
    assert_says(&sandbox, 0, "solve filiform.json", &["h1 = b1000\n", "verified: yes"]);
    let series = ["derived series: 1000 > 998 > 0", "lower central series: 1000 > 998 > 997"];
    assert_says(&sandbox, 1, "recognise filiform.json", &series);

    sandbox.write("abelian.json", json(5, 1000, &[]));
    assert_says(&sandbox, 0, "solve abelian.json", &["rank: 1000"]);
    assert_says(&sandbox, 0, "recognise abelian.json", &["root datum: T1000"]);
}

#[test]
fn a_dense_file_gets_the_same_answers_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra E7ad --field 3^6 -o a.json");
    for command in ["solve", "recognise", "isomorphism a.json"] {
        let answer =
            |threads: u32| sandbox.run(&format!("{command} a.json --threads {threads}")).out;
        assert!(answer(1) == answer(3), "{command}");
    }
    sandbox.refuses("solve a.json --threads 0", "--threads");
}

#[test]
fn large_primes_work_in_every_command_and_format() {
    let sandbox = Sandbox::new();
    for field in ["32003", "2^64-59", "65537^2", "257^4"] {
        for ending in ["json", "g", "m"] {
            sandbox.run(&format!("algebra G2 --field {field} -o a.{ending}"));
            sandbox.run(&format!("algebra G2 --field {field} --seed 2 -o b.{ending}"));
            sandbox.run(&format!("solve a.{ending} --weights -o torus.{ending}"));
            sandbox.run(&format!("recognise a.{ending} -o basis.{ending}"));
            sandbox.run(&format!("isomorphism a.{ending} b.{ending} -o map.{ending}"));
            sandbox.run(&format!("verify a.{ending} torus.{ending}"));
            sandbox.run(&format!("verify a.{ending} basis.{ending}"));
            sandbox.run(&format!("verify a.{ending} b.{ending} map.{ending}"));
        }
    }
    sandbox.refuses("algebra G2 --field 18446743979220271189", "power of a prime");
}

#[test]
fn a_study_tells_large_fields_apart() {
    let sandbox =
        Sandbox::with("root_data = 'A1ad'; fields = ['257^2', '2^61-1', '2^61+15']; trials = 2");
    sandbox.run("c.toml");
    let rows = ["| 257² | 1 |", "| 2305843009213693951 | 1 |", "| 2305843009213693967 | 1 |"];
    assert_says(&sandbox, 0, "table results/c --by q --format md", &rows);
}
