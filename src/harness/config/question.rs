//! What a user asks of stored rows. The command line and a config say it in the same words.

use clap::{ArgAction, ValueEnum};
use serde::{Deserialize, Serialize};

use super::filter::range;
use super::{Filter, Key, Length};
use crate::base::error::{Result, bail};

/// A `[[figure]]`, a `[[table]]` or a `[[comparison]]`, and the name of its files.
#[derive(Clone, Serialize, Deserialize)]
pub struct Named<T> {
    pub name: String,
    #[serde(flatten)]
    pub question: T,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Measure {
    /// The share of first attempts that fail
    Failure,
    /// The mean solve time
    Time,
    /// All the time spent, verification included, for each success
    #[value(alias = "time_per_success")]
    TimePerSuccess,
    /// The random elements drawn for each success
    Tries,
    /// The time by which half the trials are solved
    #[value(alias = "p50")]
    Median,
    /// The same for 90%
    P90,
    /// The same for 99%
    P99,
    /// The share of trials that are not solved by each time
    Survival,
}

impl Measure {
    /// In the order of the statistics' `QUANTILES`.
    pub const PERCENTILES: [Self; 3] = [Self::Median, Self::P90, Self::P99];

    pub fn is_per_success(self) -> bool {
        matches!(self, Self::TimePerSuccess | Self::Tries)
    }

    pub fn is_time(self) -> bool {
        !matches!(self, Self::Failure | Self::Tries)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Default, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Bars {
    /// 95% intervals
    #[default]
    Interval,
    /// From the fastest trial to the slowest
    Range,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Scale {
    #[value(alias = "lin")]
    Linear,
    #[value(alias = "logarithmic")]
    Log,
}

#[derive(Clone, Serialize, Deserialize, clap::Args)]
pub struct FigureQuestion {
    /// The key along the horizontal axis. A survival curve needs none
    #[arg(long, value_name = "KEY", value_parser = Key::of_axis)]
    #[arg(default_value = "time", hide_default_value = true)]
    pub x: Key,
    /// What is drawn against it
    #[arg(long, value_enum, ignore_case = true)]
    pub y: Measure,
    /// A curve for each value of these keys
    #[arg(long, value_name = "KEY,...", value_delimiter = ',')]
    pub series: Vec<Key>,
    /// A panel for each value of these keys
    #[arg(long, value_name = "KEY,...", value_delimiter = ',')]
    pub panels: Vec<Key>,
    /// Only these cells, such as p=2, rank=3..5, root_datum=Cad,E8 or family!=A
    #[arg(long = "where", value_name = "KEY=VALUE")]
    #[serde(rename = "where")]
    pub filters: Vec<Filter>,
    /// Draw a heat map, with a row for each series
    #[arg(long)]
    pub map: bool,
    /// Fit a power law
    #[arg(long)]
    pub fit: bool,
    /// Fit one to these values of x alone, such as 6..10
    #[arg(long, value_name = "FROM..TO", value_parser = range)]
    #[serde(default)]
    pub fit_range: Option<(u64, u64)>,
    /// What the bars on mean times show
    #[arg(long, value_enum, ignore_case = true, default_value = "interval")]
    #[serde(default)]
    pub bars: Bars,
    /// The title; an empty one leaves it out
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// The label of the axis of --x
    #[arg(long, alias = "xlabel", value_name = "TEXT", allow_hyphen_values = true)]
    pub x_label: Option<String>,
    /// The label of the axis of --y
    #[arg(long, alias = "ylabel", value_name = "TEXT", allow_hyphen_values = true)]
    pub y_label: Option<String>,
    /// [default: what the values need]
    #[arg(long, alias = "xscale", value_name = "SCALE", value_enum, ignore_case = true)]
    pub x_scale: Option<Scale>,
    /// [default: what the values need]
    #[arg(long, alias = "yscale", value_name = "SCALE", value_enum, ignore_case = true)]
    pub y_scale: Option<Scale>,
    /// Such as 85mm, 12cm, 3.4in or 240pt [default: 160mm]
    #[arg(long, value_name = "LENGTH")]
    pub width: Option<Length>,
    /// [default: what the panels need]
    #[arg(long, value_name = "LENGTH")]
    pub height: Option<Length>,
    /// Leave out the small print, except for what is pooled
    #[arg(long = "no-notes", action = ArgAction::SetFalse)]
    pub notes: bool,
}

/// A column of a table that people read.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Column {
    Cells,
    Trials,
    Failure,
    Interval,
    Timeouts,
    Unsolved,
    Time,
    Tries,
    Reached,
    Accepted,
    Twisted,
    #[value(alias = "time_interval")]
    TimeInterval,
    #[value(alias = "time_per_success")]
    TimePerSuccess,
    #[value(alias = "p50")]
    Median,
    P90,
    P99,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, ValueEnum)]
pub enum TableFormat {
    Csv,
    #[value(alias = "markdown")]
    Md,
    #[value(alias = "latex")]
    Tex,
}

#[derive(Clone, Default, Serialize, Deserialize, clap::Args)]
pub struct TableQuestion {
    /// A row for each value of these keys
    #[arg(long, value_name = "KEY,...", value_delimiter = ',', required = true)]
    pub by: Vec<Key>,
    /// Only these cells, such as p=2, rank=3..5, root_datum=Cad,E8 or family!=A
    #[arg(long = "where", value_name = "KEY=VALUE")]
    #[serde(rename = "where")]
    pub filters: Vec<Filter>,
    /// In Markdown and LaTeX, a column for each value of this key
    #[arg(long, value_name = "KEY")]
    pub across: Option<Key>,
    /// The columns of Markdown and LaTeX. CSV has them all
    #[arg(long, value_name = "COLUMN,...", value_delimiter = ',', value_enum, ignore_case = true)]
    pub show: Vec<Column>,
    /// Leave out the rows in which no first attempt failed
    #[arg(long)]
    pub failing: bool,
    /// The start of the caption
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
}

#[derive(Clone, Serialize, Deserialize, clap::Args)]
pub struct ComparisonQuestion {
    /// What the other values of a key are compared with: an algorithm, or such as max_tries=50
    #[arg(long, value_name = "KEY=VALUE", value_parser = Filter::of_baseline)]
    pub baseline: Filter,
    /// A comparison for each value of these keys
    #[arg(long, value_name = "KEY,...", value_delimiter = ',')]
    pub by: Vec<Key>,
    /// Only these cells, such as p=2, rank=3..5, root_datum=Cad,E8 or family!=A
    #[arg(long = "where", value_name = "KEY=VALUE")]
    #[serde(rename = "where")]
    pub filters: Vec<Filter>,
    /// The start of the caption, or the title of a figure
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// Of a figure, such as 85mm [default: 160mm]
    #[arg(long, value_name = "LENGTH")]
    pub width: Option<Length>,
    /// [default: what the panels need]
    #[arg(long, value_name = "LENGTH")]
    pub height: Option<Length>,
    /// Leave out a figure's small print, except for what is pooled or left out
    #[arg(long = "no-notes", action = ArgAction::SetFalse)]
    pub notes: bool,
}

fn has_keys_past_format_2(keys: Vec<Key>, filters: &[Filter]) -> bool {
    let mut all = keys.into_iter().chain(filters.iter().map(|filter| filter.key));
    all.any(|key| matches!(key, Key::Study | Key::Label))
}

fn check_distinct(keys: &[Key]) -> Result<()> {
    match keys.iter().enumerate().find(|&(index, key)| keys[..index].contains(key)) {
        Some((_, key)) => bail!("the key `{key}` is used twice"),
        None => Ok(()),
    }
}

impl FigureQuestion {
    pub fn new(x: Key, y: Measure) -> Self {
        Self {
            x,
            y,
            series: Vec::new(),
            panels: Vec::new(),
            filters: Vec::new(),
            map: false,
            fit: false,
            fit_range: None,
            bars: Bars::Interval,
            title: None,
            x_label: None,
            y_label: None,
            x_scale: None,
            y_scale: None,
            width: None,
            height: None,
            notes: true,
        }
    }

    /// The keys that tell the figure's points apart, outermost first.
    pub fn keys(&self) -> Vec<Key> {
        let x = Some(self.x).filter(|&x| x != Key::Time);
        [&self.panels[..], &self.series, x.as_slice()].concat()
    }

    pub fn wants_fit(&self) -> bool {
        self.fit || self.fit_range.is_some()
    }

    pub(super) fn is_past_format_2(&self) -> bool {
        !matches!(self.y, Measure::Failure | Measure::Time)
            || (self.fit && self.y == Measure::Failure)
            || has_keys_past_format_2(self.keys(), &self.filters)
    }

    /// Finds what is wrong whatever the rows are.
    pub fn check(&self) -> Result<()> {
        check_distinct(&self.keys())?;
        let mut used = self.keys().into_iter().chain(self.filters.iter().map(|filter| filter.key));
        if let Some(key) = used.find(|key| key.is_of_attempts() && self.y != Measure::Failure) {
            bail!("`{key}` tells failed attempts apart, and times are of whole trials");
        }
        if self.bars == Bars::Range && self.y != Measure::Time {
            bail!("only mean times have a range for `bars` to show");
        }
        if self.y == Measure::Survival {
            if self.map || self.wants_fit() {
                bail!("a survival curve has no `map` and no `fit`");
            }
            return Ok(());
        }
        if self.x == Key::Time {
            bail!(
                "`x` must be a key of cells, such as rank; only a survival curve goes against time"
            );
        }
        if self.map && self.series.is_empty() {
            bail!("a map needs `series` for its rows");
        }
        let has_distances = self.x.is_numeric() && !self.map;
        if self.wants_fit() && !has_distances {
            bail!("`fit` needs curves against a number, such as the rank");
        }
        if self.x_scale == Some(Scale::Log) && !has_distances {
            bail!("`{}` is drawn as a list of values, which has no logarithmic scale", self.x);
        }
        Ok(())
    }
}

impl TableQuestion {
    /// The keys that tell the table's entries apart, outermost first.
    pub fn keys(&self) -> Vec<Key> {
        self.by.iter().copied().chain(self.across).collect()
    }

    /// Finds what is wrong whatever the rows are.
    pub fn check(&self) -> Result<()> {
        check_distinct(&self.keys())
    }

    pub(super) fn is_past_format_2(&self) -> bool {
        self.show.iter().any(|&column| column as u8 > Column::Twisted as u8)
            || has_keys_past_format_2(self.keys(), &self.filters)
    }
}

impl ComparisonQuestion {
    pub fn new(baseline: Filter, by: Vec<Key>) -> Self {
        let filters = Vec::new();
        Self { baseline, by, filters, title: None, width: None, height: None, notes: true }
    }

    /// The keys that tell its rows apart, outermost first.
    pub fn keys(&self) -> Vec<Key> {
        self.by.iter().copied().chain([self.baseline.key]).collect()
    }

    /// Finds what is wrong whatever the rows are.
    pub fn check(&self) -> Result<()> {
        if self.by.contains(&self.baseline.key) {
            bail!("`{}` is the key of the baseline, so leave it out of `by`", self.baseline.key);
        }
        let mut used = self.by.iter().chain(self.filters.iter().map(|filter| &filter.key));
        if let Some(key) = used.find(|key| key.is_of_attempts()) {
            bail!("`{key}` tells failed attempts apart, and a comparison is of whole cells");
        }
        check_distinct(&self.by)
    }
}
