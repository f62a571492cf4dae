//! Several folders in one question, merges of different cells, narrowed configs, and summaries.

use std::path::Path;

use crate::sandbox::{Sandbox, experiment, number};

fn run(sandbox: &Sandbox, name: &str, settings: &str) {
    sandbox.write(&format!("{name}.toml"), experiment(settings));
    sandbox.run(&format!("{name}.toml"));
}

fn column(rows: &[crate::sandbox::Row], name: &str) -> Vec<String> {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn several_folders_are_told_apart_and_no_trial_counts_twice() {
    let sandbox = Sandbox::new();
    run(&sandbox, "a", "root_data = 'G2'; fields = 3; trials = 4");
    run(&sandbox, "b", "root_data = 'G2'; fields = 3; trials = 6; algorithms = 'walk'");
    run(&sandbox, "far", "root_data = 'G2'; fields = 5; trials = 2; algorithms = 'walk'");
    sandbox.run("a.toml --out again");
    let table = |arguments: &str| sandbox.printed_table(&format!("table {arguments}"));
    assert_eq!(column(&table("results/a results/b/ --by study"), "study"), ["a", "b"]);
    assert!(table("results/a results/b --by p")[0]["pooled"].contains("2 studies (a, b)"));
    assert_eq!(
        column(&table("results/a again/results/a --by p"), "study"),
        ["results/a", "again/results/a"]
    );
    sandbox.run("plot results/a again/results/a --x q --y time -o f.svg");
    assert_eq!(sandbox.table("f.csv").len(), 2);
    let ran = sandbox.run("compare results/a results/b --baseline paper");
    assert!(ran.err.contains("different runs") && !ran.err.contains("processors"));
    sandbox.edit("results/b/run.json", "\"processor\": \"", "\"processor\": \"Another ");
    assert!(
        sandbox
            .run("compare results/a results/b --baseline study=a")
            .err
            .contains("different processors")
    );
    sandbox.refuses("compare results/a results/far --baseline study=a", "nothing can be compared");
    sandbox
        .refuses("compare results/a again/results/a results/b --baseline walk", "the same trials");
    sandbox.refuses("table results/a ./results/a --by p", "named twice");
}

#[test]
fn runs_on_different_cells_merge_into_the_run_of_all() {
    let sandbox = Sandbox::new();
    run(&sandbox, "c", "root_data = 'G2'; fields = [2, 3]; trials = 4");
    run(&sandbox, "b", "root_data = 'A2sc'; fields = 3; trials = 4");
    run(&sandbox, "d", "root_data = ['A2sc', 'G2']; fields = 2; trials = 2");
    sandbox.run("merge results/c results/b --out m");
    assert!(!sandbox.run("merge results/c results/d --out m").err.contains("incomplete"));
    assert_eq!(column(&sandbox.table("m/results/c/summary.csv"), "trials"), ["4", "4", "2", "4"]);
    sandbox.write("c.toml", experiment("root_data = ['G2', 'A2sc']; fields = [2, 3]; trials = 4"));
    assert!(sandbox.run("c.toml --out m").err.contains("the missing 2 trials"));
    sandbox.run("c.toml --out whole");
    assert_eq!(sandbox.rows("m"), sandbox.rows("whole"));
    run(&sandbox, "paired", "root_data = 'B2sc'; fields = 3; trials = 1; paired = true");
    sandbox.refuses("merge results/c results/paired --out x", "`paired` is false in one and true");
    sandbox.write("other.toml", sandbox.read("b.toml").replace("'e'", "'f'"));
    sandbox.run("other.toml");
    sandbox.refuses("merge results/c results/other --out x", "no experiment in common");
}

#[test]
fn a_narrowed_config_tops_up_its_cells_and_keeps_the_others() {
    let second = "[[experiment]]; name = 'f'; root_data = 'A1sc'; fields = 5; trials = 2";
    let wide = format!("root_data = ['A1ad', 'G2', 'A2sc']; fields = 3; trials = 3; {second}");
    let sandbox = Sandbox::new();
    let trials = || column(&sandbox.table("results/c/summary.csv"), "trials");
    run(&sandbox, "c", &wide);
    run(&sandbox, "c", "root_data = 'G2'; fields = 3; trials = 9");
    assert_eq!(trials(), ["3", "9", "3", "2"]);
    assert!(!sandbox.run("report results/c").err.contains("incomplete"));
    assert!(!sandbox.run("replay results/c --row 1").err.contains("differs"));
    run(&sandbox, "c", "root_data = 'A2sc'; fields = 3; trials = 5");
    assert_eq!(trials(), ["3", "9", "5", "2"]);
    assert_eq!(column(&sandbox.table("results/c/summary.csv"), "stop_reason"), ["trials"; 4]);
    sandbox.write(
        "c.toml",
        experiment("root_data = 'A2sc'; fields = 3; trials = 5; max_attempts = 2"),
    );
    sandbox.refuses("c.toml", "`max_attempts` was 100");
    run(&sandbox, "c", &wide.replace("trials = 3", "trials = 9"));
    sandbox.assert_unbroken();
}

#[test]
fn a_summary_answers_as_its_rows_do_and_says_what_it_cannot() {
    let second = "[[experiment]]; name = '1.10'; root_data = 'A3ad'; fields = 2; trials = 900; precision = 0.5";
    let settings = format!(
        "root_data = ['A3ad', 'D4ad']; fields = 4; trials = 50; max_attempts = 1; stop_after_failures = 9; {second}"
    );
    let sandbox = Sandbox::with(&settings);
    sandbox.run("c.toml");
    let queries = ["--by experiment,root_datum", "--by p", "--by reason --where experiment=e"];
    let answers =
        || queries.map(|query| sandbox.printed_table(&format!("table results/c {query}")));
    let from_rows = answers();
    std::fs::remove_file(sandbox.path("results/c/trials.csv")).unwrap();
    let summary = sandbox.read("results/c/summary.csv");
    let semicolons = summary.replace(',', ";").into_bytes();
    for text in crate::sandbox::encodings(&summary).into_iter().chain([semicolons]) {
        sandbox.write("results/c/summary.csv", text);
        for (found, known) in answers().iter().flatten().zip(from_rows.iter().flatten()) {
            for name in ["trials", "failure_rate", "solve_mean_s", "time_per_success_s", "tries"] {
                assert!((number(found, name) - number(known, name)).abs() < 1e-8, "{name}");
            }
            let unbiased = |row| number(row, "unbiased_failure_rate");
            assert!(
                found.contains_key("reason") || (unbiased(found) - unbiased(known)).abs() < 1e-9
            );
        }
    }
    for command in [
        "table results/c --by dim_h --where experiment=e",
        "table results/c --by reason",
        "plot results/c --y survival -o f.svg",
        "plot results/c --x q --y median -o f.svg",
        "report results/c",
        "merge results/c --out m",
    ] {
        sandbox.refuses(command, "trials.csv");
    }
    sandbox.write("results/c/summary.csv", summary.replacen(",paper,", ",paper,x", 1));
    sandbox.refuses("table results/c --by p", "summary.csv: line 2: `x");
}

#[test]
fn the_published_folders_give_their_published_tables() {
    let published = Path::new(env!("CARGO_MANIFEST_DIR")).join("results/published");
    let sandbox = Sandbox::new();
    let mut folders = Vec::new();
    for entry in std::fs::read_dir(&published).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        for file in ["run.json", "summary.csv"] {
            sandbox.write(
                &format!("{name}/{file}"),
                std::fs::read(published.join(&name).join(file)).unwrap(),
            );
        }
        folders.push(name);
    }
    assert_eq!(
        sandbox.printed_table(&format!("table {} --by study", folders.join(" "))).len(),
        folders.len()
    );
    sandbox.write(
        "known.csv",
        std::fs::read(published.join("compare/tables/algorithms.csv")).unwrap(),
    );
    let found =
        sandbox.printed_table("table compare --by p,algorithm --where experiment=char2,char3");
    for name in ["algorithm", "trials", "failure_rate", "first_attempt_failures", "failed_trials"] {
        assert_eq!(column(&found, name), column(&sandbox.table("known.csv"), name));
    }
    let compared = sandbox.printed_table("compare compare --baseline paper --by p");
    assert_eq!(
        column(&compared, "verdict"),
        ["slower; fails more", "faster; fails less", "faster; fails less"]
    );
}
