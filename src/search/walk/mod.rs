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
use pins::pin_roots;

/// A split level gives way to about every second try, so this many stalls mean a dead end.
const PATIENCE: u32 = 20;
/// In characteristic 2, tries in a row that find no root to pin before split parts are taken.
const PINS_FIRST: u32 = 8;
/// Over a field this large, the combinations of two random elements are random enough.
const PENCIL_FROM: u64 = 64;

struct Walk {
    s: Commuting,
    c: Subspace,
    /// Random elements of C, as their adjoint matrices on C.
    drawn: Vec<Matrix>,
    tries_without_pin: u32,
    /// Whether C is smaller than the centraliser of S.
    pinned: bool,
}

enum Move {
    Narrowed(Subspace),
    Ended(Option<Failure>),
}

pub fn attempt(search: &mut Search) -> Attempt {
    let (field, dim) = (search.table.field(), search.table.dim());
    let mut walk = Walk {
        s: Commuting::zero(search.table, &mut search.rng),
        c: Subspace::whole(field, dim),
        drawn: Vec::new(),
        tries_without_pin: 0,
        pinned: false,
    };
    search.limits.max_tries = search.limits.max_tries.min(PATIENCE);
    loop {
        search.report(Step::Level { m_dim: walk.c.dim(), torus_dim: walk.s.dim() });
        match search
            .keep_trying(|search| walk.step(search))
            .unwrap_or_else(|failure| Move::Ended(Some(failure)))
        {
            Move::Narrowed(smaller) => (walk.c, walk.drawn) = (smaller, Vec::new()),
            Move::Ended(failure) => return Attempt { torus: walk.s.into_basis(), failure },
        }
    }
}

impl Walk {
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
        if search.table.field().characteristic() == 2 && !action.is_zero() {
            if let Some(smaller) = pin_roots(search, &self.c, &action) {
                (self.tries_without_pin, self.pinned) = (0, true);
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
        let (torus_dim, split) =
            (self.s.dim() + torus.dim(), torus.split_part(&self.s, &mut search.rng));
        search.report(Step::Torus { dim: torus_dim, split_dim: self.s.dim() + split.dim() });
        if self.s.dim() + split.dim() == torus_dim {
            self.s.extend(split);
            // Pins could cut into the Cartan subalgebra of an algebra outside the theory.
            let whole = Subspace::whole(search.table.field(), search.table.dim());
            let maximal = !self.pinned || self.s.centraliser_in(&whole).dim() == cartan_dim;
            return Some(Move::Ended((!maximal).then_some(Failure::FinalCheck)));
        }
        let smaller = split.centraliser_in(&self.c);
        self.s.extend(split);
        if smaller.dim() == cartan_dim {
            Some(Move::Ended(Some(Failure::AbelianNotSplit)))
        } else {
            (smaller.dim() < self.c.dim()).then_some(Move::Narrowed(smaller))
        }
    }
}
