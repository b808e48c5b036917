//! The price over a short stretch of time, as a polynomial.
//!
//! Wherever the rate jumps, the price sets off as a square root of time. So a panel's variable ξ,
//! from 0 to 1, is linear in σ = √(time since the rate last jumped), in which the price is smooth.

use super::tree::{Sources, Spread};
use crate::math::quadrature::{GAUSS, Lanes, NODES, gauss};
use crate::math::{chebyshev, fast};
use std::array::from_fn;

/// The degree of the price's polynomial. Higher degrees take fewer, dearer panels; the time to
/// solve is flat from 7 to 10.
pub const ORDER: usize = 8;

/// The coefficients of a panel's polynomial.
pub type Series = [f64; ORDER + 1];

#[derive(Debug, Clone, Copy)]
pub struct Panel {
    /// σ at ξ = 0.
    pub root: f64,
    /// The growth of σ over the panel.
    pub width: f64,
    /// The rate m/J at ξ = 0.
    pub rate: f64,
    /// The rate's change in unit time.
    pub ramp: f64,
    /// The price at ξ = 0.
    pub origin: f64,
    /// The price's move since then.
    pub moves: Series,
}

impl Panel {
    /// The time from ξ = `at − back` to ξ = `at`.
    #[inline(always)]
    pub fn time_back(&self, at: f64, back: f64) -> f64 {
        self.width * back * (2.0 * self.root + self.width * (2.0 * at - back))
    }

    /// The time from the panel's start to ξ.
    #[inline(always)]
    pub fn elapsed(&self, at: f64) -> f64 {
        self.time_back(at, at)
    }

    /// dt/dξ.
    #[inline(always)]
    pub fn pace(&self, at: f64) -> f64 {
        2.0 * self.width * (self.root + self.width * at)
    }

    #[inline(always)]
    pub fn rate_at(&self, at: f64) -> f64 {
        self.rate + self.ramp * self.elapsed(at)
    }

    pub fn trades(&self) -> bool {
        self.rate != 0.0 || self.ramp != 0.0
    }

    pub fn price(&self, at: f64) -> f64 {
        self.origin + chebyshev::value(&self.moves, at)
    }

    /// The price's speed in time.
    pub fn speed(&self, at: f64) -> f64 {
        chebyshev::slope(&self.moves, at) / self.pace(at)
    }

    /// Eq. (20) from the panel's start to ξ. The rule is exact for these polynomials.
    pub fn cost(&self, until: f64) -> f64 {
        gauss(|at| self.rate_at(at) * self.price(at) * self.pace(at), 0.0, until)
    }

    /// Sets the constant term so that the price starts at `origin`.
    pub fn anchor(&mut self) {
        self.moves[0] = 0.0;
        self.moves[0] = -chebyshev::value(&self.moves, 0.0);
    }
}

/// What a path lays down at the price.
#[derive(Debug, Clone, Copy)]
pub enum Load {
    /// The meta-order's signed volume.
    Trades,
    /// Its unsigned volume.
    Volume,
    /// The flux whose logarithm is this polynomial.
    Flux(Series),
    /// Time itself, for deposition, less the share cancelled at this rate by the panel's end.
    Time(f64),
}

/// A finished panel as sources. Its parameter u runs back from the end as ξ = 1 − u², which
/// absorbs the kernel's singularity at age 0.
pub struct Path {
    pub panel: Panel,
    pub load: Load,
}

impl Spread for Path {
    const TIMED: bool = true;

    fn sample(&self, from: f64, to: f64) -> Sources {
        let (rule, panel) = (&*GAUSS, &self.panel);
        let u: Lanes = from_fn(|i| from + (to - from) * rule.nodes[i]);
        let at = u.map(|u| 1.0 - u * u);
        let time: Lanes =
            from_fn(|i| rule.weights[i] * (to - from) * 2.0 * u[i] * panel.pace(at[i]));
        let age = u.map(|u| panel.time_back(1.0, u * u));
        let (weight, log) = match &self.load {
            Load::Trades => (from_fn(|i| time[i] * panel.rate_at(at[i])), [0.0; NODES]),
            Load::Volume => (from_fn(|i| time[i] * panel.rate_at(at[i]).abs()), [0.0; NODES]),
            Load::Flux(series) => (time, chebyshev::values(series, &at)),
            Load::Time(nu) => (from_fn(|i| time[i] * fast::exp(-nu * age[i])), [0.0; NODES]),
        };
        let ends = chebyshev::values(&panel.moves, &[1.0 - from * from, 1.0 - to * to]);
        Sources {
            position: chebyshev::values(&panel.moves, &at).map(|moved| panel.origin + moved),
            weight,
            log,
            age,
            ends: ends.map(|moved| panel.origin + moved),
            ages: [from, to].map(|u| panel.time_back(1.0, u * u)),
        }
    }
}
