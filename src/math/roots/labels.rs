//! What each vector of a Chevalley basis stands for.

use super::compound_name::written_type;
use super::gluing::node_count;
use super::{RootDatum, RootSystem};

impl RootDatum {
    /// The root systems, and the dimension that H has beyond their ranks, as in `A2+A2+T1`.
    pub fn cartan_type(&self, p: u64) -> String {
        written_type(&self.systems(), self.rank(p))
    }

    /// Entry (i, j) is the value of simple root i on simple coroot j, in Bourbaki's numbering.
    pub fn cartan_matrix(&self) -> Vec<Vec<i64>> {
        let (mut rows, nodes) = (Vec::new(), node_count(&self.systems()));
        for (family, rank) in self.systems() {
            let offset = rows.len();
            let own = RootSystem::new(family, rank).cartan_matrix();
            rows.extend(own.iter().map(|row| padded(offset, row, nodes)));
        }
        rows
    }

    /// For each basis vector in characteristic `p`, its root on the simple roots. The torus has zeros.
    pub fn roots(&self, p: u64) -> Vec<Vec<i64>> {
        let (mut roots, mut offset) = (Vec::new(), 0);
        let nodes = node_count(&self.systems());
        for component in self.components() {
            for (family, rank) in component.systems() {
                let system = RootSystem::new(family, rank);
                roots.extend(
                    (0..system.count()).map(|a| padded(offset, system.coefficients(a), nodes)),
                );
                offset += rank;
            }
            roots.extend(vec![vec![0; nodes]; component.rank(p)]);
        }
        roots
    }
}

fn padded(offset: usize, entries: &[i64], length: usize) -> Vec<i64> {
    let mut row = vec![0; length];
    row[offset..offset + entries.len()].copy_from_slice(entries);
    row
}
