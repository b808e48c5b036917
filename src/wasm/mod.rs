//! The boundary with JavaScript. It converts values and holds no mathematics. The TypeScript type of
//! each value that Rust hands over is generated from its declaration.

mod beyond;
mod facts;
mod field;
mod figures;
mod fills;
mod import;
mod panics;
mod pictures;
mod problems;
mod rules;
mod solve;
