//! The benchmark's baseline in wasm: the lattice that the tests check the solver against.

#[path = "../../../tests/native/lattice.rs"]
mod lattice;

use wasm_bindgen::prelude::*;

/// The price at each of `times`, and then the cost. `legs` holds three numbers for each leg.
#[wasm_bindgen]
pub fn lattice(legs: &[f64], times: &[f64], h: f64, low: f64, high: f64) -> Vec<f64> {
    let run = lattice::solve(legs.as_chunks().0, 0.0, times, h, (low, high));
    [run.prices, vec![run.cost]].concat()
}
