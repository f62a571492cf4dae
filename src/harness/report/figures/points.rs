//! A group of cells as a point of a figure.

use crate::base::error::{Result, bail};
use crate::harness::report::draw::{Mark, Point};
use crate::harness::report::query::Group;
use crate::harness::store::Tally;

/// A time of 0 was rounded, and is never drawn.
pub fn require_times(group: &Group) -> Result<()> {
    if group.solve_extremes().1 == 0.0 {
        bail!("every solve time is 0, as after rounding by a spreadsheet");
    }
    Ok(())
}

/// The mean solve time unless that is 0, with the range from the fastest trial to the slowest.
pub fn time_point(group: &Group, x: f64) -> Option<Point> {
    let y = Some(group.mean(Tally::solve_mean)).filter(|&mean| mean > 0.0)?;
    let (fastest, slowest) = group.solve_extremes();
    let is_sound = group.is_solved() && !group.has_coarse_times();
    Some(Point {
        x,
        y,
        range: (if fastest > 0.0 { fastest } else { y }, slowest),
        mark: if is_sound { Mark::Solid } else { Mark::Hollow },
    })
}

/// The failure rate with its interval, unless every attempt timed out. Where a rate of 0 cannot be
/// drawn, its upper bound is. Where it would hide failures, their share is.
pub fn failure_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let rate = group.rate();
    let range = (rate.low, rate.high);
    let mark = if rate.timeouts > 0.0 { Mark::Hollow } else { Mark::Solid };
    match rate.estimate()? {
        _ if rate.hides_failures() => Some(Point { x, y: rate.share, range, mark: Mark::Hollow }),
        0.0 if !can_show_zero => Some(Point { mark: Mark::Bound, ..Point::at(x, rate.high) }),
        y => Some(Point { x, y, range, mark }),
    }
}

pub fn timeout_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let share = group.rate().timeouts;
    (share > 0.0 || can_show_zero).then(|| Point::at(x, share))
}
