use crate::sandbox::Sandbox;

const SMALL: &str = "root_data = ['A2sc']; fields = [2]; trials = 5";

#[test]
fn more_trials_and_cells_run_only_what_is_new() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    let before = sandbox.read("results/c/trials.csv");
    assert!(sandbox.run("c.toml").err.contains("All 5 trials are already stored"));
    sandbox.edit("c.toml", "['A2sc']", "['G2', 'A2sc']");
    sandbox.edit("c.toml", "trials = 5", "trials = 8");
    assert!(sandbox.run("c.toml").err.contains("running the missing 11 trials"));
    assert!(sandbox.read("results/c/trials.csv").starts_with(&before));
    sandbox.assert_unbroken();
}

#[test]
fn a_changed_setting_or_version_never_mixes_with_stored_rows() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    let (config, before) = (sandbox.read("c.toml"), sandbox.read("results/c/trials.csv"));
    let changes = [
        (format!("seed = 2\n{config}"), "`seed` was 1 and is now 2"),
        (format!("{config}max_tries = 9"), "`max_tries` was [50] and is now [9]"),
        (format!("{config}max_attempts = 9"), "`max_attempts` was 100 and is now 9"),
        (format!("{config}basis = 'chevalley'"), "`basis` was random and is now chevalley"),
        (format!("{config}stop_after_failures = 1"), "`stop_after_failures` was not set"),
        (config.replace("A2sc", "G2"), "A2sc over GF(2) is no longer listed"),
    ];
    for (changed, message) in changes {
        sandbox.write("c.toml", changed);
        sandbox.refuses("c.toml", message);
    }
    sandbox.write("c.toml", config);
    sandbox.refuses("c.toml --shard 1/2", "--shard was not set and is now 1/2");
    sandbox.edit("results/c/run.json", "\"trial_version\": ", "\"trial_version\": 9");
    sandbox.refuses("c.toml", "trial version 9");
    sandbox.run("c.toml --fresh");
    assert_eq!(sandbox.read("results/c.old-1/trials.csv"), before);
    assert_eq!(sandbox.rows(".").len(), 5);
}

#[test]
fn a_torn_last_line_is_mended_and_damage_elsewhere_is_named() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    let (whole, rows) = (sandbox.read("results/c/trials.csv"), sandbox.rows("."));
    for length in [0, 20, whole.len() - 40, whole.len() - 3, whole.len() - 1] {
        sandbox.write("results/c/trials.csv", &whole[..length]);
        sandbox.run("c.toml");
        assert_eq!(sandbox.rows("."), rows);
        assert!(sandbox.read("results/c/trials.csv").ends_with('\n'));
    }
    sandbox.edit("results/c/trials.csv", "success", "sucess");
    sandbox.refuses("c.toml", "trials.csv: line 2: `sucess` is not a valid `outcome`");
}

#[cfg(unix)]
mod killed {
    use crate::running_child::{start, stop};
    use crate::sandbox::{Ran, Sandbox};

    #[test]
    fn after_any_signal_the_run_ends_with_the_rows_of_an_unbroken_one() {
        let sandbox = Sandbox::with("root_data = 'B4ad'; fields = 4; trials = 100000000");
        for signal in ["INT", "KILL", "TERM", "KILL", "INT"] {
            let ran = stop(start(&sandbox), signal);
            if signal != "KILL" {
                assert_eq!(ran.code, 130, "{}", ran.err);
                assert_eq!(
                    sandbox.table("results/c/summary.csv")[0]["trials"],
                    sandbox.rows(".").len().to_string()
                );
            }
        }
        let highest =
            sandbox.rows(".").iter().map(|row| row["trial"].parse::<u64>().unwrap()).max().unwrap();
        sandbox.edit("c.toml", "100000000", &(highest + 10).to_string());
        sandbox.run("c.toml");
        sandbox.assert_unbroken();
    }

    #[test]
    fn a_second_run_on_the_same_folder_is_refused() {
        let sandbox = Sandbox::with("root_data = 'B4ad'; fields = 4; trials = 100000000");
        let first = start(&sandbox);
        let others = ["c.toml", "c.toml --fresh"]
            .map(|arguments| Ran::from(sandbox.command(arguments).output().unwrap()));
        stop(first, "KILL");
        assert!(others.iter().all(|ran| ran.code == 2 && ran.err.contains("already running")));
    }

    #[test]
    fn a_write_that_fails_loses_nothing() {
        let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 2; trials = 3000");
        let ran = sandbox.under_ulimit("-f 100", "c.toml");
        assert!(
            ran.code == 2 && ran.err.contains("trials.csv") && ran.err.contains("rows are safe"),
            "{}",
            ran.err
        );
        assert!(sandbox.rows(".").len() < 3000);
        sandbox.run("c.toml");
        sandbox.assert_unbroken();
    }
}
