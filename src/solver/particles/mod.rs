//! A seeded simulation of Section II, order by order, in units with D = J = 1.
//!
//! Each order is a point that diffuses and may be cancelled. New bids rain below the price and new
//! asks above it. A bid and an ask that have crossed trade and vanish, and the meta-order takes the
//! best quotes. Outside a window the book is taken to be at rest.

use crate::math::special::saturate;
use crate::math::{fast, grid};
use crate::model::{Error, Schedule};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;

/// The most orders that a window may hold at rest.
const MAX_ORDERS: f64 = 1e6;

/// What is simulated.
#[derive(Debug, Clone, PartialEq)]
pub struct Setup {
    /// The meta-order, with rates m/J.
    pub schedule: Schedule,
    /// The cancellation rate ν.
    pub nu: f64,
    /// The number of orders in a unit of volume. The mean-field model is the limit of many.
    pub liquidity: f64,
    /// The lowest and the highest price simulated. Leave room for diffusion beyond the price's path.
    pub window: (f64, f64),
    /// The time step.
    pub step: f64,
    /// The same seed gives the same history, on any machine.
    pub seed: u64,
}

/// The market at one moment.
#[derive(Debug, Clone)]
pub struct Simulation {
    setup: Setup,
    random: Pcg32,
    /// The distances of the bids below 0 and of the asks above it, so that on either side the best
    /// quote is the least.
    sides: [Vec<f64>; 2],
    steps: u64,
    /// The signed number of orders that the meta-order has taken.
    taken: f64,
}

impl Simulation {
    /// A book drawn at random from the resting one.
    pub fn new(setup: Setup) -> Result<Self, Error> {
        Error::check("nu", setup.nu, (0.0, 1e6))?;
        Error::check("step", setup.step, (1e-9, 1e3))?;
        let low = -Error::check("window.0", setup.window.0, (-1e9, 0.0))?;
        let high = Error::check("window.1", setup.window.1, (0.0, 1e9))?;
        let volume = (low + high) * saturate(setup.nu.sqrt(), low.max(high));
        Error::check("liquidity", setup.liquidity, (1e-9, MAX_ORDERS / volume))?;
        let random = Pcg32::seed_from_u64(setup.seed);
        let mut market =
            Self { setup, random, sides: [Vec::new(), Vec::new()], steps: 0, taken: 0.0 };
        market.add_resting(0, 0.0, low);
        market.add_resting(1, 0.0, high);
        Ok(market)
    }

    /// The time simulated so far.
    pub fn time(&self) -> f64 {
        self.steps as f64 * self.setup.step
    }

    /// The price of each bid.
    pub fn bids(&self) -> impl Iterator<Item = f64> {
        self.sides[0].iter().map(|distance| -distance)
    }

    /// The price of each ask.
    pub fn asks(&self) -> impl Iterator<Item = f64> {
        self.sides[1].iter().copied()
    }

    /// The midpoint of the best bid and the best ask.
    pub fn price(&self) -> f64 {
        let best = |side: usize| {
            self.sides[side].iter().fold(self.edge(side), |best, &x| fast::min(best, x))
        };
        0.5 * (best(1) - best(0))
    }

    /// Steps on to the step nearest `time`.
    pub fn run_until(&mut self, time: f64) {
        while self.time() + 0.5 * self.setup.step < time {
            self.step();
        }
    }

    fn edge(&self, side: usize) -> f64 {
        if side == 0 { -self.setup.window.0 } else { self.setup.window.1 }
    }

    /// Adds a Poisson rain of orders over `from..to`, of which `keep` picks those that stay.
    fn rain(
        &mut self,
        side: usize,
        (from, to): (f64, f64),
        density: f64,
        keep: impl Fn(f64) -> f64,
    ) {
        let mut x = from;
        loop {
            x += -(1.0 - self.random.random::<f64>()).ln() / (density * self.setup.liquidity);
            if x >= to || x.is_nan() {
                return;
            }
            if self.random.random::<f64>() < keep(x) {
                self.sides[side].push(x);
            }
        }
    }

    fn add_resting(&mut self, side: usize, from: f64, to: f64) {
        let gamma = self.setup.nu.sqrt();
        let top = saturate(gamma, to);
        self.rain(side, (from, to), top, |x| saturate(gamma, x) / top);
    }

    fn step(&mut self) {
        let (nu, step, price) = (self.setup.nu, self.setup.step, self.price());
        let (stride, cancelled) = ((2.0 * step).sqrt(), -(-nu * step).exp_m1());
        for (side, price) in [(0, -price), (1, price)] {
            let edge = self.edge(side);
            self.add_resting(side, edge, edge + 4.5 * stride);
            let random = &mut self.random;
            self.sides[side].retain_mut(|x| {
                *x += stride * random.sample::<f64, _>(StandardNormal);
                *x < edge && f64::from(random.random::<f32>()) >= cancelled
            });
            self.rain(side, (price, edge), nu.sqrt() * saturate(nu, step), |_| 1.0);
        }
        self.steps += 1;
        let due = (self.setup.schedule.volume_until(self.time()) * self.setup.liquidity).round()
            - self.taken;
        self.taken += due;
        self.trade(due);
    }

    /// Takes `due` orders for the meta-order, asks if it is positive, and then clears crossed quotes.
    fn trade(&mut self, due: f64) {
        let eaten = &mut self.sides[usize::from(due > 0.0)];
        let count = (due.abs() as usize).min(eaten.len());
        if count > 0 {
            // Only the best few need sorting: those within a reach that is doubled until it holds enough.
            let (best, mut reach) = (fast::extremes(eaten).0, self.setup.step.sqrt());
            let mut near = Vec::new();
            while near.len() < count {
                near.extend(eaten.extract_if(.., |x| *x <= best + reach));
                reach *= 2.0;
            }
            grid::sort(&mut near);
            eaten.extend(&near[count..]);
        }
        let best = [0, 1].map(|side| fast::extremes(&self.sides[side]).0);
        let [bids, asks] = [0, 1].map(|side| {
            let mut crossed: Vec<f64> =
                self.sides[side].extract_if(.., |x| *x + best[1 - side] <= 0.0).collect();
            grid::sort(&mut crossed);
            crossed
        });
        let pairs = bids.iter().zip(&asks).take_while(|(bid, ask)| *bid + *ask <= 0.0).count();
        self.sides[0].extend(&bids[pairs..]);
        self.sides[1].extend(&asks[pairs..]);
    }
}
