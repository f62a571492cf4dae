//! Matches the cells of a method with those of the baseline, so that both measure the same thing.

use std::collections::HashMap;

use crate::base::error::{Result, bail};
use crate::harness::config::{Cell, Key};
use crate::harness::report::query::{Group, Measured};

pub const SETTINGS: [Key; 5] =
    [Key::Algorithm, Key::MaxTries, Key::DisabledCases, Key::MaxAttempts, Key::Basis];

/// The cells of the method and of the baseline that agree in all that can be matched.
pub type Match<'a> = [Vec<Measured<'a>>; 2];

/// The algebra, the field and the task of a cell, except for what the `compared` key tells apart.
fn subject(cell: &Cell, compared: Key) -> String {
    let algebra = cell.file().map_or(&cell.algebra, |file| &file.digest);
    let algebra = (!compared.is_of_algebras()).then_some(algebra);
    let field = (!compared.is_of_fields()).then(|| cell.field.order());
    let task = (compared != Key::Task).then_some(cell.experiment.task);
    format!("{algebra:?} {field:?} {task:?}")
}

fn matches_by<'a>(sides: [&Group<'a>; 2], compared: Key, keys: &[Key]) -> Vec<Match<'a>> {
    let mut places: HashMap<String, usize> = HashMap::new();
    let mut all: Vec<Match> = Vec::new();
    for (side, group) in sides.into_iter().enumerate() {
        for &measured in &group.cells {
            let settings: Vec<_> = keys.iter().map(|key| key.of(measured.cell)).collect();
            let context = format!("{} {settings:?}", subject(measured.cell, compared));
            let place = *places.entry(context).or_insert(all.len());
            all.resize_with(all.len().max(place + 1), Match::default);
            all[place][side].push(measured);
        }
    }
    all.retain(|found| found.iter().all(|cells| !cells.is_empty()));
    all
}

/// Whether a mean over cells gives each match the same weight on both sides.
fn is_balanced(all: &[Match]) -> bool {
    all.iter().all(|[own, other]| own.len() * all[0][1].len() == other.len() * all[0][0].len())
}

/// A setting is matched if the two sides have a value of it in common. Otherwise it belongs to the
/// methods, as where each has its own try limit.
pub fn matches<'a>(sides: [&Group<'a>; 2], compared: Key) -> Result<Vec<Match<'a>>> {
    let is_shared = |&key: &Key| {
        let [own, other] = sides.map(|side| side.values(key));
        key != compared && own.iter().any(|value| other.contains(value))
    };
    let mut keys: Vec<Key> = SETTINGS.into_iter().filter(is_shared).collect();
    let mut finer = [Key::Experiment, Key::Study].into_iter().filter(is_shared);
    loop {
        let all = matches_by(sides, compared, &keys);
        if is_balanced(&all) {
            return Ok(all);
        }
        let Some(key) = finer.next() else {
            bail!(
                "some algebras have more cells on one side than others have, so the means would weigh them differently; narrow the cells with `where`, or split them with `by`"
            );
        };
        keys.push(key);
    }
}
