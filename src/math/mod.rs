//! Special functions, polynomials, quadrature and roots. Nothing here knows about markets.

pub(crate) mod calendar;
pub mod chebyshev;
pub mod fast;
pub mod grid;
pub mod linear;
pub mod quadrature;
pub mod roots;
pub mod special;
pub(crate) mod text;
