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
