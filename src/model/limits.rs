//! The range of inputs that the solver accepts. Anything past it is refused before work starts.

/// The most legs in one schedule.
pub const MAX_LEGS: usize = 20_000;

/// The most times, or price levels of a book, in one request.
pub const MAX_TIMES: usize = 200_000;

/// The largest |m|/J in a schedule.
pub const MAX_RATE: f64 = 1e4;

/// A rate or a time may pass its bound by this factor, since a caller's own rounding can leave it that far over.
pub(crate) const ROUNDING_SLACK: f64 = 1.0 + 1e-12;

/// The largest file that is read as a schedule, in bytes.
pub const MAX_FILE_BYTES: usize = 5 * 1024 * 1024;

/// The largest export of fills that is read, in bytes.
pub const MAX_FILL_BYTES: usize = 100 * 1024 * 1024;

/// The most rows in such a file.
pub const MAX_FILLS: usize = 1_000_000;

/// The tightest and the loosest tolerance.
pub const TOLERANCES: (f64, f64) = (1e-5, 1e-2);

/// The smallest and the largest D, J or duration. Products of a few such values still fit an `f64`.
pub const MAGNITUDES: (f64, f64) = (1e-30, 1e30);

/// The most times at which one request asks for the whole book.
pub const MAX_BOOKS: usize = 2_000;

/// The most densities in one answer, over all of its books.
pub const MAX_BOOK_VALUES: usize = 2_000_000;

/// The most lifetimes 1/ν that a solution spans.
pub const MAX_NU_TIME: f64 = 1e8;

/// The most lifetimes reach²/D that a solution spans.
pub const MAX_REACH_TIME: f64 = 1e8;

/// The largest product of a market's flight and the volume traded, of either sign.
pub const MAX_FLIGHT: f64 = 50.0;

/// The largest |m|/J, times the exponential of that product by the end of its leg.
pub const MAX_FELT_RATE: f64 = 1e9;

/// The most markets that share one price.
pub const MAX_MARKETS: usize = 8;

/// The largest ratio between the D of two such markets, or between their J.
pub const MAX_CONTRAST: f64 = 1e12;

/// The most traders in one market.
pub const MAX_TRADERS: usize = 16;
