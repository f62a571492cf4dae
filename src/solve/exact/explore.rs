//! Runs each step of the algorithm on every choice, depth first.

use std::collections::HashMap;

use super::graph::{Chance, Graph, Outcomes, Target};
use super::orbits::Orbits;
use crate::base::deadline::Deadline;
use crate::base::rng::Rng;
use crate::math::lie::Table;
use crate::math::linalg::Matrix;
use crate::solve::search::{
    Attempt, Beyond, Failure, Limits, Paper, Position, Script, Search, Step, judge,
};

/// With these, an enumeration stays below 1 GiB. What is remembered is then forgotten, and edges end it.
const MOST_REMEMBERED_WORDS: usize = 1 << 26;
const MOST_EDGES: usize = 1 << 21;
/// What a place in a map takes, beside its key.
const WORDS_PER_ENTRY: usize = 12;
/// The clock is a system call.
const TRIES_PER_READING: u32 = 64;

struct Explorer<'a> {
    search: Search<'a>,
    paper: Paper,
    orbits: Option<&'a Orbits>,
    graph: Graph,
    positions: HashMap<Vec<u64>, Target>,
    verdicts: HashMap<Vec<u64>, Target>,
    remembered_words: usize,
    deadline: Deadline,
    tries: u32,
    must_stop: bool,
}

/// The algorithm sees only the table. `orbits` only spare it choices that are known to be alike.
pub fn explore(table: &Table, paper: Paper, orbits: Option<&Orbits>, deadline: Deadline) -> Graph {
    let limits = Limits { max_tries: 1, max_attempts: 1, time: None, judge_failures: false };
    let mut silence = |_: Step| {};
    let mut explorer = Explorer {
        search: Search::new(table, limits, Rng::new(0, "exact"), &mut silence),
        paper,
        orbits,
        graph: Graph::new(),
        positions: HashMap::new(),
        verdicts: HashMap::new(),
        remembered_words: 0,
        deadline,
        tries: 0,
        must_stop: false,
    };
    let start = Position::start(&mut explorer.search);
    explorer.graph.start = explorer.visit(start);
    explorer.graph
}

fn times(chance: Chance, (numerator, denominator): Chance) -> Option<Chance> {
    Some((chance.0.checked_mul(numerator)?, chance.1.checked_mul(denominator)?))
}

/// How a try ends, if its script is long enough.
enum Tried {
    Led(Target),
    Wants(Beyond),
}

impl<'a> Explorer<'a> {
    /// It is equal in two positions only if they have the same future.
    fn key(&self, Position { m, torus, .. }: &mut Position) -> Vec<u64> {
        const SEPARATOR: u64 = u64::MAX;
        let mut key = torus.basis().span_numbers();
        if m.field().characteristic() == 2 {
            key.extend([SEPARATOR, torus.is_abelian().into()]);
            key.extend(m.basis().row_numbers().chain([SEPARATOR]));
            key.extend(m.products().row_numbers());
        } else if let ([vector], Some(orbits)) = (&mut key[..], self.orbits) {
            // M is C(H)/H, so H is all that matters, and only up to automorphisms.
            *vector = orbits.leader(*vector);
        }
        key
    }

    fn visit(&mut self, mut position: Position<'a>) -> Target {
        let key = self.key(&mut position);
        if let Some(&known) = self.positions.get(&key) {
            return known;
        }
        let target = match self.try_once(&mut position, None, Vec::new(), false) {
            Tried::Led(target) => target,
            Tried::Wants(_) => {
                let outcomes = self.outcomes(&mut position);
                self.graph.step(outcomes)
            }
        };
        self.make_room_for(&key);
        self.positions.insert(key, target);
        target
    }

    fn make_room_for(&mut self, key: &[u64]) {
        if self.remembered_words > MOST_REMEMBERED_WORDS {
            (self.positions, self.verdicts, self.remembered_words) = Default::default();
        }
        // A key may have twice the room that it uses.
        self.remembered_words += 2 * key.len() + WORDS_PER_ENTRY;
    }

    fn outcomes(&mut self, position: &mut Position<'a>) -> Outcomes {
        let (field, dim) = (position.m.field(), position.m.dim());
        let count = field.order().pow(dim as u32);
        let orbits = self.orbits.filter(|_| dim == self.search.table.dim());
        let elements: Box<dyn Iterator<Item = (u64, u64)>> = match orbits {
            Some(orbits) => Box::new(orbits.largest_first()),
            None => Box::new((0..count).map(|number| (number, 1))),
        };
        let (mut outcomes, mut left) = (Outcomes::default(), count);
        for (number, alike) in elements {
            if self.must_stop {
                outcomes.add(Target::Unknown, (left.into(), count.into()));
                break;
            }
            let element = Matrix::numbered(field, dim, &[number]);
            self.follow(position, &element, (alike.into(), count.into()), &mut outcomes);
            left -= alike;
        }
        outcomes
    }

    /// Follows the offers that an element leads to. Those that are refused all go on alike, so one
    /// stands for them.
    fn follow(
        &mut self,
        position: &mut Position<'a>,
        element: &Matrix,
        mut chance: Chance,
        outcomes: &mut Outcomes,
    ) {
        let mut refused: Vec<Matrix> = Vec::new();
        loop {
            let listing = match self.try_once(position, Some(element), refused.clone(), true) {
                Tried::Wants(Beyond::Listed(listing)) => listing,
                Tried::Wants(_) => unreachable!("a listing was asked for"),
                Tried::Led(target) => return outcomes.add(target, chance),
            };
            let total = listing.iter().map(|&(_, count)| u128::from(count)).sum();
            // Numerators are the smaller, so this shows that no product below overflows.
            if times(chance, (1, total)).is_none() {
                return outcomes.add(Target::Unknown, chance);
            }
            let share = |count: u128| (chance.0 * count, chance.1 * total);
            let (mut going_on, mut example) = (0, None);
            for (offer, count) in listing {
                let offers = [std::slice::from_ref(&offer), &refused].concat();
                match self.try_once(position, Some(element), offers, false) {
                    Tried::Led(target) => outcomes.add(target, share(count.into())),
                    Tried::Wants(_) => (going_on, example) = (going_on + count, Some(offer)),
                }
            }
            let Some(example) = example else { return };
            refused.insert(0, example);
            chance = share(going_on.into());
        }
    }

    fn try_once(
        &mut self,
        position: &mut Position<'a>,
        element: Option<&Matrix>,
        offers: Vec<Matrix>,
        is_listed: bool,
    ) -> Tried {
        if self.must_stop {
            return Tried::Led(Target::Unknown);
        }
        self.tries = self.tries.wrapping_add(1);
        self.must_stop = self.graph.edge_count > MOST_EDGES
            || (self.tries.is_multiple_of(TRIES_PER_READING) && self.deadline.has_passed());
        let beyond = Beyond::Unreached { is_listed };
        self.search.script = Some(Script { element: element.cloned(), offers, beyond });
        let before = position.torus.clone();
        let next = self.paper.step(&mut self.search, position);
        let script = self.search.script.take().expect("a step keeps its script");
        let tried = match (next, script.beyond) {
            (_, wanted @ (Beyond::Noticed | Beyond::Listed(_))) => Tried::Wants(wanted),
            (Err(Failure::TriesUsedUp), _) => Tried::Led(Target::Miss),
            (Ok(Some(m)), _) => Tried::Led(self.visit(position.with(m))),
            (end, _) => Tried::Led(self.verdict(&position.conclude(end.err()))),
        };
        position.torus = before;
        tried
    }

    fn verdict(&mut self, attempt: &Attempt) -> Target {
        if attempt.failure.is_some() {
            return Target::Failure;
        }
        let key = attempt.torus.span_numbers();
        if let Some(&known) = self.verdicts.get(&key) {
            return known;
        }
        let verdict = judge(&self.search, attempt).0.map_or(Target::Success, |_| Target::Failure);
        self.make_room_for(&key);
        self.verdicts.insert(key, verdict);
        verdict
    }
}
