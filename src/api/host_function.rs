//! A function of a binding's language as an algorithm.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::api::Algebra;
use crate::base::error::Result;
use crate::formats::{Coordinates, Loaded};
use crate::harness::outside::{Definition, Engine, Function, Outside, Reply, Syntax};
use crate::math::lie::Table;
use crate::solve::search::Solver;

/// What the binding does for a run.
pub trait Host: Send + Sync {
    /// Calls the function on this thread. No two calls have one ticket.
    fn call(&self, ticket: u64, algebra: Algebra, seed: u32) -> Reply;

    /// Asks that call to end soon, unless it has.
    fn stop(&self, ticket: u64);
}

/// An algorithm that a config may name.
pub struct HostFunction {
    /// What the config calls it.
    pub name: String,
    /// Another one makes new cells.
    pub version: String,
    /// What calls it.
    pub host: Arc<dyn Host>,
}

struct OnTables(AssertUnwindSafe<Arc<dyn Host>>);

impl Function for OnTables {
    fn call(&self, ticket: u64, table: Table, seed: u32) -> Reply {
        let coordinates = Coordinates::standard(table.field());
        let loaded = Loaded { table, coordinates, field_inferred: false, warnings: Vec::new() };
        self.0.call(ticket, loaded.into(), seed)
    }

    fn stop(&self, ticket: u64) {
        self.0.stop(ticket);
    }
}

impl HostFunction {
    pub(crate) fn solver(&self) -> Result<Solver> {
        let definition = Definition {
            name: Definition::check_name(&self.name)?,
            command: Vec::new(),
            version: self.version.clone(),
            format: Syntax::Json,
        };
        let function = OnTables(AssertUnwindSafe(self.host.clone()));
        Ok(Outside::solver(definition, Engine::Function(Arc::new(function))))
    }
}
