use std::fmt::Display;

/// Why a request has no answer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input lies outside what is allowed.
    #[error("{field} must be {allowed}, but is {found}")]
    Invalid {
        /// The input's path as JavaScript spells it, such as `schedule[2].duration`.
        field: String,
        /// What the field accepts.
        allowed: String,
        /// What it was given.
        found: String,
    },
    /// A schedule's file has a row that cannot be read, or that has more than one reading.
    #[error("row {row}: {cause}")]
    Unreadable {
        /// The row, counted from 1 as a spreadsheet or an editor does.
        row: usize,
        /// What is wrong with it, and where possible how to mend it.
        cause: String,
    },
    /// The input is valid, but the solver could not vouch for the accuracy asked of it.
    #[error("could not meet the tolerance {tolerance:e} near t = {time}: {reason}")]
    ToleranceNotMet {
        /// The tolerance asked for.
        tolerance: f64,
        /// Where in the schedule the solver gave up.
        time: f64,
        /// What stood in the way.
        reason: &'static str,
    },
}

impl Error {
    /// An [`Error::Invalid`], which reads "`field` must be `allowed`, but is `found`".
    pub fn invalid(field: impl Display, allowed: impl Display, found: impl Display) -> Self {
        Self::Invalid {
            field: field.to_string(),
            allowed: allowed.to_string(),
            found: found.to_string(),
        }
    }

    /// The same error, for an input that is one of a list: `name` in its field becomes `listed`.
    pub fn within(self, name: &str, listed: &str) -> Self {
        match self {
            Self::Invalid { field, allowed, found } if !field.starts_with(listed) => {
                Self::Invalid { field: field.replacen(name, listed, 1), allowed, found }
            }
            error => error,
        }
    }

    /// Passes `value` on if it lies in `min..=max`, which NaN never does.
    pub fn check(field: impl Display, value: f64, (min, max): (f64, f64)) -> Result<f64, Self> {
        if (min..=max).contains(&value) {
            return Ok(value);
        }
        let allowed = format!("a number from {} to {}", brief(min), brief(max));
        Err(Self::invalid(field, allowed, brief(value)))
    }
}

/// A number as a reader would type it: `0.25`, `1e-30`, `Infinity`.
fn brief(value: f64) -> String {
    if value.is_infinite() {
        value.to_string().replace("inf", "Infinity")
    } else if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
