//! The failure probability of a graph of steps under a try limit, as a fraction or between bounds.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::graph::{Chance, Edges, Graph, Target};
use crate::base::deadline::Deadline;

/// A power of more bits than this is not formed, since sums of such fractions take too long.
const MOST_BITS: u64 = 1 << 16;

/// Numbers from 0 to 1.
trait Number: Clone {
    fn of(chance: Chance) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// For a divisor that is no smaller, and not zero.
    fn over(&self, divisor: &Self) -> Self;
    fn complement(&self) -> Self;
    fn power(&self, exponent: u32) -> Option<Self>;
}

impl Number for BigRational {
    fn of((numerator, denominator): Chance) -> Self {
        Self::new(BigInt::from(numerator), BigInt::from(denominator))
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn complement(&self) -> Self {
        Self::one() - self
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        let fits = self.is_zero() || self.denom().bits() * u64::from(exponent) <= MOST_BITS;
        fits.then(|| Self::new_raw(self.numer().pow(exponent), self.denom().pow(exponent)))
    }
}

/// Every operation rounds outwards, so the true value lies between the two.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Bounds {
    pub low: f64,
    pub high: f64,
}

impl Bounds {
    fn widened(low: f64, high: f64) -> Self {
        Self { low: low.next_down().max(0.0), high: high.next_up().min(1.0) }
    }

    /// The nearest two numbers.
    pub fn around(fraction: &BigRational) -> Self {
        let nearest = fraction.to_f64().unwrap_or_default();
        let side = BigRational::from_float(nearest).map(|exact| exact.cmp(fraction));
        let Self { low, high } = Self::widened(nearest, nearest);
        Self {
            low: if side.is_some_and(|side| side.is_le()) { nearest } else { low },
            high: if side.is_some_and(|side| side.is_ge()) { nearest } else { high },
        }
    }
}

impl Number for Bounds {
    fn of((numerator, denominator): Chance) -> Self {
        let [top, bottom] = [numerator as f64, denominator as f64];
        Self::widened(top.next_down() / bottom.next_up(), top.next_up() / bottom.next_down())
    }

    fn plus(&self, other: &Self) -> Self {
        Self::widened(self.low + other.low, self.high + other.high)
    }

    fn times(&self, other: &Self) -> Self {
        Self::widened(self.low * other.low, self.high * other.high)
    }

    fn over(&self, divisor: &Self) -> Self {
        Self::widened(self.low / divisor.high, self.high / divisor.low)
    }

    fn complement(&self) -> Self {
        Self::widened(1.0 - self.high, 1.0 - self.low)
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        let bits = (0..u32::BITS - exponent.leading_zeros()).rev();
        Some(bits.fold(Self { low: 1.0, high: 1.0 }, |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        }))
    }
}

/// F = m^T + (1 - m^T) sum w(t) F(t) / (1 - m), where m is the chance of a miss.
fn of_step<N: Number>(
    edges: &Edges,
    max_tries: Option<u32>,
    value: &dyn Fn(Target) -> N,
) -> Option<N> {
    let zero = || N::of((0, 1));
    let (mut miss, mut leave, mut fail) = (zero(), zero(), zero());
    for same in edges.chunk_by(|a, b| a.0 == b.0) {
        let chance = same.iter().fold(zero(), |sum, &(_, chance)| sum.plus(&N::of(chance)));
        match same[0].0 {
            Target::Miss => miss = chance,
            target => {
                (leave, fail) = (leave.plus(&chance), fail.plus(&chance.times(&value(target))))
            }
        }
    }
    let stuck = max_tries.map_or_else(|| Some(zero()), |tries| miss.power(tries))?;
    Some(stuck.plus(&stuck.complement().times(&fail.over(&leave))))
}

impl Graph {
    fn evaluate<N: Number>(
        &self,
        max_tries: Option<u32>,
        unknown: &N,
        deadline: Option<Deadline>,
    ) -> Option<N> {
        let value = |target: Target, of_steps: &[N]| match target {
            Target::Step(number) => of_steps[number as usize].clone(),
            Target::Success => N::of((0, 1)),
            Target::Failure | Target::Miss => N::of((1, 1)),
            Target::Unknown => unknown.clone(),
        };
        let mut of_steps = Vec::new();
        for edges in &self.steps {
            if deadline.is_some_and(Deadline::has_passed) {
                return None;
            }
            of_steps.push(of_step(edges, max_tries, &|target| value(target, &of_steps))?);
        }
        Some(value(self.start, &of_steps))
    }

    /// For a complete graph. Nothing if the fraction would be too long, or take too long.
    pub fn fraction(&self, max_tries: Option<u32>, deadline: Deadline) -> Option<BigRational> {
        self.evaluate(max_tries, &BigRational::zero(), Some(deadline))
    }

    /// A try that was not followed may even be a miss. Whatever comes of it fails with a chance from 0 to 1.
    pub fn bounds(&self, max_tries: Option<u32>) -> Bounds {
        let anything = Bounds { low: 0.0, high: 1.0 };
        self.evaluate(max_tries, &anything, None).unwrap_or(anything)
    }
}
