//! The name of root lines whose root systems share their torus.

use super::frame::{Frame, Link};
use super::lines::{RootLines, model};
use super::naming::{Named, Summand, assemble, candidates, sum_of};
use super::scale::Fit;
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::field::{Elem, Field};
use crate::math::linalg::{Matrix, Subspace};
use crate::math::roots::{
    Component, Family, Relations, RootSystem, System, echelon, first_nodes, pairing, root_images,
};

/// The lines of one root system, in its order and scaled.
struct Part<'a> {
    summand: &'a Summand,
    system: System,
    fit: Fit,
}

pub fn name_glued(found: &RootLines, rng: &mut Rng) -> Option<Named> {
    let (frame, p) = (&found.frame, found.frame.field().characteristic());
    let summands = Summand::all(frame)?;
    let mut parts: Vec<Part> =
        summands.iter().map(|own| Part::of(own, rng)).collect::<Option<_>>()?;
    parts.arrange_by_key(|part| part.system);
    let mut fits = Vec::new();
    for block in relations(frame, &parts.iter().collect::<Vec<&Part>>()).blocks() {
        let block: Vec<&Part> = block.into_iter().map(|place| &parts[place]).collect();
        let plain = if let [part] = block[..] { part.unglued(rng) } else { None };
        fits.push(plain.or_else(|| glued(frame, &block))?);
    }
    fits.arrange_by_key(|(component, _)| *component);
    let (components, fits): (Vec<Component>, Vec<(Fit, Frame)>) = fits.into_iter().unzip();
    assemble(found, sum_of(components, frame.torus_dim(), p)?, fits)
}

impl<'a> Part<'a> {
    fn of(summand: &'a Summand, rng: &mut Rng) -> Option<Self> {
        let frame = &summand.frame;
        let ranks = [&frame.coroots, &frame.weights].map(|own| own.independent_rows().len());
        let of_family = |family: Family| family.ranks().map(move |rank| (family, rank));
        let mut systems: Vec<System> = Family::ALL.into_iter().flat_map(of_family).collect();
        systems.retain(|&(family, rank)| family.root_count(rank) == frame.size());
        systems.into_iter().find_map(|system| {
            let mut models = models(system, ranks, frame.field().prime_field()).into_iter();
            Some(Self { summand, system, fit: models.find_map(|own| summand.fit(own, rng))?.0 })
        })
    }

    /// A component that is given by lattices and has just this algebra.
    fn unglued(&self, rng: &mut Rng) -> Option<(Component, (Fit, Frame))> {
        let Summand { frame, least_torus_dim, .. } = self.summand;
        let p = frame.field().characteristic();
        let mut components = candidates(frame.size(), *least_torus_dim, p);
        components.retain(|component| component.rank(p) == *least_torus_dim);
        components.arrange();
        components.into_iter().find_map(|own| Some((own, self.summand.fit(own, rng)?)))
    }

    /// The same lines, where node i is the former node `symmetry[i]`.
    fn renumbered(&self, symmetry: &[usize]) -> Self {
        let field = self.summand.frame.field();
        Self { fit: self.fit.renumbered(self.system, symmetry, field), ..*self }
    }
}

impl Fit {
    fn renumbered(&self, (family, rank): System, symmetry: &[usize], field: Field) -> Self {
        let moved = |(a, sign): (usize, i64)| {
            (self.lines[a], field.mul(self.scalars[a], field.integer(sign)))
        };
        let (lines, scalars) =
            root_images(&RootSystem::new(family, rank), symmetry).into_iter().map(moved).unzip();
        Self { lines, scalars }
    }
}

/// The Chevalley basis whose node i is node `symmetry[i]` of this one, if the relations allow it.
pub fn renumbered(component: Component, basis: Matrix, symmetry: &[usize]) -> Option<Matrix> {
    let (field, count) = (basis.field(), component.root_count());
    let same = Fit { lines: (0..count).collect(), scalars: vec![Elem::ONE; count] };
    let lines = RootLines { frame: model(&component.into(), field), basis };
    same.renumbered(component.systems()[0], symmetry, field).basis(&lines.frame, &lines)
}

/// The components of one root system whose coroots, and whose roots, span spaces of these dimensions.
fn models(system: System, ranks: [usize; 2], prime_field: Field) -> Vec<Component> {
    let pairing = pairing(&[system], prime_field);
    let subspaces = |space: Subspace, rank: usize| match system.1.checked_sub(rank) {
        Some(0) => vec![space.basis().row_range(0..0)],
        Some(dim) if dim == space.dim() => vec![echelon(space.basis().clone())],
        Some(1) if space.dim() == 2 => space.lines().row_batches(1).collect(),
        _ => Vec::new(),
    };
    let mut models = Vec::new();
    for coroots in subspaces(pairing.kernel(), ranks[0]) {
        for roots in subspaces(pairing.transposed().kernel(), ranks[1]) {
            models.extend(
                Relations { systems: vec![system], coroots: coroots.clone(), roots }
                    .component(None),
            );
        }
    }
    models
}

fn relations(frame: &Frame, parts: &[&Part]) -> Relations {
    let field = frame.field();
    let (mut coroots, mut simple_lines) = (Matrix::zeros(field, 0, frame.torus_dim()), Vec::new());
    for Part { system: (_, rank), fit: Fit { lines, scalars }, .. } in parts {
        for (root, opposite) in (0..*rank).zip(lines.len() / 2..) {
            let mut coroot = Matrix::zeros(field, 1, frame.torus_dim());
            if let Link::Torus(pair) = frame.link(lines[opposite], lines[root]) {
                let scale = field.mul(scalars[root], scalars[opposite]);
                let is_reversed = frame.pairs[pair as usize][0] == lines[root];
                coroot = frame.coroots.row(pair as usize).scaled(if is_reversed {
                    field.neg(scale)
                } else {
                    scale
                });
            }
            coroots.append(&coroot);
            simple_lines.push(lines[root]);
        }
    }
    let systems = parts.iter().map(|part| part.system).collect();
    Relations::of(systems, &coroots, &frame.weights.select_columns(&simple_lines))
}

/// The name in normal form of parts that no direct sum separates.
fn glued(frame: &Frame, block: &[&Part]) -> Option<(Component, (Fit, Frame))> {
    let arrangement = relations(frame, block).arranged();
    let firsts = first_nodes(&arrangement.relations.systems);
    let placed = |(&first, old): (&usize, &&Part)| {
        let nodes = &arrangement.nodes[first..first + old.system.1];
        let owner = firsts.partition_point(|&at| at <= nodes[0]) - 1;
        block[owner]
            .renumbered(&nodes.iter().map(|node| node - firsts[owner]).collect::<Vec<usize>>())
    };
    let mut parts: Vec<Part> = firsts.iter().zip(block).map(placed).collect();
    let scales = relations(frame, &parts.iter().collect::<Vec<&Part>>()).coroot_scales();
    let mut whole = Fit::default();
    for (part, first) in parts.iter_mut().zip(firsts) {
        // Only an A1 has a scale other than 1.
        part.fit.scalars[0] = frame.field().mul(part.fit.scalars[0], scales[first]);
        whole.lines.extend(&part.fit.lines);
        whole.scalars.extend(&part.fit.scalars);
    }
    let component = arrangement.relations.component(None).ok()?;
    Some((component, (whole, model(&component.into(), frame.field()))))
}
