//! Schedule files, for JavaScript.

use super::plain;
use crate::import::parse_schedule;
use wasm_bindgen::prelude::*;

/// Reads a file, as `[[duration, rate, final rate] for each leg, whether in seconds, summary]`.
#[wasm_bindgen(js_name = readSchedule)]
pub fn read_schedule(bytes: &[u8]) -> Result<JsValue, JsError> {
    let import = parse_schedule(bytes)?;
    let legs: Vec<_> =
        import.schedule.legs().iter().map(|leg| [leg.duration, leg.rate, leg.rate_end]).collect();
    plain(&(legs, import.in_seconds, import.summary))
}
