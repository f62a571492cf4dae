//! Root data: direct sums of irreducible ones and central tori.

/// The largest dimension of an algebra. Its dense table has 2^30 entries.
pub const MAX_DIM: usize = 1024;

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
            Self::A => 1..=31,
            Self::B => 2..=22,
            Self::C => 3..=22,
            Self::D => 4..=22,
            Self::E => 6..=8,
            Self::F => 4..=4,
            Self::G => 2..=2,
        }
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
        let n = self.rank;
        match self.family {
            Family::A => n * (n + 2),
            Family::B | Family::C => n * (2 * n + 1),
            Family::D => n * (2 * n - 1),
            Family::E => [78, 133, 248][n - 6],
            Family::F => 52,
            Family::G => 14,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Component {
    Simple(Simple),
    Torus(usize),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct RootDatum {
    components: Vec<Component>,
}

impl RootDatum {
    pub(super) fn new(components: Vec<Component>) -> Self {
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

    pub fn as_simple(&self) -> Option<Simple> {
        match self.components[..] {
            [Component::Simple(simple)] => Some(simple),
            _ => None,
        }
    }

    fn total(&self, of_simple: impl Fn(Simple) -> usize) -> usize {
        let size = |component: &Component| match *component {
            Component::Simple(simple) => of_simple(simple),
            Component::Torus(rank) => rank,
        };
        self.components.iter().map(size).sum()
    }

    pub fn rank(&self) -> usize {
        self.total(|simple| simple.rank)
    }

    pub fn dim(&self) -> usize {
        self.total(Simple::dim)
    }
}

impl From<Simple> for RootDatum {
    fn from(simple: Simple) -> Self {
        Self { components: vec![Component::Simple(simple)] }
    }
}
