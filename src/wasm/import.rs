//! Schedule files, for JavaScript.

use super::solve::Leg;
use crate::import::parse_any_schedule;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a schedule's file held.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ScheduleFile {
    legs: Vec<Leg>,
    /// `"seconds"` if the file gave clock times or dates; otherwise its own unit is kept.
    #[tsify(type = r#""seconds" | "as given""#)]
    time_unit: &'static str,
    /// What was read, in a sentence.
    summary: String,
    /// Whether it was a table of fills, each of which was spread up to the next.
    of_fills: bool,
}

#[wasm_bindgen(js_name = readSchedule)]
pub fn read_schedule(bytes: &[u8]) -> Result<Ts<ScheduleFile>, JsError> {
    let (import, of_fills) = parse_any_schedule(bytes)?;
    let file = ScheduleFile {
        legs: Leg::all_of(&import.schedule),
        time_unit: if import.in_seconds { "seconds" } else { "as given" },
        summary: import.summary,
        of_fills,
    };
    Ok(file.into_ts()?)
}
