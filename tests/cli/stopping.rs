//! What is said of cells that stop at a number of failures.

use crate::sandbox::{Sandbox, number};

#[test]
fn a_cell_that_stopped_at_its_first_failure_is_never_shown_as_free_of_failures() {
    let settings = "root_data = 'A3ad'; fields = [2, 4]; trials = 900; max_attempts = 1";
    let sandbox = Sandbox::with(&format!("{settings}; stop_after_failures = 1"));
    assert!(!sandbox.run("c.toml").err.contains("may never stop"));
    let cells = sandbox.table("results/c/summary.csv");
    let hidden: Vec<_> = cells.iter().filter(|cell| number(cell, "trials") > 1.0).collect();
    assert!(!hidden.is_empty());
    for scale in ["log", "linear"] {
        sandbox.run(&format!("plot results/c --x q --y failure --y-scale {scale} -o {scale}.svg"));
    }
    for cell in hidden {
        assert_eq!(number(cell, "unbiased_failure_rate"), 0.0);
        let counts = format!("1 of {}", cell["trials"]);
        assert!(sandbox.read("results/c/failures.md").contains(&format!("0 ({counts} failed)")));
        assert!(sandbox.read("results/c/report.html").contains(&format!("0% ({counts} failed)")));
        for figure in ["log.svg", "linear.svg"] {
            let words = sandbox.words_of(figure);
            assert!(words.contains(&counts) && !words.contains("none failed"), "{words}");
        }
    }
}

#[test]
fn a_stop_that_restarts_would_prevent_gets_a_warning() {
    let sandbox =
        Sandbox::with("root_data = 'A3ad'; fields = 2; trials = 3; stop_after_failures = 1");
    assert!(sandbox.run("c.toml").err.contains("set `max_attempts = 1`"));
}
