use crate::sandbox::{Row, Sandbox, data};

const MIXED: &str = "root_data = ['C3', 'D4ad', 'G2']; fields = [2, '2^10', '3^6', 5]; algorithms = ['paper', 'walk']; trials = 4";

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

#[test]
fn a_run_writes_the_files_and_columns_of_the_contract() {
    let sandbox = Sandbox::with(MIXED);
    let ran = sandbox.run("c.toml");
    assert!(ran.out.contains("128 trials in 32 cells, 128 verified, 0 failed"), "{}", ran.out);
    for name in ["trials.csv", "summary.csv", "tables.md", "tables.tex", "report.html"] {
        assert!(
            ran.out.contains(&format!("results/c/{name}"))
                && sandbox.path("results/c").join(name).exists()
        );
    }
    let trials = "experiment,root_datum,rank,dim,p,k,algorithm,trial,seed,outcome,attempts,torus_dim,build_s,solve_s,verify_s,";
    assert!(sandbox.read("results/c/trials.csv").starts_with(trials));
    assert!(
        sandbox
            .rows(".")
            .iter()
            .all(|row| row["torus_dim"] == row["rank"] && row["seed"].len() <= 11)
    );
    for cell in sandbox.table("results/c/summary.csv") {
        assert_eq!(
            ["trials", "successes", "success_rate", "ci_high"].map(|column| number(&cell, column)),
            [4.0, 4.0, 1.0, 1.0]
        );
        assert!((number(&cell, "ci_low") - 0.025f64.powf(0.25)).abs() < 1e-9);
        let times = ["solve_min_s", "solve_p50_s", "solve_p99_s", "solve_max_s"]
            .map(|column| number(&cell, column));
        assert!(
            times.is_sorted()
                && (times[0]..=times[3]).contains(&number(&cell, "solve_mean_s"))
                && times[0] > 0.0
        );
    }
    let manifest: serde_json::Value =
        serde_json::from_str(&sandbox.read("results/c/run.json")).unwrap();
    assert_eq!(manifest["format_version"], 3);
    assert_eq!(manifest["config"]["experiments"][0]["root_data"][1], "C3sc");
    assert!(
        ["program_version", "processor", "kernels", "threads"]
            .iter()
            .all(|key| !manifest[key].is_null())
    );
}

#[test]
fn rows_do_not_depend_on_threads_kernels_or_other_cells() {
    let sandbox = Sandbox::with(MIXED);
    sandbox.run("c.toml --threads 1");
    sandbox.run("c.toml --threads 2 --out two");
    assert!(
        sandbox
            .command("c.toml --out portable")
            .env("TORAL_KERNEL", "portable")
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(sandbox.read("portable/results/c/run.json").contains("\"kernels\": \"portable\""));
    assert!(
        sandbox.rows("two") == sandbox.rows(".") && sandbox.rows("portable") == sandbox.rows(".")
    );
    sandbox.edit("c.toml", "'C3', 'D4ad', ", "");
    sandbox.run("c.toml --out alone");
    assert!(
        sandbox
            .rows("alone")
            .into_iter()
            .eq(sandbox.rows(".").into_iter().filter(|row| row["root_datum"] == "G2"))
    );
}

#[test]
fn failures_are_data_with_reasons_tries_and_cases() {
    let sandbox = Sandbox::with(
        "root_data = 'D4ad'; fields = 4; trials = 60; max_attempts = 2; max_tries = [1, 50]; disabled_cases = [[], ['A']]",
    );
    sandbox.run("c.toml");
    let cells = sandbox.table("results/c/summary.csv");
    let settings: Vec<_> = cells
        .iter()
        .map(|cell| format!("{} {}", cell["max_tries"], cell["disabled_cases"]))
        .collect();
    assert_eq!(settings, ["1 ", "1 A", "50 ", "50 A"]);
    assert!(number(&cells[0], "success_rate") < number(&cells[2], "success_rate"));
    assert!(number(&cells[2], "accepted_a") > 0.0 && number(&cells[3], "reached_a") == 0.0);
    for cell in &cells {
        let reasons = cell
            .keys()
            .filter(|column| column.starts_with("attempts_"))
            .map(|column| number(cell, column));
        assert_eq!(reasons.sum::<f64>() + number(cell, "successes"), number(cell, "attempts"));
        assert!(
            (number(cell, "attempt_success_rate") * number(cell, "attempts")
                - number(cell, "successes"))
            .abs()
                < 1e-6
        );
    }
    for row in sandbox.rows(".") {
        assert_eq!(row["tries_per_level"].split('|').count().to_string(), row["attempts"]);
        assert!(
            row["outcome"] == "success"
                || row["failed_attempts"].ends_with(|c: char| c.is_ascii_digit())
                    && row["attempts"] == "2"
        );
    }
}

#[test]
fn a_time_limit_gives_timeouts_and_figures_without_a_success() {
    let sandbox = Sandbox::with("root_data = 'F4'; fields = 2; trials = 2; time_limit_s = 1e-9");
    sandbox.run("c.toml");
    assert!(sandbox.rows(".").iter().all(|row| row["outcome"] == "timeout"));
    assert_eq!(sandbox.table("results/c/summary.csv")[0]["ci_low"], "0");
    assert!(sandbox.list("plots/c").contains(&"e-p2-failure-rate.png".into()));
}

#[test]
fn a_time_limit_also_bounds_the_rank_of_an_algebra_file() {
    // The rank always gets a second. That of this chain of 350 roots takes about ten.
    let products: Vec<_> = (2..=700)
        .step_by(2)
        .flat_map(|root| [[root - 1, root, root, 1], [root - 1, root + 2, root + 2, 1]])
        .filter(|product| product[1] <= 700)
        .collect();
    let sandbox = Sandbox::with(
        "algebra_files = 'chain.json'; fields = '5^27'; basis = 'given'; \
         algorithms = 'walk'; trials = 1; time_limit_s = 1e-9",
    );
    sandbox
        .write("chain.json", format!(r#"{{"field":{{"p":5}},"dim":700,"products":{products:?}}}"#));
    assert!(sandbox.run("c.toml").err.contains("over GF(5^27) the rank was not found within"));
    let row = &sandbox.rows(".")[0];
    assert_eq!([&row["rank"], &row["outcome"]], ["0", "timeout"]);
}

#[test]
fn a_cell_stops_at_its_nth_failure_in_trial_order() {
    let sandbox = Sandbox::with(
        "root_data = 'A2ad'; fields = 3; trials = 100000; max_attempts = 1; stop_after_failures = 150",
    );
    sandbox.run("c.toml --threads 4");
    let mut rows = sandbox.rows(".");
    rows.sort_by_key(|row| number(row, "trial") as u64);
    assert_eq!(rows.iter().filter(|row| row["outcome"] != "success").count(), 150);
    assert_eq!(
        (number(rows.last().unwrap(), "trial"), &rows.last().unwrap()["outcome"][..]),
        (rows.len() as f64, "abelian-not-split")
    );
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    sandbox.edit("c.toml", "150", "200");
    sandbox.run("c.toml --threads 1");
    sandbox.assert_unbroken();
}

#[test]
fn replay_reproduces_rows_on_shared_bases_sparse_tables_and_files() {
    let sandbox = Sandbox::new();
    sandbox.write("in/my table.g", std::fs::read(data("inputs/g2-gf9.g")).unwrap());
    let parts = [
        "root_data = 'D4ad'\nfields = 2\ntrials_per_basis = 2",
        "root_data = 'A2ad+G2'\nfields = 4\nbasis = 'chevalley'",
        "algebra_files = 'my table.g'",
    ];
    let parts = parts
        .iter()
        .enumerate()
        .map(|(name, part)| format!("[[experiment]]\nname = {name}\ntrials = 3\n{part}\n"));
    sandbox.write("in/c.toml", parts.collect::<String>());
    assert!(sandbox.run("in/c.toml").out.contains("9 verified"));
    std::fs::remove_dir_all(sandbox.path("in")).unwrap();
    let mut traces = String::new();
    for (index, row) in sandbox.table("results/c/trials.csv").iter().enumerate() {
        let ran = sandbox.run(&format!("replay results/c --row {}", index + 1));
        assert!(
            ran.err.is_empty() && ran.out.contains(&format!("seed {}", row["seed"])),
            "{}",
            ran.err
        );
        traces += &ran.out;
    }
    assert!(
        ["dim M = 28, dim H = 0", "eigenspace of dimension", "case (A): accepted"]
            .iter()
            .all(|step| traces.contains(step))
    );
    sandbox.refuses("replay results/c --row 10", "has 9 data rows");
    sandbox.edit("results/c/run.json", env!("CARGO_PKG_VERSION"), "0.0.1");
    assert!(sandbox.run("replay results/c --row 1").err.contains("another version"));
}
