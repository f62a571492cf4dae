//! A handle on an algebra.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use toral::{Algorithm, Field, Format, binding};

use crate::answers::{ChevalleyBasis, Isomorphism, Torus, Vectors};
use crate::errors::{error, mismatch, rejection, unmatched};
use crate::output::Buffer;
use crate::worker::call;

#[pyclass(frozen, module = "toral._native")]
pub struct Algebra(pub Arc<toral::Algebra>);

fn field_named(name: &str) -> PyResult<Field> {
    name.parse().map_err(error)
}

/// The characteristic and the degree.
#[pyfunction]
pub fn parse_field(name: &str) -> PyResult<(u64, usize)> {
    let field = field_named(name)?;
    Ok((field.characteristic(), field.degree()))
}

impl Algebra {
    fn build(
        py: Python<'_>,
        build: impl FnOnce() -> Result<toral::Algebra, toral::Error> + Send + 'static,
    ) -> PyResult<Self> {
        call(py, || build().map(|algebra| Self(algebra.into())).map_err(error))
    }

    /// Works on the algebra, if there is memory for that.
    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&toral::Algebra) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let algebra = self.0.clone();
        call(py, move || {
            binding::with_room_to_search(&algebra, || work(&algebra)).map_err(error)?
        })
    }
}

#[pymethods]
impl Algebra {
    #[staticmethod]
    fn chevalley(py: Python<'_>, root_datum: String, field: &str) -> PyResult<Self> {
        let field = field_named(field)?;
        Self::build(py, move || toral::Algebra::chevalley(&root_datum, field))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: PyBackedBytes, field: Option<&str>) -> PyResult<Self> {
        let field = field.map(field_named).transpose()?;
        Self::build(py, move || toral::Algebra::parse(text, field))
    }

    #[staticmethod]
    fn parse_matrices(py: Python<'_>, text: PyBackedBytes, field: Option<&str>) -> PyResult<Self> {
        let field = field.map(field_named).transpose()?;
        Self::build(py, move || toral::Algebra::parse_matrices(text, field))
    }

    fn matrices(&self, py: Python<'_>) -> Option<Vec<Vectors>> {
        py.detach(|| self.0.matrices())
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf, field: Option<&str>) -> PyResult<Self> {
        let field = field.map(field_named).transpose()?;
        Self::build(py, move || toral::Algebra::load(path, field))
    }

    fn on_random_basis(&self, py: Python<'_>, seed: u64) -> PyResult<Self> {
        let algebra = self.0.clone();
        Self::build(py, move || binding::on_random_basis(&algebra, seed))
    }

    fn dim(&self) -> usize {
        self.0.dim()
    }

    fn order(&self) -> u64 {
        self.0.field().order()
    }

    fn modulus(&self) -> Vec<u64> {
        binding::modulus(&self.0)
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// The torus, or the largest one met together with the message of the failure.
    fn search(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<(Torus, Option<String>)> {
        let algorithm: Algorithm = algorithm.parse().map_err(error)?;
        self.with(py, move |algebra| {
            Ok(match algebra.search(algorithm, seed) {
                Ok(torus) => (Torus(torus.into()), None),
                Err(end) => (Torus(end.largest().clone().into()), Some(end.to_string())),
            })
        })
    }

    fn recognise(
        &self,
        py: Python<'_>,
        root_datum: Option<String>,
        seed: u64,
    ) -> PyResult<ChevalleyBasis> {
        self.with(py, move |algebra| {
            let answer = match root_datum {
                Some(name) => algebra.recognise_as(&name, seed).map_err(error)?,
                None => algebra.recognise(seed),
            };
            answer.map(|basis| ChevalleyBasis(basis.into())).map_err(unmatched)
        })
    }

    /// The answer in words, and its JSON file.
    fn identify<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<(String, Bound<'py, PyBytes>)> {
        let (words, file) = self.with(py, move |algebra| {
            let (structure, mut file) = (algebra.identify(seed), Buffer::default());
            structure.write(&mut file, Format::Json)?;
            Ok((structure.to_string(), file))
        })?;
        Ok((words, file.into_bytes(py)?))
    }

    /// The matrices that some vectors are.
    fn as_matrices(&self, py: Python<'_>, vectors: &Torus) -> Option<Vec<Vectors>> {
        py.detach(|| binding::as_matrices(&self.0, &vectors.0))
    }

    fn isomorphism(&self, py: Python<'_>, other: &Self, seed: u64) -> PyResult<Isomorphism> {
        let other = other.0.clone();
        self.with(py, move |algebra| {
            let found = binding::with_room_to_search(&other, || algebra.isomorphism(&other, seed));
            found.map_err(error)?.map(|map| Isomorphism(map.into())).map_err(unmatched)
        })
    }

    fn verify(&self, py: Python<'_>, torus: &Torus) -> PyResult<()> {
        let torus = torus.0.clone();
        self.with(py, move |algebra| algebra.verify(&torus).map_err(rejection))
    }

    fn verify_basis(&self, py: Python<'_>, basis: &ChevalleyBasis) -> PyResult<()> {
        let basis = basis.0.clone();
        self.with(py, move |algebra| algebra.verify_basis(&basis).map_err(mismatch))
    }

    fn verify_isomorphism(&self, py: Python<'_>, other: &Self, map: &Isomorphism) -> PyResult<()> {
        let other = other.0.clone();
        let map = map.0.clone();
        self.with(py, move |algebra| algebra.verify_isomorphism(&other, &map).map_err(mismatch))
    }

    fn witness(&self, py: Python<'_>, torus: &Torus) -> PyResult<Option<Vec<u64>>> {
        let torus = torus.0.clone();
        self.with(py, move |algebra| Ok(algebra.witness(&torus)))
    }

    fn weight_spaces(&self, py: Python<'_>, torus: &Torus) -> PyResult<Vec<(Vec<u64>, Vectors)>> {
        let torus = torus.0.clone();
        self.with(py, move |algebra| {
            let spaces = algebra.weight_spaces(&torus).map_err(rejection)?;
            Ok(spaces.into_iter().map(|space| (space.weight, space.basis)).collect())
        })
    }

    fn parse_torus(&self, py: Python<'_>, text: PyBackedBytes) -> PyResult<Torus> {
        let torus = self.with(py, |algebra| algebra.parse_torus(text).map_err(error))?;
        Ok(Torus(torus.into()))
    }

    fn parse_basis(&self, py: Python<'_>, text: PyBackedBytes) -> PyResult<ChevalleyBasis> {
        let basis = self.with(py, |algebra| algebra.parse_basis(text).map_err(error))?;
        Ok(ChevalleyBasis(basis.into()))
    }

    fn parse_isomorphism(&self, py: Python<'_>, text: PyBackedBytes) -> PyResult<Isomorphism> {
        let map = self.with(py, |algebra| algebra.parse_isomorphism(text).map_err(error))?;
        Ok(Isomorphism(map.into()))
    }
}
