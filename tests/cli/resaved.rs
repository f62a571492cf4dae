//! Rows that R, pandas, a spreadsheet or `cat` has saved again.

use crate::sandbox::{Sandbox, experiment};

const TRIALS: &str = "results/c/trials.csv";

/// A finished run with an experiment of each name.
fn run_of(names: &[&str], settings: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let one = experiment(&format!("root_data = 'A2ad'; fields = 2; trials = 3; {settings}"));
    let all = names.iter().map(|name| one.replace("'e'", &format!("'{name}'")));
    sandbox.write("c.toml", all.collect::<String>());
    sandbox.run("c.toml");
    sandbox
}

/// The rows with `change` applied to each value, given its column.
fn changed(sandbox: &Sandbox, change: impl Fn(&str, &str) -> String) -> String {
    let text = sandbox.read(TRIALS);
    let (header, rows) = text.split_once('\n').unwrap();
    let row = |row: &str| {
        let values = header.split(',').zip(row.split(',')).map(|(column, old)| change(column, old));
        values.collect::<Vec<_>>().join(",") + "\n"
    };
    format!("{header}\n{}", rows.lines().map(row).collect::<String>())
}

/// Asserts that `saved` gives the same summary, and that a run restores the file without a new trial.
#[track_caller]
fn assert_read_whole(sandbox: &Sandbox, saved: impl AsRef<[u8]>) {
    let (rows, summary) = (sandbox.read(TRIALS), sandbox.read("results/c/summary.csv"));
    sandbox.write(TRIALS, saved);
    sandbox.run("report results/c");
    assert_eq!(sandbox.read("results/c/summary.csv"), summary);
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    assert_eq!(sandbox.read(TRIALS), rows);
}

#[test]
fn r_fills_empty_cells_and_takes_case_f_for_false() {
    let sandbox = run_of(&["e"], "disabled_cases = [[], ['F']]");
    let as_r = |column: &str, value: &str| match (column, value) {
        (_, "") => "NA".into(),
        ("disabled_cases", "F") => "FALSE".into(),
        _ => value.into(),
    };
    assert_read_whole(&sandbox, changed(&sandbox, as_r));
    let with_row_names = changed(&sandbox, as_r).replace("\ne,", "\n\"7\",e,");
    assert_read_whole(&sandbox, with_row_names);
}

#[test]
fn retyped_names_are_told_apart_by_their_seeds() {
    let names = ["1.10", "1.1", "007", "1e3", "None", "NA", "T"];
    let saved = ["1.1", "1.1", "7", "1000.0", "", "", "TRUE"];
    let sandbox = run_of(&names, "");
    let retyped = |column: &str, value: &str| match names.iter().position(|name| *name == value) {
        Some(place) if column == "experiment" => saved[place].to_owned(),
        _ => value.into(),
    };
    assert_read_whole(&sandbox, changed(&sandbox, retyped));
    let rounded = |column: &str, value: &str| match column {
        "seed" => "1.2E+10".into(),
        _ => retyped(column, value),
    };
    sandbox.write(TRIALS, changed(&sandbox, rounded));
    sandbox.refuses("report results/c", "save those names alike");
}

#[test]
fn a_row_of_another_study_is_not_taken_for_a_retyped_one() {
    let sandbox = run_of(&["1.10"], "");
    sandbox.write(TRIALS, run_of(&["1.1"], "").read(TRIALS));
    sandbox.refuses("report results/c", "no cell with experiment `1.1`");
}

#[test]
fn windows_1252_is_read() {
    let sandbox = run_of(&["größe", "α", "β"], "");
    let narrow = |letter: char| u8::try_from(letter).unwrap_or(b'?');
    assert_read_whole(&sandbox, sandbox.read(TRIALS).chars().map(narrow).collect::<Vec<u8>>());
}

#[test]
fn joined_files_keep_their_headers_and_count_each_trial_once() {
    let sandbox = run_of(&["a", "b"], "");
    let whole = sandbox.read(TRIALS);
    let lines: Vec<&str> = whole.split_inclusive('\n').collect();
    let reversed = |line: &&str| line.trim_end().rsplit(',').collect::<Vec<_>>().join(";") + "\r\n";
    let second: String = lines[..1].iter().chain(&lines[4..]).map(reversed).collect();
    assert_read_whole(&sandbox, format!("{}\u{feff}{second}", lines[..4].concat()));
    sandbox.write(TRIALS, whole.repeat(2));
    assert!(sandbox.run("c.toml --dry-run").out.contains("0 to run, 6 stored"));
    assert!(sandbox.run("c.toml").err.contains("All 6 trials are already stored"));
}

#[test]
fn rounded_times_are_marked_and_never_fitted() {
    let sandbox = Sandbox::with("root_data = 'A1sc..A8sc'; fields = 3; trials = 1");
    sandbox.run("c.toml");
    let with_times = |decimals: usize| {
        let rank = std::cell::Cell::new(0.0f64);
        let time = |column: &str, value: &str| match column {
            "rank" => (rank.set(value.parse().unwrap()), value.to_owned()).1,
            "solve_s" => format!("{:.decimals$}", 4.321e-6 * rank.get().powi(3)),
            _ => value.into(),
        };
        sandbox.write(TRIALS, changed(&sandbox, time));
    };
    let plot = "plot results/c --x rank --y time --fit -o f.svg";
    with_times(9);
    assert!(sandbox.run(plot).out.contains("exponent 3.0"));
    with_times(3);
    let ran = sandbox.run(plot);
    assert!(ran.out.contains("No power law") && ran.err.contains("8 cells are rounded"));
    assert!(ran.out.contains("no curve has 4 or more solid points"));
    assert!(sandbox.words_of("f.svg").contains("rounded to 0"));
    assert!(sandbox.run("table results/c --by rank --format md").out.contains(" 0? |"));
    assert!(sandbox.run("merge results/c --out m").err.contains("8 cells are rounded"));
    with_times(0);
    sandbox.refuses(plot, "every solve time is 0");
    assert!(sandbox.run("report results/c").err.contains("runtime-rank is not drawn"));
}

#[test]
fn a_time_that_is_round_by_chance_is_not_called_rounded() {
    let sandbox = Sandbox::with("root_data = 'A1sc..A8sc'; fields = 3; trials = 1");
    sandbox.run("c.toml");
    let is_first = std::cell::Cell::new(true);
    let time = |column: &str, value: &str| match column {
        "solve_s" if is_first.replace(false) => "0.000040000".into(),
        "solve_s" => "0.000123456".into(),
        _ => value.to_owned(),
    };
    sandbox.write(TRIALS, changed(&sandbox, time));
    assert!(sandbox.read(TRIALS).contains(",0.000040000,"));
    assert!(!sandbox.run("report results/c").err.contains("rounded"));
    assert!(!sandbox.run("table results/c --by rank --format md").out.contains('?'));
}
