//! The comparison that an experiment with two methods gets in its report.

use super::Comparison;
use crate::base::error::Result;
use crate::harness::config::{ComparisonQuestion, Filter, Key};
use crate::harness::report::figures::Builtin;
use crate::harness::report::query::Group;
use crate::harness::report::tables::{Table, Tabular};

/// More values than these are pooled by a coarser key.
const MOST_ROWS: usize = 12;
const MOST_ALONG_AXIS: usize = 24;

/// The baseline is the first method that the experiment lists. A try limit is no method, so only
/// the highest is taken.
pub fn builtin_comparison(experiment: &Group) -> Option<(Table, Vec<Builtin>)> {
    let group = experiment.filter_to_highest(Key::MaxTries);
    let compared =
        [Key::Algorithm, Key::DisabledCases].into_iter().find(|&key| group.varies(key))?;
    let baseline: Filter =
        format!("{compared}={}", group.values(compared).first()?).parse().ok()?;
    let by = |finest_first: &[Key], most: usize| -> Result<Comparison> {
        let fits = |&key: &Key| (2..=most).contains(&group.values(key).len());
        let cases = Some(Key::DisabledCases).filter(|&key| key != compared && group.varies(key));
        let by = cases.into_iter().chain(finest_first.iter().copied().find(fits)).collect();
        Comparison::new(&group, ComparisonQuestion::new(baseline.clone(), by))
    };
    // An unfinished run may have no algebra with rows of both methods yet.
    let by_field = by(&[Key::Field, Key::P], MOST_ROWS).ok()?;
    let by_algebra = by(&[Key::RootDatum, Key::Rank, Key::Field], MOST_ALONG_AXIS).ok()?;
    let figures = vec![
        Builtin::new("compare-ratio", by_algebra.ratio_figure()),
        Builtin::new("compare-scatter", by_field.scatter_figure()),
    ];
    Some((by_field.table(), figures))
}
