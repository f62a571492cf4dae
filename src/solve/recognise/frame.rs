//! An algebra that is a torus H plus lines, where any two lines multiply into a line or into H.

use super::constants::Constant;
use super::monomials::{Equation, Solutions};
use crate::base::sort;
use crate::base::system::allowance::filled;
use crate::math::field::{Elem, Field};
use crate::math::linalg::Matrix;

/// Where the product of two lines lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    Zero,
    /// In a line, as the entry of `products` in this place says.
    Line(u32),
    /// In H, as the entry of `pairs` in this place says.
    Torus(u32),
}

impl Link {
    pub fn is_zero(self) -> bool {
        self == Self::Zero
    }
}

pub struct Frame {
    /// The products that lie in a line. Their places count lines.
    pub products: Vec<Constant>,
    /// The pairs of lines whose product is a non-zero element of H.
    pub pairs: Vec<[usize; 2]>,
    /// For each pair, that element.
    pub coroots: Matrix,
    /// For each basis vector of H, its eigenvalues on the lines.
    pub weights: Matrix,
    links: Vec<Link>,
}

impl Frame {
    /// The frame with these constants between lines, one for each unordered pair and target. Targets
    /// past the lines are the basis vectors of H. Nothing means that a product is spread over lines.
    pub fn new(weights: Matrix, constants: impl Iterator<Item = Constant>) -> Option<Self> {
        let (field, size) = (weights.field(), weights.columns());
        let mut frame = Self {
            products: Vec::new(),
            pairs: Vec::new(),
            coroots: Matrix::zeros(field, 0, weights.rows()),
            weights,
            links: filled(Link::Zero, size * size),
        };
        let no_coroot = Matrix::zeros(field, 1, frame.torus_dim());
        for constant in constants {
            let [a, b, target] = constant.place;
            let link = match (frame.link(a, b), target < size) {
                (Link::Zero, true) => {
                    frame.products.push(constant);
                    Link::Line(frame.products.len() as u32 - 1)
                }
                (Link::Zero, false) => {
                    frame.pairs.push([a, b]);
                    frame.coroots.append(&no_coroot);
                    Link::Torus(frame.pairs.len() as u32 - 1)
                }
                (link @ Link::Torus(_), false) => link,
                _ => return None,
            };
            if let Link::Torus(pair) = link {
                frame.coroots.set(pair as usize, target - size, constant.value);
            }
            frame.links[a * size + b] = link;
            frame.links[b * size + a] = link;
        }
        Some(frame)
    }

    pub fn field(&self) -> Field {
        self.weights.field()
    }

    /// The number of lines.
    pub fn size(&self) -> usize {
        self.weights.columns()
    }

    pub fn torus_dim(&self) -> usize {
        self.weights.rows()
    }

    #[inline]
    pub fn link(&self, a: usize, b: usize) -> Link {
        self.links[a * self.size() + b]
    }

    /// The lines whose product with line `a` is not zero.
    pub fn neighbours(&self, a: usize) -> impl Iterator<Item = usize> {
        (0..self.size()).filter(move |&b| self.link(a, b) != Link::Zero)
    }

    /// For each line, a number that it shares with just the lines of its weight. Weight zero has 0.
    pub fn weight_classes(&self) -> Vec<usize> {
        let weight = |a: usize| (0..self.torus_dim()).map(|i| self.weights.get(i, a)).collect();
        let weights: Vec<Vec<Elem>> = (0..self.size()).map(weight).collect();
        let zero = vec![Elem::ZERO; self.torus_dim()];
        let mut distinct: Vec<&Vec<Elem>> = weights.iter().chain([&zero]).collect();
        distinct.sort_unstable();
        distinct.dedup();
        weights.iter().map(|own| distinct.partition_point(|&other| other < own)).collect()
    }

    /// Whether gradings by integers tell each line from H and from all other lines, as roots do.
    pub fn has_distinct_degrees(&self) -> bool {
        let products = self.products.iter().map(|product| product.place);
        let equations: Vec<Equation> = products
            .map(|at| Equation::new(&at[..2], &at[2..], Elem::ONE))
            .chain(self.pairs.iter().map(|pair| Equation::new(pair, &[], Elem::ONE)))
            .collect();
        Solutions::of(self.field(), self.size(), &equations).is_some_and(|scalings| {
            let degrees = scalings.free_exponents().filter(|own| own.iter().any(|&d| d != 0));
            sort::distinct(degrees).len() == self.size()
        })
    }

    /// The least dimension of a torus with these coroots and weights. The rest of H splits off.
    pub fn least_torus_dim(&self) -> usize {
        let rank = |matrix: &Matrix| matrix.independent_rows().len();
        rank(&self.coroots) + rank(&self.weights) - rank(&self.coroots.times(&self.weights))
    }

    /// The lines of each direct summand. Lines that commute with all others go by their weight.
    pub fn summands(&self) -> Vec<Vec<usize>> {
        let classes = self.weight_classes();
        let is_lone: Vec<bool> =
            (0..self.size()).map(|a| self.neighbours(a).count() == 0).collect();
        let mut is_placed = vec![false; self.size()];
        let mut summands = Vec::new();
        while let Some(first) = is_placed.iter().position(|&is_placed| !is_placed) {
            is_placed[first] = true;
            let (mut lines, mut next) = (vec![first], 0);
            while let Some(&a) = lines.get(next) {
                for b in 0..self.size() {
                    let are_alike = is_lone[a] && is_lone[b] && classes[a] == classes[b];
                    if !is_placed[b] && (are_alike || self.link(a, b) != Link::Zero) {
                        is_placed[b] = true;
                        lines.push(b);
                    }
                }
                next += 1;
            }
            summands.push(lines);
        }
        summands
    }

    /// The constants that [`Self::new`] takes.
    pub fn constants(&self) -> impl Iterator<Item = Constant> {
        self.constants_between(|_| true)
    }

    fn constants_between(
        &self,
        is_wanted: impl Fn(usize) -> bool + Copy,
    ) -> impl Iterator<Item = Constant> {
        let in_lines = self
            .products
            .iter()
            .copied()
            .filter(move |own| own.place[..2].iter().all(|&a| is_wanted(a)));
        let pairs = self
            .pairs
            .iter()
            .enumerate()
            .filter(move |(_, pair)| pair.iter().all(|&a| is_wanted(a)));
        in_lines.chain(pairs.flat_map(move |(pair, &[a, b])| {
            let entries = self.coroots.support(pair);
            entries.map(move |(i, value)| Constant { place: [a, b, self.size() + i], value })
        }))
    }

    /// H with some of the lines, unless a product of those lies in another line.
    pub fn restricted(&self, lines: &[usize]) -> Option<Self> {
        let mut place_of = vec![None; self.size()];
        lines.iter().enumerate().for_each(|(place, &line)| place_of[line] = Some(place));
        let mut constants = Vec::new();
        for Constant { place: [a, b, c], value } in
            self.constants_between(|a| place_of[a].is_some())
        {
            let target =
                c.checked_sub(self.size()).map_or_else(|| place_of[c], |i| Some(lines.len() + i));
            constants.push(Constant { place: [place_of[a]?, place_of[b]?, target?], value });
        }
        Self::new(self.weights.select_columns(lines), constants.into_iter())
    }
}
