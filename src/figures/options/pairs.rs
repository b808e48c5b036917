//! The text of an option: `name=value` pairs joined by `&`, in which `%26` stands for `&` and so on.

use crate::model::Error;

/// The most characters in an option's text.
const LONGEST: usize = 8000;

/// Text from outside in quotation marks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("“{start}{}”", if start.len() < text.len() { "…" } else { "" })
}

/// A `%` that starts no escape stands for itself, as in `50%`.
pub fn unescaped(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8().map_or(text.into(), String::from)
}

pub fn check_length(field: &str, text: &str, most: usize) -> Result<(), Error> {
    match text.chars().count() {
        count if count > most => {
            Err(Error::invalid(field, format_args!("at most {most} characters long"), count))
        }
        _ => Ok(()),
    }
}

pub fn number(field: &str, text: &str, range: (f64, f64)) -> Result<f64, Error> {
    let parsed = text.trim().parse().map_err(|_| Error::invalid(field, "a number", quoted(text)));
    Error::check(field, parsed?, range)
}

/// `example` shows a user whose text is not pairs what would be.
pub fn read(field: &str, text: &str, example: &str) -> Result<Vec<(String, String)>, Error> {
    check_length(field, text, LONGEST)?;
    let pair = |pair: &str| match pair.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => {
            Ok((unescaped(name).trim().to_owned(), unescaped(value)))
        }
        _ => Err(Error::invalid(field, format_args!("pairs such as {example}"), quoted(pair))),
    };
    text.replace("&amp;", "&").split('&').filter(|pair| !pair.is_empty()).map(pair).collect()
}
