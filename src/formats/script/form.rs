//! Tells the form of a table from its first brackets, and has it read.

use super::integers::no_value;
use super::keywords::EMPTY_TABLE;
use super::lists::{count_items, dense_table, open_list};
use super::{Scalars, Script, Source};
use crate::base::error::Result;
use crate::formats::builder::check_dim;
use crate::formats::scanner::Scanner;
use crate::formats::{gap, magma, sage};
use crate::math::lie::Table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// GAP's `[ [ k, ... ], [ c, ... ] ]` for each i and j.
    GapTable,
    /// GAP's `EmptySCTable`, with the entries that later statements set.
    GapScript,
    /// GAP's `[ i, j, [ c, k, ... ] ]`.
    GapEntries,
    /// Magma's `<i, j, k, c>`.
    Tuples,
    /// Every coefficient, in lists of this depth.
    Dense(u32),
    /// Sage's `{ (x, y): ... }`.
    Dictionary,
}

/// A table, with what its text says besides.
pub struct Reading {
    pub table: Table,
    pub names: Option<Vec<String>>,
    /// Whether the dimension is merely the number of basis vectors that the products show.
    pub is_dim_inferred: bool,
}

impl Form {
    pub fn of<'a>(script: &Script<'a>, table: Scanner<'a>) -> Result<Self> {
        let mut scanner = script.names.resolve(table)?;
        if scanner.peek() == Some(b'{') || scanner.eat_word("Finite") {
            return Ok(Self::Dictionary);
        } else if scanner.eat_call(EMPTY_TABLE) {
            return Ok(Self::GapScript);
        }
        let mut depth = 0;
        while depth < 4 && scanner.peek() == Some(b'[') {
            open_list(&mut scanner)?;
            scanner = script.names.resolve(scanner)?;
            depth += 1;
        }
        match (depth, scanner.peek()) {
            (0 | 1, Some(b'<')) | (0, Some(b'>' | b':')) | (1, Some(b']')) => Ok(Self::Tuples),
            (0, _) => Err(no_value(scanner, "a table of structure constants")),
            (4, _) => Ok(Self::GapTable),
            (1 | 2, _) if is_zero_vector(scanner) => Ok(Self::Dense(depth + 1)),
            (2, _) if has_list_third(scanner) => Ok(Self::GapEntries),
            _ => Ok(Self::Dense(depth)),
        }
    }

    /// Reads the table of `source`, and what closes it.
    pub fn read<'a>(self, scalars: &mut Scalars<'_, 'a>, source: &Source<'a>) -> Result<Reading> {
        let script = scalars.script;
        let mut scanner = source.table;
        let mut names = None;
        let table = script.names.follow(&mut scanner, &mut |scanner| {
            if self != Self::GapScript {
                gap::refuse_edits(script, scanner)?;
            }
            match self {
                Self::GapTable => gap::table(scalars, scanner),
                Self::GapScript => gap::edited_table(scalars, scanner),
                Self::GapEntries => gap::entries(scalars, scanner, source.dim),
                Self::Tuples => magma::tuples(scalars, scanner, source.dim),
                Self::Dense(levels) => {
                    let dim = source.dim.map_or_else(|| dense_dim(script, *scanner, levels), Ok)?;
                    dense_table(scalars, scanner, dim, levels)
                }
                Self::Dictionary => {
                    let (table, own) = sage::dictionary(scalars, scanner, source)?;
                    names = Some(own);
                    Ok(table)
                }
            }
        })?;
        (source.close)(&mut scanner)?;
        if let Some(dim) = source.dim.filter(|&dim| dim != table.dim()) {
            return Err(source
                .table
                .fault(format_args!("the table has dimension {}, not {dim}", table.dim())));
        }
        let is_sparse = matches!(self, Self::GapEntries | Self::Tuples | Self::Dictionary);
        Ok(Reading { table, names, is_dim_inferred: is_sparse && source.dim.is_none() })
    }
}

/// Whether Magma's `(0 0 ...)` comes next, which is [b1, b1] in a list of vectors.
fn is_zero_vector(mut scanner: Scanner) -> bool {
    scanner.eat_all(b"(0") && matches!(scanner.peek(), Some(b'0'..=b'9' | b')' | b','))
}

fn has_list_third(mut scanner: Scanner) -> bool {
    (0..2).all(|_| scanner.skip_item().is_ok() && scanner.eat(b',')) && scanner.eat(b'[')
}

fn dense_dim<'a>(script: &Script<'a>, table: Scanner<'a>, levels: u32) -> Result<usize> {
    let (count, exponent) = (count_items(script, table)?, 4 - levels);
    let dim = (count as f64).powf(1.0 / f64::from(exponent)).round() as usize;
    if dim.pow(exponent) != count {
        return Err(table.fault(format_args!(
            "a dense table needs n^{exponent} entries in this list, for some n, and it has {count}"
        )));
    }
    check_dim(dim as i128).map_err(|cause| table.fault(cause))
}
