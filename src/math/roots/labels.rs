//! What each vector of a Chevalley basis stands for.

use super::{RootDatum, RootSystem};

impl RootDatum {
    /// The number of simple roots, which run through the components in order.
    fn simple_root_count(&self) -> usize {
        self.components().iter().filter_map(|own| own.system()).map(|(_, rank)| rank).sum()
    }

    /// Entry (i, j) is the value of simple root i on simple coroot j, in Bourbaki's numbering.
    pub fn cartan_matrix(&self) -> Vec<Vec<i64>> {
        let mut rows = Vec::new();
        for (family, rank) in self.components().iter().filter_map(|own| own.system()) {
            let offset = rows.len();
            let own = RootSystem::new(family, rank).cartan_matrix();
            rows.extend(own.iter().map(|row| self.padded(offset, row)));
        }
        rows
    }

    /// For each basis vector in characteristic `p`, its root on the simple roots. The torus has zeros.
    pub fn roots(&self, p: u64) -> Vec<Vec<i64>> {
        let (mut roots, mut offset) = (Vec::new(), 0);
        for component in self.components() {
            if let Some((family, rank)) = component.system() {
                let system = RootSystem::new(family, rank);
                roots.extend(
                    (0..system.count()).map(|a| self.padded(offset, system.coefficients(a))),
                );
                offset += rank;
            }
            roots.extend(vec![self.padded(0, &[]); component.rank(p)]);
        }
        roots
    }

    fn padded(&self, offset: usize, entries: &[i64]) -> Vec<i64> {
        let mut row = vec![0; self.simple_root_count()];
        row[offset..offset + entries.len()].copy_from_slice(entries);
        row
    }
}
