//! Where the search starts. The objective is not convex: a schedule with a block and one without can
//! each be a local minimum. The numbers here are rough sizes, and bear on which minimum is found.

use super::plan::Plan;
use crate::math::grid;

/// The ratio of one leg to the next, towards either end.
const GRADING: f64 = 4.0;

/// Blocks may pay once the order would run at the first of these multiples of J, and surely do at the second.
const BLOCKS: [f64; 2] = [0.5, 2.5];

/// The risk above which a slow order hurries, in a book that remembers. It is about 1/√π, the propagator's factor.
const HURRYING_RISK: f64 = 0.56;

/// With no blocks, the rate rises towards both ends by this power, as the propagator's best schedule does.
const END_POWER: f64 = 0.25;

/// The rise is rounded off within this share of the shortest leg at the start, and this share of the time at the end.
const ROUNDED_START: f64 = 0.2;
const ROUNDED_END: f64 = 5e-4;

/// At most this share of the order is left after an opening block.
const MOST_LEFT: f64 = 0.95;

/// A closing block takes this share of that for each unit of volume, up to the second. Below the third share
/// of the order it is left out.
const CLOSING_PER_VOLUME: f64 = 0.1;
const MOST_CLOSING: f64 = 0.3;
const LEAST_CLOSING: f64 = 1e-3;

/// The body lasts at least this long for each unit of its volume, which counts as no less than the second.
/// It fades within the third many times its duration.
const LEAST_SPAN: f64 = 1e-5;
const LEAST_BODY: f64 = 1e-7;
const MOST_SPAN: f64 = 1e3;

/// The shortest leg as a share of the span, and the number of knots near the end: without blocks, and with them.
const SMOOTH_MESH: (f64, i32) = (1e-3, 4);
const BLOCKED_MESH: (f64, i32) = (0.02, 2);

/// The plans to start from.
pub fn starts(volume: f64, nu: f64, risk: f64) -> Vec<Plan> {
    // How many times risk hurries a slow order, in a book that remembers or in a flat one.
    let flat_haste = (4.0 * risk * nu.sqrt()).sqrt();
    let haste = (risk / HURRYING_RISK).powf(2.0 / 3.0).max(flat_haste);
    let smooth = || plan(volume, [0.0; 2], 1.0 / haste, END_POWER);
    let pace = volume * haste.max(1.0);
    if pace < BLOCKS[0] {
        return vec![smooth()];
    }
    // After a block, asks of this density diffuse into the hole, and are worth waiting for a while.
    let density = (2.0 * volume).sqrt().min(nu.powf(-0.5));
    let after_block = |worth: f64, wait: f64| {
        let rest = MOST_LEFT * volume / (volume / worth).hypot(1.0);
        let closing =
            rest * (CLOSING_PER_VOLUME * volume).min(MOST_CLOSING) * (1.0 + 1.0 / wait).powf(-1.5);
        let closing = if closing > LEAST_CLOSING * volume { closing } else { 0.0 };
        plan(volume, [volume - rest, closing], wait, 0.0)
    };
    let blocked = after_block((density / risk).sqrt(), 0.5 / (risk * density));
    if nu == 0.0 {
        return if pace < BLOCKS[1] { vec![blocked, smooth()] } else { vec![blocked] };
    }
    vec![blocked, after_block(2.0 / flat_haste.max(1.0), 1.0 / flat_haste), smooth()]
}

/// The body fades after the share `span` of its time, and rises towards both ends by the power `steep`.
fn plan(volume: f64, blocks: [f64; 2], span: f64, steep: f64) -> Plan {
    let span = span.clamp(LEAST_SPAN * (volume - blocks[0]).max(LEAST_BODY), MOST_SPAN);
    let (share, late) = if steep > 0.0 { SMOOTH_MESH } else { BLOCKED_MESH };
    let shortest = share * span.min(1.0);
    let early =
        std::iter::successors(Some(0.25), |t| Some(t / GRADING)).take_while(|&t| t > shortest);
    let late = (0..late).map(|k| 1.0 - 0.25 / GRADING.powi(k));
    let knots = grid::merged(early.chain(late).chain([0.0, 0.5, 1.0]).collect());
    let shape = |t: f64| {
        ((t + ROUNDED_START * shortest) * (1.0 - t + ROUNDED_END)).powf(-steep)
            * (1.0 + t / span).powf(steep - 2.0)
    };
    Plan::shaped(blocks, knots, &shape, volume)
}
