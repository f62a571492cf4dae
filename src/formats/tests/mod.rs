mod forms;
mod large_primes;
mod limits;
mod refusals;

use proptest::prelude::*;

use super::*;
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;

const FORMATS: [Format; 3] = [Format::Json, Format::Gap, Format::Magma];
const FIELDS: [&str; 18] = [
    "2",
    "4",
    "2^6",
    "2^17",
    "2^63",
    "3",
    "9",
    "3^10",
    "3^40",
    "5",
    "7^3",
    "251^8",
    "257",
    "2^64-59",
    "257^2",
    "257^4",
    "1621^6",
    "4294967291^2",
];

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn products(table: &Table) -> Vec<Matrix> {
    (0..table.dim()).map(|i| table.basis_ad(i)).collect()
}

fn written(table: &Table, coordinates: &Coordinates, format: Format) -> Vec<u8> {
    let mut text = Vec::new();
    write_algebra(&mut text, table, coordinates, format).unwrap();
    text
}

fn read(text: &str, field: &str) -> Table {
    parse_algebra(text.as_bytes(), field.parse().ok())
        .unwrap_or_else(|why| panic!("{text}: {why}"))
        .table
}

/// GAP's table of the algebra with [b1, b2] = c b1.
fn gap_table(c: &str) -> String {
    let minus = c.replace('+', "-");
    format!("[ [ [[],[]], [[1],[{c}]] ], [ [[1],[-{minus}]], [[],[]] ], -1, 0 ]")
}

#[track_caller]
fn assert_refused(text: &str, field: &str, expected: &str) {
    let refusal =
        parse_algebra(text.as_bytes(), field.parse().ok()).err().map(|why| why.to_string());
    let start = &text[..text.len().min(300)];
    assert!(
        refusal.as_ref().is_some_and(|why| why.contains(expected)),
        "{start}\n{expected}: {refusal:?}"
    );
}

fn constant(table: &Table) -> (String, u64) {
    (table.field().to_string(), table.field().code(table.basis_ad(0).get(1, 0)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn algebras_and_tori_survive_every_format(
        datum in prop::sample::select(&["A1sc", "A2ad", "B2sc", "A1ad+T1", "T2"]),
        field in prop::sample::select(&FIELDS),
        format in prop::sample::select(&FORMATS),
        seed: u64,
        dense: bool,
        break_every in 1usize..80,
    ) {
        let (field, rng): (Field, _) = (field.parse().unwrap(), &mut Rng::new(seed, "test"));
        let sparse = chevalley(&datum.parse().unwrap(), field);
        let (table, coordinates) = (if dense { sparse.on_random_basis(rng) } else { sparse }, Coordinates::standard(field));
        let mut text = written(&table, &coordinates, format);
        if format == Format::Gap {
            let body = text.split_off(text.iter().position(|&byte| byte == b'\n').unwrap() + 1);
            text.extend(body.chunks(break_every).collect::<Vec<_>>().join(&b"\\\r\n"[..]));
        }
        let wanted = (format == Format::Gap).then_some(field);
        prop_assert_eq!(products(&parse_algebra(&text, wanted).unwrap().table), products(&table));

        let (basis, mut text) = (Matrix::random(field, seed as usize % 3, table.dim(), rng), Vec::new());
        write_torus(&mut text, &basis, None, &coordinates, format).unwrap();
        prop_assert_eq!(parse_torus(&text, &coordinates, table.dim()).unwrap().0, basis);
    }

    #[test]
    fn any_irreducible_modulus_keeps_its_codes_and_its_arithmetic(
        field in prop::sample::select(&["16", "81", "2^9", "125"]),
        seed: u64,
    ) {
        let (field, rng): (Field, _) = (field.parse().unwrap(), &mut Rng::new(seed, "test"));
        let (p, k) = (field.characteristic(), field.degree());
        let (modulus, coordinates) = std::iter::repeat_with(|| (0..k).map(|_| rng.below(p)).chain([1]).collect::<Vec<_>>())
            .find_map(|modulus| Some((modulus.clone(), Coordinates::new(field, Some(&modulus), field).ok()?)))
            .unwrap();
        let code = seed % field.order();
        prop_assert_eq!(coordinates.code(coordinates.element(code.into()).unwrap()), code);
        let x_to_the_k = field.pow(coordinates.element(p.into()).unwrap(), k as u64);
        prop_assert_eq!(coordinates.code(x_to_the_k), modulus[..k].iter().rev().fold(0, |code, c| code * p + (p - c) % p));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_is_read_as_a_lie_algebra_or_refused(
        format in prop::sample::select(&FORMATS),
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"0129[]<>(),^*-\\\n\"Zz.\xff"[..])), 1..4),
    ) {
        let table = chevalley(&"A1sc".parse().unwrap(), "9".parse().unwrap()).on_random_basis(&mut Rng::new(1, "test"));
        let mut text = written(&table, &Coordinates::standard(table.field()), format);
        for (place, byte) in edits {
            *place.get_mut(&mut text) = byte;
        }
        match parse_algebra(&text, None) {
            Ok(Loaded { table, .. }) => prop_assert!((0..table.dim()).all(|i| table.basis_ad(i).first_nonzero(i).is_none())),
            Err(why) => prop_assert!(why.to_string().len() > 10 && why.to_string().len() < 400),
        }
    }
}

#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (field, irreducible) in [("2^4", 3), ("2^6", 9), ("3^4", 18)] {
        let field: Field = field.parse().unwrap();
        let modulus = |code| {
            crate::math::field::digits(field, code)
                .take(field.degree())
                .chain([1])
                .collect::<Vec<_>>()
        };
        let accepted = (0..field.order())
            .filter(|&code| Coordinates::new(field, Some(&modulus(code)), field).is_ok());
        assert_eq!(accepted.count(), irreducible, "{field}");
    }
}

#[test]
fn gap_elements_have_gaps_values() {
    let cases = [
        ("Z(3)", "", "GF(3)", 2),
        ("Z(3)^0", "", "GF(3)", 1),
        ("Z(5)", "", "GF(5)", 2),
        ("Z(9)^3", "", "GF(3^2)", 7),
        ("Z(3^2)^4", "", "GF(3)", 2),
        ("Z(2^2)", "2^4", "GF(2^4)", 6),
        ("Z(2^4)^5", "2^2", "GF(2^2)", 2),
        ("Z(2^4)^5", "2^6", "GF(2^6)", 14),
        ("Z(2^2)*Z(2^3)", "", "GF(2^6)", 33),
        ("Z(3)+2*Z(3,20)^5", "", "GF(3^20)", 2 + 2 * 243),
        ("0*Z(2^6)", "", "GF(2)", 0),
        ("1/2", "7", "GF(7)", 4),
    ];
    for (element, wanted, field, code) in cases {
        assert_eq!(constant(&read(&gap_table(element), wanted)), (field.into(), code), "{element}");
    }
}

#[test]
fn wrappers_comments_and_spacing_do_not_matter() {
    let table = gap_table("Z(3)");
    let texts = [
        format!("return {table};"),
        format!("# [a <1 comment\nT := {table};;\n"),
        format!("local T; return {}", table.replace("[1],", "[ 1 .. 1 ],").replace(' ', "\u{a0}")) + ";",
        "F := GF(3); /* [ */ L := LieAlgebra<F, 2 | [ <1, 2, 1, 2>, <2, 1, 1, F!1> ] : Rep := \"Sparse\">;".into(),
        "LieAlgebra<FiniteField(3), 2 | <1,2,1,-1>> // done".into(),
        r#"{"products": [[2, 1, 1, 1.0], [1, 2, 1, -4]], "Dim": 2, "note": ["[\""], "field": {"P": 3, "modulus": null}}"#.into(),
    ];
    for text in texts {
        assert_eq!(constant(&read(&text, "")), ("GF(3)".into(), 2), "{text}");
    }
    for text in
        ["[ <1, 2, 1, $.1^3> ]", "K<w> := GF(9); [ <1, 2, 1, 2*w + 1> ]", "s := [<2,1,1,-F.1^3>];"]
    {
        assert_eq!(constant(&read(text, "9")), ("GF(3^2)".into(), 7), "{text}");
    }
}

#[test]
fn bad_tables_are_refused_with_the_cause_and_the_place() {
    let json = |field: &str, products: &str| {
        format!("{{\"field\": {field}, \"dim\": 3,\n\"products\": {products}}}")
    };
    let (two, nested) = (r#"{"p": 2}"#, "[".repeat(100_000));
    let cases = [
        (
            json(two, "[[1, 2, 4, 1]]"),
            "line 2: entry 1 of \"products\", [1, 2, 4, 1]: index 4 is out of range",
        ),
        (json(two, "[[0, 2, 1, 1]]"), "index 0 is out of range"),
        (
            json(two, "[[1, 2, 3, 1], [2, 2, 1, 1]]"),
            "entry 2 of \"products\", [2, 2, 1, 1]: [b2, b2] has a non-zero",
        ),
        (json(r#"{"p": 3}"#, "[[1, 2, 3, 1], [2, 1, 3, 1]]"), "[b2, b1] is not minus [b1, b2]"),
        (json(two, "[[1, 2, 3, 1], [1, 2, 3, 0]]"), "given twice"),
        (json(two, "[[1, 2, 3]]"), "must have the form [i, j, k, c]"),
        (json(two, "[[1, 2, 3, 0.5]]"), "exact integer"),
        (
            json(two, "[[1, 2, 3, 1], [1, 3, 1, 1]]"),
            "Jacobi identity fails on the basis vectors b1, b2, b3",
        ),
        (json(r#"{"p": 2, "k": 2}"#, "[[1, 2, 3, 4]]"), "4 is not an element of GF(2^2)"),
        (json(r#"{"p": 2, "k": 2, "modulus": [1, 0, 1]}"#, "[]"), "not irreducible"),
        (json(r#"{"p": 2, "k": 2, "modulus": [1, 1]}"#, "[]"), "needs degree 2"),
        (json(r#"{"p": 4}"#, "[]"), "p must be a prime"),
        (json("2", "[]"), "\"field\" must be an object"),
        (json(two, "[]").replace('3', "4097"), "limit of 4096"),
        (json(two, &nested), "nested past the limit"),
        (json(two, "[[1, 2"), "not valid JSON"),
        (r#"{"field": {"p": 2}, "dim": 3}"#.into(), "\"products\" is missing"),
        (nested.clone(), "nested past the limit"),
        (" \n".into(), "empty"),
        ("hello".into(), "expected a JSON object, a GAP list or a Magma sequence"),
        (gap_table("2z+z3"), "PrintTo"),
        (gap_table("Z(3)+z19"), "prompt form"),
        (gap_table("2"), "--field"),
        (gap_table("Z(2)+Z(3)"), "GF(3) does not lie in GF(2)"),
        (gap_table("Z(2,40)+Z(2,39)"), "no supported field"),
        (gap_table("Z(3)").replace("[[1],[-Z(3)]]", "[[],[]]"), "[b1, b2] is not minus [b2, b1]"),
        (
            gap_table("Z(3)").replacen("[1]", "[1, 2]", 1),
            "different numbers of indices and coefficients",
        ),
        (gap_table("Z(3)").replace(", -1, 0 ]", ""), "cut short"),
        ("[<1, 2, 3, F.1>]".into(), "--field"),
        ("GF(2) [<1, 2, 99999999999, 1>]".into(), "limit of 4096"),
    ];
    for (text, expected) in cases {
        assert_refused(&text, "", expected);
    }
}
