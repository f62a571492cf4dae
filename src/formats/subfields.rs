//! Moves a table between the fields that hold it.

use super::Coordinates;
use super::builder::Builder;
use crate::base::error::Result;
use crate::math::field::{Elem, Field};
use crate::math::lie::Table;

/// The smallest field that holds both, which have one characteristic.
pub fn common_field(a: Field, b: Field) -> Result<Field> {
    let mut multiples = (1..=b.degree()).map(|times| a.degree() * times);
    let degree = multiples.find(|multiple| multiple.is_multiple_of(b.degree()));
    Field::new(a.characteristic(), degree.unwrap_or(a.degree() * b.degree()))
}

/// The smallest field that holds the entries.
pub fn smallest_field(table: &Table) -> Result<Field> {
    let field = table.field();
    let (p, whole) = (field.characteristic(), field.degree());
    let holds = |degree: usize, a: Elem| {
        whole.is_multiple_of(degree) && field.pow(a, p.pow(degree as u32)) == a
    };
    let mut needed = 1;
    let stopped_early = table.try_for_each_constant(|_, value| {
        needed = (needed..whole).step_by(needed).find(|&degree| holds(degree, value)).ok_or(())?;
        Ok::<(), ()>(())
    });
    Field::new(p, if stopped_early.is_err() { whole } else { needed })
}

/// A table whose entries lie in `common`, over `target`.
pub fn moved(table: Table, common: Field, target: Field) -> Result<Table> {
    if target == table.field() {
        return Ok(table);
    }
    let from = Coordinates::new(common, None, table.field())?;
    let to = Coordinates::new(common, None, target)?;
    let mut builder = Builder::new(target, table.dim());
    table.try_for_each_constant(|place, value| {
        builder.add(place.map(|index| index as i128 + 1), to.element(from.code(value).into())?)
    })?;
    Ok(builder.finish())
}
