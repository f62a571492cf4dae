use crate::sandbox::Sandbox;

const ALL: &str = "merge s1/results/c s2/results/c s3/results/c --out .";

fn run_shards(sandbox: &Sandbox) {
    (1..=3)
        .for_each(|index| drop(sandbox.run(&format!("c.toml --shard {index}/3 --out s{index}"))));
}

#[test]
fn merged_shards_are_a_single_run() {
    let sandbox =
        Sandbox::with("root_data = ['A2sc', 'G2']; fields = 3; trials = 11; trials_per_basis = 2");
    run_shards(&sandbox);
    assert_eq!(["s1", "s2", "s3"].map(|out| sandbox.rows(out).len()).iter().sum::<usize>(), 22);
    let partial = sandbox.run("merge s1/results/c s3/results/c s1/results/c --out .").err;
    assert!(
        ["missing shards: 2/3", "duplicate rows", "incomplete"]
            .iter()
            .all(|text| partial.contains(text)),
        "{partial}"
    );
    sandbox.edit("s2/results/c/run.json", "\"processor\": \"", "\"processor\": \"Another ");
    let whole = sandbox.run(ALL).err;
    assert!(whole.contains("different processors") && !whole.contains("missing"), "{whole}");
    sandbox.assert_unbroken();
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
}

#[test]
fn merging_cuts_a_stopped_cell_at_its_nth_failure() {
    let sandbox = Sandbox::with(
        "root_data = 'A2ad'; fields = 3; trials = 5000; max_attempts = 1; stop_after_failures = 12",
    );
    run_shards(&sandbox);
    sandbox.run("merge s1/results/c s2/results/c --out .");
    assert_eq!(sandbox.rows(".").len(), 2);
    sandbox.run(ALL);
    sandbox.assert_unbroken();
}

#[test]
fn different_configs_and_shards_are_kept_apart() {
    let sandbox = Sandbox::with("root_data = 'A1ad'; fields = 3; trials = 4");
    sandbox.run("c.toml --shard 1/2 --out s1");
    sandbox.refuses("c.toml --shard 2/2 --out s1", "--shard was 1/2 and is now 2/2");
    sandbox.edit("c.toml", "trials = 4", "trials = 4\nmax_attempts = 7");
    sandbox.run("c.toml --shard 2/2 --out s2");
    sandbox.refuses(
        "merge s1/results/c s2/results/c --out .",
        "`max_attempts` is 100 in one and 7 in the other",
    );
    assert!(!sandbox.path("results").exists());
}
