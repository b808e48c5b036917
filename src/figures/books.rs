//! Pictures of the book at one time.

use super::parts::TOLERANCE;
use crate::exact::ConstantRate;
use crate::math::grid;
use crate::math::special::saturate;
use crate::model::{Error, Leg};
use crate::plot::pane::{Pane, side};
use crate::plot::{Ink, Mark, Panel, Place, Range, Series};
use crate::solver::{Book, Problem};

pub const DENSITY: &str = "density of orders";

/// A stretch of the book counts as empty where its density is under this share of the resting book's at the peak
/// price, and as a hole if it is wider than that share of the peak.
const HOLE: (f64, f64) = (0.05, 0.3);

/// A book at one time, ready to draw.
pub struct Snapshot {
    pub price: f64,
    /// Levels that resolve the book's features.
    levels: Vec<f64>,
    density: Box<dyn Fn(f64) -> f64>,
}

/// The area between two curves.
pub fn between(name: &str, one: &Series, other: &Series, ink: Ink) -> Series {
    let round =
        |there: &[f64], back: &[f64]| there.iter().chain(back.iter().rev()).copied().collect();
    Series::new(name, round(&one.x, &other.x), round(&one.y, &other.y)).styled(ink, Mark::Area)
}

/// The area between a curve and zero.
pub fn shaded(curve: &Series, ink: Ink) -> Series {
    Series::new(format!("{}, shaded", curve.name), curve.x.clone(), curve.y.clone())
        .styled(ink, Mark::Area)
}

impl Snapshot {
    pub fn of(book: &Book) -> Self {
        let book = book.clone();
        Self {
            price: book.price(),
            levels: book.levels(),
            density: Box::new(move |y| book.density(y)),
        }
    }

    /// The book that `legs` leave at `time`, with D = J = 1.
    pub fn solved(legs: &[Leg], time: f64) -> Result<Self, Error> {
        let problem = Problem {
            tolerance: TOLERANCE,
            book_times: vec![time],
            ..Problem::in_units(legs, 0.0, time)?
        };
        Ok(Self::of(&problem.solve()?.books()[0]))
    }

    /// The book under a constant rate: the closed form while the order runs, and then the solver.
    pub fn constant_rate(rate: f64, time: f64) -> Result<Self, Error> {
        if time > 1.0 {
            return Self::solved(&[Leg::constant(1.0, rate)], time);
        }
        let order = ConstantRate::new(rate)?;
        let (price, width) = (order.price(time), time.sqrt());
        let layer = width * (12.0 / order.amplitude()).min(5.0);
        let levels =
            [grid::linear(-5.0 * width, 5.0 * width, 50), grid::cusp(price, price + layer, 30)]
                .concat();
        Ok(Self { price, levels, density: Box::new(move |y| order.book(y, time)) })
    }

    pub fn density(&self, y: f64) -> f64 {
        (self.density)(y)
    }

    /// Levels from `from` to `to` at which to draw the book.
    pub fn levels(&self, from: f64, to: f64) -> Vec<f64> {
        let inside = self.levels.iter().copied().filter(|y| (from..to).contains(y));
        grid::merged(inside.chain(grid::linear(from, to, 80)).collect())
    }

    /// The ends of the empty stretch around the price, if the order that peaked at `peak` has left one.
    pub fn hole(&self, peak: f64) -> Option<(f64, f64)> {
        let end = |sense: f64| {
            let levels = (1..=50).map(|step| self.price + sense * 0.025 * f64::from(step) * peak);
            levels
                .take_while(|&y| self.density(y).abs() < HOLE.0 * peak)
                .last()
                .unwrap_or(self.price)
        };
        Some((end(-1.0), end(1.0))).filter(|(low, high)| high - low > HOLE.1 * peak)
    }

    /// The bids and the asks over `range`, each a bold line over a tint. The asks hang below zero
    /// if `signed`, as in the paper's φ.
    pub fn sides(&self, range: Range, signed: bool) -> Vec<Series> {
        let halves = [
            ("bids", Ink::Bids, range.min(), self.price),
            ("asks", Ink::Asks, self.price, range.max()),
        ];
        let both = halves.into_iter().flat_map(|(name, ink, from, to)| {
            let line = Series::of(name, &self.levels(from, to), &|y| {
                if signed { self.density(y) } else { self.density(y).abs() }
            });
            let tint = shaded(&line, ink).keyed(name);
            [line.styled(ink, Mark::Bold), tint]
        });
        both.collect()
    }

    /// A panel of the two densities over `range`, against the book that rested at 0.
    pub fn panel(&self, title: &str, (label, range): (&str, Range), nu: f64) -> Panel {
        let resting = |y: f64| saturate(nu.sqrt(), y.abs());
        let edge = (6.0 / nu.sqrt()).min(range.max()).min(-range.min());
        let levels = grid::merged(
            [grid::linear(-edge, edge, 60), grid::linear(range.min(), range.max(), 60), vec![0.0]]
                .concat(),
        );
        let mut series = self.sides(range, false);
        series.push(
            Series::of("resting book", &levels, &resting)
                .styled(Ink::Quiet, Mark::Dashed)
                .tagged("at rest", range.fraction(0.5 * self.price)),
        );
        Panel::fitted(title, (label, range), DENSITY, series).noted(
            Place::Upright(self.price),
            "price",
            Ink::Price,
        )
    }

    /// The book on its side, to stand beside a panel whose vertical `axis` is the price in units of `unit`.
    /// `peak` is the highest that the price goes.
    pub fn sideways(&self, title: &str, axis: (&str, Range), unit: f64, peak: f64) -> Pane {
        let levels = Range::linear(axis.1.min() * unit, axis.1.max() * unit);
        let turned = |series: Series| {
            let (mut x, mut y): (Vec<f64>, Vec<f64>) =
                (series.y, series.x.iter().map(|y| y / unit).collect());
            // An area closes along the level axis, which is now upright.
            if let (Mark::Area, Some(&first), Some(&last)) = (series.mark, y.first(), y.last()) {
                x = [&[0.0], &x[..], &[0.0]].concat();
                y = [&[first], &y[..], &[last]].concat();
            }
            Series { x, y, ..series }
        };
        let series: Vec<Series> = self.sides(levels, false).into_iter().map(turned).collect();
        let widest = levels.max().max(-levels.min());
        let across = ("orders", Range::linear(0.0, 1.02 * widest));
        let resting = [(-levels.min(), axis.1.min()), (0.0, 0.0), (levels.max(), axis.1.max())];
        let pane = Panel::new(title, across, axis, series).pane().x_ticks(&[]);
        let mut pane = pane.faint_dashes(&resting, Ink::Quiet);
        pane.detail.sideways = true;
        match self.hole(peak) {
            Some((low, high)) => {
                pane.annotated((0.0, 0.5 * (low + high) / unit), side::RIGHT, "the hole")
            }
            None => pane,
        }
    }
}
