//! The torus walk, which is not in the paper. docs/algorithms.md explains it.
//!
//! It keeps a split toral S and a subalgebra C of the centraliser of S that holds maximal tori of L.
//! Each level makes C smaller, until a maximal torus of C is split in L.

mod commuting;
mod cuts;
mod draws;
mod pins;

use super::method::{Method, Scope};
use super::observer::{Failure, Step};
use super::state::{Attempt, Search};
use crate::math::linalg::{Matrix, Spectrum, Subspace};
use commuting::Commuting;
use draws::Draws;
use pins::{Pin, Pinning, pin_roots};

/// A split level gives way to about every second try, so this many stalls mean a dead end.
const PATIENCE: u32 = 20;
/// Tries in a row that find no root to pin, or no cut, before split parts are taken.
const MISSES: u32 = 8;
/// Over a smaller field one element seldom generates its torus, and the shortcuts need that.
const HASTY_FROM: u64 = 27;
/// How often cuts go back to L when they stall. That costs less than to go on with whole tori.
const RETREATS: u32 = 4;

/// Pins suit the algebras of reductive groups. For the sake of others, attempts this far apart have none.
const UNPINNED_EVERY: u32 = 3;

struct Walk {
    s: Commuting,
    c: Subspace,
    /// What C has been, the largest first.
    earlier: Vec<Subspace>,
    draws: Draws,
    /// Whether the walk still takes the shortcuts of a first attempt.
    hasty: bool,
    /// The kind of pin that the walk looks for, if any.
    pin: Option<Pin>,
    /// Tries since the last pin or cut.
    misses: u32,
    retreats: u32,
    /// Whether C may be smaller than the centraliser of S.
    pinned: bool,
    /// Whether this level has met a semisimple element that is not split.
    met_nonsplit: bool,
}

enum Move {
    Narrowed(Subspace),
    Ended(End),
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    /// The answer is S.
    OnS(Option<Failure>),
    /// C passes for a split torus, and the verifier has to tell.
    OnC,
}

pub struct TorusWalk;

impl Method for TorusWalk {
    fn name(&self) -> &str {
        "walk"
    }

    fn version(&self, scope: Scope) -> u32 {
        if scope.is_file { 4 } else { 3 }
    }

    fn attempt(&self, search: &mut Search) -> Attempt {
        attempt(search)
    }
}

fn attempt(search: &mut Search) -> Attempt {
    let field = search.table.field();
    search.limits.max_tries = search.limits.max_tries.min(PATIENCE);
    let has_pins = field.characteristic() == 2 && !search.attempt.is_multiple_of(UNPINNED_EVERY);
    let whole = Subspace::whole(field, search.table.dim());
    let mut walk = Walk::new(search, whole, has_pins.then_some(Pin::Split));
    let hasty = search.attempt == 1 && field.characteristic() <= 3 && field.order() >= HASTY_FROM;
    walk.hasty = hasty;
    let mut end = walk.run(search);
    if has_pins && matches!(end, End::OnS(Some(Failure::AbelianNotSplit | Failure::TriesUsedUp))) {
        let twisted = walk.twisted_part(search);
        search.report(Step::Twist { dim: twisted.dim() });
        // Where the first pass found nothing to pin, the second seldom does.
        let pin = (walk.pinned || !hasty).then_some(Pin::Twisted);
        let mut second = Walk::new(search, twisted, pin);
        end = second.run(search);
        if end == End::OnS(None) || second.s.dim() > walk.s.dim() {
            walk = second;
        }
    }
    match end {
        End::OnS(failure) => Attempt::ended(walk.s.into_basis(), failure),
        End::OnC => Attempt::presumed(walk.c.basis().clone()),
    }
}

impl Search<'_> {
    /// One walk for a split maximal toral subalgebra inside the subalgebra `c`. It is not verified.
    pub fn torus_inside(&mut self, c: &Subspace) -> Option<Matrix> {
        self.varied_torus_inside(c, 0)
    }

    /// The same, where successive rounds take turns with each kind of pin, and with none.
    pub fn varied_torus_inside(&mut self, c: &Subspace, round: usize) -> Option<Matrix> {
        let max_tries = std::mem::replace(&mut self.limits.max_tries, PATIENCE);
        let pin = [Some(Pin::Split), None, Some(Pin::Twisted)][round % 3];
        let pin = pin.filter(|_| self.table.field().characteristic() == 2);
        let mut walk = Walk::new(self, c.clone(), pin);
        let end = walk.run(self);
        self.limits.max_tries = max_tries;
        Some(walk.s.into_basis()).filter(|torus| end == End::OnS(None) && c.contains(torus))
    }
}

impl Walk {
    fn new(search: &mut Search, c: Subspace, pin: Option<Pin>) -> Self {
        let whole = || Subspace::whole(search.table.field(), search.table.dim());
        Self {
            s: Commuting::zero(search.table, &mut search.rng),
            pinned: !c.is_whole(),
            earlier: (!c.is_whole()).then(whole).into_iter().collect(),
            c,
            draws: Draws::default(),
            hasty: false,
            pin,
            misses: 0,
            retreats: 0,
            met_nonsplit: false,
        }
    }

    fn run(&mut self, search: &mut Search) -> End {
        loop {
            search.enter_level(self.s.basis(), self.c.dim(), &|| self.c.basis().clone());
            match search.keep_trying(|search| self.step(search)) {
                Ok(Move::Narrowed(smaller)) => {
                    self.earlier.push(std::mem::replace(&mut self.c, smaller))
                }
                Ok(Move::Ended(end)) => return end,
                // No torus of C was larger than S, so S is put to the verifier.
                Err(Failure::TriesUsedUp) if !self.met_nonsplit && !self.pinned => {
                    return End::OnS(None);
                }
                Err(failure) => return End::OnS(Some(failure)),
            }
            self.draws = Draws::default();
            self.met_nonsplit = false;
        }
    }

    /// At a dead end, a maximal torus of C plus the ideal of L on which it is not split.
    fn twisted_part(&mut self, search: &mut Search) -> Subspace {
        let action = self.draws.action(search, &self.c);
        let (_, torus) = self.s.complete(search, &self.c, &action);
        let mut part = search.algebra.ideal(torus.frobenius_defects().into_span(), &mut search.rng);
        part.extend(self.s.basis().clone());
        part.extend(torus.into_basis());
        part
    }

    fn step(&mut self, search: &mut Search) -> Option<Move> {
        let action = if self.hasty {
            self.draws.hasty_action(search, &self.c)
        } else {
            self.draws.action(search, &self.c)
        };
        if action.is_zero() {
            if self.hasty && self.pinned && self.passes_for_split(search) {
                return Some(Move::Ended(End::OnC));
            }
        } else if self.pin.is_some() || self.hasty {
            if let Some(smaller) = self.pin_or_cut(search, &action) {
                self.misses = 0;
                self.pinned = true;
                return Some(Move::Narrowed(smaller));
            }
            if self.misses < MISSES.min(search.limits.max_tries / 2) {
                return None;
            }
            if let Some(whole) = self.retreat() {
                return Some(Move::Narrowed(whole));
            }
        }
        if std::mem::take(&mut self.hasty) {
            self.draws = Draws::default();
        }
        self.take_split_part(search, &action)
    }

    fn pin_or_cut(&mut self, search: &mut Search, action: &Matrix) -> Option<Subspace> {
        self.misses += 1;
        let Some(pin) = self.pin else { return cuts::cut(search, &self.c, action) };
        let spectrum = if self.hasty { Spectrum::guess(action) } else { Spectrum::of(action) };
        match pin_roots(search, &self.c, &self.earlier, (action, &spectrum), pin) {
            Pinning::Pinned(smaller) => return Some(smaller),
            Pinning::NoPlanes if self.hasty => self.misses += MISSES,
            Pinning::Unsuitable if self.hasty => self.misses += 2,
            _ => {}
        }
        None
    }

    /// L, if cuts have stalled in a smaller C and may start over.
    fn retreat(&mut self) -> Option<Subspace> {
        if self.pin.is_some() || !self.pinned || self.retreats == RETREATS {
            return None;
        }
        self.retreats += 1;
        self.misses = 0;
        self.pinned = false;
        self.earlier.first().cloned()
    }

    /// Whether C, in which a random element is central, may go to the verifier as it is.
    fn passes_for_split(&self, search: &mut Search) -> bool {
        let (field, dim) = (search.table.field(), search.table.dim());
        // Pins lead twisted forms to a C that is not split, from which the second pass starts.
        self.pin.is_none() || {
            let ad = search.table.ad(&self.c.basis().random_combinations(1, &mut search.rng));
            ad.is_split_semisimple(Matrix::random(field, 1, dim, &mut search.rng))
        }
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
                Move::Ended(End::OnS(None))
            });
        }
        let centraliser = split.part.centraliser_in(&self.c);
        self.s.extend(split.part);
        if centraliser.dim() == cartan_dim {
            Some(Move::Ended(End::OnS(split.misses_semisimple.then_some(Failure::AbelianNotSplit))))
        } else {
            (centraliser.dim() < self.c.dim()).then_some(Move::Narrowed(centraliser))
        }
    }

    /// Ends the walk, unless pins have cut into the centraliser of S. It then goes on there without any.
    fn unpin(&mut self, search: &Search, cartan_dim: usize) -> Move {
        let whole = Subspace::whole(search.table.field(), search.table.dim());
        let centraliser = self.s.centraliser_in(&whole);
        if centraliser.dim() == cartan_dim {
            return Move::Ended(End::OnS(None));
        }
        self.pin = None;
        self.pinned = false;
        self.hasty = false;
        Move::Narrowed(centraliser)
    }
}
