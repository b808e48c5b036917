//! The price under any schedule. `docs/method.md` explains the method.
//!
//! A [`Problem`] is cut into pieces, and the march crosses each in panels. On a panel the price is
//! a polynomial, found by collocation of Eq. (8). The integrals run over an epoch: the panels since
//! the book was last stored.

mod book;
mod collocation;
mod deposit;
mod diffusion;
mod epoch;
mod flux;
mod march;
pub mod optimal;
mod panel;
pub mod particles;
mod pieces;
mod problem;
mod profile;
mod recent;
mod restart;
pub mod reversal;
mod step;
mod stride;
mod sum;
mod trajectory;
mod tree;
mod units;

pub use book::Book;
pub use march::Work;
pub use problem::Problem;
pub use trajectory::Trajectory;
