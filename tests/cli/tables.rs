use crate::sandbox::{Row, Sandbox, data, encodings, experiment, number};

/// The share of a root datum's rows whose first attempt failed, from the rows themselves.
fn share_failed(rows: &[Row], datum: &str) -> f64 {
    let own: Vec<_> = rows.iter().filter(|row| row["root_datum"] == datum).collect();
    own.iter().filter(|row| !row["failed_attempts"].is_empty()).count() as f64 / own.len() as f64
}

#[test]
fn a_rate_is_the_mean_over_cells_of_first_attempts() {
    let sandbox = Sandbox::with("root_data = 'D4ad'; fields = 2; trials = 80");
    let easy = experiment("root_data = 'A1ad'; fields = 2; trials = 10").replace("'e'", "'easy'");
    sandbox.write("c.toml", sandbox.read("c.toml") + &easy);
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    let hard = share_failed(&rows, "D4ad");
    assert!(hard > 0.1 && rows.iter().any(|row| number(row, "attempts") > 2.0));
    let [row] = &sandbox.printed_table("table results/c --by field")[..] else { panic!() };
    let mean = (hard + share_failed(&rows, "A1ad")) / 2.0;
    assert!((number(row, "failure_rate") - mean).abs() < 1e-9);
    assert!(number(row, "ci_low") < mean && mean < number(row, "ci_high"));
    assert_eq!([&row["field"], &row["cells"], &row["trials"]], ["GF(2)", "2", "90"]);
    assert!(row["pooled"].contains("2 root data (D4ad, A1ad)"));
    assert_eq!(number(&sandbox.table("results/c/summary.csv")[0], "failure_rate"), hard);
}

#[test]
fn deaths_by_reason_and_dimension_add_up_to_the_rate() {
    let sandbox = Sandbox::with("root_data = 'C4ad'; fields = 2; trials = 60; max_tries = 3");
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    let deaths = sandbox.printed_table("table results/c --by reason,dim_h");
    for death in &deaths {
        let first = format!("{}:{}", death["reason"], death["dim_h"]);
        let alike = rows.iter().filter(|row| row["failed_attempts"].starts_with(&first));
        assert_eq!(number(death, "first_attempt_failures"), alike.count() as f64);
    }
    let total: f64 = deaths.iter().map(|death| number(death, "failure_rate")).sum();
    assert!(deaths.len() > 2 && (total - share_failed(&rows, "C4ad")).abs() < 1e-9);
    let across = sandbox.printed_table("table results/c --by reason --across dim_h");
    assert!(across.iter().any(|entry| entry["failure_rate"] == "0") && across.len() > deaths.len());
    let narrowed = sandbox.printed_table("table results/c --by p --where reason=m-exhausted");
    assert!((0.01..total - 0.01).contains(&number(&narrowed[0], "failure_rate")));
}

#[test]
fn a_timeout_is_no_failure() {
    let sandbox =
        Sandbox::with("root_data = 'E7ad'; fields = [2, 4]; trials = 3; time_limit_s = 1e-6");
    assert!(sandbox.run("c.toml").out.contains("0 failed, 6 timed out"));
    let row = &sandbox.printed_table("table results/c --by p")[0];
    let columns = ["failure_rate", "ci_high", "timeouts", "timeout_rate", "failed_trials"];
    assert_eq!(columns.map(|column| number(row, column)), [0.0, 1.0, 6.0, 1.0, 0.0]);
    assert!(sandbox.read("results/c/failures.md").contains("Timed out (%)"));
    assert!(
        sandbox
            .words_of("plots/c/e-p2-failure-field.svg")
            .contains("6 of 6 first attempts timed out")
    );
}

#[test]
fn a_stopped_cell_has_an_unbiased_rate_too() {
    let sandbox = Sandbox::with(
        "root_data = 'C4ad'; fields = 2; trials = 500; max_attempts = 1; stop_after_failures = 4",
    );
    sandbox.run("c.toml");
    let row = &sandbox.printed_table("table results/c --by p")[0];
    let trials = number(row, "trials");
    assert!((number(row, "failure_rate") - 4.0 / trials).abs() < 1e-9);
    assert!((number(row, "unbiased_failure_rate") - 3.0 / (trials - 1.0)).abs() < 1e-9);
}

#[test]
fn conditions_select_and_a_wrong_one_lists_what_exists() {
    let sandbox = Sandbox::with(
        "root_data = ['A1..A3', 'G2']; fields = '2..5'; trials = 1; max_tries = '1..2'; disabled_cases = [[], ['F']]",
    );
    sandbox.run("c.toml");
    for (conditions, by, expected) in [
        ("root_datum=aad", "root_datum", "A1ad A2ad A3ad"),
        ("root_datum=A2sc..A3sc,G2", "dim", "8 14 15"),
        ("rank=2..3 --where family!=G --where isogeny!=ad", "root_datum", "A2sc A3(2) A3sc"),
        ("Q=3 --where q=5", "field", "GF(3) GF(5)"),
        ("field=GF(3)", "max_tries", "1 2"),
        ("disabled_cases=none", "disabled_cases", ""),
        ("disabled_cases=(f)", "disabled_cases", "F"),
        ("rank=2", "isogeny", "ad sc unique"),
    ] {
        let rows =
            sandbox.printed_table(&format!("table results/c --by {by} --where {conditions}"));
        assert_eq!(rows.iter().map(|row| &row[by][..]).collect::<Vec<_>>().join(" "), expected);
    }
    for (arguments, message) in [
        ("--by colour", "the keys are experiment, root_datum, p, k,"),
        ("--by p --where size=2", "unknown key `size`"),
        ("--by p --where p=7", "the values of p are: 2, 3, 5"),
        ("--by p --where p=2,7", "no cell has p=7"),
        ("--by p --where family=G --where rank=3", "The others leave rank = 2."),
        ("--by p --where reason=boredom", "tries-used-up, abelian-not-split"),
        ("--by p --where rank=two", "not a whole number"),
        ("--by p,p", "used twice"),
        ("--by p -o results/c/trials.csv", "would overwrite stored results"),
    ] {
        sandbox.refuses(&format!("table results/c {arguments}"), message);
    }
}

#[test]
fn a_released_folder_answers_questions_and_versions_stay_apart() {
    let sandbox = Sandbox::new();
    for file in ["run.json", "trials.csv", "c.toml"] {
        sandbox.write(
            &format!("results/c/{file}"),
            std::fs::read(data("format-1").join(file)).unwrap(),
        );
    }
    let stored = sandbox.table("results/c/trials.csv").len() as f64;
    let rows = sandbox.printed_table("table results/c --by experiment");
    assert_eq!(rows.iter().map(|row| number(row, "trials")).sum::<f64>(), stored);
    sandbox.run("plot results/c --x q --y failure -o f.pdf");
    sandbox.run("results/c/c.toml");
    let rows = sandbox.printed_table("table results/c --by algorithm --where algorithm=walk");
    assert_eq!(
        rows.iter().map(|row| &row["algorithm_version"][..]).collect::<Vec<_>>(),
        ["1", "5"]
    );
}

#[test]
fn a_config_says_what_the_commands_say_and_changing_that_reruns_nothing() {
    let sandbox = Sandbox::with("root_data = 'C3ad..C4ad'; fields = [2, 4]; trials = 10");
    sandbox.run("c.toml");
    let rows = sandbox.read("results/c/trials.csv");
    let questions = "[[table]]\nname = 't'\nby = ['rank']\nacross = 'field'\nwhere = { p = 2, k = [1, 2] }\n\
        [[Figure]]\nname = 'f'\nx = 'rank'\ny = 'Failure'\nseries = 'field'\nwhere = 'p = 2'\n\
        title = 'Mine'\nx_label = 'n'\ny_label = 'P'\ny_scale = 'log'\nwidth = '3in'\nheight = '2.5 in'\n";
    let table = "table results/c --by rank --across field --where p=2 --format";
    sandbox.run("plot results/c --x rank --y failure --series field --where p=2 --title Mine --x-label n --y-label P --y-scale log --width 3in --height 2.5in -o f.svg");
    assert!(sandbox.read("f.svg").contains("width=\"216pt\" height=\"180pt\""));
    for config in encodings(&(sandbox.read("c.toml") + questions)) {
        sandbox.write("c.toml", config);
        assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    }
    assert_eq!(sandbox.read("results/c/trials.csv"), rows);
    sandbox.run("report results/c --out again");
    for out in [".", "again"] {
        for format in ["csv", "md", "tex"] {
            let printed = sandbox.run(&format!("{table} {format}")).out;
            assert_eq!(sandbox.read(&format!("{out}/results/c/tables/t.{format}")), printed);
        }
        for file in ["f.svg", "f.csv"] {
            assert_eq!(sandbox.read(&format!("{out}/plots/c/{file}")), sandbox.read(file));
        }
    }
}

#[test]
fn a_wrong_question_in_a_config_is_refused_before_any_trial() {
    let sandbox = Sandbox::new();
    for (question, message) in [
        ("[[figure]]; x = 'rnak'; y = 'time'", "line 7: x: unknown key `rnak`"),
        ("[[figure]]; x = 'q'; y = 'speed'", "expected one of failure, time"),
        ("[[figure]]; x = 'q'", "this figure needs the key `y`"),
        ("[[figure]]; x = 'q'; y = 'time'; titel = 'a'", "nearest known key is `title`"),
        ("[[figure]]; x = 'q'; y = 'time'; width = 85", "give it a unit"),
        ("[[figure]]; x = 'q'; y = 'time'; name = '../up'", "cannot name a file"),
        ("[[figure]]; x = 'dim_h'; y = 'time'", "times are of whole trials"),
        ("[[table]]; by = 'q'; where = 'p=3'", "line 8: where: no cell has p=3"),
        ("[[table]]; by = []", "the list is empty"),
        ("[[table]]; by = 'q'; name = 'a'; [[table]]; by = 'p'; name = 'A'", "another table has"),
    ] {
        sandbox.write(
            "c.toml",
            experiment(&format!("root_data = 'G2'; fields = 2; trials = 1; {question}")),
        );
        sandbox.refuses("c.toml", message);
        assert_eq!(sandbox.list("."), ["c.toml"]);
    }
}

#[test]
fn shards_merge_though_their_figures_differ() {
    let sandbox = Sandbox::with("root_data = 'G2'; fields = 2; trials = 4");
    sandbox.run("c.toml --shard 1/2 --out a");
    sandbox.write("c.toml", sandbox.read("c.toml") + "[[table]]\nby = 'p'\n");
    sandbox.run("c.toml --shard 2/2 --out b");
    sandbox.run("merge b/results/c a/results/c --out .");
    assert_eq!(sandbox.table("results/c/tables/table-1.csv")[0]["trials"], "4");
}
