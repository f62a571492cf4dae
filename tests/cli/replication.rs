//! The evidence on the paper's claims, and the rival algorithms in reports.

use crate::sandbox::{Sandbox, number};

fn with_claim(name: &str, settings: &str) -> Sandbox {
    let sandbox = Sandbox::with(&format!("{settings}; [[claim]]; name = '{name}'"));
    sandbox.run("c.toml");
    sandbox
}

fn evidence(sandbox: &Sandbox, name: &str) -> Vec<crate::sandbox::Row> {
    sandbox.table(&format!("results/c/tables/claim-{name}.csv"))
}

#[test]
fn the_published_times_are_fitted_as_ours_are() {
    let sandbox = with_claim(
        "rank",
        "root_data = ['A4..A8', 'B4..B8', 'C4..C8', 'D4..D8']; fields = ['2^6']; trials = 1",
    );
    sandbox.edit_rows(".", |row| {
        row.insert("solve_s".into(), format!("{:.9}", 1.234567e-6 * number(row, "rank").powi(5)));
    });
    sandbox.run("report results/c");
    let row = &evidence(&sandbox, "rank")[0];
    assert!(row["toral"].starts_with("5.00 ±") && row["Published"].starts_with("7.8 ±"), "{row:?}");
    assert!(
        sandbox.words_of("plots/c/e-p2-runtime-rank.svg").contains("published times: exponent 7.8")
    );
}

#[test]
fn a_straight_line_and_a_share_come_from_the_rows() {
    let sandbox = with_claim(
        "field-size",
        "root_data = ['G2']; fields = ['2^1..2^5']; trials = 2; [[claim]]; name = 'Cartan'",
    );
    assert!(sandbox.table("results/c/trials.csv").iter().all(|row| {
        0.0 < number(row, "cartan_s") && number(row, "cartan_s") < number(row, "solve_s")
    }));
    sandbox.edit_rows(".", |row| {
        let time = 0.003001 + 0.002 * number(row, "k");
        row.insert("solve_s".into(), format!("{time:.9}"));
        row.insert("cartan_s".into(), format!("{:.9}", time / 4.0));
    });
    sandbox.run("report results/c");
    let line = &evidence(&sandbox, "field-size")[0];
    assert_eq!(
        [&line["a (ms)"], &line["b (ms)"], &line["Largest miss (%)"]],
        ["3.00", "2.00", "0"]
    );
    assert!(sandbox.words_of("plots/c/claim-field-size-p2.svg").contains("proportional to log q"));
    assert!(evidence(&sandbox, "cartan").iter().all(|row| row["Mean over cells (%)"] == "25.0"));
}

#[test]
fn runtime_tables_have_one_unit_and_a_spread() {
    let sandbox = with_claim("runtimes", "root_data = ['A4ad']; fields = [2, 3]; trials = 3");
    sandbox.edit_rows(".", |row| {
        drop(row.insert("solve_s".into(), format!("0.00{}000001", row["trial"])))
    });
    sandbox.run("report results/c");
    for p in [2, 3] {
        let table = sandbox.read(&format!("results/c/tables/claim-runtimes-p{p}.tex"));
        assert!(
            table.contains(r"2.00 $\pm$ 1.0")
                && table.contains("other hardware")
                && !table.contains("(s)")
        );
    }
}

#[test]
fn the_chevalley_basis_changes_the_search_however_it_is_stored() {
    let sandbox = Sandbox::new();
    let part = |basis: &str| {
        format!(
            "[[experiment]]\nname = '{basis}'\nbasis = '{basis}'\nroot_data = ['E6ad']\nfields = [64]\ntrials = 150\n"
        )
    };
    sandbox.write(
        "c.toml",
        ["random", "chevalley", "chevalley-dense"].map(part).concat()
            + "[[claim]]\nname = 'sparse'",
    );
    sandbox.run("c.toml");
    for row in evidence(&sandbox, "sparse") {
        let differs = number(&row, "failure_difference_high") < -0.1;
        assert_eq!(differs, row["basis"] == "random", "{row:?}");
    }
}

#[test]
fn a_claim_without_the_cells_for_it_is_a_warning() {
    let names =
        ["rank", "field-size", "cartan", "sparse", "odd", "small-fields", "case-e", "runtimes"];
    let claims: String = names.map(|name| format!("; [[claim]]; name = '{name}'")).concat();
    for cells in ["fields = [3]", "fields = [2]; algorithms = ['walk', 'paper']", "fields = [2, 4]"]
    {
        let sandbox =
            Sandbox::with(&format!("root_data = ['A1', 'G2']; trials = 8; {cells}{claims}"));
        assert!(sandbox.run("c.toml").err.contains("`claim-field-size` has no evidence"));
        assert!(sandbox.read("results/c/report.html").contains("Claim: case (E)"));
    }
}

#[test]
fn a_reconstruction_is_called_so_wherever_its_figures_are() {
    let sandbox = Sandbox::with(
        "root_data = ['A2ad', 'A3ad']; fields = [5, 25]; trials = 3; algorithms = ['paper', 'ryba-style']",
    );
    assert!(sandbox.run("c.toml").err.contains("reconstruction"));
    for command in [
        "table results/c --by algorithm --format md",
        "compare results/c --baseline paper --format tex",
    ] {
        assert!(sandbox.run(command).out.contains("reconstruction"), "{command}");
    }
    assert!(sandbox.read("results/c/tables.md").contains("reconstruction"));
    for figure in sandbox.list("plots/c").iter().filter(|name| name.ends_with(".svg")) {
        let words = sandbox.words_of(&format!("plots/c/{figure}"));
        assert_eq!(words.contains("ryba-style"), words.contains("reconstruction"), "{figure}");
    }
}

#[test]
fn eigenspaces_are_counted_as_a_replay_shows_them() {
    let settings = "root_data = ['B3ad']; fields = [2, 16]; trials = 12; count_eigenspaces = true";
    let sandbox = with_claim("small-fields", settings);
    let mut over_gf2 = Vec::new();
    for (row, place) in sandbox.table("results/c/trials.csv").iter().zip(1..) {
        let trace = sandbox.run(&format!("replay results/c --row {place}")).out;
        let dims = trace.split("eigenspace of dimension ").skip(1);
        let dims: Vec<f64> =
            dims.map(|rest| rest.split(' ').next().unwrap().parse().unwrap()).collect();
        assert_eq!(number(row, "eigenspaces"), dims.len() as f64);
        assert_eq!(number(row, "first_eigenspace_dim"), dims.first().copied().unwrap_or(0.0));
        over_gf2.extend(dims.first().copied().filter(|_| row["k"] == "1"));
    }
    let stated =
        number(&evidence(&sandbox, "small-fields")[0], "Dimension of the first eigenspace");
    assert!((stated - over_gf2.iter().sum::<f64>() / over_gf2.len() as f64).abs() < 0.051);
}
