//! Figures of failure rates and their reasons.

use super::group::{Part, series};
use super::{Figure, Group};
use crate::config::Cell;
use crate::report::draw::{Axis, Bars, Chart};
use crate::search::Failure;
use crate::store::Tally;

const INTERVALS: &str = "Bars are exact 95% intervals on the pooled attempts of all cells behind a point. \
    A hollow marker with an arrow is the upper bound where no attempt failed.";

fn title(subject: &str, group: &Group) -> String {
    let cell = group.0[0].cell;
    let method = match (group.varies(Cell::method), group.varies(|cell| cell.max_tries)) {
        (true, _) => String::new(),
        (false, true) => format!(" ({})", cell.method()),
        (false, false) => format!(" ({})", cell.variant()),
    };
    format!("{subject} in characteristic {}{method}", cell.field.characteristic())
}

fn rate_against(
    name: &str,
    subject: &str,
    group: &Group,
    axis: Axis,
    x: fn(&Cell) -> u64,
) -> Figure {
    let curves =
        series(group.by_label_or_algebra(Cell::method), |cells| cells.curve(x, Group::failure_at));
    let chart = Chart::new(axis, Axis::decades("failure rate per attempt"), curves);
    Figure::new(
        name,
        title(&format!("Failure rate against {subject}"), group),
        INTERVALS,
        |t, n| chart.draw(t, n),
    )
}

/// Drawn even for a single field if no other figure shows the rate.
pub fn against_field(group: &Group) -> Option<Figure> {
    let order = |cell: &Cell| cell.field.order();
    let wanted =
        group.varies(order) || !(group.varies(Cell::rank) || group.varies(|cell| cell.max_tries));
    wanted.then(|| {
        rate_against(
            "failure-field",
            "field size",
            &group.at_highest_try_limit(),
            Axis::log_counts("field size q"),
            order,
        )
    })
}

pub fn against_rank(group: &Group) -> Option<Figure> {
    let draw = || {
        rate_against(
            "failure-rank",
            "rank",
            &group.at_highest_try_limit(),
            Axis::counts("rank"),
            |cell| cell.rank() as u64,
        )
    };
    group.varies(Cell::rank).then(draw)
}

pub fn against_tries(group: &Group) -> Option<Figure> {
    let tries = |cell: &Cell| u64::from(cell.max_tries);
    let axis = Axis::log_counts("try limit (random elements per level)");
    group.varies(tries).then(|| rate_against("failure-tries", "the try limit", group, axis, tries))
}

pub fn reasons(group: &Group) -> Option<Figure> {
    let parts = group.by_label_or_algebra(Cell::variant);
    let bar = |(label, _, cells): Part| {
        let failed = Failure::ALL.map(|reason| cells.total(|tally| tally.reasons[reason as usize]));
        let counts = failed.into_iter().chain([cells.total(|tally| tally.panics)]);
        let attempts = cells.total(|tally| tally.attempts) as f64;
        (label, counts.map(|count| 100.0 * count as f64 / attempts).collect())
    };
    let bars = Bars {
        axis: "failed attempts (% of all attempts)",
        parts: Failure::ALL.map(Failure::name).into_iter().chain(["panic"]).collect(),
        bars: parts.into_iter().map(bar).collect(),
    };
    let note = "Each bar pools the attempts of all its cells. Reasons are stacked in the order of the legend.";
    let draw = || {
        Figure::new("failure-reasons", title("Why attempts fail", group), note, |t, n| {
            bars.draw(t, n)
        })
    };
    (group.total(Tally::failed_attempts) > 0).then(draw)
}
