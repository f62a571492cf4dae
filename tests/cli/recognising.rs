//! `recognise`, `isomorphism`, and `verify` on their answers.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, encodings, with_input};

/// su(n) over GF(3): the matrices over GF(9) = GF(3)[i] with trace 0 and conjugate transpose -X.
fn special_unitary(n: usize) -> String {
    let entry = |r: usize, c: usize, value: (i64, i64)| {
        let mut matrix = vec![vec![(0, 0); n]; n];
        matrix[c][r] = (-value.0, value.1);
        matrix[r][c] = value;
        matrix
    };
    let pairs: Vec<(usize, usize)> = (0..n).flat_map(|c| (0..c).map(move |r| (r, c))).collect();
    let mut basis: Vec<_> =
        pairs.iter().flat_map(|&(r, c)| [entry(r, c, (1, 0)), entry(r, c, (0, 1))]).collect();
    for d in 0..n - 1 {
        basis.push(entry(d, d, (0, 1)));
        basis.last_mut().unwrap()[n - 1][n - 1] = (0, -1);
    }
    let mut products = Vec::new();
    for (i, j) in (0..basis.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let product = |x: usize, y: usize, r: usize, c: usize| {
            let terms = (0..n).map(|m| (basis[x][r][m], basis[y][m][c]));
            terms
                .fold((0, 0), |(re, im), ((a, b), (u, v))| (re + a * u - b * v, im + a * v + b * u))
        };
        let bracket = |r: usize, c: usize| {
            let (left, right) = (product(i, j, r, c), product(j, i, r, c));
            [left.0 - right.0, left.1 - right.1]
        };
        let off_diagonal = pairs.iter().flat_map(|&(r, c)| bracket(r, c));
        let coordinates = off_diagonal.chain((0..n - 1).map(|d| bracket(d, d)[1]));
        let terms = coordinates.map(|c| c.rem_euclid(3)).enumerate().filter(|(_, c)| *c != 0);
        products.extend(terms.map(|(k, c)| json!([i + 1, j + 1, k + 1, c])));
    }
    json!({"field": {"p": 3}, "dim": basis.len(), "products": products}).to_string()
}

#[test]
fn a_table_gets_its_name_cartan_matrix_and_roots_on_the_terminal() {
    let sandbox = with_input("g2-gf9.g");
    let out = sandbox.run("recognise g2-gf9.g").out;
    for part in [
        "root datum: G2\ntype: G2\nisomorphic to: no other name\nCartan matrix:\n   2  -1\n  -3   2\n",
        "\n  X(3,2) = ",
        "\n  X(-1,0) = ",
        "\n  h2 = ",
        "verified: yes, a Chevalley basis of G2",
    ] {
        assert!(out.contains(part), "{part} in {out}");
    }
    assert_eq!(sandbox.run("recognize g2-gf9.g").out, out);
    assert_ne!(sandbox.run("recognise g2-gf9.g --seed 2").out, out);
}

#[test]
fn users_tables_get_their_known_names_and_every_format_verifies() {
    for (input, options, name) in [
        ("so3-gf3.json", "", "A1ad"),
        ("sl2-gf2.json", "", "A1sc"),
        ("psl3-gf3.json", "", "A2simple"),
        ("gl2-gf4.json", "", "GL2"),
        ("a2-gf8-own-modulus.json", "", "A2ad"),
        ("b2-gf2.g", "--field 2^20", "B2sc"),
        ("a2-integers.g", "--field 7", "A2ad"),
        ("su3-gf2.json", "--field 4", "A2ad"),
        ("sl2-gf9-over-gf3.json", "--field 9", "A1ad+A1ad"),
    ] {
        let sandbox = with_input(input);
        for file in ["b.json", "b.g", "b.m"] {
            let wrote = sandbox.run(&format!("recognise {input} {options} -o {file}")).out;
            assert!(wrote.contains(&format!("Chevalley basis of {name} over")), "{wrote}");
            let check = sandbox.run(&format!("verify {input} {file}"));
            assert!(check.out.starts_with(&format!("verified: a Chevalley basis of {name} ")));
            assert_eq!(check.err, "");
        }
    }
}

#[test]
fn the_json_answer_has_the_other_names_and_as_chooses_among_them() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra a3_Simple --field 4 -o psl4.json");
    sandbox.run("recognise psl4.json -o b.json");
    let first = sandbox.json("b.json");
    assert_eq!(
        (&first["root_datum"], &first["isomorphic_to"]),
        (&json!("G2"), &json!(["A3simple"]))
    );
    assert_eq!((&first["roots"][5], &first["roots"][13]), (&json!([3, 2]), &json!([0, 0])));
    assert_eq!(first["basis"].as_array().unwrap().len(), 14);
    sandbox.run("recognise psl4.json --as a3simple -o b.json");
    let second = sandbox.json("b.json");
    assert_eq!(second["isomorphic_to"], json!(["G2"]));
    assert_eq!(second["cartan_matrix"], json!([[2, -1, 0], [-1, 2, -1], [0, -1, 2]]));
    assert!(sandbox.run("verify psl4.json b.json").out.contains("A3simple"));
    let out = sandbox.exits(1, "recognise psl4.json --as A2sc+A1sc+T3 -o none.json").out;
    assert!(out.contains("it is G2 (also A3simple), and it is not A2sc+A1sc+T3; they differ in"));
    assert!(!sandbox.path("none.json").exists());
    sandbox.refuses("recognise psl4.json --as H4", "`H4` is not a root datum");
    sandbox.refuses("recognise psl4.json -o psl4.json", "would overwrite the algebra");
}

#[test]
fn verify_says_what_is_wrong_with_a_basis() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra B3ad --field 5 -o a.json");
    sandbox.run("recognise a.json -o b.json");
    let good = sandbox.json("b.json");
    let rejects = |edit: &dyn Fn(&mut Value), why: &str| {
        let mut changed = good.clone();
        edit(&mut changed);
        sandbox.write("bad.json", changed.to_string());
        let out = sandbox.exits(1, "verify a.json bad.json").out;
        assert!(out.starts_with("rejected") && out.contains(why), "{out}");
    };
    rejects(&|file| file["root_datum"] = json!("C3ad"), "wrong product");
    rejects(&|file| file["root_datum"] = json!("G2"), "another field or dimension");
    rejects(&|file| file["basis"].as_array_mut().unwrap().swap(0, 1), "wrong product");
    rejects(&|file| file["basis"][0] = good["basis"][1].clone(), "linearly dependent");
    rejects(&|file| drop(file["basis"].as_array_mut().unwrap().pop()), "number of vectors is 20");
    sandbox.edit("b.json", "\"B3ad\"", "3");
    sandbox.refuses("verify a.json b.json", "\"root_datum\" must be a string");
}

#[test]
fn answers_are_read_as_other_programs_save_them() {
    let sandbox = with_input("b2-gf2.g");
    for file in ["b.json", "b.g", "b.m"] {
        sandbox.run(&format!("recognise b2-gf2.g -o {file}"));
        for saved in encodings(&sandbox.read(file).replace("B2sc", " b2 SC")) {
            sandbox.write(file, saved);
            assert!(sandbox.run(&format!("verify b2-gf2.g {file}")).out.contains("basis of B2sc"));
        }
    }
}

#[test]
fn a_form_that_is_not_split_is_named_over_an_extension() {
    let sandbox = Sandbox::new();
    sandbox.write("su4.json", special_unitary(4));
    let out = sandbox.exits(1, "recognise su4.json").out;
    assert!(out.contains("not found over GF(3)") && !out.contains("is not"), "{out}");
    assert!(out.contains("Over GF(3^2) it becomes A3ad (also A3(2), A3sc)"), "{out}");
    assert!(out.contains("`identify` gives"), "{out}");
    // sl2 over GF(27), read over GF(3) with t^3 = t + 1.
    let mut products = Vec::new();
    for (i, j, k, c) in [(0, 1, 2, 1), (2, 0, 0, 2), (2, 1, 1, 1)] {
        for (a, b) in (0..3).flat_map(|a| (0..3).map(move |b| (a, b))) {
            let powers = if a + b < 3 { vec![a + b] } else { vec![a + b - 3, a + b - 2] };
            let term = |power: usize| json!([3 * i + a + 1, 3 * j + b + 1, 3 * k + power + 1, c]);
            products.extend(powers.into_iter().map(term));
        }
    }
    sandbox.write("c.json", json!({"field": {"p": 3}, "dim": 9, "products": products}).to_string());
    let out = sandbox.exits(1, "recognise c.json").out;
    assert!(out.contains("Over GF(3^3) it becomes A1ad+A1ad+A1ad"), "{out}");
}

#[test]
fn other_algebras_get_their_invariants_and_is_not_only_with_a_proof() {
    for (input, invariant, is_proved) in [
        ("so3-gf2.json", "restricted: no", true),
        ("one-product-1000.json", "dimension of the centre: 998", true),
        ("hamiltonian-gf5.json", "derived series: 23\n", false),
    ] {
        let sandbox = with_input(input);
        let out = sandbox.exits(1, &format!("recognise {input}")).out;
        assert!(out.contains(invariant), "{out}");
        assert_eq!((out.contains("it is not"), out.contains("no proof")), (is_proved, !is_proved));
    }
    let sandbox = Sandbox::new();
    let copies = ["A1sc"; 40].join("+");
    sandbox.run(&format!("algebra {copies} --field 2 --basis chevalley -o a.json"));
    sandbox.run("recognise a.json");
    sandbox.run(&format!("algebra {copies} --field 2 -o a.json"));
    assert!(sandbox.exits(1, "recognise a.json").out.contains("past the limit"));
    let piped = with_input("so3-gf2.json").exits(1, "recognise so3-gf2.json --format gap");
    assert!(piped.out.is_empty() && piped.err.contains("verdict: "));
}

#[test]
fn an_isomorphism_is_written_and_verified_in_every_format() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra G2 --field 8 -o a.m");
    sandbox.run("algebra A3simple --field 8 -o b.json");
    for file in ["map.json", "map.g", "map.m"] {
        sandbox.run(&format!("isomorphism a.m b.json -o {file}"));
        let out = sandbox.run(&format!("verify a.m b.json {file}")).out;
        assert_eq!(out, "verified: an isomorphism over GF(2^3)\n");
        assert!(
            sandbox.exits(1, &format!("verify b.json a.m {file}")).out.contains("wrong product")
        );
        sandbox.refuses(&format!("verify b.json {file}"), "toral verify A B FILE");
    }
    assert!(sandbox.run("isomorphism a.m b.json").out.contains("\n  b14 -> "));
    sandbox.refuses("isomorphism a.m b.json -o b.json", "would overwrite the algebra");
}

#[test]
fn a_twisted_form_is_matched_with_itself_on_another_basis() {
    let sandbox = Sandbox::new();
    sandbox.write("a.json", special_unitary(4));
    let mut shuffled = sandbox.json("a.json");
    for product in shuffled["products"].as_array_mut().unwrap() {
        for index in &mut product.as_array_mut().unwrap()[..3] {
            *index = json!(index.as_u64().unwrap() * 7 % 15 + 1);
        }
    }
    sandbox.write("b.json", shuffled.to_string());
    sandbox.run("isomorphism a.json b.json -o map.json");
    assert!(sandbox.run("verify a.json b.json map.json").out.starts_with("verified"));
}

#[test]
fn two_algebras_are_read_over_one_field() {
    let sandbox = with_input("a2-integers.g");
    for order in [2, 3, 4] {
        sandbox.run(&format!("algebra A2ad --field {order} -o {order}.json"));
    }
    sandbox.refuses(
        "isomorphism 2.json 4.json",
        "2.json is over GF(2), but 4.json is over GF(2^2); --field",
    );
    sandbox.refuses("isomorphism 2.json 3.json", "is over GF(3)");
    sandbox.refuses("isomorphism - -", "only one of the two");
    sandbox.run("isomorphism 2.json 4.json --field 4 -o map.json");
    sandbox.run("verify 2.json 4.json map.json");
    assert!(sandbox.run("isomorphism a2-integers.g 4.json").out.starts_with("field: GF(2^2)"));
}

#[test]
fn no_isomorphism_is_exit_1_and_says_whether_that_is_proved() {
    let sandbox = Sandbox::new();
    sandbox.write("su4.json", special_unitary(4));
    for name in ["A3sc", "B2ad+T5", "G2"] {
        sandbox.run(&format!("algebra {name} --field 3 -o {name}.json"));
    }
    for weight in [2, 3] {
        let products = json!([[1, 2, 2, 1], [1, 3, 3, weight]]);
        let table = json!({"field": {"p": 7}, "dim": 3, "products": products});
        sandbox.write(&format!("affine{weight}.json"), table.to_string());
    }
    for (pair, verdict) in [
        ("A3sc.json G2.json", "not isomorphic to B; they differ in the dimension: 15 against 14"),
        (
            "A3sc.json B2ad+T5.json",
            "not isomorphic to B; they differ in the dimension of the centre",
        ),
        ("A3sc.json su4.json", "not isomorphic to B; they are A3ad and 2A3ad, which differ"),
        ("affine2.json affine3.json", "verdict: an isomorphism was not found; this is no proof"),
    ] {
        let out = sandbox.exits(1, &format!("isomorphism {pair}")).out;
        assert!(out.contains(verdict), "{out}");
    }
}
