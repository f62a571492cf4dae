use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use super::progress::Start;
use super::queue::{Next, Queue};
use super::*;
use crate::harness::config::{Cell, Config, Shard};
use crate::harness::report::warnings;
use crate::harness::store::{
    Count, Manifest, Outcome, Results, RowReader, RowWriter, Tally, Trial, header,
};

fn config(settings: &str) -> Config {
    Config::parse(
        format!("[[experiment]]\nname = 'x'\n{settings}").as_bytes(),
        Path::new("test.toml"),
        &[],
    )
    .unwrap()
}

fn cells(settings: &str) -> Vec<Cell> {
    Manifest::new(config(settings), None, 1).cells().unwrap()
}

#[test]
fn a_panic_becomes_a_row_and_the_run_goes_on() {
    let out = tempfile::tempdir().unwrap();
    let options = Options { out: out.path().into(), ..Options::default() };
    let config = config("root_data = 'A2sc'\nfields = 3\nalgorithms = 'panics'\ntrials = 30");
    let run = Run::open(config, &options, &drop)
        .unwrap()
        .execute(&drop, |_| ControlFlow::Continue(()))
        .unwrap();
    let stored = Results::read(&run.folders.results).unwrap();
    let tally = &stored.tallies[0];
    assert!(tally.panics > 3 && tally.successes > 3 && tally.panics + tally.successes == 30);
    assert!(warnings(&stored)[0].contains("PANICKED"));
    assert!(tally.counters.get("luck").accepted >= tally.successes);
    let row = tally.failed_rows[0];
    assert_eq!(row.seed, stored.cells[0].seed(row.trial));
    assert_eq!(
        Bench::new(&stored.cells[0])
            .unwrap()
            .run(&stored.cells[0], row.trial, row.seed, &mut |_| {})
            .outcome,
        Outcome::Panic
    );
}

#[test]
fn shards_partition_the_trials_and_balance_their_cost() {
    for (trials, per_basis, count) in [(5, 1, 4), (7, 3, 2), (1, 1, 3), (250, 1000, 5), (24, 2, 12)]
    {
        let settings = format!(
            "root_data = 'all'\nmax_rank = 6\nfields = [2, 9]\ntrials = {trials}\ntrials_per_basis = {per_basis}"
        );
        let cells = cells(&settings);
        let (mut taken, mut costs) = (vec![Vec::new(); cells.len()], Vec::new());
        for index in 1..=count {
            let shares = Shard { index, count }.shares(&cells);
            for (share, taken) in shares.iter().zip(&mut taken) {
                let own: Vec<u64> = share.trials_after(0).collect();
                assert_eq!(own.len() as u64, share.count());
                taken.extend(own);
            }
            costs.push(
                shares
                    .iter()
                    .zip(&cells)
                    .map(|(share, cell)| share.count() as f64 * cell.estimated_seconds())
                    .sum::<f64>(),
            );
        }
        taken.iter_mut().for_each(|trials| trials.sort_unstable());
        assert!(taken.iter().all(|taken| taken.iter().copied().eq(1..=trials)));
        assert!(costs.iter().all(|cost| (cost / costs[0] - 1.0).abs() < 0.02), "{costs:?}");
    }
}

fn empty(settings: &str) -> Results {
    Results::empty(Manifest::new(config(settings), None, 1)).unwrap()
}

#[test]
fn cheap_cells_start_first_and_only_as_many_large_trials_as_fit() {
    let results = empty("root_data = ['E8', 'A1ad']\nfields = '3^40'\ntrials = 2");
    let mut queue = Queue::new(&results, &results.missing(), 3, 600 << 20);
    let mut next = |worker| match queue.next(worker, &results, f64::INFINITY) {
        Next::Run(turns) => results.cells[turns[0].stints[0].cell].algebra.clone(),
        Next::Wait => "wait".into(),
        Next::Done => "done".into(),
    };
    assert_eq!([0, 1, 0, 2, 1, 1].map(&mut next), ["A1ad", "E8", "A1ad", "wait", "E8", "done"]);
}

/// The cell of each trial as one worker is given them, where a trial of the n-th takes n^2 times 50 µs.
fn served(settings: &str) -> Vec<usize> {
    let mut results = empty(settings);
    let mut queue = Queue::new(&results, &results.missing(), 1, u64::MAX);
    let mut order = Vec::new();
    while let Next::Run(turns) = queue.next(0, &results, f64::INFINITY) {
        for stint in turns.iter().flat_map(|turn| &turn.stints) {
            let nanoseconds = [0, 50_000 * (stint.cell as u64 + 1).pow(2), 0];
            for &number in &stint.trials {
                results.add(stint.cell, &Trial { number, nanoseconds, ..Trial::default() });
                order.push(stint.cell);
            }
        }
    }
    assert!(results.is_complete() && results.rows == results.trials());
    order
}

#[test]
fn cells_of_any_speed_and_size_are_served_from_start_to_end() {
    let first = "root_data = 'A3'\nfields = 2\nalgorithms = ['paper', 'walk']\ntrials = 1000";
    let second = "[[experiment]]\nname = 'y'\nroot_data = 'G2'\nfields = 2\ntrials = 4000";
    for paired in [false, true] {
        let order = served(&format!("{first}\npaired = {paired}\n{second}"));
        assert!((0..7).all(|cell| order[..7].contains(&cell)));
        for tenth in order.chunks(1000) {
            let counts = (0..7).map(|cell| tenth.iter().filter(|&&other| other == cell).count());
            let expected = [100, 100, 100, 100, 100, 100, 400];
            assert!(counts.zip(expected).all(|(count, expected)| count.abs_diff(expected) <= 35));
        }
    }
}

#[test]
fn a_trial_that_the_budget_cannot_afford_waits_for_those_that_it_can() {
    let results = empty("root_data = ['E8', 'A1ad']\nfields = '3^40'\ntrials = 3");
    let mut queue = Queue::new(&results, &results.missing(), 1, u64::MAX);
    let cells = [(); 4].map(|()| match queue.next(0, &results, 0.1) {
        Next::Run(turns) => turns[0].stints[0].cell,
        _ => usize::MAX,
    });
    assert_eq!(cells, [1, 1, 1, 0]);
}

#[test]
fn percentiles_are_within_one_percent_at_any_count() {
    let cell = cells("root_data = 'A1ad'\nfields = 2\ntrials = 1").remove(0);
    for count in [100, 10_000] {
        let mut tally = Tally::default();
        for number in 1..=count {
            tally.add(
                &cell,
                &Trial {
                    number,
                    nanoseconds: [0, number * 1_000_000_000 / count, 0],
                    ..Trial::default()
                },
                number,
            );
        }
        let [median, _, tail] = tally.solve_quantiles();
        assert!((0.5..0.505).contains(&median) && (0.99..1.0).contains(&tail), "{median} {tail}");
        assert!((tally.solve_mean() - 0.5).abs() < 0.006);
    }
}

/// What the reader makes of each start of a file with one row.
fn readings(text: &[u8], cells: &[Cell]) -> Vec<Option<(usize, Trial)>> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let reading = |length: usize| {
        std::fs::write(&file, &text[..length]).unwrap();
        let mut reader = RowReader::open(file.path(), cells).unwrap();
        reader.next_row().unwrap().map(|cell| (cell, reader.trial.clone()))
    };
    let header = text.iter().position(|&byte| byte == b'\n').unwrap();
    let first = if text.starts_with(b"experiment,root_datum") { 1 } else { header + 1 };
    (first..=text.len()).map(reading).collect()
}

#[test]
fn a_row_reads_back_whole_and_no_torn_part_of_it_does_whichever_column_is_last() {
    let mut cells = cells("root_data = 'D4ad'\nfields = 2\ntrials = 20\nmax_tries = [1, 12]");
    cells.push(Cell::clone(&cells[1]));
    cells[2].version = 23;
    let mut bench = Bench::new(&cells[0]).unwrap();
    let mut trial = (1..20)
        .map(|number| bench.run(&cells[0], number, cells[0].seed(number), &mut |_| {}))
        .max_by_key(|trial| trial.attempts)
        .unwrap();
    assert!(trial.attempts > 2 && trial.failed_attempts.len() as u64 == trial.attempts - 1);
    trial.counters.add("luck", Count { reached: 120, accepted: 11 });
    trial.nanoseconds = [0, 12_000_000_345, 1];
    let mut writer = RowWriter::new(Default::default(), &cells);
    writer.write(2, &trial).unwrap();
    let row = writer.take_text().unwrap();
    let lines = [header(), str::from_utf8(&row).unwrap()];
    assert!(lines[1].contains(",0.000000000,12.000000345,0.000000001,"));
    for turn in 0..header().split(',').count() {
        let turned = |line: &str| {
            let mut fields: Vec<&str> = line.trim_end().split(',').collect();
            fields.rotate_right(turn);
            fields.join(",") + "\n"
        };
        let mut found = readings(lines.map(turned).concat().as_bytes(), &cells);
        let (whole, unended) = (found.pop().unwrap(), found.pop().unwrap());
        assert_eq!(whole, Some((2, trial.clone())));
        assert!(unended == whole || (turn > 0 && unended.is_none()), "{turn}");
        // A row may lack this time, so one that is cut off just before it counts.
        let untimed = Some((2, Trial { cartan_ns: None, ..trial.clone() }));
        assert!(found.iter().all(|part| part.is_none() || *part == untimed), "{turn}");
    }
}

#[test]
fn the_work_left_allows_for_the_stop_at_a_number_of_failures() {
    let settings =
        "root_data = 'A3ad'\nfields = [2, 4]\ntrials = 100000000\nstop_after_failures = 10";
    let mut results = empty(settings);
    let start = Start::of(&results);
    let progress = |results: &Results| start.progress(results, Duration::from_secs(4), 100.0);
    assert_eq!(progress(&results).left, 200_000_000);
    for number in 1..=40 {
        let outcome = if number % 10 == 0 { Outcome::Panic } else { Outcome::Success };
        results.add(0, &Trial { number, outcome, ..Trial::default() });
    }
    let progress = progress(&results);
    assert_eq!((progress.done, progress.left, progress.may_be_more), (40, 60 + 100, true));
}

#[test]
fn the_time_left_allows_for_a_precision_and_for_the_budget() {
    let mut results = empty("root_data = 'A3ad'\nfields = 2\ntrials = 100000000\nprecision = 0.1");
    let start = Start::of(&results);
    for number in 1..=400 {
        let outcome = if number % 10 == 0 { Outcome::Panic } else { Outcome::Success };
        results.add(0, &Trial { number, outcome, nanoseconds: [0, 1000, 0], ..Trial::default() });
    }
    let seconds_left =
        |budget| start.progress(&results, Duration::from_secs(4), budget).seconds_left.unwrap();
    // About 380 failures are needed, and 40 took four seconds.
    assert!((32.0..38.0).contains(&seconds_left(f64::INFINITY)));
    assert_eq!(seconds_left(5.0), 5.0);
}
