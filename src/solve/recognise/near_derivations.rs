//! Block-diagonal maps D that kill H, with D[x, y] - [Dx, y] - [x, Dy] = c [x, y].
//!
//! The scalar c depends only on the blocks of x, of y and of the part of [x, y] that is looked at.
//! Where H sees the roots modulo p, such D include their next p-adic digit.
//!
//! There are far more equations than unknowns. So a random D is drawn from the solutions so far, and
//! equations are imposed only between blocks where it breaks one.

use std::ops::Range;

use super::blocks::{Blocks, owners};
use super::constants::Constant;
use crate::base::deadline::tick;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Layout, Matrix, Subspace};

/// Past these, the system is not attempted. C22sc in characteristic 2 has 6,369 unknowns.
const MOST_UNKNOWNS: usize = 8192;
const MOST_BYTES: usize = 512 << 20;
/// So many equations are added up to make one that is imposed.
const SUMMANDS: usize = 3;
/// Among fewer equations, too many are independent for a sample to tell.
const LEAST_SAMPLED: usize = 4096;

/// How many equations a map is put to.
#[derive(Clone, Copy, PartialEq)]
pub enum Scrutiny {
    /// A few between any three blocks outside the first. On a random basis, a map that breaks one breaks most.
    Sample,
    All,
}

/// Where the entries of D on a block stand among the unknowns.
#[derive(Clone)]
struct Unknowns {
    rows: Range<usize>,
    /// The rows that are not central.
    acting: Range<usize>,
    /// The rows outside H.
    moving: Range<usize>,
    first: usize,
    /// Outside the first block, scalars cut nothing. So the corner entry is taken as zero.
    has_corner: bool,
}

impl Unknowns {
    fn count(&self) -> usize {
        self.moving.len() * self.rows.len() - usize::from(!self.has_corner)
    }

    /// The unknown for the coefficient of b_j in D b_i.
    #[inline]
    fn at(&self, i: usize, j: usize) -> Option<usize> {
        let entry = i.checked_sub(self.moving.start)? * self.rows.len() + j - self.rows.start;
        Some(self.first + entry.checked_sub(usize::from(!self.has_corner))?)
    }
}

/// The constants between three blocks, which are not all zero.
struct Triple {
    blocks: [Unknowns; 3],
    values: Vec<Elem>,
    /// The equation of this non-zero constant gives c.
    pivot: [usize; 3],
    pivot_inverse: Elem,
}

impl Triple {
    fn new(field: Field, blocks: [Unknowns; 3], constants: &[Constant]) -> Self {
        let size = blocks[0].acting.len() * blocks[1].acting.len() * blocks[2].rows.len();
        let pivot = constants[0];
        let mut triple = Self {
            blocks,
            values: vec![Elem::ZERO; size],
            pivot: pivot.place,
            pivot_inverse: field.inv(pivot.value),
        };
        for &Constant { place: [i, j, k], value } in constants {
            let index = triple.index([i, j, k]);
            triple.values[index] = value;
            if triple.blocks[0].rows == triple.blocks[1].rows {
                let index = triple.index([j, i, k]);
                triple.values[index] = field.neg(value);
            }
        }
        triple
    }

    #[inline]
    fn index(&self, [i, j, k]: [usize; 3]) -> usize {
        let [left, right, target] = &self.blocks;
        let pair = (i - left.acting.start) * right.acting.len() + j - right.acting.start;
        pair * target.rows.len() + k - target.rows.start
    }

    #[inline]
    fn value(&self, place: [usize; 3]) -> Elem {
        self.values[self.index(place)]
    }

    fn places(&self) -> impl Iterator<Item = [usize; 3]> {
        let [left, right, target] = &self.blocks;
        let pairs = left.acting.clone().flat_map(move |i| {
            (right.acting.start.max(i + 1)..right.acting.end).map(move |j| (i, j))
        });
        pairs.flat_map(|(i, j)| target.rows.clone().map(move |k| [i, j, k]))
    }

    fn random_place(&self, rng: &mut Rng) -> [usize; 3] {
        let [left, right, target] = &self.blocks;
        let word = rng.word();
        let pick = |rows: &Range<usize>, shift: u32| {
            rows.start + (((word >> shift & 0x1f_ffff) as usize * rows.len()) >> 21)
        };
        [pick(&left.acting, 0), pick(&right.acting, 21), pick(&target.rows, 42)]
    }

    /// A place whose equation a map breaks.
    fn fault(
        &self,
        field: Field,
        entries: &[Elem],
        scrutiny: Scrutiny,
        rng: &mut Rng,
    ) -> Option<[usize; 3]> {
        tick(self.values.len() * field.scalar_cost());
        let c = field.mul(self.defect(field, self.pivot, entries), self.pivot_inverse);
        let is_broken = |&place: &[usize; 3]| {
            self.defect(field, place, entries) != field.mul(c, self.value(place))
        };
        let for_field = if field.order() < 16 { 2 } else { 1 };
        let [left, right, target] = &self.blocks;
        let ranges = [&left.acting, &right.acting, &target.rows];
        let longest = (0..3).max_by_key(|&side| ranges[side].len()).unwrap_or(0);
        let samples = for_field * ranges[longest].len();
        if scrutiny == Scrutiny::All || left.has_corner || samples >= self.values.len() {
            return self.places().find(is_broken);
        }
        // What the imposed equations leave open may show on only one vector of a block.
        let sample = |index: usize| {
            let mut place = self.random_place(rng);
            place[longest] = index;
            place
        };
        ranges[longest].clone().cycle().take(samples).map(sample).find(is_broken)
    }

    /// Visits the terms of the coefficient of b_k in D[b_i, b_j] - [D b_i, b_j] - [b_i, D b_j].
    #[inline]
    fn terms(&self, field: Field, [i, j, k]: [usize; 3], mut visit: impl FnMut(usize, Elem)) {
        let [left, right, target] = &self.blocks;
        let mut term = |unknown: Option<usize>, value: Elem| {
            if let Some(unknown) = unknown.filter(|_| !value.is_zero()) {
                visit(unknown, value);
            }
        };
        for m in target.moving.clone() {
            term(target.at(m, k), self.value([i, j, m]));
        }
        for m in left.acting.clone() {
            term(left.at(i, m), field.neg(self.value([m, j, k])));
        }
        for m in right.acting.clone() {
            term(right.at(j, m), field.neg(self.value([i, m, k])));
        }
    }

    fn defect(&self, field: Field, place: [usize; 3], entries: &[Elem]) -> Elem {
        let mut sum = Elem::ZERO;
        self.terms(field, place, |unknown, value| {
            sum = field.add(sum, field.mul(entries[unknown], value));
        });
        sum
    }
}

/// The entries of a block-diagonal map, in the order of the unknowns.
pub struct Draw(Vec<Elem>);

/// The number of a triple, and a place in it.
type Place = (usize, [usize; 3]);

pub struct NearDerivations {
    field: Field,
    scrutiny: Scrutiny,
    blocks: Vec<Unknowns>,
    triples: Vec<Triple>,
    /// It holds all near-derivations, and shrinks to them.
    solutions: Subspace,
}

impl NearDerivations {
    /// Whether the system for these blocks is within the limits.
    pub fn fit(blocks: &Blocks) -> bool {
        let count: usize = unknowns(blocks).iter().map(Unknowns::count).sum();
        count <= MOST_UNKNOWNS
            && 8 * count * Layout::new(blocks.basis.field(), count).stride() <= MOST_BYTES
    }

    pub fn new(blocks: &Blocks, constants: &[Constant], scrutiny: Scrutiny, rng: &mut Rng) -> Self {
        let field = blocks.basis.field();
        let unknowns = unknowns(blocks);
        let block_of = owners(blocks.blocks.iter().cloned());
        let blocks_of = |constant: &Constant| constant.place.map(|row| block_of[row]);
        let has_unknowns =
            |constant: &Constant| blocks_of(constant).iter().any(|&b| unknowns[b].count() > 0);
        let mut constants: Vec<Constant> = constants.iter().copied().filter(has_unknowns).collect();
        // The action of H says nothing new unless D can take a vector into H.
        if unknowns[0].count() > 0 {
            constants.extend(torus_constants(blocks));
        }
        let key = |constant: &Constant| {
            blocks_of(constant).iter().fold(0, |key, &b| key << 16 | b as u64)
        };
        constants.sort_by_cached_key(key);
        let triple = |constants: &[Constant]| {
            Triple::new(field, blocks_of(&constants[0]).map(|b| unknowns[b].clone()), constants)
        };
        let triples: Vec<Triple> =
            constants.chunk_by(|a, b| blocks_of(a) == blocks_of(b)).map(triple).collect();
        let solutions = Subspace::whole(field, unknowns.iter().map(Unknowns::count).sum());
        let equations: usize = triples.iter().map(|triple| triple.values.len()).sum();
        let scrutiny = if equations < LEAST_SAMPLED { Scrutiny::All } else { scrutiny };
        let mut system = Self { field, scrutiny, blocks: unknowns, triples, solutions };
        let places = system.triples.iter().map(|triple| triple.random_place(rng));
        system.impose(places.enumerate().collect(), rng);
        while !system.check(&system.draw(rng), rng) {}
        system
    }

    pub fn is_zero(&self) -> bool {
        self.solutions.dim() == 0
    }

    /// A random map that keeps the equations imposed so far.
    pub fn draw(&self, rng: &mut Rng) -> Draw {
        Draw(self.solutions.basis().random_combinations(1, rng).entries_of_row(0).collect())
    }

    /// The matrix of a map on one block.
    pub fn on_block(&self, Draw(entries): &Draw, block: usize) -> Matrix {
        let block = &self.blocks[block];
        let (start, dim) = (block.rows.start, block.rows.len());
        let entry = |i: usize, j: usize| block.at(start + i, start + j).map(|place| entries[place]);
        Matrix::from_fn(self.field, dim, dim, |i, j| entry(i, j).unwrap_or_default())
    }

    /// Whether a map is a near-derivation. If not, equations that it breaks are imposed.
    pub fn check(&mut self, Draw(entries): &Draw, rng: &mut Rng) -> bool {
        let fault = |(index, triple): (usize, &Triple)| {
            Some((index, triple.fault(self.field, entries, self.scrutiny, rng)?))
        };
        let broken: Vec<Place> = self.triples.iter().enumerate().filter_map(fault).collect();
        let is_sound = broken.is_empty();
        self.impose(broken, rng);
        is_sound
    }

    /// Imposes sums of the equations at these places, and of others between the same blocks.
    fn impose(&mut self, mut places: Vec<Place>, rng: &mut Rng) {
        let field = self.field;
        let sizes = places.iter().map(|&(triple, _)| self.triples[triple].values.len());
        let available: usize = sizes.sum();
        if available == 0 {
            return;
        }
        let count = available.min(self.solutions.dim() + 8);
        let given = places.len();
        while places.len() < available.min(SUMMANDS * count) {
            // Large triples are favoured, since their blocks have many unknowns.
            let [a, b] = [(); 2].map(|()| places[rng.below(given as u64) as usize].0);
            let triple = std::cmp::max_by_key(a, b, |&own| self.triples[own].values.len());
            places.push((triple, self.triples[triple].random_place(rng)));
        }
        let mut equations = Matrix::zeros(field, self.solutions.basis().columns(), count);
        for taken in 0..places.len().min(SUMMANDS * count) {
            let (triple, place) = places.swap_remove(rng.below(places.len() as u64) as usize);
            let triple = &self.triples[triple];
            let ratio = field.neg(field.mul(triple.value(place), triple.pivot_inverse));
            for (place, scale) in [(place, Elem::ONE), (triple.pivot, ratio)] {
                if !scale.is_zero() {
                    triple.terms(field, place, |unknown, value| {
                        equations.add_to_entry(unknown, taken % count, field.mul(scale, value));
                    });
                }
            }
        }
        self.solutions = self.solutions.kernel_of(&equations);
    }
}

fn unknowns(blocks: &Blocks) -> Vec<Unknowns> {
    let mut first = 0;
    let of_block = |rows: &Range<usize>| {
        let block = Unknowns {
            rows: rows.clone(),
            acting: rows.start.max(blocks.central)..rows.end,
            moving: rows.start.max(blocks.torus_dim)..rows.end,
            first,
            has_corner: rows.start == 0,
        };
        first += block.count();
        block
    };
    blocks.blocks.iter().map(of_block).collect()
}

fn torus_constants(blocks: &Blocks) -> Vec<Constant> {
    let mut constants = Vec::new();
    for space in &blocks.spaces {
        for i in blocks.central..blocks.torus_dim {
            let value = blocks.weight(space, i);
            let rows = space.rows.clone().filter(|_| !value.is_zero());
            constants.extend(rows.map(|j| Constant { place: [i, j, j], value }));
        }
    }
    constants
}
