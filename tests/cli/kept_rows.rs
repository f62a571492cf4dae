use std::fs;

use crate::sandbox::{Sandbox, data};

const TRIALS: &str = "results/c/trials.csv";
const MANIFEST: &str = "results/c/run.json";

/// Runs a config, and meddles with its files once they have some rows.
#[cfg(unix)]
fn run_and(meddle: impl Fn(&Sandbox)) -> (Sandbox, crate::sandbox::Ran) {
    use std::process::Stdio;
    use std::time::Duration;

    let sandbox = Sandbox::with("root_data = 'B3ad'; fields = 4; trials = 2500");
    let mut command = sandbox.command("c.toml --threads 1");
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    while fs::metadata(sandbox.path(TRIALS)).map_or(true, |file| file.len() < 2000) {
        std::thread::sleep(Duration::from_millis(1));
    }
    meddle(&sandbox);
    (sandbox, child.wait_with_output().unwrap().into())
}

#[cfg(unix)]
#[test]
fn rows_come_back_whatever_another_program_does_to_the_file() {
    let meddlers: [fn(&Sandbox); 5] = [
        |sandbox| fs::remove_file(sandbox.path(TRIALS)).unwrap(),
        |sandbox| fs::rename(sandbox.path("results"), sandbox.path("elsewhere")).unwrap(),
        |sandbox| {
            sandbox.write("copy", sandbox.read(TRIALS));
            fs::rename(sandbox.path("copy"), sandbox.path(TRIALS)).unwrap();
        },
        |sandbox| sandbox.write(TRIALS, "saved by a spreadsheet"),
        |sandbox| {
            let mut file = fs::File::options().write(true).open(sandbox.path(TRIALS)).unwrap();
            std::io::Write::write_all(&mut file, b"saved by").unwrap();
        },
    ];
    for (index, meddle) in meddlers.into_iter().enumerate() {
        let (sandbox, ran) = run_and(meddle);
        assert!(ran.code == 0 && ran.err.contains("Every row is back"), "{index}: {}", ran.err);
        assert_eq!(sandbox.rows(".").len(), 2500);
        assert!(sandbox.run("c.toml").err.contains("All 2,500 trials are already stored"));
        if index >= 3 {
            assert!(sandbox.read(&format!("{TRIALS}.old-1")).starts_with("saved by"));
        }
    }
}

#[test]
fn no_command_writes_over_stored_results() {
    let sandbox = Sandbox::with("root_data = 'A1sc'; fields = 3; trials = 2");
    sandbox.run("c.toml");
    sandbox.run("algebra A1sc --field 3 -o a.json");
    for command in
        ["algebra A1sc --field 3 -o", "solve a.json -o", "replay results/c --row 1 --torus"]
    {
        for file in [TRIALS, MANIFEST] {
            sandbox.refuses(&format!("{command} {file}"), "would overwrite stored results");
        }
    }
    assert_eq!(sandbox.rows(".").len(), 2);
}

#[test]
fn a_row_that_contradicts_itself_is_reported_and_run_again() {
    let sandbox = Sandbox::with("root_data = 'C4ad'; fields = 2; trials = 12; max_attempts = 1");
    let verified = sandbox.run("c.toml").out.split(", ").nth(1).unwrap().to_owned();
    let (original, rows) = (sandbox.read(TRIALS), sandbox.rows("."));
    let line = original.lines().position(|line| line.contains(",m-exhausted,")).unwrap() + 1;
    sandbox.edit(TRIALS, ",m-exhausted,", ",success,");
    let report = sandbox.run("report results/c");
    assert!(report.out.contains("11 trials") && report.out.contains(&verified));
    for text in [
        report.err,
        sandbox.run("table results/c --by p").err,
        sandbox.read("results/c/report.html"),
    ] {
        assert!(text.contains(&format!("contradicts itself: row {} (line {line})", line - 1)));
    }
    assert!(sandbox.run("merge results/c --out merged").err.contains("contradicts itself"));
    assert_eq!(sandbox.rows("merged").len(), 11);
    for (from, to) in [
        (",m-exhausted,", ",success,"),
        (",m-exhausted,", ",timeout,"),
        (",success,", ",m-exhausted,"),
        (",success,1,4,", ",success,1,3,"),
        (",success,1,", ",success,2,"),
    ] {
        sandbox.write(TRIALS, original.replacen(from, to, 1));
        let ran = sandbox.run("c.toml");
        assert!(
            ran.err.contains("contradicts itself") && ran.err.contains("missing 1 trial"),
            "{to}"
        );
        assert_eq!(sandbox.rows("."), rows);
    }
    assert_ne!(sandbox.read(&format!("{TRIALS}.old-1")), original);
}

#[test]
fn a_damaged_manifest_says_how_to_go_on_and_that_works() {
    let sandbox = Sandbox::with("root_data = 'G2'; fields = 2; trials = 5");
    sandbox.run("c.toml");
    let (config, manifest, rows) =
        (sandbox.read("c.toml"), sandbox.read(MANIFEST), sandbox.read(TRIALS));
    for length in [Some(0), Some(manifest.len() / 2), None] {
        match length {
            Some(length) => sandbox.write(MANIFEST, &manifest[..length]),
            None => fs::remove_file(sandbox.path(MANIFEST)).unwrap(),
        }
        for command in ["c.toml", "report results/c", "table results/c --by p"] {
            sandbox.refuses(command, "toral CONFIG --recover");
        }
        sandbox.write("c.toml", format!("seed = 2\n{config}"));
        sandbox.refuses("c.toml --recover", "another `seed`");
        sandbox.write("c.toml", &config);
        assert!(sandbox.run("c.toml --recover").err.contains("All 5 trials are already stored"));
        assert_eq!(sandbox.read(TRIALS), rows);
    }
}

#[test]
fn released_rows_are_recovered_with_their_version() {
    let sandbox = Sandbox::new();
    sandbox.write("c.toml", fs::read(data("format-1/c.toml")).unwrap());
    for out in [".", "intact"] {
        let rows = fs::read(data("format-1/trials.csv")).unwrap();
        sandbox.write(&format!("{out}/{TRIALS}"), rows);
    }
    sandbox.write(&format!("intact/{MANIFEST}"), fs::read(data("format-1/run.json")).unwrap());
    sandbox.run("c.toml --recover");
    sandbox.run("c.toml --out intact");
    assert_eq!(sandbox.rows("."), sandbox.rows("intact"));
}
