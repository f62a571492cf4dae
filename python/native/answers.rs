//! Handles on tori, Chevalley bases and isomorphisms.

use std::sync::Arc;

use pyo3::prelude::*;

use crate::worker::call;

pub type Vectors = Vec<Vec<u64>>;

#[pyclass(frozen, module = "toral._native")]
pub struct Torus(pub Arc<toral::Torus>);

#[pyclass(frozen, module = "toral._native")]
pub struct ChevalleyBasis(pub Arc<toral::ChevalleyBasis>);

#[pyclass(frozen, module = "toral._native")]
pub struct Isomorphism(pub Arc<toral::Isomorphism>);

#[pymethods]
impl Torus {
    fn dim(&self) -> usize {
        self.0.dim()
    }

    fn basis(&self, py: Python<'_>) -> Vectors {
        py.detach(|| self.0.basis())
    }
}

#[pymethods]
impl ChevalleyBasis {
    fn root_datum(&self) -> String {
        self.0.root_datum()
    }

    fn isomorphic_to(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let basis = self.0.clone();
        call(py, move || Ok(basis.isomorphic_to()))
    }

    fn cartan_matrix(&self) -> Vec<Vec<i64>> {
        self.0.cartan_matrix()
    }

    fn roots(&self, py: Python<'_>) -> Vec<Vec<i64>> {
        py.detach(|| self.0.roots())
    }

    fn basis(&self, py: Python<'_>) -> Vectors {
        py.detach(|| self.0.basis())
    }
}

#[pymethods]
impl Isomorphism {
    fn basis(&self, py: Python<'_>) -> Vectors {
        py.detach(|| self.0.basis())
    }
}
