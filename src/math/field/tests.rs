use super::*;

/// Every field that the kernels specialise in, and a spread of the others.
fn fields() -> Vec<Field> {
    let binary = (1..=63).map(|k| (2, k));
    let ternary = (1..=40).map(|k| (3, k));
    let others = [(5, 1), (5, 2), (5, 27), (7, 3), (7, 9), (251, 1), (251, 2), (251, 8)];
    let large = [(257, 1), (257, 7), (65537, 3), (4294967291, 2), (u64::MAX - 58, 1)];
    binary
        .chain(ternary)
        .chain(others)
        .chain(large)
        .map(|(p, k)| Field::new(p, k).unwrap())
        .collect()
}

#[test]
fn field_laws_hold_on_every_representation() {
    let mut rng = Rng::new(1, "test");
    for f in fields() {
        for _ in 0..30 {
            let (a, b, c) = (f.random(&mut rng), f.random(&mut rng), f.random(&mut rng));
            let input = format!("{f}: {a:?} {b:?} {c:?}");
            assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(b, c)), "{input}");
            assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c)), "{input}");
            assert_eq!(f.mul(a, b), f.mul(b, a), "{input}");
            assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)), "{input}");
            assert_eq!(f.sub(f.add(a, b), b), a, "{input}");
            assert_eq!(f.pow(a, f.order()), a, "{input}");
            assert_eq!(f.element(f.code(a)), a, "{input}");
            assert!(a.is_zero() || f.mul(a, f.inv(a)) == Elem::ONE, "{input}");
        }
    }
}

#[test]
fn generators_are_compatible_roots_of_conway_polynomials() {
    for f in fields() {
        for k in (1..=f.degree()).filter(|&k| f.degree().is_multiple_of(k)) {
            let subfield = Field::new(f.characteristic(), k).unwrap();
            let root = f.pow(f.generator(), (f.order() - 1) / (subfield.order() - 1));
            let remainder =
                Poly::from_integers(f, subfield.modulus()).modulo(&Poly::linear(f, root));
            assert!(remainder.is_zero(), "{subfield} in {f}");
        }
    }
}

#[test]
fn known_products() {
    let product = |name: &str, a, b| {
        let f: Field = name.parse().unwrap();
        f.code(f.mul(f.element(a), f.element(b)))
    };
    assert_eq!(product("8", 4, 2), 3);
    assert_eq!(product("9", 3, 3), 4);
    assert_eq!(product("2^8", 128, 2), 0x1d);
    assert_eq!(product("25", 5, 5), 8);
}

#[test]
fn names_parse_in_every_form_and_bad_ones_are_refused() {
    for name in ["64", "2^6", "GF(2^6)", " gf( 64 ) ", "4^3"] {
        assert_eq!(name.parse::<Field>().unwrap().to_string(), "GF(2^6)");
    }
    for name in [
        "0",
        "1",
        "6",
        "2^61+1",
        "4294967297",
        "3825123056546413051",
        "2^64+13",
        "2^-1",
        "2^64",
        "3^41",
        "2^0",
        "two",
        "-2",
        "",
    ] {
        assert!(name.parse::<Field>().is_err(), "{name}");
    }
}

/// The values are from Lübeck's tables.
#[test]
fn the_rule_gives_conway_polynomials_of_prime_degree() {
    for (p, known) in [
        (257, &[254, 1][..]),
        (257, &[3, 251, 1]),
        (257, &[254, 6, 0, 1]),
        (257, &[254, 31, 0, 0, 0, 0, 0, 1]),
        (32003, &[2, 31995, 1]),
        (65521, &[65504, 1, 0, 1]),
    ] {
        assert_eq!(Field::new(p, known.len() - 1).unwrap().modulus(), known);
    }
    for (p, k) in (5..256).filter(|&p| is_prime(p)).flat_map(|p| [1, 2, 3, 5].map(|k| (p, k))) {
        assert_eq!(moduli::first_primitive(p, k), Field::new(p, k).unwrap().modulus(), "{p}^{k}");
    }
    assert!(!Field::new(257, 4).unwrap().is_conway());
}

#[test]
fn a_prime_may_be_written_as_a_power_and_a_difference() {
    assert_eq!("GF(2^31 - 1)".parse::<Field>().unwrap().order(), 2147483647);
    assert_eq!("2^64-59".parse::<Field>().unwrap().degree(), 1);
    assert_eq!("18446744030759878681".parse::<Field>().unwrap().to_string(), "GF(4294967291^2)");
}
