//! The question and the answer, as callers see them.

mod book;
mod problem;
pub mod reversal;
mod trajectory;
mod units;

pub use book::Book;
pub use problem::Problem;
pub use trajectory::Trajectory;
