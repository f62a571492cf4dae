//! `toral CONFIG`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use super::output::{note, print, warn};
use super::progress::Meter;
use super::{Status, report, signals};
use crate::base::error::Result;
use crate::base::system::memory;
use crate::harness::config::{Config, Experiment, Shard, parse_budget};
use crate::harness::report::{counted, duration, grouped, write_summary};
use crate::harness::run::{Forecast, Options, Run, forecast, start_programs};

/// Run the missing trials of a config, and write the summary, tables, figures and report
#[derive(clap::Args)]
#[command(after_help = "Examples:
  toral run char2.toml --threads 4
  toral run failure.toml --dry-run
  toral run failure.toml --shard 3/8 --out shards/3")]
pub struct Args {
    /// A TOML config to run
    config: PathBuf,
    /// Write DIR/results/NAME and DIR/plots/NAME
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// Trials at one time [default: the cores available, or those that Slurm grants]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// Memory to stay within, in MiB [default: what is free, within Slurm's grant and ulimit]
    #[arg(long, value_name = "MIB")]
    memory: Option<u32>,
    /// Print the cells, trials, peak memory and a time from a few sample trials, and store nothing
    #[arg(long)]
    dry_run: bool,
    /// Move stored results aside to NAME.old-N and start again
    #[arg(long)]
    fresh: bool,
    /// Rebuild a lost or damaged run.json from this config, keep the stored rows, and go on
    #[arg(long, conflicts_with_all = ["fresh", "dry_run"])]
    recover: bool,
    /// Run share I of N, counting from 1. Give each shard its own --out
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Stop after this much elapsed time, such as 90s, 10m or 2h, and report. The same command goes on
    #[arg(long, value_name = "TIME", value_parser = parse_budget)]
    budget: Option<Duration>,
    /// Let the config's [[algorithm]] commands run. Without it they are only listed
    #[arg(long)]
    allow_programs: bool,
}

pub fn run(args: Args) -> Result<Status> {
    signals::listen()?;
    let mut config = Config::read(&args.config, &[])?;
    config.warnings.iter().cloned().for_each(warn);
    let options = Options {
        out: args.out,
        threads: args.threads.map(usize::from),
        memory: args.memory.map(|mib| u64::from(mib) << 20),
        shard: args.shard,
        fresh: args.fresh,
        recover: args.recover,
        budget: args.budget,
        allow_programs: args.allow_programs,
    };
    if args.dry_run {
        return print(describe(&Run::plan(config, &options)?, args.budget)).map(|()| Status::Done);
    }
    signals::unwinding(|| start_programs(&mut config, &options, &note))??;
    let run = Run::open(config, &options, &note)?;
    note(announcement(&run));
    let mut meter = Meter::new();
    let watch = |progress| {
        meter.show(progress);
        if signals::is_pending() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    // While trials run, a signal lets the summary be written.
    let (run, is_interrupted) = signals::deferring(|| run.execute(&note, watch))?;
    let mut run = run?;
    drop(meter);
    if is_interrupted {
        // The size of the file was just checked. Comparing every byte would delay the stop.
        let summary = write_summary(&run.results, &run.folders)?;
        note(format!(
            "Interrupted with {} trials stored, which {} sums up. Run the same command to go on.",
            grouped(run.results.trials()),
            summary.display()
        ));
        return Ok(Status::Interrupted);
    }
    if run.results.manifest.budget_spent {
        note("The budget is spent. Run the same command to go on.".into());
    }
    run.finish(&note, |results, folders| {
        report::write_and_print(results, folders, &folders.results)
    })
}

fn may_stop_early(run: &Run) -> bool {
    let experiments = &run.results.manifest.config.experiments;
    experiments.iter().any(Experiment::may_stop)
}

fn announcement(run: &Run) -> String {
    let (manifest, missing) = (&run.results.manifest, run.results.missing().iter().sum::<u64>());
    let at_most = if may_stop_early(run) { "at most " } else { "" };
    let running = format!(
        "{at_most}{} (threads: {}, kernels: {})",
        counted(missing, "trial"),
        manifest.threads,
        manifest.machine.kernels
    );
    match (run.results.trials(), missing) {
        (0, _) => format!("Running {running}."),
        (stored, 0) => {
            format!("All {} trials are already stored; nothing to run.", grouped(stored))
        }
        (stored, _) => format!(
            "Resuming: {} trials are already stored; running the missing {running}.",
            grouped(stored)
        ),
    }
}

fn describe(run: &Run, budget: Option<Duration>) -> String {
    let Forecast { trials, seconds } = forecast(&run.results);
    let budget = budget.map(|budget| budget.as_secs_f64()).filter(|&budget| budget < seconds);
    let manifest = &run.results.manifest;
    let experiments = manifest.config.experiments.iter().map(|experiment| {
        format!(
            "experiment {}: {} of {}{}\n",
            experiment.name,
            counted(experiment.cell_count() as u64, "cell"),
            if experiment.may_stop() { "at most " } else { "" },
            counted(experiment.trials, "trial")
        )
    });
    format!(
        "{}cells: {}\ntrials: {} to run, {} stored{}\npeak memory: about {}\ntime: roughly {} (threads: {}){}{}\nresults: {}",
        experiments.collect::<String>(),
        run.results.cells.iter().filter(|cell| cell.wanted_trials() > 0).count(),
        trials,
        run.results.trials(),
        match may_stop_early(run) {
            true => format!(
                " (as a pilot expects the rules to stop the cells; at most {})",
                run.results.missing().iter().sum::<u64>()
            ),
            false => String::new(),
        },
        memory::describe(run.peak_memory()),
        duration(seconds),
        manifest.threads,
        budget
            .map(|budget| format!(", of which the budget allows {}", duration(budget)))
            .unwrap_or_default(),
        match manifest.config.programs.is_empty() {
            true => "",
            false => "; outside programs were not run, and may take far longer",
        },
        run.folders.results.display()
    )
}
