//! What a user asks of stored rows. The command line and a config say it in the same words.

use clap::{ArgAction, ValueEnum};
use serde::{Deserialize, Serialize};

use super::{Filter, Key, Length};
use crate::base::error::{Result, bail};

/// A `[[figure]]` or a `[[table]]`, and the name of its files.
#[derive(Clone, Serialize, Deserialize)]
pub struct Named<T> {
    pub name: String,
    #[serde(flatten)]
    pub question: T,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    /// The share of first attempts that fail
    Failure,
    /// The mean solve time
    Time,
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
    /// The key along the horizontal axis
    #[arg(long, value_name = "KEY")]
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
    /// Fit a power law to the times
    #[arg(long)]
    pub fit: bool,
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
#[serde(rename_all = "lowercase")]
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
        [&self.panels[..], &self.series, &[self.x]].concat()
    }

    /// Finds what is wrong whatever the rows are.
    pub fn check(&self) -> Result<()> {
        check_distinct(&self.keys())?;
        let mut used = self.keys().into_iter().chain(self.filters.iter().map(|filter| filter.key));
        if let Some(key) = used.find(|key| key.is_of_attempts() && self.y == Measure::Time) {
            bail!("`{key}` tells failed attempts apart, and times are of whole trials");
        }
        if self.map && self.series.is_empty() {
            bail!("a map needs `series` for its rows");
        }
        let has_distances = self.x.is_numeric() && !self.map;
        if self.fit && (self.y != Measure::Time || !has_distances) {
            bail!("`fit` needs curves of time against a number, such as the rank");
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
}
