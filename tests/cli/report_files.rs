//! Which files a report writes, under which names, and which it removes.

use std::fs;

use crate::sandbox::{Sandbox, experiment};

fn named(name: &str, root_datum: &str) -> String {
    let settings = format!("root_data = '{root_datum}'; fields = 3; trials = 2");
    experiment(&settings).replace("'e'", &format!("'{name}'"))
}

fn figure(name: &str) -> String {
    format!("[[figure]]\nname = '{name}'\nx = 'rank'\ny = 'failure'\ntitle = 'Mine'\n")
}

#[test]
fn the_order_of_experiments_names_no_file() {
    let sandbox = Sandbox::new();
    let mut parts = [named("rank < 3", "A1sc"), named("rank > 3", "A4sc"), named("rank-3", "A3sc")];
    let mut contents = Vec::new();
    for _ in 0..2 {
        sandbox.write("c.toml", parts.concat());
        sandbox.run("c.toml");
        let names = sandbox.list("plots/c").into_iter().filter(|name| name.ends_with("rate.csv"));
        let files: Vec<_> =
            names.map(|name| (sandbox.read(&format!("plots/c/{name}")), name)).collect();
        contents.push(files);
        parts.reverse();
    }
    assert_eq!((contents[0].len(), &contents[0]), (3, &contents[1]));
    assert!(sandbox.read("plots/c/rank-3-p3-failure-rate.csv").contains("A3sc"));
}

#[test]
fn no_figure_takes_the_place_of_another() {
    let sandbox = Sandbox::new();
    let primes = named("e-p3", "A1sc").replace("fields = 3", "fields = [3, 5, 7]");
    sandbox.write("c.toml", named("e", "A2sc") + &primes + &figure("e-p3-failure-rate"));
    assert!(sandbox.run("c.toml").err.contains("has the name of a built-in figure"));
    assert!(sandbox.words_of("plots/c/e-p3-failure-rate.svg").contains("Mine"));
    assert!(sandbox.words_of("plots/c/e-p3-failure-rate_builtin.svg").contains("Failure rate"));
    let names = sandbox.list("plots/c");
    assert_eq!(names.iter().filter(|name| name.ends_with("distribution.pdf")).count(), 2);
}

#[test]
fn stale_files_go_unless_they_are_the_users() {
    let sandbox = Sandbox::new();
    let table = "[[table]]\nname = 'old'\nby = 'p'\n";
    sandbox.write("c.toml", named("e", "A2sc") + &figure("old") + table);
    sandbox.run("c.toml");
    sandbox.run("plot results/c --x rank --y time -o plots/c/own.pdf");
    sandbox.write("plots/c/old.svg", "touched up");
    sandbox.edit("c.toml", "'old'", "'new'");
    sandbox.edit("c.toml", "'old'", "'new'");
    sandbox.run("c.toml");
    let mut names = sandbox.list("plots/c");
    names.retain(|name| name.starts_with('o'));
    assert_eq!(names, ["old.svg", "own.csv", "own.pdf"]);
    assert_eq!(sandbox.list("results/c/tables"), ["new.csv", "new.md", "new.tex"]);
}

#[test]
fn a_file_that_cannot_be_replaced_stops_no_other() {
    let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 3; trials = 2");
    let blocked = ["results/c/summary.csv", "plots/c/e-p3-failure-rate.pdf"];
    blocked.iter().for_each(|path| fs::create_dir_all(sandbox.path(path)).unwrap());
    let err = sandbox.exits(2, "c.toml").err;
    assert!(blocked.iter().all(|path| err.contains(path)), "{err}");
    for path in ["results/c/report.html", "plots/c/e-p3-failure-rate.png"] {
        assert!(sandbox.path(path).is_file(), "{path}");
    }
}

#[test]
fn a_figure_without_room_for_its_curves_is_refused_before_any_trial() {
    let sandbox = Sandbox::new();
    let sweep = named("e", "A1sc") + "max_tries = '1..30'\n" + &figure("f");
    for series in ["series = 'max_tries'", ""] {
        sandbox.write("c.toml", sweep.clone() + series);
        sandbox.refuses("c.toml", "figure `f`: `max_tries` gives 30 series");
        sandbox.refuses("c.toml --dry-run", "30 series");
    }
    assert_eq!(sandbox.list("."), ["c.toml"]);
}

#[test]
fn a_condition_has_one_reading() {
    let sandbox = Sandbox::new();
    let names = ["a,b", "a", "b", "a,c", "x y", "xy"];
    let table = "[[table]]\nname = 't'\nby = 'experiment'\nwhere = { experiment = ['a', 'b'] }\n";
    sandbox.write("c.toml", names.map(|name| named(name, "A1sc")).concat() + table);
    sandbox.run("c.toml");
    assert_eq!(sandbox.table("results/c/tables/t.csv").len(), 2);
    let command = "table results/c --by experiment --where experiment";
    let selected = |condition: &str| {
        let rows = sandbox.printed_table(&format!("{command}{condition}"));
        rows.iter().map(|row| row["experiment"].clone()).collect::<Vec<_>>().join("|")
    };
    sandbox.refuses(&format!("{command}=a,b"), "may mean one experiment or several");
    sandbox.refuses(&format!("{command}=XY"), "write it exactly");
    assert_eq!(selected("=\"a,b\""), "a,b");
    assert_eq!(selected("=a --where experiment=b"), "a|b");
    assert_eq!(selected("=a,c"), "a,c");
    assert_eq!(selected("!=a,c"), "a,b|a|b|x y|xy");
    assert_eq!(selected("=b,xy"), "b|xy");
}
