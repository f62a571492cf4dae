//! What every algorithm works with: the algebra, its random stream, the limits and the observer.

use std::time::Duration;

use super::choices::Script;
use super::limits::Limits;
use super::observer::{Failure, Observer, Sight, Step};
use crate::base::deadline::Deadline;
use crate::base::rng::Rng;
use crate::base::system::cpu_time;
use crate::math::lie::{Subquotient, Table, reductive_rank};
use crate::math::linalg::Matrix;

pub struct Search<'a> {
    pub table: &'a Table,
    /// L, with the probes that all attempts share.
    pub algebra: Subquotient<'a>,
    pub limits: Limits,
    pub rng: Rng,
    /// The number of the current attempt, from 1.
    pub attempt: u32,
    /// The choices of the next try, where they are not drawn.
    pub script: Option<Script>,
    pub account: Account,
    observer: &'a mut dyn Observer,
    deadline: Option<Deadline>,
    rank: Option<usize>,
}

/// What a search has spent apart, over all its attempts.
#[derive(Default)]
pub struct Account {
    /// On the Cartan subalgebra that gives the rank.
    pub cartan: Duration,
    /// By an outside algorithm: its processor time, and the time that elapsed meanwhile.
    pub outside: Duration,
    pub waited: Duration,
    /// By this thread on serving that algorithm, which is no part of the search.
    pub serving: Duration,
    /// The end of what it said in its last attempt, and in the one before.
    pub error_output: String,
    pub earlier_error_output: String,
}

/// The end of one run of an algorithm from H = 0.
#[derive(PartialEq)]
pub struct Attempt {
    /// A basis of H.
    pub torus: Matrix,
    pub failure: Option<Failure>,
    /// Whether the algorithm has left it to the verifier to find out if H is split.
    pub is_presumed: bool,
}

impl Attempt {
    pub fn ended(torus: Matrix, failure: Option<Failure>) -> Self {
        Self { torus, failure, is_presumed: false }
    }

    pub fn presumed(torus: Matrix) -> Self {
        Self { torus, failure: None, is_presumed: true }
    }
}

impl<'a> Search<'a> {
    pub fn new(table: &'a Table, limits: Limits, rng: Rng, observer: &'a mut dyn Observer) -> Self {
        let deadline = limits.time.map(Deadline::after);
        Self {
            table,
            algebra: Subquotient::whole(table),
            limits,
            rng,
            attempt: 0,
            script: None,
            account: Account::default(),
            observer,
            deadline,
            rank: None,
        }
    }

    /// Does `work` on another table with the same stream and limits. Only its steps are observed.
    pub fn on_table<T>(&mut self, table: &Table, work: impl FnOnce(&mut Search) -> T) -> T {
        let mut steps = |step: Step| self.observer.observe(step);
        let mut inner = Search::new(table, self.limits, self.rng.clone(), &mut steps);
        (inner.attempt, inner.deadline) = (self.attempt, self.deadline);
        let result = work(&mut inner);
        self.rng = inner.rng;
        result
    }

    pub fn report(&mut self, step: Step) {
        self.observer.observe(step);
    }

    pub fn show(&mut self, sight: &dyn Fn() -> Sight) {
        self.observer.see(sight);
    }

    /// Reports the start of a level. `rest` gives a basis of M, which has dimension `m_dim`.
    pub fn enter_level(&mut self, torus: &Matrix, m_dim: usize, rest: &dyn Fn() -> Matrix) {
        self.report(Step::Level { m_dim, torus_dim: torus.rows() });
        self.show(&|| Sight::Level { torus: torus.clone(), rest: rest() });
    }

    /// The reductive rank, computed for the first attempt that asks.
    pub fn rank(&mut self) -> usize {
        let rank = *self.rank.get_or_insert_with(|| {
            let start = cpu_time();
            let rank = reductive_rank(&self.algebra, &mut self.rng);
            self.account.cartan = cpu_time() - start;
            rank
        });
        self.report(Step::Rank(rank));
        rank
    }

    /// Calls `try_once` until it finds something, within the limits on tries and time.
    pub fn keep_trying<T>(
        &mut self,
        mut try_once: impl FnMut(&mut Self) -> Option<T>,
    ) -> Result<T, Failure> {
        for number in 1..=self.limits.max_tries {
            if self.deadline.is_some_and(Deadline::has_passed) {
                return Err(Failure::Timeout);
            }
            self.report(Step::Try(number));
            if let Some(found) = try_once(self) {
                return Ok(found);
            }
        }
        Err(Failure::TriesUsedUp)
    }
}
