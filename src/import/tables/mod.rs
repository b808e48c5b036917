//! From bytes to tables, and from their headings and their contents to what each column is.

mod decode;
mod find;
mod grid;
mod headings;
mod layout;

pub use find::looks_numeric;
pub use find::{Table, merit, tables};
pub use grid::{Grid, Row};
pub use headings::{Heading, Role};
pub use layout::Layout;
