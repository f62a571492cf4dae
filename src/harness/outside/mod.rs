//! Algorithms from outside the crate: programs, and functions of a host language.

mod children;
mod definition;
mod function;
mod output;
mod program;
mod start_up;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::base::deadline;
use crate::base::rng::Rng;
use crate::base::system::cpu_time;
use crate::formats::{Coordinates, parse_torus};
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::solve::search::{Attempt, Failure, Method, Scope, Search, Solver};
pub use definition::{Definition, Record, Syntax};
pub use function::{Function, Reply};
pub use start_up::measure_start_up;

/// Where an experiment sets none, since a hang must end too.
const USUAL_TIME_LIMIT: Duration = Duration::from_secs(600);

pub struct Outside {
    pub definition: Definition,
    engine: Engine,
}

pub enum Engine {
    /// It was read from a results folder, and cannot run.
    Absent,
    /// The command runs in this folder.
    Program(PathBuf),
    Function(Arc<dyn Function>),
}

/// How one call ended.
struct Ending {
    /// The text of a torus file.
    answer: Result<Vec<u8>, Failure>,
    processor_time: Duration,
    said: String,
}

impl Solver {
    pub fn outside(&self) -> Option<&Outside> {
        self.downcast()
    }
}

impl Outside {
    pub fn solver(definition: Definition, engine: Engine) -> Solver {
        Solver::new(Self { definition, engine })
    }

    fn call(&self, table: &Table, seed: u32, limit: Duration) -> Ending {
        match &self.engine {
            Engine::Absent => unreachable!("a stored definition is given an engine before it runs"),
            Engine::Function(function) => function::call(function, table, seed, limit),
            Engine::Program(folder) => program::call(&self.definition, folder, table, seed, limit)
                .unwrap_or_else(|fault| Ending {
                    answer: Err(Failure::Crashed),
                    processor_time: Duration::ZERO,
                    said: fault.to_string(),
                }),
        }
    }
}

/// A hash that cannot be undone, since the trial's seed would rebuild the table. It has 31 bits, which
/// every system takes for a seed.
fn veiled_seed(rng: &mut Rng) -> u32 {
    let [a, b, c, d, ..] = sha1_smol::Sha1::from(rng.word().to_le_bytes()).digest().bytes();
    u32::from_le_bytes([a, b, c, d]) >> 1
}

impl Ending {
    /// The claimed torus. What is wrong with its file joins what was said.
    fn torus(&mut self, table: &Table) -> Result<Matrix, Failure> {
        let text = self.answer.as_ref().map_err(|&failure| failure)?;
        let parsed = parse_torus(text, &Coordinates::standard(table.field()), table.dim());
        parsed.map(|(torus, _)| torus).map_err(|cause| {
            self.said += &format!("\nthe answer: {cause}");
            Failure::MalformedAnswer
        })
    }
}

impl Method for Outside {
    fn name(&self) -> &str {
        &self.definition.name
    }

    fn version(&self, _: Scope) -> u32 {
        self.definition.number()
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        deadline::check();
        search.limits.judge_failures = false;
        let (table, start, began) = (search.table, cpu_time(), Instant::now());
        let account = &mut search.account;
        let limit = search.limits.time.unwrap_or(USUAL_TIME_LIMIT).saturating_sub(account.waited);
        let mut ending = self.call(table, veiled_seed(&mut search.rng), limit);
        let torus = ending.torus(table);
        account.waited += began.elapsed();
        account.outside += ending.processor_time;
        account.earlier_error_output =
            std::mem::replace(&mut account.error_output, output::last_words(&ending.said));
        account.serving += cpu_time() - start;
        let failure = torus.as_ref().err().copied();
        Attempt::ended(torus.unwrap_or(Matrix::zeros(table.field(), 0, table.dim())), failure)
    }
}
