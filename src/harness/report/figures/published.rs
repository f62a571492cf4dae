//! Our times beside the published ones.

use super::Figure;
use super::notes::TIME_METHOD;
use super::points::time_point;
use crate::base::error::Result;
use crate::harness::config::{Bars, Key, Measure};
use crate::harness::report::draw::{Axis, Chart, Guide, Look, Panel, Series, Sheet, Style, Ticks};
use crate::harness::report::numbers::{grouped, seconds_for_csv};
use crate::harness::report::paper_times::{PAPER_HARDWARE, paper_seconds};
use crate::harness::report::query::{
    Group, Measured, captions, csv_text, fixed, reconstruction_note,
};

fn published(measured: &Measured) -> f64 {
    paper_seconds(measured.cell).unwrap_or(0.0)
}

/// Nothing, if no cell with a published time was solved in every trial.
pub fn beside_published(group: &Group, title: String) -> Option<Result<Figure>> {
    let timed = group.filter(|m| published(m) > 0.0);
    let solved = timed.filter(|m| m.tally.unsolved() == 0 && !m.tally.has_coarse_times());
    if solved.cells.is_empty() {
        return None;
    }
    let series = |(style, (field, cells)): (usize, (_, Group))| Series {
        label: captions(&[Key::Field], &[field]),
        style: Style::Numbered(style),
        points: cells
            .cells
            .iter()
            .filter_map(|m| time_point(&Group::from(*m), published(m), Bars::Interval))
            .collect(),
    };
    let guide = |ratio: u64| Guide {
        label: format!("1/{} of the published time", grouped(ratio)),
        factor: 1.0 / ratio as f64,
        exponent: 1.0,
        ends: (1e-3, 1e6),
        ..Guide::default()
    };
    let panel = Panel {
        title: String::new(),
        series: solved.split(Key::Field).into_iter().enumerate().map(series).collect(),
        guides: [1_000, 10_000, 100_000].map(guide).into(),
    };
    let chart = Chart {
        x: Axis::new("published time (s)", true, Ticks::Round),
        y: Axis::new("toral's mean solve time (s)", true, Ticks::Round),
        look: Look::Points,
        panels: vec![panel],
    };
    let notes = format!(
        "Only cells solved in every trial{} are compared: {} of the {} with a published time of 0.05 s or more. {} {TIME_METHOD} {PAPER_HARDWARE}",
        if timed.has_coarse_times() { ", whose times are not rounded," } else { "" },
        solved.cells.len(),
        timed.cells.len(),
        fixed(&solved, &[Key::Field], Measure::Time)
    );
    let notes =
        reconstruction_note(&solved).map_or(notes.clone(), |note| format!("{notes} {note}"));
    let drawing = chart.draw(&Sheet { title, notes, ..Sheet::default() });
    Some(drawing.map(|drawing| Figure::new(drawing, points(&solved))))
}

fn points(solved: &Group) -> String {
    let header = [
        "root_datum",
        "p",
        "k",
        "trials",
        "published_s",
        "solve_mean_s",
        "solve_min_s",
        "solve_max_s",
    ];
    let row = |m: &Measured| {
        let (fastest, slowest) = m.tally.solve_extremes();
        let mut row = vec![
            m.cell.algebra.clone(),
            m.cell.field.characteristic().to_string(),
            m.cell.field.degree().to_string(),
            m.tally.trials.to_string(),
            published(m).to_string(),
        ];
        row.extend([m.tally.solve_mean(), fastest, slowest].map(seconds_for_csv));
        row
    };
    csv_text([header.map(String::from).into()].into_iter().chain(solved.cells.iter().map(row)))
}
