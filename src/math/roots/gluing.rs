//! Root systems that share a torus H.
//!
//! Given the type, an algebra is two linear maps: the simple coroots into H, and the simple roots on H.
//! Up to a central torus, the linear relations among the coroots and among the roots fix both.

use super::{Component, Family, Lattice, RootSystem};
use crate::base::error::{Result, bail};
use crate::math::field::Field;
use crate::math::linalg::{Matrix, Subspace};

/// An irreducible root system, by its family and rank.
pub type System = (Family, usize);

/// The linear relations among the simple coroots and among the simple roots, in echelon form.
#[derive(Clone, PartialEq)]
pub struct Relations {
    pub systems: Vec<System>,
    pub coroots: Matrix,
    pub roots: Matrix,
}

/// The same as a part of a name, with the dimension of H.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Gluing {
    pub systems: Vec<System>,
    /// The characteristic and the degree of the field of the coefficients.
    field: (u64, usize),
    /// The codes of the relations among the coroots, and of those among the roots.
    pub(super) relations: [Vec<Vec<u64>>; 2],
    pub torus_dim: usize,
}

pub fn node_count(systems: &[System]) -> usize {
    systems.iter().map(|&(_, rank)| rank).sum()
}

/// Entry (i, j) is the value of simple root j on simple coroot i.
pub fn pairing(systems: &[System], field: Field) -> Matrix {
    let size = node_count(systems);
    let (mut pairing, mut first) = (Matrix::zeros(field, size, size), 0);
    for &(family, rank) in systems {
        for (j, root) in RootSystem::new(family, rank).cartan_matrix().iter().enumerate() {
            (0..rank).for_each(|i| pairing.set(first + i, first + j, field.integer(root[i])));
        }
        first += rank;
    }
    pairing
}

pub fn echelon(rows: Matrix) -> Matrix {
    rows.into_span().basis().clone()
}

impl Relations {
    /// Those of the rows of `coroots`, and of the columns of `roots`.
    pub fn of(systems: Vec<System>, coroots: &Matrix, roots: &Matrix) -> Self {
        let kernel = |rows: &Matrix| echelon(rows.kernel().basis().clone());
        Self { systems, coroots: kernel(coroots), roots: kernel(&roots.transposed()) }
    }

    pub fn of_component(component: Component, field: Field) -> Self {
        let (coroots, roots) = component.torus_maps(field);
        Self::of(component.systems(), &coroots, &roots)
    }

    /// The least dimension of an H with these relations.
    pub fn least_torus_dim(&self) -> usize {
        let nullity = pairing(&self.systems, self.coroots.field()).kernel().dim();
        node_count(&self.systems) + nullity - self.coroots.rows() - self.roots.rows()
    }

    fn require_possible(&self) -> Result<()> {
        let field = self.coroots.field();
        let (p, pairing) = (field.characteristic(), pairing(&self.systems, field));
        if !self.coroots.times(&pairing).is_zero() {
            bail!(
                "in characteristic {p} a root is not zero on a sum of coroots that is said to be 0"
            );
        } else if !pairing.times(&self.roots.transposed()).is_zero() {
            bail!(
                "in characteristic {p} a sum of roots that is said to be 0 is not so on a coroot"
            );
        } else if self.roots.conjugate() != self.roots {
            bail!("the relations among the roots must be spanned over GF({p})");
        }
        let is_zero = |relations: &Matrix, node: usize| {
            (0..relations.rows()).any(|row| relations.support(row).map(|at| at.0).eq([node]))
        };
        let mut node = 0;
        for &(_, rank) in &self.systems {
            let zeros = [&self.coroots, &self.roots].into_iter().filter(|own| is_zero(own, node));
            if rank == 1 && zeros.count() > usize::from(self.systems.len() == 1) {
                bail!("an A1 whose root or coroot is 0 is A1sc or A1ad, and cannot be glued");
            }
            node += rank;
        }
        Ok(())
    }

    /// The component with these relations. Without a `torus_dim` it has no central summand.
    pub fn component(&self, torus_dim: Option<usize>) -> Result<Component> {
        self.require_possible()?;
        let least = self.least_torus_dim();
        if torus_dim.is_some_and(|dim| dim < least) {
            bail!("those relations need T{}", least - node_count(&self.systems));
        }
        let field = self.coroots.field();
        let degree = if self.coroots.conjugate() == self.coroots { 1 } else { field.degree() };
        let codes = |rows: &Matrix| {
            let of_row = |row: usize| rows.entries_of_row(row).map(|a| field.code(a)).collect();
            (0..rows.rows()).map(of_row).collect()
        };
        Ok(Component::glued(Gluing {
            systems: self.systems.clone(),
            field: (field.characteristic(), degree),
            relations: [codes(&self.coroots), codes(&self.roots)],
            torus_dim: torus_dim.unwrap_or(least),
        }))
    }
}

impl Gluing {
    pub fn field(&self) -> Field {
        Field::new(self.field.0, self.field.1).expect("it came from a field")
    }

    /// H is spanned by the coroots that the relations leave free, by what else the roots need, and by
    /// central vectors.
    fn torus_maps(&self, over: Field) -> (Matrix, Matrix) {
        let (field, nodes) = (self.field(), node_count(&self.systems));
        let [of_coroots, of_roots] = self.relations.each_ref().map(|codes| {
            Matrix::from_fn(field, codes.len(), nodes, |i, j| field.element(codes[i][j]))
        });
        let (lift, project) = Subspace::whole(field, nodes).quotient(&of_coroots);
        let pairing = pairing(&self.systems, field);
        let mut roots = lift.times(&pairing);
        roots
            .append(&echelon(of_roots.transposed().kernel().basis().clone()).rows_beyond(&pairing));
        roots.append(&Matrix::zeros(field, self.torus_dim - roots.rows(), nodes));
        (project.widened(self.torus_dim).embedded(over), roots.embedded(over))
    }
}

impl Component {
    /// For a split component, the simple coroots on the basis of H, and the values of the simple roots
    /// on each vector of that basis.
    pub fn torus_maps(self, field: Field) -> (Matrix, Matrix) {
        if let Self::Glued(gluing) = self {
            return gluing.torus_maps(field);
        }
        let p = field.characteristic();
        let (dim, nodes) = (self.rank(p), node_count(&self.systems()));
        let (mut coroots, mut roots) =
            (Matrix::zeros(field, nodes, dim), Matrix::zeros(field, dim, nodes));
        if let Some((family, rank)) = self.system() {
            let system = RootSystem::new(family, rank);
            let lattice = Lattice::new(&system, self, p);
            for (node, i) in (0..nodes).flat_map(|node| (0..dim).map(move |i| (node, i))) {
                let unit = system.coefficients(node);
                coroots.set(node, i, field.integer(lattice.e_on_coroot(i, unit)));
                roots.set(i, node, field.integer(lattice.root_on_y(unit, i)));
            }
        }
        (coroots, roots)
    }
}
