//! Times against the degree of the field, beside straight lines.

use super::{Evidence, tabulate};
use crate::base::error::{Result, bail};
use crate::harness::config::{Bars, Key, Measure};
use crate::harness::report::draw::{
    Axis, Chart, Guide, Look, Panel, Point, Series, Sheet, Style, Ticks,
};
use crate::harness::report::figures::{Figure, check_room, time_point};
use crate::harness::report::numbers::{percent, readable};
use crate::harness::report::query::{Group, Measured, entries_as_csv, fixed, reconstruction_note};
use crate::harness::stats::Line;
use crate::harness::store::Tally;

const HEADINGS: [&str; 6] = [
    "Degrees",
    "a\n(ms)",
    "b\n(ms)",
    "Variance\nexplained (%)",
    "Largest\nmiss (%)",
    "Last time\nover first",
];
const METHOD: &str = "Least-squares lines a + bk through the mean solve times over GF(p^k). A miss is a mean's distance from the line, as a share of that mean.";

/// The degree and the mean time of each cell, by degree.
fn means(cells: &Group) -> Vec<(f64, f64)> {
    let point = |(_, one): (_, Group)| {
        (one.cells[0].cell.field.degree() as f64, one.mean(Tally::solve_mean))
    };
    cells.split(Key::K).into_iter().map(point).collect()
}

fn numbers(cells: &Group) -> Option<Vec<String>> {
    let points = means(cells);
    let line = Line::fit(&points)?;
    let (first, last) = (points.first()?, points.last()?);
    let misses = points.iter().map(|&(k, time)| (line.at(k) / time - 1.0).abs());
    Some(vec![
        format!("{} to {}", first.0, last.0),
        readable(line.offset * 1e3).replace('-', "−"),
        readable(line.slope * 1e3).replace('-', "−"),
        percent(line.explained),
        format!("{:.0}", 100.0 * misses.fold(0.0, f64::max)),
        readable(last.1 / first.1),
    ])
}

/// Times are over their mean, so that all panels can share a linear axis.
fn panel(cells: &Group) -> Option<Panel> {
    let points = means(cells);
    let line = Line::fit(&points)?;
    let (ends, unit) = ((0.0, points.last()?.0), cells.mean(Tally::solve_mean));
    let mean_degree = points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64;
    let relative = |(_, one): (_, Group)| {
        let point = time_point(&one, one.cells[0].cell.field.degree() as f64, Bars::Interval)?;
        Some(Point {
            y: point.y / unit,
            range: (point.range.0 / unit, point.range.1 / unit),
            ..point
        })
    };
    let straight = |label: &str, offset: f64, factor: f64| Guide {
        label: label.into(),
        offset,
        factor,
        exponent: 1.0,
        ends,
        style: None,
    };
    let points = cells.split(Key::K).into_iter().filter_map(relative).collect();
    Some(Panel {
        title: cells.cells[0].cell.label().into(),
        series: vec![Series { label: String::new(), style: Style::Numbered(0), points }],
        guides: vec![
            straight("fitted line", line.offset / unit, line.slope / unit),
            straight("proportional to log q", 0.0, 1.0 / mean_degree),
        ],
    })
}

fn figure(group: &Group, title: String) -> Result<Option<Figure>> {
    let panels: Vec<Panel> =
        group.split(Key::RootDatum).iter().filter_map(|(_, cells)| panel(cells)).collect();
    if panels.is_empty() {
        return Ok(None);
    }
    check_room(1, &[], panels.len(), &[Key::RootDatum])?;
    let chart = Chart {
        x: Axis::new("field degree k, which is proportional to log q", false, Ticks::Round),
        y: Axis::new("solve time over its mean for all degrees", false, Ticks::Round),
        look: Look::Points,
        panels,
    };
    let keys = [Key::RootDatum, Key::K];
    let notes = format!(
        "{} Times are CPU time; a bar is a 95% interval. {}",
        fixed(group, &keys, Measure::Time),
        reconstruction_note(group).unwrap_or_default()
    );
    let drawing = chart.draw(&Sheet { title, notes, ..Sheet::default() })?;
    Ok(Some(Figure::new(drawing, entries_as_csv(&keys, &group.entries(&keys), &[]))))
}

pub fn evidence<'a>(selected: &Group<'a>) -> Result<Evidence<'a>> {
    let group = &selected.filter(|m: &Measured| !m.tally.has_coarse_times());
    let mut evidence = Evidence::default();
    for (p, cells) in group.split(Key::P) {
        let title = format!("Solve time against log q in characteristic {p}");
        evidence.figures.extend(figure(&cells, title)?.map(|figure| (format!("-p{p}"), figure)));
    }
    if evidence.figures.is_empty() {
        bail!("no algebra has times over three fields of one characteristic");
    }
    Ok(evidence
        .with("", tabulate(group, &[Key::P, Key::RootDatum], &HEADINGS, METHOD, &mut numbers)))
}
