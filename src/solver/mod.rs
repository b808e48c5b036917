//! The price under any schedule. Start at [`Problem`].
//!
//! The folders follow `docs/method.md`, and each uses only those before it:
//!
//! | Folder        | What it holds                                                    |
//! | ------------- | ---------------------------------------------------------------- |
//! | `path`        | The schedule in pieces, and the price on a panel as a polynomial |
//! | `stored`      | The book at one time, with tiny densities kept as logarithms     |
//! | `sums`        | Eq. (8) over an epoch: the book at any point, as kernel sums     |
//! | `collocation` | One panel's price, and each book's fluxes into it                |
//! | `stepping`    | The controller: which panel to try, whether to keep it           |
//! | `interface`   | [`Problem`], [`Trajectory`] and [`Book`], in the caller's units  |
//! | [`optimal`]   | The best schedule                                                |
//! | [`particles`] | A simulation, order by order, which shares nothing with the rest |
//!
//! A comment such as "Tests pass at 4 times this" gives a tuning number's measured margin. `docs/method.md` says
//! how that was measured, and by which tests.

mod collocation;
mod interface;
pub mod optimal;
pub mod particles;
mod path;
mod stepping;
mod stored;
mod sums;

pub use interface::{Book, Crowd, Joint, Problem, Trajectory, reversal};
pub use stepping::Work;
