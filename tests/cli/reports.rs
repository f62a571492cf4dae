use crate::sandbox::{Sandbox, encodings, experiment};

const TRIALS: &str = "results/c/trials.csv";

#[test]
fn a_report_is_rebuilt_from_the_rows_alone_with_every_figure() {
    let sandbox = Sandbox::with(
        "root_data = ['A2ad', 'B4ad', 'D5ad']; fields = [2, 64]; algorithms = ['paper', 'walk']; max_tries = [2, 50]; max_attempts = 1; trials = 5",
    );
    sandbox.run("c.toml");
    sandbox.run("report results/c --out again");
    for file in ["results/c/summary.csv", "results/c/tables.tex", "plots/c/e-p2-failure-rank.svg"] {
        assert_eq!(sandbox.read(&format!("again/{file}")), sandbox.read(file));
    }
    let kinds = "runtime-rank-paper runtime-degree-walk versus-paper-paper runtime-algorithms runtime-distribution failure-field failure-rank failure-tries failure-reasons failure-depth";
    for name in kinds
        .split(' ')
        .map(|kind| format!("e-p2-{kind}"))
        .chain(["e-failure-map-paper".into(), "e-runtime-map-walk".into()])
    {
        for (ending, start) in [("svg", &b"<svg"[..]), ("png", b"\x89PNG"), ("pdf", b"%PDF")] {
            let file = sandbox.path(&format!("again/plots/c/{name}.{ending}"));
            assert!(std::fs::read(file).unwrap().starts_with(start), "{name}.{ending}");
        }
        assert!(!sandbox.table(&format!("again/plots/c/{name}.csv")).is_empty());
    }
    assert!(sandbox.read("results/c/tables.md").contains("other hardware"));
    let page = sandbox.read("results/c/report.html");
    assert!(
        page.contains("toral replay results/c --row ")
            && !page.contains("src=")
            && !page.contains("{{")
    );
}

#[test]
fn rows_survive_a_spreadsheet() {
    let sandbox = Sandbox::with("root_data = 'D4ad'; fields = 2; trials = 6");
    sandbox.run("c.toml");
    let (original, summary) = (sandbox.read(TRIALS), sandbox.read("results/c/summary.csv"));
    let reordered = |line: &str| {
        line.rsplit(',')
            .map(|field| format!("\"{}\"", field.replace('.', ",")))
            .collect::<Vec<_>>()
            .join(";")
    };
    let saved =
        original.lines().map(reordered).collect::<Vec<_>>().join("\n").replace("seed", " Seed ")
            + "\n;;;\n";
    for text in encodings(&saved) {
        sandbox.write(TRIALS, text);
        sandbox.run("report results/c");
        assert_eq!(sandbox.read("results/c/summary.csv"), summary);
    }
    assert_eq!(sandbox.run("replay results/c --row 6").err, "");
    sandbox.run("c.toml");
    assert_eq!(sandbox.read(TRIALS), original);
    assert!(sandbox.read(&format!("{TRIALS}.old-1")).contains(';'));
    sandbox.edit(TRIALS, "outcome", "result");
    sandbox.refuses("report results/c", "the header has no column `outcome`");
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::new();
    let name = "=1+<script>,\"a\"/../{{cells}}&\\input{x}|_%";
    sandbox.write(
        "c.toml",
        experiment("root_data = 'A1ad'; fields = 2; trials = 2")
            .replace("'e'", &format!("'{name}'")),
    );
    sandbox.run("c.toml");
    for file in [TRIALS, "results/c/summary.csv"] {
        assert_eq!(sandbox.table(file)[0]["experiment"], format!("'{name}"));
    }
    assert!(sandbox.run("c.toml").err.contains("nothing to run"));
    let page = sandbox.read("results/c/report.html");
    assert!(
        page.matches("<script>").count() == 1
            && page.contains("=1+&lt;script&gt;,&quot;a&quot;/../{{cells}}&amp;")
    );
    assert!(
        sandbox
            .read("results/c/tables.tex")
            .contains("\\&\\textbackslash{}input\\{x\\}\\textbar{}\\_\\%")
    );
    assert!(
        sandbox.list("plots/c").iter().all(|file| file.starts_with("1-script-a-cells-input-x-p2-"))
    );
}

fn doc(path: &str) -> String {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    std::fs::read_to_string(docs.join(path)).unwrap().replace('\r', "")
}

fn rows_of(text: &str) -> Vec<Vec<&str>> {
    let lines = text.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    lines.map(|line| line.split(" | ").collect()).collect()
}

/// Whether `short` is `long` to the digits that it shows.
fn is_rounded(short: &str, long: &str) -> bool {
    let (digits, power) = short.split_once(" × 10⁻").unwrap_or((short, "⁰"));
    let power = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|c| power.starts_with(c)).unwrap() as i32;
    let places = digits.split_once('.').map_or(0, |(_, places)| places.len()) as i32;
    let error =
        || digits.parse::<f64>().unwrap() - long.parse::<f64>().unwrap() * 10f64.powi(power);
    short == long || error().abs() < 0.501 / 10f64.powi(places)
}

#[test]
fn the_failure_study_opens_with_digests_of_published_tables() {
    let study = doc("failure-study.md");
    let opening = rows_of(study.split_once("## How often").unwrap().0);
    let [ratios, rates, exact] = ["against-paper", "failures", "exact"]
        .map(|name| doc(&format!("../results/published/rivals/tables/{name}.md")));
    let [ratios, rates, exact] = [&ratios, &rates, &exact].map(|text| rows_of(text));
    for row in &opening[1..7] {
        for (head, cell) in opening[0].iter().zip(row).skip(2) {
            let (name, (ratio, rate)) = (head.trim_matches('`'), cell.split_once(" (").unwrap());
            let compared = ratios.iter().find(|own| own[..2] == [row[0], name]);
            assert!(is_rounded(ratio, compared.map_or("1", |own| own[2])), "{row:?} {name}");
            let column = rates[0].iter().position(|own| own[..] == format!("algorithm {name}"));
            let published = rates.iter().find(|own| own[0] == row[0]).unwrap()[column.unwrap()];
            assert!(is_rounded(rate.trim_end_matches(')'), published), "{row:?} {name}");
        }
    }
    assert!(opening.len() > 8);
    for row in &opening[8..] {
        for shown in row[1..].chunks(3) {
            let is_cell =
                |own: &&Vec<&str>| row[0] == own[..2].join(" over ") && own[3] == shown[0];
            let published = exact.iter().find(is_cell).unwrap();
            assert!(
                is_rounded(shown[1], published[4]) && is_rounded(shown[2], published[5]),
                "{row:?}"
            );
        }
    }
}

#[test]
fn each_later_table_of_the_failure_study_is_the_published_one_that_it_links_to() {
    let study = doc("failure-study.md");
    let paragraphs: Vec<&str> = study.split_once("## How often").unwrap().1.split("\n\n").collect();
    let tables = paragraphs.windows(2).filter(|pair| pair[0].starts_with('|'));
    assert!(tables.clone().count() > 5);
    for pair in tables {
        let link = pair[1].split_once("](").unwrap().1.split_once(')').unwrap().0;
        assert_eq!(doc(link).split("\n\n").next(), Some(pair[0]), "{link}");
    }
}
