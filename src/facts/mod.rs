//! The paper's quantitative claims, each set against a computation.
//!
//! A claim has the paper's value, the value derived again by hand, and a way to compute it. Its
//! wording is in the page's text, under the same id.

mod holding;
mod wrong;

use crate::model::{Error, Leg};
use crate::solver::{Problem, Trajectory};

/// One claim.
#[derive(Debug, Clone, Copy)]
pub struct Claim {
    /// Its name in the text.
    pub id: &'static str,
    /// What the paper gives.
    pub paper: f64,
    /// What a new derivation gives. It is the paper's value if the claim holds.
    pub derived: f64,
    /// How far the computation may lie from a value and still agree with it. Most claims are
    /// limits, and this allows for the next term at the rate or the time that is used.
    pub within: f64,
    /// Computes the quantity.
    pub compute: fn() -> Result<f64, Error>,
}

/// What a computed value says of a claim.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It agrees with the paper.
    Holds,
    /// It agrees with the new derivation, and not with the paper.
    Corrected,
    /// It agrees with neither, so the fault may well be the computation's.
    Unexplained,
}

impl Claim {
    /// What `computed` says of the claim.
    pub fn verdict(&self, computed: f64) -> Verdict {
        if self.holds(computed) {
            Verdict::Holds
        } else if (computed - self.derived).abs() <= self.within {
            Verdict::Corrected
        } else {
            Verdict::Unexplained
        }
    }

    /// Whether `computed` bears the paper out.
    pub fn holds(&self, computed: f64) -> bool {
        (computed - self.paper).abs() <= self.within
    }
}

/// Every claim: first those that hold.
pub fn claims() -> Vec<Claim> {
    [holding::claims(), wrong::claims()].concat()
}

/// The general solver at its tightest tolerance.
fn solve(legs: &[Leg], nu: f64, horizon: f64, book_times: &[f64]) -> Result<Trajectory, Error> {
    Problem {
        tolerance: 1e-5,
        book_times: book_times.to_vec(),
        ..Problem::in_units(legs, nu, horizon)?
    }
    .solve()
}

/// A purchase at one rate from t = 0 to 1.
fn buy(rate: f64, horizon: f64) -> Result<Trajectory, Error> {
    solve(&[Leg::constant(1.0, rate)], 0.0, horizon, &[])
}
