//! Lang's theorem: a Chevalley basis over an extension is moved until Frobenius permutes its simple roots.
//!
//! Each step finds a rational pair of opposite root vectors, and moves the highest and the lowest root
//! there. What commutes with the pair is rational too, and is treated next. No logarithm is taken.

use super::moves::MovingBasis;
use crate::base::rng::Rng;
use crate::math::field::{Elem, Poly};
use crate::math::lie::Table;
use crate::math::linalg::{Matrix, Tower, roots};

/// A draw succeeds with a probability of a quarter or more, unless the algebra is no such form.
const MOST_DRAWS: usize = 100;

/// A connected set of nodes.
type Part = Vec<usize>;

pub struct Lang<'a> {
    /// The algebra over the top of the tower.
    pub table: &'a Table,
    pub tower: &'a Tower,
    pub basis: MovingBasis,
    pub rng: &'a mut Rng,
}

impl Lang<'_> {
    /// The basis, and the permutation that Frobenius makes of its simple root vectors.
    pub fn run(mut self) -> Option<(Matrix, Vec<usize>)> {
        let mut waiting: Vec<Part> = vec![(0..self.basis.system.rank()).collect()];
        while let Some(part) = waiting.last().cloned() {
            let mut pair = self.extremes(&part).map(|a| self.basis.vector(a).clone());
            if self.part_of(&self.tower.conjugated(&pair[0]), &waiting)? == waiting.len() - 1 {
                let pair = self.rational_pair(&part)?;
                self.straighten(&part, &pair)?;
                waiting.pop();
                waiting.extend(self.orthogonal_parts(&part));
                continue;
            }
            // Frobenius permutes parts of type A1, and the first decides the others.
            waiting.pop();
            for _ in 1..self.tower.degree() {
                pair = pair.map(|vector| self.tower.conjugated(&vector));
                let other = waiting.remove(self.part_of(&pair[0], &waiting)?);
                self.straighten(&other, &pair)?;
            }
        }
        self.scaled()
    }

    fn roots_of(&self, part: &[usize]) -> Vec<usize> {
        let system = &self.basis.system;
        let outside: Vec<usize> = (0..system.rank()).filter(|node| !part.contains(node)).collect();
        (0..system.count())
            .filter(|&a| outside.iter().all(|&node| system.coefficients(a)[node] == 0))
            .collect()
    }

    /// The highest root and the lowest.
    fn extremes(&self, part: &[usize]) -> [usize; 2] {
        let roots = self.roots_of(part);
        [roots[roots.len() / 2 - 1], roots[roots.len() - 1]]
    }

    fn part_of(&self, vector: &Matrix, parts: &[Part]) -> Option<usize> {
        let meets = |part: &Part| {
            self.roots_of(part).iter().any(|&a| !self.basis.coefficient(vector, a).is_zero())
        };
        parts.iter().rposition(meets)
    }

    fn orthogonal_parts(&self, part: &[usize]) -> Vec<Part> {
        let (system, [highest, lowest]) = (&self.basis.system, self.extremes(part));
        let mut parts: Vec<Part> = Vec::new();
        for &node in
            part.iter().filter(|&&node| node != highest && system.sum(node, lowest).is_none())
        {
            let is_joined =
                |own: &mut Part| own.iter().any(|&other| system.sum(node, other).is_some());
            let joined = parts.extract_if(.., is_joined).flatten().chain([node]).collect();
            parts.push(joined);
        }
        parts
    }

    fn mix(&mut self, part: &[usize]) {
        self.roots_of(part)
            .into_iter()
            .for_each(|a| self.basis.apply(a, self.tower.top.random(self.rng)));
    }

    /// Moves within a part until two opposite root vectors span its highest and its lowest line.
    fn straighten(&mut self, part: &[usize], pair: &[Matrix; 2]) -> Option<()> {
        let extremes = self.extremes(part);
        for _ in 0..MOST_DRAWS {
            if !self.basis.coefficient(&pair[0], extremes[0]).is_zero() {
                break;
            }
            self.mix(part);
        }
        for (vector, a) in pair.iter().zip(extremes) {
            let system = &self.basis.system;
            let mut others = self.roots_of(part);
            others.retain(|&b| system.sum(a, b).is_some());
            others.push(system.negative(a));
            others.into_iter().for_each(|b| self.basis.clear(vector, a, b));
            (self.basis.vector(a).scaled(self.basis.coefficient(vector, a)) == *vector)
                .then_some(())?;
        }
        Some(())
    }

    fn bracket(&self, x: &Matrix, y: &Matrix) -> Matrix {
        y.times(&self.table.ad(x))
    }

    /// A root vector whose d conjugates are the matrix units E12, E23, ..., Ed1 of an sl_d.
    fn cycle(&mut self, part: &[usize]) -> Option<Matrix> {
        let [highest, lowest] = self.extremes(part);
        let (vector, product) = (0..MOST_DRAWS).find_map(|draw| {
            if draw > 0 {
                self.mix(part);
            }
            let drawn = match self.tower.degree() {
                2 => {
                    let vector = self.basis.vector(highest).clone();
                    let product = self.basis.coefficient(&self.tower.conjugated(&vector), lowest);
                    (vector, product)
                }
                _ => self.triangle([highest, highest.checked_sub(1)?])?,
            };
            Some(drawn).filter(|(_, product)| !product.is_zero())
        })?;
        Some(vector.scaled(self.with_norm(self.tower.top.inv(product))?))
    }

    /// In the span of two root vectors, an e with (e, Fe) = 0, and (e, [Fe, F²e]). Here (X_a, v) is the
    /// coefficient of X_-a in v.
    fn triangle(&self, roots: [usize; 2]) -> Option<(Matrix, Elem)> {
        let (tower, top) = (self.tower, self.tower.top);
        let paired = |vectors: &[Matrix]| {
            let entry = |i: usize, j: usize| {
                self.basis.coefficient(&vectors[j], self.basis.system.negative(roots[i]))
            };
            Matrix::from_fn(top, 2, vectors.len(), entry)
        };
        let vectors = roots.map(|a| self.basis.vector(a).clone());
        let form = paired(&vectors.each_ref().map(|vector| tower.conjugated(vector)));
        // Such an e is an eigenvector of the norm of the form times a quarter turn.
        let turned =
            form.times(&Matrix::from_fn(top, 2, 2, |i, j| top.integer(j as i64 - i as i64)));
        let second = tower.conjugated(&turned);
        let norm = turned.times(&second).times(&tower.conjugated(&second));
        let mut eigenvectors =
            norm.eigenspaces().into_iter().map(|(_, space)| space.basis().row(0));
        let isotropic = eigenvectors
            .find(|v| v.times(&form).times(&tower.conjugated(v).transposed()).is_zero())?;
        let vector = Matrix::combination(&isotropic, &vectors);
        let next = tower.conjugated(&vector);
        let third = self.bracket(&next, &tower.conjugated(&next));
        Some((vector, isotropic.times(&paired(&[third])).get(0, 0)))
    }

    /// An element with this norm. Elements are drawn until the rest has a d-th root in the base.
    fn with_norm(&mut self, norm: Elem) -> Option<Elem> {
        let Tower { base, top, .. } = *self.tower;
        self.tower.down(norm)?;
        loop {
            let drawn = top.element(1 + self.rng.below(top.order() - 1));
            let own = top.pow(drawn, (top.order() - 1) / (base.order() - 1));
            let mut coefficients = vec![Elem::ZERO; self.tower.degree()];
            coefficients[0] = base.neg(self.tower.down(top.mul(norm, top.inv(own)))?);
            coefficients.push(Elem::ONE);
            if let Some(root) = roots(&Poly::new(base, coefficients)).pop() {
                return Some(top.mul(drawn, self.tower.up(root)));
            }
        }
    }

    /// Hilbert 90 in that sl_d: a Moore matrix carries E12 and E21 to rational vectors.
    fn rational_pair(&mut self, part: &[usize]) -> Option<[Matrix; 2]> {
        let first = self.cycle(part)?;
        let (tower, top, d) = (self.tower, self.tower.top, self.tower.degree());
        // E_dd stays zero, since only matrices of trace 0 are formed.
        let mut units = vec![Matrix::zeros(top, 1, first.columns()); d * d];
        let at = |i: usize, j: usize| i % d * d + j % d;
        units[at(0, 1)] = first;
        (1..d).for_each(|i| units[at(i, i + 1)] = tower.conjugated(&units[at(i - 1, i)]));
        for i in (0..d).filter(|_| d == 3) {
            units[at(i, i + 2)] = self.bracket(&units[at(i, i + 1)], &units[at(i + 1, i + 2)]);
        }
        (0..d - 1).for_each(|i| {
            units[at(i, i)] = self.bracket(&units[at(i, d - 1)], &units[at(d - 1, i)])
        });
        let conjugate = |i: usize| (0..i).fold(top.generator(), |w, _| tower.conjugate(w));
        let moore = Matrix::from_fn(top, d, d, |s, i| top.pow(conjugate(i), s as u64));
        let inverse = moore.inverse()?;
        Some([(0, 1), (1, 0)].map(|(s, t)| {
            let entry =
                |_, place: usize| top.mul(moore.get(s, place / d), inverse.get(place % d, t));
            Matrix::combination(&Matrix::from_fn(top, 1, d * d, entry), &units)
        }))
    }

    /// Frobenius now permutes the simple root lines. This scales them so that it permutes the vectors.
    fn scaled(self) -> Option<(Matrix, Vec<usize>)> {
        let (tower, top, system) = (self.tower, self.tower.top, &self.basis.system);
        let image = |node: usize| {
            let conjugate = tower.conjugated(self.basis.vector(node));
            let mut terms =
                (0..system.rank()).map(|other| (other, self.basis.coefficient(&conjugate, other)));
            terms.find(|(_, factor)| !factor.is_zero())
        };
        let images: Vec<(usize, Elem)> = (0..system.rank()).map(image).collect::<Option<_>>()?;
        let moved = |node: usize, scale: Elem| {
            (images[node].0, top.mul(tower.conjugate(scale), images[node].1))
        };
        let mut scales = vec![Elem::ZERO; system.rank()];
        for node in 0..system.rank() {
            // The trace of a multiple of the vector is rational, and has a term on each line of the orbit.
            (0..MOST_DRAWS).find(|_| {
                let mut term = (node, top.random(self.rng));
                for _ in 0..if scales[node].is_zero() { tower.degree() } else { 0 } {
                    scales[term.0] = top.add(scales[term.0], term.1);
                    term = moved(term.0, term.1);
                }
                !scales[node].is_zero()
            })?;
        }
        let mut basis = self.basis.matrix();
        for a in 0..system.count() / 2 {
            let powers =
                scales.iter().zip(system.coefficients(a)).map(|(&s, &c)| top.pow(s, c as u64));
            let scale = powers.fold(Elem::ONE, |product, power| top.mul(product, power));
            (!scale.is_zero()).then_some(())?;
            for (root, scale) in [(a, scale), (system.negative(a), top.inv(scale))] {
                basis.set_row(root, &self.basis.vector(root).scaled(scale), 0);
            }
        }
        Some((basis, images.into_iter().map(|(node, _)| node).collect()))
    }
}
