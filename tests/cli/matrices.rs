//! Generating matrices in place of a table.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, encodings, with_folder};

type Square = Vec<Vec<i64>>;

fn bracket(x: &Square, y: &Square, p: i64) -> Square {
    let size = x.len();
    let entry =
        |i: usize, j: usize| (0..size).map(|k| x[i][k] * y[k][j] - y[i][k] * x[k][j]).sum::<i64>();
    (0..size).map(|i| (0..size).map(|j| entry(i, j).rem_euclid(p)).collect()).collect()
}

#[test]
fn matrices_are_read_in_every_syntax_and_encoding() {
    let sandbox = with_folder("inputs/identify");
    let (json, gap) = (sandbox.read("sl2-matrices-gf5.json"), sandbox.read("sl2-matrices-gf5.g"));
    for (text, options) in [
        (&json[..], ""),
        (&gap, "--matrices"),
        ("[[[0,1],[0,0]], [[0,0],[1,0]]]", "--matrices --field 5"),
        ("F := GF(5);\nL := LieAlgebra(F, [[[0,1],[0,0]], [[0,0],[1,0]]] * One(F));", "--matrices"),
        (
            "F := GF(5);\ngens := [Matrix(F, 2, 2, [0,1,0,0]), Matrix(F, [[0,0],[1,0]])];",
            "--matrices",
        ),
        ("M := MatrixLieAlgebra(GF(5), 2);\nL := sub<M | [0,1,0,0], [0,0,1,0]>;", "--matrices"),
        ("gens := [MatrixAlgebra(GF(5), 2) | [0,1,0,0], [0,0,1,0]];", "--matrices"),
        (
            "gens := [MatrixAlgebra(GF(5), 2)![0,1,0,0], MatrixAlgebra(GF(5), 2)![0,0,1,0]];",
            "--matrices",
        ),
    ] {
        for saved in encodings(text) {
            sandbox.write("m.txt", saved);
            let out = sandbox.run(&format!("recognise m.txt {options}")).out;
            assert!(out.starts_with("field: GF(5)\ndimension: 3\nroot datum: A1ad\n"), "{out}");
        }
    }
    sandbox.refuses("recognise sl2-matrices-gf5.g", "--matrices");
}

#[test]
fn answers_are_matrices_too() {
    let sandbox = with_folder("inputs/identify");
    let squares = |list: &Value| serde_json::from_value::<Vec<Square>>(list.clone()).unwrap();
    for command in ["recognise", "identify"] {
        sandbox.run(&format!("{command} sl2-matrices-gf5.json -o b.json"));
        let [e, f, h] = &squares(&sandbox.json("b.json")["matrices"])[..] else { panic!() };
        // In A1ad the root is 1 on h, and the coroot is 2h.
        let twice: Square = h.iter().map(|row| row.iter().map(|c| 2 * c % 5).collect()).collect();
        assert_eq!((&bracket(e, h, 5), bracket(f, e, 5)), (e, twice));
        assert!(e.iter().flatten().any(|&c| c != 0));
    }
    for command in ["solve", "recognise", "identify"] {
        for file in ["b.json", "b.g", "b.m"] {
            sandbox.run(&format!("{command} sl2-matrices-gf5.g --matrices -o {file}"));
            assert!(sandbox.read(file).contains("matrices"), "{}", sandbox.read(file));
            sandbox.run(&format!("verify sl2-matrices-gf5.g {file} --matrices"));
        }
    }
    sandbox.run("algebra A1sc --field 5 -o a.json");
    sandbox.run("isomorphism a.json sl2-matrices-gf5.json -o map.json");
    assert_eq!(squares(&sandbox.json("map.json")["matrices"]).len(), 3);
}

#[test]
fn bad_matrices_are_refused_with_the_cause() {
    let sandbox = Sandbox::new();
    let square = |size: usize, entry: &dyn Fn(usize, usize) -> usize| {
        json!((0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect::<Vec<Vec<_>>>())
    };
    let generic = |size: usize| {
        json!([
            square(size, &|i, j| (i * i * j + 3 * j * j + i) % 1009 % 5),
            square(size, &|i, j| (i * j * j * j + i / 3) % 997 % 5)
        ])
    };
    for (matrices, cause) in [
        (json!([[[0, 1], [0]]]), "matrix 1 is ragged: row 2 has 1 entries, and row 1 has 2"),
        (json!([[[0, 1, 0], [0, 0, 1]]]), "matrix 1 is 2 by 3, and not square"),
        (json!([[[1]], [[0, 1], [0, 0]]]), "matrix 2 is 2 by 2, but matrix 1 is 1 by 1"),
        (json!([]), "the list of matrices is empty"),
        (json!([square(513, &|_, _| 0)]), "larger than the limit of 512 by 512"),
        (generic(40), "1024"),
        (generic(200), "1024"),
    ] {
        sandbox.write("m.json", json!({"field": {"p": 5}, "matrices": matrices}).to_string());
        sandbox.refuses("identify m.json", cause);
    }
    sandbox.write("m.m", "gens := [Matrix(GF(5), 3, 3, [0,1,0,0])];");
    sandbox.refuses("identify m.m --matrices", "4 entries make no square matrix of size 3");
    sandbox.write("m.m", "M := MatrixAlgebra(GF(5), 3);\nL := sub<M | [0,1,0,0]>;");
    sandbox.refuses("identify m.m --matrices", "have size 2, but their ring has size 3");
}
