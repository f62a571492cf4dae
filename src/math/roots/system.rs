//! Irreducible root systems, generated from their Dynkin diagrams in Bourbaki's numbering.

use super::Family;
use crate::base::sort::Arrange;

pub struct RootSystem {
    /// Inner products of the simple roots.
    gram: Vec<Vec<i64>>,
    /// Coefficients on the simple roots: the positive roots by height, then their negatives.
    roots: Vec<Vec<i64>>,
    keys: Vec<Key>,
    /// Each root stands at the slot of its key, or else at the next free one.
    slots: Vec<Option<u16>>,
}

/// The squared lengths of the simple roots, and the edges of the diagram.
fn diagram(family: Family, rank: usize) -> (Vec<i64>, Vec<(usize, usize)>) {
    let length = |i: usize| match family {
        Family::B if i + 1 < rank => 4,
        Family::C if i + 1 == rank => 4,
        Family::F if i < 2 => 4,
        Family::G if i == 1 => 6,
        _ => 2,
    };
    let earlier_neighbour = |i: usize| match (family, i) {
        (Family::D, _) if i + 1 == rank => (i - 2, i),
        (Family::E, 1) => (3, 1),
        (Family::E, 2) => (0, 2),
        _ => (i - 1, i),
    };
    ((0..rank).map(length).collect(), (1..rank).map(earlier_neighbour).collect())
}

/// An additive key that tells apart the sums of two roots, whose coefficients are small.
/// Each part holds at most 31 of them.
type Key = [i128; 3];

fn key(root: &[i64]) -> Key {
    let base = if root.len() <= 8 { 32 } else { 16 };
    let mut parts =
        root.chunks(31).map(|part| part.iter().fold(0, |key, &c| key * base + i128::from(c)));
    [(); 3].map(|()| parts.next().unwrap_or(0))
}

/// Where among 2^`bits` slots the search for a key starts.
fn first_slot(key: &Key, bits: u32) -> usize {
    let mixed =
        |hash: u64, word: u64| (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = key.iter().fold(0, |hash, &part| mixed(hash, part as u64 ^ (part >> 61) as u64));
    (hash >> (64 - bits)) as usize
}

impl RootSystem {
    pub fn new(family: Family, rank: usize) -> Self {
        let (lengths, edges) = diagram(family, rank);
        let mut gram = vec![vec![0; rank]; rank];
        (0..rank).for_each(|i| gram[i][i] = lengths[i]);
        for (i, j) in edges {
            gram[i][j] = -lengths[i].max(lengths[j]) / 2;
            gram[j][i] = gram[i][j];
        }
        let mut roots: Vec<Vec<i64>> =
            (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect()).collect();
        let mut next = 0;
        while let Some(root) = roots.get(next).cloned() {
            for i in 0..rank {
                let step = -2 * dot(&root, &gram[i]);
                if step <= 0 {
                    continue;
                }
                let mut reflected = root.clone();
                reflected[i] += step / lengths[i];
                // A root is reached only by the first reflection that lowers it.
                if gram[..i].iter().all(|simple| dot(&reflected, simple) <= 0) {
                    roots.push(reflected);
                }
            }
            next += 1;
        }
        let height = |root: &[i64]| root.iter().sum::<i64>();
        roots.arrange_by(|a, b| height(a).cmp(&height(b)).then_with(|| b.cmp(a)));
        let negatives: Vec<Vec<i64>> =
            roots.iter().map(|root| root.iter().map(|c| -c).collect()).collect();
        roots.extend(negatives);
        let keys: Vec<Key> = roots.iter().map(|root| key(root)).collect();
        let mut slots = vec![None; 8 * keys.len().next_power_of_two()];
        for (root, key) in keys.iter().enumerate() {
            let mut slot = first_slot(key, slots.len().ilog2());
            while slots[slot].is_some() {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = Some(root as u16);
        }
        Self { gram, roots, keys, slots }
    }

    pub fn rank(&self) -> usize {
        self.gram.len()
    }

    /// The number of roots, positive and negative.
    pub fn count(&self) -> usize {
        self.roots.len()
    }

    pub fn coefficients(&self, root: usize) -> &[i64] {
        &self.roots[root]
    }

    pub fn negative(&self, root: usize) -> usize {
        (root + self.count() / 2) % self.count()
    }

    /// The sum of two roots, if it is a root.
    pub fn sum(&self, a: usize, b: usize) -> Option<usize> {
        let sum: Key = std::array::from_fn(|part| self.keys[a][part] + self.keys[b][part]);
        let mut slot = first_slot(&sum, self.slots.len().ilog2());
        loop {
            let root = usize::from(self.slots[slot]?);
            if self.keys[root] == sum {
                return Some(root);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    pub fn squared_length(&self, root: usize) -> i64 {
        let root = &self.roots[root];
        root.iter().zip(&self.gram).map(|(c, row)| c * dot(root, row)).sum()
    }

    /// The coefficients of a root's coroot on the simple coroots.
    pub fn coroot(&self, root: usize) -> Vec<i64> {
        let length = self.squared_length(root);
        self.roots[root].iter().enumerate().map(|(i, c)| c * self.gram[i][i] / length).collect()
    }

    /// Row i is the i-th simple root on the fundamental weights.
    pub fn cartan_matrix(&self) -> Vec<Vec<i64>> {
        self.gram
            .iter()
            .map(|row| row.iter().enumerate().map(|(j, c)| 2 * c / self.gram[j][j]).collect())
            .collect()
    }
}

pub fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
