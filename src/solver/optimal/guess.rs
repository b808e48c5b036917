//! Where the search starts. The objective is not convex: a schedule with a block and one without can
//! each be a local minimum. The numbers here are rough sizes, and bear on which minimum is found.

use super::plan::Plan;
use crate::math::grid;

/// The ratio of one leg to the next, towards either end.
const GRADING: f64 = 4.0;

/// Blocks may pay once the order would run at the first of these multiples of J, and surely do at the second.
const BLOCKS: [f64; 2] = [0.5, 2.5];

/// The plans to start from.
pub fn starts(volume: f64, nu: f64, risk: f64) -> Vec<Plan> {
    // How many times risk hurries a slow order, in a book that remembers or in a flat one.
    let flat_haste = (4.0 * risk * nu.sqrt()).sqrt();
    let haste = (risk / 0.56).powf(2.0 / 3.0).max(flat_haste);
    let smooth = || plan(volume, [0.0; 2], 1.0 / haste, 0.25);
    let pace = volume * haste.max(1.0);
    if pace < BLOCKS[0] {
        return vec![smooth()];
    }
    // After a block, asks of this density diffuse into the hole, and are worth waiting for a while.
    let density = (2.0 * volume).sqrt().min(nu.powf(-0.5));
    let after_block = |worth: f64, wait: f64| {
        let rest = 0.95 * volume / (volume / worth).hypot(1.0);
        let closing = rest * (0.1 * volume).min(0.3) * (1.0 + 1.0 / wait).powf(-1.5);
        let closing = if closing > 1e-3 * volume { closing } else { 0.0 };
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
    let span = span.clamp(1e-5 * (volume - blocks[0]).max(1e-7), 1e3);
    let (shortest, late) =
        if steep > 0.0 { (1e-3 * span.min(1.0), 4) } else { (0.02 * span.min(1.0), 2) };
    let early =
        std::iter::successors(Some(0.25), |t| Some(t / GRADING)).take_while(|&t| t > shortest);
    let late = (0..late).map(|k| 1.0 - 0.25 / GRADING.powi(k));
    let knots = grid::merged(early.chain(late).chain([0.0, 0.5, 1.0]).collect());
    let shape = |t: f64| {
        ((t + 0.2 * shortest) * (1.0 - t + 5e-4)).powf(-steep) * (1.0 + t / span).powf(steep - 2.0)
    };
    Plan::shaped(blocks, knots, &shape, volume)
}
