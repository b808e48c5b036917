//! Gives a panic its words. Without this, JavaScript sees only "unreachable".

use wasm_bindgen::prelude::*;

/// From now on a panic is thrown as a `WebAssembly.RuntimeError` with its message and its place.
/// It is not a start function, which would replace the hook of a program that uses this crate.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_val(js_sys::WebAssembly::RuntimeError::new(&panic.to_string()).into())
    }));
}
