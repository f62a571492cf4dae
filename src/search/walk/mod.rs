//! The torus walk, which is not in the paper. docs/algorithms.md explains it.
//!
//! It keeps a split toral S and a subalgebra C of the centraliser of S that holds maximal tori of L.
//! Each level makes C smaller, until a maximal torus of C is split in L.

mod commuting;
mod pins;

use super::observer::{Failure, Step};
use super::state::{Attempt, Search};
use crate::linalg::{Matrix, Subspace};
use commuting::Commuting;
use pins::{Pin, pin_roots};

/// A split level gives way to about every second try, so this many stalls mean a dead end.
const PATIENCE: u32 = 20;
/// In characteristic 2, tries in a row that find no root to pin before split parts are taken.
const PINS_FIRST: u32 = 8;
/// Over a field this large, the combinations of two random elements are random enough.
const PENCIL_FROM: u64 = 64;

/// Pins suit the algebras of reductive groups. For the sake of others, attempts this far apart have none.
const UNPINNED_EVERY: u32 = 3;

struct Walk {
    s: Commuting,
    c: Subspace,
    /// Random elements of C, as their adjoint matrices on C.
    drawn: Vec<Matrix>,
    /// The kind of pin that the walk looks for, if any.
    pin: Option<Pin>,
    tries_without_pin: u32,
    /// Whether C may be smaller than the centraliser of S.
    pinned: bool,
    /// Whether this level has met a semisimple element that is not split.
    met_nonsplit: bool,
}

enum Move {
    Narrowed(Subspace),
    Ended(Option<Failure>),
}

pub fn attempt(search: &mut Search) -> Attempt {
    let field = search.table.field();
    search.limits.max_tries = search.limits.max_tries.min(PATIENCE);
    let has_pins = field.characteristic() == 2 && !search.attempt.is_multiple_of(UNPINNED_EVERY);
    let whole = Subspace::whole(field, search.table.dim());
    let mut walk = Walk::new(search, whole, has_pins.then_some(Pin::Split));
    let mut failure = walk.run(search);
    if has_pins && matches!(failure, Some(Failure::AbelianNotSplit | Failure::TriesUsedUp)) {
        let twisted = walk.twisted_part(search);
        search.report(Step::Twist { dim: twisted.dim() });
        let mut second = Walk::new(search, twisted, Some(Pin::Twisted));
        failure = second.run(search);
        if failure.is_none() || second.s.dim() > walk.s.dim() {
            walk = second;
        }
    }
    Attempt { torus: walk.s.into_basis(), failure }
}

impl Search<'_> {
    /// One walk for a split maximal toral subalgebra inside the subalgebra `c`. It is not verified.
    pub fn torus_inside(&mut self, c: &Subspace) -> Option<Matrix> {
        let max_tries = std::mem::replace(&mut self.limits.max_tries, PATIENCE);
        let pin = (self.table.field().characteristic() == 2).then_some(Pin::Split);
        let mut walk = Walk::new(self, c.clone(), pin);
        let failure = walk.run(self);
        self.limits.max_tries = max_tries;
        Some(walk.s.into_basis()).filter(|torus| failure.is_none() && c.contains(torus))
    }
}

impl Walk {
    fn new(search: &mut Search, c: Subspace, pin: Option<Pin>) -> Self {
        Self {
            s: Commuting::zero(search.table, &mut search.rng),
            pinned: !c.is_whole(),
            c,
            drawn: Vec::new(),
            pin,
            tries_without_pin: 0,
            met_nonsplit: false,
        }
    }

    fn run(&mut self, search: &mut Search) -> Option<Failure> {
        loop {
            search.report(Step::Level { m_dim: self.c.dim(), torus_dim: self.s.dim() });
            match search.keep_trying(|search| self.step(search)) {
                Ok(Move::Narrowed(smaller)) => self.c = smaller,
                Ok(Move::Ended(failure)) => return failure,
                // No torus of C was larger than S, so S is put to the verifier.
                Err(Failure::TriesUsedUp) if !self.met_nonsplit && !self.pinned => return None,
                Err(failure) => return Some(failure),
            }
            self.drawn.clear();
            self.met_nonsplit = false;
        }
    }

    /// At a dead end, a maximal torus of C plus the ideal of L on which it is not split.
    fn twisted_part(&mut self, search: &mut Search) -> Subspace {
        let action = self.random_action(search);
        let (_, torus) = self.s.complete(search, &self.c, &action);
        let mut part = search.algebra.ideal(torus.frobenius_defects().into_span(), &mut search.rng);
        part.extend(self.s.basis().clone());
        part.extend(torus.into_basis());
        part
    }

    fn random_action(&mut self, search: &mut Search) -> Matrix {
        let field = search.table.field();
        if let ([first, second], true) = (&self.drawn[..], field.order() >= PENCIL_FROM) {
            let mut action = first.clone();
            action.add_multiple(field.random(&mut search.rng), second);
            return action;
        }
        let action = self
            .c
            .restrict(&search.table.ad(&self.c.basis().random_combinations(1, &mut search.rng)));
        self.drawn.truncate(1);
        self.drawn.push(action.clone());
        action
    }

    fn step(&mut self, search: &mut Search) -> Option<Move> {
        let action = self.random_action(search);
        if let Some(pin) = self.pin.filter(|_| !action.is_zero()) {
            if let Some(smaller) = pin_roots(search, &self.c, &action, pin) {
                self.tries_without_pin = 0;
                self.pinned = true;
                return Some(Move::Narrowed(smaller));
            }
            self.tries_without_pin += 1;
            if self.tries_without_pin < PINS_FIRST.min(search.limits.max_tries / 2) {
                return None;
            }
        }
        self.take_split_part(search, &action)
    }

    fn take_split_part(&mut self, search: &mut Search, action: &Matrix) -> Option<Move> {
        let (cartan_dim, torus) = self.s.complete(search, &self.c, action);
        let torus_dim = self.s.dim() + torus.dim();
        let split = torus.split_part(&self.s);
        search.report(Step::Torus { dim: torus_dim, split_dim: self.s.dim() + split.part.dim() });
        self.met_nonsplit |= split.misses_semisimple;
        let is_cartan = self.s.dim() + split.part.dim() == cartan_dim;
        if !split.misses_semisimple && (is_cartan || self.pinned) {
            self.s.extend(split.part);
            return Some(if self.pinned {
                self.unpin(search, cartan_dim)
            } else {
                Move::Ended(None)
            });
        }
        let centraliser = split.part.centraliser_in(&self.c);
        self.s.extend(split.part);
        if centraliser.dim() == cartan_dim {
            Some(Move::Ended(split.misses_semisimple.then_some(Failure::AbelianNotSplit)))
        } else {
            (centraliser.dim() < self.c.dim()).then_some(Move::Narrowed(centraliser))
        }
    }

    /// Ends the walk, unless pins have cut into the centraliser of S. It then goes on there without any.
    fn unpin(&mut self, search: &Search, cartan_dim: usize) -> Move {
        let whole = Subspace::whole(search.table.field(), search.table.dim());
        let centraliser = self.s.centraliser_in(&whole);
        if centraliser.dim() == cartan_dim {
            return Move::Ended(None);
        }
        self.pin = None;
        self.pinned = false;
        Move::Narrowed(centraliser)
    }
}
