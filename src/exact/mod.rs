//! Closed forms and asymptotic series. Unless a market is passed, D = J = T = 1: a price is in
//! units of √(DT), a time in units of T, a volume in units of JT, and a rate is m/J.

mod constant_rate;
mod decay;
pub mod infinite_rate;
mod information;
pub mod propagator;
pub mod resting;
pub mod series;

pub use constant_rate::ConstantRate;
pub use information::Information;
