//! The two figures of a comparison: its ratios, and a point for each algebra and field.

use super::contrast::{Comparison, Contrast};
use crate::base::error::{Result, bail};
use crate::harness::config::{ComparisonQuestion, FigureQuestion, Key, Length, Measure, Value};
use crate::harness::report::draw::{
    Axis, Chart, Guide, Look, Panel, Point, Series, Sheet, Style, Ticks,
};
use crate::harness::report::figures::{Figure, KeyAxis, check_room};
use crate::harness::report::numbers::{counted, seconds_for_csv};
use crate::harness::report::query::{SUCCESS_METHOD, captions, csv_text, reconstruction_note};
use crate::harness::report::tables::Tabular;

pub const SCATTER_COLUMNS: [&str; 2] = ["baseline_time_per_success_s", "time_per_success_s"];

/// The line y = x^exponent, across the whole panel.
fn line(label: String, exponent: f64) -> Guide {
    Guide { label, factor: 1.0, exponent, ends: (-1e30, 1e30), ..Guide::default() }
}

/// The place of the item that has this name, which is added if it is new.
fn place_of<T>(items: &mut Vec<T>, is_it: &dyn Fn(&T) -> bool, new: T) -> usize {
    items.iter().position(is_it).unwrap_or_else(|| {
        items.push(new);
        items.len() - 1
    })
}

/// Sorts the points of contrasts into series and panels.
struct Canvas {
    keys: Vec<Key>,
    series: Vec<Key>,
    panel_keys: Vec<Key>,
    labels: Vec<String>,
    panels: Vec<Panel>,
    /// Points that are infinite or 0.
    undrawn: u64,
}

impl Canvas {
    fn new(comparison: &Comparison, series: Vec<Key>, panel_keys: Vec<Key>) -> Self {
        let keys = comparison.question.keys();
        Self { keys, series, panel_keys, labels: Vec::new(), panels: Vec::new(), undrawn: 0 }
    }

    fn value<'v>(&self, key: Key, contrast: &'v Contrast) -> &'v Value {
        &contrast.values[self.keys.iter().position(|&other| other == key).unwrap_or(0)]
    }

    fn add(&mut self, contrast: &Contrast, point: Point) {
        if !(point.x.is_finite() && point.y.is_finite() && point.y > 0.0) {
            self.undrawn += 1;
            return;
        }
        let [title, label] = [&self.panel_keys, &self.series].map(|keys| {
            captions(
                keys,
                &keys.iter().map(|&key| self.value(key, contrast).clone()).collect::<Vec<Value>>(),
            )
        });
        let number = place_of(&mut self.labels, &|known| *known == label, label.clone());
        let new = Panel { title: title.clone(), ..Panel::default() };
        let panel = place_of(&mut self.panels, &|panel| panel.title == title, new);
        let all = &mut self.panels[panel].series;
        let new =
            Series { label: label.clone(), style: Style::Numbered(number), points: Vec::new() };
        let series = place_of(all, &|series| series.label == label, new);
        all[series].points.push(point);
    }

    fn finish(mut self, guide: &dyn Fn() -> Guide) -> Result<(Vec<Panel>, Option<String>)> {
        check_room(self.labels.len(), &self.series, self.panels.len(), &self.panel_keys)?;
        if self.panels.is_empty() {
            bail!(
                "there is nothing to draw, since one side has a cell with no success in every comparison"
            );
        }
        self.panels.iter_mut().for_each(|panel| panel.guides.push(guide()));
        let undrawn = (self.undrawn > 0).then(|| {
            format!(
                "Not drawn: {} where a cell has no success or no time.",
                counted(self.undrawn, "point")
            )
        });
        Ok((self.panels, undrawn))
    }
}

impl Comparison<'_> {
    fn sheet(&self, title: String, reading: &str, needed: Vec<Option<String>>) -> Sheet {
        let question = &self.question;
        let method = [self.shared(), SUCCESS_METHOD.into(), reading.into()];
        let method = method.into_iter().filter(|_| question.notes);
        let notes: Vec<String> =
            method.chain(needed.into_iter().flatten()).chain(self.caveats()).collect();
        Sheet {
            title: question.title.clone().unwrap_or(title),
            notes: notes.join(" "),
            width: question.width.map(Length::points),
            height: question.height.map(Length::points),
        }
    }

    /// The last key of `by` goes along the axis, unless the compared key is a number or the only one.
    pub fn ratio_figure(&self) -> Result<Figure> {
        let compared = self.question.baseline.key;
        let (x, mut canvas) = match self.question.by.split_last() {
            Some((&last, others)) if !compared.is_numeric() => {
                (last, Canvas::new(self, vec![compared], others.into()))
            }
            Some((&last, others)) => (compared, Canvas::new(self, vec![last], others.into())),
            None => (compared, Canvas::new(self, Vec::new(), Vec::new())),
        };
        let drawn =
            self.whole().filter(|m| x != compared || x.of(m.cell).as_ref() != Some(&self.baseline));
        let axis = KeyAxis::new(&drawn, &FigureQuestion::new(x, Measure::TimePerSuccess))?;
        for contrast in &self.contrasts {
            let ratio = contrast.time_ratio();
            let place = axis.place(canvas.value(x, contrast));
            canvas.add(
                contrast,
                Point { range: (ratio.low, ratio.high), ..Point::at(place, ratio.value) },
            );
        }
        let (panels, undrawn) = canvas.finish(&|| line(String::new(), 0.0))?;
        let label =
            format!("time ratio to {}", self.baseline_name().trim_start_matches("algorithm "));
        let y = Axis::new(label, true, Ticks::Round).including(1.0);
        let look = if x.is_numeric() { Look::Joined } else { Look::Points };
        let title = format!("Time for each success, relative to {}", self.baseline_name());
        let reading = "Bars are 95% intervals; one that crosses the line at 1 shows no difference.";
        let sheet = self.sheet(title, reading, vec![self.essentials(), undrawn]);
        Ok(Figure::new(Chart { x: axis.axis, y, look, panels }.draw(&sheet)?, self.csv()))
    }

    pub fn scatter_figure(&self) -> Result<Figure> {
        let ComparisonQuestion { baseline, by, .. } = &self.question;
        let mut canvas = Canvas::new(self, vec![baseline.key], Vec::new());
        let mut keys = self.question.keys();
        keys.extend(
            [Key::RootDatum, Key::Field]
                .into_iter()
                .filter(|key| !by.contains(key) && *key != baseline.key),
        );
        let header = keys.iter().map(|key| key.name()).chain(SCATTER_COLUMNS);
        let mut rows: Vec<Vec<String>> = vec![header.map(String::from).collect()];
        let mut span = (f64::MAX, f64::MIN_POSITIVE);
        for contrast in &self.contrasts {
            for sides in &contrast.matches {
                let [own, other] = sides.clone().map(|cells| contrast.own.with(cells));
                let [y, x] = [&own, &other].map(|side| side.time_per_success().interval.value);
                let names = |&key: &Key| {
                    own.values(key).iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
                };
                rows.push(keys.iter().map(names).chain([x, y].map(seconds_for_csv)).collect());
                canvas.add(contrast, Point::at(if x > 0.0 { x } else { f64::NAN }, y));
                for time in [x, y].into_iter().filter(|time| time.is_normal()) {
                    span = (span.0.min(time), span.1.max(time));
                }
            }
        }
        let (panels, undrawn) = canvas.finish(&|| line("equal times".into(), 1.0))?;
        let axis = |label: String| {
            Axis::new(label, true, Ticks::Round).including(span.0).including(span.1)
        };
        let chart = Chart {
            x: axis(format!("time for each success of {} (s)", self.baseline_name())),
            y: axis("time for each success (s)".into()),
            look: Look::Points,
            panels,
        };
        let title = format!("Cell by cell against {}", self.baseline_name());
        let sheet = self.sheet(
            title,
            "A point below the line is faster than the baseline.",
            vec![reconstruction_note(self.whole()), undrawn],
        );
        Ok(Figure::new(chart.draw(&sheet)?, csv_text(rows)))
    }
}
