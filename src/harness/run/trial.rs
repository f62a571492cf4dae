//! One trial: build an algebra, search it, verify the answer.

use std::sync::Arc;

use crate::base::error::{Result, bail};
use crate::base::rng::Rng;
use crate::base::system::{allowance, cpu_time};
use crate::harness::config::{Basis, Cell, Source, Task};
use crate::harness::store::{Eigenspaces, Outcome, Trial};
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::{Matrix, warm_up};
use crate::math::roots::RootDatum;
use crate::solve::identify::identify_as_trial;
use crate::solve::recognise::{Persistence, recognise};
use crate::solve::search::{Account, Found, Method, Observer, Sight, Solver, Step, search};

/// Runs trials on one algebra over one field, and keeps the tables that consecutive trials share.
pub struct Bench {
    table_digest: u64,
    basis: Basis,
    original: Arc<Table>,
    /// The table on the random basis of this seed.
    random: Option<(u64, Table)>,
    /// That of each cell so far, by its stream.
    solvers: Vec<(u64, Solver)>,
    /// The H that the latest trial ended on.
    pub ended_on: Matrix,
    /// The name that it found, if that was its task.
    pub name: Option<RootDatum>,
}

impl Bench {
    pub fn new(cell: &Cell) -> Result<Self> {
        warm_up(cell.field);
        let original = match &cell.source {
            Source::Datum(datum) => Arc::new(chevalley(datum, cell.field)),
            Source::File(file) => match &file.loaded {
                Some((_, table)) => table.clone(),
                None => bail!("the algebra file {} is not loaded", file.name),
            },
        };
        let is_made_dense = cell.experiment.basis == Basis::ChevalleyDense;
        let original = if is_made_dense { Arc::new(original.to_dense()) } else { original };
        let ended_on = Matrix::zeros(cell.field, 0, original.dim());
        Ok(Self {
            table_digest: cell.table_digest,
            basis: cell.experiment.basis,
            original,
            random: None,
            solvers: Vec::new(),
            ended_on,
            name: None,
        })
    }

    pub fn serves(&self, cell: &Cell) -> bool {
        (self.table_digest, self.basis) == (cell.table_digest, cell.experiment.basis)
    }

    /// The table that the latest trial searched.
    pub fn table(&self) -> &Table {
        self.random.as_ref().map_or(&self.original, |(_, table)| table)
    }

    /// Runs a trial of a cell that it serves, and shows each step of the search to `trace`.
    pub fn run(&mut self, cell: &Cell, number: u64, seed: u64, trace: &mut dyn Observer) -> Trial {
        let eigenspaces = cell.experiment.count_eigenspaces.then(Eigenspaces::default);
        let mut trial = Trial { number, seed, eigenspaces, ..Trial::default() };
        // The panic's message is printed as usual, and the row keeps the seed to replay.
        allowance::unless_panic(|| self.fill(cell, &mut trial, trace));
        trial
    }

    fn fill(&mut self, cell: &Cell, trial: &mut Trial, trace: &mut dyn Observer) {
        let place = self.solvers.binary_search_by_key(&cell.stream(), |known| known.0);
        let place = place.unwrap_or_else(|place| {
            self.solvers.insert(place, (cell.stream(), cell.solver()));
            place
        });
        let solver = &*self.solvers[place].1;
        let mut mark = cpu_time();
        let mut lap = || {
            let start = std::mem::replace(&mut mark, cpu_time());
            (mark - start).as_nanos() as u64
        };
        // A replay believes the seed in its row.
        let is_own = |&basis_seed: &u64| basis_seed == cell.seed(trial.number);
        let basis_seed =
            cell.basis_seed(trial.number).map(|seed| if is_own(&seed) { trial.seed } else { seed });
        let table: &Table = if let Some(basis_seed) = basis_seed {
            // The old table goes before the new one is built, so only one is ever held.
            self.random.take_if(|(seed, _)| *seed != basis_seed);
            let build =
                || (basis_seed, self.original.on_random_basis(&mut Rng::new(basis_seed, "basis")));
            &self.random.get_or_insert_with(build).1
        } else {
            &self.original
        };
        trial.nanoseconds[0] = lap();
        let seed = trial.seed;
        let (found, name) = solve(cell, solver, table, seed, &mut Traced { trial, trace });
        trial.nanoseconds[2] = found.verify_time.as_nanos() as u64;
        let left_out = if cell.experiment.task.is_torus() { trial.nanoseconds[2] } else { 0 };
        trial.nanoseconds[1] = lap().saturating_sub(left_out);
        settle(trial, found.account, found.failure.is_some());
        trial.torus_dim = found.torus.rows() as u64;
        trial.outcome = found.failure.map_or(Outcome::Success, Outcome::Failed);
        self.ended_on = found.ended_on;
        self.name = name;
    }
}

/// Enters what the search has spent apart.
fn settle(trial: &mut Trial, account: Account, has_failed: bool) {
    let [cartan, outside, serving] =
        [account.cartan, account.outside, account.serving].map(|time| time.as_nanos() as u64);
    trial.nanoseconds[1] = trial.nanoseconds[1].saturating_sub(serving) + outside;
    trial.cartan_ns = Some(cartan);
    trial.error_output =
        if has_failed { account.error_output } else { account.earlier_error_output };
}

struct Traced<'a> {
    trial: &'a mut Trial,
    trace: &'a mut dyn Observer,
}

impl Observer for Traced<'_> {
    fn observe(&mut self, step: Step) {
        self.trial.observe(step);
        self.trace.observe(step);
    }

    fn see(&mut self, sight: &dyn Fn() -> Sight) {
        self.trace.see(sight);
    }
}

/// Does the cell's task. Of the cell, the search sees only the algorithm and the limits.
fn solve(
    cell: &Cell,
    algorithm: &dyn Method,
    table: &Table,
    seed: u64,
    observer: &mut dyn Observer,
) -> (Found, Option<RootDatum>) {
    let limits = cell.limits();
    let persistence = match cell.experiment.task {
        Task::Torus => return (search(table, algorithm, limits, seed, observer), None),
        Task::Recognise => Persistence::ToTheLimits,
        Task::Twist => Persistence::FirstTorus,
        Task::Identify => return identify_as_trial(table, algorithm, limits, seed, observer),
    };
    let recognition = recognise(table, algorithm, limits, persistence, seed, observer);
    (recognition.found, recognition.named.map(|named| named.datum))
}
