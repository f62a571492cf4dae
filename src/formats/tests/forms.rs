//! Tables as people write them.

use super::*;

/// The coefficient of b_k in [b_i, b_j], as a polynomial in `w`.
fn in_w(table: &Table, [i, j, k]: [usize; 3]) -> String {
    let (field, value) = (table.field(), table.basis_ad(i).get(j, k));
    let sum = notation::polynomial(field, field.code(value), |e| format!("w^{e}"));
    if value.is_zero() { "0".into() } else { sum }
}

fn joined(n: usize, separator: &str, item: impl FnMut(usize) -> String) -> String {
    (0..n).map(item).collect::<Vec<_>>().join(separator)
}

/// The table in each form that toral reads and does not write.
fn in_every_form(table: &Table) -> Vec<String> {
    let (n, q) = (table.dim(), table.field().order());
    let c = |i, j, k| in_w(table, [i, j, k]);
    let vector = |pair: usize, separator| joined(n, separator, |k| c(pair / n, pair % n, k));
    let nested = |item: &dyn Fn(usize) -> String| {
        joined(n, ",\n", |i| format!("[{}]", joined(n, ", ", |j| item(i * n + j))))
    };
    let pairs: Vec<_> = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).collect();
    let each = |separator, item: &dyn Fn(usize, usize) -> String| {
        joined(pairs.len(), separator, |index| item(pairs[index].0, pairs[index].1))
    };
    let entry = |i, j| {
        format!(
            "{}, {}, [{}]",
            i + 1,
            j + 1,
            joined(n, ", ", |k| format!("{}, {}", c(i, j, k), k + 1))
        )
    };
    let magma =
        |body| format!("F<w> := GF({q});\nn := {n};\nT := [{body}];\nL := LieAlgebra<F, n | T>;");
    let gap =
        |body| format!("w := Z({q});;\n{body};;\nL := LieAlgebraByStructureConstants(GF({q}), T);");
    let sage = |item: &dyn Fn(usize, usize) -> String| {
        let body = each(",\n", &|i, j| format!("('v{i}', 'v{j}'): {}", item(i, j)));
        format!(
            "F.<w> = GF({q})\nL.<{}> = LieAlgebra(F, {{{body}}})",
            joined(n, ",", |i| format!("v{i}"))
        )
    };
    vec![
        magma(nested(&|pair| format!("[{}]", vector(pair, ", ")))),
        magma(joined(n * n, ",\n", |pair| format!("[F | {}]", vector(pair, ", ")))),
        magma(joined(n * n, ",\n", |pair| vector(pair, ", "))),
        format!(
            "F<w> := GF({q});\n[{}]",
            nested(&|pair| format!("({})", vector(pair, " ").replace('+', " + ")))
        ),
        format!("F<w> := GF({q});\n[{}]", joined(n * n, ",", |pair| vector(pair, ","))),
        gap(format!("T := [{}]", nested(&|pair| format!("[{}]", vector(pair, ", "))))),
        gap(format!("T := [{}]", each(",\n", &|i, j| format!("[{}]", entry(i, j))))),
        gap(format!(
            "T := EmptySCTable({n}, 0*w, \"antisymmetric\");;\n{}",
            each(";;\n", &|i, j| format!("SetEntrySCTable(T, {})", entry(i, j)))
        )),
        sage(&|i, j| format!("{{{}}}", joined(n, ", ", |k| format!("'v{k}': {}", c(i, j, k))))),
        sage(&|i, j| format!("[{}]", joined(n, ", ", |k| format!("('v{k}', {})", c(i, j, k))))),
        sage(&|i, j| {
            format!("({},)", joined(n, ",\n....: ", |k| format!("('v{k}', {})", c(i, j, k))))
        }),
        sage(&|i, j| joined(n, " + ", |k| format!("({})*v{k}", c(i, j, k)))),
    ]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_form_gives_the_planted_table(
        datum in prop::sample::select(&["A1sc", "A2ad", "A1ad+T1", "T2"]),
        field in prop::sample::select(&["4", "2^17", "9", "3^10", "7^3"]),
        seed: u64,
    ) {
        let sparse = chevalley(&datum.parse().unwrap(), field.parse().unwrap());
        let table = sparse.on_random_basis(&mut Rng::new(seed, "test"));
        for text in in_every_form(&table) {
            prop_assert_eq!(products(&read(&text, "")), products(&table), "{}", text);
        }
    }
}

#[test]
fn elements_have_the_values_that_their_system_gives_them() {
    // In GF(9), w^2 = w + 1, and a + b*w has the code a + 3*b.
    let magma = [
        ("F!-2", 1),
        ("-F!2", 1),
        ("w^-1", 5),
        ("w^(-1)", 5),
        ("1/w", 5),
        ("(w+1)^2", 2),
        ("-w^2", 8),
        ("F!(w - -1)", 4),
        ("F.1^(n+1)", 7),
        ("$.1", 3),
        ("GF(9).1", 3),
        ("GF(3)!5", 2),
        ("2^70", 1),
        ("half * One(F) + Zero(F)", 2),
        ("u", 4),
    ];
    for (element, code) in magma {
        let text = format!(
            "n := 2; F<w> := GF(3, n); half := 1/2; u := w; u := u*u; LieAlgebra<F, n | <1, 2, 1, {element}>>"
        );
        assert_eq!(constant(&read(&text, "")), ("GF(3^2)".into(), code), "{element}");
    }
    for (element, code) in [("a**2", 4), ("F(2)*F.gen()", 6), ("F.0^-1", 5), ("z2 + F.one()", 4)] {
        let text =
            format!("F.<a> = GF(3^2, modulus=x^2+2*x+2)\nd = {{('e','f'): {{'e': {element}}}}}");
        assert_eq!(constant(&read(&text, "")), ("GF(3^2)".into(), code), "{element}");
    }
}

#[test]
fn the_constructor_names_the_field_and_the_dimension() {
    let tuples = "[<1,2,1,1>, <2,1,1,-1>]";
    let cases = [
        (format!("F := GF(16); K := GF(4); L := LieAlgebra<F, 2 | {tuples}>;"), "GF(2^4)", 2),
        (format!("K := GF(4); F := GF(7); G := F; F := K; L := LieAlgebra<G, 2 | {tuples}>; G := K;"), "GF(7)", 2),
        (format!("n := 3; seed := 7; L := LieAlgebra<GF(5), n + 1 | {tuples}>; Dimension(L);"), "GF(5)", 4),
        (format!("p := 5; k := 2; T := {tuples}; m := #T; F := GF(p^k); LieAlgebra<F, k | T>;"), "GF(5^2)", 2),
        (format!("> F := GF(5)\nL<x, y> := LieAlgebra<F, 2 | {tuples} : Check := false>;"), "GF(5)", 2),
        (format!("print \"F := GF(7); [\"; load \"a\"; L := LieAlgebra<Integers(3), 2 | {tuples}>;"), "GF(3)", 2),
        (format!("L := LieAlgebra(\"A1\", GF(5));\nBasisProducts(L : Rep := \"Sparse\");\n{tuples}"), "GF(5)", 2),
        (format!("gap> T := {};;\ngap> TestJacobi(T);\ntrue\ngap> L := LieAlgebraByStructureConstants(GF(25), T, \"x\");\n<Lie algebra of dimension 2 over GF(5^2)>", gap_table("1")), "GF(5^2)", 2),
        ("T := EmptySCTable(3, Zero(GF(9)), \"antisymmetric\"); SetEntrySCTable(T, 1, 2, [2, 3]); SetEntrySCTable(T, 2, 1, [-1, 1]);".into(), "GF(3)", 3),
        ("z := [0, 0]; a := Z(4)^3; T := [[z, [a, 0]], [[a, 0], z]]; return T;".into(), "GF(2)", 2),
        ("sage: d = {('e','f'): {'e': 1}}\nsage: L = LieAlgebra(GF(7), d,\n names='e, f, c')".into(), "GF(7)", 3),
        ("LieAlgebra(GF(7), {(0, 1): L[0]}, index_set=range(4))".into(), "GF(7)", 4),
        ("F = Zmod(7)\nK = F\nd = {('e','f'): {'e': K(2) * GF(7)(4)}}\nLieAlgebra(F, d)".into(), "GF(7)", 2),
        ("LieAlgebra(GF(7), 'e,f,c', {('e','f'): {'e': 1}}, index_set=list(range(3)))".into(), "GF(7)", 3),
        ("LieAlgebra(GF(7), {(5, 4): [(5, 1)]}, names='e,f', index_set=[5, 4])".into(), "GF(7)", 2),
        ("sage: L.<e,f> = LieAlgebra(GF(7), {\n....:   ('e','f'): {'e': 1}},\n....:   nilpotent=False)".into(), "GF(7)", 2),
        (format!("F := GF(7);; T := {};; LoadPackage(\"sla\"); G := SymmetricGroup(3);; c := '#';; names := List([1, 2], i -> Concatenation(\"e\", String(i)));;\nL := LieAlgebraByStructureConstants(F, T, names);", gap_table("1")), "GF(7)", 2),
    ];
    for (text, field, dim) in cases {
        let table = read(&text, "");
        assert_eq!((constant(&table), table.dim()), ((field.into(), 1), dim), "{text}");
    }
}

#[test]
fn a_field_on_its_own_modulus_keeps_it() {
    let table = "L := LieAlgebra<F, 2 | [<1,2,1,w^3>, <2,1,1,F.1^3>]>;";
    let texts = [
        format!("F<w> := ExtensionField<GF(2), x | x^3+x^2+1>; {table}"),
        format!(
            "K := GF(2); P<t> := PolynomialRing(K); f := t^2*(t+1) + 1; F<w> := ext<K | f>; {table}"
        ),
        "R.<t> = GF(2)[]\nF.<w> = GF(8, modulus=t^3+t^2+1)\nLieAlgebra(F, {('a','b'): w^3*a})"
            .into(),
    ];
    for text in texts {
        let Loaded { table, coordinates, .. } = parse_algebra(text.as_bytes(), None).unwrap();
        let value = table.basis_ad(0).get(1, 0);
        assert_eq!(
            (coordinates.modulus(), coordinates.code(value)),
            (&[1, 0, 1, 1][..], 5),
            "{text}"
        );
        for format in FORMATS {
            let again = parse_algebra(&written(&table, &coordinates, format), None).unwrap();
            assert_eq!(products(&again.table), products(&table));
        }
        assert_eq!(read(&text, "64").field().order(), 64);
    }
}

#[test]
fn a_minus_sign_in_a_printed_vector_starts_an_entry() {
    let table = read("[ [ ( 0  0), ( 2 -1) ], [ (-2  1), ( 0  0) ] ]", "7");
    let product: Vec<u64> =
        table.basis_ad(0).entries_of_row(1).map(|a| table.field().code(a)).collect();
    assert_eq!(product, [2, 6]);
}

#[test]
fn ranges_may_have_a_step_and_may_fall() {
    for (range, list) in [("1, 3 .. 5", "1, 3, 5"), ("5, 4 .. 3", "5, 4, 3"), ("3 .. 5", "3, 4, 5")]
    {
        let table = |indices: &str| {
            let entry = |i, j| match (i, j) {
                (1, 3) => format!("[[{indices}], [1, 2, 3]]"),
                (3, 1) => format!("[[{list}], [-1, -2, -3]]"),
                _ => "[[], []]".into(),
            };
            let rows = joined(5, ",", |i| format!("[{}]", joined(5, ",", |j| entry(i, j))));
            read(&format!("[{rows}, -1, 0]"), "5")
        };
        assert_eq!(products(&table(range)), products(&table(list)), "{range}");
    }
}

#[test]
fn what_may_not_be_meant_gets_a_warning() {
    let warnings = |text: &str| parse_algebra(text.as_bytes(), "3".parse().ok()).unwrap().warnings;
    let json = |field: &str, rest: &str| {
        format!(r#"{{"field": {{"p": 3{field}}}, "dim": 2, "products": [[1,2,2,0]]{rest}}}"#)
    };
    let cases = [
        (
            json(r#", "degree": 2"#, ""),
            "line 1: the unknown key `degree` is ignored; the nearest known key is `k`",
        ),
        (json(r#", "modulo": 2"#, ""), "the nearest known key is `modulus`"),
        (json("", r#", "k": 2"#), "it belongs inside \"field\""),
        (json("", "").replace(",0]", ",\n-6]"), "line 2: the coefficient -6 is 0 over GF(3)"),
        (
            "LieAlgebra<GF(3), 2 | <1,2,1,1+2>, <2,1,1,-3>>".into(),
            "coefficient 1+2 is 0 over GF(3), and so is 1 more",
        ),
        ("L.<e,f> = LieAlgebra(QQ, {('e','f'): e + 3*f})".into(), "coefficient 3 is 0"),
        ("[[1, 2, [1, 4]]]".into(), "states no dimension, so it is 4"),
        ("{('x','y'): z}".into(), "so it is 3, by its names: x, y, z"),
    ];
    for (text, expected) in cases {
        assert!(
            matches!(&warnings(&text)[..], [only] if only.contains(expected)),
            "{:?}",
            warnings(&text)
        );
    }
    for text in [json("", ""), gap_table("0*Z(3)"), gap_table("Zero(GF(3))")] {
        assert_eq!(warnings(&text), [""; 0], "{text}");
    }
}

#[test]
fn an_answer_keeps_its_own_letters_apart_from_the_users_names() {
    let loaded =
        parse_algebra(b"LieAlgebra(GF(4), {('x','h1'): {}, (-1,'a b'): {}})", None).unwrap();
    let (field, notation) = (loaded.table.field(), Notation::new(&loaded.coordinates));
    let vector = Matrix::from_fn(field, 1, 4, |_, j| field.element([2, 3, 1, 1][j]));
    assert_eq!(notation.vector(&vector, 0), "w*x + (1+w)*h1 + L[-1] + L[\"a b\"]");
    assert_eq!(notation.torus, "t");
}
