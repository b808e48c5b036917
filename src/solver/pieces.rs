//! A schedule cut into pieces over which the rate is linear and keeps its sign.

use crate::model::Schedule;

#[derive(Debug, Clone, Copy)]
pub struct Piece {
    pub start: f64,
    pub duration: f64,
    /// The rate m/J at the start and at the end.
    pub rates: [f64; 2],
    /// Its duration, or the previous piece's if that is shorter.
    pub tempo: f64,
}

impl Piece {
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
pub fn cut(schedule: &Schedule, gain: f64, horizon: f64) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(schedule.legs().len() + 1);
    let mut previous = f64::INFINITY;
    let mut add = |start, duration: f64, rates| {
        pieces.push(Piece { start, duration, rates, tempo: duration.min(previous) });
        previous = duration;
    };
    for (start, leg) in schedule.timed_legs().filter(|(_, leg)| leg.duration > 0.0) {
        let (duration, [from, to]) = (leg.duration, [leg.rate, leg.rate_end].map(|m| m * gain));
        let mut add = |offset: f64, duration, rates| add(start + offset, duration, rates);
        let crossing = from / (from - to);
        if from.signum() == to.signum() || from == to {
            add(0.0, duration, [from, to]);
        } else if crossing < 1e-9 {
            add(0.0, duration, [0.0, to]);
        } else if crossing > 1.0 - 1e-9 {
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
