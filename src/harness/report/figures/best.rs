//! The setting with the lowest cost on each curve, and those that are not shown to be worse.

use super::Remarks;
use super::axes::KeyAxis;
use super::curves::curves;
use crate::base::sort::distinct;
use crate::harness::config::{FigureQuestion, Key, Value};
use crate::harness::report::draw::Panel;
use crate::harness::report::query::{Entry, value_label};
use crate::harness::stats::{Estimate, Standing, standings};

const NOTE: &str = "A ring marks the lowest point of a curve, and those that are not shown to be higher; with 95% confidence the best has one.";

fn word(standing: Standing) -> &'static str {
    match standing {
        Standing::Lowest => "lowest",
        Standing::NotShownHigher => "not shown higher",
        Standing::Higher => "higher",
    }
}

/// Whether all the points are means over the same algebras and fields.
fn is_fair(entries: &[Entry]) -> bool {
    let tables = |(_, group): &Entry| {
        distinct(group.cells.iter().map(|m| format!("{} {}", m.cell.algebra, m.cell.field)))
    };
    entries.len() > 1 && entries[1..].iter().all(|entry| tables(entry) == tables(&entries[0]))
}

pub(super) fn mark_best(
    question: &FigureQuestion,
    x: &KeyAxis,
    entries: &[Entry],
    panels: &mut [Panel],
) -> Remarks {
    use Key::*;
    let is_setting = matches!(question.x, MaxTries | MaxAttempts | DisabledCases | Algorithm);
    if !question.y.is_per_success() || !is_setting || question.map {
        return Remarks::default();
    }
    let mut remarks = Remarks::default();
    let mut words = vec![String::new(); entries.len()];
    for curve in curves(question, entries, panels) {
        let own = &entries[curve.entries.clone()];
        let costs: Vec<Estimate> =
            own.iter().map(|(_, group)| group.per_success(question.y)).collect();
        let found = standings(&costs);
        if !is_fair(own) || !found.contains(&Standing::Lowest) {
            continue;
        }
        let values: Vec<&Value> = own.iter().filter_map(|(values, _)| values.last()).collect();
        let points = &mut curve.series(panels).points;
        for ((index, value), &standing) in curve.entries.clone().zip(&values).zip(&found) {
            words[index] = word(standing).into();
            let point = points.iter_mut().find(|point| point.x == x.place(value));
            point.into_iter().for_each(|point| point.is_ringed = standing != Standing::Higher);
        }
        let listed = |wanted: Standing| {
            let chosen = values.iter().zip(&found).filter(|(_, standing)| **standing == wanted);
            chosen
                .map(|(value, _)| value_label(question.x, value))
                .collect::<Vec<String>>()
                .join(", ")
        };
        let others = match listed(Standing::NotShownHigher) {
            none if none.is_empty() => "every other is higher".into(),
            some => format!("no difference was shown from {some}"),
        };
        let lowest =
            format!("lowest at {} {}; {others}", question.x.label(), listed(Standing::Lowest));
        remarks.findings.push([curve.names(panels), vec![lowest]].concat().join(": "));
    }
    remarks.notes.extend((!remarks.findings.is_empty() && question.notes).then(|| NOTE.into()));
    remarks.columns.push(("standing".into(), words));
    remarks
}
