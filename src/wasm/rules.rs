//! Numbers that the scripts need before the module has loaded. The build copies them out.

use crate::export::size::{self, Breakpoint};
use crate::figures::Figure;
use crate::import::Columns;
use crate::model::Fill;
use crate::model::limits::MAX_FILL_BYTES;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The most fills in a list, and the range of each of their numbers.
#[derive(Serialize, Tsify)]
pub struct FillLimits {
    most: usize,
    time: (f64, f64),
    quantity: (f64, f64),
    price: (f64, f64),
    offset: (f64, f64),
}

/// What the reader of fills takes.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FileRules {
    most_bytes: usize,
    /// The parts for which a column can be chosen.
    columns: Vec<&'static str>,
}

#[wasm_bindgen(js_name = fillLimits)]
pub fn fill_limits() -> Result<Ts<FillLimits>, JsError> {
    let limits = FillLimits {
        most: Fill::MOST,
        time: Fill::TIMES,
        quantity: Fill::QUANTITIES,
        price: Fill::PRICES,
        offset: Fill::OFFSETS,
    };
    Ok(limits.into_ts()?)
}

#[wasm_bindgen(js_name = fileRules)]
pub fn file_rules() -> Result<Ts<FileRules>, JsError> {
    Ok(FileRules { most_bytes: MAX_FILL_BYTES, columns: Columns::NAMES.to_vec() }.into_ts()?)
}

#[wasm_bindgen]
pub fn breakpoints(id: &str, alone: bool) -> Result<Vec<Ts<Breakpoint>>, JsError> {
    Ok(size::breakpoints(Figure::named(id)?, alone)
        .iter()
        .map(Ts::from_rust)
        .collect::<Result<_, _>>()?)
}
