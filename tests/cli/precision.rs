//! Rules that stop a cell at a precision, rounds, and budgets.

use std::collections::BTreeSet;

use crate::sandbox::{Sandbox, number};

const RULED: &str =
    "root_data = ['A3ad', 'B2ad']; fields = 4; trials = 100000; precision = 0.4; stop_below = 0.02";

#[test]
fn cells_stop_where_their_rule_is_met_whatever_the_threads_or_shards() {
    let sandbox = Sandbox::with(RULED);
    sandbox.run("c.toml --threads 4");
    let cells = sandbox.table("results/c/summary.csv");
    let [rate, low, high] =
        ["failure_rate", "failure_ci_low", "failure_ci_high"].map(|name| number(&cells[0], name));
    assert!(low >= 0.6 * rate && high <= 1.4 * rate && high > 1.3 * rate);
    assert!(number(&cells[0], "unbiased_failure_rate") < rate);
    // Restarts solve every trial, so it is first attempts that were counted.
    assert_eq!(cells[0]["successes"], cells[0]["trials"]);
    assert!((0.017..0.02).contains(&number(&cells[1], "failure_ci_high")));
    assert_eq!([&cells[0]["stop_reason"], &cells[1]["stop_reason"]], ["precision", "stop_below"]);
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    sandbox.run("c.toml --threads 1 --out one");
    (1..=2).for_each(|i| drop(sandbox.run(&format!("c.toml --shard {i}/2 --out s{i}"))));
    sandbox.run("merge s1/results/c s2/results/c --out merged");
    assert!(["one", "merged"].iter().all(|out| sandbox.rows(out) == sandbox.rows(".")));
}

#[test]
fn a_tighter_rule_or_a_lost_row_adds_only_what_is_missing_and_a_looser_one_keeps_all() {
    let sandbox = Sandbox::with(RULED);
    sandbox.run("c.toml");
    let (config, before) = (sandbox.read("c.toml"), sandbox.read("results/c/trials.csv"));
    sandbox.write("c.toml", config.replace("0.4", "0.25").replace("0.02", "0.01"));
    sandbox.run("c.toml");
    let after = sandbox.read("results/c/trials.csv");
    assert!(after.starts_with(&before) && after.len() > before.len());
    sandbox.edit("results/c/trials.csv", after.split_inclusive('\n').nth(9).unwrap(), "");
    sandbox.run("c.toml");
    sandbox.assert_unbroken();
    let summary = sandbox.read("results/c/summary.csv");
    sandbox.write("c.toml", config);
    for _ in 0..2 {
        assert!(sandbox.run("c.toml").err.contains("nothing to run"));
        assert_eq!(sandbox.read("results/c/summary.csv"), summary);
    }
}

#[test]
fn a_rule_may_be_added_to_stored_rows() {
    let sandbox = Sandbox::with("root_data = ['A3ad', 'B2ad']; fields = 4; trials = 30");
    sandbox.run("c.toml");
    assert_eq!(sandbox.table("results/c/summary.csv")[0]["stop_reason"], "trials");
    sandbox.write("c.toml", crate::sandbox::experiment(RULED));
    sandbox.run("c.toml");
    sandbox.assert_unbroken();
}

#[test]
fn a_mean_time_gets_its_precision() {
    let sandbox =
        Sandbox::with("root_data = 'G2'; fields = 3; trials = 1000000; time_precision = '30%'");
    sandbox.run("c.toml");
    let cell = &sandbox.table("results/c/summary.csv")[0];
    let [low, mean, high] =
        ["_low", "", "_high"].map(|end| number(cell, &format!("solve_mean{end}_s")));
    assert!(low >= 0.7 * mean && high <= 1.3 * mean && number(cell, "trials") >= 50.0);
    assert_eq!(cell["stop_reason"], "time_precision");
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
}

#[test]
fn a_rule_that_cannot_be_met_is_refused_and_one_that_was_not_is_named() {
    let with =
        |rule: &str| Sandbox::with(&format!("root_data = 'B2ad'; fields = 2; trials = 40; {rule}"));
    for (rule, message) in [
        ("stop_below = 1e-3", "line 6: stop_below: this rule cannot be met: it takes at least "),
        ("precision = 0.01", "and `trials` is 40"),
        ("precision = 1e-300", "more trials than the limit"),
        ("time_precision = 0.5", "it takes at least 50 trials"),
        ("precision = 10", "a share above 0 and below 1"),
        ("precision = nan", "a share above 0 and below 1"),
    ] {
        with(rule).refuses("c.toml", message);
    }
    assert!(with("precision = 0.5").run("c.toml").err.contains("1 cell reached `trials` without"));
}

#[test]
fn a_dry_run_expects_the_trials_that_the_rules_take() {
    let sandbox = Sandbox::with(RULED);
    let plan = sandbox.run("c.toml --dry-run").out;
    let expected: f64 =
        plan.split("trials: ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    assert!(plan.contains("at most 200000") && !sandbox.path("results").exists());
    sandbox.run("c.toml");
    assert!((0.5..2.0).contains(&(expected / sandbox.rows(".").len() as f64)), "{plan}");
}

#[test]
fn a_budget_ends_a_run_with_rows_in_every_cell_and_the_next_goes_on() {
    let sandbox = Sandbox::with("root_data = 'A1..A2'; fields = [2, 3]; trials = 1000000000");
    assert!(sandbox.run("c.toml --budget 1.5s").err.contains("The budget is spent"));
    assert!(sandbox.path("results/c/report.html").exists());
    sandbox.run("report results/c");
    let cells = sandbox.table("results/c/summary.csv");
    assert!(cells.len() == 8 && cells.iter().all(|cell| cell["stop_reason"] == "budget"));
    let highest = sandbox.rows(".").iter().map(|row| number(row, "trial") as u64).max().unwrap();
    sandbox.edit("c.toml", "1000000000", &highest.to_string());
    assert!(!sandbox.run("c.toml --budget 2H").err.contains("budget"));
    sandbox.assert_unbroken();
    assert_eq!(sandbox.table("results/c/summary.csv")[0]["stop_reason"], "trials");
    for budget in ["0s", "soon", "1e99h"] {
        sandbox.refuses(&format!("c.toml --budget {budget}"), "is not a budget");
    }
}

#[test]
fn the_first_rows_begin_every_cell() {
    let sandbox = Sandbox::with("root_data = ['B3', 'A1']; fields = [2, 3]; trials = 20");
    sandbox.run("c.toml --threads 1");
    let rows = sandbox.table("results/c/trials.csv");
    let cells: BTreeSet<_> = rows[..8].iter().map(|row| (&row["root_datum"], &row["p"])).collect();
    assert_eq!(cells.len(), 8);
}
