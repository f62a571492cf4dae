//! The first run of a program, on an algebra that takes no work.

use std::path::Path;
use std::time::Duration;

use super::output::last_words;
use super::{Record, program};
use crate::base::error::{Locate, Result, bail};
use crate::math::field::Field;
use crate::math::lie::Table;
use crate::solve::search::Failure;

const LONGEST_START: Duration = Duration::from_secs(60);

/// Enters the start-up time. It is an error if the program cannot start.
pub fn measure_start_up(
    record: &mut Record,
    field: Field,
    limit: Option<Duration>,
    notify: &dyn Fn(String),
) -> Result<()> {
    let place = format!("algorithm `{}`", record.definition.name);
    let line = Table::sparse(field, vec![Vec::new()]);
    let limit = limit.unwrap_or(LONGEST_START).min(LONGEST_START);
    let ending = program::call(&record.definition, &record.folder, &line, 0, limit).at(&place)?;
    let failure = ending.answer.err();
    let is_whole = !matches!(failure, Some(Failure::Timeout | Failure::OutputFlood));
    record.startup_s = is_whole.then_some(ending.processor_time.as_secs_f64());
    let Some(failure) = failure else { return Ok(()) };
    let said = last_words(&ending.said);
    if let Some(script) = missing_script(record, &ending.said) {
        bail!(
            "{place}: cannot start, since there is no {script:?} in {}: {said}",
            record.folder.display()
        );
    }
    let colon = if said.is_empty() { "" } else { ": " };
    notify(format!(
        "warning: {place} ended as {} on the algebra of dimension 1, which times its start-up{colon}{said}",
        failure.name()
    ));
    Ok(())
}

/// An interpreter starts well without its script, and then complains of it by name.
fn missing_script<'a>(record: &'a Record, said: &str) -> Option<&'a String> {
    let is_script = |word: &str| {
        let ending = Path::new(word).extension().unwrap_or_default().to_ascii_lowercase();
        ["py", "sage", "g", "gap", "m", "mag", "sh", "jl"].iter().any(|&known| ending == known)
            && !word.contains(['{', '=', ';'])
    };
    let mut words = record.definition.command.iter().skip(1);
    words.find(|word| is_script(word) && said.contains(*word) && !record.folder.join(word).exists())
}
