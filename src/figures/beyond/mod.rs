//! The figures of part two, which goes beyond the paper.

pub mod calculator;
pub mod crowd;
pub mod drought;
pub mod evidence;
pub mod frontier;
pub mod grain;
pub mod lab;
pub mod memory;
pub mod noisy_price;
pub mod opening;
pub mod optimal;
pub mod reactions;
mod shown_book;
pub mod trades;
pub mod two_speeds;
