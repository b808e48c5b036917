//! From bytes to tables, and from their headings and their contents to what each column is.

mod arithmetic;
mod columns;
mod decode;
mod find;
mod grid;
mod headings;
mod layout;
mod moments;
pub mod sample;
mod table;

#[cfg(feature = "web")]
pub use find::sheet_name;
pub use find::{header_score, looks_numeric, sheets, tables};
pub use grid::{Grid, Row};
pub use headings::{Column, Heading, Role};
pub use layout::Layout;
pub use table::Table;
