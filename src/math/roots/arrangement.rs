//! One normal form for all the ways to write a gluing.
//!
//! Equal root systems may be permuted, and each diagram reflected. In characteristic 2 the coroot of
//! an A1 acts as zero, so it can be scaled. The Weyl group fixes every relation.

use super::diagram::symmetries;
use super::gluing::{Relations, System, echelon, node_count};
use crate::base::sort::{Arrange, distinct};
use crate::math::field::Elem;
use crate::math::linalg::Matrix;

/// So many different arrangements are followed at once.
const MOST_TIES: usize = 512;

/// Relations on reordered nodes.
#[derive(Clone)]
pub struct Arrangement {
    /// The former place of each node.
    pub nodes: Vec<usize>,
    pub relations: Relations,
    /// False if ties were dropped, so that another way to write it may lead elsewhere.
    pub is_normal: bool,
}

/// The first node of each system.
pub fn first_nodes(systems: &[System]) -> Vec<usize> {
    (0..systems.len()).map(|count| node_count(&systems[..count])).collect()
}

impl Relations {
    /// The systems in sets that no relation joins. Each set is a direct summand.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let firsts = first_nodes(&self.systems);
        let mut leaders: Vec<usize> = (0..firsts.len()).collect();
        for rows in [&self.coroots, &self.roots] {
            for row in 0..rows.rows() {
                let owners =
                    rows.support(row).map(|(node, _)| firsts.partition_point(|&at| at <= node));
                let joined: Vec<usize> = owners.map(|after| leaders[after - 1]).collect();
                leaders
                    .iter_mut()
                    .filter(|own| joined.contains(own))
                    .for_each(|own| *own = joined[0]);
            }
        }
        let block = |leader: usize| (0..firsts.len()).filter(|&i| leaders[i] == leader).collect();
        distinct(leaders.iter().copied()).into_iter().map(block).collect()
    }

    /// The projections of the relations to some nodes, which are those of these systems.
    fn projected(&self, systems: &[System], nodes: &[usize]) -> Self {
        let [coroots, roots] =
            [&self.coroots, &self.roots].map(|own| echelon(own.select_columns(nodes)));
        let projected = Self { systems: systems.to_vec(), coroots, roots };
        let (field, scales) = (self.coroots.field(), projected.coroot_scales());
        if scales.iter().all(|&scale| scale == Elem::ONE) {
            return projected;
        }
        let entry =
            |i: usize, j: usize| field.mul(projected.coroots.get(i, j), field.inv(scales[j]));
        let scaled = Matrix::from_fn(field, projected.coroots.rows(), nodes.len(), entry);
        Self { coroots: echelon(scaled), ..projected }
    }

    /// The multiple of each simple coroot that brings the relations to normal form: their coefficients
    /// are then 1 along a spanning forest. They lie in GF(2) if any multiples make them so.
    pub fn coroot_scales(&self) -> Vec<Elem> {
        let field = self.coroots.field();
        let mut scales = vec![Some(Elem::ONE); node_count(&self.systems)];
        let can_scale = field.characteristic() == 2 && field.degree() > 1;
        for (first, &(_, rank)) in first_nodes(&self.systems).into_iter().zip(&self.systems) {
            if can_scale && rank == 1 {
                scales[first] = None;
            }
        }
        let mut edges = Vec::new();
        for row in 0..self.coroots.rows() {
            let pivot = self.coroots.first_nonzero(row).unwrap_or(0);
            edges.extend(self.coroots.support(row).skip(1).map(|(node, c)| (pivot, node, c)));
        }
        while let Some(open) = scales.iter().position(Option::is_none) {
            let forced =
                edges.iter().find_map(|&(pivot, node, c)| match (scales[pivot], scales[node]) {
                    (Some(scale), None) => Some((node, field.mul(scale, c))),
                    (None, Some(scale)) => Some((pivot, field.mul(scale, field.inv(c)))),
                    _ => None,
                });
            let (node, scale) = forced.unwrap_or((open, Elem::ONE));
            scales[node] = Some(scale);
        }
        scales.into_iter().flatten().collect()
    }

    fn codes(&self) -> Vec<Vec<Elem>> {
        let entries =
            |rows: &Matrix| (0..rows.rows()).flat_map(|i| rows.entries_of_row(i)).collect();
        vec![entries(&self.coroots), entries(&self.roots)]
    }

    /// Places the systems, which are sorted, one at a time, and follows the choices that look least so far.
    pub fn arranged(&self) -> Arrangement {
        let nodes: Vec<usize> = (0..node_count(&self.systems)).collect();
        let relations = self.projected(&self.systems, &nodes);
        let mut ties = vec![Arrangement { nodes, relations, is_normal: true }];
        for (place, first) in first_nodes(&self.systems).into_iter().enumerate() {
            let placed: Vec<usize> = (0..first + self.systems[place].1).collect();
            let mut keyed = Vec::new();
            for next in ties.iter().flat_map(|tie| tie.choices_for(place)) {
                let so_far = next.relations.projected(&self.systems[..=place], &placed).codes();
                keyed.push(([so_far, next.relations.codes()], next));
            }
            keyed.arrange_by(|a, b| a.0.cmp(&b.0));
            keyed.dedup_by(|a, b| a.0 == b.0);
            let count = keyed.partition_point(|own| own.0[0] == keyed[0].0[0]);
            ties = keyed.into_iter().take(count.min(MOST_TIES)).map(|own| own.1).collect();
            ties.iter_mut().for_each(|tie| tie.is_normal &= count <= MOST_TIES);
        }
        ties.swap_remove(0)
    }
}

impl Arrangement {
    /// Each way to bring a system that is not placed yet to `place`.
    fn choices_for(&self, place: usize) -> Vec<Self> {
        let systems = &self.relations.systems;
        let (firsts, (family, rank)) = (first_nodes(systems), systems[place]);
        let mut choices = Vec::new();
        for other in (place..systems.len()).filter(|&other| systems[other] == systems[place]) {
            for symmetry in symmetries(family, rank) {
                let mut order: Vec<usize> = (0..self.nodes.len()).collect();
                let moved = symmetry.iter().map(|node| firsts[other] + node);
                order.drain(firsts[other]..firsts[other] + rank);
                order.splice(firsts[place]..firsts[place], moved);
                choices.push(Self {
                    nodes: order.iter().map(|&node| self.nodes[node]).collect(),
                    relations: self.relations.projected(systems, &order),
                    is_normal: self.is_normal,
                });
            }
        }
        choices
    }
}
