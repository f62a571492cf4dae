//! The other names of an algebra.
//!
//! Each component is replaced by one that has the same algebra up to a central torus. The verifier
//! accepts an isomorphism for each such pair over the prime field, so it holds over every extension,
//! and a direct sum of those proves a name.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::lines::{RootLines, model};
use super::naming::{candidates, name_as, sum_of};
use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::field::Field;
use crate::math::lie::chevalley;
use crate::math::roots::{Component, RootDatum};
use crate::verify::verify_basis;

/// A sum of many components has exponentially many names. So many are listed.
pub const MOST_ALIASES: usize = 1000;

/// Components in order, each with its number. Such lists compare as they would if written out.
type Counted = Vec<(Component, Reverse<usize>)>;

#[derive(Clone, Debug)]
pub struct Aliases {
    pub names: Vec<RootDatum>,
    /// Whether there are more than [`MOST_ALIASES`].
    pub is_cut_short: bool,
}

/// The other names with the algebra of `datum`. Each has its components in one fixed order.
pub fn aliases(datum: &RootDatum, field: Field) -> Aliases {
    let p = field.characteristic();
    let prime_field = Field::new(p, 1).expect("a supported field has a supported prime field");
    let with_roots = datum.components().iter().filter(|component| component.root_count() > 0);
    let mut components: Vec<Component> = with_roots.copied().collect();
    components.arrange();
    let classes: Vec<(Vec<Component>, usize)> = components
        .chunk_by(|a, b| a == b)
        .map(|equal| (class_of(equal[0], prime_field), equal.len()))
        .collect();
    let least_rank = |class: &[Component]| class.iter().map(|own| own.rank(p)).min().unwrap_or(0);
    let needed: usize = classes.iter().map(|(class, count)| count * least_rank(class)).sum();
    // The choices so far, each with the spare dimensions that it leaves.
    let mut sums = BTreeSet::from([(Vec::new(), datum.rank(p) - needed)]);
    for class in classes.iter().flat_map(|(class, count)| std::iter::repeat_n(class, *count)) {
        let longer = |(chosen, spare): (Counted, usize)| {
            class.iter().filter_map(move |&component| {
                let spare = spare.checked_sub(component.rank(p) - least_rank(class))?;
                let mut chosen = chosen.clone();
                match chosen.binary_search_by_key(&component, |own| own.0) {
                    Ok(place) => chosen[place].1.0 += 1,
                    Err(place) => chosen.insert(place, (component, Reverse(1))),
                }
                Some((chosen, spare))
            })
        };
        sums = sums.into_iter().take(MOST_ALIASES + 2).flat_map(longer).collect();
    }
    let own = sum_of(components, datum.rank(p), p);
    let listed =
        |chosen: Counted| chosen.into_iter().flat_map(|(own, count)| vec![own; count.0]).collect();
    let names = sums.into_iter().filter_map(|(chosen, _)| sum_of(listed(chosen), datum.rank(p), p));
    let mut names: Vec<RootDatum> = names.filter(|name| Some(name) != own.as_ref()).collect();
    let is_cut_short = names.len() > MOST_ALIASES;
    names.truncate(MOST_ALIASES);
    Aliases { names, is_cut_short }
}

/// The components that have the algebra of this one, once both are given a torus of the same rank.
fn class_of(component: Component, field: Field) -> Vec<Component> {
    if component.system().is_none() {
        return vec![component];
    }
    let p = field.characteristic();
    let least_torus_dim = model(&RootDatum::new(vec![component]), field).least_torus_dim();
    let padded = |component: Component| sum_of(vec![component], least_torus_dim + 1, p);
    let Some(own) = padded(component) else { return vec![component] };
    let (lines, table) = (RootLines::of_datum(&own, field), chevalley(&own, field));
    let rng = &mut Rng::new(0, "aliases");
    let mut is_proved = |other: Component| {
        let named = padded(other).and_then(|datum| name_as(&lines, &datum, rng));
        named.is_some_and(|named| verify_basis(&named.datum, &table, &named.basis).is_ok())
    };
    let mut class = candidates(component.root_count(), least_torus_dim, p);
    class.retain(|&other| other == component || is_proved(other));
    class
}
