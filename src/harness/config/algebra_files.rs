//! Reads the algebra files that an experiment lists.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::file_list::{Listed, listed_files};
use super::resolved::{AlgebraFile, Experiment};
use super::settings::Setting;
use crate::base::deadline::within;
use crate::base::error::{Locate, Result};
use crate::base::rng::{Rng, hash_bytes};
use crate::base::text;
use crate::formats::{Loaded, parse_algebra};
use crate::math::field::Field;
use crate::math::lie::{Subquotient, Table, reductive_rank};

/// However short the time limit of the trials, a small algebra gets its rank.
const LEAST_TIME_FOR_RANK: Duration = Duration::from_secs(1);

/// Each file over each of the experiment's fields, or over its own field if there are none.
pub fn algebra_files(
    list: Setting,
    folder: &Path,
    experiment: &Experiment,
    warnings: &mut BTreeSet<String>,
) -> Result<Vec<AlgebraFile>> {
    let fields = &experiment.fields;
    let wanted: Vec<Option<Field>> =
        if fields.is_empty() { vec![None] } else { fields.iter().copied().map(Some).collect() };
    let mut files: Vec<AlgebraFile> = Vec::new();
    for Listed { item, name, label, family, .. } in listed_files(list, folder)? {
        let path = Path::new(".").join(folder).join(&name);
        let text = text::read(&path, text::LARGEST_TABLE).map_err(|cause| item.fault(cause))?;
        let digest = format!(
            "{:016x}",
            hash_bytes(text.iter().copied().filter(|byte| !byte.is_ascii_whitespace()))
        );
        for &field in &wanted {
            let Loaded { table, warnings: own, .. } =
                parse_algebra(&text, field).in_file(&path).map_err(|cause| {
                    item.fault(cause.to_string().replace("--field", "the key `fields`"))
                })?;
            warnings.extend(own.iter().map(|warning| format!("{name}: {warning}")));
            let rank = rank_within(experiment.time_limit(), &table).unwrap_or_else(|| {
                warnings.insert(format!(
                    "{name}: over {} the rank was not found within `time_limit_s`, so its column holds 0",
                    table.field()
                ));
                0
            });
            files.push(AlgebraFile {
                name: name.clone(),
                digest: digest.clone(),
                p: table.field().characteristic(),
                k: table.field().degree(),
                dim: table.dim(),
                rank,
                label: label.clone(),
                family: family.clone(),
                loaded: Some((path.clone(), Arc::new(table))),
            });
        }
    }
    Ok(files)
}

/// What the paper's lemma gives. That can cost as much as a search, so it has the same limit.
fn rank_within(limit: Option<Duration>, table: &Table) -> Option<usize> {
    let rank = || reductive_rank(&Subquotient::whole(table), &mut Rng::new(0, "rank"));
    within(limit.map(|limit| limit.max(LEAST_TIME_FOR_RANK)), rank)
}
