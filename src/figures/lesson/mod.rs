//! The figures that part one of the article adds to the paper's own.

pub mod bells;
pub mod dent;
pub mod measured;
pub mod resting_book;
pub mod round_trip;
pub mod schedules;
pub mod staircase;
pub mod wedge;
