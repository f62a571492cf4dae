//! The distribution of solve times.

use super::Figure;
use super::points::require_times;
use crate::base::error::Result;
use crate::harness::config::{Key, Measure, Value};
use crate::harness::report::draw::{Axis, Chart, Look, Panel, Point, Series, Sheet, Style, Ticks};
use crate::harness::report::numbers::{rate_for_csv, seconds_for_csv};
use crate::harness::report::query::{Group, captions, csv_text, fixed, pooled_note, time_caveat};
use crate::harness::store::Tally;

/// Steps are even in the bulk and geometric in the tail, and end at the slowest trial.
fn tail(group: &Group) -> Vec<Point> {
    let times = Tally::solve_times(group.cells.iter().map(|m| m.tally));
    let trials = group.total(|tally| tally.trials) as f64;
    let shares =
        std::iter::successors(Some(1.0), |&share: &f64| Some((share - 0.04).max(share * 0.85)));
    let mut counts: Vec<f64> =
        shares.map(|share| (share * trials).round()).take_while(|&count| count >= 1.0).collect();
    counts.dedup();
    let time = |count: f64| times.value_at_quantile((trials - count + 0.5) / trials) as f64 / 1e9;
    let points = counts.into_iter().map(|count| Point::at(time(count), count / trials));
    points.filter(|point| point.x > 0.0).collect()
}

pub fn distribution(
    group: &Group,
    series_keys: &[Key],
    panel_keys: &[Key],
    title: String,
) -> Result<Figure> {
    require_times(group)?;
    let keys = [panel_keys, series_keys].concat();
    let styles: Vec<Vec<Value>> =
        group.entries(series_keys).into_iter().map(|entry| entry.0).collect();
    let header = keys.iter().map(|key| key.name()).chain(["solve_s", "share_at_least_as_slow"]);
    let mut rows: Vec<Vec<String>> = vec![header.map(String::from).collect()];
    let mut panels = Vec::new();
    for (outer, cells) in group.entries(panel_keys) {
        let mut panel = Panel { title: captions(panel_keys, &outer), ..Panel::default() };
        for (inner, cells) in cells.entries(series_keys) {
            let points = tail(&cells);
            rows.extend(points.iter().map(|point| {
                let names = outer.iter().chain(&inner).map(Value::to_string);
                names.chain([seconds_for_csv(point.x), rate_for_csv(point.y)]).collect()
            }));
            let style =
                Style::Numbered(styles.iter().position(|other| *other == inner).unwrap_or(0));
            panel.series.push(Series { label: captions(series_keys, &inner), style, points });
        }
        panels.push(panel);
    }
    let chart = Chart {
        x: Axis::new("solve time t (s)", true, Ticks::Round),
        y: Axis::new("share of trials that take t or longer", true, Ticks::Probability),
        look: Look::Curves,
        panels,
    };
    let mut notes = vec![fixed(group, &keys, Measure::Time)];
    notes.extend(pooled_note(group, &group.entries(&keys)));
    notes.push("Times are CPU time. A curve has all the trials of its cells, unsolved ones too, and ends at the slowest.".into());
    notes.extend(time_caveat(group));
    let drawing = chart.draw(&Sheet { title, notes: notes.join(" "), ..Sheet::default() })?;
    Ok(Figure { drawing, points: csv_text(rows), fits: Vec::new() })
}
