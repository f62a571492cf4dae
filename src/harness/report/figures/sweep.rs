//! Chooses the series and panels of a built-in figure from what an experiment sweeps over.

use crate::harness::config::{FigureQuestion, Key, Measure};
use crate::harness::report::query::Group;

/// What reads easily. Settings may go past these, since they are never pooled.
const FEW_SERIES: usize = 8;
const FEW_PANELS: usize = 9;
/// Of a longer sweep, only the highest try limit is drawn unless the limit is the x axis.
const MOST_TRY_LIMITS: usize = 6;
const MOST_CASE_SETS: usize = 12;

impl Group<'_> {
    pub fn filter_to_highest(&self, key: Key) -> Self {
        self.split(key).pop().map_or(self.clone(), |(_, cells)| cells)
    }
}

/// The cells whose settings one figure has room for. Its legend and notes name those.
pub fn drawable<'a>(group: &Group<'a>, x: Key) -> Group<'a> {
    let case_sets = group.values(Key::DisabledCases);
    let drawn = &case_sets[..case_sets.len().min(MOST_CASE_SETS)];
    let group =
        group.filter(|m| Key::DisabledCases.of(m.cell).is_some_and(|set| drawn.contains(&set)));
    let is_crowded = group.values(Key::MaxTries).len() > MOST_TRY_LIMITS
        || group.entries(&group.varying_settings()).len() > FEW_SERIES * FEW_PANELS / 3;
    if x != Key::MaxTries && is_crowded { group.filter_to_highest(Key::MaxTries) } else { group }
}

/// Settings come first. Each of the `subjects` then lists ways to tell cells apart, finest first,
/// and the first that fits becomes the series or more panels. A subject that does not fit is pooled.
pub fn arranged<'a>(
    group: &Group<'a>,
    x: Key,
    y: Measure,
    subjects: &[&[&[Key]]],
) -> (Group<'a>, FigureQuestion) {
    let group = drawable(group, x);
    let count = |keys: &[Key], more: &[Key]| group.entries(&[keys, more].concat()).len();
    let mut question = FigureQuestion::new(x, y);
    for key in group.varying_settings().into_iter().filter(|&key| key != x) {
        match question.series.is_empty() || count(&question.series, &[key]) <= FEW_SERIES {
            true => question.series.push(key),
            false => question.panels.push(key),
        }
    }
    for ways in subjects {
        let (taken, most) = match question.series.is_empty() {
            true => (&mut question.series, FEW_SERIES),
            false => (&mut question.panels, FEW_PANELS),
        };
        let varying = |way: &&[Key]| {
            way.iter().copied().filter(|&key| group.varies(key)).collect::<Vec<Key>>()
        };
        let fitting = ways.iter().map(varying).find(|way| count(taken, way) <= most);
        taken.extend(fitting.unwrap_or_default());
    }
    (group, question)
}
