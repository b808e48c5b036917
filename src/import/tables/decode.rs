//! Bytes to text.

use crate::model::Error;

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends every line with `\n`.
///
/// Anything else is read as Windows-1252. Every code page agrees on the digits and the column names,
/// so a wrong guess can only garble text that is ignored.
pub fn text(bytes: &[u8]) -> Result<String, Error> {
    let binary: [&[u8]; 4] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b"];
    if binary.iter().any(|magic| bytes.starts_with(magic)) {
        let found = "a workbook, a PDF or an archive; save it as CSV, or paste its cells";
        return Err(Error::invalid("the file", "text", found));
    }
    let utf16 = |read: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| read(pair));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let utf32 = |read: fn([u8; 4]) -> u32| {
        bytes.as_chunks().0.iter().filter_map(|&quad| char::from_u32(read(quad))).collect()
    };
    let text: String = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, _, _, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(u16::from_be_bytes),
        _ => std::str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().map(|&byte| windows_1252(byte)).collect(), str::to_owned),
    };
    // Byte-order marks, zero-width spaces, padding and the DOS end-of-file mark show as nothing.
    let (mut text, mut after_return) = (text, false);
    text.retain(|c| {
        let ends_a_pair = std::mem::replace(&mut after_return, c == '\r') && c == '\n';
        !ends_a_pair && !matches!(c, '\u{feff}' | '\u{200b}' | '\0' | '\u{1a}')
    });
    if !text.is_ascii() {
        text = text.chars().map(narrow).collect();
    }
    Ok(if text.contains('\r') { text.replace('\r', "\n") } else { text })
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

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80 => '€',
        0x92 => '’',
        0x96 => '–',
        _ => char::from(byte),
    }
}
