//! Several books that share one price, after Benzaquen and Bouchaud (arXiv:1710.03734).

use super::problem::Problem;
use super::supply::Joint;
use super::units::Units;
use crate::model::limits::{MAX_CONTRAST, MAX_MARKETS, MAX_NU_TIME};
use crate::model::{Error, Market};
use crate::solver::stored::BookModel;

impl Problem {
    /// Solves the problem when [`Self::market`] shares its price with up to seven `others`.
    ///
    /// Each book obeys Eq. (3), all vanish at one price, and the meta-order divides among them. No
    /// rate may exceed [`crate::model::limits::MAX_RATE`] times the sum of their J, and none of several may have a
    /// reach or a flight.
    ///
    /// ```
    /// use llob::{Leg, Market, Problem, Schedule};
    ///
    /// let (fast, slow) = (Market::new(1.0, 0.997, 1000.0)?, Market::new(2.4e-4, 0.003, 0.0)?);
    /// let schedule = Schedule::new([Leg::constant(1.0, 0.1)])?;
    /// let joint = Problem { market: fast, ..Problem::new(schedule) }.solve_with(&[slow])?;
    /// assert!((joint.trajectory().price(1.0) - 0.11857).abs() < 1e-4);
    /// assert!(joint.supplied(1.0)[1] > 0.09);
    /// # Ok::<(), llob::Error>(())
    /// ```
    pub fn solve_with(&self, others: &[Market]) -> Result<Joint, Error> {
        self.solve_with_reporting(others, &mut |_| {})
    }

    /// Like [`Self::solve_with`], and tells `progress` the share done after each leg.
    pub fn solve_with_reporting(
        &self,
        others: &[Market],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Joint, Error> {
        let markets = [&[self.market], others].concat();
        self.check_markets(&markets)?;
        if others.is_empty() {
            return Ok(Joint::alone(self.solve_reporting(progress)?).divided(vec![(0, 1.0)]));
        }
        // Books that differ only in J are one book, and each takes its part of what that supplies.
        let alike = |a: &Market, b: &Market| a.d() == b.d() && a.nu() == b.nu();
        let (mut kinds, mut parts) = (Vec::new(), Vec::new());
        for market in &markets {
            let j = markets.iter().filter(|other| alike(other, market)).map(Market::j).sum();
            if !kinds.iter().any(|kind| alike(kind, market)) {
                kinds.push(Market::new(market.d(), j, market.nu())?);
            }
            parts.push((
                kinds.iter().take_while(|kind| !alike(kind, market)).count(),
                market.j() / j,
            ));
        }
        let joint = match kinds[..] {
            [market] => Joint::alone(Self { market, ..self.clone() }.solve_reporting(progress)?),
            _ => self.solve_apart(&kinds, progress)?,
        };
        Ok(joint.divided(parts))
    }

    fn check_markets(&self, markets: &[Market]) -> Result<(), Error> {
        if markets.len() > MAX_MARKETS {
            let allowed = format!("at most {MAX_MARKETS} markets long");
            return Err(Error::invalid("market", allowed, markets.len()));
        }
        let horizon = Self { market: Market::default(), ..self.clone() }.checked_horizon()?;
        for (i, market) in markets.iter().enumerate() {
            if markets.len() > 1 {
                let named = |error: Error| error.within("market", &format!("market[{i}]"));
                market.check_plain("when several markets share a price").map_err(named)?;
            }
            let field = format_args!("market[{i}].nu times the last time");
            Error::check(field, market.nu() * horizon, (0.0, MAX_NU_TIME))?;
            for (name, of) in [("D", Market::d as fn(&Market) -> f64), ("J", Market::j)] {
                let largest = markets.iter().map(of).fold(0.0, f64::max);
                let field = format_args!("market[{i}].{name} over the largest {name}");
                Error::check(field, of(market) / largest, (1.0 / MAX_CONTRAST, 1.0))?;
            }
        }
        Ok(())
    }

    fn solve_apart(
        &self,
        markets: &[Market],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Joint, Error> {
        let (horizon, units) = (self.checked_horizon()?, Units::shared(markets, &self.schedule)?);
        let model = |market: &Market| BookModel {
            length: market.d().sqrt() / units.length,
            j: market.j() / units.j,
            ..BookModel::alone(market.nu())
        };
        let models: Vec<BookModel> = markets.iter().map(model).collect();
        let (trajectory, shares) = self.solve_in(&models, units, horizon, progress)?;
        Ok(Joint::apart(trajectory, shares))
    }
}
