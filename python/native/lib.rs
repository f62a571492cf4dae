//! `toral._native`, which the classes in `python/src/toral` wrap and document.

mod algebra;
mod answers;
mod errors;
mod functions;
mod output;
mod questions;
mod study;
mod worker;

use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;
use toral::binding::Isa;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    Isa::requested().map_err(|cause| PyImportError::new_err(cause.to_string()))?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<algebra::Algebra>()?;
    module.add_class::<answers::Torus>()?;
    module.add_class::<answers::ChevalleyBasis>()?;
    module.add_class::<answers::Isomorphism>()?;
    module.add_function(wrap_pyfunction!(algebra::parse_field, module)?)?;
    module.add_function(wrap_pyfunction!(output::text, module)?)?;
    module.add_function(wrap_pyfunction!(output::save, module)?)?;
    module.add_function(wrap_pyfunction!(study::run_config, module)?)?;
    module.add_function(wrap_pyfunction!(study::report, module)?)?;
    module.add_function(wrap_pyfunction!(study::merge, module)?)?;
    module.add_function(wrap_pyfunction!(questions::trials, module)?)?;
    module.add_function(wrap_pyfunction!(questions::summary, module)?)?;
    module.add_function(wrap_pyfunction!(questions::table, module)?)?;
    module.add_function(wrap_pyfunction!(questions::compare, module)?)?;
    module.add_function(wrap_pyfunction!(questions::plot, module)?)?;
    module.add_function(wrap_pyfunction!(questions::compare_figure, module)?)?;
    module.add_function(wrap_pyfunction!(questions::save_bytes, module)?)
}
