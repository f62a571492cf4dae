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

#[test]
fn each_table_of_the_failure_study_is_the_published_one_that_it_links_to() {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let study = std::fs::read_to_string(docs.join("failure-study.md")).unwrap().replace('\r', "");
    let paragraphs: Vec<&str> = study.split("\n\n").collect();
    let tables = paragraphs.windows(2).filter(|pair| pair[0].starts_with('|'));
    assert!(tables.clone().count() > 5);
    for pair in tables {
        let link = pair[1].split_once("](").unwrap().1.split_once(')').unwrap().0;
        let published = std::fs::read_to_string(docs.join(link)).unwrap().replace('\r', "");
        assert_eq!(published.split("\n\n").next(), Some(pair[0]), "{link}");
    }
}
