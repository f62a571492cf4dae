//! Plain lists, and the dense tables that they make.

use super::{Scalars, Script};
use crate::base::error::Result;
use crate::formats::builder::Builder;
use crate::formats::scanner::Scanner;
use crate::math::field::Elem;
use crate::math::lie::Table;

/// Takes `[`, and the universe that Magma may name after it: `[ F | 1, 0 ]`.
#[inline]
pub fn open_list(scanner: &mut Scanner) -> Result<()> {
    scanner.expect(b'[')?;
    scanner.skip_name_and(b'|');
    Ok(())
}

/// The length of the list at `scanner`.
pub fn count_items<'a>(script: &Script<'a>, scanner: Scanner<'a>) -> Result<usize> {
    let mut scanner = script.names.resolve(scanner)?;
    let mut count = 0;
    open_list(&mut scanner)?;
    scanner.list(b']', |scanner| {
        count += 1;
        scanner.skip_item()
    })?;
    Ok(count)
}

/// A table that lists the coefficient of b_k in [b_i, b_j] for every i, j and k, in that order.
///
/// `levels` is 3 for n lists of n vectors, 2 for n^2 vectors, and 1 for n^3 elements.
pub fn dense_table<'a>(
    scalars: &mut Scalars<'_, 'a>,
    scanner: &mut Scanner<'a>,
    dim: usize,
    levels: u32,
) -> Result<Table> {
    let lengths = [dim.pow(4 - levels), dim, dim];
    let mut reader = Dense { builder: Builder::new(scalars.field, dim), scalars, dim, count: 0 };
    let start = *scanner;
    reader.list(scanner, &lengths[..levels as usize])?;
    reader.builder.require_both_orders().map_err(|cause| start.fault(cause))?;
    Ok(reader.builder.finish())
}

struct Dense<'r, 's, 'a> {
    scalars: &'r mut Scalars<'s, 'a>,
    builder: Builder,
    dim: usize,
    count: usize,
}

impl<'a> Dense<'_, '_, 'a> {
    /// Reads a list of `lengths[0]` items, each of `lengths[1]` items, and so on.
    fn list(&mut self, scanner: &mut Scanner<'a>, lengths: &[usize]) -> Result<()> {
        let (script, dim) = (self.scalars.script, self.dim);
        let wrong_length = |at: &Scanner, how: &str| {
            at.fault(format_args!(
                "a list has {how} than the {} entries that dimension {dim} needs",
                lengths[0]
            ))
        };
        script.names.follow(scanner, &mut |scanner| {
            let mut count = 0;
            let mut item = |scanner: &mut Scanner<'a>, is_spaced: bool| {
                count += 1;
                match lengths {
                    _ if count > lengths[0] => Err(wrong_length(scanner, "more")),
                    [_] => self.element(scanner, is_spaced),
                    _ => self.list(scanner, &lengths[1..]),
                }
            };
            if lengths.len() == 1 && scanner.eat(b'(') {
                while !scanner.eat(b')') {
                    item(scanner, true)?;
                    scanner.eat(b',');
                }
            } else {
                open_list(scanner)?;
                scanner.list(b']', |scanner| item(scanner, false))?;
            }
            if count < lengths[0] { Err(wrong_length(scanner, "fewer")) } else { Ok(()) }
        })
    }

    fn element(&mut self, scanner: &mut Scanner<'a>, is_spaced: bool) -> Result<()> {
        let value: Elem = if is_spaced {
            self.scalars.read_spaced(scanner)?
        } else {
            self.scalars.read(scanner)?
        };
        let (index, dim) = (self.count, self.dim);
        self.count += 1;
        if value.is_zero() {
            return Ok(());
        }
        let place =
            [index / dim / dim, index / dim % dim, index % dim].map(|index| index as i128 + 1);
        self.builder.add(place, value).map_err(|cause| scanner.fault(cause))
    }
}
