//! What both rival algorithms look for: a split bracket of two opposite root lines.

use super::collected::Collected;
use super::observer::Step;
use super::state::Search;
use crate::math::field::Elem;
use crate::math::lie::{Subquotient, WeightSpace, refine};
use crate::math::linalg::{Matrix, Subspace};

/// Cuts spaces into the generalised eigenspaces of an operator, for its eigenvalues in the field.
pub fn cut_by(spaces: Vec<WeightSpace>, operator: &Matrix) -> Vec<WeightSpace> {
    let columns_of = |columns| operator.column_range(columns);
    let parts = refine(spaces, &columns_of, &mut Matrix::generalised_eigenspaces);
    parts.into_iter().map(|(_, part)| part).collect()
}

/// The pairs of lines among `spaces` whose weights are opposite.
pub fn opposite_lines(spaces: &[WeightSpace]) -> impl Iterator<Item = [&Matrix; 2]> {
    let lines: Vec<&WeightSpace> = spaces.iter().filter(|root| root.space.dim() == 1).collect();
    (0..lines.len()).filter_map(move |place| {
        let (line, later) = (lines[place], &lines[place + 1..]);
        let field = line.space.basis().field();
        let negated: Vec<Elem> = line.weight.iter().map(|&value| field.neg(value)).collect();
        let opposite = later.iter().find(|other| other.weight == negated)?;
        Some([line.space.basis(), opposite.space.basis()])
    })
}

/// The space of weight zero, which holds the bracket of any two opposite ones.
pub fn zero_space(spaces: &[WeightSpace]) -> Option<&Subspace> {
    spaces.iter().find(|space| space.has_zero_weight()).map(|zero| &zero.space)
}

/// The centraliser in `m` of `h`, if that is split in L and not central in `m`. A split `h` joins H.
pub fn centraliser_if_split(
    search: &mut Search,
    m: &mut Subquotient,
    torus: &mut Collected,
    h: &Matrix,
    case: &'static str,
) -> Option<Subspace> {
    let is_split = !h.is_zero() && torus.add_if_split(search, m, h);
    let centraliser = is_split.then(|| m.ad(h).kernel()).filter(|space| !space.is_whole());
    search.report(Step::Case { name: case, accepted: centraliser.is_some() });
    centraliser
}
