//! The worked example of docs/comparing.md, as it is printed there.

use crate::sandbox::{Sandbox, number};

const PAGE: &str = include_str!("../../docs/comparing.md");

fn block(language: &str) -> &'static str {
    PAGE.split_once(&format!("```{language}")).unwrap().1.split_once("```").unwrap().0.trim()
}

/// The cells of the first Markdown table, without its head.
fn cells(text: &str) -> Vec<Vec<&str>> {
    let lines = text.lines().skip_while(|line| !line.starts_with("| Root datum"));
    lines
        .take_while(|line| line.starts_with('|'))
        .skip(2)
        .map(|line| line.split(" | ").collect())
        .collect()
}

#[test]
fn the_worked_example_gives_its_table_and_figure() {
    let sandbox = Sandbox::new();
    sandbox.write("race.toml", block("toml"));
    for line in block("sh").lines() {
        assert!(!sandbox.run(line.strip_prefix("toral ").unwrap()).err.contains("warning"));
    }
    let table = sandbox.read("results/race/tables/walk.md");
    let (found, printed) = (cells(&table), cells(PAGE));
    assert_eq!((found.len(), printed.len()), (3, 3));
    // Only the times depend on the machine.
    for (found, printed) in found.iter().zip(&printed) {
        assert_eq!(
            [0, 1, 4, 5].map(|place| found[place]),
            [0, 1, 4, 5].map(|place| printed[place])
        );
    }
    assert!(
        sandbox
            .table("plots/race/walk-ratio.csv")
            .iter()
            .all(|row| number(row, "time_ratio_low") > 0.0)
    );
    assert!(std::fs::read(sandbox.path("plots/race/walk-ratio.pdf")).unwrap().starts_with(b"%PDF"));
    assert!(sandbox.read("results/race/tables/walk.tex").contains("\\begin{tabular}"));
}
