//! The share of trials that are still unsolved, against the time.

use super::Figure;
use super::axes::SMALLEST_ON_LINEAR;
use super::question::sheet;
use crate::base::error::{Result, bail};
use crate::harness::config::{FigureQuestion, Key, Measure, Scale, Value};
use crate::harness::report::draw::{Axis, Chart, Look, Panel, Point, Series, Style, Ticks};
use crate::harness::report::numbers::{rate_for_csv, seconds_for_csv};
use crate::harness::report::query::{
    Group, NANOSECOND, captions, csv_text, essential_note, fixed, interval_fields, time_caveat,
};
use crate::harness::stats::Survival;

pub const COLUMNS: [&str; 4] = ["solve_s", "share_at_least_as_slow", "ci_low", "ci_high"];
/// A level runs this much past the slowest trial, so that it shows.
const OVERHANG: f64 = 1.3;

/// The share that is not solved before each time. Steps are even in the bulk and geometric in the tail.
fn curve(survival: &Survival, fastest: f64, end: f64) -> Vec<Point> {
    let steps: Vec<(f64, f64)> =
        survival.steps().map(|(time, left)| (time * NANOSECOND, left)).collect();
    let (last_time, level) = steps.last().copied().unwrap_or((fastest, 1.0));
    let mut points = Vec::new();
    let (mut before, mut next): (f64, f64) = (1.0, 1.0);
    for (time, left) in steps {
        if left < next || time == last_time {
            points.push(Point::at(time, before));
            next = (before - 0.04).max(level + 0.85 * (before - level));
        }
        before = left;
    }
    if level > 0.0 {
        points.extend([last_time * 1.01, end].map(|time| Point::at(time, level)));
    }
    points.retain(|point| point.x > 0.0);
    points
}

pub fn survival_figure(group: &Group, question: &FigureQuestion) -> Result<Figure> {
    let keys = question.keys();
    let styles: Vec<Vec<Value>> =
        group.entries(&question.series).into_iter().map(|entry| entry.0).collect();
    let header = keys.iter().map(|key| key.name()).chain(COLUMNS);
    let mut rows: Vec<Vec<String>> = vec![header.map(String::from).collect()];
    let mut panels = Vec::new();
    let end = OVERHANG * group.solve_extremes().1;
    for (outer, cells) in group.entries(&question.panels) {
        let mut panel = Panel { title: captions(&question.panels, &outer), ..Panel::default() };
        for (inner, cells) in cells.entries(&question.series) {
            let Some(survival) = cells.survival() else {
                bail!("a survival curve needs trials.csv, and the folder has only summary.csv");
            };
            let points = curve(&survival, cells.solve_extremes().0, end);
            rows.extend(points.iter().map(|point| {
                let names = outer.iter().chain(&inner).map(Value::to_string);
                let share = interval_fields(survival.share(point.y), rate_for_csv);
                names.chain([seconds_for_csv(point.x)]).chain(share).collect()
            }));
            let style =
                Style::Numbered(styles.iter().position(|other| *other == inner).unwrap_or(0));
            panel.series.push(Series { label: captions(&question.series, &inner), style, points });
        }
        panels.push(panel);
    }
    let points = panels.iter().flat_map(|panel| &panel.series).flat_map(|series| &series.points);
    let has_tail = points.clone().any(|point| point.y < SMALLEST_ON_LINEAR);
    let axis = |label: &Option<String>, usual: &str, scale: Option<Scale>, ticks: Ticks| {
        let log = scale.map_or(has_tail || ticks == Ticks::Round, |scale| scale == Scale::Log);
        Axis::new(label.as_deref().unwrap_or(usual), log, ticks)
    };
    let mut notes: Vec<String> = Vec::new();
    notes.extend(question.notes.then(|| fixed(group, &keys, Measure::Time)));
    notes.extend(essential_note(group, &group.entries(&keys)));
    notes.extend(question.notes.then(|| {
        "Times are CPU time, and each cell counts the same. A curve levels off at the share that ended unsolved.".into()
    }));
    notes.extend(time_caveat(group));
    let sheet = sheet(question, notes, &panels);
    let chart = Chart {
        x: axis(&question.x_label, Key::Time.label(), question.x_scale, Ticks::Round),
        y: axis(&question.y_label, Measure::Survival.label(), question.y_scale, Ticks::Probability),
        look: Look::Curves,
        panels,
    };
    Ok(Figure::new(chart.draw(&sheet)?, csv_text(rows)))
}
