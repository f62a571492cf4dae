//! A fixed matrix over GF(2) or GF(3), compiled to a short list of additions.

use std::collections::BTreeMap;

use crate::math::field::Elem;
use crate::math::linalg::Matrix;
use crate::math::linalg::kernels::isa::vector::Vector;
use crate::math::linalg::kernels::tables::digits::{Digits, add, read};

/// A program works on slots of this many vectors, which hold `SLOT / P` independent sets of digits.
pub const SLOT: usize = 4;

/// The room for `vectors` of each form. An odd number of slots puts the forms in different cache sets.
pub fn spacing(vectors: usize) -> usize {
    (vectors.div_ceil(SLOT) | 1) * SLOT
}

/// The first vector of a slot. Over GF(3), 1 more stands for its negative.
type Term = u32;

/// A product of matrices, each of which is a stage.
pub struct Program(Vec<Stage>);

impl Program {
    /// The cheapest of several ways to factor one matrix. The first factor of each is applied first.
    pub fn cheapest(ways: &[&[Matrix]]) -> Self {
        let program = |factors: &&[Matrix]| {
            assert!(
                !factors.is_empty()
                    && factors.windows(2).all(|pair| pair[0].rows() == pair[1].columns())
            );
            Self(factors.iter().map(Stage::new).collect())
        };
        ways.iter().map(program).min_by_key(Self::cost).expect("there is a way")
    }

    /// In additions.
    pub fn cost(&self) -> usize {
        self.0.iter().map(Stage::cost).sum()
    }

    pub fn inputs(&self) -> usize {
        self.0[0].inputs
    }

    pub fn outputs(&self) -> usize {
        self.0[self.0.len() - 1].ends.len()
    }

    pub fn slots(&self) -> usize {
        self.0.iter().map(Stage::slots).sum()
    }

    /// Writes output i as a slot at `out + i * spacing`.
    ///
    /// # Safety
    /// `slots` has room for [`Self::slots`], and the inputs there are written. `out` has room for the
    /// outputs. The matrices were over the field of `P`.
    #[inline(always)]
    pub unsafe fn run<V: Vector, const P: usize>(
        &self,
        mut slots: *mut V,
        out: *mut V,
        spacing: usize,
    ) {
        for (index, stage) in self.0.iter().enumerate() {
            // SAFETY: each stage writes the inputs of the next, whose slots follow its own.
            unsafe {
                let next = slots.add(SLOT * stage.slots());
                let (out, spacing) =
                    if index + 1 < self.0.len() { (next, SLOT) } else { (out, spacing) };
                stage.run::<V, P>(slots, out, spacing);
                slots = next;
            }
        }
    }
}

/// The slots are the inputs, and then the partial sums. Every term names an earlier slot.
struct Stage {
    inputs: usize,
    partial_sums: Vec<[Term; 2]>,
    terms: Vec<Term>,
    /// Where the terms of each output end. None is without terms.
    ends: Vec<usize>,
}

impl Stage {
    /// Output i is the combination of the inputs that row i gives, which is not zero.
    fn new(matrix: &Matrix) -> Self {
        let signed_slot = |(input, c): (usize, Elem)| (SLOT * input) as Term + c.high() as Term;
        let terms_of = |row: usize| {
            let entries = matrix.entries_of_row(row).enumerate();
            entries.filter(|(_, c)| !c.is_zero()).map(signed_slot).collect()
        };
        let rows: Vec<Vec<Term>> = (0..matrix.rows()).map(terms_of).collect();
        let candidates = (1..=5).map(|group| Self::grouped(&rows, matrix.columns(), group));
        candidates.min_by_key(Self::cost).expect("there are candidates")
    }

    /// Shares the sums that occur within each `group` consecutive inputs.
    fn grouped(rows: &[Vec<Term>], inputs: usize, group: usize) -> Self {
        let mut stage =
            Self { inputs, partial_sums: Vec::new(), terms: Vec::new(), ends: Vec::new() };
        let mut known: BTreeMap<[Term; 2], Term> = BTreeMap::new();
        let group_of = |term: &Term| *term as usize / SLOT / group;
        for row in rows {
            assert!(!row.is_empty(), "an output is zero");
            for part in row.chunk_by(|a, b| group_of(a) == group_of(b)) {
                let sign = part[0] & 1;
                let sum = part[1..].iter().fold(part[0] ^ sign, |sum, &term| {
                    *known.entry([sum, term ^ sign]).or_insert_with_key(|&pair| {
                        stage.partial_sums.push(pair);
                        (SLOT * (stage.slots() - 1)) as Term
                    })
                });
                stage.terms.push(sum ^ sign);
            }
            stage.ends.push(stage.terms.len());
        }
        stage
    }

    /// A sum that is stored costs half an addition more.
    fn cost(&self) -> usize {
        3 * self.partial_sums.len() / 2 + self.terms.len() + self.ends.len() / 2
    }

    fn slots(&self) -> usize {
        self.inputs + self.partial_sums.len()
    }

    /// # Safety
    /// As for [`Program::run`].
    #[inline(always)]
    unsafe fn run<V: Vector, const P: usize>(&self, slots: *mut V, out: *mut V, spacing: usize) {
        // SAFETY: every term names a slot that has been written.
        unsafe {
            let mut next = slots.add(SLOT * self.inputs);
            for &[first, second] in &self.partial_sums {
                store(add_term(load::<V, P>(slots, first), slots, second), next);
                next = next.add(SLOT);
            }
            let mut start = 0;
            for (i, &end) in self.ends.iter().enumerate() {
                let mut sums = load::<V, P>(slots, *self.terms.get_unchecked(start));
                for &term in self.terms.get_unchecked(start + 1..end) {
                    sums = add_term(sums, slots, term);
                }
                store(sums, out.add(i * spacing));
                start = end;
            }
        }
    }
}

/// The sets of digits in a slot. Only the first `SLOT / P` count.
type Sets<V, const P: usize> = [Digits<V, P>; SLOT];

#[inline(always)]
unsafe fn load<V: Vector, const P: usize>(slots: *const V, term: Term) -> Sets<V, P> {
    // SAFETY: the caller gives a term of a written slot.
    unsafe {
        let mut sets = [[V::splat(0); P]; SLOT];
        let (first, second) = (slots.add(term as usize), slots.add(term as usize ^ (P - 1)));
        for (index, set) in sets[..SLOT / P].iter_mut().enumerate() {
            *set = read(first.add(P * index), second.add(P * index));
        }
        sets
    }
}

#[inline(always)]
unsafe fn add_term<V: Vector, const P: usize>(
    mut sums: Sets<V, P>,
    slots: *const V,
    term: Term,
) -> Sets<V, P> {
    // SAFETY: as for `load`.
    unsafe {
        let sets = load(slots, term);
        for index in 0..SLOT / P {
            sums[index] = add(sums[index], sets[index]);
        }
    }
    sums
}

#[inline(always)]
unsafe fn store<V: Vector, const P: usize>(sets: Sets<V, P>, to: *mut V) {
    for (index, set) in sets[..SLOT / P].iter().enumerate() {
        // SAFETY: the caller gives room for a slot.
        unsafe { to.add(P * index).cast::<Digits<V, P>>().write(*set) }
    }
}
