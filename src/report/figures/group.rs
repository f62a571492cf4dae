//! Sets of measured cells, and the ways that figures split and pool them.

use std::collections::HashMap;
use std::hash::Hash;

use super::MOST_SERIES;
use crate::config::Cell;
use crate::field::Field;
use crate::report::draw::{Point, Series};
use crate::report::interval::exact_interval;
use crate::store::{Results, Tally};

#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub cell: &'a Cell,
    pub tally: &'a Tally,
}

#[derive(Clone, Default)]
pub struct Group<'a>(pub Vec<Measured<'a>>);

/// Cells that form one series, with its label and its style.
pub type Part<'a> = (String, usize, Group<'a>);

impl<'a> Group<'a> {
    pub fn of(results: &'a Results) -> Self {
        Self(results.measured().map(|(cell, tally)| Measured { cell, tally }).collect())
    }

    pub fn filter(&self, keep: impl Fn(&Cell) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|m| keep(m.cell)).collect())
    }

    /// The cells with each value of `key`, in order of first appearance.
    pub fn split<K: Hash + Eq + Clone>(&self, key: impl Fn(&Cell) -> K) -> Vec<(K, Self)> {
        let (mut parts, mut places): (Vec<(K, Self)>, HashMap<K, usize>) = Default::default();
        for &measured in &self.0 {
            let place = *places.entry(key(measured.cell)).or_insert_with_key(|key| {
                parts.push((key.clone(), Self::default()));
                parts.len() - 1
            });
            parts[place].1.0.push(measured);
        }
        parts
    }

    pub fn varies<K: PartialEq>(&self, key: impl Fn(&Cell) -> K) -> bool {
        self.0.windows(2).any(|pair| key(pair[0].cell) != key(pair[1].cell))
    }

    /// By characteristic, then by size.
    pub fn by_field(&self) -> Vec<(Field, Self)> {
        let mut parts = self.split(|cell| (cell.field.characteristic(), cell.field.degree()));
        parts.sort_by_key(|part| part.0);
        parts.into_iter().map(|(_, group)| (group.0[0].cell.field, group)).collect()
    }

    pub fn at_highest_try_limit(&self) -> Self {
        let highest = self.0.iter().map(|m| m.cell.max_tries).max();
        self.filter(|cell| Some(cell.max_tries) == highest)
    }

    pub fn by_label(&self, label: impl Fn(&Cell) -> String) -> Vec<Part<'a>> {
        self.split(label)
            .into_iter()
            .take(MOST_SERIES)
            .enumerate()
            .map(|(style, (label, group))| (label, style, group))
            .collect()
    }

    /// A family keeps its colour and marker in every figure.
    pub fn by_family(&self) -> Vec<Part<'a>> {
        let part = |(family, group): (Option<usize>, Self)| match (family, group.0[0].cell.simple())
        {
            (Some(style), Some(simple)) => (format!("type {:?}", simple.family), style, group),
            _ => ("other".into(), 7, group),
        };
        self.split(|cell| cell.simple().map(|simple| simple.family as usize))
            .into_iter()
            .map(part)
            .collect()
    }

    /// A part for each algebra if they are few, and otherwise for each family.
    pub fn by_algebra(&self) -> Vec<Part<'a>> {
        let parts = self.by_label(|cell| cell.algebra.clone());
        if parts.len() <= 8 { parts } else { self.by_family() }
    }

    /// A part for each label if there are several, and otherwise for each algebra or family.
    pub fn by_label_or_algebra(&self, label: fn(&Cell) -> String) -> Vec<Part<'a>> {
        if self.varies(label) { self.by_label(label) } else { self.by_algebra() }
    }

    pub fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.0.iter().map(|m| count(m.tally)).fold(0, u64::saturating_add)
    }

    /// The mean solve time, with the range from the fastest trial to the slowest.
    pub fn time_at(&self, x: f64) -> Point {
        let seconds: f64 = self.0.iter().map(|m| m.tally.seconds()[1]).sum();
        let extremes = self.0.iter().map(|m| m.tally.solve_extremes());
        let (least, most) =
            extremes.fold((f64::MAX, 0.0), |(a, b): (f64, f64), (c, d)| (a.min(c), b.max(d)));
        let visible = |seconds: f64| seconds.max(1e-7);
        Point {
            range: (visible(least), visible(most)),
            ..Point::at(x, visible(seconds / self.total(|tally| tally.trials) as f64))
        }
    }

    /// The share of attempts that failed with its interval, or its upper bound if none did.
    pub fn failure_at(&self, x: f64) -> Point {
        let (failed, attempts) =
            (self.total(Tally::failed_attempts), self.total(|tally| tally.attempts));
        match exact_interval(failed, attempts) {
            (_, high) if failed == 0 => Point { bound: true, ..Point::at(x, high) },
            range => Point { range, ..Point::at(x, failed as f64 / attempts as f64) },
        }
    }

    /// A point for each value of `x`, in increasing order.
    pub fn curve(
        &self,
        x: impl Fn(&Cell) -> u64,
        point: impl Fn(&Self, f64) -> Point,
    ) -> Vec<Point> {
        let mut parts = self.split(x);
        parts.sort_by_key(|part| part.0);
        parts.iter().map(|(x, group)| point(group, *x as f64)).collect()
    }
}

pub fn series<'a>(parts: Vec<Part<'a>>, points: impl Fn(&Group<'a>) -> Vec<Point>) -> Vec<Series> {
    parts
        .into_iter()
        .map(|(label, style, group)| Series { label, style, points: points(&group) })
        .collect()
}
