//! Recovers an element from its action on a few probe vectors.

use std::rc::Rc;

use super::{Progress, Subquotient};
use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Solver, Subspace};

/// The unknowns that earlier probes left open, and a solver on them.
type Narrowing = (Subspace, Solver);

/// The equations [y, v] = image of v, eliminated once for all the right-hand sides to come.
pub(super) struct Equations {
    probes: Matrix,
    /// The adjoint matrix of each probe, and what it says about the unknowns, if anything.
    stages: Vec<(Rc<Matrix>, Option<Narrowing>)>,
}

impl Subquotient<'_> {
    fn equations(&mut self, rng: &mut Rng) -> Equations {
        let mut unknowns = Subspace::whole(self.field(), self.dim());
        let mut equations =
            Equations { probes: unknowns.basis().row_range(0..0), stages: Vec::new() };
        // The run goes on past a unique solution, since the later probes are what checks it.
        self.with_probes(|algebra, probes| {
            probes.run(algebra, rng, |probe, ad| {
                let images = unknowns.images(ad);
                let solver = (!images.is_zero()).then(|| images.solver());
                let progress =
                    if solver.is_some() { Progress::Changed } else { Progress::Unchanged };
                let narrowing = solver.map(|solver| {
                    let smaller = unknowns.part(&solver.kernel);
                    (std::mem::replace(&mut unknowns, smaller), solver)
                });
                equations.probes.append(probe);
                equations.stages.push((ad.clone(), narrowing));
                progress
            });
        });
        equations
    }

    /// An element y with [y, v] = `derivation(v)` for all v. It is unique up to the centre.
    pub fn element_acting_as(
        &mut self,
        derivation: impl Fn(&Matrix) -> Matrix,
        rng: &mut Rng,
    ) -> Option<Matrix> {
        let equations = self.equations.take().unwrap_or_else(|| self.equations(rng).into());
        self.equations = Some(equations.clone());
        let (images, mut element) =
            (derivation(&equations.probes), Matrix::zeros(self.field(), 1, self.dim()));
        for (index, (ad, narrowing)) in equations.stages.iter().enumerate() {
            // y * ad(v) is [v, y], so this is zero for a solution.
            let mut defect = images.row(index);
            defect.add_product(&element, ad);
            if let Some((unknowns, solver)) = narrowing {
                let correction = solver.solve(&defect).times(unknowns.basis()).negated();
                defect.add_product(&correction, ad);
                element.add_multiple(Elem::ONE, &correction);
            }
            if !defect.is_zero() {
                return None;
            }
        }
        Some(element)
    }
}
