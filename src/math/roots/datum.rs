//! Root data: direct sums of irreducible ones, general linear ones and central tori.
//!
//! Glued sums, simple subquotients and forms that are not split are named and built alongside them.

use std::sync::{Mutex, PoisonError};

use super::form::Form;
use super::gluing::{Gluing, System};
use super::lattice::central_relations;
use crate::base::sort::Arrange;

/// The largest dimension of an algebra. Its dense table has 2^30 entries.
pub const MAX_DIM: usize = 4096;
/// A dense table of a larger dimension seldom fits in memory.
pub const LARGEST_USUAL_DIM: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Family {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
}

impl Family {
    pub const ALL: [Self; 7] = [Self::A, Self::B, Self::C, Self::D, Self::E, Self::F, Self::G];

    /// The ranks at which the family gives a root system that no earlier family gives.
    pub fn ranks(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::A => 1..=63,
            Self::B => 2..=45,
            Self::C => 3..=45,
            Self::D => 4..=45,
            Self::E => 6..=8,
            Self::F => 4..=4,
            Self::G => 2..=2,
        }
    }

    /// The number of roots at a rank.
    pub fn root_count(self, rank: usize) -> usize {
        match self {
            Self::A => rank * (rank + 1),
            Self::B | Self::C => 2 * rank * rank,
            Self::D => 2 * rank * (rank - 1),
            Self::E => [72, 126, 240][rank - 6],
            Self::F => 48,
            Self::G => 12,
        }
    }

    /// Whether the simple subquotient at a rank has a name. Those of B, C, F and G are among these.
    pub fn has_subquotient(self, rank: usize) -> bool {
        matches!((self, rank), (Self::A, 2..) | (Self::D, _) | (Self::E, 6 | 7))
    }

    /// The isogeny types at a rank, in the paper's order.
    pub fn isogenies(self, rank: usize) -> Vec<Isogeny> {
        let weights: Vec<usize> = match (self, rank) {
            (Self::E, 8) | (Self::F | Self::G, _) => return vec![Isogeny::SimplyConnected],
            (Self::A, _) => (2..=rank)
                .filter(|&k| (rank + 1).is_multiple_of(k))
                .map(|k| (rank + 1) / k)
                .collect(),
            (Self::D, _) if rank.is_multiple_of(2) => vec![1, rank - 1, rank],
            (Self::D, _) => vec![1],
            _ => Vec::new(),
        };
        let intermediate = weights.into_iter().map(Isogeny::WithWeight);
        [Isogeny::Adjoint]
            .into_iter()
            .chain(intermediate)
            .chain([Isogeny::SimplyConnected])
            .collect()
    }
}

/// Where the character lattice X lies between the root and weight lattices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Isogeny {
    Adjoint,
    /// The root lattice with this fundamental weight (from 1, Bourbaki's numbering) added.
    WithWeight(usize),
    SimplyConnected,
}

/// An irreducible root datum.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Simple {
    pub family: Family,
    pub rank: usize,
    pub isogeny: Isogeny,
}

impl Simple {
    /// Every isogeny type of one root system.
    pub fn all(family: Family, rank: usize) -> impl Iterator<Item = Self> {
        family.isogenies(rank).into_iter().map(move |isogeny| Self { family, rank, isogeny })
    }

    pub fn dim(self) -> usize {
        self.family.root_count(self.rank) + self.rank
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Component {
    Simple(Simple),
    /// The simply connected algebra of this family and rank, modulo its centre.
    Subquotient(Family, usize),
    /// The general linear algebra of matrices of this size.
    General(usize),
    Glued(&'static Gluing),
    Form(&'static Form),
    Torus(usize),
}

/// The one lasting copy of a value, so that a component stays small and `Copy`.
fn interned<T: Ord>(known: &Mutex<Vec<&'static T>>, value: T) -> &'static T {
    let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
    let place = known.partition_point(|&own| *own < value);
    if known.get(place) != Some(&&value) {
        known.insert(place, Box::leak(Box::new(value)));
    }
    known[place]
}

impl Component {
    pub(super) fn glued(gluing: Gluing) -> Self {
        static KNOWN: Mutex<Vec<&Gluing>> = Mutex::new(Vec::new());
        Self::Glued(interned(&KNOWN, gluing))
    }

    pub(super) fn form(form: Form) -> Self {
        static KNOWN: Mutex<Vec<&Form>> = Mutex::new(Vec::new());
        if form.degree == 1 && form.order == 1 {
            form.split
        } else {
            Self::Form(interned(&KNOWN, form))
        }
    }

    /// The root systems, once it is split.
    pub fn systems(self) -> Vec<System> {
        match self {
            Self::Glued(gluing) => gluing.systems.clone(),
            Self::Form(form) => form.split.systems().repeat(form.degree),
            _ => self.system().into_iter().collect(),
        }
    }

    /// The root system, where the component is given by lattices.
    pub fn system(self) -> Option<System> {
        match self {
            Self::Simple(Simple { family, rank, .. }) | Self::Subquotient(family, rank) => {
                Some((family, rank))
            }
            Self::General(size) => Some((Family::A, size - 1)),
            Self::Glued(_) | Self::Form(_) | Self::Torus(_) => None,
        }
    }

    pub fn root_count(self) -> usize {
        self.systems().iter().map(|&(family, rank)| family.root_count(rank)).sum()
    }

    /// The dimension of the torus in characteristic `p`, which may be 0.
    pub fn rank(self, p: u64) -> usize {
        match self {
            Self::Simple(simple) => simple.rank,
            Self::Subquotient(family, rank) => rank - central_relations(family, rank, p).len(),
            Self::General(rank) | Self::Torus(rank) => rank,
            Self::Glued(gluing) => gluing.torus_dim,
            Self::Form(form) => form.degree * form.split.rank(p),
        }
    }

    pub fn dim(self, p: u64) -> usize {
        self.root_count() + self.rank(p)
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct RootDatum {
    components: Vec<Component>,
}

impl RootDatum {
    pub fn new(components: Vec<Component>) -> Self {
        Self { components }
    }

    /// Every irreducible root datum up to a rank, in the paper's order.
    pub fn up_to_rank(max_rank: usize) -> Vec<Self> {
        let of_family = |family: Family| {
            let ranks = family.ranks().filter(move |&rank| rank <= max_rank);
            ranks.flat_map(move |rank| Simple::all(family, rank))
        };
        Family::ALL.into_iter().flat_map(of_family).map(Self::from).collect()
    }

    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The sum of components in the order of names, with all their tori as one.
    pub fn sum(mut components: Vec<Component>) -> Self {
        components.arrange();
        let tori = components.extract_if(.., |own| matches!(own, Component::Torus(_)));
        let rank = tori.map(|torus| torus.rank(0)).sum();
        components.extend((rank > 0).then_some(Component::Torus(rank)));
        Self { components }
    }

    pub fn systems(&self) -> Vec<System> {
        self.components.iter().flat_map(|component| component.systems()).collect()
    }

    pub fn as_simple(&self) -> Option<Simple> {
        match self.components[..] {
            [Component::Simple(simple)] => Some(simple),
            _ => None,
        }
    }

    /// The dimension of the torus in characteristic `p`. Only that of a subquotient depends on it.
    pub fn rank(&self, p: u64) -> usize {
        self.components.iter().map(|component| component.rank(p)).sum()
    }

    pub fn dim(&self, p: u64) -> usize {
        self.components.iter().map(|component| component.dim(p)).sum()
    }
}

impl From<Simple> for RootDatum {
    fn from(simple: Simple) -> Self {
        Self { components: vec![Component::Simple(simple)] }
    }
}

impl From<Component> for RootDatum {
    fn from(component: Component) -> Self {
        Self { components: vec![component] }
    }
}
