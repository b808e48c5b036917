//! The solver's answer: the price as a function of time.

use super::book::Book;
use super::units::Units;
use crate::math::grid;
use crate::math::quadrature::gauss;
use crate::model::Schedule;
use crate::model::limits::ROUNDING_SLACK;
use crate::solver::stepping::{Solved, Work};

/// The price at every time from 0 to the horizon, the cost, and the books that were asked for.
#[derive(Debug, Clone)]
pub struct Trajectory {
    pub(super) solved: Vec<Solved>,
    /// The cost before each panel, and after the last.
    costs: Vec<f64>,
    pub(super) units: Units,
    horizon: f64,
    books: Vec<Book>,
    work: Work,
}

impl Trajectory {
    pub(super) fn new(
        work: Work,
        solved: Vec<Solved>,
        units: Units,
        horizon: f64,
        books: Vec<Book>,
    ) -> Self {
        let mut costs = vec![0.0];
        for Solved { panel, .. } in &solved {
            costs.push(costs[costs.len() - 1] + panel.cost(1.0));
        }
        Self { solved, costs, units, horizon, books, work }
    }

    /// The panel that holds `time`, and ξ within it. A time on a boundary belongs to the earlier one.
    pub(super) fn locate(&self, time: f64) -> Option<(usize, f64)> {
        let root = |solved: &Solved| (time - solved.since).max(0.0).sqrt();
        let index = self.solved.partition_point(|s| root(s) > s.panel.root).checked_sub(1)?;
        let solved = &self.solved[index];
        Some((index, ((root(solved) - solved.panel.root) / solved.panel.width).min(1.0)))
    }

    /// The price's move y since the start. It is 0 before then, and NaN past the horizon.
    pub fn price(&self, time: f64) -> f64 {
        if time > self.horizon * ROUNDING_SLACK || time.is_nan() {
            return f64::NAN;
        }
        self.locate(time)
            .map_or(0.0, |(index, at)| self.solved[index].panel.price(at) * self.units.price())
    }

    /// The cost of the whole schedule: Eq. (20), the integral of the rate times the price.
    pub fn cost(&self) -> f64 {
        self.costs[self.solved.len()] * self.units.cost()
    }

    /// The cost of what was traded up to `time`.
    pub fn cost_until(&self, time: f64) -> f64 {
        let cost =
            |(index, at): (usize, f64)| self.costs[index] + self.solved[index].panel.cost(at);
        self.locate(time).map_or(0.0, cost) * self.units.cost()
    }

    /// What someone who trades `schedule` at this price pays up to `time`, or up to the horizon.
    pub fn paid_by(&self, schedule: &Schedule, time: f64) -> f64 {
        let mut paid = 0.0;
        for (start, leg) in schedule.timed_legs().take_while(|(start, _)| *start < time) {
            let Some(last) = self.locate((start + leg.duration).min(time)) else { continue };
            let first = self.locate(start).unwrap_or((0, 0.0));
            for index in first.0..=last.0 {
                let Solved { since, panel } = &self.solved[index];
                let rate =
                    |at: f64| leg.rate_at(since - start + (panel.root + panel.width * at).powi(2));
                let from = if index == first.0 { first.1 } else { 0.0 };
                let to = if index == last.0 { last.1 } else { 1.0 };
                paid += gauss(|at| rate(at) * panel.price(at) * panel.pace(at), from, to);
            }
        }
        paid * self.units.price()
    }

    /// The last time that was solved.
    pub fn horizon(&self) -> f64 {
        self.horizon
    }

    /// About `count` rising times from 0 to the horizon, and at least one for each panel, crowded
    /// where the price turns sharply. Straight lines between them draw the curve well.
    pub fn times(&self, count: usize) -> Vec<f64> {
        let fair_share = 0.5 * count as f64 / self.solved.len() as f64;
        let times = self.solved.iter().flat_map(|Solved { since, panel }| {
            let steps = fair_share + 0.5 * count as f64 * panel.elapsed(1.0) / self.horizon;
            let roots = grid::linear(panel.root, panel.root + panel.width, steps.ceil() as usize);
            roots.into_iter().rev().skip(1).map(move |root| since + root * root)
        });
        grid::merged(times.filter(|&time| time < self.horizon).chain([0.0, self.horizon]).collect())
    }

    /// The book at each of [`super::Problem::book_times`], in that order.
    pub fn books(&self) -> &[Book] {
        &self.books
    }

    /// How much work the solution took.
    pub fn work(&self) -> Work {
        self.work
    }
}
