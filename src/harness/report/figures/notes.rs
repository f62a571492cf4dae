//! The small print of a question's figure.

use crate::harness::config::{FigureQuestion, Measure};
use crate::harness::report::draw::{Look, Mark, Panel};
use crate::harness::report::numbers::significant;
use crate::harness::report::query::{Entry, Group, RATE_METHOD, fixed, pooled_note, rate_caveats};

pub const TIME_METHOD: &str =
    "Times are CPU time, as a mean over cells; a bar runs from the fastest trial to the slowest.";

/// How to read the marks.
fn method(question: &FigureQuestion, look: Look, panels: &[Panel]) -> Vec<String> {
    let points = || panels.iter().flat_map(|panel| &panel.series).flat_map(|series| &series.points);
    let bounds = points().filter(|point| point.mark == Mark::Bound).map(|point| point.y);
    let highest_bound = bounds.reduce(f64::max);
    let has_hollow = points().any(|point| point.mark == Mark::Hollow) && look != Look::Bars;
    let hollow = if question.map { "A star marks" } else { "Hollow markers have" };
    let sentences = match question.y {
        Measure::Time => [
            Some(if question.map { "Times are CPU time.".into() } else { TIME_METHOD.into() }),
            has_hollow.then(|| {
                format!("{hollow} trials that failed or timed out, which count in the mean.")
            }),
            None,
        ],
        Measure::Failure => [
            Some(match question.map || look == Look::Bars {
                true => format!("The rate is {RATE_METHOD}."),
                false => format!("The rate is {RATE_METHOD}, with a 95% interval."),
            }),
            highest_bound.map(|bound| match question.map {
                true => format!(
                    "Grey: none failed, so the rate is below {} with 97.5% confidence.",
                    significant(bound * 1.005, 2)
                ),
                false => "An arrow marks the upper end where none failed.".into(),
            }),
            has_hollow.then(|| format!("{hollow} timeouts.")),
        ],
    };
    sentences.into_iter().flatten().collect()
}

/// What is pooled or left out is said even where the user wants no notes.
pub fn notes(
    group: &Group,
    question: &FigureQuestion,
    entries: &[Entry],
    look: Look,
    panels: &[Panel],
) -> Vec<String> {
    let mut sentences = Vec::new();
    if question.notes {
        sentences.push(fixed(group, &question.keys(), question.y));
    }
    sentences.extend(pooled_note(group, entries));
    if question.notes {
        sentences.extend(method(question, look, panels));
    }
    if question.y == Measure::Failure {
        sentences.extend(rate_caveats(group));
    }
    sentences
}
