//! `llob._native`: the boundary with Python. It only converts values. `llob/_native.pyi` has its types.

mod errors;
mod figures;
mod fills;
mod interrupts;
mod names;
mod numbers;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    const MOST_BYTES: usize = llob::model::limits::MAX_FILL_BYTES;
    #[pymodule_export]
    const COLUMNS: [&str; 7] = llob::import::Columns::NAMES;

    #[pymodule_export]
    use crate::errors::ToleranceError;
    #[pymodule_export]
    use crate::figures::{Picture, catalogue, check, plan_sweep, plot, steady};
    #[pymodule_export]
    use crate::fills::{estimate, fills_from_text, fills_to_text, read_fills};
    #[pymodule_export]
    use crate::numbers::{amplitude, crowd, optimize, propagator, solve, time_solve};
}
