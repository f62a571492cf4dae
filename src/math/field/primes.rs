//! Primes and prime powers below 2^64.

use super::residues::Residues;

/// No composite number below 2^64 is a strong probable prime to all these bases (Sorenson and Webster).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

fn small_factor(n: u64) -> Option<u64> {
    SMALL_PRIMES.into_iter().find(|&p| n.is_multiple_of(p))
}

pub fn is_prime(n: u64) -> bool {
    if n < 2 || small_factor(n).is_some() {
        return SMALL_PRIMES.contains(&n);
    }
    let (residues, twos) = (Residues::modulo(n), (n - 1).trailing_zeros());
    SMALL_PRIMES.into_iter().all(|base| {
        let first = residues.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&a| Some(residues.mul(a, a)));
        first == 1 || squares.take(twos as usize).any(|a| a == n - 1)
    })
}

/// The largest integer whose `degree`-th power is at most `n`.
pub fn floor_root(n: u64, degree: u32) -> u64 {
    (0..u64::BITS.div_ceil(degree)).rev().fold(0, |root: u64, bit| {
        let larger = root | 1 << bit;
        if larger.checked_pow(degree).is_some_and(|power| power <= n) { larger } else { root }
    })
}

/// The p and k with p^k = `order`, if there is such a prime.
pub fn prime_power(order: u64) -> Option<(u64, usize)> {
    let base = |k: u32| Some(floor_root(order, k)).filter(|p| p.pow(k) == order && is_prime(*p));
    (1..=order.checked_ilog2()?).find_map(|k| Some((base(k)?, k as usize)))
}

/// The distinct primes that divide a positive `n`.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while n > 1 {
        let mut p = small_factor(n).unwrap_or(n);
        while !is_prime(p) {
            p = proper_factor(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        primes.push(p);
    }
    primes
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Pollard's rho method, on a composite number with no small factor.
fn proper_factor(n: u64) -> u64 {
    let residues = Residues::modulo(n);
    let first_divisor = |constant: u64| {
        let step = |a: u64| residues.add_product(constant, a, a);
        let (mut slow, mut fast) = (2, 2);
        loop {
            (slow, fast) = (step(slow), step(step(fast)));
            match gcd(n, slow.abs_diff(fast)) {
                1 => {}
                divisor => return divisor,
            }
        }
    };
    (1..n).map(first_divisor).find(|&divisor| divisor < n).expect("some constant finds a factor")
}
