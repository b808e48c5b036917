//! Pieces that several figures share.

use crate::math::grid;
use crate::model::{Error, Leg, Schedule};
use crate::plot::{RATE_IN_NAME, Series, short};
use crate::solver::{Problem, Trajectory};

/// The tolerance of the figures: a twentieth of a pixel on a tall one.
pub const TOLERANCE: f64 = 1e-4;

pub const TIME: &str = "time  *t*/*T*";
pub const SHARE_OF_PEAK: &str = "price, as a share of its peak  *I*(*t*)/*I*(*T*)";
pub const LEVEL: &str = "price level  *y*  in units of √(*DT*)";
pub const PRICE: &str = "price  *y*  in units of √(*DT*)";
pub const DENT: &str = "depth of the dent  *ψ*  in units of *L*√(*DT*)";
pub const RATE: &str = "your rate, over the market’s  *m*₀/*J*";

/// The same without symbols.
pub const PLAIN_RATE: &str = "Your pace, over the market’s";
pub const PLAIN_TIME: &str = "Time (you buy from 0 to 1)";
pub const PLAIN_SHARE: &str = "rise in the price, over its peak";

/// "m₀/J = 10", for a label.
pub fn rate_label(rate: f64) -> String {
    format!("*m*₀/*J* = {}", short(rate))
}

/// A series' name for a rate that is shown for comparison.
pub fn rate_name(name: &str, rate: f64) -> String {
    format!("{name}{RATE_IN_NAME}{rate}")
}

/// The name of the reader's curve.
pub fn own_label(rate: f64) -> String {
    format!("yours: {}", rate_label(rate))
}

/// The name of a curve that is shown for comparison. It has none while the reader's own covers it.
pub fn other_label(rate: f64, own: f64) -> String {
    if rate == own { String::new() } else { format!("rate {}", short(rate)) }
}

/// Solves `legs` up to `horizon`, with D = J = 1.
pub fn solve(legs: &[Leg], nu: f64, horizon: f64) -> Result<Trajectory, Error> {
    Problem { tolerance: TOLERANCE, ..Problem::in_units(legs, nu, horizon)? }.solve()
}

/// Times from 0 to `end` that crowd after 0 and after 1, where the price has a cusp.
pub fn cusp_times(end: f64) -> Vec<f64> {
    grid::merged([grid::cusp(0.0, 1.0, 80), grid::cusp(1.0, end, 140)].concat())
}

/// I(t)/I(T) at `times`.
pub fn share_of_peak(name: &str, trajectory: &Trajectory, times: &[f64]) -> Series {
    let peak = trajectory.price(1.0);
    Series::of(name, times, &|t| trajectory.price(t) / peak)
}

/// The reader's schedule, with its fastest rate scaled to `rate`.
pub fn scaled(schedule: &Schedule, rate: f64) -> Vec<Leg> {
    let peak = schedule.peak_rate();
    let scale = |m: f64| if peak > 0.0 { m / peak * rate } else { 0.0 };
    let lasting = schedule.legs().iter().filter(|leg| leg.duration > 0.0);
    lasting.map(|leg| Leg::ramp(leg.duration, scale(leg.rate), scale(leg.rate_end))).collect()
}

/// Times at which to draw a solution. If there are too many, each stretch keeps its two extremes.
pub fn drawing_times(trajectory: &Trajectory) -> Vec<f64> {
    const MOST: usize = 3000;
    let times = trajectory.times(700);
    let by_price = |a: &&f64, b: &&f64| trajectory.price(**a).total_cmp(&trajectory.price(**b));
    let stretches = times.chunks((2 * times.len()).div_ceil(MOST));
    let extremes = stretches
        .flat_map(|stretch| [stretch.iter().min_by(by_price), stretch.iter().max_by(by_price)]);
    grid::merged(extremes.flatten().copied().chain([0.0, trajectory.horizon()]).collect())
}

/// The rate of `schedule` against time, in multiples of `unit`.
pub fn staircase(name: &str, schedule: &Schedule, unit: f64) -> Series {
    let corners = schedule.timed_legs().flat_map(|(start, leg)| {
        [(start, leg.rate / unit), (start + leg.duration, leg.rate_end / unit)]
    });
    let (x, y) = corners.unzip();
    Series::new(name, x, y)
}
