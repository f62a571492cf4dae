//! The simple algebra inside a form, read off from the form's standard basis.

use super::forms::has_only_split_forms;
use super::namer::Namer;
use crate::base::rng::Rng;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::{Matrix, Tower};
use crate::math::roots::{Component, Family, RootDatum, RootSystem, root_images, twist};
use crate::solve::recognise::Named;

/// One random element nearly always reaches all of the torus.
const MOST_BRACKETS: usize = 16;

/// Its name, with lifts of its basis, if the algebra is `named` as one form. They are not verified.
pub fn simple_part(table: &Table, named: &Named, namer: &mut Namer) -> Option<Named> {
    let [Component::Form(form)] = *named.datum.components() else { return None };
    let [(family, rank)] = form.split.systems()[..] else { return None };
    let (field, split) = (table.field(), Component::Subquotient(family, rank));
    family.has_subquotient(rank).then_some(())?;
    let twisted = if form.order > 1 { split.twisted(form.order)? } else { split };
    let datum = RootDatum::from(twisted.restricted(form.degree));
    let model = chevalley(&datum, field);
    // Both standard bases start with the same traces of root vectors.
    let traces = named.basis.row_range(0..form.degree * split.root_count());
    let basis = completed(&model, table, &traces, &mut namer.rng)?;
    if !has_only_split_forms(split, field.characteristic()) {
        return Some(Named { datum, basis });
    }
    let lines = match (form.degree, form.order, field.characteristic()) {
        (1, 2, 2) => symplectic_lines(&model, family, rank)?,
        _ => Matrix::identity(field, model.dim()),
    };
    Some(namer.name(&model.section(&lines, &lines.inverse()?))?.within(&lines.times(&basis)))
}

/// The images of a basis of `model`, from those of its first vectors, whose brackets span the rest.
fn completed(model: &Table, table: &Table, first_images: &Matrix, rng: &mut Rng) -> Option<Matrix> {
    let first = Matrix::identity(model.field(), model.dim()).row_range(0..first_images.rows());
    let (mut known, mut images) = (first.clone(), first_images.clone());
    for _ in 0..MOST_BRACKETS {
        let x = Matrix::random(model.field(), 1, first.rows(), rng);
        known.append(&first.times(&model.ad(&x.times(&first))));
        images.append(&first_images.times(&table.ad(&x.times(first_images))));
        let kept = known.independent_rows();
        (known, images) = (known.select_rows(&kept), images.select_rows(&kept));
        if kept.len() == model.dim() {
            return Some(known.inverse()?.times(&images));
        }
    }
    None
}

/// In characteristic 2, the simple algebra of type D sees only the symplectic form. The traces of X_a
/// and w X_a are then its root lines, once the negative roots take the conjugate of w.
fn symplectic_lines(model: &Table, family: Family, rank: usize) -> Option<Matrix> {
    let tower = Tower::new(model.field(), 2).ok()?;
    let images = root_images(&RootSystem::new(family, rank), &twist(family, rank, 2)?);
    let (mut lines, mut row) = (Matrix::identity(model.field(), model.dim()), 0);
    for (root, &(image, _)) in images.iter().enumerate().filter(|(root, own)| own.0 >= *root) {
        if image > root && 2 * root >= images.len() {
            lines.set(row + 1, row, tower.trace(tower.top.generator()));
        }
        row += if image > root { 2 } else { 1 };
    }
    Some(lines)
}
