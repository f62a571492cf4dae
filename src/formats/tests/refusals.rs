//! Files that could be misread are refused, with the line at fault.

use super::*;

#[test]
fn magma_statements_that_could_bear_on_the_algebra_are_not_guessed_at() {
    let usual = "L := LieAlgebra<F, n | T>;";
    let cases = [
        (
            "F<w> := RandomExtension(GF(3), 4);",
            usual,
            "line 2: toral cannot tell which field and modulus `RandomExtension`",
        ),
        ("F := ext<GF(3) | 4>;", usual, "line 2: an extension by a degree"),
        (
            "F := ExtensionField<GF(9), x | x^2+1>;",
            usual,
            "line 2: only an extension of a prime field",
        ),
        ("F := ExtensionField<GF(5), x | x^2+1>;", usual, "not irreducible"),
        ("F := sub<GF(81) | 2>;", usual, "line 2: toral cannot tell"),
        ("F := Integers(9);", usual, "line 2: the integers modulo 9 are no field"),
        ("F := Rationals();", usual, "line 3: the table is over the integers or the rationals"),
        ("F := K;", usual, "never sets the algebra's field; give it with --field"),
        ("F := GF(q);", usual, "line 2: expected an integer, but `q`"),
        ("n := #T;", usual, "line 2: expected an integer, found `#T`"),
        ("n := 7 div 2;", usual, "line 2: expected the end of the statement, found `div 2`"),
        ("n := 7 / 2;", usual, "line 2: 7/2 is not an integer"),
        ("n +:= 1;", usual, "line 2: this statement may set `n`"),
        ("found := exists(n){i : i in [3]};", usual, "line 2: `exists(n)"),
        ("m, n := Explode([3, 4]);", usual, "line 2: this statement may set `n`"),
        ("Append(~T, <1,2,2,1>);", usual, "line 2: this statement may set `T`"),
        ("T[1] := <1,2,2,1>;", usual, "line 2: this statement may set `T`"),
        ("T cat:= [<1,2,2,1>];", usual, "line 2: this statement may set `T`"),
        ("T := T cat [<1,2,2,1>];", usual, "line 2: expected the end of the statement"),
        ("T := [<i,2,2,1> : i in [1]];", usual, "line 2: expected an integer"),
        ("load \"more.m\";", usual, "line 2: this statement may set `F`"),
        ("if n eq 2 then n := 3; end if;", usual, "line 2: `if n eq 2"),
        ("f := function(x) n := 3; end function;", usual, "line 2: `function"),
        ("", "L := ChangeRing(LieAlgebra<F, n | T>, GF(25));", "line 3: the constructor is inside"),
        (usual, "L := quo<L | L.1>;", "line 3: this makes a second algebra, after that of line 2"),
        (usual, "M := LieAlgebra<F, 3 | T>;", "line 3: this makes a second algebra"),
        ("", "L := MyAlgebra<F, 3 | T>;", "line 3: expected the end of the file, or a constructor"),
        ("K := GF(7);", "", "line 2: the file has both GF(5) and GF(7)"),
        ("S := T;\nS := [<1,2,2,1>];", "", "line 3: this is a second table"),
        (
            "K := GF(7); T := [<1,2,1,K!1>];",
            usual,
            "line 2: an element of GF(7) does not lie in GF(5)",
        ),
        (
            "K<v> := GF(25); T := [<1,2,1,v>];",
            usual,
            "line 2: an element of GF(5^2) does not lie in GF(5)",
        ),
        ("K := GF(25); T := [<1,2,1,G.1>];", usual, "a field that the file never sets"),
        ("F := GF(25); T := [<1,2,1,w>];", usual, "`F<w> := GF(9);` names a generator"),
        (
            "F := ExtensionField<F, x | x^2+2>; T := [<1,2,1,GF(25).1>];",
            usual,
            "on Conway's modulus",
        ),
        ("T := [<1,2,1,0^-1>];", usual, "line 2: a denominator is zero"),
        ("T := [[0,0], [1,0], [4,0]];", usual, "line 2: a list has fewer than the 4 entries"),
        ("T := [0,0, 1,0, 0,0, 0,0];", usual, "line 2: [b1, b2] is not minus [b2, b1]"),
    ];
    for (change, last, expected) in cases {
        let text = format!("F := GF(5); n := 2; T := [<1,2,1,1>, <2,1,1,-1>];\n{change}\n{last}");
        assert_refused(&text, "", expected);
    }
    assert_refused("F := MakeOne(GF(3), 4); [<1,2,1,1>]", "", "may or may not be the table's");
    assert_refused(
        "F := RandomExtension(GF(3), 2); [<1,2,1,$.1>]",
        "9",
        "the generator's field is not known",
    );
    assert_refused("LieAlgebra<GF(5), 2 | <1,2,1,1>>", "7", "not a subfield of GF(7)");
}

#[test]
fn gap_statements_that_could_bear_on_the_algebra_are_not_guessed_at() {
    let cases = [
        ("for i in [1] do SetEntrySCTable(T, i, 2, [1, 1]); od;", "line 2: `for i in"),
        ("S := T; S[1][2] := [[1], [1]];", "line 2: `S[1][2]"),
        ("Improve(T);", "line 2: `Improve(T)` could change the table"),
        ("Read(\"more.g\");", "line 2: this statement may set `F`"),
        ("SetEntrySCTable(U, 1, 2, [1, 1]);", "line 2: toral cannot tell which table"),
        ("tabs := [T]; SetEntrySCTable(tabs[1], 1, 2, [1, 1]);", "line 2: `SetEntrySCTable(tabs"),
        ("tabs := [T]; S := tabs[1]; SetEntrySCTable(S, 1, 2, [1, 1]);", "which table"),
        ("S := [T[1], T[2], -1, 0]; SetEntrySCTable(S, 1, 2, [1, 1]);", "which table"),
        ("f := t -> Remove(T); x := f(1);", "line 2: this statement may set `F`"),
        ("show := Remove; show(T);", "line 2: `show(T)`"),
        ("T; x := Remove(last);", "line 2: this statement may set `F`"),
        ("x := List([T], Remove);", "line 2: `List("),
        ("x := [Remove][1](T);", "line 2: `[Remove]"),
        ("FillTable();", "line 2: `FillTable()`"),
        ("x := Remove(Fetch(\"T\"));", "line 2: this statement may set `F`"),
        ("quit; SetEntrySCTable(T, 1, 2, [1, 1]);", "line 2: this is never run"),
        ("SetEntrySCTable(T, 1, 3, []);", "line 2: index 3 is out of range"),
        ("SetEntrySCTable(T, 1, 2, [1]);", "line 2: expected `,` and an index"),
        ("SetEntrySCTable(T, 1, 2, [1, 1, 1, 1]);", "line 2: an entry has the index 1 twice"),
        ("SetEntrySCTable(T, 1, 1, [1, 2]);", "line 2: [b1, b1] has a non-zero"),
        (
            "T := EmptySCTable(2, 0); SetEntrySCTable(T, 1, 2, [1, 1]);",
            "line 2: [b1, b2] is not minus",
        ),
        (
            "T := EmptySCTable(2, 0, \"symmetric\"); SetEntrySCTable(T, 1, 2, [1, 1]);",
            "is not minus",
        ),
        (
            "T := [[1, 2, [1, 1]]]; SetEntrySCTable(T, 1, 2, []);",
            "only on a table that EmptySCTable made",
        ),
        ("T := [[1, 2, [1, 1]], [1, 2, [1, 2]]];", "this product was given before, on line 2"),
        ("T := [[1, 2, [1, 1]], [2, 1, [1, 2]]];", "is not minus"),
        ("T := [[[[1, 1], [1, 1]], []]];", "an index twice"),
        ("T := [[[[1, 1 .. 1], []]]];", "a range needs a step"),
        ("T := 2 * [[1, 2, [1, 1]]];", "line 2: expected a table of structure constants"),
        ("F := FieldExtension(F, f);", "line 2: toral cannot tell which field"),
        ("F := AlgebraicExtension(F, f);", "line 2: expected a polynomial"),
        ("F := GF(5, f);", "line 2: expected an integer"),
    ];
    for (change, expected) in cases {
        let start = "F := GF(5);; T := EmptySCTable(2, 0*Z(5), \"antisymmetric\");;";
        assert_refused(
            &format!("{start}\n{change}\nL := LieAlgebraByStructureConstants(F, T);"),
            "",
            expected,
        );
    }
    assert_refused("x := Z(7);; T := [[1, 2, [1, 1]]];;", "", "--field");
    assert_refused("a := r!.b; T := EmptySCTable(2, 0); Improve(T);", "5", "this is GAP, but");
    assert_refused("-[[1, 2, [1, 1]]]", "5", "expected a JSON object");
    assert_refused("[0, 0, 0]", "5", "needs n^3 entries");
    assert_refused("[]", "5", "does not say the dimension");
}

#[test]
fn sage_statements_that_could_bear_on_the_algebra_are_not_guessed_at() {
    let cases = [
        ("d = {('e','f'): {'e': 1}}\nd[('e','g')] = {'e': 1}", "line 2: `d[("),
        ("d = {('e','f'): {'e': 1}}\nd.update(more)", "line 2: `d.update"),
        ("n = 7 // 2\nLieAlgebra(GF(5), {(0,1): {0: n}})", "line 1: expected a field element"),
        (
            "LieAlgebra(GF(5), {('e','f'): {'h': 1}}, names='e,f')",
            "`h` is not among the algebra's names",
        ),
        ("LieAlgebra(GF(5), {('e','f'): {}}, names='e,f,e')", "`e` is listed twice"),
        ("LieAlgebra(GF(5), {('e','f'): {}}, abelian=True)", "not `abelian`"),
        ("LieAlgebra(GF(5), {('e','f'): [('e', 1), ('e', 1)]})", "the name `e` twice"),
        ("LieAlgebra(GF(5), 'e,f', {('e','f'): {}}, index_set=range(3))", "differ in number"),
        ("L = lie_algebras.sl(GF(5), 3)", "toral.Algebra.from_sage(L)"),
        ("L = LieAlgebra(GF(5), cartan_type=['A', 2])", "toral.Algebra.from_sage(L)"),
        ("d = {('e','f'): e}\nprint(d.popitem())\nLieAlgebra(GF(5), d)", "line 2: this statement"),
        ("d = {('e','f'): e}\nLieAlgebra(GF(5), d, step=d.popitem())", "line 2: `LieAlgebra("),
        ("sage: n = 1\nprint(n := 2)\nLieAlgebra(GF(5), {('e','f'): n*e})", "line 2: `print("),
        ("sage: n = 1\n%runfile a\nLieAlgebra(GF(5), {('e','f'): n*e})", "line 2: this statement"),
        ("n = 1\nfrom a import *\nLieAlgebra(GF(5), {('e','f'): n*e})", "line 2: this statement"),
        (
            "F.<a> = GF(5)\nK = F.extension(2)\nLieAlgebra(K, {('e','f'): e})",
            "line 2: expected the end",
        ),
        ("{('e','f'): {'e': 1}, ('f','e'): {'f': 1}}", "[e, f] is not minus [f, e]"),
        ("{('e','f'): {'e': 1, 'e': 2}}", "the name `e` twice"),
        ("{('e','f'): a*e}", "`F.<w> = GF(9)` names a generator"),
        ("c = 2\n{('e','f'): e + c}", "line 2: expected a basis vector"),
        ("{('x','y'): z, ('x','z'): x}", "fails on the basis vectors x, y, z"),
        ("{('e\u{1b}','f'): f}", "control character"),
    ];
    for (text, expected) in cases {
        assert_refused(text, "5", expected);
    }
}

#[test]
fn json_that_could_be_misread_is_refused() {
    let cases = [
        (r#"{"field": {"p": 2}, "dim": 2, "DIM": 3, "products": []}"#, "\"dim\" is given twice"),
        (
            r#"{"field": {"p": 2}, "dimension": 2, "products": []}"#,
            "is \"dimension\" meant for it?",
        ),
        (
            r#"{"field": {"p": 3, "deg": 2}, "dim": 3, "products": [[1,2,3,4], [2,1,3,8], [1,3,1,3], [3,1,1,7]]}"#,
            "key `deg`",
        ),
        (r#"{"_ns": {"Oscar": ["", "1.3.0"]}, "data": {}}"#, "a file of OSCAR"),
        ("// a comment\n{\"dim\": 2}", "line 2: a JSON file must begin with its `{`"),
    ];
    for (text, expected) in cases {
        assert_refused(text, "", expected);
    }
}
