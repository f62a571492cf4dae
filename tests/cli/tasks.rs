//! Experiments whose trials go on from the torus to a Chevalley basis.

use crate::sandbox::{Row, Sandbox, experiment, number, with_input};

const RECOGNISE: &str = "task = 'Recognize'; root_data = ['B2', 'GL2', 'A3simple']; fields = [2, 9]; \
    algorithms = ['paper', 'walk']; trials = 3";

fn rows(sandbox: &Sandbox, folder: &str) -> Vec<Row> {
    let mut rows = sandbox.table(&format!("{folder}/results/c/trials.csv"));
    rows.iter_mut().for_each(|row| row.retain(|column, _| !column.ends_with("_s")));
    rows.sort();
    rows
}

#[test]
fn recognition_trials_resume_shard_merge_and_replay() {
    let sandbox = Sandbox::with(RECOGNISE);
    sandbox.edit("c.toml", "trials = 3", "trials = 2");
    sandbox.run("c.toml --out whole");
    sandbox.edit("c.toml", "trials = 2", "trials = 3");
    sandbox.run("c.toml --out whole");
    let whole = rows(&sandbox, "whole");
    assert_eq!(whole.len(), 48);
    assert!(whole.iter().all(|row| row["outcome"] == "success" && row["torus_dim"] == row["rank"]));
    let psl4 = whole.iter().find(|row| row["root_datum"] == "A3simple" && row["p"] == "2").unwrap();
    assert_eq!((number(psl4, "rank"), number(psl4, "dim")), (2.0, 14.0));
    for row in sandbox.table("whole/results/c/trials.csv") {
        assert!(number(&row, "solve_s") > number(&row, "verify_s"));
    }
    sandbox.run("c.toml --shard 1/2 --out one");
    sandbox.run("c.toml --shard 2/2 --out two --threads 1");
    sandbox.run("merge one/results/c two/results/c --out merged");
    assert_eq!(rows(&sandbox, "merged"), whole);
    let replay = sandbox.run("replay whole/results/c --row 5");
    for step in ["root lines", "match the lines with roots: accepted", "recognised as "] {
        assert!(replay.out.contains(step), "{}", replay.out);
    }
    assert_eq!(replay.err, "");
    sandbox.edit(
        "whole/results/c/run.json",
        "recognition_version\": 3",
        "recognition_version\": 9",
    );
    let rows = "whole/results/c/trials.csv";
    sandbox.write(rows, sandbox.read(rows).replace(",3,t", ",9,t"));
    sandbox.refuses("c.toml --out whole", "version 9 of recognition");
    assert!(sandbox.run("replay whole/results/c --row 5").err.contains("version 9 of recognition"));
}

#[test]
fn tasks_are_never_mixed_silently() {
    let sandbox = Sandbox::with(RECOGNISE);
    let torus = experiment("root_data = ['B2sc']; fields = [2]; trials = 3").replace("'e'", "'t'");
    sandbox.write("c.toml", sandbox.read("c.toml") + &torus);
    sandbox.run("c.toml");
    let by_task = sandbox.printed_table("table results/c --by task");
    let trials: Vec<(&str, &str)> =
        by_task.iter().map(|row| (&row["task"][..], &row["trials"][..])).collect();
    assert_eq!(trials, [("recognise", "48"), ("torus", "3")]);
    assert!(sandbox.printed_table("table results/c --by p")[0]["pooled"].contains("2 tasks"));
    sandbox.run("plot results/c --x dim --y time --where algorithm=paper -o t.svg");
    assert!(sandbox.words_of("t.svg").contains("task recognise"));
    // The paper has no times for recognition.
    let tables = sandbox.read("results/c/tables.md");
    assert_eq!(tables.matches("other hardware").count(), 1, "{tables}");
    assert!(sandbox.read("results/c/run.json").contains("\"format_version\": 3"));
    sandbox.edit("c.toml", "'Recognize'", "'torus'");
    sandbox.refuses("c.toml", "`task` was recognise and is now torus");
    std::fs::remove_file(sandbox.path("results/c/run.json")).unwrap();
    sandbox.refuses("c.toml --recover", "not those of this config, or of its `task`");
    sandbox.edit("c.toml", "'torus'", "'name'");
    sandbox.refuses("c.toml", "line 3: task: expected one of torus, recognise, twist");
}

#[test]
fn a_failed_recognition_is_a_row_with_its_reason() {
    let sandbox = with_input("su3-gf2.json");
    let settings = "task = 'recognise'; algebra_files = ['su3-gf2.json']; algorithms = ['paper']; \
        trials = 6; max_attempts = 2";
    sandbox.write("c.toml", experiment(settings));
    sandbox.run("c.toml");
    let reasons = sandbox.printed_table("table results/c --by reason --where reason=no-root-lines");
    assert!(number(&reasons[0], "failure_rate") > 0.0);
    let summary = &sandbox.table("results/c/summary.csv")[0];
    assert_eq!((&summary["task"][..], number(summary, "successes")), ("recognise", 0.0));
    assert!(number(summary, "attempts_no_root_lines") > 0.0);
}

#[test]
fn the_twist_task_counts_the_tori_that_have_no_root_lines() {
    let sandbox =
        Sandbox::with("task = 'twist'; root_data = ['D4sc']; fields = [4, 3]; trials = 20");
    sandbox.run("c.toml");
    let trials = sandbox.table("results/c/trials.csv");
    let twisted = trials.iter().filter(|row| row["outcome"] == "twisted").count() as f64;
    let rates = sandbox.printed_table("table results/c --by p");
    assert!(twisted > 10.0);
    assert_eq!([0, 1].map(|row| number(&rates[row], "twisted_rate")), [twisted / 20.0, 0.0]);
}
