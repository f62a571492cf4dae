//! Centralisers, generated subalgebras and ideals, and linear equations in ad, all through probes.

use std::rc::Rc;

use super::{Probes, Progress, Subquotient};
use crate::base::rng::Rng;
use crate::math::linalg::{Matrix, Subspace};

fn progress(before: usize, after: usize, extreme: usize) -> Progress {
    if after == extreme {
        Progress::Settled
    } else if after == before {
        Progress::Unchanged
    } else {
        Progress::Changed
    }
}

impl Subquotient<'_> {
    /// The elements that commute with the whole probed subspace.
    pub fn centraliser(&mut self, of: &mut Probes, rng: &mut Rng) -> Subspace {
        let mut space = Subspace::whole(self.field(), self.dim());
        of.run(self, rng, |_, ad| {
            let before = space.dim();
            space = space.kernel_of(ad);
            progress(before, space.dim(), 0)
        });
        space
    }

    pub fn centre(&mut self, rng: &mut Rng) -> Subspace {
        let known = self.centre.take();
        let centre = known.unwrap_or_else(|| {
            self.with_probes(|algebra, probes| algebra.centraliser(probes, rng))
        });
        self.centre.insert(centre).clone()
    }

    pub fn is_abelian(&mut self, rng: &mut Rng) -> bool {
        let mut abelian = true;
        self.with_probes(|algebra, probes| {
            probes.run(algebra, rng, |_, ad| {
                abelian = ad.is_zero();
                if abelian { Progress::Unchanged } else { Progress::Settled }
            });
        });
        abelian
    }

    /// The smallest subspace that contains `space` and is closed under brackets with the probed one.
    /// Closing a subspace under itself gives the subalgebra that it generates.
    pub fn closure(&mut self, mut space: Subspace, under: &mut Probes, rng: &mut Rng) -> Subspace {
        let (dim, mut useful) = (self.dim(), Vec::<Rc<Matrix>>::new());
        under.run(self, rng, |_, ad| {
            let before = space.dim();
            let mut new = space.extend(space.images(ad));
            if new.rows() > 0 {
                useful.push(ad.clone());
            }
            // Two operators double the space in each round, where one would only creep.
            while useful.len() > 1 && new.rows() > 0 && !space.is_whole() {
                let mut images = new.row_range(0..0);
                useful.iter().for_each(|operator| images.append(&new.times(operator)));
                new = space.extend(images);
            }
            progress(before, space.dim(), dim)
        });
        space
    }

    pub fn ideal(&mut self, generators: Subspace, rng: &mut Rng) -> Subspace {
        self.with_probes(|algebra, probes| algebra.closure(generators, probes, rng))
    }

    /// The span of the brackets of the probed subspace with `space`, which must contain them.
    pub fn brackets(&mut self, left: &mut Probes, space: &Subspace, rng: &mut Rng) -> Subspace {
        let mut span = Subspace::zero(self.field(), self.dim());
        left.run(self, rng, |_, ad| {
            let before = span.dim();
            span.extend(space.images(ad));
            progress(before, span.dim(), space.dim())
        });
        span
    }

    /// [S, S] for a subalgebra S with these probes.
    pub fn derived(&mut self, subalgebra: &Subspace, own: &mut Probes, rng: &mut Rng) -> Subspace {
        if subalgebra.is_whole() {
            let known = self.derived.take();
            let derived = known.unwrap_or_else(|| {
                self.with_probes(|algebra, probes| algebra.brackets(probes, subalgebra, rng))
            });
            self.derived.insert(derived).clone()
        } else {
            self.brackets(own, subalgebra, rng)
        }
    }

    /// An h in the span of `among` with [h, e] = `image(e)` for every e in the probed subspace.
    pub fn solve_action(
        &mut self,
        among: &Matrix,
        on: &mut Probes,
        image: impl Fn(&Matrix) -> Matrix,
        rng: &mut Rng,
    ) -> Option<Matrix> {
        // The unknowns are (h, c) with [e, h] + c * image(e) = 0, and a solution needs c = 1.
        let (field, last) = (self.field(), among.rows());
        let mut solutions = Subspace::whole(field, last + 1);
        let with_constant = |solutions: &Subspace| {
            (0..solutions.dim()).find(|&row| !solutions.basis().get(row, last).is_zero())
        };
        on.run(self, rng, |element, ad| {
            let (before, mut equations) = (solutions.dim(), among.times(ad));
            equations.append(&image(element));
            solutions = solutions.kernel_of(&equations);
            if with_constant(&solutions).is_none() {
                Progress::Settled
            } else {
                progress(before, solutions.dim(), 0)
            }
        });
        let solution = solutions.basis().row(with_constant(&solutions)?);
        Some(solution.column_range(0..last).times(among).scaled(field.inv(solution.get(0, last))))
    }
}
