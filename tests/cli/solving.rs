use crate::sandbox::{Sandbox, encodings, experiment, with_input};

#[test]
fn algebras_go_through_every_format_and_standard_input() {
    let sandbox = Sandbox::new();
    for (datum, field, rank) in
        [("A2ad+G2", "9", 4), ("A1sc+C3sc", "2^20", 4), ("A3ad+T1", "2", 4), ("B3sc", "7", 3)]
    {
        let answers = ["json", "gap", "magma"].map(|format| {
            let text = sandbox
                .run(&format!("algebra {datum} --field {field} --seed 4 --format {format}"))
                .out;
            let piped = assert_cmd::Command::from_std(sandbox.command("solve -"))
                .write_stdin(text)
                .assert()
                .success();
            String::from_utf8(piped.get_output().stdout.clone()).unwrap()
        });
        assert!(
            answers
                .iter()
                .all(|answer| *answer == answers[0] && answer.contains(&format!("rank: {rank}\n"))),
            "{datum}"
        );
    }
}

#[test]
fn an_answer_keeps_the_files_modulus_and_says_which_field_was_chosen() {
    let sandbox = with_input("a2-gf8-own-modulus.json");
    sandbox.run("solve a2-gf8-own-modulus.json -o h.json");
    sandbox.edit("h.json", "[1, 0, 1, 1]", "[1, 1, 0, 1]");
    sandbox.refuses("verify a2-gf8-own-modulus.json h.json", "its modulus is [1, 1, 0, 1]");
    sandbox.run("solve a2-gf8-own-modulus.json --field 64 -o h.json");
    assert!(sandbox.run("verify a2-gf8-own-modulus.json h.json").out.contains("over GF(2^6)"));
    sandbox.refuses("solve a2-gf8-own-modulus.json -o a2-gf8-own-modulus.json", "would overwrite");
    let ran = with_input("g2-gf9.g").run("solve g2-gf9.g");
    assert!(
        ran.err.contains("Using GF(3^2), the smallest field")
            && ran.out.contains("(dimension^count): 1^6 3^2"),
        "{}",
        ran.out
    );
}

#[test]
fn a_form_that_is_not_split_splits_over_a_larger_field() {
    let sandbox = with_input("sl2-gf9-over-gf3.json");
    assert!(
        sandbox
            .exits(1, "solve sl2-gf9-over-gf3.json")
            .out
            .contains("split toral subalgebra of dimension 1")
    );
    assert!(sandbox.run("solve sl2-gf9-over-gf3.json --field 9").out.contains("rank: 2"));
}

#[test]
fn tables_as_people_save_them_give_the_same_answer() {
    let files = [
        ("sl2-gf2-20.g", ""),
        ("gl2-gf4.json", ""),
        ("forms/sl2-setentry-script.g", ""),
        ("forms/sl2-named-sequence.m", ""),
        ("forms/sl2-basisproducts-dense.m", "--field 5"),
        ("forms/sl2-sage-family.txt", "--field 5"),
    ];
    for (file, arguments) in files {
        let sandbox = with_input(file);
        let answer = sandbox.run(&format!("solve {file} {arguments}")).out;
        for text in encodings(&sandbox.read(file)) {
            sandbox.write("saved.txt", text);
            assert_eq!(sandbox.run(&format!("solve saved.txt {arguments}")).out, answer);
        }
    }
}

#[test]
fn verify_says_which_property_fails() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra A1sc --field 3 --basis chevalley -o a.json");
    let cases = [
        ("[]", "not maximal"),
        ("[[1,0,0]]", "not split"),
        ("[[1,0,0],[0,0,1]]", "not abelian"),
        ("[[0,0,1],[0,0,2]]", "dependent"),
    ];
    for (basis, why) in cases {
        sandbox.write("h.json", format!(r#"{{"field": {{"p": 3}}, "dim": 3, "basis": {basis}}}"#));
        assert!(sandbox.exits(1, "verify a.json h.json").out.contains(why));
    }
    sandbox.edit("h.json", "[0,0,2]", "[0,2]");
    sandbox.refuses("verify a.json h.json", "vector 2 has 2 entries, not 3");
}

#[test]
fn a_witness_extends_what_is_not_maximal() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra A1sc+T1 --field 5 --basis chevalley -o a.json");
    sandbox.write("h.g", "[[0, 0, 1, 0]]");
    let out = sandbox.exits(1, "verify a.json h.g").out;
    assert!(
        out.starts_with("rejected: not maximal") && out.ends_with("commutes with it: b4\n"),
        "{out}"
    );
    let out = with_input("sl2-gf9-over-gf3.json").exits(1, "solve sl2-gf9-over-gf3.json").out;
    assert!(out.contains("not maximal\nwitness") && !out.contains("rank"), "{out}");
}

#[test]
fn weight_spaces_come_in_every_format_and_the_files_still_verify() {
    let sandbox = with_input("forms/sl2-sage-dict.txt");
    let solve = "solve forms/sl2-sage-dict.txt --field 5 --weights";
    let out = sandbox.run(solve).out;
    assert_eq!(out.matches("), dimension 1:\n  ").count(), 3, "{out}");
    for (file, entry) in [("h.json", "{\"weight\": ["), ("h.g", "rec(weight := ["), ("h.m", "<[")] {
        sandbox.run(&format!("{solve} -o {file}"));
        assert_eq!(sandbox.read(file).matches(entry).count(), 3, "{file}");
        assert!(sandbox.read(file).contains(r#"["e","f","h"]"#), "{file}");
        assert_eq!(
            sandbox
                .run(&format!("verify forms/sl2-sage-dict.txt {file} --field 5"))
                .err
                .matches("warning")
                .count(),
            1
        );
    }
    assert!(sandbox.read("h.m").contains("IsConway(F);"));

    // [h, v] = weight * v, by the products of sl2 on e, f, h.
    let answer: serde_json::Value = serde_json::from_str(&sandbox.read("h.json")).unwrap();
    let vector = |value: &serde_json::Value| [0, 1, 2].map(|i| value[i].as_i64().unwrap());
    let [a, b, c] = vector(&answer["basis"][0]);
    for space in answer["weights"].as_array().unwrap() {
        let [x, y, z] = vector(&space["basis"][0]);
        let bracket = [2 * (c * x - a * z), 2 * (b * z - c * y), a * y - b * x];
        let weight = space["weight"][0].as_i64().unwrap();
        assert_eq!(
            bracket.map(|entry| entry.rem_euclid(5)),
            [x, y, z].map(|entry| weight * entry % 5)
        );
    }
    sandbox.edit("h.json", "\"e\",\"f\"", "\"f\",\"e\"");
    sandbox.refuses("verify forms/sl2-sage-dict.txt h.json", "are not the algebra's");
}

#[test]
fn a_search_that_is_cut_off_says_so_and_claims_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra C8ad --field 3^40 --basis chevalley -o a.json");
    let ran = sandbox.exits(1, "solve a.json --time-limit 0.000001 --algorithm paper");
    assert!(ran.err.contains("reached its --time-limit") && ran.out.contains("verified: no"));
}

#[test]
fn mistyped_commands_and_large_root_data_are_named_for_what_they_are() {
    let sandbox = Sandbox::with("root_data = 'D46'; fields = 29; trials = 1");
    sandbox.refuses("solv x", "did you mean `toral solve`?");
    sandbox.refuses("Verify", "did you mean `toral verify`?");
    sandbox.refuses("missing.toml", "missing.toml: ");
    sandbox.refuses("algebra D46sc --field 29", "`D46sc` is too large: the dimension 4186");
    sandbox.refuses("c.toml", "`D46` is too large");
    sandbox.write("solv", experiment("root_data = 'A1ad'; fields = 3; trials = 1"));
    sandbox.run("solv --dry-run");
}

#[test]
fn a_config_passes_on_the_warnings_of_its_files() {
    let sandbox = with_input("forms/mistyped-key.json");
    sandbox.write(
        "c.toml",
        experiment("algebra_files = 'forms/mistyped-key.json'; fields = [3, 9]; trials = 1"),
    );
    assert_eq!(sandbox.run("c.toml").err.matches("unknown key `degree`").count(), 1);
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("huge.json")).unwrap().set_len(3 << 30).unwrap();
    sandbox.refuses("solve huge.json", "huge.json: larger than the limit of 2.0 GiB");
}

#[test]
fn the_paper_command_reports_agreement_and_the_misprint() {
    let out = Sandbox::new().run("paper").out;
    assert!(
        out.contains("misprint in the paper: [I,I] is 0")
            && out.contains("x^16 (x+1)^4 (x^2+x+1)^8")
            && out.contains("counterexample to the paper")
            && out.contains("differ: 0, refuted: 1")
    );
}
