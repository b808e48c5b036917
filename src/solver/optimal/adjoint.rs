//! The adjoint of the book: what one more share, bought at each time, adds to the whole cost.
//!
//! Let V(x, t) be what an extra bid at level x adds to the cost of later purchases. Off the price it
//! obeys the backward heat equation, and it is 0 at the end. At the price it is u, its slope drops by p,
//! and the mean of its two slopes is s. Green's identity on each side, and the balance of the fluxes
//! a and b at the price, give three Volterra equations that run backwards in time:
//!
//! ```text
//! u = ∫ p G        ∫ s G = ∫ ½ erf z (νu − du/dt)        ½ (a + b) p = m + m s + 2λu
//! ```
//!
//! The marginal cost is g = y + u. Its fall h = −dg/dt is the unknown, since that is exactly 0 where
//! every fast schedule costs the same.

use super::kernels::{Kernels, POINTS, areas, cardinals, node};
use super::plan::Priced;
use crate::math::linear;
use std::array::from_fn;

/// The unknowns in one leg: h, p and s at each node.
const BLOCK: usize = 3 * POINTS;

/// The adjoint at one node.
#[derive(Debug, Clone)]
pub struct Node {
    /// The time that it stands for.
    pub weight: f64,
    /// h.
    pub fall: f64,
    /// The second derivative of the cost in the price here, for unit time.
    pub stiffness: f64,
    /// How much a quick wiggle in the rate costs here, against its cost in slow trading.
    pub roughness: f64,
    /// For each node, how the price there, times its weight, responds to a share bought here.
    pub influence: Vec<f64>,
}

fn add(to: &mut [f64], factor: f64, from: &[f64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to += factor * from);
}

/// The nodes of every leg in turn. With the cost, it solves for the price at each node, as if that were
/// the cost: the equations are the same, and the answers make the Hessian.
pub fn solve(priced: &Priced, nu: f64) -> Option<Vec<Node>> {
    let (kernels, legs) = (Kernels::new(priced, nu), priced.schedule.legs());
    let (count, lambda) = (POINTS * legs.len(), nu.sqrt());
    let (whole, tails): (_, [_; POINTS]) = (areas(0.0), from_fn(|i| areas(node(i))));
    let last = priced.price(legs.len() - 1, legs[legs.len() - 1].duration);
    // Each of these has an entry for each node's price, and a last one for the cost.
    let blank = || vec![0.0; count + 1];
    // For each node: p, s, and h + νu.
    let mut known = vec![[blank(), blank(), blank()]; count];
    let (mut fallen, mut nodes) = (blank(), Vec::with_capacity(count));
    for (own, leg) in legs.iter().enumerate().rev() {
        let (first, elapsed) = (POINTS * own, from_fn::<_, POINTS, _>(|i| node(i) * leg.duration));
        let within = tails.map(|areas| areas.map(|area| area * leg.duration));
        // u at each node, but for the fall within this leg.
        let beyond = elapsed.map(|elapsed| {
            let mut u = fallen.clone();
            u[count] += last - priced.price(own, elapsed);
            u
        });
        // How far u at the leg's end is from the cubic through its nodes: a known part, and one in h.
        let (at_end, mut gap) = (cardinals(&[1.0]).map(|share| share[0]), fallen.clone());
        gap[count] += last - priced.price(own, leg.duration);
        (0..POINTS).for_each(|l| add(&mut gap, -at_end[l], &beyond[l]));
        let gap_in_h: [f64; POINTS] =
            from_fn(|k| -(0..POINTS).map(|l| at_end[l] * within[l][k]).sum::<f64>());
        let (mut matrix, mut given) = ([[0.0; BLOCK]; BLOCK], from_fn::<_, BLOCK, _>(|_| blank()));
        let states = elapsed.map(|at| (leg.rate_at(at), priced.speed_and_bids(own, at)));
        for (i, (rate, (_, bids))) in states.into_iter().enumerate() {
            let (row, [drop, slope, balance]) =
                (kernels.row(own, elapsed[i]), [0, 1, 2].map(|e| e * POINTS + i));
            add(&mut given[drop], -1.0, &beyond[i]);
            given[slope][count] = row.drift;
            for (j, [p, s, source]) in known.iter().enumerate().skip(first + POINTS) {
                let from = j - j % POINTS;
                add(&mut given[drop][from..], row.heat[j], &p[from..]);
                add(&mut given[slope][from..], -row.heat[j], &s[from..]);
                add(&mut given[slope][from..], row.lean[j], &source[from..]);
            }
            let (heat, lean) = (&row.heat[first..], &row.lean[first..]);
            for k in 0..POINTS {
                add(&mut given[slope], nu * lean[k], &beyond[k]);
                matrix[drop][k] = within[i][k];
                matrix[drop][POINTS + k] = -heat[k];
                matrix[slope][k] =
                    -lean[k] - nu * (0..POINTS).map(|l| lean[l] * within[l][k]).sum::<f64>();
                matrix[slope][2 * POINTS + k] = heat[k];
                matrix[balance][k] = -2.0 * lambda * within[i][k];
            }
            let seams = [2.0 * lambda / (0.5 * rate + bids) * row.seam[0], nu * row.seam[1]];
            for (equation, seam) in [drop, slope].into_iter().zip(seams) {
                add(&mut given[equation], seam, &gap);
                add(&mut matrix[equation], -seam, &gap_in_h);
            }
            matrix[balance][POINTS + i] = 0.5 * rate + bids;
            matrix[balance][2 * POINTS + i] = -rate;
            add(&mut given[balance], 2.0 * lambda, &beyond[i]);
            given[balance][first + i] += 1.0;
            given[balance][count] += rate;
        }
        let found = linear::invert(matrix, BLOCK)?.map(|row| {
            let mut unknown = blank();
            row.iter().zip(&given).for_each(|(&factor, given)| add(&mut unknown, factor, given));
            unknown
        });
        for (i, mut u) in beyond.into_iter().enumerate() {
            (0..POINTS).for_each(|k| add(&mut u, within[i][k], &found[k]));
            let [h, p, s] = [0, 1, 2].map(|e| found[e * POINTS + i].clone());
            let (rate, (speed, bids)) = states[i];
            // b times the marginal cost's slope among the bids, which equals that for the asks.
            let pull = bids * (1.0 + s[count] + 0.5 * p[count]).abs();
            let mut source = h.clone();
            add(&mut source, nu, &u);
            nodes.push((
                first + i,
                Node {
                    weight: whole[i] * leg.duration,
                    fall: h[count],
                    stiffness: (2.0 * pull * speed.max(0.0) + rate * h[count]).max(0.0),
                    roughness: pull / (0.5 * rate + bids).powi(2),
                    influence: u,
                },
            ));
            known[first + i] = [p, s, source];
        }
        (0..POINTS).for_each(|k| add(&mut fallen, whole[k] * leg.duration, &found[k]));
    }
    nodes.sort_unstable_by_key(|node| node.0);
    Some(nodes.into_iter().map(|node| node.1).collect())
}
