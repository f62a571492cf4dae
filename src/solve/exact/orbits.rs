//! The orbits of some automorphisms on the elements of a Chevalley algebra.

use std::cmp::Reverse;

use crate::base::rng::Rng;
use crate::base::sort::Arrange;
use crate::math::field::{Elem, Field};
use crate::math::lie::{Table, chevalley};
use crate::math::linalg::Matrix;
use crate::math::roots::RootDatum;
use crate::verify::verify_isomorphism;

/// Root automorphisms have small integer entries, which their residues modulo this prime show.
const STAND_IN_PRIME: u64 = 251;
/// Random elements nearly always generate the group. If they do not, orbits are only smaller.
const GENERATORS: usize = 3;
const BATCH: usize = 1 << 12;
const UNSEEN: u32 = u32::MAX;

pub struct Orbits {
    /// For the number of each element, the least number in its orbit.
    leaders: Vec<u32>,
    /// Each leader, and the size of its orbit.
    sizes: Vec<(u64, u64)>,
}

impl Orbits {
    /// `table` is that of the root datum on its Chevalley basis.
    pub fn of(datum: &RootDatum, table: &Table) -> Self {
        let (field, dim) = (table.field(), table.dim());
        let generators = automorphisms(datum, table);
        let mut leaders = vec![UNSEEN; field.order().pow(dim as u32) as usize];
        let mut sizes = Vec::new();
        for leader in 0..leaders.len() as u64 {
            if leaders[leader as usize] != UNSEEN {
                continue;
            }
            leaders[leader as usize] = leader as u32;
            let (mut waiting, mut size) = (vec![leader], 0);
            while !waiting.is_empty() {
                let batch = waiting.split_off(waiting.len().saturating_sub(BATCH));
                let vectors = Matrix::numbered(field, dim, &batch);
                size += batch.len() as u64;
                for images in generators.iter().map(|generator| vectors.times(generator)) {
                    let is_new = |&number: &u64| {
                        std::mem::replace(&mut leaders[number as usize], leader as u32) == UNSEEN
                    };
                    waiting.extend(images.row_numbers().filter(is_new));
                }
            }
            sizes.push((leader, size));
        }
        sizes.arrange_by_key(|&(_, size)| Reverse(size));
        Self { leaders, sizes }
    }

    pub fn leader(&self, number: u64) -> u64 {
        self.leaders[number as usize].into()
    }

    pub fn largest_first(&self) -> impl Iterator<Item = (u64, u64)> {
        self.sizes.iter().copied()
    }
}

/// Random products of root automorphisms. Only those that the verifier accepts are used.
fn automorphisms(datum: &RootDatum, table: &Table) -> Vec<Matrix> {
    let (field, dim) = (table.field(), table.dim());
    let large = Field::new(STAND_IN_PRIME, 1).expect("it is a prime");
    let integral = chevalley(datum, large);
    if integral.dim() != dim {
        return Vec::new();
    }
    let roots: Vec<Vec<Matrix>> =
        (0..dim).filter_map(|i| divided_powers(&integral.basis_ad(i), field)).collect();
    let rng = &mut Rng::new(0, "automorphisms");
    let mut product = || {
        let rounds = roots.iter().chain(&roots);
        rounds.fold(Matrix::identity(field, dim), |product, powers| {
            let t = field.random(rng);
            let mut exponential = Matrix::zeros(field, dim, dim);
            for (exponent, power) in (0..).zip(powers) {
                exponential.add_multiple(field.pow(t, exponent), power);
            }
            product.times(&exponential)
        })
    };
    let products = (0..GENERATORS).map(|_| product());
    products.filter(|product| verify_isomorphism(table, table, product).is_ok()).collect()
}

/// The matrices ad^n / n! over `field`, if ad is nilpotent.
fn divided_powers(ad: &Matrix, field: Field) -> Option<Vec<Matrix>> {
    let (large, dim) = (ad.field(), ad.rows());
    let reduced = |residue: Elem| {
        let (code, half) = (large.code(residue) as i64, STAND_IN_PRIME as i64 / 2);
        field.integer((code + half) % STAND_IN_PRIME as i64 - half)
    };
    let (mut powers, mut power) = (Vec::new(), Matrix::identity(large, dim));
    for exponent in 1..=dim as i64 {
        powers.push(Matrix::from_fn(field, dim, dim, |i, j| reduced(power.get(i, j))));
        power = power.times(ad).scaled(large.inv(large.integer(exponent)));
        if power.is_zero() {
            return Some(powers);
        }
    }
    None
}
