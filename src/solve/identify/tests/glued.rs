use super::*;
use crate::math::field::Elem;
use crate::math::lie::families::{levi_subsystems, maximal_rank_subsystems, with_roots};
use crate::math::linalg::Subspace;
use crate::solve::recognise;

/// Recognises one in `sample` of the Levi and maximal rank subalgebras of the 76 root data.
fn recognise_subsystems(sample: u64) {
    let (rng, mut missed, mut count) = (&mut Rng::new(1, "subsystems"), Vec::new(), 0);
    for ambient in RootDatum::up_to_rank(8) {
        for roots in [levi_subsystems(&ambient), maximal_rank_subsystems(&ambient)].concat() {
            for order in ["2", "3", "5"] {
                if rng.below(sample) > 0 {
                    continue;
                }
                count += 1;
                let table = scrambled(&with_roots(&ambient, field(order), &roots), count);
                match recognise::identify(&table, count, &mut |_| {}) {
                    Ok(own) => assert_eq!(
                        own.named.datum.rank(table.field().characteristic()),
                        ambient.rank(0)
                    ),
                    Err(_) => {
                        missed.push(format!("{ambient} over GF({order}), seed {count}: {roots:?}"))
                    }
                }
            }
        }
    }
    assert!(
        missed.is_empty(),
        "{} of {count}: {:#?}",
        missed.len(),
        &missed[..missed.len().min(30)]
    );
    println!("recognised {count}");
}

#[test]
fn a_sample_of_subsystem_subalgebras_is_recognised() {
    recognise_subsystems(30);
}

#[test]
#[ignore = "it takes a minute"]
fn every_subsystem_subalgebra_is_recognised() {
    recognise_subsystems(1);
}

#[test]
fn the_subsystems_of_maximal_rank_are_those_of_the_literature() {
    let counts =
        ["G2", "F4", "E6sc", "E7sc", "E8"].map(|name| maximal_rank_subsystems(&datum(name)).len());
    assert_eq!(counts, [3, 8, 3, 7, 15]);
}

#[test]
fn a_glued_algebra_has_one_name_on_every_basis() {
    for (ambient, order) in [
        ("E8", "2"),
        ("E8", "3"),
        ("E7sc", "4"),
        ("B5sc", "8"),
        ("D6sc", "2"),
        ("F4", "4"),
        ("C4ad", "2"),
    ] {
        for roots in &maximal_rank_subsystems(&datum(ambient))[1..] {
            let table = with_roots(&datum(ambient), field(order), roots);
            let name = name_of(&table, 1);
            assert!(name != "none" && name == name_of(&table, 2), "{ambient} {order} {name}");
        }
    }
}

#[test]
fn a_gluing_moves_to_the_prime_field_only_where_root_vectors_can_be_rescaled() {
    let so4 = "(A1+A1)[GF(2):h1+h2=0,a1+a2=0]";
    assert_eq!(name_of(&algebra("(A1+A1)[GF(2^2): h1+2h2=0, a1+a2=0]", "4"), 1), so4);
    let sum = algebra("A2sc+A2sc", "9");
    let (field, whole) = (sum.field(), Subspace::whole(sum.field(), 16));
    let central_product = |scale: Elem| {
        let entry = |_, j: usize| match j {
            6 | 7 => field.integer(j as i64 - 5),
            14 | 15 => field.mul(scale, field.integer(j as i64 - 13)),
            _ => Elem::ZERO,
        };
        let (lift, project) = whole.quotient(&Matrix::from_fn(field, 1, 16, entry));
        name_of(&sum.section(&lift, &project), 1)
    };
    let w = field.generator();
    assert!(central_product(Elem::ONE).starts_with("(A2+A2)[GF(3):"));
    assert!(central_product(w).starts_with("(A2+A2)[GF(9):"));
    assert_eq!(central_product(w), central_product(field.neg(field.inv(w))));
    assert_ne!(central_product(w), central_product(field.mul(w, w)));
}

#[test]
fn a_glued_name_that_means_nothing_is_refused() {
    for (name, cause) in [
        ("(A1+A1)[GF(3):h1+h2=0]", "a root is not zero"),
        ("(A2)[GF(3):a1+a2=0]", "is not so on a coroot"),
        ("(A1+A1)[GF(4):a1+2a2=0]", "spanned over GF(2)"),
        ("(A1+A1)[GF(2):h1=0,a1+a2=0]", "cannot be glued"),
        ("(A1+A1+T1)[GF(2)]", "need T2"),
        ("(A1+A1)[GF(2):h1+h3=0]", "h1 to h2"),
        ("(A1+A1)[GF(2):h1+a2=0]", "a relation is"),
        ("(A1sc+A1)[GF(2)]", "write a glued sum"),
        ("(T1)[GF(2)]", "write a glued sum"),
        ("(A1+A1", "write a glued sum"),
        ("(A1)[GF(6)]", "no field"),
        ("(A60+A60)[GF(2)]", "too large"),
    ] {
        let message = name.parse::<RootDatum>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(datum("(B2+T1)[GF(2)]").require_over(field("3")).is_err());
    assert!(datum("(A1+A1)[GF(4):h1+2h2=0]").require_over(field("8")).is_err());
}
