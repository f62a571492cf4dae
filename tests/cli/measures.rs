//! Times for each success, percentiles, survival curves, bars and fits, on rows with known times.

use crate::sandbox::{Row, Sandbox, number};

/// A run in which each trial took so many milliseconds, and a few nanoseconds.
fn timed(settings: &str, milliseconds: impl Fn(&Row) -> f64) -> Sandbox {
    let sandbox = Sandbox::with(settings);
    sandbox.run("c.toml");
    sandbox.edit_rows(".", |row| {
        row.insert("solve_s".into(), format!("{:.9}", milliseconds(row) / 1e3 + 3e-9));
        row.insert("verify_s".into(), "0".into());
    });
    sandbox
}

fn points(sandbox: &Sandbox, arguments: &str) -> Vec<Row> {
    sandbox.run(&format!("plot results/c {arguments} -o f.svg"));
    sandbox.table("f.csv")
}

#[test]
fn unsolved_trials_never_finish() {
    let settings = "root_data = 'A3ad'; fields = 4; trials = 200; max_attempts = 1";
    let sandbox = timed(settings, |row| number(row, "trial"));
    let rows = sandbox.table("results/c/trials.csv");
    let solved = rows.iter().filter(|row| row["outcome"] == "success");
    let mut times: Vec<f64> = solved.map(|row| number(row, "solve_s")).collect();
    times.sort_by(f64::total_cmp);
    let unsolved = 1.0 - times.len() as f64 / 200.0;
    assert!((0.1..0.3).contains(&unsolved));
    for arguments in ["--y survival", "--x time --y survival", "--x field --y survival"] {
        let curve = points(&sandbox, arguments);
        assert_eq!(number(&curve[0], "share_at_least_as_slow"), 1.0);
        assert!(
            (number(&curve[curve.len() - 1], "share_at_least_as_slow") - unsolved).abs() < 1e-9
        );
    }
    let group = &sandbox.printed_table("table results/c --by p")[0];
    assert!((1.0..1.01).contains(&(number(group, "solved_p50_s") / times[99])));
    assert_eq!(group["solved_p99_s"], "inf");
    let median = &points(&sandbox, "--x q --y median")[0];
    assert!(
        number(median, "solved_p50_low_s") < times[95]
            && number(median, "solved_p50_high_s") > times[105]
    );
    assert!(sandbox.run("table results/c --by p --show median,p99").out.contains("solved_p90_s"));
    assert!(
        sandbox.run("table results/c --by p --show median,p99 --format md").out.contains("| ∞ |")
    );
}

#[test]
fn each_cell_counts_the_same_in_a_percentile() {
    let second = "[[experiment]]; name = 'f'; root_data = 'A1sc'; fields = 3; trials = 90";
    let settings = format!("root_data = 'A1ad'; fields = 3; trials = 3; {second}");
    let sandbox = timed(&settings, |row| if row["experiment"] == "e" { 1.0 } else { 70.0 });
    let group = &sandbox.printed_table("table results/c --by p")[0];
    assert!(number(group, "solved_p50_s") < 0.002 && number(group, "solved_p90_s") > 0.069);
}

#[test]
fn a_sweep_names_the_best_limit_and_those_as_good() {
    let settings = "root_data = 'B3ad'; fields = 3; trials = 128; max_tries = [1, 30, 40, 50]; max_attempts = 1";
    let sandbox = timed(settings, |row| {
        let cost = if row["max_tries"] == "50" { 3.0 } else { 1.0 };
        cost + (number(row, "trial") * 0.618).fract() - number(row, "max_tries") / 1e4
    });
    let ran = sandbox.run("plot results/c --x max_tries --y time-per-success -o f.svg");
    assert!(
        ran.out.contains("lowest at try limit 40; no difference was shown from 30\n"),
        "{}",
        ran.out
    );
    let standings: Vec<String> =
        sandbox.table("f.csv").iter().map(|row| row["standing"].clone()).collect();
    assert_eq!(standings, ["higher", "not shown higher", "lowest", "higher"]);
    for point in points(&sandbox, "--x max_tries --y tries") {
        let [low, tries, high] =
            ["_low", "", "_high"].map(|end| number(&point, &format!("tries_per_success{end}")));
        assert!(low < tries && tries < high);
        assert!((tries * number(&point, "successes") / number(&point, "tries") - 1.0).abs() < 1e-5);
    }
}

#[test]
fn bars_are_intervals_unless_the_range_is_asked_for() {
    let sandbox = timed("root_data = 'A1ad'; fields = 3; trials = 400", |row| {
        1.0 + number(row, "seed") % 97.0
    });
    let point = &points(&sandbox, "--x q --y time")[0];
    let width = number(point, "solve_mean_high_s") - number(point, "solve_mean_low_s");
    assert!(width > 0.0 && width < 0.01 && sandbox.words_of("f.svg").contains("a 95% interval"));
    points(&sandbox, "--x q --y time --bars range");
    assert!(sandbox.words_of("f.svg").contains("fastest trial"));
    for (arguments, message) in [
        ("--x q --y failure --bars range", "only mean times have a range"),
        ("--y time", "`x` must be a key of cells"),
        ("--y survival --fit", "has no `map` and no `fit`"),
        ("--x reason --y tries", "whole trials"),
        ("--x q --y time --fit-range 9..3", "not a rising range"),
    ] {
        sandbox.refuses(&format!("plot results/c {arguments} -o f.svg"), message);
    }
}

#[test]
fn a_fit_takes_a_range_and_warns_of_a_bend() {
    let sandbox = timed("root_data = 'A1ad'; fields = '3^1..3^12'; trials = 1", |row| {
        let k = number(row, "k");
        if k <= 6.0 { k * k } else { k.powi(6) / 1296.0 }
    });
    let fitted =
        |range: &str| sandbox.run(&format!("plot results/c --x k --y time {range} -o f.svg"));
    assert!(fitted("--fit").err.contains("The curve is bent"));
    assert_eq!(sandbox.table("f.csv")[0]["fit_is_bent"], "true");
    for (range, exponent, count) in [("..6", 2.0, 6), ("8..10", 6.0, 3)] {
        assert_eq!(fitted(&format!("--fit-range {range}")).err, "");
        let mut points = sandbox.table("f.csv");
        points.retain(|point| !point["fit_exponent"].is_empty());
        assert!(
            points.len() == count && (number(&points[0], "fit_exponent") - exponent).abs() < 1e-3
        );
    }
    assert!(fitted("--fit-range 20..30").out.contains("No power law is fitted"));
}

#[test]
fn failure_rates_are_fitted() {
    let sandbox =
        Sandbox::with("root_data = 'A3ad'; fields = '2^5..2^12'; trials = 400; max_attempts = 1");
    sandbox.run("c.toml");
    let point = &points(&sandbox, "--x q --y failure --fit")[0];
    assert!(
        number(point, "fit_exponent_low") < -1.0
            && (-1.0..-0.4).contains(&number(point, "fit_exponent_high"))
    );
}
