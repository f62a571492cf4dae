//! Power laws through the curves of a figure.

use super::Remarks;
use super::curves::{Curve, curves};
use super::points::point;
use crate::harness::config::{FigureQuestion, Key, Measure, Value};
use crate::harness::report::draw::{Guide, Mark, Panel};
use crate::harness::report::numbers::{number_for_csv, significant};
use crate::harness::report::paper_times::{PAPER_HARDWARE, paper_seconds};
use crate::harness::report::query::{Entry, Group};
use crate::harness::stats::{Observation, PowerLaw};

/// A curve with fewer points takes no part, so that a bend can show. A range may have one less.
const FEWEST_VALUES: usize = 4;
/// Below this rank, times show fixed costs.
const SMALLEST_RANK: u64 = 4;
const COLUMNS: [&str; 7] = [
    "fit_exponent",
    "fit_exponent_low",
    "fit_exponent_high",
    "fit_factor",
    "fit_from",
    "fit_to",
    "fit_is_bent",
];

/// The points of a curve that are fitted, each with its place among the entries.
type Fitted = Vec<(usize, Observation)>;

fn observation(group: &Group, x: f64, question: &FigureQuestion) -> Option<Observation> {
    let point = point(group, x, question, true).filter(|point| point.mark == Mark::Solid)?;
    // One cell of this size would give the mean as much variance.
    let inverse_sizes = group.mean(|tally| 1.0 / tally.trials as f64);
    let trials = (question.y == Measure::Failure).then(|| group.cells.len() as f64 / inverse_sizes);
    Some(Observation { x, y: point.y, trials })
}

struct Fitter<'a> {
    question: &'a FigureQuestion,
    entries: &'a [Entry<'a>],
}

impl Fitter<'_> {
    fn fewest_values(&self) -> usize {
        FEWEST_VALUES - usize::from(self.question.fit_range.is_some())
    }

    fn points(&self, curve: &Curve, (from, to): (u64, u64)) -> Option<Fitted> {
        let of_entry = |index: usize| {
            let (values, group) = &self.entries[index];
            let &Value::Number(x) = values.last()? else { return None };
            let x = (from.max(1)..=to).contains(&x).then_some(x as f64)?;
            Some((index, observation(group, x, self.question)?))
        };
        let points: Fitted = curve.entries.clone().filter_map(of_entry).collect();
        let positive = points.iter().filter(|(_, point)| point.y > 0.0).count();
        (points.len() >= self.fewest_values() && positive >= 2).then_some(points)
    }

    fn law(&self, curves: &[Curve]) -> Option<(PowerLaw, Vec<Fitted>)> {
        let within = |range: (u64, u64)| {
            let fitted: Vec<Fitted> =
                curves.iter().filter_map(|curve| self.points(curve, range)).collect();
            let bare = |points: &Fitted| points.iter().map(|(_, point)| *point).collect();
            Some((PowerLaw::fit(&fitted.iter().map(bare).collect::<Vec<_>>())?, fitted))
        };
        let is_growth = self.question.x == Key::Rank && self.question.y != Measure::Failure;
        match self.question.fit_range {
            Some(range) => within(range),
            None => is_growth
                .then(|| within((SMALLEST_RANK, u64::MAX)))
                .flatten()
                .or_else(|| within((1, u64::MAX))),
        }
    }

    /// The same fit through the paper's times, if it gives one for every cell.
    fn published_law(&self, fitted: &[Fitted]) -> Option<PowerLaw> {
        let published = |&(index, point): &(usize, Observation)| {
            let cells = &self.entries[index].1.cells;
            let total: f64 = cells.iter().map(|m| paper_seconds(m.cell)).sum::<Option<f64>>()?;
            (total > 0.0).then_some(Observation { y: total / cells.len() as f64, ..point })
        };
        let curve = |points: &Fitted| points.iter().map(published).collect();
        PowerLaw::fit(&fitted.iter().map(curve).collect::<Option<Vec<_>>>()?)
    }

    fn note(&self, has_fits: bool) -> String {
        let (fewest, x) = (self.fewest_values(), self.question.x.label());
        match self.question.y {
            _ if !has_fits => format!(
                "No power law is fitted, since no curve has {fewest} or more solid points{}, of which two are above 0.",
                if self.question.fit_range.is_some() { " in the range" } else { "" }
            ),
            Measure::Failure => format!(
                "Power laws are fitted to the counts at {fewest} or more values of the {x}, also where none failed; ± is a 95% interval."
            ),
            _ => format!(
                "Power laws are least-squares fits to the curves with {fewest} or more solid points, each with its own factor; ± is a 95% interval."
            ),
        }
    }
}

/// The law with this exponent through the middle of the fitted curves.
fn guide(label: String, law: &PowerLaw, exponent: f64) -> Guide {
    let middle = (law.ends.0 * law.ends.1).sqrt();
    let logarithms = (0..law.factors.len()).map(|curve| law.at(curve, middle).ln());
    let height = (logarithms.sum::<f64>() / law.factors.len() as f64).exp();
    Guide {
        label,
        factor: height / middle.powf(exponent),
        exponent,
        ends: law.ends,
        ..Guide::default()
    }
}

/// Such as `7.8 ± 0.3`.
pub fn exponent_in_words(law: &PowerLaw) -> String {
    let decimals: usize = if law.margin < 0.1 { 2 } else { 1 };
    let scale = 10f64.powi(decimals as i32);
    format!("{:.decimals$} ± {:.decimals$}", law.exponent, (law.margin * scale).ceil() / scale)
}

fn fields(law: &PowerLaw, curve: usize) -> Vec<String> {
    let PowerLaw { exponent, margin, ends, .. } = *law;
    let numbers =
        [exponent, exponent - margin, exponent + margin, law.factors[curve]].map(number_for_csv);
    [
        &numbers[..],
        &[ends.0, ends.1].map(|end| format!("{end:.0}")),
        &[law.bend.is_some().to_string()],
    ]
    .concat()
}

/// Families share an exponent, and other series do not. `with_published` adds the same fit of the
/// paper's times.
pub(super) fn add_fits(
    question: &FigureQuestion,
    entries: &[Entry],
    panels: &mut [Panel],
    with_published: bool,
) -> Remarks {
    let fitter = Fitter { question, entries };
    let is_shared = question.series.iter().all(|key| matches!(key, Key::Family | Key::Isogeny));
    let columns = COLUMNS.map(|name| (name.to_owned(), vec![String::new(); entries.len()]));
    let mut remarks = Remarks { columns: columns.into(), ..Remarks::default() };
    for together in
        curves(question, entries, panels).chunk_by(|a, b| is_shared && a.panel == b.panel)
    {
        let Some((law, fitted)) = fitter.law(together) else { continue };
        for (curve, points) in fitted.iter().enumerate() {
            for ((_, column), field) in remarks.columns.iter_mut().zip(fields(&law, curve)) {
                points.iter().for_each(|&(index, _)| column[index].clone_from(&field));
            }
        }
        let first = &together[0];
        let (x, exponent) = (question.x, format!("exponent {}", exponent_in_words(&law)));
        let range = format!("{x} {:.0} to {:.0}", law.ends.0, law.ends.1);
        let factor = match law.factors[..] {
            [only] if question.y == Measure::Failure => {
                format!(", factor {}", significant(only, 2))
            }
            _ => String::new(),
        };
        let bent = if law.bend.is_some() { ", bent" } else { "" };
        let style = (!is_shared).then_some(first.series(panels).style);
        let mut names = first.names(panels);
        names.truncate(if is_shared {
            usize::from(!question.panels.is_empty())
        } else {
            usize::MAX
        });
        let subject = [names, vec![range.clone()]].concat().join(", ");
        let guides = &mut panels[first.panel].guides;
        let label = format!("fit: {exponent}{factor}{bent}, {range}");
        guides.push(Guide { style, ..guide(label, &law, law.exponent) });
        let published = with_published.then(|| fitter.published_law(&fitted)).flatten();
        if let Some(theirs) = &published {
            let label =
                format!("same fit of the published times: exponent {}", exponent_in_words(theirs));
            guides.push(guide(label, &law, theirs.exponent));
            remarks.notes.push(format!("{PAPER_HARDWARE} Only their slope is drawn."));
        }
        remarks.findings.push(format!("{subject}: {exponent}{factor}"));
        remarks.warnings.extend(law.bend.map(|(first, last)| {
            format!("The curve is bent, so a power law misleads ({subject}): its exponent runs from about {first:.1} to {last:.1}.")
        }));
        remarks.laws.push((law, published));
    }
    let note = fitter.note(!remarks.findings.is_empty());
    remarks.notes.extend(question.notes.then(|| note.clone()));
    remarks.notes.extend(remarks.warnings.iter().cloned());
    remarks.findings.extend(remarks.findings.is_empty().then_some(note));
    remarks
}
