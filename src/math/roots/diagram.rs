//! Symmetries of Dynkin diagrams, and the automorphisms of Chevalley algebras that they give.

use super::{Family, RootSystem, structure_constants};

/// Every symmetry as the image of each node, with the identity first.
pub fn symmetries(family: Family, rank: usize) -> Vec<Vec<usize>> {
    let mut all: Vec<Vec<usize>> = vec![(0..rank).collect()];
    match (family, rank) {
        (Family::A, 2..) => all.push((0..rank).rev().collect()),
        (Family::D, _) => all.push((0..rank - 2).chain([rank - 1, rank - 2]).collect()),
        (Family::E, 6) => all.push(vec![5, 1, 4, 3, 2, 0]),
        _ => {}
    }
    if (family, rank) == (Family::D, 4) {
        all.extend([[2, 1, 3, 0], [3, 1, 0, 2], [2, 1, 0, 3], [3, 1, 2, 0]].map(Vec::from));
    }
    all
}

/// The symmetry that defines the twisted form of an order, or the identity for order 1.
pub fn twist(family: Family, rank: usize, order: usize) -> Option<Vec<usize>> {
    symmetries(family, rank).into_iter().nth(order.checked_sub(1)?).filter(|_| order <= 3)
}

/// For each root, its image and a sign, under the automorphism that permutes the simple root vectors.
pub fn root_images(system: &RootSystem, symmetry: &[usize]) -> Vec<(usize, i64)> {
    if symmetry.is_sorted() {
        return (0..system.count()).map(|root| (root, 1)).collect();
    }
    let constants = structure_constants(system);
    let mut images: Vec<(usize, i64)> = symmetry.iter().map(|&node| (node, 1)).collect();
    for root in system.rank()..system.count() / 2 {
        let below = |node: usize| Some((node, system.sum(root, system.negative(node))?));
        let (node, rest) = (0..system.rank()).find_map(below).expect("it is not simple");
        let ((a, _), (b, sign)) = (images[node], images[rest]);
        let image = system.sum(a, b).expect("a symmetry keeps sums");
        images.push((image, sign * constants[a][b] * constants[node][rest]));
    }
    let negatives: Vec<_> = images.iter().map(|&(a, sign)| (system.negative(a), sign)).collect();
    images.extend(negatives);
    images
}
