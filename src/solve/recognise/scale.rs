//! Step 4: the scalars on matched lines, and then the basis of H, that give a model's constants.

use super::constants::Constant;
use super::frame::{Frame, Link};
use super::lines::RootLines;
use super::matching::{Pattern, random_matching};
use super::monomials::{Equation, Solutions};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::linalg::Matrix;

/// A matching may be off by a symmetry of the pattern that the algebra lacks, so this many are tried.
const MATCHINGS: usize = 40;
/// So many searches may end with no matching at all.
const EMPTY_SEARCHES: usize = 3;

/// For each line of a model, a multiple of a line of another frame.
#[derive(Default)]
pub struct Fit {
    pub lines: Vec<usize>,
    pub scalars: Vec<Elem>,
}

/// Vectors on the lines of `found` that multiply as those of `model` do, up to central parts of H.
pub fn fit(model: &Frame, found: &Frame, rng: &mut Rng) -> Option<Fit> {
    let [from, to] = [model, found].map(Pattern::of);
    if !from.has_colours_of(&to) {
        return None;
    }
    let mut empty_searches = 0;
    for _ in 0..MATCHINGS {
        match random_matching(&from, &to, rng) {
            Some(lines) => {
                if let Some(scalars) = scalars(model, found, &lines) {
                    return Some(Fit { lines, scalars });
                }
            }
            None if empty_searches + 1 == EMPTY_SEARCHES => break,
            None => empty_searches += 1,
        }
    }
    None
}

fn scalars(model: &Frame, found: &Frame, lines: &[usize]) -> Option<Vec<Elem>> {
    let field = model.field();
    let weights = found.weights.select_columns(lines);
    if weights.clone().into_span().basis() != model.weights.clone().into_span().basis() {
        return None;
    }
    let coroots = coroots_like(model, found, lines, |_| Elem::ONE)?;
    let mut equations = Vec::new();
    for &Constant { place: [a, b, c], value } in &model.products {
        let Link::Line(place) = found.link(lines[a], lines[b]) else { return None };
        let own = found.products[place as usize];
        let own = if own.place[0] == lines[a] { own.value } else { field.neg(own.value) };
        equations.push(Equation::new(&[a, b], &[c], field.mul(value, field.inv(own))));
    }
    equations.extend(action_equations(model, &coroots.times(&weights))?);
    equations.extend(relation_equations(model, &coroots)?);
    Solutions::of(field, model.size(), &equations)?.units()
}

/// The products of the matched lines, in the order of the model's pairs and each times `scale`.
fn coroots_like(
    model: &Frame,
    found: &Frame,
    lines: &[usize],
    scale: impl Fn([usize; 2]) -> Elem,
) -> Option<Matrix> {
    let field = model.field();
    let mut coroots = Matrix::zeros(field, model.pairs.len(), found.torus_dim());
    for (row, &[a, b]) in model.pairs.iter().enumerate() {
        let Link::Torus(pair) = found.link(lines[a], lines[b]) else { return None };
        let is_reversed = found.pairs[pair as usize][0] != lines[a];
        let scale = if is_reversed { field.neg(scale([a, b])) } else { scale([a, b]) };
        coroots.add_row_multiple(row, scale, &found.coroots, pair as usize);
    }
    Some(coroots)
}

/// A coroot that acts on some line fixes the product of the scalars of its pair.
fn action_equations(model: &Frame, actions: &Matrix) -> Option<Vec<Equation>> {
    let field = model.field();
    let wanted = model.coroots.times(&model.weights);
    let mut equations = Vec::new();
    for (row, pair) in model.pairs.iter().enumerate() {
        let column = wanted.first_nonzero(row);
        (column == actions.first_nonzero(row)).then_some(())?;
        let Some(column) = column else { continue };
        let ratio = field.mul(wanted.get(row, column), field.inv(actions.get(row, column)));
        (actions.row(row).scaled(ratio) == wanted.row(row)).then_some(())?;
        equations.push(Equation::new(pair, &[], ratio));
    }
    Some(equations)
}

/// A linear relation among coroots fixes the ratios of such products.
fn relation_equations(model: &Frame, coroots: &Matrix) -> Option<Vec<Equation>> {
    let field = model.field();
    let independent = model.coroots.independent_rows();
    (independent == coroots.independent_rows()).then_some(())?;
    let [wanted, own] =
        [&model.coroots, coroots].map(|all| all.select_rows(&independent).solver().solve(all));
    let mut equations = Vec::new();
    for (row, pair) in model.pairs.iter().enumerate() {
        for (column, &other) in independent.iter().enumerate() {
            let [wanted, own] = [&wanted, &own].map(|matrix| matrix.get(row, column));
            (wanted.is_zero() == own.is_zero()).then_some(())?;
            if !own.is_zero() {
                let ratio = field.mul(wanted, field.inv(own));
                equations.push(Equation::new(pair, &model.pairs[other], ratio));
            }
        }
    }
    Some(equations)
}

impl Fit {
    /// The vectors that take the place of the model's lines and then of its basis of H.
    pub fn basis(&self, model: &Frame, found: &RootLines) -> Option<Matrix> {
        let (size, dim) = (found.frame.size(), found.basis.rows());
        let mut basis = Matrix::zeros(model.field(), size, dim);
        for (row, (&line, &scalar)) in self.lines.iter().zip(&self.scalars).enumerate() {
            basis.add_row_multiple(row, scalar, &found.basis, line);
        }
        basis
            .append(&self.torus_map(model, &found.frame)?.times(&found.basis.row_range(size..dim)));
        Some(basis)
    }

    /// An invertible map from the model's H to the other that keeps coroots and weights.
    fn torus_map(&self, model: &Frame, found: &Frame) -> Option<Matrix> {
        let (field, dim) = (model.field(), model.torus_dim());
        let scale = |[a, b]: [usize; 2]| field.mul(self.scalars[a], self.scalars[b]);
        let coroots = coroots_like(model, found, &self.lines, scale)?;
        let weights = found.weights.select_columns(&self.lines);
        // Coroots go to coroots, and the rest of the centre to the rest of the centre.
        let independent = model.coroots.independent_rows();
        let [mut sources, mut images] = [(&model.coroots, &model.weights), (&coroots, &weights)]
            .map(|(coroots, weights)| {
                let mut rows = coroots.select_rows(&independent);
                rows.append(&weights.kernel().basis().rows_beyond(&rows));
                rows
            });
        (found.torus_dim() == dim && sources.rows() == images.rows()).then_some(())?;
        // Any other vector goes to one with its eigenvalues.
        let others = Matrix::identity(field, dim).rows_beyond(&sources);
        sources.append(&others);
        images.append(&weights.solver().solve(&others.times(&model.weights)));
        let map = sources.inverse()?.times(&images);
        let keeps_all =
            model.coroots.times(&map) == coroots && map.times(&weights) == model.weights;
        (keeps_all && map.independent_rows().len() == dim).then_some(map)
    }
}
