//! Runtime tables in the shape of the paper's: a row for each root datum, a column for each field.

use std::fmt::Write;

use super::figures::{Group, Measured};
use super::numbers::significant;
use super::paper_times::{PAPER_HARDWARE, paper_seconds};
use crate::config::Cell;
use crate::field::Field;
use crate::roots::isogeny_suffix;
use crate::store::Results;

/// Fields in one table, so that it fits a page.
const FIELDS_ACROSS: usize = 5;

/// Text that is a name from a config, or mathematics.
enum Text {
    Plain(String),
    Algebra(Cell),
    Field(Field, &'static str),
}

pub struct Table {
    caption: String,
    /// The first row is the header.
    rows: Vec<Vec<Text>>,
}

pub fn all(results: &Results) -> Vec<Table> {
    let mut tables = Vec::new();
    for (name, experiment) in Group::of(results).split(|cell| cell.experiment.name.clone()) {
        for ((p, variant), group) in
            experiment.split(|cell| (cell.field.characteristic(), cell.variant()))
        {
            for fields in group.by_field().chunks(FIELDS_ACROSS) {
                tables.push(table(
                    format!("Experiment {name}, characteristic {p}, {variant}"),
                    &group,
                    fields,
                ));
            }
        }
    }
    tables
}

fn table(title: String, group: &Group, fields: &[(Field, Group)]) -> Table {
    let in_paper = |group: &Group| group.0.iter().any(|m| paper_seconds(m.cell).is_some());
    let mut header = vec![Text::Plain("Root datum".into())];
    for (field, cells) in fields {
        header.push(Text::Field(*field, "toral (ms)"));
        header.extend(in_paper(cells).then_some(Text::Field(*field, "paper (s)")));
    }
    let mut rows = vec![header];
    for (_, algebra) in group.split(|cell| cell.algebra.clone()) {
        let mut row = vec![Text::Algebra(algebra.0[0].cell.clone())];
        for (field, cells) in fields {
            let measured: Option<&Measured> = algebra.0.iter().find(|m| m.cell.field == *field);
            let ours = measured.map(|m| {
                significant(m.tally.solve_mean() * 1e3, 3)
                    + if m.tally.failures() > 0 { "*" } else { "" }
            });
            row.push(Text::Plain(ours.unwrap_or_default()));
            let theirs = measured
                .and_then(|m| paper_seconds(m.cell))
                .map(|s| if s == 0.0 { "<0.05".into() } else { s.to_string() });
            row.extend(in_paper(cells).then(|| Text::Plain(theirs.unwrap_or_default())));
        }
        rows.push(row);
    }
    let mut caption = format!("{title}: mean solve time.");
    if group.total(|tally| tally.failures()) > 0 {
        caption += " A star marks a cell with failed trials, which count in the mean.";
    }
    if fields.iter().any(|(_, cells)| in_paper(cells)) {
        caption = format!("{caption} {PAPER_HARDWARE}");
    }
    Table { caption, rows }
}

fn escape_markdown(text: &str) -> String {
    text.chars()
        .flat_map(|c| ["\\`*_[]<>|#&~$!".contains(c).then_some('\\'), Some(c)])
        .flatten()
        .collect()
}

pub fn markdown(tables: &[Table]) -> String {
    let mut out = String::from("# Runtime tables\n");
    for Table { caption, rows } in tables {
        writeln!(out, "\n{}\n", escape_markdown(caption)).ok();
        for (index, row) in rows.iter().enumerate() {
            let text = |text: &Text| match text {
                Text::Plain(text) => escape_markdown(text),
                Text::Algebra(cell) => escape_markdown(&cell.algebra),
                Text::Field(field, source) => format!("{field} {source}"),
            };
            writeln!(out, "| {} |", row.iter().map(text).collect::<Vec<String>>().join(" | ")).ok();
            if index == 0 {
                writeln!(out, "|---|{}", "--:|".repeat(row.len() - 1)).ok();
            }
        }
    }
    out
}

fn escape_latex(text: &str) -> String {
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        // Braces keep these from being read as an option of the line break before them.
        '[' | ']' | '*' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => c.into(),
    };
    text.chars().map(escaped).collect()
}

fn latex_text(text: &Text) -> String {
    match text {
        Text::Plain(text) => escape_latex(text),
        Text::Field(field, source) => {
            let power = if field.degree() == 1 {
                String::new()
            } else {
                format!("^{{{}}}", field.degree())
            };
            format!(
                "\\shortstack[r]{{$\\mathrm{{GF}}({}{power})$\\\\{source}}}",
                field.characteristic()
            )
        }
        Text::Algebra(cell) => cell.simple().map_or(escape_latex(&cell.algebra), |simple| {
            let isogeny = isogeny_suffix(simple);
            format!(
                "$\\mathrm{{{:?}}}_{{{}}}^{{\\mathrm{{{isogeny}}}}}$",
                simple.family, simple.rank
            )
        }),
    }
}

pub fn latex(tables: &[Table]) -> String {
    let mut out = String::from(
        "% Needs \\usepackage{longtable}.\n\\begingroup\\footnotesize\\setlength{\\tabcolsep}{3pt}\n",
    );
    for Table { caption, rows } in tables {
        let line = |row: &Vec<Text>| {
            row.iter().map(latex_text).collect::<Vec<String>>().join(" & ") + " \\\\\n"
        };
        let (columns, header) = ("r".repeat(rows[0].len() - 1), line(&rows[0]));
        write!(
            out,
            "\n\\begin{{longtable}}{{l{columns}}}\n\\caption{{{}}} \\\\\n",
            escape_latex(caption)
        )
        .ok();
        write!(
            out,
            "\\hline\n{header}\\hline\n\\endfirsthead\n\\hline\n{header}\\hline\n\\endhead\n"
        )
        .ok();
        out.extend(rows[1..].iter().map(line));
        out += "\\hline\n\\end{longtable}\n";
    }
    out + "\\endgroup\n"
}
