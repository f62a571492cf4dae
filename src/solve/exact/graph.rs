//! The steps of all attempts, in which steps with the same future are one node.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Where a try leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    /// It finds nothing, and the step goes on.
    Miss,
    Success,
    Failure,
    /// It was not followed.
    Unknown,
    Step(u32),
}

/// A chance, as a numerator and a denominator.
pub type Chance = (u128, u128);

/// What one try of a step does. The chances add up to 1, and a target may have several.
pub type Edges = [(Target, Chance)];

/// The edges of a step, while they are gathered.
#[derive(Default)]
pub struct Outcomes(BTreeMap<(Target, u128), u128>);

impl Outcomes {
    pub fn add(&mut self, target: Target, (numerator, denominator): Chance) {
        *self.0.entry((target, denominator)).or_default() += numerator;
    }
}

pub struct Graph {
    /// A step comes after all that it leads to.
    pub steps: Vec<Rc<Edges>>,
    numbers: HashMap<Rc<Edges>, u32>,
    pub edge_count: usize,
    pub start: Target,
}

impl Graph {
    pub fn new() -> Self {
        Self { steps: Vec::new(), numbers: HashMap::new(), edge_count: 0, start: Target::Unknown }
    }

    pub fn step(&mut self, outcomes: Outcomes) -> Target {
        let edges: Rc<Edges> = outcomes
            .0
            .into_iter()
            .map(|((target, denominator), numerator)| (target, (numerator, denominator)))
            .collect();
        let is_only = |wanted: Target| edges.iter().all(|&(target, _)| target == wanted);
        match edges[0].0 {
            Target::Miss if is_only(Target::Miss) => return Target::Failure,
            only if is_only(only) => return only,
            _ => {}
        }
        Target::Step(*self.numbers.entry(edges.clone()).or_insert_with(|| {
            self.edge_count += edges.len();
            self.steps.push(edges);
            self.steps.len() as u32 - 1
        }))
    }

    pub fn is_complete(&self) -> bool {
        let targets = self.steps.iter().flat_map(|edges| edges.iter().map(|&(target, _)| target));
        targets.chain([self.start]).all(|target| target != Target::Unknown)
    }
}
