//! The polynomial that each field is built on.

use super::general::Digits;
use super::primes::{is_prime, prime_factors};
use super::residues::Residues;

/// Lübeck's Conway polynomials, for every p below 256.
const CONWAY: &str = include_str!("../../../data/conway.csv");
pub const LARGEST_TABULATED_PRIME: u64 = 251;

/// The modulus of GF(p^k), constant term first.
pub fn modulus(p: u64, k: usize) -> Vec<u64> {
    let key = format!("{p},{k},");
    match CONWAY.lines().find_map(|line| line.strip_prefix(&key)) {
        Some(row) => row.split(' ').flat_map(str::parse).collect(),
        None => first_primitive(p, k),
    }
}

/// Conway's polynomial must agree with those of all subfields, and [`first_primitive`] agrees with
/// that of GF(p).
pub fn is_conway(p: u64, k: usize) -> bool {
    p <= LARGEST_TABULATED_PRIME || k == 1 || is_prime(k as u64)
}

/// The first primitive polynomial in Conway's order whose roots have the least primitive root as norm.
///
/// That order writes it as x^k - a_1 x^(k-1) + a_2 x^(k-2) - ..., and compares a_1 first.
pub fn first_primitive(p: u64, k: usize) -> Vec<u64> {
    let (residues, norm) = (Residues::modulo(p), least_primitive_root(p));
    let candidate = |number: u64| {
        let digits = std::iter::successors(Some(number), |rest| Some(rest / p)).map(|n| n % p);
        let signed = |(place, a): (usize, u64)| match (k - place) % 2 {
            0 => a,
            _ => residues.neg(a),
        };
        let lower = [norm].into_iter().chain(digits).take(k).enumerate().map(signed);
        lower.chain([1]).collect::<Vec<u64>>()
    };
    if k == 1 {
        return candidate(0);
    }
    let units = p.pow(k as u32) - 1;
    let primes = prime_factors(units);
    let is_primitive = |modulus: &Vec<u64>| {
        let ring = Digits::new(residues, modulus);
        let is_one = |exponent: u64| ring.pow(ring.element(p), exponent).0 == 1;
        is_one(units) && !primes.iter().any(|prime| is_one(units / prime))
    };
    (0..).map(candidate).find(is_primitive).expect("every norm has primitive elements")
}

fn least_primitive_root(p: u64) -> u64 {
    let (residues, primes) = (Residues::modulo(p), prime_factors(p - 1));
    let generates = |&g: &u64| primes.iter().all(|prime| residues.pow(g, (p - 1) / prime) != 1);
    (1..p).find(generates).expect("a prime has a primitive root")
}
