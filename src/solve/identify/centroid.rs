//! The centroid: the linear maps f with f[x, y] = [fx, y].
//!
//! All maps from L/[L, L] to the centre belong to it. Modulo those it is commutative, so the elements
//! that its q-th power fixes count its idempotents, and so the direct summands of L.

use crate::base::rng::Rng;
use crate::math::field::Elem;
use crate::math::linalg::{Matrix, Subspace};
use crate::verify::Generators;

/// The eliminations may take about so many products of entries.
const MOST_WORK: f64 = 2e11;

/// The centroid modulo the maps into the centre, of an algebra with no abelian summand.
pub struct Centroid {
    /// Empty if the scalars are all of it.
    basis: Vec<Matrix>,
    /// The q-th power on that basis, less the identity.
    frobenius_defect: Matrix,
}

impl Centroid {
    /// Nothing if the equations are past the limit.
    pub fn of(generators: &Generators, centre: &Subspace, derived: &Subspace) -> Option<Self> {
        let Generators { elements, ads } = generators;
        let images = candidates(generators, centre, derived)?;
        if images[0].rows() == 1 {
            return Some(Self {
                basis: Vec::new(),
                frobenius_defect: Matrix::zeros(elements.field(), 1, 1),
            });
        }
        let mut basis = extended(generators, images);
        for ad in ads {
            let commutator = |map: &Matrix| {
                let mut difference = map.times(ad);
                difference.subtract(&ad.times(map));
                difference
            };
            let defects = as_rows(&basis, &commutator);
            if !defects.is_zero() {
                let solutions = defects.kernel();
                basis = solutions
                    .basis()
                    .row_batches(1)
                    .map(|row| Matrix::combination(&row, &basis))
                    .collect();
            }
        }
        let values = as_rows(&basis, &|map| centre.reduce(elements.times(map)));
        let defects = as_rows(&basis, &|map| centre.reduce(map.frobenius_defect(elements)));
        Some(Self { frobenius_defect: values.solver().solve(&defects), basis })
    }

    pub fn dim(&self) -> usize {
        self.frobenius_defect.rows()
    }

    /// Two or more ideals whose direct sum is the algebra, unless there are none.
    pub fn summands(&self, rng: &mut Rng) -> Option<Vec<Subspace>> {
        let fixed = Some(self.frobenius_defect.kernel()).filter(|fixed| fixed.dim() > 1)?;
        let draw = || Matrix::combination(&fixed.basis().random_combinations(1, rng), &self.basis);
        std::iter::repeat_with(draw)
            .filter_map(|map| map.split_components())
            .find(|parts| parts.len() > 1)
    }

    /// For an indecomposable algebra, the degree of the largest field in the centroid.
    pub fn degree(&self) -> usize {
        let minus_one: Elem = self.frobenius_defect.field().integer(-1);
        self.frobenius_defect
            .minus_scalar(minus_one)
            .pow(self.dim() as u64)
            .independent_rows()
            .len()
    }

    /// A map that generates such a field, if its degree is not 1.
    pub fn field_generator(&self, generators: &Matrix, rng: &mut Rng) -> Matrix {
        let (field, degree) = (generators.field(), self.degree());
        loop {
            let map = Matrix::combination(&Matrix::random(field, 1, self.dim(), rng), &self.basis);
            let steps = (map.rows() as u64).ilog(field.order()) + 1;
            let semisimple = (0..steps).fold(map, |power, _| power.pow(field.order()));
            if semisimple.order_of(generators.row(0)).degree() == degree {
                return semisimple;
            }
        }
    }
}

/// For each map, a matrix that depends linearly on it, as one row.
fn as_rows(maps: &[Matrix], of: &dyn Fn(&Matrix) -> Matrix) -> Matrix {
    let mut rows = maps.iter().map(of).map(|matrix| matrix.flattened(matrix.rows()));
    let mut all = rows.next().expect("the identity is in the centroid");
    rows.for_each(|row| all.append(&row));
    all
}

/// For each generator x, its images under a basis of the maps with [fx, y] = [x, fy] on the generators.
fn candidates(
    generators: &Generators,
    centre: &Subspace,
    derived: &Subspace,
) -> Option<Vec<Matrix>> {
    let Generators { elements, ads } = generators;
    let outside_derived = derived.reduce(elements.clone()).independent_rows();
    let (mut images, mut work) = (Vec::<Matrix>::new(), 0.0);
    for (place, ad) in ads.iter().enumerate() {
        let mut own = ad.kernel().basis().clone();
        if outside_derived.contains(&place) {
            own = own.rows_beyond(centre.basis());
        }
        let known = images.first().map_or(0, Matrix::rows);
        let (unknowns, width) = (known + own.rows(), elements.columns());
        work += (unknowns as f64).powi(2) * (place * width) as f64;
        (work <= MOST_WORK.max(4.0 * (width as f64).powi(3))).then_some(())?;
        let mut equations = Matrix::zeros(elements.field(), unknowns, place * width);
        for (earlier, image) in images.iter().enumerate() {
            let mut column = image.times(ad);
            column.append(&own.times(&ads[earlier]));
            equations.paste_columns(earlier * width, &column, 0..width);
        }
        let solutions = equations.kernel();
        let on_known = solutions.basis().column_range(0..known);
        images.iter_mut().for_each(|image| *image = on_known.times(image));
        images.push(solutions.basis().column_range(known..unknowns).times(&own));
    }
    Some(images)
}

/// The linear maps with those images that commute with the brackets by which a basis is reached.
fn extended(generators: &Generators, mut images: Vec<Matrix>) -> Vec<Matrix> {
    let (mut basis, mut done) = (generators.elements.clone(), 0);
    let (field, dim) = (basis.field(), basis.columns());
    while basis.rows() < dim {
        let latest = done..basis.rows();
        let (new, mut all) = (basis.row_range(latest.clone()), basis.clone());
        generators.ads.iter().for_each(|ad| all.append(&new.times(ad)));
        let kept = all.independent_rows();
        for place in kept[latest.end..].iter().map(|row| row - latest.end) {
            images.push(
                images[done + place % latest.len()].times(&generators.ads[place / latest.len()]),
            );
        }
        (basis, done) = (all.select_rows(&kept), latest.end);
    }
    let inverse = basis.inverse().expect("the rows are independent");
    let map = |candidate: usize| {
        let mut rows = Matrix::zeros(field, dim, dim);
        images.iter().enumerate().for_each(|(row, image)| rows.set_row(row, image, candidate));
        inverse.times(&rows)
    };
    (0..images[0].rows()).map(map).collect()
}
