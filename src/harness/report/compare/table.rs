//! A comparison as CSV, and as a table that people read.

use super::contrast::{Comparison, Contrast, verdict};
use crate::harness::config::Value;
use crate::harness::report::numbers::{
    grouped, number_for_csv, rate_for_csv, readable, seconds_for_csv, signed_percent,
};
use crate::harness::report::query::{
    Group, RATE_METHOD, SUCCESS_METHOD, csv_text, interval_fields, pooled, rate_caveats,
    summary_caveat,
};
use crate::harness::report::tables::{Table, Tabular, Text, ends, key_text, opening, short_label};

pub const COMPARISON_COLUMNS: [&str; 17] = [
    "time_ratio",
    "time_ratio_low",
    "time_ratio_high",
    "failure_difference",
    "failure_difference_low",
    "failure_difference_high",
    "verdict",
    "baseline",
    "paired",
    "cells",
    "trials",
    "baseline_trials",
    "time_per_success_s",
    "baseline_time_per_success_s",
    "unbiased_failure_rate",
    "baseline_unbiased_failure_rate",
    "pooled",
];
const HEADINGS: [&str; 5] =
    ["Time\nratio", "95%\ninterval", "Failure rate\ndifference (%)", "95%\ninterval", "Verdict"];

impl Comparison<'_> {
    fn fields(&self, contrast: &Contrast) -> Vec<String> {
        let (ratio, difference) = (contrast.time_ratio(), contrast.failure_difference());
        let both =
            |measure: fn(&Group) -> String| [measure(&contrast.own), measure(&contrast.baseline)];
        let own = [(Vec::new(), contrast.own.clone())];
        [
            &contrast.values.iter().map(Value::to_string).collect::<Vec<String>>()[..],
            &interval_fields(ratio, number_for_csv),
            &interval_fields(difference, rate_for_csv),
            &[verdict(ratio, difference), self.baseline.to_string()],
            &[contrast.is_paired().to_string(), contrast.own.cells.len().to_string()],
            &both(|side| side.total(|tally| tally.trials).to_string()),
            &both(|side| seconds_for_csv(side.time_per_success().interval.value)),
            &both(|side| rate_for_csv(side.rate().unbiased)),
            &[pooled(&contrast.own, &own).join("; ")],
        ]
        .concat()
    }

    fn row(&self, contrast: &Contrast) -> Vec<Text> {
        let (ratio, difference) = (contrast.time_ratio(), contrast.failure_difference());
        let keys = self.question.keys().into_iter().zip(&contrast.values);
        let numbers = [
            readable(ratio.value),
            ends(ratio),
            signed_percent(difference.value),
            format!("{} to {}", signed_percent(difference.low), signed_percent(difference.high)),
            verdict(ratio, difference).replace("; no difference ", "; no difference\n"),
        ];
        keys.map(|(key, value)| key_text(key, value, &contrast.own))
            .chain(numbers.map(Text::Plain))
            .collect()
    }

    fn caption(&self) -> String {
        let mut sentences: Vec<String> = opening(&self.question.title).into_iter().collect();
        sentences.push(format!(
            "The time for each success over that of {}, and the failure rate less that of the same.",
            self.baseline_name()
        ));
        sentences.push(self.shared());
        sentences.extend(self.essentials());
        if self.contrasts.iter().all(Contrast::is_paired) {
            sentences.push("Both sides met the same tables.".into());
        }
        sentences.extend([SUCCESS_METHOD.into(), format!("The rate is {RATE_METHOD}.")]);
        sentences.extend(rate_caveats(self.whole()));
        sentences.extend(self.caveats());
        sentences.extend(summary_caveat(self.whole()));
        if self.contrasts.len() > 1 {
            sentences.push(format!(
                "Each of the {} rows has its own chance of about 1 in 20 to show a false difference.",
                grouped(self.contrasts.len() as u64)
            ));
        }
        sentences.join(" ")
    }
}

impl Tabular for Comparison<'_> {
    fn csv(&self) -> String {
        let keys = self.question.keys().into_iter().map(|key| key.name());
        let header = keys.chain(COMPARISON_COLUMNS).map(String::from).collect();
        csv_text(
            [header].into_iter().chain(self.contrasts.iter().map(|contrast| self.fields(contrast))),
        )
    }

    fn table(&self) -> Table {
        let keys = self.question.keys();
        let header = keys.iter().map(|&key| short_label(key)).chain(HEADINGS.map(String::from));
        Table {
            caption: self.caption(),
            header: header.map(Text::Plain).collect(),
            rows: self.contrasts.iter().map(|contrast| self.row(contrast)).collect(),
            key_columns: keys.len(),
        }
    }
}
