//! `identify`, and the names of glued and twisted algebras in the other commands.

use std::fs;

use serde_json::{Value, json};
use toral::{Algebra, Format};

use crate::sandbox::{Sandbox, encodings, with_folder};

#[test]
fn every_algebra_gets_an_answer_that_verifies_in_every_format() {
    let sandbox = with_folder("inputs/identify");
    for (input, words) in [
        ("su3-gf5", "name: 2A2ad\nstructure: simple\n"),
        ("3d4-gf2-b", "name: 3D4sc\nstructure: radical of dimension 2; quotient D4simple\n"),
        ("su4-gf49-b", "name: 2A3ad\n"),
        ("so8-minus-gf5-a", "name: 2D4ad\n"),
        ("sl2-gf81-over-gf3", "name: Res4(A1ad)\n"),
        ("group-algebra-d10-gf3-a", "name: Res2(A1ad)+T4\n"),
        ("g2-parabolic-gf5", "structure: radical of dimension 6; quotient A1ad\n"),
        ("sp6-mod-centre-gf2", "from the bottom up: G2; abelian of dimension 1 (6 times)\n"),
        (
            "witt-gf5",
            "name: not found\nstructure: simple\nsimple: yes\nsolvable: no\nrestricted: yes",
        ),
        ("witt-2-12-gf2", "name: none, since every algebra with a name is restricted\n"),
        ("witt-plus-sl2-gf5", "centroid: dimension 2\n"),
        ("filiform-60-gf3-a", "structure: nilpotent\n"),
    ] {
        for file in ["s.json", "s.g", "s.m"] {
            let out = sandbox.run(&format!("identify {input}.json -o {file}")).out;
            assert!(out.contains(words), "{out}");
            let out = sandbox.run(&format!("verify {input}.json {file}")).out;
            assert!(
                out.starts_with("verified: each ideal") && out.contains("the centroid"),
                "{out}"
            );
        }
    }
    sandbox.refuses("identify witt-gf5.json -o witt-gf5.json", "would overwrite the algebra");
}

#[test]
fn the_file_has_the_bases() {
    let sandbox = with_folder("inputs/identify");
    sandbox.run("identify g2-parabolic-gf5.json -o s.json");
    let file = sandbox.json("s.json");
    let count = |value: &Value| value.as_array().unwrap().len();
    assert_eq!(["radical", "nilradical", "summands"].map(|key| count(&file[key])), [6, 5, 1]);
    assert_eq!(["simple", "solvable", "restricted"].map(|key| &file[key]), [false, false, true]);
    assert!(file["name"].is_null());
    let factors = file["chief_factors"].as_array().unwrap();
    assert!(factors.iter().all(|own| own["dim"] == count(&own["basis"])));
    let named: Vec<_> = factors.iter().filter(|own| own["abelian"] == false).collect();
    assert_eq!((named.len(), &named[0]["name"]), (1, &json!("A1ad")));
}

#[test]
fn verify_refuses_each_false_statement_about_a_structure() {
    let sandbox = with_folder("inputs/identify");
    let rejects = |input: &str, edit: &dyn Fn(&mut Value), why: &str| {
        sandbox.run(&format!("identify {input}.json -o s.json"));
        let mut file = sandbox.json("s.json");
        edit(&mut file);
        sandbox.write("s.json", file.to_string());
        let out = sandbox.exits(1, &format!("verify {input}.json s.json")).out;
        assert!(out.starts_with("rejected") && out.contains(why), "{why}: {out}");
    };
    let join = |parts: &mut Value| {
        let all = parts.as_array().unwrap().iter();
        let basis: Vec<_> = all.flat_map(|own| own["basis"].as_array().unwrap()).collect();
        *parts = json!([{"dim": basis.len(), "abelian": false, "name": null, "basis": basis}]);
    };
    let (parabolic, sum) = ("g2-parabolic-gf5", "witt-plus-sl2-gf5");
    for key in ["simple", "solvable", "restricted"] {
        rejects(parabolic, &|file| file[key] = json!(file[key] == false), key);
    }
    rejects(parabolic, &|file| file["radical"] = file["nilradical"].clone(), "the radical");
    rejects(parabolic, &|file| file["nilradical"] = file["radical"].clone(), "the nilradical");
    rejects(parabolic, &|file| file["chief_factors"].as_array_mut().unwrap().reverse(), "no ideal");
    rejects(parabolic, &|file| file["quotient_name"] = json!("T3"), "the quotient");
    rejects(sum, &|file| join(&mut file["chief_factors"]), "not irreducible");
    rejects(sum, &|file| join(&mut file["summands"]), "splits further");
    rejects(sum, &|file| file["centroid_dim"] = json!(1), "dimension 2");
    rejects("su3-gf5", &|file| file["name"] = json!("A2ad"), "table of its name");
}

#[test]
fn structures_are_read_as_other_programs_save_them() {
    let sandbox = with_folder("inputs/identify");
    for file in ["s.json", "s.g", "s.m"] {
        sandbox.run(&format!("identify sl2-gf81-over-gf3.json -o {file}"));
        for saved in encodings(&sandbox.read(file).replace("Res4(A1ad)", "res4( a1 AD )")) {
            sandbox.write(file, saved);
            sandbox.run(&format!("verify sl2-gf81-over-gf3.json {file}"));
        }
    }
}

#[test]
fn glued_algebras_are_recognised_and_their_names_can_be_built() {
    let sandbox = with_folder("inputs/identify");
    for (input, order, kind) in
        [("so4-gf2", 2, "A1+A1"), ("gspin5-gf2", 2, "B2+T1"), ("a4a4-in-e8-gf5", 5, "A4+A4")]
    {
        sandbox.run(&format!("recognise {input}.json -o b.json"));
        sandbox.run(&format!("verify {input}.json b.json"));
        let file = sandbox.json("b.json");
        assert_eq!(file["type"], kind);
        let name = file["root_datum"].as_str().unwrap();
        sandbox.run(&format!("algebra {name} --field {order} --basis chevalley -o standard.json"));
        let map = json!({"field": file["field"], "dim": file["dim"], "basis": file["basis"]});
        sandbox.write("map.json", map.to_string());
        sandbox.run(&format!("verify standard.json {input}.json map.json"));
        sandbox.refuses(&format!("algebra {name} --field 7"), "GF(7)");
    }
    sandbox.refuses("algebra 2B3sc --field 2", "the twisted forms are");
    sandbox.refuses("algebra Res2(G2) --field 2^40", "2^64");
}

#[test]
fn algebras_on_two_bases_are_matched_and_others_are_told_apart() {
    let sandbox = with_folder("inputs/identify");
    for input in [
        "3d4-gf2-b",
        "su4-gf49-b",
        "so8-minus-gf5-a",
        "group-algebra-d10-gf3-a",
        "f4-simple-root-span-gf2-a",
        "weisfeiler-kac-gf4-a",
    ] {
        let algebra = Algebra::parse(sandbox.read(&format!("{input}.json")), None).unwrap();
        let file = fs::File::create(sandbox.path("b.json")).unwrap();
        algebra.on_random_basis(1).write(std::io::BufWriter::new(file), Format::Json).unwrap();
        sandbox.run(&format!("isomorphism {input}.json b.json -o map.json"));
        sandbox.run(&format!("verify {input}.json b.json map.json"));
    }
    sandbox.run("isomorphism filiform-60-gf3-a.json filiform-60-gf3-b.json");
    sandbox.run("algebra A2sc --field 5 -o sl3.json");
    sandbox.run("algebra Res2(A2sc) --field 2 -o sl3-gf4.json");
    for (pair, reason) in [
        ("su3-gf5.json sl3.json", "how Frobenius permutes"),
        ("witt-2-12-gf2.json sl3-gf4.json", "being restricted: no against yes"),
        ("nilpotent-6-gf3-a.json nilpotent-6-gf3-b.json", "the direct summands"),
    ] {
        let out = sandbox.exits(1, &format!("isomorphism {pair}")).out;
        assert!(out.contains("not isomorphic") && out.contains(reason), "{out}");
    }
}

#[test]
fn a_time_limit_ends_each_search_without_a_claim() {
    let sandbox = Sandbox::new();
    sandbox.run("algebra 2E6ad --field 5 -o a.json");
    for command in ["identify a.json", "recognise a.json", "isomorphism a.json a.json"] {
        let ran = sandbox.exits(1, &format!("{command} --time-limit 0.00001 -o out.json"));
        let said = ran.out + &ran.err;
        assert!(
            said.replace('-', " ").contains("time limit") && !said.contains("is not"),
            "{said}"
        );
        assert!(!sandbox.path("out.json").exists());
        sandbox.refuses(&format!("{command} --time-limit 0"), "a positive number of seconds");
    }
    let on = |threads: u32| {
        sandbox.run(&format!("identify a.json --format json --threads {threads}")).out
    };
    assert!(on(1) == on(2));
}

#[test]
fn experiments_identify_forms() {
    let sandbox = Sandbox::with(
        "task = 'Identify'; root_data = ['2A2sc', '3d4AD', 'Res2(A1ad)+G2', 'B2sc']; fields = [2, 9]; \
        algorithms = ['walk']; trials = 2",
    );
    sandbox.run("c.toml");
    let rows = sandbox.table("results/c/trials.csv");
    assert_eq!(rows.len(), 16);
    assert!(rows.iter().all(|row| row["outcome"] == "success"), "{rows:?}");
    assert!(sandbox.read("results/c/run.json").contains("\"format_version\": 3"));
    assert_eq!(sandbox.run("replay results/c --row 1").err, "");
    assert_eq!(sandbox.printed_table("table results/c --by root_datum").len(), 4);
    assert_eq!(
        sandbox.printed_table("table results/c --where root_datum=3D4ad --by task")[0]["trials"],
        "4"
    );
    assert!(sandbox.read("results/c/report.html").contains("Res2(A1ad)+G2"));
    sandbox.edit("c.toml", "trials = 2", "trials = 3");
    sandbox.run("c.toml");
    sandbox.assert_unbroken();

    let sandbox = with_folder("inputs/identify");
    let files = "task = 'identify'; algebra_files = ['witt-gf5.json', 'su3-gf5.json']; trials = 1";
    sandbox.write("c.toml", crate::sandbox::experiment(files));
    sandbox.run("c.toml");
    for row in sandbox.table("results/c/trials.csv") {
        let is_witt = row["root_datum"].contains("witt");
        assert_eq!(row["outcome"], if is_witt { "no-match" } else { "success" });
    }
}

#[test]
fn exact_takes_a_glued_name_over_its_own_characteristic_only() {
    let sandbox = Sandbox::new();
    let name = "(A1+A1)[GF(2):h1+h2=0,a1+a2=0]";
    sandbox.run(&format!("exact {name} --field 2"));
    sandbox.refuses(&format!("exact {name} --field 3"), "GF(3)");
}
