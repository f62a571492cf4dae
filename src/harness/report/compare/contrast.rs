//! The rows of a comparison, and what each shows.

use std::collections::HashSet;

use super::matching::{Match, SETTINGS, matches};
use crate::base::error::{Locate, Result, bail};
use crate::base::sort::distinct;
use crate::harness::config::{Cell, ComparisonQuestion, Key, Measure, Value, baseline_value};
use crate::harness::report::numbers::counted;
use crate::harness::report::query::{Entry, Group, captions, essential_note, fixed, time_caveat};
use crate::harness::stats::{Blocks, Estimate, Interval, paired_rate};

/// One method against the baseline, in one group.
pub struct Contrast<'a> {
    /// Of the question's keys.
    pub values: Vec<Value>,
    pub own: Group<'a>,
    pub baseline: Group<'a>,
    pub matches: Vec<Match<'a>>,
}

pub struct Comparison<'a> {
    pub question: ComparisonQuestion,
    pub baseline: Value,
    pub contrasts: Vec<Contrast<'a>>,
    /// The cells that take part.
    whole: Group<'a>,
    /// Selected cells that have no counterpart.
    left_out: usize,
}

impl<'a> Contrast<'a> {
    fn new(values: Vec<Value>, sides: [&Group<'a>; 2], compared: Key) -> Result<Self> {
        let matches = matches(sides, compared)?;
        let [own, baseline] = [0, 1].map(|side| {
            sides[side].with(matches.iter().flat_map(|found| &found[side]).copied().collect())
        });
        for side in [&own, &baseline] {
            if side.mixes_versions() {
                bail!(
                    "versions of one algorithm are never pooled; choose one with `where`, as in algorithm_version=2"
                );
            }
            if side.has_clashing_studies() {
                bail!(
                    "two studies have the same trials, or different files of one name; add `study` to `by`, or merge the folders"
                );
            }
        }
        Ok(Self { values, own, baseline, matches })
    }

    /// Whether the two sides met the same tables.
    pub fn is_paired(&self) -> bool {
        self.matches.iter().all(|[own, other]| {
            own.iter().chain(other).all(|m| m.cell.shares_tables_with(own[0].cell))
        })
    }

    pub fn time_ratio(&self) -> Interval {
        self.own.time_per_success().ratio_to(&self.baseline.time_per_success())
    }

    pub fn failure_difference(&self) -> Interval {
        let is_paired = self.is_paired();
        let rate = |group: &Group| -> Estimate {
            let blocks: Vec<&Blocks> = group.cells.iter().map(|m| &m.tally.blocks).collect();
            let interval = Interval::from(group.rate());
            if is_paired { paired_rate(interval, &blocks) } else { interval.into() }
        };
        let found = rate(&self.own).difference_from(&rate(&self.baseline));
        Interval { low: found.low.max(-1.0), high: found.high.min(1.0), ..found }
    }
}

/// What the two intervals show, in words.
pub fn verdict(ratio: Interval, difference: Interval) -> String {
    let shown = |interval: Interval, neutral: f64, [less, more]: [&'static str; 2]| {
        (interval.high < neutral).then_some(less).or((interval.low > neutral).then_some(more))
    };
    match (
        shown(ratio, 1.0, ["faster", "slower"]),
        shown(difference, 0.0, ["fails less", "fails more"]),
    ) {
        (None, None) => "no difference was shown".into(),
        (Some(time), None) => format!("{time}; no difference shown in failures"),
        (None, Some(failures)) => format!("{failures}; no difference shown in time"),
        (Some(time), Some(failures)) => format!("{time}; {failures}"),
    }
}

impl<'a> Comparison<'a> {
    /// It measures nothing yet, so the cells need no trials.
    pub fn new(selected: &Group<'a>, question: ComparisonQuestion) -> Result<Self> {
        question.check()?;
        let compared = question.baseline.key;
        let mut used =
            question.keys().into_iter().chain(question.filters.iter().map(|filter| filter.key));
        let names_versions = used.any(Key::is_version);
        let latest = selected.filter(|m| names_versions || !m.cell.superseded);
        let group = if latest.cells.is_empty() { selected } else { &latest };
        let baseline = baseline_value(&question.baseline, &group.bare_cells())?;
        let mut contrasts = Vec::new();
        for (values, cells) in group.entries(&question.by) {
            let mut sides = cells.split(compared);
            let Some(place) = sides.iter().position(|(value, _)| *value == baseline) else {
                continue;
            };
            let (_, base) = sides.remove(place);
            for (value, own) in sides {
                let values = [&values[..], &[value]].concat();
                let name = captions(&question.keys(), &values);
                let contrast = Contrast::new(values, [&own, &base], compared);
                contrasts.push(
                    contrast.at(format_args!("{name} cannot be compared with the baseline"))?,
                );
            }
        }
        contrasts.retain(|contrast| !contrast.matches.is_empty());
        if contrasts.is_empty() {
            bail!(
                "nothing can be compared with {}: no other {compared} has a cell with the same algebra, field, task and settings{}",
                question.baseline,
                if question.by.is_empty() { "" } else { " in its group" }
            );
        }
        let sides = contrasts.iter().flat_map(|contrast| [&contrast.own, &contrast.baseline]);
        let taking_part: HashSet<*const Cell> =
            sides.flat_map(|side| &side.cells).map(|m| std::ptr::from_ref(m.cell)).collect();
        let whole = group.filter(|m| taking_part.contains(&std::ptr::from_ref(m.cell)));
        let left_out = selected.cells.len() - whole.cells.len();
        Ok(Self { question, baseline, contrasts, whole, left_out })
    }

    pub fn baseline_name(&self) -> String {
        captions(&[self.question.baseline.key], std::slice::from_ref(&self.baseline))
    }

    /// Both sides of each contrast.
    pub fn entries(&self) -> Vec<Entry<'a>> {
        let sides = self.contrasts.iter().flat_map(|contrast| [&contrast.own, &contrast.baseline]);
        sides.map(|side| (Vec::new(), side.clone())).collect()
    }

    /// A sentence on what all the cells share.
    pub fn shared(&self) -> String {
        fixed(&self.whole, &self.question.keys(), Measure::Time)
    }

    pub fn essentials(&self) -> Option<String> {
        essential_note(&self.whole, &self.entries())
    }

    /// What a reader of any form of it must know.
    pub fn caveats(&self) -> Vec<String> {
        let spans_studies = |contrast: &Contrast| {
            contrast.matches.iter().any(|[own, other]| own[0].cell.study != other[0].cell.study)
        };
        let left_out = (self.left_out > 0).then(|| {
            format!(
                "Left out: {} with no counterpart, or of an older version.",
                counted(self.left_out as u64, "cell")
            )
        });
        let drift = self.contrasts.iter().any(spans_studies).then(|| {
            "The times are from different runs, and no interval allows for a change in the machine between them.".into()
        });
        let settings = self.settings_that_differ();
        let confounded = (!settings.is_empty())
            .then(|| format!("The two sides also differ in: {}.", settings.join(", ")));
        [left_out, drift, confounded, time_caveat(&self.whole)].into_iter().flatten().collect()
    }

    fn settings_that_differ(&self) -> Vec<&'static str> {
        let differs = |&key: &Key| {
            let sorted = |side: &Group| distinct(side.values(key).into_iter());
            key != self.question.baseline.key
                && self
                    .contrasts
                    .iter()
                    .any(|contrast| sorted(&contrast.own) != sorted(&contrast.baseline))
        };
        SETTINGS.into_iter().filter(differs).map(Key::label).collect()
    }

    pub fn whole(&self) -> &Group<'a> {
        &self.whole
    }
}
