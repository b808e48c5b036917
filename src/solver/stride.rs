//! Chooses the width of each panel within a piece.

use super::epoch::{Epoch, Regime};
use super::panel::{ORDER, Panel};
use super::pieces::Piece;
use super::profile::Side;
use super::step::Step;

/// The most panels, failed or not, spent on one piece. Hard pieces take about a hundred.
const MAX_ATTEMPTS: usize = 3000;

/// Where the march stands within a piece, and how far it may step.
pub struct Stride {
    /// σ now.
    pub root: f64,
    /// The last panel, if it is fit to extrapolate.
    pub before: Option<Panel>,
    /// Whether the last attempt failed to converge.
    pub diverged: bool,
    /// The width to try next.
    width: f64,
    attempts: usize,
}

impl Stride {
    pub fn new(epoch: &Epoch, piece: &Piece) -> Self {
        Self { root: 0.0, before: None, diverged: false, width: opening(epoch, piece), attempts: 0 }
    }

    pub fn is_stuck(&self) -> bool {
        self.attempts >= MAX_ATTEMPTS
    }

    /// A width that lasts from `shortest` to `longest` and does not pass `target`, and whether it
    /// is down to the shortest, and so has to be taken as a leap.
    pub fn propose(&mut self, target: f64, shortest: f64, longest: f64) -> (f64, bool) {
        self.attempts += 1;
        let (root, remaining) = (self.root, target - self.root);
        let width_of = |time: f64| time / (root + (root * root + time).sqrt());
        let least = width_of(shortest).max(1e-12 * root);
        // Two even panels are better than a long one and a sliver.
        let even = if (1.05 * self.width..1.6 * self.width).contains(&remaining) {
            0.55 * remaining
        } else {
            self.width
        };
        let width = even.min(width_of(longest)).max(least);
        let leaps = width <= least;
        (if remaining < width * if leaps { 1.5 } else { 1.05 } { remaining } else { width }, leaps)
    }

    pub fn accept(&mut self, step: &Step, leapt: bool, target: f64) {
        let (root, width) = (self.root, step.panel.width);
        let arrived = width == target - root;
        self.root = if arrived { target } else { root + width };
        // Away from a jump in the rate, features widen with the distance from it.
        let widening = if root > 0.0 { (self.root / root).powf(0.7) } else { 1.5 };
        let next = if leapt { 2.0 * width } else { width * fit(step.load).min(4.0) * widening };
        self.width = if arrived { next.max(self.width) } else { next }.min(6.0 * self.root);
        self.before = (!leapt).then_some(step.panel);
        self.diverged = false;
    }

    /// `load` is the failed panel's, if it converged at all.
    pub fn reject(&mut self, width: f64, load: Option<f64>) {
        let caution = if self.root == 0.0 { 0.6 } else { 1.0 };
        self.width = width * caution * load.map_or(0.35, |load| fit(load).clamp(0.15, 0.8));
        self.diverged = load.is_none();
    }
}

/// The change of width that would bring a panel's load to a little under 1.
fn fit(load: f64) -> f64 {
    0.85 * load.powf(-1.0 / (ORDER - 1) as f64)
}

/// A width for a piece's first panel: the price is smooth until it has felt the book bend.
fn opening(epoch: &Epoch, piece: &Piece) -> f64 {
    let Regime::Deep(eaten) = epoch.regime else {
        return (200.0 * piece.tempo).sqrt().min(4.0 / epoch.lambda());
    };
    let straight = Side::BOTH.map(|side| epoch.profile(side).straight_for());
    let Some(side) = eaten else {
        return 16.0 * straight[0].min(straight[1]);
    };
    let length = straight[side as usize];
    let volume = length * length * epoch.profile(side).w(0.0).exp();
    let eating = (volume / piece.rates[0].abs()).min((2.0 * volume / piece.ramp().abs()).sqrt());
    3.0 * length.min(eating.sqrt())
}
