//! The equations of one panel.

pub mod flux;
pub mod price;
pub mod recent;
