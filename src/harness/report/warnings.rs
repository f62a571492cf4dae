//! What a reader of the numbers must know.

use std::collections::BTreeSet;
use std::path::Path;

use crate::harness::store::{Results, gaps_in};

pub fn warnings(results: &Results) -> Vec<String> {
    let (panics, rejected) =
        (results.total(|tally| tally.panics), results.total(|tally| tally.rejected));
    let missing: u64 = results.missing().iter().sum();
    let contradictions = &results.contradictions;
    let repeated = results.rows - contradictions.count - results.total(|tally| tally.trials);
    let machines = results.manifest.describe_machines();
    let other_versions: BTreeSet<String> = results
        .measured()
        .filter(|(cell, _)| cell.versioned_algorithm() != cell.algorithm.name())
        .map(|(cell, _)| cell.versioned_algorithm())
        .collect();
    let warnings = [
        (
            panics > 0,
            format!(
                "{panics} trials PANICKED. That is a fault in toral; their rows keep the seeds."
            ),
        ),
        (rejected > 0, format!("The verifier REJECTED the answers of {rejected} trials.")),
        (
            contradictions.count > 0,
            format!(
                "{}. Such rows are not counted; running the config again makes them anew.",
                contradictions.describe()
            ),
        ),
        (missing > 0, format!("The run is incomplete: up to {missing} trials are missing.")),
        (results.torn, "The last line of trials.csv is cut off, and was left out.".into()),
        (
            results.has_gaps,
            format!(
                "{}. Running the config again makes those anew.",
                gaps_in(Path::new("trials.csv"))
            ),
        ),
        (repeated > 0, format!("{repeated} rows repeat an earlier trial, and were counted once.")),
        (
            results.manifest.machines().count() > 1,
            format!("The times come from different processors or kernels: {machines}."),
        ),
        (
            !other_versions.is_empty(),
            format!(
                "Some rows come from {}. They are cells of their own, never pooled with another version.",
                Vec::from_iter(other_versions).join(" and ")
            ),
        ),
    ];
    let faults: BTreeSet<String> =
        results.measured().filter_map(|(cell, _)| cell.fault()).collect();
    warnings
        .into_iter()
        .filter_map(|(applies, text)| applies.then_some(text))
        .chain(faults)
        .collect()
}
