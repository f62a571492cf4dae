//! The torus walk, which is not in the paper. docs/algorithms.md explains it.
//!
//! It keeps a split toral S and a subalgebra C of the centraliser of S that holds maximal tori of L.
//! Each level makes C smaller, until a maximal torus of C is split in L. No level is ever undone.

mod commuting;
mod cuts;
mod draws;
mod norms;
mod pins;

use super::method::{Method, Scope};
use super::observer::{Failure, Step};
use super::state::{Attempt, Search};
use crate::math::field::Field;
use crate::math::lie::Summand;
use crate::math::linalg::{Matrix, Subspace};
use commuting::Commuting;
use draws::Draws;
use norms::Wanted;
use pins::Pin;

/// A split level gives way to about every third try, so this many stalls mean a dead end.
const PATIENCE: u32 = 32;
/// A shortcut is left once so many tries on one C have met unsuitable tori, or half of all have failed.
const MOST_UNSUITABLE: u32 = 3;
/// From this field order on, one random element nearly always generates its torus.
const LARGE_FROM: u64 = 27;

/// How C is narrowed. A walk starts with a shortcut, if it has one, and moves only down this list.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// To the stabiliser of two root vectors, in characteristic 2.
    Pins(Pin),
    /// To the centraliser of a norm that one element generates, over a large field of odd order.
    Cuts,
    /// To the centraliser of split elements of a maximal torus, which join S.
    Tori(Wanted),
}

impl Stage {
    /// Shortcuts suit split reductive algebras. For the sake of others, later rounds take turns.
    fn first(field: Field, round: usize) -> Self {
        match (field.characteristic(), round % 3) {
            (2, 0) => Self::Pins(Pin::Split),
            (2, 2) => Self::Pins(Pin::Twisted),
            (3.., _) if round == 0 && field.order() >= LARGE_FROM => Self::Cuts,
            _ => Self::Tori(Wanted::Norms),
        }
    }
}

/// What a shortcut makes of one random element.
enum Offer {
    Smaller(Subspace),
    Missed,
    /// It has weights over the field, but their spaces are of no use.
    Unsuitable,
}

enum Move {
    Narrowed(Subspace),
    Ended(End),
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    /// The answer is S.
    OnS(Option<Failure>),
    /// C passes for abelian, and the verifier has to tell whether it is split.
    OnC,
}

struct Walk {
    stage: Stage,
    /// Whether it relies on the field being large, as a first attempt does.
    is_hasty: bool,
    s: Commuting,
    c: Subspace,
    /// What C has been, the largest first.
    earlier: Vec<Subspace>,
    /// Whether C is all of the centraliser of S. Shortcuts make it less.
    is_centraliser: bool,
    level: Level,
}

/// What the tries on one C have shown.
#[derive(Default)]
struct Level {
    draws: Draws,
    unsuitable: u32,
    met_nonsplit: bool,
}

pub struct TorusWalk;

impl Method for TorusWalk {
    fn name(&self) -> &str {
        "walk"
    }

    fn version(&self, _: Scope) -> u32 {
        5
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        search.limits.max_tries = search.limits.max_tries.min(PATIENCE);
        match search.table.summands() {
            [] => attempt(search),
            summands => attempt_on_each(search, summands),
        }
    }
}

fn attempt(search: &mut Search) -> Attempt {
    let (field, dim) = (search.table.field(), search.table.dim());
    if search.table.is_triangular() {
        // The centre is the only maximal toral subalgebra of a nilpotent algebra.
        return Attempt::ended(search.algebra.centre(&mut search.rng).basis().clone(), None);
    }
    let round = search.attempt as usize - 1;
    let mut walk = Walk::new(search, Subspace::whole(field, dim), round);
    walk.is_hasty = round == 0 && field.order() >= LARGE_FROM;
    match walk.run(search) {
        End::OnS(failure) => Attempt::ended(walk.s.into_basis(), failure),
        End::OnC => Attempt::presumed(walk.c.basis().clone()),
    }
}

fn attempt_on_each(search: &mut Search, summands: &[Summand]) -> Attempt {
    let nothing = Matrix::zeros(search.table.field(), 0, search.table.dim());
    let mut whole = Attempt::ended(nothing, None);
    for summand in summands {
        let part = search.on_table(&summand.table, attempt);
        whole.torus.append(&summand.embed(&part.torus));
        whole.is_presumed |= part.is_presumed;
        whole.failure = part.failure.or(whole.failure);
        if whole.failure == Some(Failure::Timeout) {
            break;
        }
    }
    whole
}

impl Search<'_> {
    /// One walk for a split maximal toral subalgebra inside the subalgebra `c`. It is not verified.
    /// Successive rounds start in different stages.
    pub fn torus_inside(&mut self, c: &Subspace, round: usize) -> Option<Matrix> {
        let max_tries = std::mem::replace(&mut self.limits.max_tries, PATIENCE);
        let mut walk = Walk::new(self, c.clone(), round);
        let end = walk.run(self);
        self.limits.max_tries = max_tries;
        Some(walk.s.into_basis()).filter(|torus| end == End::OnS(None) && c.contains(torus))
    }
}

impl Walk {
    fn new(search: &mut Search, c: Subspace, round: usize) -> Self {
        let (field, dim) = (search.table.field(), search.table.dim());
        Self {
            stage: Stage::first(field, round),
            is_hasty: false,
            s: Commuting::zero(search.table, &mut search.rng),
            earlier: (!c.is_whole()).then(|| Subspace::whole(field, dim)).into_iter().collect(),
            is_centraliser: c.is_whole(),
            c,
            level: Level::default(),
        }
    }

    fn run(&mut self, search: &mut Search) -> End {
        loop {
            search.enter_level(self.s.basis(), self.c.dim(), &|| self.c.basis().clone());
            let mut tries = 0;
            let outcome = search.keep_trying(|search| {
                tries += 1;
                self.try_once(search, tries)
            });
            match outcome {
                Ok(Move::Narrowed(smaller)) => {
                    self.earlier.push(std::mem::replace(&mut self.c, smaller))
                }
                Ok(Move::Ended(end)) => return end,
                // No torus of C was larger than S, so S is put to the verifier.
                Err(Failure::TriesUsedUp) if self.is_centraliser && !self.level.met_nonsplit => {
                    return End::OnS(None);
                }
                Err(failure) => return End::OnS(Some(failure)),
            }
            self.level = Level::default();
        }
    }

    fn try_once(&mut self, search: &mut Search, tries: u32) -> Option<Move> {
        let most = search.limits.max_tries;
        // Hasty draws that have stalled for so long may be to blame.
        if tries == most / 2 + 1 {
            self.level.draws = Draws::default();
        }
        let action = match self.is_hasty && 2 * tries <= most {
            true => self.level.draws.hasty_action(search, &self.c),
            false => self.level.draws.action(search, &self.c),
        };
        let offer = match self.stage {
            // In an algebra that is not reductive, norms may never come.
            Stage::Tori(_) if 4 * tries > 3 * most => {
                return self.take_split_part(search, &action, Wanted::All);
            }
            Stage::Tori(wanted) => return self.take_split_part(search, &action, wanted),
            _ if action.is_zero() && self.is_hasty && !self.is_centraliser => {
                return Some(Move::Ended(End::OnC));
            }
            _ if action.is_zero() => return self.leave_shortcut(search, &action, Wanted::Norms),
            Stage::Pins(pin) => pins::pin_roots(search, &self.c, &self.earlier, &action, pin),
            Stage::Cuts => cuts::cut(search, &self.c, &action),
        };
        match offer {
            Offer::Smaller(smaller) => {
                self.is_centraliser = false;
                return Some(Move::Narrowed(smaller));
            }
            Offer::Missed => {}
            Offer::Unsuitable => self.level.unsuitable += 1,
        }
        let wanted = match (self.level.unsuitable == MOST_UNSUITABLE, self.stage) {
            // Roots cannot be pinned just where the torus sees no change of sign.
            (true, Stage::Pins(_)) => Wanted::Unhidden,
            (false, _) if 2 * tries < most => return None,
            _ => Wanted::Norms,
        };
        self.leave_shortcut(search, &action, wanted)
    }

    /// It is left for good, since a later pin could contradict the signs that S fixes.
    fn leave_shortcut(
        &mut self,
        search: &mut Search,
        action: &Matrix,
        wanted: Wanted,
    ) -> Option<Move> {
        self.stage = Stage::Tori(wanted);
        self.take_split_part(search, action, wanted)
    }

    fn take_split_part(
        &mut self,
        search: &mut Search,
        action: &Matrix,
        wanted: Wanted,
    ) -> Option<Move> {
        let (cartan_dim, torus) = self.s.complete(search, &self.c, action);
        let is_last = cartan_dim == self.c.dim();
        let torus_dim = self.s.dim() + torus.dim();
        let split = torus.split_part(&self.s, if is_last { Wanted::All } else { wanted });
        let split_dim = self.s.dim() + split.dim;
        search.report(Step::Torus { dim: torus_dim, split_dim });
        self.level.met_nonsplit |= split.misses_semisimple;
        if !split.misses_semisimple && (split_dim == cartan_dim || !self.is_centraliser) {
            self.s.extend(split.part);
            return Some(self.finish(search, cartan_dim));
        }
        let centraliser = split.part.centraliser_in(&self.c);
        self.s.extend(split.part);
        if centraliser.dim() == cartan_dim && (is_last || !split.misses_semisimple) {
            Some(Move::Ended(End::OnS(split.misses_semisimple.then_some(Failure::AbelianNotSplit))))
        } else {
            (centraliser.dim() < self.c.dim()).then_some(Move::Narrowed(centraliser))
        }
    }

    /// Ends the walk, unless shortcuts have cut into the centraliser of S. It then goes on there.
    fn finish(&mut self, search: &Search, cartan_dim: usize) -> Move {
        if !std::mem::replace(&mut self.is_centraliser, true) {
            let whole = Subspace::whole(search.table.field(), search.table.dim());
            let centraliser = self.s.centraliser_in(&whole);
            if centraliser.dim() > cartan_dim {
                return Move::Narrowed(centraliser);
            }
        }
        Move::Ended(End::OnS(None))
    }
}
