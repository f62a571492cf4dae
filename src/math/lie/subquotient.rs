//! A quotient of a subalgebra of L, kept as a lift and a projection until its own table is cheaper.

use std::ops::Range;
use std::rc::Rc;

use super::inner::Equations;
use super::{Probes, Table};
use crate::base::rng::Rng;
use crate::math::field::Field;
use crate::math::linalg::{Matrix, Subspace};

/// Unwanted columns of a table that cost less to read than a second pass does.
const GAP_WORTH_SKIPPING: usize = 24;

/// Beside a sparse table, no dense one is built that takes more memory than this.
pub const MOST_BUILT_BYTES: u64 = 1 << 28;

/// What a pass over a table for one element costs, in rows of a large batch.
/// The kernels of characteristic 2 are so fast that a lone row waits for memory.
fn lone_row(field: Field) -> usize {
    if field.characteristic() == 2 && field.degree() > 1 { 4 } else { 2 }
}

#[derive(Clone)]
enum Base<'a> {
    Original(&'a Table),
    Built(Rc<Table>),
}

impl Base<'_> {
    fn table(&self) -> &Table {
        match self {
            Self::Original(table) => table,
            Self::Built(table) => table,
        }
    }
}

/// How a subquotient sits in the algebra whose table it borrows.
#[derive(Clone)]
struct Section {
    lift: Matrix,
    /// The projection reads only these coordinates, and has a row for each.
    window: Range<usize>,
    project: Matrix,
}

impl Section {
    fn new(lift: Matrix, project: &Matrix, offset: usize) -> Self {
        let rows = project.row_span();
        Self {
            lift,
            window: offset + rows.start..offset + rows.end,
            project: project.row_range(rows),
        }
    }
}

#[derive(Clone)]
pub struct Subquotient<'a> {
    original: &'a Table,
    base: Base<'a>,
    /// Absent when the base is the subquotient's own table.
    section: Option<Section>,
    /// The paper's phi, from the subquotient to L. Absent for L itself.
    pullback: Option<Matrix>,
    /// The cost of the adjoint matrices taken from the borrowed table, in rows of a large batch.
    rent: usize,
    /// The adjoint matrices in L of the pullback's rows, once enough of their sums were asked for.
    pullback_ads: Option<Rc<Matrix>>,
    pullback_rent: usize,
    /// The last element whose pullback needed a pass over the borrowed table, and the result.
    last_pullback: Option<Rc<(Matrix, Matrix)>>,
    // Random elements of the whole subquotient and what they showed, kept for the next question.
    pub(super) probes: Option<Probes>,
    pub(super) centre: Option<Subspace>,
    pub(super) derived: Option<Subspace>,
    pub(super) equations: Option<Rc<Equations>>,
}

impl<'a> Subquotient<'a> {
    pub fn whole(table: &'a Table) -> Self {
        Self {
            original: table,
            base: Base::Original(table),
            section: None,
            pullback: None,
            rent: 0,
            pullback_ads: None,
            pullback_rent: 0,
            last_pullback: None,
            probes: None,
            centre: None,
            derived: None,
            equations: None,
        }
    }

    pub fn field(&self) -> Field {
        self.base.table().field()
    }

    pub fn dim(&self) -> usize {
        self.section.as_ref().map_or(self.base.table().dim(), |section| section.lift.rows())
    }

    pub fn pull_back(&self, vectors: &Matrix) -> Matrix {
        self.pullback.as_ref().map_or_else(|| vectors.clone(), |pullback| vectors.times(pullback))
    }

    /// The pullback of the basis.
    pub fn basis(&self) -> Matrix {
        self.pullback.clone().unwrap_or_else(|| Matrix::identity(self.field(), self.dim()))
    }

    /// Each bracket of basis vectors, as a row.
    pub fn products(&mut self) -> Matrix {
        let identity = Matrix::identity(self.field(), self.dim());
        let mut products = identity.row_range(0..0);
        self.ads(&identity).iter().for_each(|ad| products.append(ad));
        products
    }

    /// The interleaved adjoint matrices in L of the pullback's rows, if they pay after this much more rent.
    fn pullback_ads(&mut self, rent: usize) -> Option<Rc<Matrix>> {
        let (table, dim) = (self.original, self.dim());
        self.pullback_rent += rent;
        let pays =
            self.pullback_rent > dim && 3 * dim <= table.dim() && self.may_keep(dim, table.dim());
        let pullback = self.pullback.as_ref().filter(|_| pays)?;
        Some(
            self.pullback_ads.get_or_insert_with(|| table.interleaved_ads(pullback).into()).clone(),
        )
    }

    /// The adjoint matrix in L of the pullback of the single row `x`.
    pub fn ad_of_pullback(&mut self, x: &Matrix) -> Matrix {
        if let Some(ads) = self.pullback_ads(lone_row(self.field())) {
            return x.times_each(&ads, self.original.dim());
        }
        let ad = self.original.ad(&self.pull_back(x));
        self.last_pullback =
            matches!(self.base, Base::Original(_)).then(|| (x.clone(), ad.clone()).into());
        ad
    }

    /// For each of some vectors of L in turn, its brackets with the pullback of the basis.
    pub fn brackets_with_pullback(&mut self, vectors: &Matrix) -> Matrix {
        let (dim, whole) = (self.dim(), self.original.dim());
        let mut brackets = Matrix::zeros(self.field(), vectors.rows() * dim, whole);
        let Some(ads) = self.pullback_ads(vectors.rows() + lone_row(self.field()) - 1) else {
            let pullback = self.basis();
            for (v, own) in self.original.ads(vectors).map(|ad| pullback.times(&ad)).enumerate() {
                (0..dim).for_each(|i| brackets.set_row(v * dim + i, &own, i));
            }
            return brackets;
        };
        for i in 0..dim {
            let ad = ads.select_rows(&(i..ads.rows()).step_by(dim).collect::<Vec<usize>>());
            let own = vectors.times(&ad).negated();
            (0..vectors.rows()).for_each(|v| brackets.set_row(v * dim + i, &own, v));
        }
        brackets
    }

    /// `subalgebra / ideal`, where the rows of `ideal` span an ideal of the subalgebra.
    pub fn quotient(&self, subalgebra: &Subspace, ideal: &Matrix) -> Self {
        let (lift, project) = subalgebra.quotient(ideal);
        let pullback = Some(self.pull_back(&lift));
        // The faster the levels shrink, the more it pays to wait and buy a smaller table later.
        let rent = self.rent * lift.rows() / self.dim().max(1);
        let section = Some(match &self.section {
            None => Section::new(lift, &project, 0),
            Some(outer) => Section::new(
                lift.times(&outer.lift),
                &outer.project.times(&project),
                outer.window.start,
            ),
        });
        Self { base: self.base.clone(), section, pullback, rent, ..Self::whole(self.original) }
    }

    pub fn subalgebra(&self, subalgebra: &Subspace) -> Self {
        self.quotient(subalgebra, &subalgebra.basis().row_range(0..0))
    }

    /// ad(x) for the single row `x`.
    pub fn ad(&mut self, x: &Matrix) -> Matrix {
        match self.last_pullback.take().filter(|last| last.0 == *x) {
            Some(last) => self.own_part(last.1.clone()),
            None => self.ads(x).swap_remove(0),
        }
    }

    /// [x, y] for single rows whose bracket lies in `space`. It reads only the columns that tell it.
    pub fn bracket_in(&mut self, space: &Subspace, x: &Matrix, y: &Matrix) -> Matrix {
        self.pay_rent(1);
        let (table, whole) = (self.base.table(), || Matrix::identity(self.field(), self.dim()));
        let (x, y, first, project) = match &self.section {
            Some(Section { lift, window, project }) => {
                (x.times(lift), y.times(lift), window.start, space.coordinates(project))
            }
            None => (x.clone(), y.clone(), 0, space.coordinates(&whole())),
        };
        let read: Vec<usize> =
            (0..project.rows()).filter(|&row| project.first_nonzero(row).is_some()).collect();
        let mut coordinates = Matrix::zeros(self.field(), 1, space.dim());
        for run in read.chunk_by(|a, b| b - a < GAP_WORTH_SKIPPING) {
            let rows = run[0]..run[run.len() - 1] + 1;
            let columns = first + rows.start..first + rows.end;
            let ad = table.ad_within(&x, columns.clone()).column_range(columns);
            coordinates.add_product(&y.times(&ad), &project.row_range(rows));
        }
        coordinates.times(space.basis())
    }

    /// The adjoint matrix of a uniformly random element.
    pub fn random_ad(&mut self, rng: &mut Rng) -> Matrix {
        self.ad(&Matrix::random(self.field(), 1, self.dim(), rng))
    }

    /// The action on the subquotient, given that on its base.
    fn own_part(&self, ad: Matrix) -> Matrix {
        match &self.section {
            Some(Section { lift, window, project }) => {
                lift.times(&ad.column_range(window.clone())).times(project)
            }
            None => ad,
        }
    }

    /// ad(x) for each row.
    pub fn ads(&mut self, elements: &Matrix) -> Vec<Matrix> {
        self.pay_rent(elements.rows());
        let mut ads = Vec::with_capacity(elements.rows());
        self.for_each_ad(elements, |ad| ads.push(ad));
        ads
    }

    /// Rent or buy: once borrowing has cost as much as a table, buying at most doubles the total.
    fn pay_rent(&mut self, elements: usize) {
        self.rent += elements + lone_row(self.field()) - 1;
        if self.rent > self.dim()
            && 4 * self.dim() <= 3 * self.base.table().dim()
            && self.section.is_some()
            && self.may_keep(self.dim(), self.dim())
        {
            self.build_table();
        }
    }

    /// Before a last question, when the rent paid so far is no reason to buy a table.
    pub fn forget_rent(&mut self) {
        self.rent = 0;
    }

    /// Whether `count` square matrices of this size may be kept.
    fn may_keep(&self, count: usize, size: usize) -> bool {
        let each = Table::dense_bytes(self.field(), size) / size.max(1) as u64;
        self.original.is_dense() || count as u64 * each <= MOST_BUILT_BYTES
    }

    fn for_each_ad(&self, elements: &Matrix, mut take: impl FnMut(Matrix)) {
        let lifted = self
            .section
            .as_ref()
            .map_or_else(|| elements.clone(), |section| elements.times(&section.lift));
        let table = self.base.table();
        let window = self.section.as_ref().map_or(0..table.dim(), |section| section.window.clone());
        table.ads_within(&lifted, window).for_each(|ad| take(self.own_part(ad)));
    }

    fn build_table(&mut self) {
        let Some(Section { lift, window, project }) = &self.section else { return };
        self.base =
            Base::Built(self.base.table().dense_section(lift, window.clone(), project).into());
        (self.section, self.rent, self.last_pullback) = (None, 0, None);
    }
}
