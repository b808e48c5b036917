//! Several books that share one price, after Benzaquen and Bouchaud (arXiv:1710.03734).

use super::book::{Book, Shape};
use super::problem::Problem;
use super::supply::Joint;
use super::trajectory::Trajectory;
use super::units::Units;
use crate::math::grid;
use crate::model::limits::{MAX_CONTRAST, MAX_MARKETS, MAX_NU_TIME};
use crate::model::{Error, Market};
use crate::solver::march::Work;
use crate::solver::path::{self, Piece};
use crate::solver::several::{Convoy, Member, TRUSTED_FULLNESS};
use std::mem::take;

/// The care of each solution in turn, and the way that it leans.
const CARES: [(f64, f64); 3] = [(1.0, 1.0), (20.0, -1.0), (400.0, 1.0)];

/// Two solutions agree within this share of the tolerance. The finer is the one returned.
const AGREEMENT: f64 = 0.5;

/// They may also be out of step, by this share of what the tolerance allows at a jump.
const JUMP_SLACK: f64 = 0.1;

const EMPTIED: &str =
    "every book is empty at the price. Trade more slowly, or give one book cancellations";

impl Problem {
    /// Solves the problem when [`Self::market`] shares its price with up to seven `others`.
    ///
    /// Each book obeys Eq. (3), all vanish at one price, and the meta-order divides among them. No
    /// rate may exceed [`crate::model::limits::MAX_RATE`] times the sum of their J.
    ///
    /// Unless the markets differ only in J, one book must keep some orders near the price. A fast
    /// order that stops where no book has cancellations gets [`Error::ToleranceNotMet`].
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
        let pieces = path::cut(&self.schedule, units.gain(), horizon);
        let member = |market: &Market| Member {
            length: market.d().sqrt() / units.length,
            j: market.j() / units.j,
            nu: market.nu(),
        };
        let members: Vec<Member> = markets.iter().map(member).collect();
        let (mut coarser, mut failure) = (None, self.emptied(0.0));
        for (care, lean) in CARES {
            let mut convoy = Convoy::new(&members, [self.tolerance, care, lean], &pieces);
            let solved = self.lead(&mut convoy, &pieces, (units, horizon), progress);
            let (fullness, time) = convoy.thinnest;
            let [trusted, hopeful] =
                [1.0, CARES[2].0].map(|care| care * fullness >= TRUSTED_FULLNESS);
            let trusted = trusted && !convoy.exposed;
            // In a steep tail, unlike errors move the price alike, so agreement there proves nothing.
            let [low, high] = convoy.history.extent;
            let resolved = convoy.adrift <= AGREEMENT * self.tolerance * low.max(high);
            match (&solved, &coarser) {
                (Ok(_), _) if trusted => return solved,
                (Ok(finer), Some(coarser)) if resolved && self.agree(coarser, finer) => {
                    return solved;
                }
                (Err(error), _) if trusted => failure = error.clone(),
                // More care cannot fill a book, but a coarsely stored one may only seem empty.
                (Err(_), _) if care > 1.0 => return Err(self.emptied(time)),
                (_, Some(_)) if !hopeful => return Err(self.emptied(time)),
                _ => failure = self.emptied(time),
            }
            coarser = solved.ok();
        }
        Err(failure)
    }

    fn emptied(&self, time: f64) -> Error {
        Error::ToleranceNotMet { tolerance: self.tolerance, time, reason: EMPTIED }
    }

    /// Takes `convoy` across the pieces.
    fn lead(
        &self,
        convoy: &mut Convoy,
        pieces: &[Piece],
        (units, horizon): (Units, f64),
        progress: &mut dyn FnMut(f64),
    ) -> Result<Joint, Error> {
        let store = |convoy: &mut Convoy, time| {
            Ok(Book { time, price: convoy.price(), shape: Shape::Sum(convoy.books()?), units })
        };
        let books = self.walk(convoy, Convoy::cross, (pieces, horizon), &store, progress)?;
        let work = Work { probes: convoy.work.probes + convoy.probes(), ..convoy.work };
        let trajectory =
            Trajectory::new(work, take(&mut convoy.history.solved), units, horizon, books);
        Ok(Joint::apart(trajectory, take(&mut convoy.shares)))
    }

    /// Whether two solutions agree: in price, or where the price all but jumps, in time.
    fn agree(&self, coarser: &Joint, finer: &Joint) -> bool {
        let (coarser, finer) = (coarser.trajectory(), finer.trajectory());
        let times = grid::merged([coarser.times(200), finer.times(200)].concat());
        let prices = |time: f64| [coarser, finer].map(|solution| solution.price(time));
        let peak = times.iter().map(|&time| finer.price(time).abs()).fold(0.0, f64::max);
        let share = AGREEMENT * self.tolerance;
        let starts: Vec<_> = self.schedule.timed_legs().map(|(start, _)| start).collect();
        let middles = times.windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
        times.iter().copied().chain(middles).all(|time| {
            let [rough, fine] = prices(time);
            let leg = starts.partition_point(|&start| start < time).saturating_sub(1);
            let slack =
                self.schedule.legs().get(leg).map_or(0.0, |leg| JUMP_SLACK * share * leg.duration);
            let [early, late] =
                [time - slack, (time + slack).min(finer.horizon())].map(|t| finer.price(t));
            let (low, high) = (fine.min(early).min(late), fine.max(early).max(late));
            (low - share * peak..=high + share * peak).contains(&rough)
        })
    }
}
