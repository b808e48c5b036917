//! The tables of an HTML statement, as MetaTrader writes them, and the trades of an XML one, as
//! Interactive Brokers' Flex queries do.

use crate::damaged;
use crate::rows::Rows;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// The elements that hold one trade in their attributes.
const RECORDS: [&str; 2] = ["trade", "tradeconfirm"];

/// `None` if the file is not markup.
pub fn text(bytes: &[u8]) -> Option<Result<Vec<u8>, String>> {
    let start =
        encoding_rs::UTF_8.decode(&bytes[..bytes.len().min(200)]).0.trim_start().to_lowercase();
    let is_markup =
        ["<!", "<?xml", "<html", "<table", "<flex"].iter().any(|mark| start.starts_with(mark));
    is_markup.then(|| read(&encoding_rs::UTF_8.decode(bytes).0))
}

fn attributes(tag: &BytesStart) -> Vec<(String, String)> {
    tag.html_attributes()
        .with_checks(false)
        .flatten()
        .map(|pair| {
            let value = quick_xml::escape::unescape(&pair.value)
                .map_or_else(|_| pair.value.to_string(), String::from);
            (pair.key.as_ref().to_owned(), value)
        })
        .collect()
}

fn read(text: &str) -> Result<Vec<u8>, String> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
        (false, true, true);
    let (mut rows, mut header) = (Rows::default(), Vec::new());
    // The place of the cell that is open, how many columns it spans, and its text so far.
    let (mut place, mut span, mut cell) = ((0, 0), 0, String::new());
    loop {
        let event = reader.read_event().map_err(|error| damaged("HTML or XML", error))?;
        let name = match &event {
            Event::Start(tag) | Event::Empty(tag) => tag.local_name().as_ref().to_ascii_lowercase(),
            Event::End(tag) => tag.local_name().as_ref().to_ascii_lowercase(),
            _ => String::new(),
        };
        if matches!(name.as_str(), "tr" | "td" | "th" | "table") || matches!(event, Event::Eof) {
            if span > 0 && !cell.trim().is_empty() {
                rows.put(place, cell.trim())?;
            }
            (place.1, span) = (place.1.saturating_add(span), 0);
            cell.clear();
        }
        match event {
            Event::Eof => return Ok(rows.finish()),
            Event::Text(text) if span > 0 => cell += &text,
            Event::GeneralRef(name) if span > 0 => cell.push(match &*name {
                "amp" => '&',
                _ => name.resolve_char_ref().ok().flatten().unwrap_or(' '),
            }),
            Event::Start(tag) | Event::Empty(tag) => match name.as_str() {
                "tr" => place = (rows.next_row(), 0),
                "td" | "th" => {
                    let all = attributes(&tag);
                    let value = |key: &str| {
                        all.iter()
                            .find(|pair| pair.0.eq_ignore_ascii_case(key))
                            .map(|pair| &*pair.1)
                    };
                    let columns = value("colspan").and_then(|span| span.parse().ok()).unwrap_or(1);
                    span = if value("class") == Some("hidden") { 0 } else { columns };
                }
                name if RECORDS.contains(&name) => {
                    let (keys, values): (Vec<String>, Vec<String>) =
                        attributes(&tag).into_iter().unzip();
                    for cells in [&keys, &values].into_iter().skip(usize::from(keys == header)) {
                        let row = rows.next_row();
                        (0..)
                            .zip(cells)
                            .filter(|cell| !cell.1.is_empty())
                            .try_for_each(|(column, cell)| rows.put((row, column), cell))?;
                    }
                    header = keys;
                }
                _ => {}
            },
            _ => {}
        }
    }
}
