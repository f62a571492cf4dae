use super::*;
use crate::base::rng::hash_bytes;
use crate::math::lie::families::twisted_by_minus_one;
use crate::math::lie::jacobi_violation;
use crate::math::roots::Component;

fn twisted_names(most_rank: usize) -> Vec<String> {
    let mut split: Vec<String> =
        RootDatum::up_to_rank(most_rank).iter().map(ToString::to_string).collect();
    split.extend(["A2", "A3", "A5", "D4", "D5", "E6"].map(|name| format!("{name}simple")));
    split.extend(["GL3", "GL4"].map(String::from));
    let names = split.iter().flat_map(|name| [2, 3].map(|order| format!("{order}{name}")));
    names.filter(|name| name.parse::<RootDatum>().is_ok()).collect()
}

/// The name of a twisted form is that of its split form with the order in front, unless it is split.
fn assert_named(name: &str, order: &str, seed: u64) {
    let split = identified(&algebra(&name[1..], order), seed).structure;
    let first = split.summands[0].name.as_ref().unwrap().to_string();
    let p = field(order).characteristic();
    let is_split = match p {
        2 => {
            first == "G2"
                || (first.starts_with('D') && (first.ends_with("simple") || first.ends_with("(1)")))
        }
        _ => p == 3 && first == "A2simple",
    };
    let found = identified(&algebra(name, order), seed).structure;
    let mut factors = found.chief_factors.iter();
    assert!(factors.all(|own| own.is_abelian || own.name.is_some()), "{name} over GF({order})");
    let found: Vec<String> = found
        .summands
        .iter()
        .map(|own| own.name.as_ref().map_or("none".into(), ToString::to_string))
        .collect();
    let expected = if is_split { first } else { format!("{}{first}", &name[..1]) };
    assert_eq!(
        (&found[0], found.len()),
        (&expected, split.summands.len()),
        "{name} over GF({order}), seed {seed}"
    );
}

#[test]
fn every_twisted_form_is_named() {
    for (seed, name) in (1..).zip(twisted_names(6)) {
        for order in ["2", "3", ["4", "5", "9", "7"][seed as usize % 4]] {
            assert_named(&name, order, seed);
        }
    }
}

#[test]
#[ignore = "it takes minutes"]
fn every_twisted_form_is_named_on_many_bases() {
    for name in twisted_names(8) {
        for order in ["2", "3", "4", "5", "7", "8", "9", "25", "2^16", "3^7", "65537"] {
            (1..=4).for_each(|seed| assert_named(&name, order, seed));
        }
    }
}

#[test]
fn forms_from_another_construction_get_the_same_names() {
    for (name, order) in [("A2ad", "2"), ("A3sc", "4"), ("D5ad", "2"), ("E6ad", "2")] {
        assert_eq!(name_of(&twisted_by_minus_one(name, field(order)), 1), format!("2{name}"));
    }
}

#[test]
fn restrictions_of_scalars_and_sums_are_named() {
    for (name, order) in [
        ("Res2(G2)", "2"),
        ("Res2(A1sc)", "2"),
        ("Res3(A1ad)", "4"),
        ("Res4(B2sc)", "2"),
        ("Res2(GL3)", "3"),
        ("Res17(A1ad)", "3"),
        ("Res2(2A2sc)", "9"),
        ("Res2(3D4sc)", "2"),
        ("Res3(A1ad)", "65537"),
        ("Res5(A1ad)", "11^3"),
        ("Res2((A1+A1)[GF(2):h1+h2=0,a1+a2=0])", "2"),
        ("G2+2A2ad+2A2ad+3D4ad+Res2(A1ad)+Res5(A1ad)+Res7(A1ad)+T2", "5"),
        ("A1sc+GL2+2A3sc+2GL4+Res2(A1sc)+Res2(A1sc)+T1", "2"),
        ("A2sc+2A2ad+2A2sc+Res2(A2sc)", "3"),
        ("2(D5+T1)[GF(2)]", "2"),
    ] {
        for seed in 1..=2 {
            assert_eq!(name_of(&algebra(name, order), seed), name, "over GF({order})");
        }
    }
}

#[test]
fn names_of_forms_are_read_as_people_write_them() {
    for (text, name) in [
        ("^2A_3^{sc}", "2A3sc"),
        ("res_2( a1ad + T1 )", "Res2(A1ad)+Res2(T1)"),
        ("Res2(Res3(G2))", "Res6(G2)"),
        ("Res1(G2)", "G2"),
    ] {
        assert_eq!(datum(text).to_string(), name);
    }
    let deep = format!("{}G2{}", "Res1(".repeat(9999), ")".repeat(9999));
    for text in [
        "2A1sc",
        "2B3sc",
        "3A3sc",
        "2D6(n)",
        "3D4(1)",
        "2T1",
        "22A3sc",
        "Res0(G2)",
        "Res64(T1)",
        "Res2",
        "Res20(E8)",
        "2GL999",
        &deep,
    ] {
        assert!(text.parse::<RootDatum>().is_err(), "{text}");
    }
    assert!(datum("3D4sc").require_over(field("2^30")).is_err());
    assert!(matches!(datum("Res2(2E6ad)").components(), [Component::Form(_)]));
}

/// Stored bases refer to these tables.
#[test]
fn the_standard_tables_are_lie_algebras_and_never_change() {
    let mut codes: Vec<u64> = Vec::new();
    let names = [
        "2A2sc",
        "2A3(2)",
        "2A4ad",
        "2GL4",
        "3D4sc",
        "2D5ad",
        "2E6simple",
        "Res3(G2)",
        "Res2(2A2ad)",
    ];
    let cases = names.iter().flat_map(|name| ["2", "3", "4", "25"].map(|order| (*name, order)));
    for (name, order) in
        cases.chain([("(A2+A2+T1)[GF(3):a1+2a2+a3+2a4=0]", "9"), ("(A1+A1)[GF(4):h1+2h2=0]", "16")])
    {
        let table = algebra(name, order);
        assert_eq!(jacobi_violation(&table, &mut Rng::new(1, "forms")), None, "{name}");
        let visit = |place: [usize; 3], value| {
            codes.extend(
                place.map(|index| index as u64).into_iter().chain([table.field().code(value)]),
            );
            Ok::<(), ()>(())
        };
        table.try_for_each_constant(visit).unwrap();
    }
    assert_eq!(hash_bytes(codes.into_iter().flat_map(u64::to_le_bytes)), 16357243797244852422);
}
