//! The paper's claims, for JavaScript.

use crate::facts::{Verdict, claims};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct ClaimRow {
    id: &'static str,
    paper: f64,
    computed: f64,
    verdict: Verdict,
}

/// Computes every claim.
#[wasm_bindgen(js_name = checkClaims)]
pub fn check_claims() -> Result<Vec<Ts<ClaimRow>>, JsError> {
    let rows = claims().into_iter().map(|claim| {
        let computed = (claim.compute)()?;
        let verdict = claim.verdict(computed);
        Ok(ClaimRow { id: claim.id, paper: claim.paper, computed, verdict }.into_ts()?)
    });
    rows.collect()
}
