//! Time zones.

use super::words::among;

#[derive(Debug, Clone, PartialEq)]
pub enum Zone {
    Unstated,
    /// Seconds ahead of UTC, and whether it is one of the United States' names.
    Offset(i64, bool),
    /// A place, whose offset changes with the season, by its name in the database of zones.
    Local(String),
}

/// Each offset in minutes, and its names. CST is Chicago's and IST is India's; a wrong reading of a
/// name moves every time alike.
const NAMES: [(i64, &str); 22] = [
    (-240, "edt"),
    (-300, "est cdt"),
    (-360, "cst mdt"),
    (-420, "mst pdt"),
    (-480, "pst akdt"),
    (-540, "akst"),
    (-600, "hst"),
    (-180, "brt art adt"),
    (0, "utc ut gmt wet z"),
    (60, "cet bst west mez wat"),
    (120, "cest eet mesz sast"),
    (180, "eest msk trt"),
    (240, "gst"),
    (330, "ist"),
    (420, "ict wib"),
    (480, "hkt sgt awst myt pht"),
    (540, "jst kst"),
    (570, "acst"),
    (600, "aest"),
    (660, "aedt"),
    (720, "nzst"),
    (780, "nzdt"),
];

/// Every named zone from this offset westwards is in the United States.
const NEW_YORK_IN_SUMMER: i64 = -240;

const WITH_DAYLIGHT_SAVING: [(&str, &str); 4] = [
    ("us/eastern", "et eastern"),
    ("us/central", "ct central"),
    ("us/mountain", "mt"),
    ("us/pacific", "pt pacific"),
];

const REGIONS: &str = "africa america asia atlantic australia canada europe indian pacific us";

fn named(name: &str) -> Option<Zone> {
    let (minutes, _) = NAMES.iter().find(|zone| among(name, zone.1))?;
    Some(Zone::Offset(60 * minutes, *minutes <= NEW_YORK_IN_SUMMER))
}

impl Zone {
    /// From text in lower case, with no spaces or colons. `None` if no such zone can be.
    pub fn parse(text: &str) -> Option<Self> {
        if text.is_empty() {
            return Some(Self::Unstated);
        }
        if let Some(zone) = WITH_DAYLIGHT_SAVING.iter().find(|zone| among(text, zone.1)) {
            return Some(Self::Local(zone.0.to_owned()));
        }
        if text.split_once('/').is_some_and(|(region, _)| among(region, REGIONS)) {
            return Some(Self::Local(text.to_owned()));
        }
        let Some((name, rest)) = text.split_once(['+', '-']) else { return named(text) };
        let digits = rest.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let sound = (name.is_empty() || among(name, "utc gmt"))
            && (digits.len() == rest.len() || named(&rest[digits.len()..]).is_some())
            && digits.len() <= 4
            && digits.bytes().all(|byte| byte.is_ascii_digit());
        let hhmm =
            digits.parse::<i64>().ok().filter(|_| sound)? * if digits.len() <= 2 { 100 } else { 1 };
        let (sign, furthest) =
            if text[name.len()..].starts_with('-') { (-1, 1200) } else { (1, 1400) };
        (hhmm % 100 < 60 && hhmm <= furthest)
            .then(|| Self::Offset(sign * (3600 * (hhmm / 100) + 60 * (hhmm % 100)), false))
    }

    pub fn is_american(&self) -> bool {
        match self {
            Self::Offset(_, american) => *american,
            Self::Local(name) => name.starts_with("us/"),
            Self::Unstated => false,
        }
    }
}
