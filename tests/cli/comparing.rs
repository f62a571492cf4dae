//! Paired experiments, and `toral compare`.

use std::collections::{BTreeMap, BTreeSet};

use crate::sandbox::{Row, Sandbox, experiment, number};

const RACE: &str = "root_data = ['A3ad', 'G2']; fields = 4; algorithms = ['paper', 'walk']";

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-5 * expected.abs(), "{found} is not {expected}");
}

fn instances(rows: &[Row]) -> usize {
    rows.iter().map(|row| &row["instance"]).collect::<BTreeSet<_>>().len()
}

#[test]
fn paired_cells_meet_the_same_tables_and_say_so() {
    let settings = format!("{RACE}; max_tries = [3, 50]; trials = 6; trials_per_basis = 2");
    let sandbox = Sandbox::with(&format!("{settings}; paired = true"));
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    assert_eq!((rows.len(), instances(&rows)), (48, 6));
    let mut tables: BTreeMap<&str, String> = BTreeMap::new();
    for (row, place) in rows.iter().zip(1..).filter(|(row, _)| row["root_datum"] == "G2") {
        let replay = sandbox.run(&format!("replay results/c --row {place} --algebra -"));
        assert!(!replay.err.contains("differs"));
        assert_eq!(*tables.entry(&row["instance"]).or_insert(replay.out.clone()), replay.out);
    }
    assert_eq!(tables.values().collect::<BTreeSet<_>>().len(), 3);
    (1..=2)
        .for_each(|i| drop(sandbox.run(&format!("c.toml --shard {i}/2 --out s{i} --threads 1"))));
    sandbox.run("merge s1/results/c s2/results/c --out merged");
    assert_eq!(sandbox.rows("merged"), sandbox.rows("."));
    assert_eq!(sandbox.printed_table("compare results/c --baseline paper")[0]["paired"], "true");

    sandbox.write("c.toml", experiment(&settings));
    sandbox.refuses("c.toml", "`paired` was true and is now false");
    std::fs::remove_file(sandbox.path("results/c/run.json")).unwrap();
    sandbox.refuses("c.toml --recover", "`paired`");
    sandbox.run("c.toml --fresh");
    assert_eq!(instances(&sandbox.rows(".")), 24);
    assert_eq!(sandbox.printed_table("compare results/c --baseline paper")[0]["paired"], "false");
    sandbox.write("c.toml", experiment(&format!("{RACE}; trials = 2; basis = 'chevalley'")));
    sandbox.run("c.toml --fresh");
    assert_eq!(sandbox.printed_table("compare results/c --baseline paper")[0]["paired"], "true");
}

#[test]
fn the_ratio_and_the_difference_are_those_of_the_rows() {
    for task in ["torus", "recognise"] {
        let sandbox =
            Sandbox::with(&format!("{RACE}; trials = 60; max_attempts = 1; task = '{task}'"));
        sandbox.run("c.toml");
        let rows = sandbox.table("results/c/trials.csv");
        let measures = |algorithm: &str| {
            let of_cell = |datum: &str| {
                let own = || {
                    rows.iter()
                        .filter(|row| row["algorithm"] == algorithm && row["root_datum"] == datum)
                };
                let verifying =
                    |row: &Row| if task == "torus" { number(row, "verify_s") } else { 0.0 };
                let spent: f64 = own().map(|row| number(row, "solve_s") + verifying(row)).sum();
                let solved = own().filter(|row| row["outcome"] == "success").count() as f64;
                (spent / solved, 1.0 - solved / 60.0)
            };
            let [a, b] = ["A3ad", "G2"].map(of_cell);
            (a.0 + b.0, (a.1 + b.1) / 2.0)
        };
        let (walk, paper) = (measures("walk"), measures("paper"));
        let found = &sandbox.printed_table("compare results/c --baseline PAPER")[0];
        assert_eq!((&*found["algorithm"], &*found["cells"]), ("walk", "2"));
        assert_close(number(found, "time_ratio"), walk.0 / paper.0);
        assert_close(number(found, "failure_difference"), walk.1 - paper.1);
        for name in ["time_ratio", "failure_difference"] {
            let [low, value, high] =
                ["_low", "", "_high"].map(|end| number(found, &format!("{name}{end}")));
            assert!(low < value && value < high, "{found:?}");
        }
    }
}

#[test]
fn the_verdict_is_in_words_and_counts_verification() {
    let sandbox = Sandbox::with("root_data = 'G2'; fields = 3; max_tries = [40, 50]; trials = 200");
    sandbox.run("c.toml");
    let verdict = |verifying: f64| {
        sandbox.edit_rows(".", |row| {
            let noise = (number(row, "seed") % 1009.0) * 1e-6;
            let extra = if row["max_tries"] == "40" { verifying } else { 0.0 };
            row.insert("solve_s".into(), format!("{:.9}", 1e-3 + noise));
            row.insert("verify_s".into(), format!("{extra:.9}"));
        });
        sandbox.run("compare results/c --baseline max_tries=50 --format md").out
    };
    assert!(verdict(0.0).contains("| no difference was shown |"));
    assert!(verdict(1e-3).contains("| slower; no difference shown in failures |"));
}

#[test]
fn a_method_with_no_success_has_an_infinite_ratio() {
    let settings = "root_data = 'D6ad'; fields = '2^8'; trials = 8; max_attempts = 1";
    let sandbox = Sandbox::with(&format!("{settings}; max_tries = [1, 500]"));
    sandbox.run("c.toml");
    let found = &sandbox.printed_table("compare results/c --baseline max_tries=500")[0];
    assert_eq!((&*found["time_ratio"], &*found["time_ratio_high"]), ("inf", "inf"));
    let found = &sandbox.printed_table("compare results/c --baseline max_tries=1")[0];
    assert_eq!(number(found, "time_ratio"), 0.0);
    assert!(
        sandbox
            .run("compare results/c --baseline max_tries=500 --format tex")
            .out
            .contains("\\infty")
    );
    sandbox.refuses("compare results/c --baseline max_tries=500 -o f.pdf", "no success");
}

#[test]
fn only_cells_with_a_counterpart_are_compared() {
    let sandbox = Sandbox::new();
    let named = |name: &str, settings: &str| {
        experiment(&format!("{settings}; fields = 3; trials = 3"))
            .replace("'e'", &format!("'{name}'"))
    };
    let config = [
        named("a", "root_data = ['A1ad', 'B3ad']"),
        named("b", "root_data = 'A1ad'; algorithms = 'walk'; max_tries = 7"),
        named("c", "root_data = 'G2'; algorithms = 'walk'; task = 'recognise'"),
    ];
    sandbox.write("c.toml", config.concat());
    sandbox.run("c.toml");
    let ran = sandbox.run("compare results/c --baseline paper --where experiment=a,b");
    assert!(
        ran.err.contains("Left out: 1 cell") && ran.err.contains("also differ in: try limit"),
        "{}",
        ran.err
    );
    for (arguments, message) in [
        ("--baseline ryba", "the values of algorithm are: paper, walk"),
        ("--baseline paper --where algorithm=walk", "baseline is not among the selected cells"),
        ("--baseline paper --where algorithm=paper", "nothing can be compared"),
        ("--baseline paper --where experiment=a,c", "the same algebra, field, task"),
        ("--baseline paper --by experiment", "in its group"),
        ("--baseline paper,walk", "must be one algorithm"),
        ("--baseline algorithm!=walk", "a baseline is one value"),
        ("--baseline paper --by algorithm", "leave it out of `by`"),
        ("--baseline paper --by reason", "whole cells"),
        ("--baseline paper --scatter -o f.md", "--scatter needs"),
    ] {
        sandbox.refuses(&format!("compare results/c {arguments}"), message);
    }
}

#[test]
fn a_config_asks_for_a_comparison_and_two_methods_get_one_unasked() {
    let sandbox = Sandbox::with(&format!("{RACE}; trials = 5"));
    sandbox.run("c.toml");
    assert!(sandbox.read("results/c/report.html").contains(">Comparison of methods in e</h2>"));
    assert_eq!(sandbox.table("plots/c/e-compare-scatter.csv").len(), 2);
    let config = sandbox.read("c.toml");
    let with =
        |section: &str| sandbox.write("c.toml", format!("{config}[[comparison]]\n{section}"));
    with("baseline = 'paper-plain'");
    sandbox.refuses("c.toml", "line 8: baseline: the baseline is not among the selected cells");
    with("name = 'm'\nbaseline = 'walk'\n[[table]]\nname = 'M'\nby = 'p'");
    sandbox.refuses("c.toml", "writes the same files as `m`");
    with("baseline = 'walk'\n[[table]]\nname = 'comparison-1'\nby = 'p'");
    sandbox.refuses("c.toml", "writes the same files as `comparison-1`");
    with("name = 'm'\nbaseline = 'walk'\nby = 'root_datum'\ntitle = '<b> & $'");
    sandbox.run("c.toml");
    let printed = sandbox.printed_table("compare results/c --baseline walk --by root_datum");
    assert_eq!(sandbox.table("results/c/tables/m.csv"), printed);
    assert_eq!(sandbox.table("plots/c/m-ratio.csv"), printed);
    assert!(sandbox.words_of("plots/c/m-scatter.svg").contains("equal times"));
    assert!(sandbox.read("results/c/report.html").contains("&lt;b&gt; &amp; $"));
    for flag in ["", "--scatter"] {
        assert_eq!(
            sandbox.run(&format!("compare results/c --baseline walk {flag} -o f.svg")).err,
            ""
        );
    }
}
