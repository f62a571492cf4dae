//! The name that fits root lines, found one direct summand at a time.
//!
//! A summand needs a torus of some least dimension. What H has beyond that is central and splits off,
//! and a name may use up one such spare dimension: A3(2) in characteristic 2 is G2+T1.

use super::frame::Frame;
use super::glued::name_glued;
use super::lines::{RootLines, model, places_in_frame};
use super::scale::{Fit, fit};
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::roots::{Component, Family, RootDatum, Simple};
pub use crate::verify::Named;

pub struct Summand {
    lines: Vec<usize>,
    pub frame: Frame,
    pub least_torus_dim: usize,
}

impl Summand {
    pub fn all(frame: &Frame) -> Option<Vec<Self>> {
        let summand = |lines: Vec<usize>| {
            let frame = frame.restricted(&lines)?;
            Some(Self { lines, least_torus_dim: frame.least_torus_dim(), frame })
        };
        frame.summands().into_iter().map(summand).collect()
    }

    /// Its lines as those of a component, by their places in the whole frame, and that component's frame.
    pub fn fit(&self, component: Component, rng: &mut Rng) -> Option<(Fit, Frame)> {
        (component.root_count() == self.lines.len()).then_some(())?;
        let model = model(&RootDatum::new(vec![component]), self.frame.field());
        let Fit { lines, scalars } = fit(&model, &self.frame, rng)?;
        let lines = lines.into_iter().map(|line| self.lines[line]).collect();
        Some((Fit { lines, scalars }, model))
    }
}

/// The components that may have so many roots and that least torus, in the order of the paper.
/// A subquotient is among them only where it is smaller than the algebras of its root system.
pub fn candidates(roots: usize, least_torus_dim: usize, p: u64) -> Vec<Component> {
    let mut components = Vec::new();
    for family in Family::ALL {
        for rank in family.ranks().filter(|&rank| family.root_count(rank) == roots) {
            components.extend(Simple::all(family, rank).map(Component::Simple));
            components.extend((family == Family::A).then_some(Component::General(rank + 1)));
            let subquotient = Component::Subquotient(family, rank);
            if family.has_subquotient(rank) && subquotient.rank(p) < rank {
                components.push(subquotient);
            }
        }
    }
    components.retain(|own| (least_torus_dim..=least_torus_dim + 1).contains(&own.rank(p)));
    components
}

/// The sum of some components and a torus of what is left of `rank`, in the order of names.
pub fn sum_of(mut components: Vec<Component>, rank: usize, p: u64) -> Option<RootDatum> {
    components.arrange();
    let left = rank.checked_sub(components.iter().map(|component| component.rank(p)).sum())?;
    components.extend((left > 0).then_some(Component::Torus(left)));
    Some(RootDatum::new(components))
}

pub fn name(found: &RootLines, rng: &mut Rng) -> Option<Named> {
    name_direct_sum(found, rng).or_else(|| name_glued(found, rng))
}

/// A single component is preferred to a sum, and a root datum to a subquotient.
fn name_direct_sum(found: &RootLines, rng: &mut Rng) -> Option<Named> {
    let p = found.frame.field().characteristic();
    let summands = Summand::all(&found.frame)?;
    let needed = summands.iter().map(|summand| summand.least_torus_dim).sum();
    let mut spare = found.frame.torus_dim().checked_sub(needed)?;
    let is_single = summands.len() == 1 && spare == 1;
    let mut fits: Vec<(Component, (Fit, Frame))> = Vec::new();
    for summand in &summands {
        let uses = |component: &Component| component.rank(p) - summand.least_torus_dim;
        let mut components = candidates(summand.lines.len(), summand.least_torus_dim, p);
        components.retain(|component| uses(component) <= spare);
        components.arrange_by_key(|component| {
            (
                matches!(component, Component::Subquotient(..)),
                uses(component) != usize::from(is_single),
            )
        });
        let fitting = components.into_iter().find_map(|own| Some((own, summand.fit(own, rng)?)))?;
        spare -= uses(&fitting.0);
        fits.push(fitting);
    }
    fits.arrange_by_key(|(component, _)| *component);
    let (components, fits): (Vec<Component>, Vec<(Fit, Frame)>) = fits.into_iter().unzip();
    assemble(found, sum_of(components, found.frame.torus_dim(), p)?, fits)
}

/// The basis for a given name, if it fits.
pub fn name_as(found: &RootLines, datum: &RootDatum, rng: &mut Rng) -> Option<Named> {
    if datum.components().iter().any(|component| matches!(component, Component::Glued(_))) {
        let wanted = name_glued(&RootLines::of_datum(datum, found.frame.field()), rng)?;
        let own = name_glued(found, rng).filter(|own| own.datum == wanted.datum)?;
        return Some(Named {
            datum: datum.clone(),
            basis: wanted.basis.inverse()?.times(&own.basis),
        });
    }
    let mut summands = Summand::all(&found.frame)?;
    let mut fits = Vec::new();
    for &component in datum.components().iter().filter(|component| component.root_count() > 0) {
        let mut places = summands.iter().enumerate();
        let (place, fit) = places.find_map(|(i, own)| Some((i, own.fit(component, rng)?)))?;
        summands.remove(place);
        fits.push(fit);
    }
    summands.is_empty().then(|| assemble(found, datum.clone(), fits))?
}

/// Joins the fits of the components that have roots.
pub fn assemble(found: &RootLines, datum: RootDatum, fits: Vec<(Fit, Frame)>) -> Option<Named> {
    let field = found.frame.field();
    let mut whole = Fit::default();
    let mut only_model = None;
    for (Fit { lines, scalars }, own) in fits {
        only_model = (datum.components().len() == 1).then_some(own);
        whole.lines.extend(lines);
        whole.scalars.extend(scalars);
    }
    let in_frame = whole.basis(&only_model.unwrap_or_else(|| model(&datum, field)), found)?;
    let basis = in_frame.select_rows(&places_in_frame(&datum, field.characteristic()));
    Some(Named { datum, basis })
}
