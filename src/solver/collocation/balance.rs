//! The price's equation for several books, whose shares of the order are not known beforehand.
//!
//! What flows into the price from above equals what flows in from below: the asks' fluxes and any
//! sale, against the bids' fluxes and any purchase. Every term is positive, so the two are compared as
//! logarithms, and nothing cancels however empty the books are.

use super::flux::{self, Arrival, Flux, Negligible, Nodal, Search};
use super::newton::{Equations, Residual, logarithm_floor};
use super::share::{self, Share};
use crate::math::linear;
use crate::math::special::ln_add;
use crate::solver::path::{ORDER, Panel, Series};
use crate::solver::stored::Side;
use crate::solver::sums::{Epoch, Regime};
use std::array::from_fn;

/// A flux that would change by more than this is better guessed from its survival than from its gradient.
const LINEAR_CHANGE: f64 = 0.5;

/// A residual below the first of these is worked out again from the books' net rates, since the difference
/// of two logarithms loses a small share to rounding. That needs the fluxes themselves, so their logarithm
/// must be within the second, which is far from overflow. The two forms are equal but for rounding.
const SMALL_RESIDUAL: f64 = 1e-3;
const PLAIN_LOGARITHM: f64 = 100.0;

/// What one book does along a given price, in its own units.
#[expect(
    clippy::large_enum_variant,
    reason = "there are at most eight, and either kind may be all"
)]
pub enum Response {
    Share(Share),
    /// The bids' and the asks'.
    Fluxes([Flux; 2]),
}

impl Response {
    /// The logarithm of a side's flux at a node, and its gradient. Only the difference of a
    /// well-filled book's two fluxes counts, so they are given a product of 1.
    fn flux(&self, side: Side, node: usize) -> (f64, Series) {
        match self {
            Self::Fluxes(sides) => {
                (sides[side as usize].logarithm[node], sides[side as usize].gradient[node])
            }
            Self::Share(Share { rates, gradient, .. }) => {
                let (half, sign) = (0.5 * rates[node], side.direction());
                let slope = 0.5 * sign / (1.0 + half * half).sqrt();
                (sign * half.asinh(), gradient[node].map(|c| slope * c))
            }
        }
    }

    /// Whether following a `step` in the price to first order is as exact as the sums.
    fn can_follow(&self, epoch: &Epoch, step: &Series, panel: &Panel) -> bool {
        let (limit, size) = (flux::last_step(epoch), step.iter().map(|c| c.abs()).sum::<f64>());
        match self {
            Self::Share(_) => size * size < epoch.accuracy.error * panel.elapsed(1.0),
            Self::Fluxes(sides) => {
                self.unsettled() < limit
                    && sides.iter().all(|flux| is_within(&flux.change(step), limit.sqrt()))
            }
        }
    }

    fn follow(&mut self, step: &Series, order: usize) {
        match self {
            Self::Share(Share { rates, gradient, .. }) => {
                *rates = from_fn(|i| rates[i] + linear::dot(&gradient[i], step));
            }
            Self::Fluxes(sides) => sides.iter_mut().for_each(|flux| flux.follow(step, order)),
        }
    }

    fn unsettled(&self) -> f64 {
        if let Self::Fluxes([bids, asks]) = self { bids.unsettled.max(asks.unsettled) } else { 0.0 }
    }

    /// Its rate at a node, over `exp(level)`.
    pub fn rate(&self, node: usize, level: f64) -> f64 {
        match self {
            Self::Share(share) => share.rates[node] * (-level).exp(),
            Self::Fluxes([bids, asks]) => {
                (asks.logarithm[node] - level).exp() - (bids.logarithm[node] - level).exp()
            }
        }
    }
}

pub struct Balance<'a> {
    epochs: &'a mut [Epoch],
    /// The size of the price.
    scale: f64,
    /// When each book's losses may be left out.
    negligible: Vec<Negligible>,
    /// What each book did along the last price that was tried, and at how many nodes.
    responses: Vec<Response>,
    tried: (Series, usize),
}

impl<'a> Balance<'a> {
    pub fn new(epochs: &'a mut [Epoch], scale: f64, negligible: Vec<Negligible>) -> Self {
        Self { epochs, scale, negligible, responses: Vec::new(), tried: ([0.0; ORDER + 1], 0) }
    }

    /// Each book's response to the solved `panel`. Newton's last step is usually so small that they follow
    /// from those before it.
    pub fn finish(mut self, panel: &Panel, nodes: &[f64]) -> Option<Vec<Response>> {
        let steps: Vec<Series> = self.epochs.iter().map(|epoch| self.step(epoch, panel)).collect();
        let mut books = self.responses.iter().zip(&*self.epochs).zip(&steps);
        if books.all(|((response, epoch), step)| response.can_follow(epoch, step, panel)) {
            self.responses
                .iter_mut()
                .zip(&steps)
                .for_each(|(book, step)| book.follow(step, nodes.len()));
        } else {
            self.respond(panel, nodes, Search::Exact)?;
        }
        Some(self.responses)
    }

    /// From the last price that was tried to that of `panel`, in a book's units.
    fn step(&self, epoch: &Epoch, panel: &Panel) -> Series {
        from_fn(|k| (panel.moves[k] - self.tried.0[k]) / epoch.model.length)
    }

    /// Finds each book's response to `panel`.
    fn respond(&mut self, panel: &Panel, nodes: &[f64], search: fn(Nodal) -> Search) -> Option<()> {
        let mut responses = Vec::with_capacity(self.epochs.len());
        for book in 0..self.epochs.len() {
            let (step, epoch) = (self.step(&self.epochs[book], panel), &mut self.epochs[book]);
            let own = epoch.own(panel);
            if epoch.regime == Regime::Filled {
                let share = share::solve(epoch, &own, nodes, self.scale / epoch.model.length)?;
                responses.push(Response::Share(share));
                continue;
            }
            let both = nodes
                .iter()
                .map(|&node| Arrival::at(epoch, &own, Side::BOTH, node).map(<(_, _)>::from));
            let arrivals: [Vec<Arrival>; 2] = both.collect::<Option<(Vec<_>, Vec<_>)>>()?.into();
            let mut flux = |side: Side| {
                let (arrivals, last) = (
                    &arrivals[side as usize],
                    match self.responses.get(book) {
                        Some(Response::Fluxes(last)) => Some(&last[side as usize]),
                        _ => None,
                    },
                );
                let change =
                    last.filter(|_| self.tried.1 == nodes.len()).map(|last| last.change(&step));
                let guess = from_fn(|i| match (last, change, arrivals.get(i)) {
                    (Some(last), Some(change), _) if is_within(&change, LINEAR_CHANGE) => {
                        last.logarithm[i] + change[i]
                    }
                    (Some(last), _, Some(arrival)) => {
                        arrival.lossless() + last.survival[i.min(self.tried.1 - 1)]
                    }
                    (_, _, arrival) => arrival.map_or(0.0, Arrival::lossless),
                });
                flux::find(epoch, &own, side, arrivals, &self.negligible[book], search(guess))
            };
            responses.push(Response::Fluxes([flux(Side::Bids)?, flux(Side::Asks)?]));
        }
        (self.responses, self.tried) = (responses, (panel.moves, nodes.len()));
        Some(())
    }

    fn residual(&self, panel: &Panel, i: usize, node: f64) -> Option<Residual> {
        let books = || self.epochs.iter().zip(&self.responses);
        let [bids, asks] = Side::BOTH.map(|side| {
            let mut total = (order_flux(panel, side, node), [0.0; ORDER + 1]);
            for (Epoch { model, .. }, response) in books() {
                let (own, gradient) = response.flux(side, i);
                let (own, sum) = (own + model.j.ln(), ln_add(total.0, own + model.j.ln()));
                let [old, new] = [(total.0 - sum).exp(), (own - sum).exp() / model.length];
                total = (sum, from_fn(|k| old * total.1[k] + new * gradient[k]));
            }
            total
        });
        let mut value = bids.0 - asks.0;
        // The same, without the rounding of a small share beside a large flux.
        if value.abs() < SMALL_RESIDUAL && asks.0.abs() < PLAIN_LOGARITHM {
            let filled: f64 =
                books().map(|(epoch, book)| epoch.model.j * book.rate(i, asks.0)).sum();
            value = (panel.rate_at(node) * (-asks.0).exp() - filled).ln_1p();
        }
        let emptied = self.epochs.iter().filter(|epoch| epoch.regime != Regime::Filled);
        let error = emptied.map(|epoch| epoch.accuracy.error).reduce(f64::max);
        value.is_finite().then_some(Residual {
            value,
            gradient: from_fn(|k| bids.1[k] - asks.1[k]),
            floor: error.map_or(f64::INFINITY, |error| logarithm_floor(error, bids.0)),
            sound: true,
            settled: books().all(|(epoch, book)| book.unsettled() < flux::last_step(epoch)),
        })
    }
}

fn is_within(change: &Nodal, limit: f64) -> bool {
    change.iter().all(|change| change.abs() < limit)
}

/// The logarithm of the order's rate if it flows in with `side`, as a purchase does with the bids.
fn order_flux(panel: &Panel, side: Side, node: f64) -> f64 {
    (-side.direction() * panel.rate_at(node)).max(0.0).ln()
}

impl Equations for Balance<'_> {
    fn residuals(&mut self, panel: &Panel, nodes: &[f64]) -> Option<Vec<Residual>> {
        self.respond(panel, nodes, Search::Rough)?;
        nodes.iter().enumerate().map(|(i, &node)| self.residual(panel, i, node)).collect()
    }
}
