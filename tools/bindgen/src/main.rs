//! Writes the JavaScript bindings of a wasm file: `llob-bindgen INPUT.wasm OUT_DIR`.
//!
//! It shares the workspace's `Cargo.lock`, so it cannot drift from the `wasm-bindgen` version
//! that the crate was compiled with.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, out_dir] = arguments.as_slice() else {
        return Err("usage: llob-bindgen INPUT.wasm OUT_DIR".into());
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(input)
        .web(true)?
        .typescript(true)
        .reset_state_function(true)
        .omit_default_module_path(true)
        .generate(out_dir)?;
    Ok(())
}
