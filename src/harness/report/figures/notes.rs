//! The small print of a question's figure.

use crate::harness::config::{Bars, FigureQuestion, Measure};
use crate::harness::report::draw::{Look, Mark, Panel};
use crate::harness::report::numbers::{counted, significant};
use crate::harness::report::query::{
    Entry, Group, PERCENTILE_METHOD, RATE_METHOD, SUCCESS_METHOD, essential_note, failure_counts,
    fixed, rate_caveats, summary_caveat, time_caveat,
};

const MOST_COUNTS: usize = 12;

pub const TIME_METHOD: &str = "Times are CPU time, as a mean over cells; a bar is a 95% interval.";
const RANGE_METHOD: &str =
    "Times are CPU time, as a mean over cells; a bar runs from the fastest trial to the slowest.";
const TRIES_METHOD: &str = "The tries for each success are all random elements drawn, over the successes, as a mean over cells.";

/// How to read the marks.
fn method(group: &Group, question: &FigureQuestion, look: Look, panels: &[Panel]) -> Vec<String> {
    let points = || panels.iter().flat_map(|panel| &panel.series).flat_map(|series| &series.points);
    let bounds = points().filter(|point| point.mark == Mark::Bound).map(|point| point.y);
    let highest_bound = bounds.reduce(f64::max);
    let has_hollow = points().any(|point| point.mark == Mark::Hollow) && look != Look::Bars;
    let hollow = if question.map { "A star marks" } else { "Hollow markers have" };
    let sentences = match question.y {
        Measure::Time => [
            Some(match question.bars {
                _ if question.map => "Times are CPU time.".into(),
                Bars::Interval => TIME_METHOD.into(),
                Bars::Range => RANGE_METHOD.into(),
            }),
            (has_hollow && !group.is_solved()).then(|| {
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
            (has_hollow && group.rate().timeouts > 0.0).then(|| format!("{hollow} timeouts.")),
        ],
        other => [
            Some(match other {
                Measure::TimePerSuccess => SUCCESS_METHOD.into(),
                Measure::Tries => TRIES_METHOD.into(),
                _ => PERCENTILE_METHOD.into(),
            }),
            (!question.map).then(|| "A bar is a 95% interval.".into()),
            None,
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
    sentences.extend(essential_note(group, entries));
    if question.notes {
        sentences.extend(method(group, question, look, panels));
        let has_intervals =
            question.y.is_time() && question.bars == Bars::Interval && !question.map;
        sentences.extend(summary_caveat(group).filter(|_| has_intervals));
    }
    let marked = if question.map { "starred" } else { "hollow" };
    match question.y {
        Measure::Failure => {
            sentences.extend(rate_caveats(group));
            sentences.extend(hidden_failures(entries, (look != Look::Bars).then_some(marked)));
        }
        y => sentences.extend(time_caveat(group).filter(|_| y.is_time()).map(|caveat| {
            format!(
                "{caveat} Their points are {marked} and in no fit, and a mean of 0 is not drawn."
            )
        })),
    }
    let drawn = panels.iter().flat_map(|panel| &panel.series).map(|series| series.points.len());
    let undrawn = entries.len().saturating_sub(drawn.sum()) as u64;
    if undrawn > 0 && !matches!(question.y, Measure::Failure | Measure::Time) {
        sentences.push(format!(
            "Not drawn: {} with too few successes, or of 0.",
            counted(undrawn, "point")
        ));
    }
    sentences
}

/// The counts behind the points whose unbiased rate is 0 although an attempt failed.
fn hidden_failures(entries: &[Entry], marked: Option<&str>) -> Option<String> {
    let groups = entries.iter().map(|(_, group)| group);
    let counts: Vec<String> =
        groups.filter(|group| group.rate().hides_failures()).map(failure_counts).collect();
    let listed = match counts.len() {
        0 => return None,
        1..=MOST_COUNTS => counts.join(", "),
        _ => format!("{} and so on, as in the CSV file", counts[..MOST_COUNTS].join(", ")),
    };
    let marked = marked.map(|word| format!(", {word}")).unwrap_or_default();
    Some(format!(
        "Where that leaves no failure, the share that failed is drawn{marked}, which is too high on average: {listed}."
    ))
}
