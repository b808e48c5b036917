//! The best way to buy or sell a volume: the one-way schedule with the least cost plus risk.
//!
//! ```
//! use llob::solver::optimal::Order;
//!
//! let best = Order::new(10.0, 1.0).with_risk(0.3).optimize()?;
//! assert!(best.converged && best.objective < 27.91);
//! # Ok::<(), llob::Error>(())
//! ```
//!
//! `docs/method.md` explains the search.

mod adjoint;
mod expansion;
mod guess;
mod kernels;
mod plan;
mod quadratic;
mod search;
mod train;

use crate::model::limits::{MAGNITUDES, MAX_NU_TIME, MAX_RATE};
use crate::model::{Error, Leg, Market, Schedule};
use crate::solver::interface::Problem;
use search::Search;

/// The tolerance to which the answer is priced.
const TOLERANCE: f64 = 1e-4; // Tests pass at twice this, and fail at 4 times.

/// A constant rate is kept unless a schedule saves this share of its objective, which is more than
/// the error in pricing either.
const LEAST_SAVING: f64 = 2e-6;

/// Q/(JT) below this is searched at this, and scaled down. The model is linear there.
const LEAST_VOLUME: f64 = 1e-12;

/// An order that needs all but this share of its time at the fastest rate leaves nothing to choose.
const LEAST_SPARE_TIME: f64 = 1e-9;

/// Rates below the limit make up for rounding in the volume only if they carry about this share of it or more.
const LEAST_FREE_VOLUME: f64 = 1e-6;

/// A volume to trade within a time.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Order {
    /// The market.
    pub market: Market,
    /// The volume Q. A sale is negative. |Q|/(JT) is at most [`MAX_RATE`].
    pub volume: f64,
    /// The time T that it may take.
    pub duration: f64,
    /// The weight of [`Schedule::exposure`] in the objective: Almgren and Chriss's λσ².
    pub risk: f64,
}

/// The best schedule for an [`Order`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Best {
    /// Ramps that trade one way only, and no faster than [`MAX_RATE`] times J.
    pub schedule: Schedule,
    /// Its cost, Eq. (20).
    pub cost: f64,
    /// Its cost, plus the risk times its exposure.
    pub objective: f64,
    /// The objective of a constant rate, which is never less.
    pub constant: f64,
    /// Whether the search ended where no step would gain 5e-5 of the objective. It is false for a
    /// train of blocks, which is often the best found in a market with cancellations.
    pub converged: bool,
}

impl Order {
    /// In the market D = J = 1, with no weight on risk.
    pub fn new(volume: f64, duration: f64) -> Self {
        Self { market: Market::default(), volume, duration, risk: 0.0 }
    }

    /// The same order in `market`.
    pub fn in_market(self, market: Market) -> Self {
        Self { market, ..self }
    }

    /// The same order with this weight on risk.
    pub fn with_risk(self, risk: f64) -> Self {
        Self { risk, ..self }
    }

    /// Finds the best schedule. It is a local minimum, and never worse than a constant rate.
    pub fn optimize(&self) -> Result<Best, Error> {
        self.optimize_reporting(&mut |_| {})
    }

    /// Like [`Self::optimize`], and tells `progress` the share done.
    pub fn optimize_reporting(&self, progress: &mut dyn FnMut(f64)) -> Result<Best, Error> {
        let (market, duration) =
            (self.market, Error::check("duration", self.duration, MAGNITUDES)?);
        market.check_plain("to find the best schedule")?;
        let most = MAX_RATE * market.j() * duration;
        let share = Error::check("volume", self.volume, (-most, most))?.abs() / most;
        Error::check("risk", self.risk, (0.0, MAGNITUDES.1))?;
        let nu =
            Error::check("market.nu times duration", market.nu() * duration, (0.0, MAX_NU_TIME))?;
        let mut best = self.priced(vec![Leg::constant(duration, self.volume / duration)])?;
        // With nothing to trade, or no time to spare, there is nothing to choose.
        if share > 0.0 && share < 1.0 - LEAST_SPARE_TIME {
            let volume = (share * MAX_RATE).max(LEAST_VOLUME);
            let risk = self.risk * market.j() * duration.powf(1.5) / market.d().sqrt();
            let (legs, converged) = Search { volume, nu, risk }.run(progress)?;
            let found = self.priced(self.in_own_units(&legs))?;
            if found.objective < (1.0 - LEAST_SAVING) * best.objective {
                best = Best { constant: best.constant, ..found };
            }
            best.converged = converged;
        }
        progress(1.0);
        Ok(best)
    }

    /// The search's `legs`, scaled to this order. Rounding in the search leaves their volume a little off. A rate
    /// at the limit cannot make that up, so the others do.
    fn in_own_units(&self, legs: &[Leg]) -> Vec<Leg> {
        let limit = MAX_RATE * self.market.j();
        let volume = |rate: &dyn Fn(f64) -> f64| -> f64 {
            legs.iter().map(|leg| 0.5 * leg.duration * (rate(leg.rate) + rate(leg.rate_end))).sum()
        };
        let mean = (self.volume / self.duration).abs();
        let unit = mean / volume(&|rate| rate);
        let below = |rate: f64| if rate * unit < limit { rate * unit } else { 0.0 };
        let lacking = mean - volume(&|rate| (rate * unit).min(limit));
        let extra = lacking / volume(&below).max(LEAST_FREE_VOLUME * mean);
        let rate = |rate: f64| (rate * unit + extra * below(rate)).min(limit).copysign(self.volume);
        legs.iter()
            .map(|leg| Leg::ramp(leg.duration * self.duration, rate(leg.rate), rate(leg.rate_end)))
            .collect()
    }

    fn priced(&self, legs: Vec<Leg>) -> Result<Best, Error> {
        let problem = Problem {
            market: self.market,
            tolerance: TOLERANCE,
            ..Problem::new(Schedule::new(legs)?)
        };
        let cost = problem.solve()?.cost();
        let objective = cost + self.risk * problem.schedule.exposure();
        Ok(Best {
            schedule: problem.schedule,
            cost,
            objective,
            constant: objective,
            converged: true,
        })
    }
}

/// The answer of [`cheapest`].
#[derive(Debug, Clone)]
pub struct Optimum {
    /// The schedule.
    pub schedule: Schedule,
    /// Its cost.
    pub cost: f64,
    /// The cost of buying at a constant rate, which is never less.
    pub constant_cost: f64,
}

/// Finds the cheapest purchase of `volume` with D = J = T = 1. `progress` hears the share done.
pub fn cheapest(volume: f64, progress: &mut dyn FnMut(f64)) -> Result<Optimum, Error> {
    Error::check("volume", volume, (LEAST_VOLUME, 0.1 * MAX_RATE))?;
    let Best { schedule, cost, constant, .. } =
        Order::new(volume, 1.0).optimize_reporting(progress)?;
    Ok(Optimum { schedule, cost, constant_cost: constant })
}
