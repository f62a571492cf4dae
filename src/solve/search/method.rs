//! What the harness knows of an algorithm, whether or not it is built in.

use std::any::Any;
use std::fmt;
use std::ops::Deref;
use std::panic::RefUnwindSafe;
use std::str::FromStr;
use std::sync::Arc;

use super::algorithm::Algorithm;
use super::paper::CaseSet;
use super::state::{Attempt, Search};
use crate::base::error::{Error, Result};

/// The algebras on which an algorithm has one version. So a change that shows only on some of
/// them leaves the rows of the others alone.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Scope {
    pub is_file: bool,
    pub is_characteristic_2: bool,
}

pub trait Method: Any + Send + Sync + RefUnwindSafe {
    fn name(&self) -> &str;

    /// Raised by any change that alters a column of a trial other than its times.
    fn version(&self, scope: Scope) -> u32;

    /// One run from H = 0.
    fn attempt(&self, search: &mut Search) -> Attempt;

    /// An earlier version, where its code is kept.
    fn earlier(&self, _scope: Scope, _version: u32) -> Option<Solver> {
        None
    }

    /// What a reader of its rows must be warned of.
    fn fault(&self) -> Option<&str> {
        None
    }

    /// Whether it follows a published method without that method's text.
    fn is_reconstruction(&self) -> bool {
        false
    }

    /// The same with some of the paper's cases switched off, if it has them.
    fn without(&self, _cases: CaseSet) -> Option<Solver> {
        None
    }
}

/// A method that may own data, such as settings. The public [`Algorithm`] cannot, being `Copy`.
#[derive(Clone)]
pub struct Solver(Arc<dyn Method>);

impl Solver {
    pub fn new(method: impl Method + 'static) -> Self {
        Self(Arc::new(method))
    }

    pub fn downcast<T: Method>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    pub fn is(&self, algorithm: Algorithm) -> bool {
        self.name() == algorithm.name()
    }
}

impl Deref for Solver {
    type Target = dyn Method;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl FromStr for Solver {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Algorithm>().map(Self::new)
    }
}

impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
