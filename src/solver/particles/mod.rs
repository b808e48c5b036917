//! A seeded simulation of Section II, order by order, in units with D = J = 1.
//!
//! Each order is a point that diffuses and may be cancelled. New bids rain below the price and new
//! asks above it. A bid and an ask that have crossed trade and vanish, and the meta-order takes the
//! best quotes. Outside a window the book is taken to be at rest.

#[cfg(feature = "figures")]
pub(crate) mod purchase;

use crate::math::fast;
use crate::math::special::saturate;
use crate::model::{Error, Schedule};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;
use std::ops::Range;

/// The most orders that a window may hold at rest.
const MAX_ORDERS: f64 = 1e6;

/// In each step, resting orders enter from this many strides beyond the window. Fewer than one in 200,000
/// would cross that distance.
const INFLOW_STRIDES: f64 = 4.5;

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

/// One order, and where it is.
#[derive(Debug, Clone, Copy)]
#[cfg_attr(not(feature = "figures"), expect(dead_code))]
pub(crate) struct Order {
    pub id: u32,
    pub at: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Arrived,
    Cancelled,
    /// It crossed an order of the other side. The two events follow each other.
    Met,
    /// The meta-order took it.
    Eaten,
}

/// What befell an order, at its price. Bids are side 0.
#[derive(Debug, Clone, Copy)]
#[cfg_attr(not(feature = "figures"), expect(dead_code))]
pub(crate) struct Event {
    pub fate: Fate,
    pub side: usize,
    pub order: Order,
}

impl Event {
    fn new(fate: Fate, side: usize, order: Order) -> Self {
        Self { fate, side, order: priced(side, order) }
    }
}

/// An order at its price, from one at its distance.
fn priced(side: usize, order: Order) -> Order {
    Order { at: if side == 0 { -order.at } else { order.at }, ..order }
}

fn best_of(orders: &[Order]) -> f64 {
    orders.iter().fold(f64::INFINITY, |best, order| fast::min(best, order.at))
}

fn sort(orders: &mut [Order]) {
    orders.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
}

/// The market at one moment.
#[derive(Debug, Clone)]
pub struct Simulation {
    setup: Setup,
    random: Pcg32,
    /// The distances of the bids below 0 and of the asks above it, so that on either side the best
    /// quote is the least.
    sides: [Vec<Order>; 2],
    /// How many orders there have been.
    count: u32,
    /// Those of the last step.
    events: Vec<Event>,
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
        let mut market = Self {
            setup,
            random,
            sides: [Vec::new(), Vec::new()],
            count: 0,
            events: Vec::new(),
            steps: 0,
            taken: 0.0,
        };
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
        self.sides[0].iter().map(|order| -order.at)
    }

    /// The price of each ask.
    pub fn asks(&self) -> impl Iterator<Item = f64> {
        self.sides[1].iter().map(|order| order.at)
    }

    /// The bids and the asks, each at its price.
    #[cfg_attr(not(feature = "figures"), allow(dead_code))]
    pub(crate) fn orders(&self) -> [Vec<Order>; 2] {
        [0, 1].map(|side| self.sides[side].iter().map(|&order| priced(side, order)).collect())
    }

    /// What happened in the last step.
    #[cfg_attr(not(feature = "figures"), allow(dead_code))]
    pub(crate) fn events(&self) -> &[Event] {
        &self.events
    }

    /// The midpoint of the best bid and the best ask.
    pub fn price(&self) -> f64 {
        let best = |side: usize| fast::min(self.edge(side), best_of(&self.sides[side]));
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

    /// Adds a Poisson rain of orders over `from..to`, of which `keep` picks those that stay, by where
    /// each falls and a draw from 0 to 1.
    fn rain(
        &mut self,
        side: usize,
        Range { start: from, end: to }: Range<f64>,
        density: f64,
        keep: impl Fn(f64, f64) -> bool,
    ) {
        let mut x = from;
        loop {
            x += -(1.0 - self.random.random::<f64>()).ln() / (density * self.setup.liquidity);
            if x >= to || x.is_nan() {
                return;
            }
            if keep(x, self.random.random()) {
                self.count = self.count.wrapping_add(1);
                self.sides[side].push(Order { id: self.count, at: x });
            }
        }
    }

    fn add_resting(&mut self, side: usize, from: f64, to: f64) {
        let gamma = self.setup.nu.sqrt();
        let top = saturate(gamma, to);
        let least = saturate(gamma, from) / top;
        self.rain(side, from..to, top, |x, draw| draw < least || draw < saturate(gamma, x) / top);
    }

    fn step(&mut self) {
        let (nu, step, price) = (self.setup.nu, self.setup.step, self.price());
        let (stride, cancelled) = ((2.0 * step).sqrt(), -(-nu * step).exp_m1());
        self.events.clear();
        for (side, price) in [(0, -price), (1, price)] {
            let edge = self.edge(side);
            self.add_resting(side, edge, edge + INFLOW_STRIDES * stride);
            let (random, events) = (&mut self.random, &mut self.events);
            self.sides[side].retain_mut(|order| {
                order.at += stride * random.sample::<f64, _>(StandardNormal);
                let goes = order.at < edge && f64::from(random.random::<f32>()) < cancelled;
                if goes {
                    events.push(Event::new(Fate::Cancelled, side, *order));
                }
                order.at < edge && !goes
            });
            let before = self.sides[side].len();
            self.rain(side, price..edge, nu.sqrt() * saturate(nu, step), |_, _| true);
            let arrivals = self.sides[side][before..].iter();
            self.events.extend(arrivals.map(|&order| Event::new(Fate::Arrived, side, order)));
        }
        self.steps += 1;
        let due = (self.setup.schedule.volume_until(self.time()) * self.setup.liquidity).round()
            - self.taken;
        self.taken += due;
        self.trade(due);
    }

    /// Takes `due` orders for the meta-order, asks if it is positive, and then clears crossed quotes.
    fn trade(&mut self, due: f64) {
        let side = usize::from(due > 0.0);
        let eaten = &mut self.sides[side];
        let count = (due.abs() as usize).min(eaten.len());
        if count > 0 {
            // Only the best few need sorting: those within a radius that is doubled until it holds enough.
            let (best, mut radius) = (best_of(eaten), self.setup.step.sqrt());
            let mut near = Vec::new();
            while near.len() < count {
                near.extend(eaten.extract_if(.., |order| order.at <= best + radius));
                radius *= 2.0;
            }
            sort(&mut near);
            eaten.extend(&near[count..]);
            self.events
                .extend(near[..count].iter().map(|&order| Event::new(Fate::Eaten, side, order)));
        }
        let best = [0, 1].map(|side| best_of(&self.sides[side]));
        let [bids, asks] = [0, 1].map(|side| {
            let mut crossed: Vec<Order> =
                self.sides[side].extract_if(.., |order| order.at + best[1 - side] <= 0.0).collect();
            sort(&mut crossed);
            crossed
        });
        let pairs = bids.iter().zip(&asks).take_while(|(bid, ask)| bid.at + ask.at <= 0.0).count();
        for (&bid, &ask) in bids.iter().zip(&asks).take(pairs) {
            self.events.extend([Event::new(Fate::Met, 0, bid), Event::new(Fate::Met, 1, ask)]);
        }
        self.sides[0].extend(&bids[pairs..]);
        self.sides[1].extend(&asks[pairs..]);
    }
}
