//! Fields past the tables of Conway polynomials.

use super::*;

fn magma(field: &str, c: &str) -> String {
    format!("F<w> := {field}; L := LieAlgebra<F, 2 | [<1, 2, 1, {c}>]>;")
}

#[test]
fn elements_are_read_as_gap_prints_them() {
    for (entry, field, code) in [
        ("Z(32003)^2", "GF(32003)", 4),
        ("ZmodpZObj( 234, 65537 )", "GF(65537)", 234),
        ("Z(2^61-1)", "GF(2305843009213693951)", 37),
        ("ZmodpZObj(4755,65537)+32984*Z(65537,2)", "GF(65537^2)", 4755 + 32984 * 65537),
        ("Z(257^2)^258", "GF(257)", 3),
    ] {
        assert_eq!(constant(&read(&gap_table(entry), "")), (field.into(), code), "{entry}");
    }
    assert_refused(&gap_table("ZmodpZObj(1, 9)"), "9", "9 is not a prime");
}

#[test]
fn an_extension_in_gap_keeps_its_modulus() {
    let head = "x := Indeterminate(GF(3), \"x\");; F := AlgebraicExtension(GF(3), x^2 + 1);;\n\
                a := RootOfDefiningPolynomial(F);;\n";
    let loaded = parse_algebra(format!("{head}{}", gap_table("a^3")).as_bytes(), None).unwrap();
    assert_eq!(loaded.coordinates.code(loaded.table.basis_ad(0).get(1, 0)), 6);
    let text = written(&loaded.table, &loaded.coordinates, Format::Gap);
    assert!(String::from_utf8_lossy(&text).contains("AlgebraicExtension(GF(3), 1*x^2 + 1*x^0)"));
    assert_eq!(products(&parse_algebra(&text, None).unwrap().table), products(&loaded.table));
}

#[test]
fn a_conway_polynomial_that_is_not_known_is_never_guessed() {
    let json = |field: &str| {
        format!(r#"{{"field": {{{field}}}, "dim": 2, "products": [[1, 2, 1, 257]]}}"#)
    };
    for text in [json(r#""p": 257, "k": 4"#), gap_table("Z(257, 4)"), magma("GF(257^4)", "w")] {
        assert_refused(&text, "", "does not know the Conway polynomial of GF(257^4)");
    }
    assert_refused(&magma("GF(1000003^2)", "w"), "", "no usual modulus");
    let stated = json(r#""p": 257, "k": 4, "modulus": [3, 187, 16, 0, 1]"#);
    for text in
        [stated, json(r#""p": 257, "k": 3"#), magma("GF(257^2)", "w"), magma("GF(257^4)", "2")]
    {
        assert_eq!(read(&text, "").dim(), 2);
    }
}

#[test]
fn every_output_states_a_modulus_that_is_not_conways() {
    let field: Field = "257^4".parse().unwrap();
    let table = chevalley(&"A1sc".parse().unwrap(), field);
    let coordinates = Coordinates::standard(field);
    for format in FORMATS {
        let text = String::from_utf8(written(&table, &coordinates, format)).unwrap();
        let modulus = format!("{:?}", field.modulus());
        assert!(text.contains(&modulus) || text.contains(&coordinates.written_modulus()), "{text}");
    }
}

#[test]
fn integers_past_63_bits_are_reduced() {
    let text = r#"{"field": {"p": 18446744073709551557}, "dim": 2, "products": [[1, 2, 1, -18446744073709551556]]}"#;
    assert_eq!(constant(&read(text, "")).1, 1);
}
