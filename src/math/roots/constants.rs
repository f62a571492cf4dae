//! The integers N(a, b) of a Chevalley basis, from extraspecial pairs.
//!
//! The identities are those of Carter, *Simple Groups of Lie Type*, Theorem 4.1.2.

use super::RootSystem;
use crate::base::system::allowance::filled;

/// `N[a][b]` with [X_a, X_b] = N[a][b] X_(a+b), and 0 where a + b is not a root.
pub fn structure_constants(system: &RootSystem) -> Vec<Vec<i64>> {
    let (count, neg) = (system.count(), |root: usize| system.negative(root));
    let lengths: Vec<i64> = (0..count).map(|root| system.squared_length(root)).collect();
    let mut n: Vec<Vec<i64>> = (0..count).map(|_| filled(0, count)).collect();
    for sum in system.rank()..count / 2 {
        let special =
            |a: usize| system.sum(sum, neg(a)).filter(|&b| a < b && b < sum).map(|b| (a, b));
        let pairs: Vec<(usize, usize)> = (0..sum).filter_map(special).collect();
        let (a, b) = pairs[0];
        for (c, d) in pairs {
            let value = if c == a {
                std::iter::successors(Some(b), |&root| system.sum(root, neg(a))).count() as i64
            } else {
                // Scaled by 12, which every squared length divides.
                let term = |x: usize, y: usize, u: usize, v: usize| {
                    system.sum(x, y).map_or(0, |root| 12 * n[x][y] * n[u][v] / lengths[root])
                };
                lengths[sum] * (term(b, neg(c), a, neg(d)) + term(neg(c), a, b, neg(d)))
                    / (12 * n[a][b])
            };
            for (x, y, third) in [(c, d, neg(sum)), (d, neg(sum), c), (neg(sum), c, d)] {
                let scaled = value * lengths[third] / lengths[sum];
                (n[x][y], n[y][x], n[neg(x)][neg(y)], n[neg(y)][neg(x)]) =
                    (scaled, -scaled, -scaled, scaled);
            }
        }
    }
    n
}
