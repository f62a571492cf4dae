//! The figure that answers a question.

use super::axes::{KeyAxis, measure_axis};
use super::best::mark_best;
use super::fit::add_fits;
use super::notes::notes;
use super::points::{point, require_times, timeout_point};
use super::survival::survival_figure;
use super::{Figure, MOST_PANELS, MOST_SERIES, Remarks};
use crate::base::error::{Result, bail};
use crate::harness::config::{FigureQuestion, Key, Length, Measure, Value};
use crate::harness::report::draw::{
    Chart, HeatMap, Look, MapPanel, Panel, Point, Series, Sheet, Style, Ticks,
};
use crate::harness::report::numbers::seconds_for_csv;
use crate::harness::report::query::{Entry, Extra, Group, captions, entries_as_csv};
use crate::harness::stats::{Interval, QUANTILES};
use crate::solve::search::Failure;

pub const MOST_MAP_ROWS: usize = 400;

pub fn plot(group: &Group, question: &FigureQuestion) -> Result<Figure> {
    plot_beside_published(group, question, false)
}

/// `with_published` sets the same fit of the paper's times beside a fit.
pub fn plot_beside_published(
    group: &Group,
    question: &FigureQuestion,
    with_published: bool,
) -> Result<Figure> {
    question.check()?;
    let question = &with_settings_apart(group, question.clone());
    let entries = group.entries(&question.keys());
    if entries.is_empty() {
        bail!("no first attempt failed in the selected cells, so there is nothing to draw");
    }
    if question.y.is_time() {
        require_times(group)?;
    }
    let x = checked_axis(group, question)?;
    if question.y == Measure::Survival {
        return survival_figure(group, question);
    }
    let is_unknown = |(_, cells): &Entry| cells.percentiles().is_none();
    if Measure::PERCENTILES.contains(&question.y) && entries.iter().any(is_unknown) {
        bail!(
            "a percentile of several cells, or with unsolved trials, needs trials.csv, and the folder has only summary.csv"
        );
    }
    let cell_keys: Vec<Key> =
        question.keys().into_iter().filter(|key| !key.is_of_attempts()).collect();
    let can_stack = cell_keys.len() < question.keys().len()
        && question.series.iter().all(|key| key.is_of_attempts());
    let totals = can_stack.then(|| group.entries(&cell_keys));
    let y = measure_axis(question, totals.as_ref().unwrap_or(&entries), can_stack);
    let look = match x.axis.ticks {
        _ if can_stack && !y.log && !x.axis.log => Look::Bars,
        Ticks::Names(_) => Look::Points,
        _ => Look::Joined,
    };
    let all_series =
        group.entries(&question.series).into_iter().map(|(values, _)| values).collect();
    let painter = Painter { question, x: &x, can_show_zero: !y.log && !question.map, all_series };
    let mut panels: Vec<Panel> = group
        .entries(&question.panels)
        .iter()
        .map(|(values, cells)| painter.panel(values, cells))
        .collect();
    let mut notes = notes(group, question, &entries, look, &panels);
    let mut remarks =
        vec![mark_best(question, &x, &entries, &mut panels), percentile_ends(question, &entries)];
    remarks.extend(
        question.wants_fit().then(|| add_fits(question, &entries, &mut panels, with_published)),
    );
    notes.extend(remarks.iter().flat_map(|remarks| remarks.notes.clone()));
    let sheet = sheet(question, notes, &panels);
    let drawing = match x.axis.ticks {
        Ticks::Names(columns) if question.map => {
            let panels = panels.into_iter().map(as_map).collect();
            HeatMap { columns, column_label: x.axis.label, scale: y, panels }.draw(&sheet)
        }
        _ => Chart { x: x.axis, y, look, panels }.draw(&sheet),
    }?;
    let columns: Vec<Extra> = remarks.iter().flat_map(|remarks| remarks.columns.clone()).collect();
    let mut figure = Figure::new(drawing, entries_as_csv(&question.keys(), &entries, &columns));
    for Remarks { findings, warnings, laws, .. } in remarks {
        figure.laws.extend(laws);
        figure.findings.extend(findings);
        figure.warnings.extend(warnings);
    }
    Ok(figure)
}

pub(super) fn sheet(question: &FigureQuestion, mut notes: Vec<String>, panels: &[Panel]) -> Sheet {
    if let [only] = panels {
        notes.extend((!only.title.is_empty()).then(|| format!("All cells have {}.", only.title)));
    }
    Sheet {
        title: question.title.clone().unwrap_or_else(|| title(question)),
        notes: notes.join(" "),
        width: question.width.map(Length::points),
        height: question.height.map(Length::points),
    }
}

/// The bars of a percentile, which the usual columns lack.
fn percentile_ends(question: &FigureQuestion, entries: &[Entry]) -> Remarks {
    let mut shares = Measure::PERCENTILES.into_iter().zip(QUANTILES);
    let Some((_, share)) = shares.find(|&(measure, _)| measure == question.y) else {
        return Remarks::default();
    };
    let found: Vec<Interval> =
        entries.iter().filter_map(|(_, cells)| cells.percentile(question.y)).collect();
    let column = |name: &str, end: fn(&Interval) -> f64| {
        (
            format!("solved_p{:.0}_{name}_s", 100.0 * share),
            found.iter().map(end).map(seconds_for_csv).collect(),
        )
    };
    let columns = vec![column("low", |time| time.low), column("high", |time| time.high)];
    Remarks { columns, ..Remarks::default() }
}

/// Refuses a figure that no rows of the planned cells could make drawable.
pub fn check_figure(planned: &Group, question: &FigureQuestion) -> Result<()> {
    let mut question = with_settings_apart(planned, question.clone());
    // How attempts will fail is not known yet.
    question.series.retain(|key| !key.is_of_attempts());
    question.panels.retain(|key| !key.is_of_attempts());
    checked_axis(planned, &question).map(drop)
}

pub fn check_room(
    series: usize,
    series_keys: &[Key],
    panels: usize,
    panel_keys: &[Key],
) -> Result<()> {
    check_count(series, series_keys, "series", MOST_SERIES)?;
    check_count(panels, panel_keys, "panels", MOST_PANELS)
}

/// The horizontal axis, if the figure has room for its curves and panels.
fn checked_axis(group: &Group, question: &FigureQuestion) -> Result<KeyAxis> {
    let most_series = if question.map { MOST_MAP_ROWS } else { MOST_SERIES };
    check_count(group.entries(&question.series).len(), &question.series, "series", most_series)?;
    check_count(group.entries(&question.panels).len(), &question.panels, "panels", MOST_PANELS)?;
    KeyAxis::new(group, question)
}

impl Group<'_> {
    /// Whether the rows hold nothing that the figure could show, which is no fault of the question.
    pub fn has_nothing_for(&self, question: &FigureQuestion) -> bool {
        let lacks_times = question.y.is_time() && require_times(self).is_err();
        lacks_times || self.entries(&question.keys()).is_empty()
    }
}

/// A setting that would be pooled becomes the series, or panels if the series are taken.
fn with_settings_apart(group: &Group, mut question: FigureQuestion) -> FigureQuestion {
    // The time takes the axis of a survival curve.
    if question.y == Measure::Survival && question.x != Key::Time {
        question.series.push(std::mem::replace(&mut question.x, Key::Time));
    }
    let as_series = question.series.is_empty() && !question.x.is_of_attempts();
    let mut settings = group.varying_settings();
    settings.extend((question.y != Measure::Failure).then_some(Key::MaxAttempts));
    for key in settings {
        let is_pooled = |(_, cells): &(Vec<Value>, Group)| {
            cells.varying_settings().contains(&key)
                || (key == Key::MaxAttempts && cells.varies(key))
        };
        if question.keys().contains(&key) || !group.entries(&question.keys()).iter().any(is_pooled)
        {
            continue;
        }
        let fits = group.entries(&[&question.series[..], &[key]].concat()).len() <= MOST_SERIES / 2;
        match as_series && (fits || question.series.is_empty()) {
            true => question.series.push(key),
            false => question.panels.push(key),
        }
    }
    question
}

fn check_count(count: usize, keys: &[Key], what: &str, most: usize) -> Result<()> {
    if count > most {
        let names: Vec<&str> = keys.iter().map(|key| key.name()).collect();
        bail!(
            "`{}` gives {count} {what}, and a figure has room for {most}; select fewer with `where`, or put that key along x",
            names.join(",")
        );
    }
    Ok(())
}

fn title(question: &FigureQuestion) -> String {
    let subject = question.y.subject();
    match question.series.first() {
        Some(rows) if question.map => {
            format!("{subject} by {} and {}", rows.label(), question.x.label())
        }
        _ if question.x == Key::Time => format!("{subject} against time"),
        _ if question.x.is_numeric() => format!("{subject} against {}", question.x.label()),
        _ => format!("{subject} by {}", question.x.label()),
    }
}

fn as_map(panel: Panel) -> MapPanel {
    let rows = panel.series.into_iter().map(|series| (series.label, series.points));
    MapPanel { title: panel.title, rows: rows.collect() }
}

struct Painter<'a> {
    question: &'a FigureQuestion,
    x: &'a KeyAxis,
    can_show_zero: bool,
    /// The series of all panels, so that each keeps its style.
    all_series: Vec<Vec<Value>>,
}

impl Painter<'_> {
    fn panel(&self, values: &[Value], group: &Group) -> Panel {
        let keys = &self.question.series;
        let mut series = Vec::new();
        for (values, cells) in group.entries(keys) {
            let style = self.style(&values);
            let points =
                self.points(&cells, |cells, x| point(cells, x, self.question, self.can_show_zero));
            series.push(Series {
                label: captions(keys, &values),
                style: Style::Numbered(style),
                points,
            });
        }
        series.extend(self.timeouts(group));
        Panel { title: captions(&self.question.panels, values), series, guides: Vec::new() }
    }

    /// A family or a reason has the same style in every figure.
    fn style(&self, values: &[Value]) -> usize {
        let name = values.first().map(Value::to_string).unwrap_or_default();
        let is_usual =
            |family: &Value| matches!(family.to_string().as_bytes(), [b'A'..=b'G'] | b"other");
        match self.question.series[..] {
            [Key::Family] if self.all_series.iter().flatten().all(is_usual) => {
                "ABCDEFG".find(&name).unwrap_or(7)
            }
            [Key::Reason] => {
                let place = Failure::ALL.iter().position(|reason| reason.name() == name);
                place.unwrap_or(Failure::ALL.len())
            }
            _ => self.all_series.iter().position(|other| other == values).unwrap_or(0),
        }
    }

    fn points(&self, group: &Group, point: impl Fn(&Group, f64) -> Option<Point>) -> Vec<Point> {
        let parts = group.split(self.question.x);
        parts.iter().filter_map(|(value, cells)| point(cells, self.x.place(value))).collect()
    }

    /// A curve of the share that timed out, for each series of cells that has any.
    fn timeouts(&self, group: &Group) -> Vec<Series> {
        let question = self.question;
        if question.y != Measure::Failure || question.map || question.x.is_of_attempts() {
            return Vec::new();
        }
        let keys: Vec<Key> =
            question.series.iter().copied().filter(|key| !key.is_of_attempts()).collect();
        let curve = |(values, cells): (Vec<Value>, Group)| {
            let owner = (keys == question.series && !keys.is_empty()).then(|| self.style(&values));
            let label = match keys.is_empty() {
                true => "timed out".into(),
                false => format!("{}: timed out", captions(&keys, &values)),
            };
            let points =
                self.points(&cells, |cells, x| timeout_point(cells, x, self.can_show_zero));
            Series { label, style: Style::Timeouts(owner), points }
        };
        let has_any =
            |(_, cells): &(Vec<Value>, Group)| cells.total(|tally| tally.first.timeouts) > 0;
        group.entries(&keys).into_iter().filter(has_any).map(curve).collect()
    }
}
