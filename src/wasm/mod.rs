//! The boundary with JavaScript. It converts values and holds no mathematics.

mod facts;
mod field;
mod figures;
mod import;
mod panics;
mod solve;

use wasm_bindgen::{JsError, JsValue};

/// A value as plain JavaScript objects and arrays.
fn plain(value: &impl serde::Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(
        &serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false),
    )?)
}
