//! What one cell holds.

pub mod meanings;
pub mod numbers;
pub mod places;
pub mod platform;
pub mod stamps;
pub mod words;
pub mod zones;
