//! Heat maps of root datum by field.

use super::{Figure, Group};
use crate::report::draw::{Axis, HeatMap, Point, Tile};
use crate::report::numbers::{field_label, significant};

fn heat_map<'a>(
    group: &Group<'a>,
    scale: &str,
    value: impl Fn(&Group<'a>) -> Point,
) -> Option<HeatMap> {
    let (algebras, fields) = (group.split(|cell| cell.algebra.clone()), group.by_field());
    let mut tiles = Vec::new();
    for (row, (_, cells)) in algebras.iter().enumerate() {
        for (field, cell) in cells.by_field() {
            let Point { y, bound, .. } = value(&cell);
            tiles.push(Tile {
                row,
                column: fields.iter().position(|(other, _)| *other == field)?,
                value: y,
                bound,
            });
        }
    }
    (algebras.len() > 1 && fields.len() > 1).then(|| HeatMap {
        rows: algebras.into_iter().map(|(name, _)| name).collect(),
        columns: fields
            .iter()
            .map(|(field, _)| field_label(field.characteristic(), field.degree()))
            .collect(),
        tiles,
        scale: Axis::decades(scale),
    })
}

pub fn failure(group: &Group, method: &str) -> Option<Figure> {
    let map = heat_map(group, "failure rate per attempt", |cell| cell.failure_at(0.0))?;
    let note = match map
        .tiles
        .iter()
        .filter(|tile| tile.bound)
        .map(|tile| tile.value)
        .reduce(f64::max)
    {
        Some(bound) => format!(
            "Grey: no attempt failed. The upper end of the exact 95% interval is then {} or less.",
            significant(bound, 2)
        ),
        None => "summary.csv has the exact 95% interval of each cell.".into(),
    };
    Some(Figure::new(
        "failure-map",
        format!("Failure rate by root datum and field ({method})"),
        &note,
        |t, n| map.draw(t, n),
    ))
}

pub fn runtime(group: &Group, method: &str) -> Option<Figure> {
    let map = heat_map(group, "mean solve time (s)", |cell| cell.time_at(0.0))?;
    let note = "Means of CPU time over all trials, failed ones too.";
    Some(Figure::new(
        "runtime-map",
        format!("Solve time by root datum and field ({method})"),
        note,
        |t, n| map.draw(t, n),
    ))
}
