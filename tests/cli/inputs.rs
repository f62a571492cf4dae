//! Every row of tests/data/inputs/expected.csv.

use crate::sandbox::{Ran, Row, with_input};

/// What the last column of a row asks, as text that `solve` must print.
const SHOWN: [(&str, &str); 14] = [
    ("sl2-gf9-over-gf3.json", "no proof that none exists"),
    ("a2-gf8-own-modulus.json", "polynomial [1, 0, 1, 1]"),
    ("forms/sl2-table-then-constructor.g", "field: GF(5)\n"),
    ("forms/sl2-named-field-size.m", "field: GF(5^2)"),
    ("forms/extension-field.m", "GF(2^3), with x a root of the polynomial [1, 0, 1, 1]"),
    ("forms/random-extension.m", "line 1: toral cannot tell which field and modulus"),
    ("forms/two-fields.m", "field: GF(2^4)"),
    ("forms/named-dimension.m", "dimension: 3\n"),
    ("forms/mistyped-key.json", "`degree` is ignored; the nearest known key is `k`"),
    ("forms/mistyped-key.json", "the coefficient 3 is 0 over GF(3)"),
    ("forms/sl2-sage-dict.txt", "names: e, f, h"),
    ("forms/sl2-sage-family.txt", "names: e, f, h"),
    ("forms/sl2-oscar.mrdi", "a file of OSCAR"),
    ("forms/sl2-oscar.mrdi", "as JSON"),
];
const WITHOUT_RANK: [&str; 3] = ["der-so3-gf2.json", "zassenhaus-gf9.json", "hamiltonian-gf5.json"];
/// Algebras that are not reductive, and on which the paper's algorithm finds nothing.
const BEYOND_THE_PAPER: [&str; 3] =
    ["nil-in-cartan-gf5.json", "forms/stepped-range.g", "forms/named-dimension.m"];

fn is_allowed(choices: &str, found: &str) -> bool {
    choices.is_empty() || choices.split(" or ").any(|choice| choice == found)
}

fn check(case: &Row, options: &str) -> Ran {
    let (file, arguments) = (&case["file"], &case["arguments"]);
    let command = format!("solve {file} {arguments} {options}");
    let ran = Ran::from(with_input(file).command(&command).output().unwrap());
    let all = format!("{command}\n{}{}", ran.out, ran.err);
    assert!(is_allowed(&case["exit"], &ran.code.to_string()), "{all}");
    assert_eq!(ran.out.contains("verified: yes"), ran.code == 0, "{all}");
    for (_, text) in SHOWN.iter().filter(|(own, _)| own == file) {
        assert!(all.contains(text), "{text}: {all}");
    }
    if ran.code == 0 {
        let dim = ran.out.lines().filter(|line| line.starts_with("  h")).count().to_string();
        assert!(is_allowed(&case["torus_dim"], &dim), "{all}");
        if !case["torus_dim"].is_empty() {
            assert_eq!(
                ran.out.contains(&format!("rank: {dim}\n")),
                !WITHOUT_RANK.contains(&file.as_str()),
                "{all}"
            );
        }
        assert!(!file.contains("sage") || !ran.out.contains("b1"), "{all}");
    }
    assert!(file != "a2-integers.g" || ran.code == 0 || ran.err.contains("--field"), "{all}");
    ran
}

fn cases() -> Vec<Row> {
    let cases = with_input("expected.csv").table("expected.csv");
    assert_eq!(cases.len(), 43);
    cases
}

#[test]
fn every_input_gets_its_expected_answer_which_verifies_in_every_format() {
    for case in cases() {
        let code = check(&case, "").code;
        let (file, arguments) = (&case["file"], &case["arguments"]);
        if code == 2 || arguments.contains("--time-limit") {
            continue;
        }
        if !BEYOND_THE_PAPER.contains(&file.as_str()) {
            check(&case, "--algorithm paper");
        }
        let sandbox = with_input(file);
        for answer in ["h.json", "h.g", "h.m"] {
            sandbox.exits(code, &format!("solve {file} {arguments} -o {answer}"));
            sandbox.exits(code, &format!("verify {file} {answer} {arguments}"));
        }
    }
}

#[test]
fn hard_inputs_are_solved_on_every_seed() {
    let hard = ["su3-gf2.json", "su3-gf4.json", "zassenhaus-gf9.json", "der-so3-gf2.json"];
    for case in cases().iter().filter(|case| hard.contains(&case["file"].as_str())) {
        for seed in 1..=40 {
            check(case, &format!("--seed {seed}"));
        }
    }
}
