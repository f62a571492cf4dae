//! Patterns, labels and families for algebra files.

use crate::sandbox::{Sandbox, experiment};

fn with_files() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("my [1]/algs/notes.txt", "no algebra");
    sandbox.write("my [1]/algs/.a1.g", "an editor's");
    for (datum, name) in [("A1sc", "a9.g"), ("A2sc", "a10.g"), ("G2", "g.G")] {
        let text = sandbox.run(&format!("algebra {datum} --field 5 --format gap -o -")).out;
        sandbox.write(&format!("my [1]/algs/{name}"), text);
    }
    sandbox
}

fn run(sandbox: &Sandbox, files: &str) -> crate::sandbox::Ran {
    sandbox.write("my [1]/c.toml", experiment(&format!("algebra_files = {files}; trials = 2")));
    sandbox.command("").arg("my [1]/c.toml").output().unwrap().into()
}

#[test]
fn a_pattern_gives_cells_in_natural_order_and_labels_rerun_nothing() {
    let sandbox = with_files();
    assert_eq!(run(&sandbox, "'algs/*.g'").code, 0);
    let labelled = "[{ path = 'algs/*.g', family = 'linear', label = 'L({name})' }, \
        { path = 'algs/g.G', family = 'a,b', label = '=g<2>' }]";
    assert!(run(&sandbox, labelled).err.contains("nothing to run"));
    let rows = sandbox.printed_table("table results/c --by root_datum,label,family");
    let names: Vec<[&str; 3]> =
        rows.iter().map(|row| ["root_datum", "label", "family"].map(|key| &*row[key])).collect();
    let expected = [
        ["algs/a9.g", "L(a9)", "linear"],
        ["algs/a10.g", "L(a10)", "linear"],
        ["algs/g.G", "'=g<2>", "a,b"],
    ];
    assert_eq!(names, expected);
    assert_eq!(sandbox.printed_table("table results/c --by p --where family=a,b")[0]["cells"], "1");
    assert!(sandbox.read("results/c/tables.md").contains("L(a10)"));
    sandbox.run("plot results/c --x root_datum --y time --series family -o f.svg");
    assert!(["=g&lt;2&gt;", "linear"].iter().all(|text| sandbox.words_of("f.svg").contains(text)));
}

#[test]
fn a_bad_entry_is_refused_with_its_line() {
    let sandbox = with_files();
    for (files, message) in [
        ("'algs/*.m'", "line 3: algebra_files: no file matches `algs/*.m`"),
        ("'algs/[a.g'", "not a valid pattern"),
        ("'algs/*'", "notes.txt"),
        ("['algs/a9.g', 'algs/a9.g']", "listed twice"),
        ("{ label = 'x' }", "needs the key `path`"),
        ("{ path = 'algs/a9.g', lable = 'x' }", "the nearest known key is `label`"),
    ] {
        let ran = run(&sandbox, files);
        assert!(ran.code == 2 && ran.err.contains(message), "{files}: {}", ran.err);
    }
}
