//! Times against the rank, beside the paper's.

use super::{Evidence, tabulate};
use crate::base::error::Result;
use crate::harness::config::{FigureQuestion, Key, Measure};
use crate::harness::report::figures::{exponent_in_words, plot_beside_published};
use crate::harness::report::paper_times::PAPER_HARDWARE;
use crate::harness::report::query::Group;
use crate::harness::report::tables::{Units, runtime_tables};

pub fn runtimes<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let mut evidence = Evidence::default();
    for (p, cells) in group.split(Key::P) {
        for (place, table) in runtime_tables(&cells, Units::Common).into_iter().enumerate() {
            let part = if place == 0 { String::new() } else { format!("-{}", place + 1) };
            evidence = evidence.with(&format!("-p{p}{part}"), table);
        }
    }
    Ok(evidence)
}

pub fn rank<'a>(group: &Group<'a>) -> Result<Evidence<'a>> {
    let mut evidence = Evidence::default();
    let mut fit = |cells: &Group| {
        let field = cells.cells[0].cell.field;
        let mut question = FigureQuestion::new(Key::Rank, Measure::Time);
        (question.series, question.fit) = (vec![Key::Family], true);
        question.title = Some(format!("Solve time against rank over {field}"));
        let figure = plot_beside_published(cells, &question, true).ok()?;
        let (ours, theirs) = figure.laws.first()?;
        let numbers = vec![
            format!("{:.0} to {:.0}", ours.ends.0, ours.ends.1),
            exponent_in_words(ours),
            theirs.as_ref().map_or("–".into(), exponent_in_words),
        ];
        evidence.figures.push((format!("-{}-{}", field.characteristic(), field.degree()), figure));
        Some(numbers)
    };
    let method = format!(
        "Exponents of one least-squares fit, through toral's times and through the published ones, with 95% intervals. Each family with four or more ranks has its own factor. {PAPER_HARDWARE}"
    );
    let table = tabulate(group, &[Key::Field], &["Ranks", "toral", "Published"], &method, &mut fit);
    Ok(evidence.with("", table))
}
