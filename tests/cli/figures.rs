use crate::sandbox::{Sandbox, experiment};

fn figures(sandbox: &Sandbox) -> Vec<String> {
    let files = sandbox.list("plots/c");
    files.iter().filter_map(|file| Some(file.strip_suffix(".pdf")?.to_owned())).collect()
}

#[test]
fn settings_are_never_pooled_and_what_is_pooled_is_named() {
    let sandbox = Sandbox::with(
        "root_data = 'C3'; fields = [2, 4]; trials = 8; max_attempts = 1; max_tries = [1, 9]; disabled_cases = [[], ['F']]",
    );
    sandbox.run("c.toml");
    sandbox.run("plot results/c --x q --y failure --series family -o mine.svg");
    let failure_figures = figures(&sandbox).into_iter().filter(|name| name.contains("p2-failure"));
    for name in failure_figures.map(|name| format!("plots/c/{name}")).chain(["mine".into()]) {
        let words = sandbox.words_of(&format!("{name}.svg"));
        for point in sandbox.table(&format!("{name}.csv")) {
            assert!(
                point.contains_key("max_tries") && point.contains_key("disabled_cases"),
                "{name}"
            );
            assert!(
                point["pooled"].split("; ").all(|pooled| words.contains(pooled)),
                "{name}: {words}"
            );
        }
    }
    assert!(sandbox.words_of("mine.svg").contains("Pooled: 2 isogeny types (ad, sc)."));
    sandbox.run("plot results/c --x q --y failure --no-notes -o mine.svg");
    let words = sandbox.words_of("mine.svg");
    assert!(words.contains("Pooled:") && !words.contains("interval"));
}

#[test]
fn a_sweep_over_primes_is_one_curve() {
    let sandbox = Sandbox::with(
        "root_data = 'A2ad'; fields = '3..13'; trials = 20; max_attempts = 1; max_tries = 3",
    );
    sandbox.run("c.toml");
    assert!(figures(&sandbox).iter().all(|name| !name.starts_with("e-p")));
    let points = sandbox.table("plots/c/e-failure-field.csv");
    assert_eq!(
        points.iter().map(|point| &point["q"][..]).collect::<Vec<_>>(),
        ["3", "5", "7", "11", "13"]
    );
    assert!(sandbox.words_of("plots/c/e-failure-field.svg").contains(" 0 0.2 0.4 0.6 0.8 1.0 "));
}

#[test]
fn only_solved_cells_meet_published_times() {
    let sandbox = Sandbox::with(
        "root_data = 'C8ad'; fields = 2; trials = 2; max_attempts = 1; max_tries = 1",
    );
    sandbox.run("c.toml");
    assert!(figures(&sandbox).iter().all(|name| !name.contains("versus")));
    let table = sandbox.read("results/c/tables.md");
    assert!(table.contains("0 of 1") && !table.contains("published (s)"));
    sandbox.write(
        "c.toml",
        experiment("root_data = ['D8ad', 'B3sc']; fields = 2; trials = 8; max_attempts = 1"),
    );
    sandbox.run("c.toml --fresh");
    assert!(sandbox.words_of("plots/c/e-p2-versus-paper.svg").contains("compared: 1 of the 2"));
    assert_eq!(sandbox.table("plots/c/e-p2-versus-paper.csv")[0]["root_datum"], "B3sc");
}

#[test]
fn a_power_law_needs_four_ranks_and_the_page_names_the_papers_figures() {
    let sandbox = Sandbox::with("root_data = 'A1sc..A3sc'; fields = '3^1..3^10'; trials = 1");
    sandbox.run("c.toml");
    let words = || sandbox.words_of("plots/c/e-p3-runtime-rank.svg");
    assert!(words().contains("No power law is fitted") && !words().contains("exponent"));
    sandbox.edit("c.toml", "A3sc", "A4sc");
    sandbox.run("c.toml");
    assert!(words().contains("fit: exponent") && words().contains('±'));
    let page = sandbox.read("results/c/report.html");
    for text in [">Experiment e</h2>", "The paper's Figure 1,", "The paper's Figure 2,"] {
        assert!(page.contains(text), "{text}");
    }
    assert!(!page.contains("(paper)") && !page.contains("Figure 3"));
}

#[test]
fn a_name_in_any_script_is_kept_in_file_names() {
    let sandbox = Sandbox::new();
    let named =
        |name| experiment("root_data = 'A1ad'; fields = 2; trials = 1").replace("'e'", name);
    sandbox.write("c.toml", named("'Ранг два'") + &named("'失敗率'") + &named("'ранг, два'"));
    sandbox.run("c.toml");
    let rates = figures(&sandbox).into_iter().filter(|name| name.ends_with("-p2-failure-rate"));
    let starts: Vec<String> =
        rates.map(|name| name.split(['_', 'p']).next().unwrap().into()).collect();
    assert_eq!(starts, ["ранг-два", "ранг-два", "失敗率-"]);
}

#[test]
fn a_figure_that_cannot_be_drawn_says_why_and_overwrites_nothing() {
    let sandbox = Sandbox::with(
        "root_data = 'A1ad'; fields = 2; trials = 1; max_tries = '1..30'; algorithms = 'walk'",
    );
    sandbox.run("c.toml");
    for (arguments, message) in [
        ("--x q --y time -o f.jpg", "must end in .pdf, .svg, .png or .csv"),
        ("--x q --y time -o f.pdf", "`max_tries` gives 30 series"),
        ("--x max_tries --y time --height 30mm -o f.pdf", "needs a height of"),
        ("--x max_tries --y time --width 9m -o f.pdf", "not a length"),
        ("--x family --y time --x-scale log -o f.pdf", "no logarithmic scale"),
        ("--x max_tries --y time -o none/f.pdf", "there is no folder"),
        ("--x max_tries --y time -o results/c/trials.csv", "would overwrite stored results"),
    ] {
        sandbox.refuses(&format!("plot results/c {arguments}"), message);
    }
    sandbox.write("f.csv", "my own data");
    assert!(sandbox.run("plot results/c --x max_tries --y time -o f.PNG").err.contains("f.csv"));
    assert_eq!(sandbox.read("f.csv"), "my own data");
}
