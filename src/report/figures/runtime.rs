//! Figures of solve times.

use super::group::series;
use super::{Figure, Group};
use crate::config::Cell;
use crate::report::draw::{Axis, Chart, Point};
use crate::report::numbers::{field_label, grouped};
use crate::report::paper_times::{PAPER_HARDWARE, paper_seconds};
use crate::roots::Family;
use crate::store::Tally;

const TIME: &str = "solve time (s)";
const SPREAD: &str = "Points are means of CPU time over all trials, failed ones too; bars run from the fastest trial to the slowest.";

fn rank(cell: &Cell) -> u64 {
    cell.rank().max(1) as u64
}

/// The cells over the paper's GF(p^6), or else over the field with the most cells.
fn over_one_field<'a>(group: &Group<'a>) -> Option<(String, Group<'a>)> {
    let fields = group.by_field().into_iter().filter(|(_, cells)| cells.varies(rank));
    let (field, cells) =
        fields.max_by_key(|(field, cells)| (field.degree() == 6, cells.0.len()))?;
    Some((field_label(field.characteristic(), field.degree()), cells))
}

/// The least-squares line through the logarithms, as its slope and a point on it.
fn power_law(points: &[Point]) -> Option<(f64, f64, f64)> {
    let mean =
        |value: &dyn Fn(&Point) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(&|p| p.x.ln()), mean(&|p| p.y.ln()));
    let variance = mean(&|p| (p.x.ln() - x).powi(2));
    (variance > 1e-9)
        .then(|| (mean(&|p| (p.x.ln() - x) * (p.y.ln() - y)) / variance, x.exp(), y.exp()))
}

pub fn against_rank(group: &Group, method: &str) -> Option<Figure> {
    let (field, cells) = over_one_field(group)?;
    let curves =
        |cells: &Group| series(cells.by_family(), |family| family.curve(rank, Group::time_at));
    let mut chart = Chart::new(Axis::log_counts("rank"), Axis::decades(TIME), curves(&cells));
    // Small ranks show fixed costs, and the exceptional types have no growth to fit.
    let classical = cells.filter(|cell| {
        cell.rank() >= 4 && cell.simple().is_some_and(|simple| simple.family <= Family::D)
    });
    let (fitted, over) = if classical.varies(rank) {
        (classical, "families A to D from rank 4 up")
    } else {
        (cells, "all points")
    };
    let points: Vec<Point> = curves(&fitted).into_iter().flat_map(|series| series.points).collect();
    let (slope, x, y) = power_law(&points)?;
    let ends =
        points.iter().fold([f64::MAX, 0.0], |[a, b], point| [a.min(point.x), point.x.max(b)]);
    let line = |exponent: f64| ends.map(|rank| (rank, y * (rank / x).powf(exponent)));
    chart.guides = vec![
        (format!("fit: exponent {slope:.1}"), line(slope)),
        ("the paper: rank⁸".into(), line(8.0)),
    ];
    let note = format!(
        "{SPREAD} Isogeny types are pooled. The power law is fitted to {over}; the paper's exponent is drawn through its centre."
    );
    Some(Figure::new(
        "runtime-rank",
        format!("Solve time against rank over {field} ({method})"),
        &note,
        |t, n| chart.draw(t, n),
    ))
}

pub fn against_degree(group: &Group, method: &str) -> Option<Figure> {
    let degree = |cell: &Cell| cell.field.degree() as u64;
    let p = group.0[0].cell.field.characteristic();
    let curves = series(group.by_algebra(), |cells| cells.curve(degree, Group::time_at));
    let chart = Chart::new(
        Axis::counts(&format!("degree k of the field GF({p}ᵏ)")),
        Axis::decades(TIME),
        curves,
    );
    let title = format!("Solve time against field degree in characteristic {p} ({method})");
    group
        .varies(degree)
        .then(|| Figure::new("runtime-degree", title, SPREAD, |t, n| chart.draw(t, n)))
}

pub fn against_paper(group: &Group, method: &str) -> Option<Figure> {
    let cells = group.filter(|cell| paper_seconds(cell).is_some_and(|seconds| seconds > 0.0));
    let p = cells.0.first()?.cell.field.characteristic();
    let parts = cells.by_label(|cell| field_label(p, cell.field.degree()));
    let points = series(parts, |cells| {
        cells
            .0
            .iter()
            .filter_map(|&m| Some(Group(vec![m]).time_at(paper_seconds(m.cell)?)))
            .collect()
    });
    let guide = |ratio: u64| {
        (format!("1/{} of the paper's", grouped(ratio)), [1e-2, 1e5].map(|x| (x, x / ratio as f64)))
    };
    let chart = Chart {
        joined: false,
        guides: [1_000, 10_000, 100_000].map(guide).into(),
        ..Chart::new(
            Axis::decades("the paper's time (s)"),
            Axis::decades("toral's solve time (s)"),
            points,
        )
    };
    let note = format!(
        "A point for each root datum and field. {SPREAD} {PAPER_HARDWARE} Cells that it gives as under 0.05 s are left out."
    );
    Some(Figure::new(
        "versus-paper",
        format!("Our times beside the paper's in characteristic {p} ({method})"),
        &note,
        |t, n| chart.draw(t, n),
    ))
}

pub fn of_variants(group: &Group) -> Option<Figure> {
    let (field, cells) =
        over_one_field(&group.at_highest_try_limit()).filter(|_| group.varies(Cell::method))?;
    let curves = series(cells.by_label(Cell::method), |cells| cells.curve(rank, Group::time_at));
    let chart = Chart::new(Axis::log_counts("rank"), Axis::decades(TIME), curves);
    let note = format!("{SPREAD} Root data of one rank are pooled.");
    Some(Figure::new(
        "runtime-algorithms",
        format!("The algorithms side by side over {field}"),
        &note,
        |t, n| chart.draw(t, n),
    ))
}

pub fn distribution(group: &Group) -> Figure {
    let parts = group.by_label_or_algebra(Cell::variant);
    let tails = series(parts, |cells| {
        let (times, trials) = (
            Tally::solve_times(cells.0.iter().map(|m| m.tally)),
            cells.total(|tally| tally.trials) as f64,
        );
        // Steps are even in the bulk and geometric in the tail, and end at the slowest trial.
        let shares =
            std::iter::successors(Some(1.0), |&share: &f64| Some((share - 0.04).max(share * 0.85)));
        let mut counts: Vec<f64> = shares
            .map(|share| (share * trials).round())
            .take_while(|&count| count >= 1.0)
            .collect();
        counts.dedup();
        let time = |count: f64| {
            (times.value_at_quantile((trials - count + 0.5) / trials) as f64 / 1e9).max(1e-7)
        };
        counts.into_iter().map(|count| Point::at(time(count), count / trials)).collect()
    });
    let longest = tails.iter().map(|tail| tail.points.len()).max().unwrap_or(0);
    let axes =
        (Axis::decades("solve time t (s)"), Axis::decades("share of trials that take t or longer"));
    let chart = Chart { marker_spacing: 1 + longest / 12, ..Chart::new(axes.0, axes.1, tails) };
    let title = format!(
        "Distribution of solve times in characteristic {}",
        group.0[0].cell.field.characteristic()
    );
    let note =
        "Each curve pools the trials of all its cells, failed ones too, and ends at the slowest.";
    Figure::new("runtime-distribution", title, note, |t, n| chart.draw(t, n))
}
