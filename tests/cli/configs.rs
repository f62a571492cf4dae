use crate::sandbox::{Sandbox, encodings, experiment};

const SMALL: &str = "root_data = ['A2sc']; fields = ['4']; trials = 3";

#[test]
fn a_bad_config_names_file_line_and_cause_and_writes_nothing() {
    let cases = [
        (
            format!("{SMALL}; max_trys = 3"),
            "line 6: unknown key `max_trys`; the nearest known key is `max_tries`",
        ),
        (format!("{SMALL}; seed = 3"), "line 6: the key `seed` belongs above"),
        (format!("{SMALL}; algorithms = ['papr']"), "line 6: algorithms: unknown algorithm `papr`"),
        (format!("{SMALL}; disabled_cases = ['G']"), "line 6: disabled_cases: `G` is not a case"),
        (format!("{SMALL}; time_limit_s = nan"), "line 6: time_limit_s: expected seconds"),
        (format!("{SMALL}; max_tries = []"), "line 6: max_tries: the list is empty"),
        (
            format!("{SMALL}; [[experiment]]; name = 'E'; {SMALL}"),
            "line 7: name: another experiment",
        ),
        (SMALL.replace("'A2sc'", "'G2',; 'E9'"), "line 4: root_data: `E9` is not a root datum"),
        (SMALL.replace("'4'", "6"), "line 4: fields: there is no field of order 6"),
        (SMALL.replace("'4'", "'3^4..2^1'"), "line 4: fields: a range of fields must rise"),
        (SMALL.replace("= 3", "= 0"), "line 5: trials: expected a whole number from 1"),
        (SMALL.replace("= 3", "= 'many'"), "line 5: trials: expected a whole number"),
        (SMALL.replace("= 3", "= "), "line 5: not valid TOML"),
        (SMALL.replace("; trials = 3", ""), "line 1: this experiment needs the key `trials`"),
        ("algebra_files = ['no.g']; trials = 1".into(), "line 3: algebra_files: ./no.g"),
        (
            format!(
                "root_data = 'all'; fields = '2^1..2^60'; trials = 1; max_tries = {:?}",
                (1..30).collect::<Vec<_>>()
            ),
            "line 1: 132240 cells are past the limit",
        ),
    ];
    for (settings, message) in cases {
        let sandbox = Sandbox::with(&settings);
        sandbox.refuses("c.toml", &format!("c.toml: {message}"));
        assert_eq!(sandbox.list("."), ["c.toml"]);
    }
}

#[test]
fn a_name_cannot_leave_the_output_folder_or_pass_for_published() {
    let sandbox = Sandbox::new();
    for name in ["../up", "/tmp/x", "..", "a\\b", "", "Published"] {
        sandbox.write("c.toml", format!("name = '{name}'\n{}", experiment(SMALL)));
        sandbox.refuses("c.toml", "c.toml: line 1: name:");
    }
    assert_eq!(sandbox.list("."), ["c.toml"]);
}

#[test]
fn the_output_folder_and_memory_are_tried_before_any_work() {
    let sandbox = Sandbox::with("root_data = 'E8'; fields = '3^40'; trials = 1");
    sandbox.refuses(
        "c.toml --memory 200",
        "E8 over GF(3^40) with algorithm paper in experiment `e` needs about",
    );
    sandbox.write("plots", "a file in the way");
    sandbox.refuses("c.toml", "cannot write to plots/c");
    assert_eq!(sandbox.list("."), ["c.toml", "plots"]);
}

#[test]
fn configs_as_people_save_them_give_the_same_rows() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    let loose = "[[Experiment]]\nName = ' e '\nROOT_DATA = ' a_2^SC'\nfields = ['gf( 2^2 )', 4]\ntrials = 3.0\nalgorithms = 'Paper' # café\n";
    for (index, text) in encodings(loose).into_iter().enumerate() {
        sandbox.write("c.toml", text);
        sandbox.run(&format!("c.toml --out {index}"));
        assert_eq!(sandbox.rows(&index.to_string()), sandbox.rows("."));
    }
}

#[test]
fn init_writes_every_shipped_config_and_dry_run_sizes_it() {
    let sandbox = Sandbox::new();
    let configs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/configs")).unwrap();
    for name in configs.map(|entry| entry.unwrap().file_name().into_string().unwrap()) {
        sandbox.run(&format!("init {name}"));
        sandbox.refuses(&format!("init {name}"), "already exists");
        let plan = sandbox.run(&format!("run {name} --dry-run --memory 16000")).out;
        assert!(
            ["cells: ", "trials: ", "peak memory: ", "time: "]
                .iter()
                .all(|line| plan.contains(line)),
            "{plan}"
        );
    }
    assert!(sandbox.run("full.toml --dry-run --memory 16000").out.contains("cells: 6080\n"));
    assert!(sandbox.run("char3.toml --dry-run").out.contains("cells: 508\ntrials: 2540 to run"));
    assert!(!sandbox.path("results").exists());
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("--help").out.contains("Examples:"));
    assert!(sandbox.run("completions bash").out.contains("--dry-run"));
    sandbox.refuses("c.toml --shard 0/4", "1 <= I <= N");
    sandbox.refuses("missing.toml", "missing.toml");
}
