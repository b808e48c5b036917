//! Turns a workbook, an archive or a marked-up statement into the text that `llob::import` reads.
//!
//! It is a crate of its own, and a wasm module of its own, so that only such a file loads it.

mod markup;
mod rows;
mod workbook;

use std::io::{Cursor, Read};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::*;

/// The most text that comes out, which is the most that the reader takes.
const MOST_BYTES: u64 = 100 << 20;

/// A workbook's XML is some five times as long as its text.
const MOST_XML: u64 = 5 * MOST_BYTES;

fn too_large() -> String {
    format!(
        "the file must be at most {} MB long once it is unpacked, but is longer",
        MOST_BYTES >> 20
    )
}

fn damaged(what: &str, cause: impl std::fmt::Display) -> String {
    format!("the file starts as {what} does, but cannot be opened: {cause}")
}

/// The file as text. One that is text already comes back as it is.
pub fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    // An archive may hold a workbook, but no further archive.
    let bytes = if bytes.starts_with(b"\x1f\x8b") {
        inflate(flate2::read::MultiGzDecoder::new(&bytes[..]))?
    } else {
        sole_member(&bytes)?.unwrap_or(bytes)
    };
    if bytes.starts_with(b"PK\x03\x04") {
        workbook::text(&bytes)
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        Err("the file is an old or a locked workbook; save it as .xlsx with no password, or as CSV"
            .into())
    } else {
        markup::text(&bytes).unwrap_or(Ok(bytes))
    }
}

fn inflate(source: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    source
        .take(MOST_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| damaged("an archive", error))?;
    if bytes.len() as u64 > MOST_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The one file in a zip archive. `None` if this is a workbook, or no archive.
fn sole_member(bytes: &[u8]) -> Result<Option<Vec<u8>>, String> {
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let fail = |error| damaged("a workbook or an archive", error);
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(fail)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(fail)?;
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        if !member.is_dir() && !name.starts_with("__MACOSX") {
            members.push((index, name));
        }
    }
    match &members[..] {
        all if all.iter().any(|member| member.1.starts_with("xl")) => Ok(None),
        [(index, _)] => inflate(archive.by_index(*index).map_err(fail)?).map(Some),
        all => Err(format!(
            "the file must be an .xlsx workbook or an archive of one file, but holds {}; unpack it, or save it as CSV",
            all.len()
        )),
    }
}

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen(js_name = unpack)]
pub fn unpack_for_javascript(bytes: Vec<u8>) -> Result<Vec<u8>, JsError> {
    unpack(bytes).map_err(|message| JsError::new(&message))
}
