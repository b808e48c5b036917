//! Checks a fast panel against the book that it has swept.
//!
//! A price that outruns diffusion moves at the rate over the density ahead, so a panel is a quadrature
//! of that density at its own nodes. A step in the book can fall between them and leave no sign in the
//! panel's coefficients, and the volume that is missed stays in the price for as long as the sweep lasts.

use crate::math::chebyshev::{self, Interpolator};
use crate::math::quadrature::{Lanes, NODES, gauss};
use crate::solver::path::{ORDER, Panel};

/// A panel sweeps once it spans this many diffusion lengths. Below that, the book is smooth between its nodes.
const SWEEP: f64 = 20.0; // Tests pass at 16 times this, and fail at 1,024 times.

/// Whether `panel` outruns the diffusion of a book that was stored `age` before its start.
pub fn sweeps(panel: &Panel, age: f64) -> bool {
    (panel.price(1.0) - panel.price(0.0)).abs() > SWEEP * (age + panel.elapsed(1.0)).sqrt()
}

/// The error in the price from what the nodes of `panel` miss of `density`, which is smooth between
/// `cuts`, when `volume` is traded in all.
pub fn error(
    panel: &Panel,
    volume: f64,
    density: impl Fn(f64) -> f64,
    cuts: impl Iterator<Item = f64>,
) -> f64 {
    let rule = Interpolator::of(ORDER);
    let eaten = |at: f64| density(panel.price(at)) * chebyshev::slope(&panel.moves, at);
    let samples: Lanes = std::array::from_fn(|i| rule.nodes.get(i).map_or(0.0, |&at| eaten(at)));
    let series = rule.fit(&samples);
    let seen: f64 = (0..NODES).step_by(2).map(|k| series[k] / (1.0 - (k * k) as f64)).sum();

    let ends = [0.0, 1.0].map(|at| panel.price(at));
    let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
    let mut levels: Vec<f64> = cuts.filter(|&cut| low < cut && cut < high).chain(ends).collect();
    levels.sort_by(f64::total_cmp);
    let whole: f64 = levels.windows(2).map(|pair| gauss(&density, pair[0], pair[1])).sum();

    // The volume that is missed takes this long to trade, and the price is early or late by as much.
    (seen * (ends[1] - ends[0]).signum() - whole).abs() / volume * (high - low)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::path::Piece;

    #[test]
    fn a_step_between_the_nodes_is_an_error_and_a_smooth_book_is_none() {
        for way in [1.0, -1.0] {
            let panel = Piece::alone(1.0, [1e3 * way; 2]).panel(0.0, 1.0).straight(1e3 * way);
            assert!(sweeps(&panel, 0.0) && !sweeps(&panel, 1e4));
            assert!(error(&panel, 1e3, |y| (1e-3 * y).exp(), [].into_iter()) < 1e-9);
            // No node falls on these ten levels, whose volume is a hundredth of what is traded.
            let ledge = |y: f64| if (300.0..310.0).contains(&y.abs()) { 2.0 } else { 1.0 };
            let missed = error(&panel, 1e3, ledge, [300.0 * way, 310.0 * way].into_iter());
            assert!((missed - 10.0).abs() < 1e-9, "{missed}");
        }
    }
}
