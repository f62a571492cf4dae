//! What `verify` and `solve` claim, and what they leave open.

use crate::sandbox::{Sandbox, with_input};

#[test]
fn all_that_an_answer_file_says_is_checked() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra A3simple --field 4 -o a.json");
    for ending in ["json", "g", "m"] {
        let (file, command) = (format!("b.{ending}"), format!("verify a.json b.{ending}"));
        sandbox.run(&format!("recognise a.json -o {file}"));
        let out = sandbox.run(&command).out;
        assert!(
            out.ends_with("also checked: isomorphic_to, cartan_matrix, roots, type\n"),
            "{out}"
        );
        let basis = sandbox.read(&file);
        let edits = [
            ("\"A3simple\"", "\"B2sc+T4\"", 1, "`isomorphic_to` is false"),
            ("\"A3simple\"", "\"A3simple\", \"E8\"", 1, "E8 is another algebra"),
            ("\"A3simple\"", "\"psl4\"", 0, "not checked: `isomorphic_to`"),
            ("\"A3simple\"", "", 0, "it lacks A3simple"),
            ("[2, -1]", "[2, -3]", 1, "`cartan_matrix` is false: row 1 should be [2, -1]"),
            ("[3, 2]", "[2, 3]", 1, "`roots` is false"),
        ];
        for (from, to, code, expected) in edits {
            sandbox.write(&file, &basis);
            sandbox.edit(&file, from, to);
            let out = sandbox.exits(code, &command).out;
            assert!(out.contains(expected) && out.contains("verified") == (code == 0), "{out}");
        }
        sandbox.run(&format!("solve a.json --weights -o {file}"));
        assert!(sandbox.run(&command).out.contains("also checked: weights"));
    }
}

#[test]
fn false_weights_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra A1sc --field 5 --basis chevalley -o a.json");
    let (f, e, h) = ("[1,0,0]", "[0,1,0]", "[0,0,1]");
    let cases = [
        (vec![("3", f), ("2", e), ("0", h)], "also checked: weights"),
        (vec![("2", f), ("3", e), ("0", h)], "does not act on space 1 by its weight"),
        (vec![("3", f), ("2", e)], "no basis of the algebra"),
        (vec![("3", f), ("2", e), ("0", h), ("1", "")], "weight 4 has no vector"),
        (vec![("3", f), ("3", f), ("0", h)], "listed twice"),
        (vec![("3, 0", f), ("2", e), ("0", h)], "one value for each basis vector"),
    ];
    for (index, (spaces, expected)) in cases.into_iter().enumerate() {
        let list = spaces.iter().map(|(weight, vector)| format!("<[{weight}], [{vector}]>"));
        sandbox
            .write("t.m", format!("H := [{h}];\nW := [{}];", list.collect::<Vec<_>>().join(", ")));
        let out = sandbox.exits(i32::from(index > 0), "verify a.json t.m").out;
        assert!(out.contains(expected), "{out}");
    }
    sandbox.write("t.g", format!("return rec(basis := [{h}], roots := [[7]]);"));
    assert!(sandbox.run("verify a.json t.g").out.contains("not checked: `roots`"));
}

#[test]
fn a_small_centraliser_is_decided_and_a_large_one_is_not() {
    for file in ["no-semisimple-3-gf3.json", "no-semisimple-8-gf3.json"] {
        let sandbox = with_input(file);
        for algorithm in ["walk", "paper"] {
            let out = sandbox.run(&format!("solve {file} --algorithm {algorithm}")).out;
            assert!(out.contains("of dimension 0:") && out.contains("verified: yes"), "{out}");
        }
        assert!(sandbox.exits(1, &format!("recognise {file}")).out.contains("it is not"));
    }
    let sandbox = with_input("no-semisimple-3-gf3.json");
    let mut sum: serde_json::Value =
        serde_json::from_str(&sandbox.read("no-semisimple-3-gf3.json")).unwrap();
    let products: Vec<[u64; 4]> = serde_json::from_value(sum["products"].take()).unwrap();
    let copy =
        |n: u64| products.iter().map(move |[i, j, k, c]| [i + 3 * n, j + 3 * n, k + 3 * n, *c]);
    sum["products"] = serde_json::json!((0..5).flat_map(copy).collect::<Vec<_>>());
    sum["dim"] = 15.into();
    sandbox.write("sum.json", sum.to_string());
    let ran = sandbox.exits(1, "solve sum.json --max-attempts 2");
    assert!(ran.out.contains("undecided") && !ran.err.contains("--field"), "{}", ran.err);
}

#[test]
fn a_larger_field_is_suggested_for_an_element_that_is_not_split() {
    let sandbox = with_input("sl2-gf9-over-gf3.json");
    assert!(sandbox.exits(1, "solve sl2-gf9-over-gf3.json").err.contains("larger --field"));
    sandbox.run("solve sl2-gf9-over-gf3.json --field 9");
}
