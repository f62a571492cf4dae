//! Hands out the missing trials in rounds, within a memory budget.
//!
//! A machine's speed drifts, so cells whose times will be compared must be served in short turns
//! from the start of the run to its end. The next turn goes to the cell that is furthest behind.

use std::collections::{BTreeSet, HashMap};

use super::cost::{dearest_first, product_seconds};
use super::shares::Share;
use crate::base::sort::Arrange;
use crate::harness::config::{Cell, Experiment};
use crate::harness::store::Results;

/// A batch of turns is meant to take this long: enough to hide the lock, too little to leave a tail.
const BATCH_SECONDS: f64 = 0.02;
/// A turn is meant to take this long, which hides the cold caches that it starts with.
const TURN_SECONDS: f64 = 4e-3;
/// It takes at least this many times as long as making its standard table.
const TURN_PER_SETUP: f64 = 300.0;
/// It goes on with a shared basis for this many times as long as that took to build.
const TURN_PER_BUILD: f64 = 30.0;
const FIRST_TURN_PER_BUILD: f64 = 3.0;
/// A cell gets at least so many turns, where the above allow it.
const FEWEST_TURNS: u64 = 64;
/// A team runs on one thread at a time, so a long sweep makes several.
const LARGEST_UNPAIRED_TEAM: usize = 16;
const LONGEST_TURN: f64 = 2000.0;
/// Larger cells get more trials in a round, so that all end together, but at most this many times more.
const GREATEST_PACE: f64 = 16.0;

/// Consecutive trials of one cell.
pub struct Stint {
    pub cell: usize,
    /// The trial of the cell that was handed out just before these, or 0.
    pub after: u64,
    pub trials: Vec<u64>,
}

/// Trials of the cells of one team.
pub struct Turn {
    pub team: usize,
    pub stints: Vec<Stint>,
    /// Whether some cell has no row yet, so that a trial may take far longer than was thought.
    pub is_new: bool,
}

pub enum Next {
    Run(Vec<Turn>),
    /// What is left does not fit beside the trials that are running.
    Wait,
    Done,
}

/// Cells on one algebra whose trials alternate: paired ones, or those whose trials are far shorter
/// than a turn.
struct Team {
    cells: Vec<usize>,
    memory: u64,
    pace: f64,
    /// The trials that each cell has or was given.
    served: u64,
    turns: u64,
    /// Seconds spent on making the standard table.
    setup: f64,
}

/// How far a team has got, and its place in a round.
type Position = (u64, usize);

pub struct Queue {
    /// Cheapest first, so that a run that is cut short has begun as many cells as it could.
    teams: Vec<Team>,
    /// The teams that may have trials left.
    open: BTreeSet<Position>,
    shares: Vec<Share>,
    handed_out_to: Vec<u64>,
    budget: u64,
    /// The memory that each worker holds.
    held: Vec<u64>,
}

impl Queue {
    /// `missing` counts the trials that each cell lacks.
    pub fn new(results: &Results, missing: &[u64], workers: usize, budget: u64) -> Self {
        let cells = &results.cells;
        let open = || dearest_first(cells).into_iter().rev().filter(|&cell| missing[cell] > 0);
        let smallest = open().map(|cell| cells[cell].wanted_trials()).min().unwrap_or(1);
        let team = |members: Vec<usize>| Team {
            memory: members.iter().map(|&cell| cells[cell].estimated_memory()).max().unwrap_or(0),
            pace: (cells[members[0]].wanted_trials() as f64 / smallest as f64).min(GREATEST_PACE),
            served: members.iter().map(|&cell| results.tallies[cell].trials).min().unwrap_or(0),
            turns: 0,
            setup: 0.0,
            cells: members,
        };
        let mut queue = Self {
            teams: in_teams(cells, &mut open()).into_iter().map(team).collect(),
            open: BTreeSet::new(),
            shares: results.shares(),
            handed_out_to: vec![0; cells.len()],
            budget,
            held: vec![0; workers],
        };
        (0..queue.teams.len()).for_each(|team| queue.line_up(team));
        queue
    }

    fn line_up(&mut self, team: usize) {
        let Team { served, pace, .. } = self.teams[team];
        // The bits of floats that are not negative are in their order.
        self.open.insert(((served as f64 / pace).to_bits(), team));
    }

    pub fn note_setup(&mut self, team: usize, seconds: f64) {
        self.teams[team].setup += seconds;
    }

    /// The worker must let go of its tables unless the first turn needs them. A trial that seems to
    /// take over `seconds_left` waits while there are others.
    pub fn next(&mut self, worker: usize, results: &Results, seconds_left: f64) -> Next {
        self.held[worker] = 0;
        let others: u64 = self.held.iter().sum();
        let mut batch: Vec<Turn> = Vec::new();
        let mut seconds = 0.0;
        while let Some(position) = self.choose(others, results, seconds_left) {
            let team = position.1;
            let each = self.seconds_a_trial(team, results);
            // A first trial must hold up no other team.
            let is_new =
                self.teams[team].cells.iter().any(|&cell| results.tallies[cell].trials == 0);
            if !batch.is_empty() && (is_new || seconds + each > BATCH_SECONDS) {
                break;
            }
            self.open.remove(&position);
            let (turn, trials) = self.take(team, each, is_new, results);
            if trials == 0 {
                continue;
            }
            self.teams[team].served += trials;
            self.teams[team].turns += 1;
            self.line_up(team);
            self.held[worker] = self.held[worker].max(self.teams[team].memory);
            batch.push(turn);
            seconds += each * trials as f64;
            if is_new {
                break;
            }
        }
        match batch.is_empty() {
            false => Next::Run(batch),
            true if self.open.is_empty() => Next::Done,
            true => Next::Wait,
        }
    }

    fn choose(&self, held: u64, results: &Results, seconds_left: f64) -> Option<Position> {
        let has_room =
            |&(_, team): &Position| held == 0 || held + self.teams[team].memory <= self.budget;
        let has_time = |&(_, team): &Position| self.seconds_a_trial(team, results) <= seconds_left;
        let mut fitting = self.open.iter().copied().filter(has_room).peekable();
        let first = fitting.peek().copied();
        fitting.find(has_time).or(first)
    }

    /// For one trial of each cell of the team that is not stopped.
    fn seconds_a_trial(&self, team: usize, results: &Results) -> f64 {
        let of_cell = |&cell: &usize| match &results.tallies[cell] {
            tally if tally.watch.has_stopped() => 0.0,
            tally if tally.trials == 0 => results.cells[cell].estimated_seconds(),
            tally => tally.seconds_a_trial().max(1e-6),
        };
        self.teams[team].cells.iter().map(of_cell).sum()
    }

    fn missing<'a>(&'a self, cell: usize, results: &'a Results) -> impl Iterator<Item = u64> {
        let (last, done) = (results.last_wanted(cell), &results.tallies[cell].done);
        let in_share = self.shares[cell].trials_after(self.handed_out_to[cell]);
        in_share.take_while(move |&trial| trial <= last).filter(|&trial| !done.contains(trial))
    }

    /// The next turn, and the most trials that one of its cells gets.
    fn take(&mut self, team: usize, each: f64, is_new: bool, results: &Results) -> (Turn, u64) {
        let members = &self.teams[team].cells;
        let starts =
            members.iter().filter_map(|&cell| Some((self.missing(cell, results).next()?, cell)));
        let last = starts.min().map_or(0, |(_, furthest_behind)| {
            let cell = &results.cells[furthest_behind];
            let (fewest, most) = self.teams[team].turn_lengths(cell, each, is_new);
            let mut trials = self.missing(furthest_behind, results);
            let last = trials.by_ref().take(fewest).last().unwrap_or(0);
            let on_its_basis = |trial: &u64| cell.basis_trial(*trial) <= last;
            trials.take(most.saturating_sub(fewest)).take_while(on_its_basis).last().unwrap_or(last)
        });
        let stint = |&cell: &usize| {
            let trials = self.missing(cell, results).take_while(|&trial| trial <= last).collect();
            Stint { cell, after: self.handed_out_to[cell], trials }
        };
        let stints: Vec<Stint> =
            members.iter().map(stint).filter(|stint| !stint.trials.is_empty()).collect();
        for stint in &stints {
            self.handed_out_to[stint.cell] = stint.trials[stint.trials.len() - 1];
        }
        let most = stints.iter().map(|stint| stint.trials.len()).max().unwrap_or(0);
        (Turn { team, stints, is_new }, most as u64)
    }
}

impl Team {
    /// The trials in a turn, and the most if those after them are on the same basis.
    fn turn_lengths(&self, cell: &Cell, each: f64, is_new: bool) -> (usize, usize) {
        let trials_in = |seconds: f64| (seconds / each).clamp(1.0, LONGEST_TURN) as usize;
        let build = cell.cost(product_seconds(cell.field)).build;
        if is_new {
            return (1, trials_in(FIRST_TURN_PER_BUILD * build));
        }
        let usual =
            trials_in(TURN_SECONDS).min(cell.wanted_trials().div_ceil(FEWEST_TURNS) as usize);
        let setup = self.setup / self.turns.max(1) as f64;
        (usual.max(trials_in(TURN_PER_SETUP * setup)), trials_in(TURN_PER_BUILD * build))
    }
}

/// The cells of a team have one algebra, field and number of trials.
fn in_teams(cells: &[Cell], order: &mut dyn Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let mut teams: Vec<Vec<usize>> = Vec::new();
    let mut latest: HashMap<(u64, &str, u64, u64, bool), usize> = HashMap::new();
    for index in order {
        let cell = &cells[index];
        let Experiment { basis, trials, trials_per_basis, paired, .. } = *cell.experiment;
        let kind = (cell.table_digest, basis.name(), trials, trials_per_basis.get(), paired);
        // Cells with bases of their own would have to build them anew for each trial.
        let is_light = trials_per_basis.get() == 1 && cell.estimated_seconds() < TURN_SECONDS;
        let can_join =
            |&team: &usize| paired || (is_light && teams[team].len() < LARGEST_UNPAIRED_TEAM);
        match latest.get(&kind).copied().filter(can_join) {
            Some(team) => teams[team].push(index),
            None => {
                latest.insert(kind, teams.len());
                teams.push(vec![index]);
            }
        }
    }
    for team in &mut teams {
        team.arrange_by_key(|&cell| cells[cell].max_tries);
    }
    teams
}
