//! Folders that a release wrote. The data named here never change.

use crate::sandbox::{Row, Sandbox, data, number, with_folder};

/// Copies a stored folder to `to`, and its config to `c.toml`.
fn restore(sandbox: &Sandbox, stored: &str, to: &str) {
    let copy =
        |from: &str, to: &str| sandbox.write(to, std::fs::read(data(stored).join(from)).unwrap());
    ["run.json", "trials.csv"].iter().for_each(|file| copy(file, &format!("{to}/{file}")));
    copy("c.toml", "c.toml");
    for algebra in std::fs::read_dir(data(stored).join("algebras")).into_iter().flatten() {
        let file = format!("algebras/{}", algebra.unwrap().file_name().display());
        copy(&file, &format!("{to}/{file}"));
    }
}

fn format_1() -> Sandbox {
    let sandbox = Sandbox::new();
    restore(&sandbox, "format-1", "results/c");
    sandbox
}

fn with_inputs(stored: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    restore(&sandbox, stored, "results/c");
    for file in
        ["su3-gf4.json", "zassenhaus-gf9.json", "der-so3-gf2.json", "no-semisimple-3-gf3.json"]
    {
        sandbox.write(file, std::fs::read(data("inputs").join(file)).unwrap());
    }
    sandbox
}

fn is_old_walk(row: &Row) -> bool {
    row["algorithm"] == "walk" && row["algorithm_version"] == "1"
}

fn is_of_file(row: &Row) -> bool {
    row["root_datum"].ends_with(".json")
}

fn is_faulty_paper(row: &Row) -> bool {
    let corrected = if is_of_file(row) { 3.0 } else { 2.0 };
    row["algorithm"] == "paper" && row["p"] == "2" && number(row, "algorithm_version") < corrected
}

/// A row of an older version than today's.
fn is_superseded(row: &Row) -> bool {
    let on_root_data = match (&*row["algorithm"], &*row["p"]) {
        ("walk", _) => 5.0,
        ("paper", "2") => 2.0,
        _ => 1.0,
    };
    let on_files = f64::min(on_root_data + 2.0, 5.0);
    let is_old_recognition =
        row.get("recognition_version").is_some_and(|own| own == "1" || own == "2");
    is_old_recognition
        || number(row, "algorithm_version") < if is_of_file(row) { on_files } else { on_root_data }
}

/// Runs the config beside its stored rows, which must stay. All but the `older` must be those of
/// a fresh run.
#[track_caller]
fn assert_grows_beside(sandbox: &Sandbox, older: impl Fn(&Row) -> bool) {
    let stored = sandbox.table("results/c/trials.csv");
    sandbox.run("c.toml");
    assert_starts_with(&sandbox.table("results/c/trials.csv"), &stored);
    let mut rows = sandbox.rows(".");
    rows.retain(|row| !older(row));
    sandbox.run("c.toml --out unbroken");
    assert!(rows == sandbox.rows("unbroken"));
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
}

#[track_caller]
fn assert_starts_with(found: &[Row], stored: &[Row]) {
    assert!(found.len() >= stored.len());
    for (stored, found) in stored.iter().zip(found) {
        stored.iter().for_each(|(column, value)| assert_eq!(&found[column], value, "{column}"));
    }
}

#[test]
fn a_folder_of_format_1_reports_and_merges_to_the_same_summary() {
    let sandbox = format_1();
    sandbox.write("expected.csv", std::fs::read(data("format-1/summary.csv")).unwrap());
    let (expected, stored) = (sandbox.table("expected.csv"), sandbox.read("results/c/trials.csv"));
    for (command, out) in [("report results/c", "."), ("merge results/c --out m", "m")] {
        let err = sandbox.run(command).err;
        assert!(err.contains("walk version 1") && !err.contains("incomplete"), "{err}");
        let found = sandbox.table(&format!("{out}/results/c/summary.csv"));
        assert_eq!(found.len(), expected.len());
        assert_starts_with(&found, &expected);
    }
    assert_eq!(sandbox.read("results/c/trials.csv"), stored);
    sandbox.edit("results/c/run.json", "\"format_version\": 1", "\"format_version\": 99");
    sandbox.refuses("report results/c", "upgrade toral");
}

/// If `paper` differs here, a change has altered rows that must stay as they are.
#[test]
fn a_folder_of_format_1_resumes_and_grows_beside_its_older_walk() {
    let sandbox = format_1();
    let is_old = |row: &Row| is_old_walk(row) || is_faulty_paper(row);
    let stored = sandbox.table("results/c/trials.csv");
    let keys = |sandbox: &Sandbox| -> Vec<String> {
        let manifest: serde_json::Value =
            serde_json::from_str(&sandbox.read("results/c/run.json")).unwrap();
        manifest.as_object().unwrap().keys().cloned().collect()
    };
    let stored_keys = keys(&sandbox);
    assert!(sandbox.run("c.toml").err.contains("running the missing at most 28 trials"));
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    sandbox.edit("c.toml", "trials = 2", "trials = 3");
    sandbox.run("c.toml");
    assert_starts_with(&sandbox.table("results/c/trials.csv"), &stored);
    assert!(stored_keys.iter().all(|key| keys(&sandbox).contains(key)));

    let (old, others): (Vec<Row>, Vec<Row>) = sandbox.rows(".").into_iter().partition(is_old);
    sandbox.run("c.toml --out unbroken");
    assert!(old.len() == 28 && others == sandbox.rows("unbroken"));
    for cell in
        sandbox.table("results/c/summary.csv").iter().filter(|cell| cell["experiment"] == "kinds")
    {
        assert_eq!(cell["trials"], if is_old(cell) { "2" } else { "3" });
    }
    for file in ["tables.md", "report.html"] {
        assert!(sandbox.read(&format!("results/c/{file}")).contains("walk version 1"));
    }
}

/// If this fails, raise the version of the algorithm that changed.
#[test]
fn todays_versions_give_the_rows_that_were_stored_for_them() {
    for stored in ["versions-3", "tasks-2", "format-2", "versions-4", "versions-5"] {
        assert_grows_beside(&with_inputs(stored), is_superseded);
    }
    for stored in ["versions-6", "versions-7"] {
        let sandbox = with_inputs(stored);
        assert!(sandbox.run("c.toml").err.contains("nothing to run"));
        sandbox.assert_unbroken();
    }
}

#[test]
fn rows_of_walk_version_2_stay_beside_todays() {
    assert_grows_beside(&with_inputs("versions-2"), is_superseded);
}

#[test]
fn a_folder_of_format_2_reports_its_stored_summary_and_what_was_wrong_with_paper() {
    let sandbox = with_inputs("format-2");
    sandbox.write("expected.csv", std::fs::read(data("format-2/summary.csv")).unwrap());
    let expected = sandbox.table("expected.csv");
    for (command, out) in [("report results/c", "."), ("merge results/c --out m", "m")] {
        let err = sandbox.run(command).err;
        assert!(err.contains("Version 1 of paper was wrong on root data in characteristic 2"));
        assert!(err.contains("Version 2 of paper was wrong on algebra files"), "{err}");
        let found = sandbox.table(&format!("{out}/results/c/summary.csv"));
        assert_eq!(found.len(), expected.len());
        assert_starts_with(&found, &expected);
    }
}

#[test]
fn the_faulty_paper_is_not_pooled_with_rows_that_only_share_its_number() {
    let sandbox = with_inputs("format-2");
    sandbox.run("c.toml");
    let table = sandbox.printed_table("table results/c --by task --where algorithm=paper");
    let groups = table.iter().filter(|row| row["task"] == "torus");
    let keys = ["algorithm_version", "p", "experiment"];
    let found: Vec<String> = groups.map(|row| keys.map(|key| &*row[key]).join(" ")).collect();
    assert_eq!(
        found,
        ["1 2 data", "1 3 data", "2 2 data", "2 2 files", "2 3 files", "3 3 files", "4 2 files"]
    );
    sandbox.run("plot results/c --x rank --y failure --where experiment=data -o f.svg");
    assert!(sandbox.table("f.csv").iter().all(|point| point.contains_key("p")));
}

#[test]
fn answer_files_of_format_2_are_still_accepted() {
    let sandbox = with_folder("format-2/answers");
    for ending in ["json", "g", "m"] {
        sandbox.run(&format!("verify algebra.{ending} torus.{ending}"));
        sandbox.run(&format!("verify algebra.{ending} basis.{ending}"));
        sandbox.run(&format!("verify other.json algebra.{ending} map.{ending}"));
    }
}

#[test]
fn rows_of_the_faulty_paper_replay_exactly_and_say_what_was_wrong() {
    let mut failed = 0;
    for stored in ["format-1", "format-2"] {
        let sandbox = with_inputs(stored);
        sandbox.run("c.toml");
        let rows = sandbox.table("results/c/trials.csv");
        let faulty: Vec<usize> = (0..rows.len()).filter(|&i| is_faulty_paper(&rows[i])).collect();
        for index in faulty {
            failed += usize::from(!rows[index]["failed_attempts"].is_empty());
            let err = sandbox.run(&format!("replay results/c --row {}", index + 1)).err;
            assert!(err.contains("descended by h' itself") && !err.contains("differs"), "{err}");
        }
    }
    assert!(failed >= 3);
}

#[test]
fn rows_of_an_older_recognition_are_cells_of_their_own() {
    let is_old = |row: &Row| row["recognition_version"] == "1";
    let sandbox = with_inputs("tasks-1");
    restore(&sandbox, "tasks-1", "old");
    restore(&sandbox, "tasks-1", "merged/results/c");
    assert!(sandbox.run("report results/c").err.contains("with recognition version 1"));
    assert_eq!(sandbox.table("results/c/summary.csv").len(), 26);
    assert_grows_beside(&sandbox, is_old);
    assert!(sandbox.read("results/c/tables.md").contains("recognition version 1"));
    let rows = sandbox.rows(".");
    assert_eq!(
        rows.iter().filter(|row| is_old(row)).count(),
        sandbox.table("old/trials.csv").len()
    );
    let table = sandbox.printed_table("table results/c --by task --where p=5");
    assert!(table.iter().any(is_old) && !table.iter().all(is_old));

    sandbox.run("merge unbroken/results/c --out merged");
    sandbox.run("merge old --out unbroken");
    assert!(sandbox.rows("merged") == rows && sandbox.rows("unbroken") == rows);
    sandbox.write("merged/results/c/run.json", "");
    assert!(sandbox.run("c.toml --out merged --recover").err.contains("nothing to run"));
    sandbox.edit("results/c/trials.csv", ",recognition_version", ",");
    sandbox.refuses("report results/c", "no column `recognition_version`");
}

#[test]
fn folders_of_two_versions_merge_in_either_direction() {
    let sandbox = format_1();
    restore(&sandbox, "format-1", "old");
    sandbox.run("c.toml --out new");
    sandbox.run("merge new/results/c --out .");
    sandbox.run("merge old --out new");
    assert_eq!(sandbox.rows(".").len(), sandbox.table("old/trials.csv").len() + 28);
    assert!(sandbox.rows(".") == sandbox.rows("new"));
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
}

#[test]
fn replay_of_an_older_walk_says_so_and_traces_todays_on_the_same_algebra() {
    let sandbox = format_1();
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    let old = rows.iter().position(is_old_walk).unwrap();
    let new = rows.iter().rposition(|row| row["seed"] == rows[old]["seed"]).unwrap();
    let [old, new] =
        [old, new].map(|row| sandbox.run(&format!("replay results/c --row {}", row + 1)));
    assert!(old.err.contains("another version of walk, version 1") && new.err.is_empty());
    let steps = |out: &str| out.lines().filter(|line| line.starts_with(' ')).collect::<String>();
    assert!(!steps(&old.out).is_empty() && steps(&old.out) == steps(&new.out));
}

#[test]
fn rows_of_a_later_version_are_reported_but_not_added_to_and_a_lost_column_is_not_guessed() {
    let sandbox = Sandbox::with("root_data = 'A1ad'; fields = 3; trials = 1");
    sandbox.run("c.toml");
    let path = "results/c/run.json";
    let mut manifest: serde_json::Value = serde_json::from_str(&sandbox.read(path)).unwrap();
    manifest["algorithm_versions"]["root_data"]["paper"] = serde_json::json!([9]);
    sandbox.write(path, manifest.to_string());
    sandbox.edit("results/c/trials.csv", "random,1", "random,9");
    assert!(sandbox.run("report results/c").err.contains("paper version 9"));
    sandbox.refuses("c.toml", "version 9 of paper, and this toral has version 1; upgrade toral");
    sandbox.edit("results/c/trials.csv", ",algorithm_version", ",");
    sandbox.refuses("report results/c", "no column `algorithm_version`");
}
