//! Converts between a market's units and the solver's, in which D = J = 1.

use crate::model::limits::MAX_RATE;
use crate::model::{Error, Market, Schedule};

/// Slower schedules are solved at this |m|/J and scaled down. The price is linear in the rates up
/// to terms in their square, which are then below 1e-9 of it.
const LINEAR_RATE: f64 = 1e-4;

#[derive(Debug, Clone, Copy)]
pub struct Units {
    /// √D.
    pub length: f64,
    pub j: f64,
    /// The factor by which a very slow schedule is sped up; otherwise 1.
    pub boost: f64,
}

impl Units {
    /// Also checks the rates against the market.
    pub fn new(market: &Market, schedule: &Schedule) -> Result<Self, Error> {
        let limit = MAX_RATE * market.j();
        for (i, leg) in schedule.legs().iter().enumerate() {
            for (field, rate) in [("rate", leg.rate), ("rateEnd", leg.rate_end)] {
                if rate.abs() > limit * (1.0 + 1e-12) {
                    let allowed = format!("at most {MAX_RATE} times market.J in size");
                    return Err(Error::invalid(
                        format_args!("schedule[{i}].{field}"),
                        allowed,
                        rate,
                    ));
                }
            }
        }
        let fastest = schedule.peak_rate() / market.j();
        let boost = if fastest > 0.0 { (LINEAR_RATE / fastest).clamp(1.0, 1e270) } else { 1.0 };
        Ok(Self { length: market.d().sqrt(), j: market.j(), boost })
    }

    /// What multiplies a rate on the way in.
    pub fn gain(&self) -> f64 {
        self.boost / self.j
    }

    /// What multiplies a price on the way out.
    pub fn price(&self) -> f64 {
        self.length / self.boost
    }

    pub fn density(&self) -> f64 {
        self.j / self.length
    }

    pub fn cost(&self) -> f64 {
        self.price() / self.gain()
    }
}
