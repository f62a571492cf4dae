//! Reads the figures, tables and comparisons of a config, and checks them against its cells.

use std::str::FromStr;

use super::claim::ClaimQuestion;
use super::filter::{admit_cell, baseline_value, checked_selection, range};
use super::name::{check_file_name, one_line};
use super::question::{
    ComparisonQuestion, FigureQuestion, Measure, Named, TableFormat, TableQuestion,
};
use super::settings::{Setting, Settings};
use super::{Cell, Filter, Key};
use crate::base::error::{Error, Result};

const MOST_QUESTIONS: usize = 500;
pub const FIGURE_KEYS: &[&str] = &[
    "name",
    "x",
    "y",
    "series",
    "panels",
    "where",
    "map",
    "fit",
    "title",
    "x_label",
    "y_label",
    "x_scale",
    "y_scale",
    "width",
    "height",
    "notes",
    "fit_range",
    "bars",
];
pub const COMPARISON_KEYS: &[&str] =
    &["name", "baseline", "by", "where", "title", "width", "height", "notes", "format"];
pub const CLAIM_KEYS: &[&str] = &["name", "where"];
pub const TABLE_KEYS: &[&str] =
    &["name", "by", "where", "across", "show", "failing", "title", "format"];

/// The sections called `kind`. One without a `name` is `KIND-N`.
pub fn sections<T>(
    top: &Settings,
    kind: &str,
    keys: &[&'static str],
    read: impl Fn(&Settings, &str) -> Result<T>,
) -> Result<Vec<Named<T>>> {
    let mut all: Vec<Named<T>> = Vec::new();
    for item in top.get(kind).map(Setting::items).unwrap_or_default() {
        let settings = item.table(keys, (&["seed"], "above the first section"))?;
        if all.len() == MOST_QUESTIONS {
            return Err(settings.fault(format_args!("the limit is {MOST_QUESTIONS} {kind}s")));
        }
        let name = settings
            .optional("name", |name| name.parsed(check_file_name))?
            .unwrap_or_else(|| format!("{kind}-{}", all.len() + 1));
        if all.iter().any(|earlier| earlier.name.to_lowercase() == name.to_lowercase()) {
            return Err(settings.fault(format_args!("another {kind} has the name `{name}`")));
        }
        let question = read(&settings, &name)?;
        all.push(Named { name, question });
    }
    Ok(all)
}

pub fn figure(settings: &Settings, cells: &[&Cell]) -> Result<FigureQuestion> {
    let y = settings.require("y")?.choice()?;
    let needs_x = y != Measure::Survival || settings.get("x").is_some();
    let question = FigureQuestion {
        x: if needs_x { settings.require("x")?.parsed(Key::of_axis)? } else { Key::Time },
        y,
        series: settings.optional("series", keys)?.unwrap_or_default(),
        panels: settings.optional("panels", keys)?.unwrap_or_default(),
        filters: filters(settings, cells)?,
        map: settings.optional("map", Setting::flag)?.unwrap_or(false),
        fit: settings.optional("fit", Setting::flag)?.unwrap_or(false),
        fit_range: settings.optional("fit_range", |ends| ends.parsed(range))?,
        bars: settings.optional("bars", Setting::choice)?.unwrap_or_default(),
        title: settings.optional("title", wording)?,
        x_label: settings.optional("x_label", wording)?,
        y_label: settings.optional("y_label", wording)?,
        x_scale: settings.optional("x_scale", Setting::choice)?,
        y_scale: settings.optional("y_scale", Setting::choice)?,
        width: settings.optional("width", parsed)?,
        height: settings.optional("height", parsed)?,
        notes: settings.optional("notes", Setting::flag)?.unwrap_or(true),
    };
    question.check().map_err(|cause| settings.fault(cause))?;
    Ok(question)
}

pub fn table(settings: &Settings, cells: &[&Cell]) -> Result<TableQuestion> {
    check_formats(settings)?;
    let by = settings.require("by")?;
    let question = TableQuestion {
        by: keys(by)?,
        filters: filters(settings, cells)?,
        across: settings.optional("across", parsed)?,
        show: settings.optional("show", |list| listed(list, Setting::choice))?.unwrap_or_default(),
        failing: settings.optional("failing", Setting::flag)?.unwrap_or(false),
        title: settings.optional("title", wording)?,
    };
    if question.by.is_empty() {
        return Err(by.fault("the list is empty"));
    }
    question.check().map_err(|cause| settings.fault(cause))?;
    Ok(question)
}

pub fn comparison(settings: &Settings, cells: &[&Cell]) -> Result<ComparisonQuestion> {
    check_formats(settings)?;
    let baseline = settings.require("baseline")?;
    let question = ComparisonQuestion {
        baseline: baseline.parsed(Filter::of_baseline)?,
        by: settings.optional("by", keys)?.unwrap_or_default(),
        filters: filters(settings, cells)?,
        title: settings.optional("title", wording)?,
        width: settings.optional("width", parsed)?,
        height: settings.optional("height", parsed)?,
        notes: settings.optional("notes", Setting::flag)?.unwrap_or(true),
    };
    question.check().map_err(|cause| settings.fault(cause))?;
    let filters = checked_selection(&question.filters, cells)?;
    let selected: Vec<&Cell> =
        cells.iter().copied().filter(|cell| admit_cell(&filters, cell)).collect();
    baseline_value(&question.baseline, &selected).map_err(|cause| baseline.fault(cause))?;
    Ok(question)
}

pub fn claim(settings: &Settings, cells: &[&Cell]) -> Result<ClaimQuestion> {
    Ok(ClaimQuestion {
        name: settings.require("name")?.choice()?,
        filters: filters(settings, cells)?,
    })
}

/// Every format is written, so any that the command line takes is met.
fn check_formats(settings: &Settings) -> Result<()> {
    settings.optional("format", |list| listed(list, Setting::choice::<TableFormat>)).map(drop)
}

fn parsed<T: FromStr<Err = Error>>(value: Setting) -> Result<T> {
    value.parsed(str::parse)
}

fn listed<'a, T>(list: Setting<'a>, read: impl Fn(Setting<'a>) -> Result<T>) -> Result<Vec<T>> {
    list.items().into_iter().map(read).collect()
}

/// A list of keys, or keys with commas as on the command line.
fn keys(list: Setting) -> Result<Vec<Key>> {
    let with_commas = |text: &str| text.split(',').map(str::parse).collect::<Result<Vec<Key>>>();
    Ok(listed(list, |item| item.parsed(with_commas))?.concat())
}

fn wording(value: Setting) -> Result<String> {
    value.parsed(|text| if text.is_empty() { Ok(String::new()) } else { one_line(text) })
}

/// `["p=2", "rank=3..5"]`, or `{ p = 2, rank = "3..5" }`.
fn filters(settings: &Settings, cells: &[&Cell]) -> Result<Vec<Filter>> {
    let Some(conditions) = settings.get("where") else { return Ok(Vec::new()) };
    let filters: Vec<Filter> = match conditions.entries() {
        None => listed(conditions, parsed)?,
        Some(entries) => entries.into_iter().map(entry).collect::<Result<Vec<_>>>()?.concat(),
    };
    checked_selection(&filters, cells).map_err(|cause| conditions.fault(cause))?;
    Ok(filters)
}

/// Names in a list become a condition each, so that no comma is added to any.
fn entry((key, values): (&str, Setting)) -> Result<Vec<Filter>> {
    let filter = |list: &str| format!("{key}={list}").parse().map_err(|cause| values.fault(cause));
    let items = listed(values, Setting::text)?;
    let joined: Filter = filter(&items.join(","))?;
    match joined.key.is_users_name() && items.len() > 1 {
        true => items.iter().map(|item| filter(item)).collect(),
        false => Ok(vec![joined]),
    }
}
