//! What one cell holds.

pub mod meanings;
pub mod numbers;
pub mod places;
pub mod stamps;
pub mod unicode;
pub mod words;
pub mod zones;
