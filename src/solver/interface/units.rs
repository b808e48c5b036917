//! Converts between a market's units and the solver's, in which D = J = 1.

use crate::model::limits::{MAX_FELT_RATE, MAX_FLIGHT, MAX_RATE, ROUNDING_SLACK};
use crate::model::{Error, Market, Schedule};

/// Slower schedules are solved at this |m|/J and scaled down. The price is linear in the rates up
/// to terms in their square, which are then below 1e-9 of it.
const LINEAR_RATE: f64 = 1e-4; // Tests pass at 16 times this, and fail at 1,024 times.

/// No schedule is sped up by more than this, so that the factor stays finite in any units.
const MOST_BOOST: f64 = 1e270;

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
                if rate.abs() > limit * ROUNDING_SLACK {
                    let allowed = format!("at most {MAX_RATE} times market.J in size");
                    return Err(Error::invalid(
                        format_args!("schedule[{i}].{field}"),
                        allowed,
                        rate,
                    ));
                }
            }
        }
        let fastest = felt_rate(market, schedule)?;
        Ok(Self { length: market.d().sqrt(), j: market.j(), boost: boost(fastest) })
    }

    /// The units for several books, in which ΣJ/√D and ΣJ/D are both 1.
    pub fn shared(markets: &[Market], schedule: &Schedule) -> Result<Self, Error> {
        let sum = |power: f64| markets.iter().map(|m| m.j() / m.d().powf(power)).sum::<f64>();
        Self::new(&Market::new(1.0, sum(0.0), 0.0)?, schedule)?;
        let length = sum(0.5) / sum(1.0);
        // The schedule is slow only if it would be for the least of the books alone.
        let fastest = markets.iter().map(|m| schedule.peak_rate() / m.j()).fold(0.0, f64::max);
        Ok(Self { length, j: sum(0.5) * length, boost: boost(fastest) })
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

/// A bound on |m|/J as the book feels it, once some of it has fled.
fn felt_rate(market: &Market, schedule: &Schedule) -> Result<f64, Error> {
    let (mut fled, mut fastest) = (0.0, 0f64);
    for leg in schedule.legs() {
        fled += market.flight() * leg.gross_volume_until(leg.duration);
        fastest = fastest.max(leg.rate.abs().max(leg.rate_end.abs()) / market.j() * fled.exp());
    }
    Error::check("market.flight times the volume traded", fled, (0.0, MAX_FLIGHT))?;
    let field = "a rate over market.J, times exp(market.flight times the volume traded)";
    Error::check(field, fastest, (0.0, MAX_FELT_RATE))
}

fn boost(fastest: f64) -> f64 {
    if fastest > 0.0 { (LINEAR_RATE / fastest).clamp(1.0, MOST_BOOST) } else { 1.0 }
}
