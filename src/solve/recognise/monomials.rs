//! Equations between products of unknown units, solved with products and roots and no logarithm.
//!
//! Most equations give one unknown from earlier ones. The few unknowns that nothing gives become
//! parameters, and the relations among those are made diagonal by Euclid's algorithm.

use crate::base::deadline::tick;
use crate::math::field::{Elem, Field, Poly};
use crate::math::linalg::roots;

/// Larger exponents are given up on. No Chevalley algebra comes near them.
const LARGEST_EXPONENT: i64 = 1 << 30;
const HIGHEST_ROOT: usize = 1024;

/// A product of at most four powers of unknowns, and its value.
pub struct Equation {
    powers: [(usize, i64); 4],
    value: Elem,
}

impl Equation {
    /// The product of the unknowns `above`, over that of those `below`, is `value`.
    pub fn new(above: &[usize], below: &[usize], value: Elem) -> Self {
        let mut powers = [(0, 0); 4];
        let factors = above.iter().map(|&a| (a, 1)).chain(below.iter().map(|&b| (b, -1)));
        for (place, (unknown, exponent)) in factors.enumerate() {
            let earlier = powers[..place].iter().position(|&(other, e)| other == unknown && e != 0);
            let place = earlier.unwrap_or(place);
            powers[place] = (unknown, powers[place].1 + exponent);
        }
        Self { powers, value }
    }

    fn powers(&self) -> impl Iterator<Item = (usize, i64)> {
        self.powers.into_iter().filter(|&(_, exponent)| exponent != 0)
    }
}

/// A unit times powers of the parameters.
#[derive(Clone)]
struct Monomial {
    unit: Elem,
    exponents: Vec<i64>,
}

fn power(field: Field, unit: Elem, exponent: i64) -> Elem {
    if unit == Elem::ONE || exponent == 1 {
        return unit;
    }
    field.pow(if exponent < 0 { field.inv(unit) } else { unit }, exponent.unsigned_abs())
}

fn add_multiple(sum: &mut i64, multiple: i64, term: i64) -> Option<()> {
    *sum += multiple * term;
    (sum.abs() <= LARGEST_EXPONENT).then_some(())
}

impl Monomial {
    fn multiply(&mut self, field: Field, other: &Self, exponent: i64) -> Option<()> {
        if other.unit != Elem::ONE {
            self.unit = field.mul(self.unit, power(field, other.unit, exponent));
        }
        let mut pairs = self.exponents.iter_mut().zip(&other.exponents);
        pairs.try_for_each(|(own, &other)| add_multiple(own, exponent, other))
    }

    fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&exponent| exponent == 0)
    }
}

/// Every unknown in terms of parameters, where relation i involves parameter i alone.
pub struct Solutions {
    field: Field,
    unknowns: Vec<Monomial>,
    /// Monomials that equal 1.
    relations: Vec<Monomial>,
}

impl Solutions {
    /// Nothing means that the equations contradict each other.
    pub fn of(field: Field, count: usize, equations: &[Equation]) -> Option<Self> {
        let mut solutions = propagate(field, count, equations)?;
        let mut done = 0;
        while done < solutions.relations.len() {
            done += usize::from(solutions.clear_pivot(done)?);
        }
        Some(solutions)
    }

    /// One solution, if the field holds the roots that it takes.
    pub fn units(&self) -> Option<Vec<Elem>> {
        let field = self.field;
        let root = |(i, relation): (usize, &Monomial)| {
            let degree = relation.exponents[i].unsigned_abs() as usize;
            let mut coefficients = vec![Elem::ZERO; Some(degree).filter(|&d| d <= HIGHEST_ROOT)?];
            let value = power(field, relation.unit, -relation.exponents[i].signum());
            coefficients[0] = field.neg(value);
            coefficients.push(Elem::ONE);
            roots(&Poly::new(field, coefficients)).pop()
        };
        let bound: Vec<Elem> =
            self.relations.iter().enumerate().map(root).collect::<Option<_>>()?;
        let value = |unknown: &Monomial| {
            let factors = bound.iter().zip(&unknown.exponents);
            factors.fold(unknown.unit, |unit, (&base, &e)| field.mul(unit, power(field, base, e)))
        };
        Some(self.unknowns.iter().map(value).collect())
    }

    /// For each unknown, its exponents on the parameters that are left free.
    pub fn free_exponents(&self) -> impl Iterator<Item = &[i64]> {
        self.unknowns.iter().map(|unknown| &unknown.exponents[self.relations.len()..])
    }

    /// One round of Euclid's algorithm on the relations from `pivot` on. It says whether that relation
    /// now has its parameter to itself.
    fn clear_pivot(&mut self, pivot: usize) -> Option<bool> {
        let width = self.relations[pivot].exponents.len();
        let places =
            (pivot..self.relations.len()).flat_map(|i| (pivot..width).map(move |j| (i, j)));
        let size = |&(i, j): &(usize, usize)| self.relations[i].exponents[j].abs();
        let (row, column) = places.filter(|place| size(place) > 0).min_by_key(size)?;
        self.relations.swap(pivot, row);
        self.monomials().for_each(|monomial| monomial.exponents.swap(pivot, column));
        let head = self.relations[pivot].clone();
        let divisor = head.exponents[pivot];
        for relation in &mut self.relations[pivot + 1..] {
            relation.multiply(self.field, &head, -relation.exponents[pivot] / divisor)?;
        }
        for j in (pivot + 1..width).filter(|&j| head.exponents[j] != 0) {
            let multiple = -head.exponents[j] / divisor;
            self.monomials().try_for_each(|Monomial { exponents, .. }| {
                let term = exponents[pivot];
                add_multiple(&mut exponents[j], multiple, term)
            })?;
        }
        let constants = self.relations.extract_if(.., |relation| relation.is_constant());
        constants.map(|relation| relation.unit).all(|unit| unit == Elem::ONE).then_some(())?;
        let is_alone_in_row = self.relations[pivot].exponents[pivot + 1..].iter().all(|&e| e == 0);
        let later = &self.relations[pivot + 1..];
        Some(is_alone_in_row && later.iter().all(|relation| relation.exponents[pivot] == 0))
    }

    fn monomials(&mut self) -> impl Iterator<Item = &mut Monomial> {
        self.unknowns.iter_mut().chain(&mut self.relations)
    }
}

fn propagate(field: Field, count: usize, equations: &[Equation]) -> Option<Solutions> {
    let mut known: Vec<Option<Monomial>> = vec![None; count];
    let mut relations: Vec<Monomial> = Vec::new();
    let mut parameters = 0;
    let mut rest = Monomial { unit: Elem::ONE, exponents: Vec::new() };
    let mut open: Vec<&Equation> = equations.iter().collect();
    loop {
        tick(open.len());
        let mut has_learnt = false;
        for equation in std::mem::take(&mut open) {
            let mut missing = equation.powers().filter(|&(unknown, _)| known[unknown].is_none());
            let wanted = match (missing.next(), missing.next()) {
                (None, _) => None,
                (Some((unknown, exponent @ (1 | -1))), None) => Some((unknown, exponent)),
                _ => {
                    open.push(equation);
                    continue;
                }
            };
            // This is the wanted unknown, or else it equals 1.
            let sign = wanted.map_or(1, |(_, exponent)| exponent);
            rest.unit = power(field, equation.value, sign);
            rest.exponents.fill(0);
            for (unknown, exponent) in equation.powers() {
                if let Some(factor) = &known[unknown] {
                    rest.multiply(field, factor, -sign * exponent)?;
                }
            }
            match wanted {
                Some((unknown, _)) => {
                    known[unknown] = Some(rest.clone());
                    has_learnt = true;
                }
                None if rest.is_constant() => (rest.unit == Elem::ONE).then_some(())?,
                None => relations.push(rest.clone()),
            }
        }
        if !has_learnt {
            let Some(free) = known.iter_mut().find(|unknown| unknown.is_none()) else { break };
            let exponents = (0..=parameters).map(|i| i64::from(i == parameters)).collect();
            *free = Some(Monomial { unit: Elem::ONE, exponents });
            parameters += 1;
            rest.exponents.push(0);
        }
    }
    let unknowns = known.into_iter().flatten().collect();
    let mut solutions = Solutions { field, unknowns, relations };
    solutions.monomials().for_each(|monomial| monomial.exponents.resize(parameters, 0));
    Some(solutions)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::rng::Rng;

    #[test]
    fn planted_solutions_are_matched_even_where_roots_are_needed() {
        let rng = &mut Rng::new(1, "monomials");
        for name in ["2", "7", "9", "2^6", "13", "3^40"] {
            let field: Field = name.parse().unwrap();
            for _ in 0..60 {
                let planted: Vec<Elem> =
                    (0..5).map(|_| field.element(1 + rng.below(field.order() - 1))).collect();
                let evaluate = |units: &[Elem], [a, b, c]: [usize; 3]| {
                    field.mul(field.mul(units[a], units[b]), field.inv(units[c]))
                };
                let places: Vec<[usize; 3]> =
                    (0..rng.below(7)).map(|_| [(); 3].map(|()| rng.below(5) as usize)).collect();
                let equation =
                    |at: &[usize; 3]| Equation::new(&at[..2], &at[2..], evaluate(&planted, *at));
                let equations: Vec<Equation> = places.iter().map(equation).collect();
                let units = Solutions::of(field, 5, &equations).unwrap().units().unwrap();
                for &at in &places {
                    assert_eq!(evaluate(&units, at), evaluate(&planted, at), "{name} {places:?}");
                }
            }
        }
    }

    #[test]
    fn a_contradiction_or_a_missing_root_gives_no_solution() {
        let field: Field = "7".parse().unwrap();
        let square = |n: i64| Equation::new(&[0, 0], &[], field.integer(n));
        assert!(Solutions::of(field, 1, &[square(2)]).unwrap().units().is_some());
        assert!(Solutions::of(field, 1, &[square(3)]).unwrap().units().is_none());
        assert!(Solutions::of(field, 1, &[square(2), square(4)]).is_none());
    }
}
