//! Files in which a crash of the machine left NUL bytes.

use std::fs;
use std::ops::Range;

use crate::sandbox::{Sandbox, data, experiment};

const TRIALS: &str = "results/c/trials.csv";

fn zeroed(text: &str, gaps: &[Range<usize>]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for gap in gaps {
        bytes.resize(bytes.len().max(gap.end), 0);
        bytes[gap.clone()].fill(0);
    }
    bytes
}

/// Where each line starts, and then the end of the text.
fn starts(text: &str) -> Vec<usize> {
    [0].into_iter().chain(text.match_indices('\n').map(|(place, _)| place + 1)).collect()
}

#[test]
fn every_whole_row_is_kept_and_the_rest_run_again() {
    let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 2; trials = 12");
    sandbox.run("c.toml");
    let (whole, rows) = (sandbox.read(TRIALS), sandbox.rows("."));
    let line = starts(&whole);
    let end = whole.len();
    let damages = [
        (vec![(end, end + 70_000)], 0..0),
        (vec![(end - 1, end + 9)], 0..0),
        (vec![(end - 2, end)], 12..13),
        (vec![(line[3], line[6])], 3..6),
        (vec![(line[3] - 1, line[6] - 1)], 3..6),
        (vec![(line[3] + 20, line[6] + 1)], 3..7),
        (vec![(line[3] + 20, line[3] + 21), (line[4] + 9, line[5] - 30)], 3..5),
        (vec![(0, line[2] + 5)], 1..3),
        (vec![(40, line[2])], 1..2),
        (vec![(0, end)], 1..13),
    ];
    for (gaps, lost) in damages {
        let gaps: Vec<_> = gaps.into_iter().map(|(from, to)| from..to).collect();
        sandbox.write(TRIALS, zeroed(&whole, &gaps));
        let ran = sandbox.run("c.toml");
        assert!(ran.err.contains("NUL bytes"), "{}", ran.err);
        assert_eq!(sandbox.rows("."), rows, "{gaps:?}");
        // A row that was run again has other times.
        let mended = sandbox.read(TRIALS);
        for (number, row) in whole.lines().enumerate() {
            assert_eq!(mended.contains(row), !lost.contains(&number), "{gaps:?}: line {number}");
        }
    }
    assert!(sandbox.read(&format!("{TRIALS}.old-1")).ends_with('\0'));
}

#[test]
fn a_damaged_file_is_reported_and_merged_without_being_changed() {
    let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 2; trials = 12");
    sandbox.run("c.toml");
    let whole = sandbox.read(TRIALS);
    let line = starts(&whole);
    let damaged = zeroed(&whole, &[line[2] + 7..line[4], line[9]..line[10]]);
    sandbox.write(TRIALS, &damaged);
    for command in ["report results/c", "table results/c --by p", "merge results/c --out m"] {
        let err = sandbox.run(command).err;
        assert!(err.contains("NUL bytes") && err.contains("up to 3 trials are missing"), "{err}");
    }
    assert_eq!(sandbox.rows("m").len(), 9);
    assert_eq!(fs::read(sandbox.path(TRIALS)).unwrap(), damaged);
}

#[test]
fn the_end_of_a_row_is_not_taken_for_a_row_of_another_experiment() {
    let sandbox = Sandbox::new();
    let short = experiment("root_data = 'A2sc'; fields = 2; trials = 2");
    sandbox.write("c.toml", short.replace("'e'", "'large'") + &short);
    sandbox.run("c.toml");
    let (whole, rows) = (sandbox.read(TRIALS), sandbox.rows("."));
    let kept: String = whole.split_inclusive('\n').filter(|row| !row.starts_with("e,")).collect();
    sandbox.write(TRIALS, kept.replace("larg", "\0\0\0\0"));
    sandbox.run("c.toml");
    assert_eq!(sandbox.rows("."), rows);
}

#[test]
fn a_cell_that_has_stopped_gets_its_lost_rows_back() {
    let settings = "root_data = 'D4ad'; fields = 4; trials = 999; max_attempts = 1";
    let sandbox = Sandbox::with(&format!("{settings}; stop_after_failures = 8"));
    sandbox.run("c.toml");
    let (whole, rows) = (sandbox.read(TRIALS), sandbox.rows("."));
    let line = starts(&whole);
    let success = whole.lines().position(|row| row.contains(",success,")).unwrap();
    assert!(rows.len() < 999);
    for gap in [line[success]..line[success + 1], line[1]..line[rows.len() - 1]] {
        sandbox.write(TRIALS, zeroed(&whole, &[gap]));
        assert!(sandbox.run("report results/c").err.contains("The run is incomplete"));
        sandbox.run("c.toml");
        assert_eq!(sandbox.rows("."), rows);
    }
}

#[test]
fn released_rows_survive_the_loss_of_their_header() {
    let sandbox = Sandbox::new();
    let whole = fs::read_to_string(data("format-1/trials.csv")).unwrap();
    let header = 0..starts(&whole)[1];
    sandbox.write("c.toml", fs::read(data("format-1/c.toml")).unwrap());
    for (out, gaps) in [(".", vec![header]), ("intact", Vec::new())] {
        sandbox.write(&format!("{out}/{TRIALS}"), zeroed(&whole, &gaps));
        let manifest = fs::read(data("format-1/run.json")).unwrap();
        sandbox.write(&format!("{out}/results/c/run.json"), manifest);
        sandbox.run(&format!("c.toml --out {out}"));
    }
    assert_eq!(sandbox.rows("."), sandbox.rows("intact"));
}

#[test]
fn a_file_of_another_kind_is_never_written_over() {
    let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 2; trials = 3");
    sandbox.run("c.toml");
    let rows = sandbox.read(TRIALS);
    sandbox.write(TRIALS, b"PK\x03\x04\x14\0\0\0a workbook\0");
    sandbox.refuses("c.toml", "the header has no column");
    let utf32: Vec<u8> = rows.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect();
    sandbox.write(TRIALS, &utf32);
    sandbox.run("c.toml");
    assert_eq!(fs::read(sandbox.path(&format!("{TRIALS}.old-1"))).unwrap(), utf32);
}

#[test]
fn a_manifest_of_nul_bytes_is_recovered() {
    let sandbox = Sandbox::with("root_data = 'A2sc'; fields = 2; trials = 3");
    sandbox.run("c.toml");
    sandbox.write("results/c/run.json", [0; 900]);
    sandbox.refuses("c.toml", "toral CONFIG --recover");
    assert!(sandbox.run("c.toml --recover").err.contains("All 3 trials are already stored"));
}
