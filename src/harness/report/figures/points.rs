//! A group of cells as a point of a figure.

use crate::harness::report::draw::{Mark, Point};
use crate::harness::report::query::Group;
use crate::harness::store::Tally;

/// The clock cannot tell a shorter time from none, which a logarithmic axis could not show.
pub const SHORTEST_SECONDS: f64 = 1e-7;

/// The mean solve time, with the range from the fastest trial to the slowest.
pub fn time_point(group: &Group, x: f64) -> Point {
    let (fastest, slowest) = group.solve_extremes();
    Point {
        x,
        y: group.mean(Tally::solve_mean).max(SHORTEST_SECONDS),
        range: (fastest.max(SHORTEST_SECONDS), slowest.max(SHORTEST_SECONDS)),
        mark: if group.is_solved() { Mark::Solid } else { Mark::Hollow },
    }
}

/// The failure rate with its interval, unless every attempt timed out. Where a rate of 0 cannot be
/// drawn, its upper bound is.
pub fn failure_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let rate = group.rate();
    let mark = if rate.timeouts > 0.0 { Mark::Hollow } else { Mark::Solid };
    match rate.estimate()? {
        0.0 if !can_show_zero => Some(Point { mark: Mark::Bound, ..Point::at(x, rate.high) }),
        y => Some(Point { x, y, range: (rate.low, rate.high), mark }),
    }
}

pub fn timeout_point(group: &Group, x: f64, can_show_zero: bool) -> Option<Point> {
    let share = group.rate().timeouts;
    (share > 0.0 || can_show_zero).then(|| Point::at(x, share))
}
