//! Tables as Markdown and as HTML.

use super::{Table, Text};
use crate::harness::report::draw::escape_xml;

fn escape_markdown(text: &str) -> String {
    let escaped = |c: char| ["\\`*_[]<>|#&~$!".contains(c).then_some('\\'), Some(c)];
    text.replace(char::is_control, " ").chars().flat_map(escaped).flatten().collect()
}

fn markdown_row(row: &[Text]) -> String {
    let texts: Vec<String> = row.iter().map(|text| escape_markdown(&text.on_one_line())).collect();
    format!("| {} |\n", texts.join(" | "))
}

/// Each caption follows its table.
pub fn markdown(tables: &[Table]) -> String {
    let one = |table: &Table| {
        let numbers = table.header.len() - table.key_columns;
        format!(
            "{}|{}{}\n{}\n{}\n",
            markdown_row(&table.header),
            "---|".repeat(table.key_columns),
            "--:|".repeat(numbers),
            table.rows.iter().map(|row| markdown_row(row)).collect::<String>(),
            escape_markdown(&table.caption)
        )
    };
    tables.iter().map(one).collect::<Vec<String>>().join("\n")
}

pub fn html(table: &Table) -> String {
    let row = |tag: &str, row: &[Text]| {
        let cells =
            row.iter().map(|text| format!("<{tag}>{}</{tag}>", escape_xml(text.on_one_line())));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    format!(
        "<div class=\"scroll\"><table>{}{}</table></div><p class=\"caption\">{}</p>\n",
        row("th", &table.header),
        table.rows.iter().map(|texts| row("td", texts)).collect::<String>(),
        escape_xml(&table.caption)
    )
}
