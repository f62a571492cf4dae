//! A group of cells as a point of a figure.

use crate::base::error::{Result, bail};
use crate::harness::config::{Bars, FigureQuestion, Measure};
use crate::harness::report::draw::{Mark, Point};
use crate::harness::report::query::Group;
use crate::harness::stats::Interval;

/// A time of 0 was rounded, and is never drawn.
pub fn require_times(group: &Group) -> Result<()> {
    if group.solve_extremes().1 == 0.0 {
        bail!("every solve time is 0, as after rounding by a spreadsheet");
    }
    Ok(())
}

/// The point that a question wants, if it can be drawn.
pub fn point(
    group: &Group,
    x: f64,
    question: &FigureQuestion,
    can_show_zero: bool,
) -> Option<Point> {
    match question.y {
        Measure::Failure => failure_point(group, x, can_show_zero),
        Measure::Time => time_point(group, x, question.bars),
        y if y.is_per_success() => cost_point(group, x, group.per_success(y).interval, y),
        y => cost_point(group, x, group.percentile(y)?, y),
    }
}

/// Nothing for 0 or infinity. An interval with no known end has no bar.
fn cost_point(group: &Group, x: f64, cost: Interval, measure: Measure) -> Option<Point> {
    let mut point = Point::at(x, Some(cost.value).filter(|value| value.is_normal())?);
    if cost != Interval::unbounded(cost.value) {
        point.range = (cost.low, cost.high);
    }
    if measure.is_time() && group.has_coarse_times() {
        point.mark = Mark::Hollow;
    }
    Some(point)
}

/// The mean solve time, unless that is 0.
pub fn time_point(group: &Group, x: f64, bars: Bars) -> Option<Point> {
    let mut point = cost_point(group, x, group.mean_time(), Measure::Time)?;
    if bars == Bars::Range {
        let (fastest, slowest) = group.solve_extremes();
        point.range = (if fastest > 0.0 { fastest } else { point.y }, slowest);
    }
    if !group.is_solved() {
        point.mark = Mark::Hollow;
    }
    Some(point)
}

/// The failure rate with its interval, unless every attempt timed out. Where a rate of 0 cannot be
/// drawn, its upper bound is. Where it would hide failures, their share is.
pub fn failure_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let rate = group.rate();
    let range = (rate.low, rate.high);
    let mark = if rate.timeouts > 0.0 { Mark::Hollow } else { Mark::Solid };
    match rate.estimate()? {
        _ if rate.hides_failures() => {
            Some(Point { range, mark: Mark::Hollow, ..Point::at(x, rate.share) })
        }
        0.0 if !can_show_zero => Some(Point { mark: Mark::Bound, ..Point::at(x, rate.high) }),
        y => Some(Point { range, mark, ..Point::at(x, y) }),
    }
}

pub fn timeout_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let share = group.rate().timeouts;
    (share > 0.0 || can_show_zero).then(|| Point::at(x, share))
}
