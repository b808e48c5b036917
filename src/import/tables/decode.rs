//! Bytes to text.

use super::headings::Heading;
use crate::import::cells::platform::decode;
use crate::model::Error;

/// What a file that is not in Unicode may be in, the likeliest first.
const LEGACY: [&str; 5] = ["Windows-1252", "Windows-1251", "Shift-JIS", "GBK", "Big5"];

/// Decodes a file, and ends every line with `\n`. Also names its encoding, if that is unusual.
pub fn text(bytes: &[u8]) -> Result<(String, Option<&'static str>), Error> {
    let refuse = |found: &str| Err(Error::invalid("the file", "text", found));
    let binary: [&[u8]; 4] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b"];
    if binary.iter().any(|magic| bytes.starts_with(magic)) {
        return refuse("a workbook, a PDF or an archive; save it as CSV, or paste its cells");
    }
    let utf16 = |read: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| read(pair));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let utf32 = |read: fn([u8; 4]) -> u32| {
        let letter = |&quad| char::from_u32(read(quad)).unwrap_or('\u{2}');
        bytes.as_chunks().0.iter().map(letter).collect()
    };
    let (mut text, encoding): (String, _) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => (utf32(u32::from_le_bytes), None),
        [0, 0, _, _, ..] => (utf32(u32::from_be_bytes), None),
        [0xff, 0xfe, ..] | [_, 0, ..] => (utf16(u16::from_le_bytes), None),
        [0xfe, 0xff, ..] | [0, _, ..] => (utf16(u16::from_be_bytes), None),
        _ => str::from_utf8(bytes).map_or_else(|_| legacy(bytes), |text| (text.to_owned(), None)),
    };
    let is_noise = |c: &char| matches!(c, '\u{2}'..='\u{8}' | '\u{e}'..='\u{19}');
    if text.chars().take(1000).filter(is_noise).count() > 3 {
        return refuse("a picture or other binary data; choose a CSV file or a workbook");
    }
    // Byte-order marks, zero-width spaces, padding and the DOS end-of-file mark show as nothing.
    let mut after_return = false;
    text.retain(|c| {
        let ends_a_pair = std::mem::replace(&mut after_return, c == '\r') && c == '\n';
        !ends_a_pair && !matches!(c, '\u{feff}' | '\u{200b}' | '\0' | '\u{1a}')
    });
    if !text.is_ascii() {
        text = text.chars().map(narrow).collect();
    }
    Ok((if text.contains('\r') { text.replace('\r', "\n") } else { text }, encoding))
}

/// East Asian keyboards type full-width letters and numbers. A full-width comma or quote stays, and parts no cells.
fn narrow(c: char) -> char {
    match c {
        '＋' | '－'..='：' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => {
            char::from((u32::from(c) - 0xfee0) as u8)
        }
        _ => c,
    }
}

/// Of the encodings in which the bytes are valid, takes the one that gives the most known headings,
/// and then the fewest neighbours that no language writes.
fn legacy(bytes: &[u8]) -> (String, Option<&'static str>) {
    let is_odd = |(a, b): &(char, char)| match [a, b].map(|&c| u32::from(c)) {
        [_, 0x80..=0x9f | 0xff61..0xffa0] | [0xa1..0x400, 0xa1..0x400] => true,
        [0x400..0x500, 0x400..0x500] => a.is_lowercase() && b.is_uppercase(),
        [(0x400..), _] | [_, (0x400..)] => {
            a.is_alphabetic() && b.is_alphabetic() && a.is_ascii() != b.is_ascii()
        }
        _ => false,
    };
    let score = |(text, _): &(String, _)| {
        let cells = text.split(['\n', '\r', '\t', ',', ';', '|']).take(500);
        let known =
            cells.filter(|cell| !cell.is_ascii() && Heading::new(0, cell).is_known()).count();
        (known, std::cmp::Reverse(text.chars().zip(text.chars().skip(1)).filter(is_odd).count()))
    };
    let read = |name| Some((decode(bytes, name)?, (name != LEGACY[0]).then_some(name)));
    let scored = LEGACY.into_iter().rev().filter_map(read).max_by_key(score);
    scored.unwrap_or_else(|| (String::from_utf8_lossy(bytes).into(), None))
}
