//! Two writers in one folder, where locks do not reach from one to the other.

use std::fs;

use crate::running_child::{send, start, stop};
use crate::sandbox::{Ran, Sandbox};

const ENDLESS: &str = "root_data = 'B4ad'; fields = 4; trials = 100000000";
const TRIALS: &str = "results/c/trials.csv";

/// The next process locks another file, as it would on another node.
fn make_the_lock_local(sandbox: &Sandbox) {
    fs::remove_file(sandbox.path("results/c/lock")).unwrap();
}

fn finish_after_the_highest_trial(sandbox: &Sandbox) {
    let trials = sandbox.rows(".").into_iter().map(|row| row["trial"].parse::<u64>().unwrap());
    sandbox.edit("c.toml", "100000000", &(trials.max().unwrap() + 5).to_string());
    sandbox.run("c.toml");
    sandbox.assert_unbroken();
}

#[test]
fn a_second_writer_is_refused_and_the_first_goes_on() {
    let sandbox = Sandbox::with(ENDLESS);
    let first = start(&sandbox);
    let process = format!("as process {} on ", first.id());
    make_the_lock_local(&sandbox);
    let others = ["c.toml", "c.toml --fresh", "merge results/c --out ."]
        .map(|arguments| Ran::from(sandbox.command(arguments).output().unwrap()));
    let ran = stop(first, "INT");
    for other in others {
        assert_eq!(other.code, 2);
        assert!(other.err.contains("already running") && other.err.contains(&process));
    }
    assert!(ran.code == 130 && !ran.err.contains("warning"), "{}", ran.err);
    assert!(!sandbox.path("results/c/writer").exists());
    finish_after_the_highest_trial(&sandbox);
}

#[test]
fn a_killed_writer_is_waited_for_only_if_it_ran_on_another_node() {
    let sandbox = Sandbox::with(ENDLESS);
    stop(start(&sandbox), "KILL");
    let second = stop(start(&sandbox), "KILL");
    assert!(!second.err.contains("Waiting"), "{}", second.err);
    sandbox.edit("results/c/writer", "\"host\":\"", "\"host\":\"node7.");
    let third = stop(start(&sandbox), "INT");
    assert!(third.code == 130 && third.err.contains("on node7."), "{}", third.err);
    finish_after_the_highest_trial(&sandbox);
}

#[test]
fn a_suspended_writer_that_lost_its_folder_gives_way() {
    for second_has_ended in [false, true] {
        let sandbox = Sandbox::with(ENDLESS);
        let first = start(&sandbox);
        send(&first, "STOP");
        make_the_lock_local(&sandbox);
        let second = start(&sandbox);
        let (first, second) = if second_has_ended {
            let second = stop(second, "INT");
            (stop(first, "CONT"), second)
        } else {
            (stop(first, "CONT"), stop(second, "INT"))
        };
        assert!(
            first.code == 2 && first.err.contains("rows are in results/c.old-1"),
            "{}",
            first.err
        );
        assert_eq!(second.code, 130, "{}", second.err);
        let rescued = sandbox.table("results/c.old-1/trials.csv").len();
        assert!(0 < rescued && rescued < sandbox.table(TRIALS).len());
        sandbox.run("merge results/c.old-1 --out .");
        finish_after_the_highest_trial(&sandbox);
    }
}
