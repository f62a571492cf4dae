//! Tables as LaTeX that needs no package, and compiles alone or inside a document.

use std::fmt::Write;

use super::{Table, Text};
use crate::harness::report::numbers::RAISED_DIGITS;
use crate::math::roots::isogeny_suffix;

/// What fits a page of the class `article`.
const MOST_ROWS: usize = 32;

/// A size of type, and how many characters of it fit across such a page.
struct Setting {
    commands: &'static str,
    across: usize,
}

const USUAL: Setting =
    Setting { commands: r"\footnotesize\setlength{\tabcolsep}{4pt}", across: 88 };
/// For a table that it saves from being cut in two.
const SMALL: Setting = Setting { commands: r"\scriptsize\setlength{\tabcolsep}{3pt}", across: 94 };

const OPENING: &str = r"% Compile this file alone, or \input it into a document. It needs no package.
\ifcsname c@table\endcsname\let\toralend\relax\else
\documentclass{article}\begin{document}\def\toralend{\end{document}}\fi
% pdfLaTeX lacks most scripts, so it gets their spelling in Latin letters.
\ifdefined\Umathchar\protected\def\toraltext#1#2{#1}\else\protected\def\toraltext#1#2{#2}\fi
";

/// Letters past ASCII that every LaTeX has.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßăćčďěğłńňőœřśşšťůűźżž";
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
    mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";

fn escape_character(c: char) -> String {
    let raised = RAISED_DIGITS.chars().position(|digit| digit == c);
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        // Braces keep these from being read as an option of the line break before them.
        '[' | ']' | '*' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\texttt{\\char34}".into(),
        '…' => "\\dots{}".into(),
        '–' => "--".into(),
        '−' => "$-$".into(),
        '±' => "$\\pm$".into(),
        '∞' => "$\\infty$".into(),
        'µ' => "$\\mu$".into(),
        'α'..='ω' => GREEK
            .split_whitespace()
            .nth(c as usize - 'α' as usize)
            .map_or(String::new(), |name| format!("$\\{name}$")),
        _ if c.is_control() => " ".into(),
        _ if c.is_ascii()
            || c.to_lowercase().all(|lower| ACCENTED.contains(lower)) && c < '\u{180}' =>
        {
            c.into()
        }
        _ if let Some(digit) = raised => format!("\\textsuperscript{{{digit}}}"),
        _ => {
            let spelling = deunicode::deunicode_char(c).unwrap_or("?");
            format!("\\toraltext{{{c}}}{{{}}}", escape(spelling))
        }
    }
}

fn escape(text: &str) -> String {
    text.chars().map(escape_character).collect()
}

fn typeset(text: &Text) -> String {
    match text {
        Text::Plain(text) if text.contains('\n') => {
            let lines: Vec<String> = text.lines().map(|line| escape(line) + "\\strut").collect();
            format!("\\shortstack[r]{{{}}}", lines.join("\\\\"))
        }
        Text::Plain(text) => escape(text),
        Text::Datum(simple) => format!(
            "$\\mathrm{{{:?}}}_{{{}}}^{{\\mathrm{{{}}}}}$",
            simple.family,
            simple.rank,
            isogeny_suffix(*simple)
        ),
    }
}

/// The columns of each part of a table that is too wide for a page. All parts have the keys.
fn column_sets(table: &Table, setting: &Setting) -> Vec<Vec<usize>> {
    let length = |text: &Text| match text {
        Text::Plain(text) => text.lines().map(|line| line.chars().count()).max().unwrap_or(0),
        Text::Datum(_) => 6,
    };
    let width = |column: usize| {
        let texts = table.rows.iter().chain([&table.header]).map(|row| &row[column]);
        2 + texts.map(length).max().unwrap_or(0)
    };
    let keys: Vec<usize> = (0..table.key_columns).collect();
    let key_width: usize = keys.iter().copied().map(width).sum();
    let mut sets: Vec<Vec<usize>> = Vec::new();
    let mut used = setting.across;
    for column in table.key_columns..table.header.len() {
        if used + width(column) > setting.across {
            sets.push(keys.clone());
            used = key_width;
        }
        used += width(column);
        sets.last_mut().into_iter().for_each(|set| set.push(column));
    }
    if sets.is_empty() { vec![keys] } else { sets }
}

fn tabular(table: &Table, columns: &[usize], rows: &[Vec<Text>]) -> String {
    let line = |row: &Vec<Text>| {
        let texts: Vec<String> = columns.iter().map(|&column| typeset(&row[column])).collect();
        texts.join(" & ") + " \\\\\n"
    };
    let alignment: String =
        columns.iter().map(|&column| if column < table.key_columns { 'l' } else { 'r' }).collect();
    format!(
        "\\begin{{tabular}}{{{alignment}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}",
        line(&table.header),
        rows.iter().map(line).collect::<String>()
    )
}

pub fn latex(tables: &[Table]) -> String {
    let mut out = String::from(OPENING);
    for table in tables {
        let mut heading = format!(
            "\\expandafter\\def\\csname @captype\\endcsname{{table}}\n\\caption[]{{{}}}",
            escape(&table.caption)
        );
        let pages = table.rows.len().div_ceil(MOST_ROWS).max(1);
        let mut parts: Vec<&[Vec<Text>]> =
            table.rows.chunks(table.rows.len().div_ceil(pages).max(1)).collect();
        parts.resize(parts.len().max(1), &[]);
        let fits = |setting: &&Setting| column_sets(table, setting).len() == 1;
        let setting = [&USUAL, &SMALL].into_iter().find(fits).unwrap_or(&USUAL);
        let size = setting.commands;
        for columns in column_sets(table, setting) {
            for rows in &parts {
                let tabular = tabular(table, &columns, rows);
                writeln!(
                    out,
                    "\n\\par\\bigskip\\noindent\\begin{{minipage}}{{\\linewidth}}\n\
                     \\centering{size}\\def\\arraystretch{{1.25}}\n\
                     {heading}\\par\\medskip\n{tabular}\n\\end{{minipage}}\\par"
                )
                .ok();
                heading = "\\tablename~\\thetable, continued".into();
            }
        }
    }
    out + "\\toralend\n"
}
