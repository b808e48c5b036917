//! The book at one time, from which an epoch starts.

mod profile;
mod side;

pub use profile::{Profile, untouched};
pub use side::Side;
