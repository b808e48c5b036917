//! The paper's claims, for JavaScript.

use super::plain;
use crate::facts::claims;
use crate::model::Error;
use wasm_bindgen::prelude::*;

/// Computes every claim, as `[id, paper's value, computed value, whether it holds]`.
#[wasm_bindgen(js_name = checkClaims)]
pub fn check_claims() -> Result<JsValue, JsError> {
    let rows = claims().into_iter().map(|claim| {
        (claim.compute)().map(|computed| (claim.id, claim.paper, computed, claim.holds(computed)))
    });
    plain(&rows.collect::<Result<Vec<_>, Error>>()?)
}
