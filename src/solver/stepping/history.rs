//! What has been solved so far.

use crate::math::chebyshev;
use crate::solver::path::{Panel, Series};
use crate::solver::stored::{BookModel, Side};

/// Where within a panel the price is read to find its extent. It only sets scales, so a few do.
const SAMPLES: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// Diffusion leaves no trace this many √t beyond the price's furthest: exp(−16) of the dent.
const TRACE: f64 = 8.0;

/// Nor does it this many reaches into a convex book, which grows as fast as the dent fades.
const CONVEX_TRACE: f64 = 10.0; // Tests pass at 1/4 of this, and fail at 1/16.

/// A solved panel, with its price counted from the start, and the time from which its σ counts.
#[derive(Debug, Clone, Copy)]
pub struct Solved {
    pub since: f64,
    pub panel: Panel,
}

/// Counts of the work that a solution took.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Work {
    /// Panels kept.
    pub panels: u64,
    /// Panels tried and thrown away.
    pub rejected: u64,
    /// Books stored.
    pub restarts: u64,
    /// Evaluations of the book at one point.
    pub probes: u64,
}

#[derive(Default)]
pub struct History {
    pub solved: Vec<Solved>,
    /// With several books: for each panel in turn, each book's rate, in the shared units.
    pub shares: Vec<Series>,
    /// The furthest that the price has been towards each side.
    pub extent: [f64; 2],
    /// The time since trading began.
    pub clock: f64,
}

impl History {
    pub fn record(&mut self, solved: Solved) {
        let panel = &solved.panel;
        self.clock += panel.elapsed(1.0);
        for moved in chebyshev::values(&panel.moves, &SAMPLES) {
            let price = panel.origin + moved;
            self.extent = [self.extent[0].max(-price), self.extent[1].max(price)];
        }
        self.solved.push(solved);
    }

    pub fn price(&self) -> f64 {
        self.solved.last().map_or(0.0, |last| last.panel.price(1.0))
    }

    /// The time at which the last panel ends.
    pub fn time(&self) -> f64 {
        let end = |last: &Solved| last.since + (last.panel.root + last.panel.width).powi(2);
        self.solved.last().map_or(0.0, end)
    }

    /// For each side of a book, the distance from `price` beyond which trading has left no trace, in that
    /// book's units.
    pub fn span(&self, price: f64, model: &BookModel) -> [f64; 2] {
        let trace = (TRACE * self.clock.sqrt()).min(CONVEX_TRACE / model.rest.growth);
        Side::BOTH.map(|side| {
            (self.extent[side as usize] - side.direction() * price) / model.length + trace
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_span_covers_wherever_the_price_has_been() {
        let mut history = History::default();
        let first = Panel::blank(0.0, 2.0).straight(3.0);
        history.record(Solved { since: 1.0, panel: first });
        history.record(Solved { since: 5.0, panel: Panel { origin: 3.0, ..first.straight(-4.0) } });
        assert_eq!((history.time(), history.clock, history.extent), (9.0, 8.0, [1.0, 3.0]));
        let [below, above] =
            history.span(-1.0, &BookModel::alone(0.0)).map(|span| span - TRACE * 8f64.sqrt());
        assert!(below.abs() < 1e-12 && (above - 4.0).abs() < 1e-12);
    }
}
