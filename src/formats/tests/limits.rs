//! Input past a limit is refused, and no input makes a reader recurse or work without bound.

use super::*;

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn with_coefficient(before: &str, element: &str) -> String {
    format!("F := GF(5); {before} LieAlgebra<F, 2 | <1, 2, 1, {element}>>;")
}

#[test]
fn input_past_a_limit_is_refused() {
    let doubling = numbered(60, |i| format!("n{i} := n{0} * n{0};", i - 1));
    let cases = [
        (with_coefficient("", &"(".repeat(100_000)), "nested past the limit of 64"),
        (with_coefficient("", &"F!".repeat(100_000)), "nested past the limit of 64"),
        (with_coefficient(&"a := a;".repeat(1000), "a"), "nested past the limit of 64"),
        (with_coefficient(&"F := F;".repeat(1000), "1"), "nested past the limit of 64"),
        (
            with_coefficient(&format!("F := {};", "ext<".repeat(100_000)), "1"),
            "nested past the limit of 64",
        ),
        (
            with_coefficient(&format!("n0 := 1; {doubling}"), "2^n60"),
            "names stand for more text than the limit",
        ),
        (with_coefficient(&"a := 1;".repeat(100_001), "1"), "more than 100000 assignments"),
        (with_coefficient(&"a;".repeat(2_000_001), "1"), "more than 2000000 statements"),
        (with_coefficient("", "2^(9^99)"), "limit of 2^64"),
        (with_coefficient("F := ExtensionField<F, x | x^60*x^60>;", "1"), "limit of 63"),
        ("LieAlgebra<GF(5), 2^40 | []>".into(), "limit of 4096"),
        ("T := EmptySCTable(10^9, 0);".into(), "limit of 4096"),
        ("[[1, 5000, []]]".into(), "limit of 4096"),
        ("[[[[1 .. 99999999999], []]]]".into(), "more than 1 indices"),
        (format!("[{}]", "[[0]],".repeat(4097)), "limit of 4096"),
        (
            format!("{{{}}}", numbered(4097, |i| format!("(0, {i}): 0,"))),
            "more names than the limit",
        ),
        ("LieAlgebra(GF(5), {(0,1): 0}, index_set=range(10^9))".into(), "limit of 4096"),
        (format!("{{('{}', 'f'): f}}", "e".repeat(101)), "1 to 100 bytes"),
        (format!("{{{}\"a\": 1}}", "\"a\": 1,".repeat(10_000)), "more keys than the limit"),
        (
            format!(
                "z := [{}]; r := [{}]; T := [{}]; return T;",
                "0,".repeat(1024),
                "z,".repeat(1024),
                "r,".repeat(1024)
            ),
            "names stand for more text than the limit",
        ),
    ];
    for (text, expected) in cases {
        assert_refused(&text, "5", expected);
    }
}

/// A reader that was quadratic in any of these would not end.
#[test]
fn long_input_within_the_limits_is_read() {
    const MANY: usize = 400_000;
    let doubling = numbered(60, |i| format!("a{i} := a{0} * a{0};", i - 1));
    let edits = "SetEntrySCTable(T, 1, 2, [1, 1]);\n".repeat(MANY);
    let texts = [
        with_coefficient("", &("--".repeat(MANY) + "1")),
        with_coefficient("", &("1*".repeat(MANY) + "1")),
        with_coefficient(&format!("a0 := 1; {doubling}"), "a60"),
        with_coefficient(&"GF(5);\n".repeat(MANY), "1"),
        with_coefficient(&("x\n".repeat(MANY) + ";"), "1"),
        with_coefficient(&("x<a\n".repeat(MANY) + ";"), "1"),
        with_coefficient(&("x # y\n".repeat(MANY) + ";"), "1"),
        format!("T := EmptySCTable(2, 0*Z(5), \"antisymmetric\");\n{edits}"),
        format!("LieAlgebra(GF(5), {{('e','f'): {}e}})", "f - f + ".repeat(MANY)),
    ];
    for text in texts {
        assert_eq!(constant(&read(&text, "")), ("GF(5)".into(), 1), "{}", &text[..60]);
    }
}
