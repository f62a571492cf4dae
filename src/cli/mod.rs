//! The command line: a file for each command.

mod algebra;
mod answer;
mod claims;
mod compare;
mod exact;
mod identify;
mod init;
mod input;
mod isomorphism;
mod merge;
mod output;
mod paper;
mod plot;
mod progress;
mod recognise;
mod replay;
mod report;
mod run;
mod signals;
mod solve;
mod spinner;
mod table;
mod verify;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::base::error::{Result, bail, excerpt, nearest};
use crate::base::system::allowance;
use crate::base::threads::spreading;
use crate::harness::store::warn_if_unsynced;
use crate::math::linalg::Isa;
use output::{note, print};

const EXAMPLES: &str = "\
Examples:
  toral init                               write quick.toml, a commented config
  toral quick.toml                         run it; results/quick/report.html shows the outcome
  toral table results/quick --by field     ask the rows your own question; so do plot and compare
  toral algebra E8 --field 2^6 -o e8.json  write E8 on a random basis
  toral recognise e8.json -o basis.json    name it, and find a Chevalley basis
  toral identify e8.json                   say what any algebra is
  toral solve e8.json -o torus.json        find a split maximal toral subalgebra
  toral verify e8.json torus.json          check either answer

Exit status: 0 done, 1 nothing found or not verified, 2 bad input or an I/O error, 130 interrupted.
TORAL_KERNEL=portable, avx2, avx512 or neon chooses the kernels. Results do not depend on it.";

/// Names, Chevalley bases and split maximal toral subalgebras of Lie algebras over finite fields: a solver and an experiment harness
#[derive(Parser)]
#[command(name = "toral", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: Option<run::Args>,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Report(report::Args),
    Table(table::Args),
    Plot(plot::Args),
    Compare(compare::Args),
    Merge(merge::Args),
    Replay(replay::Args),
    Exact(exact::Args),
    Algebra(algebra::Args),
    Solve(solve::Args),
    #[command(visible_alias = "recognize")]
    Recognise(recognise::Args),
    Identify(identify::Args),
    Isomorphism(isomorphism::Args),
    Verify(verify::Args),
    /// Recompute the paper's checkable statements, and print them beside its values
    Paper,
    Init(init::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(toral completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// How a command ended, other than by an error.
#[derive(Clone, Copy)]
enum Status {
    Done = 0,
    Negative = 1,
    Interrupted = 130,
}

/// The `toral` binary. This is not part of the library's interface.
pub fn run_cli() -> ExitCode {
    let ready = signals::survive_size_limit().and_then(|()| Isa::requested());
    let guarded = |cli: Cli| allowance::guard("the command", 0, || dispatch(cli))?;
    let outcome = ready.and_then(|_| parse()).and_then(guarded);
    warn_if_unsynced(&note);
    match outcome {
        Ok(status) => ExitCode::from(status as u8),
        Err(error) => {
            note(format!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

/// A first word that is no file and is close to a command is a mistyped command, not a config.
fn parse() -> Result<Cli> {
    const LEAST_SIMILARITY: f64 = 0.8;
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let word = first.to_string_lossy();
    let is_word = word.bytes().all(|byte| byte.is_ascii_alphabetic());
    if is_word && !Path::new(&first).exists() {
        let cli = Cli::command();
        let aliases = cli.get_subcommands().flat_map(clap::Command::get_all_aliases);
        let commands =
            cli.get_subcommands().map(clap::Command::get_name).chain(aliases).chain(["help"]);
        let lower = word.to_lowercase();
        let command = nearest(&lower, commands).unwrap_or_default();
        if command != word && strsim::jaro_winkler(command, &lower) >= LEAST_SIMILARITY {
            bail!(
                "`{}` is neither a command nor a file; did you mean `toral {command}`?",
                excerpt(&word)
            );
        }
    }
    Ok(Cli::parse())
}

fn dispatch(cli: Cli) -> Result<Status> {
    match cli.command.or(cli.run.map(Command::Run)) {
        Some(Command::Run(args)) => run::run(args),
        Some(Command::Report(args)) => report::run(args),
        Some(Command::Table(args)) => table::run(args),
        Some(Command::Plot(args)) => plot::run(args),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Merge(args)) => merge::run(args),
        Some(Command::Replay(args)) => replay::run(args),
        Some(Command::Exact(args)) => exact::run(args),
        Some(Command::Algebra(args)) => spreading(None, || algebra::run(args)),
        Some(Command::Solve(args)) => spreading(args.effort.threads(), || solve::run(args)),
        Some(Command::Recognise(args)) => spreading(args.effort.threads(), || recognise::run(args)),
        Some(Command::Identify(args)) => spreading(args.effort.threads(), || identify::run(args)),
        Some(Command::Isomorphism(args)) => {
            spreading(args.effort.threads(), || isomorphism::run(args))
        }
        Some(Command::Verify(args)) => spreading(None, || verify::run(args)),
        Some(Command::Paper) => paper::run(),
        Some(Command::Init(args)) => init::run(args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "toral", &mut script);
            print(String::from_utf8_lossy(&script)).map(|()| Status::Done)
        }
        None => print(Cli::command().render_help()).map(|()| Status::Done),
    }
}
