//! Which field a file means, where no constructor says so.

use std::collections::HashSet;

use super::Script;
use super::keywords::{GAP_RESIDUE, is_one_of, makes_field};
use super::names::{Binding, Role};
use super::outline::Mention;
use super::rings::{NamedField, Ring, field_of_size};
use super::scalars::{PROMPT_FORM, is_prompt_name};
use crate::base::error::Result;
use crate::formats::scanner::{Dialect, Scanner, starts_word};
use crate::math::field::Field;

impl<'a> Script<'a> {
    /// The one field that the statements make, if they make any.
    pub(super) fn stated_field(&self) -> Result<Option<NamedField>> {
        let mut stated: Option<NamedField> = None;
        for mention in self.fields.iter().filter(|mention| mention.is_clear) {
            let Ring::Finite(named) = self.mentioned(mention)? else { continue };
            stated = Some(match stated {
                Some(earlier) if earlier == named || is_base_of(&named, &earlier) => earlier,
                Some(earlier) if !is_base_of(&earlier, &named) => {
                    return Err(mention.at.fault(format_args!(
                        "the file has both {earlier} and {named}, and does not say which is meant; \
                         name it in a constructor, or give it with --field"
                    )));
                }
                _ => named,
            });
        }
        match self.fields.first() {
            // GAP's elements name their own fields.
            Some(mention)
                if stated.is_none() && !mention.is_clear && self.dialect() != Dialect::Gap =>
            {
                Err(mention
                    .at
                    .fault("this field may or may not be the table's; give that with --field"))
            }
            _ => Ok(stated),
        }
    }

    /// What follows the field must not make something else of it, as `[x]` or `.extension(2)` do.
    fn mentioned(&self, mention: &Mention<'a>) -> Result<Ring> {
        let mut scanner = mention.at;
        let ring = self.ring(&mut scanner)?;
        if scanner.peek() == Some(b'.') {
            Err(scanner.expected("the end of the field"))
        } else {
            Ok(ring)
        }
    }

    /// The field of the first `Z(q)` or `GF(q)` in these places, or in the names that they use.
    pub(super) fn first_field_in(&self, places: Vec<Scanner<'a>>) -> Result<Option<Field>> {
        let mut waiting = places;
        let mut seen = HashSet::new();
        while let Some(mut scanner) = waiting.pop() {
            while let Some(byte) = scanner.peek() {
                let mut start = scanner;
                if scanner.eat_z() {
                    let size = self.field_size(&mut scanner)?;
                    return field_of_size(&scanner, size).map(Some);
                } else if scanner.at_string() {
                    scanner.string()?;
                } else if !starts_word(byte) {
                    scanner.advance();
                } else {
                    let word = scanner.word();
                    if is_one_of(&word, &[GAP_RESIDUE]) && scanner.eat(b'(') {
                        let (_, p) = self.field_size(&mut scanner)?;
                        return field_of_size(&scanner, (p, 1)).map(Some);
                    }
                    if makes_field(&word, scanner) {
                        return Ok(self.ring(&mut start)?.finite().map(|named| named.field));
                    }
                    match self.names.lookup(&word, start.position())? {
                        Some(Binding { value, role: Role::Value, .. })
                            if seen.insert(value.position()) =>
                        {
                            waiting.push(value)
                        }
                        None if is_prompt_name(&word) && self.dialect() == Dialect::Gap => {
                            return Err(start.fault(PROMPT_FORM));
                        }
                        _ => {}
                    }
                }
            }
        }
        Ok(None)
    }
}

/// Whether `base` may be there only for `extension` to be built on.
fn is_base_of(base: &NamedField, extension: &NamedField) -> bool {
    extension.modulus.is_some() && base.field.order() == extension.field.characteristic()
}
