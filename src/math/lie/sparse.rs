//! What the places of a sparse table's terms show: direct summands, nilpotency and small spans.

use super::table::{Storage, Table, Term};
use crate::base::deadline::tick;
use crate::base::sort::Arrange;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};

/// Brackets are taken term by term if they have at most so many terms for each dimension.
const MOST_TERMS_PER_DIM: usize = 32;

/// An ideal that some basis vectors span, and that commutes with all the others.
#[derive(Clone)]
pub struct Summand {
    /// The places of those vectors, in rising order, among `ambient`.
    pub places: Vec<usize>,
    ambient: usize,
    pub table: Table,
}

impl Summand {
    /// Its vectors as vectors of the whole algebra.
    pub fn embed(&self, vectors: &Matrix) -> Matrix {
        vectors.scattered(&self.places, self.ambient)
    }

    pub fn embed_space(&self, space: &Subspace) -> Subspace {
        space.scattered(&self.places, self.ambient)
    }
}

/// The first vector of a class. It shortens the chain that leads there.
fn leader(links: &mut [usize], mut place: usize) -> usize {
    while links[place] != place {
        links[place] = links[links[place]];
        place = links[place];
    }
    place
}

impl Table {
    fn terms(&self) -> Option<&[Vec<Term>]> {
        if let Storage::Sparse(terms) = &self.storage { Some(terms) } else { None }
    }

    /// The direct summands that the basis of a sparse table shows, or none if it shows only one.
    pub fn summands(&self) -> &[Summand] {
        self.terms().map_or(&[], |terms| self.summands.get_or_init(|| self.find_summands(terms)))
    }

    fn find_summands(&self, terms: &[Vec<Term>]) -> Vec<Summand> {
        let dim = self.dim();
        let mut links: Vec<usize> = (0..dim).collect();
        for (i, terms) in terms.iter().enumerate() {
            for other in terms.iter().flat_map(|term| [term.row, term.column]) {
                let [a, b] = [i, other as usize].map(|place| leader(&mut links, place));
                links[a.max(b)] = a.min(b);
            }
        }
        let (mut classes, mut inner) = (vec![Vec::new(); dim], vec![0; dim]);
        for (i, inner) in inner.iter_mut().enumerate() {
            let class = &mut classes[leader(&mut links, i)];
            *inner = class.len() as u32;
            class.push(i);
        }
        classes.retain(|class| !class.is_empty());
        if classes.len() < 2 {
            return Vec::new();
        }
        let moved = |term: &Term| {
            let [row, column] = [term.row, term.column].map(|place| inner[place as usize]);
            Term { row, column, value: term.value }
        };
        let summand = |places: Vec<usize>| {
            let own = places.iter().map(|&i| terms[i].iter().map(moved).collect()).collect();
            Summand { table: Self::sparse(self.field(), own), places, ambient: dim }
        };
        classes.into_iter().map(summand).collect()
    }

    /// For each summand, the rows that lie in it: their numbers, and the rows in its coordinates.
    /// Nothing if there are no summands, or if a row is zero or lies in none.
    pub fn rows_by_summand(&self, vectors: &Matrix) -> Option<Vec<(Vec<usize>, Matrix)>> {
        let summands = Some(self.summands()).filter(|summands| !summands.is_empty())?;
        let mut owner = vec![0; self.dim()];
        for (index, summand) in summands.iter().enumerate() {
            summand.places.iter().for_each(|&place| owner[place] = index);
        }
        let mut numbers = vec![Vec::new(); summands.len()];
        for row in 0..vectors.rows() {
            let mut owners = vectors.support(row).map(|(column, _)| owner[column]);
            let first = owners.next()?;
            owners.all(|other| other == first).then_some(())?;
            numbers[first].push(row);
        }
        let part = |(numbers, summand): (Vec<usize>, &Summand)| {
            let rows = vectors.select_rows(&numbers).select_columns(&summand.places);
            (numbers, rows)
        };
        Some(numbers.into_iter().zip(summands).map(part).collect())
    }

    /// Whether some order of the basis of a sparse table makes every adjoint matrix strictly
    /// triangular. The algebra is then nilpotent.
    pub fn is_triangular(&self) -> bool {
        let Some(terms) = self.terms() else { return false };
        // The table is antisymmetric, so the terms of ad(b_i) show all that b_i is taken to.
        let mut sources = vec![0usize; self.dim()];
        terms.iter().flatten().for_each(|term| sources[term.column as usize] += 1);
        let mut free: Vec<usize> = (0..self.dim()).filter(|&i| sources[i] == 0).collect();
        while let Some(i) = free.pop() {
            for column in terms[i].iter().map(|term| term.column as usize) {
                sources[column] -= 1;
                free.extend((sources[column] == 0).then_some(column));
            }
        }
        sources.iter().all(|&left| left == 0)
    }

    /// Whether a row lies on basis vectors of a sparse table that have no terms.
    pub fn is_plainly_central(&self, vectors: &Matrix, row: usize) -> bool {
        self.terms().is_some_and(|terms| vectors.support(row).all(|(i, _)| terms[i].is_empty()))
    }

    /// The span of the brackets of all pairs of rows, if those have few terms.
    pub fn sparse_brackets(&self, left: &Matrix, right: &Matrix) -> Option<Subspace> {
        let (field, dim) = (self.field(), self.dim());
        let (terms, most) = (self.terms()?, MOST_TERMS_PER_DIM * dim);
        let [on_left, on_right] = [holders(left, most)?, holders(right, most)?];
        let mut entries: Vec<([usize; 3], Elem)> = Vec::new();
        for (terms, lefts) in terms.iter().zip(&on_left) {
            for (&(a, scale), term) in
                lefts.iter().flat_map(|own| terms.iter().map(move |t| (own, t)))
            {
                let rights = &on_right[term.row as usize];
                (entries.len() + rights.len() <= most).then_some(())?;
                let (k, value) = (term.column as usize, field.mul(scale, term.value));
                entries.extend(rights.iter().map(|&(b, c)| ([a, b, k], field.mul(value, c))));
            }
        }
        entries.arrange_by_key(|entry| entry.0);
        let brackets: Vec<_> = entries.chunk_by(|x, y| x.0[..2] == y.0[..2]).collect();
        let mut span = Subspace::zero(field, dim);
        for batch in brackets.chunks(dim) {
            let mut rows = Matrix::zeros(field, batch.len(), dim);
            for (row, entries) in batch.iter().enumerate() {
                entries.iter().for_each(|&([.., k], value)| rows.add_to_entry(row, k, value));
            }
            span.extend(rows);
        }
        Some(span)
    }
}

/// For each column, the rows that are not zero there, unless there are more than `most` such entries.
fn holders(vectors: &Matrix, mut most: usize) -> Option<Vec<Vec<(usize, Elem)>>> {
    let mut holders = vec![Vec::new(); vectors.columns()];
    for row in 0..vectors.rows() {
        tick(vectors.columns());
        for (column, value) in vectors.support(row) {
            most = most.checked_sub(1)?;
            holders[column].push((row, value));
        }
    }
    Some(holders)
}
