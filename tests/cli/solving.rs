use crate::sandbox::{Sandbox, data, encodings};

fn with_input(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(name, std::fs::read(data("inputs").join(name)).unwrap());
    sandbox
}

#[test]
fn users_algebras_get_the_expected_answers() {
    let cases = with_input("expected.csv").table("expected.csv");
    assert_eq!(cases.len(), 13);
    for case in cases {
        let (file, arguments, code) =
            (&case["file"], &case["arguments"], case["exit"][..1].parse().unwrap());
        let sandbox = with_input(file);
        for algorithm in ["walk", "paper"] {
            let ran =
                sandbox.exits(code, &format!("solve {file} {arguments} --algorithm {algorithm}"));
            let expected = match code {
                0 => format!("rank: {}\n", case["torus_dim"]),
                1 => "no proof that none exists".into(),
                _ => "--field".into(),
            };
            assert!(
                (ran.out.clone() + &ran.err).contains(&expected)
                    && ran.out.contains("verified: yes") == (code == 0),
                "{file}"
            );
        }
        for answer in ["h.json", "h.g", "h.m"].iter().filter(|_| code < 2) {
            sandbox.exits(code, &format!("solve {file} {arguments} -o {answer}"));
            sandbox.exits(code, &format!("verify {file} {answer} {arguments}"));
        }
    }
}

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
    for file in ["sl2-gf2-20.g", "gl2-gf4.json"] {
        let sandbox = with_input(file);
        let answer = sandbox.run(&format!("solve {file}")).out;
        for text in encodings(&sandbox.read(file)) {
            sandbox.write("saved.txt", text);
            assert_eq!(sandbox.run("solve saved.txt").out, answer);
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
            && out.contains("differ: 0")
    );
}
