//! One panel for several books. Given the price, Eq. (8) is linear in each book's share of the
//! order. Newton's method moves the price until the shares add up to the order.

use super::ledger::Ledger;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::linear::{self, dot};
use crate::math::quadrature::Lanes;
use crate::math::{fast, roots};
use crate::solver::collocation::price::{DAMPING, LEAST_DAMPING, MAX_STEPS, SETTLED, stepped};
use crate::solver::collocation::recent::Recent;
use crate::solver::path::{ORDER, Panel, Series};
use std::array::from_fn;

/// A step below this share of the allowed error that gains nothing has met the noise in the sums.
const NOISE: f64 = 0.2;

type Square = [[f64; ORDER]; ORDER];

/// What one book does when the price follows a given panel.
pub struct Response {
    /// Its rate, in its own units, as a polynomial.
    pub share: Series,
    /// The derivative of each of that polynomial's coefficients in each of the price's but the first.
    gradient: Square,
    /// The density that a unit of its rate leaves at the price by the panel's end.
    pub footprint: f64,
    /// The mean of its two slopes at the price, at each node. At rest it is 1.
    pub slopes: [f64; ORDER],
}

fn respond(ledger: &mut Ledger, panel: &Panel, order: usize, scale: f64) -> Option<Response> {
    let (own, nu) = (ledger.own(panel), ledger.member.nu);
    let (mut matrix, mut owed) = ([[0.0; ORDER]; ORDER], [0.0; ORDER]);
    let mut rules = Vec::with_capacity(order);
    for (i, &node) in Interpolator::of(order).nodes.iter().enumerate() {
        let recent = Recent::new(&own, node, nu, None)?;
        let (kernel, price) = (recent.kernel(), own.price(node));
        let (basis, moments): (Series, _) = (chebyshev::basis(node), recent.moments(&kernel));
        let (total, past) =
            (fast::total(&kernel), ledger.departure(price, price, own.elapsed(node), scale));
        matrix[i] = from_fn(|k| basis[k] * total - moments[k]);
        owed[i] =
            -past.0 - ledger.bias - if nu > 0.0 { nu.sqrt() * recent.deposit(nu).1 } else { 0.0 };
        rules.push((recent, kernel, basis, past.1));
    }
    let inverse = linear::invert(matrix, order)?;
    let share: Series = from_fn(|k| inverse.get(k).map_or(0.0, |row| dot(row, &owed)));

    let (mut moved, mut slopes) = ([[0.0; ORDER]; ORDER], [f64::INFINITY; ORDER]);
    for (i, (recent, kernel, basis, slope)) in rules.iter().enumerate() {
        let points = &recent.points;
        let rates = chebyshev::values(&share, &points.at);
        let pull: Lanes = from_fn(|p| {
            -2.0 * kernel[p] * (rates[p] * points.z[p] * points.inverse[p] + nu.sqrt())
        });
        let moments = recent.moments(&pull);
        for k in 1..=ORDER {
            let shift = basis[k] - if k % 2 == 0 { 1.0 } else { -1.0 };
            moved[k - 1][i] = (slope * shift + moments[k]) / ledger.member.length;
        }
        slopes[i] = -(slope + fast::total(&pull));
    }
    let gradient = inverse.map(|row| moved.map(|column| -dot(&row, &column)));
    Some(Response { share, gradient, footprint: matrix[order - 1][0], slopes })
}

/// A panel's price, and what each book does on it.
pub struct Cleared {
    pub panel: Panel,
    pub responses: Vec<Response>,
}

/// Also gives the coefficients of the rate that the books leave unfilled.
fn offer(
    ledgers: &mut [Ledger],
    panel: Panel,
    order: usize,
    scale: f64,
) -> Option<(Cleared, Series)> {
    let rule = Interpolator::of(order);
    let rate = rule.fit(&rule.nodes.iter().map(|&node| panel.rate_at(node)).collect::<Vec<_>>());
    let (mut unfilled, mut responses): (Series, _) = (from_fn(|k| rate[k]), Vec::new());
    for ledger in ledgers {
        let response = respond(ledger, &panel, order, scale)?;
        unfilled = from_fn(|k| unfilled[k] - ledger.member.j * response.share[k]);
        responses.push(response);
    }
    Some((Cleared { panel, responses }, unfilled))
}

/// Solves for a price that is linear in ξ, at the panel's mean rate, by bracketing.
pub fn straight(
    ledgers: &mut [Ledger],
    panel: Panel,
    scale: f64,
    precision: f64,
) -> Option<Cleared> {
    let level = Panel { rate: 0.5 * (panel.rate + panel.rate_at(1.0)), ramp: 0.0, ..panel };
    let stride = panel.elapsed(1.0).sqrt().min(scale);
    let mut unfilled =
        |moved: f64| offer(ledgers, level.straight(moved), 1, scale).map_or(f64::NAN, |o| o.1[0]);
    let moved = roots::falling(&mut unfilled, 0.0, stride, precision * stride)?;
    Some(offer(ledgers, level.straight(moved), 1, scale)?.0)
}

/// Solves for a price of full degree by damped Newton steps, starting from the panel's own.
pub fn solve(
    ledgers: &mut [Ledger],
    mut panel: Panel,
    scale: f64,
    allowed: &dyn Fn(&Panel) -> f64,
) -> Option<Cleared> {
    let mut last: Option<(Panel, Series, f64)> = None;
    let (mut damping, mut last_size) = (1.0, f64::INFINITY);
    for _ in 0..MAX_STEPS {
        let offered = offer(ledgers, panel, ORDER, scale);
        let norm = offered.as_ref().map_or(f64::INFINITY, |o| o.1.iter().map(|c| c.abs()).sum());
        if let Some((from, step, _)) = last.filter(|last| norm >= last.2) {
            if last_size < NOISE * allowed(&from) && offered.is_some() {
                return offered.map(|offered| offered.0);
            }
            damping *= DAMPING;
            panel = stepped(&from, &step, damping);
            if damping < LEAST_DAMPING {
                return None;
            }
            continue;
        }
        let (Cleared { mut responses, .. }, unfilled) = offered?;
        let weighted = || responses.iter().zip(ledgers.iter().map(|ledger| ledger.member.j));
        let mut matrix: Square =
            from_fn(|i| from_fn(|k| weighted().map(|(book, j)| j * book.gradient[i][k]).sum()));
        let mut step: Series = from_fn(|k| if k == 0 { 0.0 } else { unfilled[k - 1] });
        linear::solve(&mut matrix, &mut step[1..])?;
        let size = 2.0 * step.iter().map(|c| c.abs()).sum::<f64>();
        let shrink =
            if last.is_some() && damping == 1.0 { (size / last_size).min(1.0) } else { 1.0 };
        (last, damping, last_size) = (Some((panel, step, norm)), 1.0, size);
        panel = stepped(&panel, &step, 1.0);
        if size * shrink <= SETTLED * allowed(&panel) {
            for Response { share, gradient, .. } in &mut responses {
                share.iter_mut().zip(gradient).for_each(|(c, row)| *c += dot(row, &step[1..]));
            }
            return Some(Cleared { panel, responses });
        }
    }
    None
}
