//! The paper's eight figures.

pub mod bid_ask;
pub mod book_scaling;
pub mod book_shape;
pub mod decay;
pub mod decomposition;
mod lives;
pub mod order_book;
pub mod reversal;
pub mod y_ratio;
