//! A solver for the locally linear order book of Donier, Bonart, Mastromatteo and Bouchaud,
//! *A fully consistent, minimal model for non-linear market impact* (arXiv:1412.0141).
//!
//! ```
//! use llob::{Leg, Problem, Schedule};
//!
//! // Buy at a hundred times the market's own rate, stop, and watch the price until t = 2.
//! let schedule = Schedule::new([Leg::constant(1.0, 100.0)])?;
//! let trajectory = Problem { horizon: 2.0, ..Problem::new(schedule) }.solve()?;
//! assert!((trajectory.price(1.0) - 13.9325).abs() < 1e-3);
//! assert!((trajectory.price(2.0) - 7.5856).abs() < 1e-3);
//! # Ok::<(), llob::Error>(())
//! ```
//!
//! [`Problem`] solves any schedule, and [`exact`] has the closed forms. Equation numbers are the
//! paper's. Each module uses only those listed before it below.

#![warn(missing_docs)]

pub mod math;

pub mod model;

pub mod exact;

pub mod solver;

pub mod plot;

pub mod import;

pub mod facts;

pub mod figures;

pub mod draw;

mod wasm;

pub use model::{Error, Leg, Market, Quotes, Schedule};
pub use solver::{Book, Problem, Trajectory};
