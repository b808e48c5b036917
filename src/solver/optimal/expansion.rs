//! The objective near a plan, to second order, in the variables of the halved plan.

use super::adjoint::Node;
use super::kernels::{POINTS, cardinals};
use super::plan::Plan;
use super::quadratic::Quadratic;
use crate::math::special::saturate;
use std::f64::consts::PI;

/// Gauss's rule of three points on 0..1. It is exact for every product below.
const RULE: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

/// The ratio of one wavenumber to the next in [`add_wiggles`]. It leaves a ripple of a few per cent.
const WAVE_RATIO: f64 = 2.5;

/// The wavenumbers start at the first of these, which diffusion hardly damps within the whole time. They end
/// once a mode decays by the second within the finest cell, and is damped the third many times faster than
/// orders are cancelled. Like the rest of the Hessian's model, they bear on how many steps the search takes.
const LEAST_WAVE: f64 = 0.3;
const FINEST_DECAY: f64 = 3e3;
const MOST_DAMPING: f64 = 100.0;

/// A mode that decays by less than the first of these within a cell is summed by its series, to avoid
/// cancellation. One that keeps less than the second is carried no further.
const SLIGHT_DECAY: f64 = 1e-4;
const LEAST_KEPT: f64 = 1e-12;

fn add_square(hessian: &mut [Vec<f64>], factor: f64, vector: &[f64]) {
    for (row, entry) in hessian.iter_mut().zip(vector).filter(|(_, entry)| **entry != 0.0) {
        row.iter_mut().zip(vector).for_each(|(to, other)| *to += factor * entry * other);
    }
}

/// The objective, with the cost's Hessian kept apart. That is only a model, and is always convex. The
/// gradient is exact, up to a multiple of the volumes, and so is the risk's Hessian.
pub struct Expansion {
    pub exact: Quadratic,
    pub model: Vec<Vec<f64>>,
}

/// `fine` is the halved plan, and `all` the adjoint of the plan itself. A block counts as a share bought
/// where it meets the body. That it also moves the body in time is of second order at the minimum.
pub fn expand(fine: &Plan, all: &[Node], nu: f64, risk: f64) -> Expansion {
    let (legs, n, span) = (fine.body().collect::<Vec<_>>(), fine.knots.len(), fine.span());
    let skipped = if fine.blocks[0] > 0.0 { POINTS } else { 0 };
    let nodes = &all[skipped..];
    let width = |i: usize| legs.get(i).map_or(0.0, |leg| leg.duration / span);
    let of_knots = (0..n).map(|i| 0.5 * (width(i.wrapping_sub(1)) + width(i)));
    let volumes: Vec<f64> = of_knots.chain([1.0; 2]).collect();
    let (mut gradient, mut hessian) = (vec![0.0; n + 2], vec![vec![0.0; n + 2]; n + 2]);
    // How the price at each node, times its weight, responds to each variable.
    let mut responses = vec![vec![0.0; n + 2]; nodes.len()];
    let influence = |leg: usize, at: f64| {
        let (own, shares) =
            (&nodes[POINTS * leg..][..POINTS], cardinals(&[at]).map(|share| share[0]));
        let mixed = move |of: &dyn Fn(&Node) -> f64| {
            (0..POINTS).map(|p| shares[p] * of(&own[p])).sum::<f64>()
        };
        (mixed(&|node| node.fall), move |k: usize| mixed(&|node| node.influence[skipped + k]))
    };
    let mut after = fine.blocks[1];
    for (i, leg) in legs.iter().enumerate().rev() {
        for (at, weight) in RULE {
            // The volume that a unit of each variable buys after this point.
            let mut later = volumes.clone();
            later[..i].fill(0.0);
            later[i] = 0.5 * width(i) * (1.0 - at).powi(2);
            later[i + 1] -= 0.5 * width(i) * at * at;
            later[n] = 0.0;
            let left = after + leg.volume() - leg.volume_until(at * leg.duration);
            let (fall, on_price) = influence(i / 2, 0.5 * (at + (i % 2) as f64));
            let slope = weight * leg.duration * (2.0 * risk * left - fall);
            gradient.iter_mut().zip(&later).for_each(|(to, later)| *to += slope * later);
            if risk > 0.0 {
                add_square(&mut hessian, 2.0 * risk * weight * leg.duration, &later);
            }
            for (k, response) in responses.iter_mut().enumerate().skip(POINTS * (i / 2)) {
                let here = weight * width(i) * on_price(k);
                response[i] += (1.0 - at) * here;
                response[i + 1] += at * here;
            }
        }
        after += leg.volume();
    }
    let mut model = vec![vec![0.0; n + 2]; n + 2];
    let (opening, closing) = (influence(0, 0.0).1, influence(legs.len() / 2 - 1, 1.0).1);
    for (k, (node, response)) in nodes.iter().zip(&mut responses).enumerate() {
        response[n] = opening(k);
        response[n + 1] = if k < 2 * legs.len() { 0.0 } else { closing(k) };
        add_square(&mut model, node.stiffness / node.weight, response);
    }
    add_wiggles(&mut model, fine, nodes, nu);
    Expansion { exact: Quadratic { gradient, hessian, volumes }, model }
}

/// Adds the propagator's cost, less its permanent part, with each time weighted by its roughness. As a
/// sum over the book's Fourier modes, each of which only decays, it cannot be negative.
fn add_wiggles(hessian: &mut [Vec<f64>], fine: &Plan, nodes: &[Node], nu: f64) {
    // Each half of each leg: its width, its leg, and the weights of that leg's two knots.
    let cells: Vec<(f64, usize, [f64; 2])> = (0..2 * (fine.knots.len() - 1))
        .map(|cell| {
            let (i, at) = (cell / 2, if cell % 2 == 0 { 0.25 } else { 0.75 });
            // The nodes of a leg run backwards, one to each of its four cells.
            let root = nodes[cell - cell % POINTS + (POINTS - 1 - cell % POINTS)].roughness.sqrt();
            (0.5 * (fine.knots[i + 1] - fine.knots[i]), i, [root * (1.0 - at), root * at])
        })
        .collect();
    let finest = cells.iter().map(|cell| cell.0).fold(1.0, f64::min);
    let mut pairs = vec![vec![0.0; cells.len()]; cells.len()];
    let mut wave = LEAST_WAVE;
    while wave * wave < FINEST_DECAY / finest + MOST_DAMPING * nu {
        let decay = wave * wave + nu;
        let strength = WAVE_RATIO.ln() * wave.powi(3) / (PI * decay);
        let spans: Vec<[f64; 2]> =
            cells.iter().map(|cell| [saturate(decay, cell.0), (-decay * cell.0).exp()]).collect();
        for (a, row) in pairs.iter_mut().enumerate() {
            let (width, lives) = (cells[a].0, decay * cells[a].0);
            row[a] += strength
                * if lives < SLIGHT_DECAY {
                    0.5 * width * width
                } else {
                    (width - spans[a][0]) / decay
                };
            let mut carried = strength * spans[a][0];
            for (entry, [span, kept]) in row.iter_mut().zip(&spans).skip(a + 1) {
                *entry += carried * span;
                carried = if *kept < LEAST_KEPT { break } else { carried * kept };
            }
        }
        wave *= WAVE_RATIO;
    }
    for (a, b) in (0..cells.len()).flat_map(|a| (a..cells.len()).map(move |b| (a, b))) {
        for (p, q) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (i, j) = (cells[a].1 + p, cells[b].1 + q);
            let entry = pairs[a][b] * cells[a].2[p] * cells[b].2[q];
            hessian[i][j] += entry;
            hessian[j][i] += entry;
        }
    }
}
