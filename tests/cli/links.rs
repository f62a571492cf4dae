//! Files that are reached under another name, and writes that are cut short.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::process::Stdio;

use crate::running_child::stop;
use crate::sandbox::{Ran, Sandbox};

const SMALL: &str = "root_data = 'A1sc..A3sc'; fields = 3; trials = 4";

/// Moves a file or a folder to other storage, and leaves a link.
fn move_out(sandbox: &Sandbox, from: &str, to: &str) {
    fs::create_dir_all(sandbox.path(to).parent().unwrap()).unwrap();
    fs::rename(sandbox.path(from), sandbox.path(to)).unwrap();
    symlink(sandbox.path(to), sandbox.path(from)).unwrap();
}

#[test]
fn the_record_is_safe_under_every_name() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    for name in ["trials.csv", "run.json"] {
        let own = format!("results/c/{name}");
        let before = sandbox.read(&own);
        move_out(&sandbox, &own, "store/moved");
        symlink(sandbox.path(&own), sandbox.path("soft")).unwrap();
        fs::hard_link(sandbox.path("store/moved"), sandbox.path("hard")).unwrap();
        for path in [&own, "store/moved", "soft", "hard"] {
            for command in ["table results/c --by rank", "algebra A1sc --field 3"] {
                sandbox.refuses(&format!("{command} -o {path}"), "would overwrite stored results");
            }
        }
        assert_eq!(sandbox.read(&own), before);
        fs::rename(sandbox.path("store/moved"), sandbox.path(&own)).unwrap();
        ["soft", "hard"].iter().for_each(|link| fs::remove_file(sandbox.path(link)).unwrap());
    }
}

#[test]
fn an_input_is_safe_under_every_name() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra A1sc --field 3 -o L.json");
    let before = sandbox.read("L.json");
    fs::hard_link(sandbox.path("L.json"), sandbox.path("hard.json")).unwrap();
    sandbox.refuses("solve L.json -o hard.json", "would overwrite the algebra");
    sandbox.write("M.json", &before);
    for command in ["solve -", "recognise -", "isomorphism M.json -"] {
        let run = |output: &str| {
            let input = File::open(sandbox.path("L.json")).unwrap();
            let mut command = sandbox.command(&format!("{command} -o {output}"));
            Ran::from(command.stdin(input).output().unwrap()).code
        };
        assert_eq!([run("L.json"), run("answer.json")], [2, 0], "{command}");
    }
    let mut piped = assert_cmd::Command::from(sandbox.command("solve - -o L.json"));
    piped.write_stdin(before.clone()).assert().code(2);
    assert_eq!(sandbox.read("L.json"), before);
    sandbox.refuses("replay r --row 1 --algebra a.json --torus ./a.json", "different files");
}

#[test]
fn links_stay_and_their_files_are_kept_up() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    let linked = ["results/c/trials.csv", "results/c/run.json", "results/c/summary.csv"];
    linked.iter().for_each(|path| move_out(&sandbox, path, &format!("store/{path}")));
    // This makes the next run rewrite the rows.
    sandbox.write(linked[0], sandbox.read(linked[0]).replace(',', ";"));
    sandbox.edit("c.toml", "trials = 4", "trials = 5");
    sandbox.run("c.toml");
    assert!(linked.iter().all(|path| sandbox.path(path).is_symlink()));
    assert_eq!(sandbox.rows("store").len(), 15);
    assert_eq!(sandbox.table("store/results/c/summary.csv")[0]["trials"], "5");
    let err = sandbox.run("c.toml --fresh").err;
    assert!(linked.iter().all(|path| err.contains(&format!("{path} was a link"))), "{err}");
    assert_eq!(sandbox.rows("store").len(), 15);
}

#[test]
fn a_report_follows_no_link_to_rows_or_to_a_file_of_another_kind() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    sandbox.write("profile", "mine");
    for (target, cause) in [("results/c/trials.csv", "stored results"), ("profile", "ending")] {
        fs::remove_file(sandbox.path("results/c/summary.csv")).unwrap();
        symlink(sandbox.path(target), sandbox.path("results/c/summary.csv")).unwrap();
        sandbox.refuses("report results/c", cause);
    }
    assert_eq!((sandbox.rows(".").len(), sandbox.read("profile")), (12, "mine".into()));
}

#[test]
fn a_fresh_run_stays_on_the_storage_that_its_folder_is_linked_to() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.run("c.toml");
    move_out(&sandbox, "results/c", "store/c");
    move_out(&sandbox, "plots/c", "store/all-my-figures");
    let err = sandbox.run("c.toml --fresh").err;
    assert_eq!(sandbox.list("store"), ["all-my-figures", "c", "c.old-1"]);
    assert_eq!(sandbox.table("store/c/trials.csv").len(), 12);
    assert_eq!(sandbox.table("store/c.old-1/trials.csv").len(), 12);
    assert!(err.contains("plots/c was a link") && !err.contains("results/c was"), "{err}");
}

#[test]
fn a_write_that_is_cut_short_leaves_nothing_behind() {
    let sandbox = Sandbox::new();
    for command in ["algebra F4 --field 9 -o L.json", "init slurm"] {
        let ran = sandbox.under_ulimit("-f 1", command);
        assert!(ran.code == 2 && ran.err.contains("too large"), "{command}: {}", ran.err);
    }
    let mut command = sandbox.command("algebra E8 --field 3^6 -o L.g");
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    while sandbox.list(".").is_empty() {
        std::thread::yield_now();
    }
    assert_eq!(stop(child, "INT").code, 130);
    assert_eq!(sandbox.list("."), [""; 0]);
}
