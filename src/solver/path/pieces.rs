//! A schedule cut into pieces over which the rate is linear and keeps its sign.

use super::flight::Flight;
use super::panel::Panel;
use crate::model::Schedule;

/// A ramp that changes its sign within this share of either end is not cut there.
const SLIVER: f64 = 1e-9;

#[derive(Debug, Clone, Copy)]
pub struct Piece {
    pub start: f64,
    pub duration: f64,
    /// The rate m/J at the start and at the end.
    pub rates: [f64; 2],
    /// The shortest time that matters at its start: its duration, or the previous piece's.
    pub time_scale: f64,
    /// The flight at its start.
    pub flight: Flight,
}

impl Piece {
    /// The only piece of a schedule.
    #[cfg(test)]
    pub fn alone(duration: f64, rates: [f64; 2]) -> Self {
        Self { start: 0.0, duration, rates, time_scale: duration, flight: Flight::NONE }
    }

    /// The time that remains when σ is `root`.
    pub fn left_at(&self, root: f64) -> f64 {
        let end = self.duration.sqrt();
        (end - root) * (end + root)
    }

    /// A panel of it from σ = `root`, whose price is yet to be found.
    pub fn panel(&self, root: f64, width: f64) -> Panel {
        let rate =
            if root == 0.0 { self.rates[0] } else { self.rate_before_end(self.left_at(root)) };
        let flight = self.flight.after(0.5 * (self.rates[0] + rate) * root * root);
        Panel { rate, ramp: self.ramp(), flight, ..Panel::blank(root, width) }
    }

    pub fn volume(&self) -> f64 {
        self.mean_rate() * self.duration
    }

    /// How many times larger a trade counts when `left` of the piece remains.
    pub fn gain_before_end(&self, left: f64) -> f64 {
        self.flight
            .after(0.5 * (self.rates[0] + self.rate_before_end(left)) * (self.duration - left))
            .gain
    }

    pub fn ramp(&self) -> f64 {
        (self.rates[1] - self.rates[0]) / self.duration
    }

    /// The rate when `left` of the piece remains.
    pub fn rate_before_end(&self, left: f64) -> f64 {
        self.rates[1] - self.ramp() * left
    }

    /// Whether the trading slows down.
    pub fn fades(&self) -> bool {
        self.rates[1].abs() < self.rates[0].abs()
    }

    pub fn mean_rate(&self) -> f64 {
        0.5 * (self.rates[0] + self.rates[1])
    }
}

/// The pieces of `schedule` with rates multiplied by `gain`, and then a pause up to `horizon`.
/// `flight` is for each unit of the schedule's own volume.
pub fn cut(schedule: &Schedule, gain: f64, flight: f64, horizon: f64) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(schedule.legs().len() + 1);
    let (mut previous, mut flight) =
        (f64::INFINITY, Flight { per_volume: flight / gain, gain: 1.0 });
    let mut add = |start, duration: f64, rates| {
        let piece = Piece { start, duration, rates, time_scale: duration.min(previous), flight };
        (previous, flight) = (duration, flight.after(piece.volume()));
        pieces.push(piece);
    };
    for (start, leg) in schedule.timed_legs().filter(|(_, leg)| leg.duration > 0.0) {
        let (duration, [from, to]) = (leg.duration, [leg.rate, leg.rate_end].map(|m| m * gain));
        let mut add = |offset: f64, duration, rates| add(start + offset, duration, rates);
        let crossing = from / (from - to);
        if from.signum() == to.signum() || from == to {
            add(0.0, duration, [from, to]);
        } else if crossing < SLIVER {
            add(0.0, duration, [0.0, to]);
        } else if crossing > 1.0 - SLIVER {
            add(0.0, duration, [from, 0.0]);
        } else {
            add(0.0, duration * crossing, [from, 0.0]);
            add(duration * crossing, duration * (1.0 - crossing), [0.0, to]);
        }
    }
    let start = schedule.duration();
    if horizon > start {
        add(start, horizon - start, [0.0; 2]);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Leg;

    #[test]
    fn a_ramp_is_cut_where_it_turns_and_a_pause_runs_to_the_horizon() {
        let legs = [Leg::constant(0.0, 9.0), Leg::ramp(4.0, 1.0, -3.0)];
        let pieces = cut(&Schedule::new(legs).unwrap(), 2.0, 0.0, 10.0);
        let found: Vec<_> =
            pieces.iter().map(|p| (p.start, p.duration, p.rates, p.time_scale)).collect();
        assert_eq!(
            found,
            [(0.0, 1.0, [2.0, 0.0], 1.0), (1.0, 3.0, [0.0, -6.0], 1.0), (4.0, 6.0, [0.0; 2], 3.0)]
        );
    }
}
