//! The quadrature over the part of a panel that lies just behind a collocation node.
//!
//! There the kernel is singular, and the price is still unknown. With ξ = node · (1 − u²) the
//! integrand is smooth and even in u. A fast price outruns its own past, so the rule shrinks to
//! the stretch that still counts.

use crate::math::quadrature::{EVEN, Lanes, NODES};
use crate::math::special::{SQRT_PI, erf, saturate};
use crate::math::{chebyshev, fast};
use crate::solver::path::{ORDER, Panel, Series};
use std::array::from_fn;

/// The rule ends where the integrand has decayed by about this exponent, so what is cut off is near 1e-10.
/// The rule itself errs by up to 2e-7 for a steady price, and by far more for a fast one that turns.
const DECAY: f64 = 24.0;

/// The search for the rule's end stops between these multiples of [`DECAY`]. At the first, what is cut
/// off is 1e-9; past the second, twelve points are too few for the bell.
const LEAST_DECAY_SHARE: f64 = 0.85;
const MOST_DECAY_SHARE: f64 = 1.25;

/// That search bisects when its guess comes within this share of either bound, and so always ends
/// within the 60 steps that exhaust an `f64`. Both bear only on speed.
const BRACKET_MARGIN: f64 = 0.05;
const MOST_STEPS: usize = 60;

/// Past the rule's end the integrand is probed at these shares of what remains. The panel is refused if
/// it has decayed there by less than this share of [`DECAY`], that is, if more than 5e-8 is left.
const PROBES: [f64; 6] = [0.0, 0.15, 0.3, 0.5, 0.75, 1.0];
const PROBED_DECAY_SHARE: f64 = 0.7; // Tests pass even at 1/1,024 of this, but fail at twice.

/// Within the rule the integrand's logarithm may fall, and rise, by these multiples of [`DECAY`]. Beyond
/// them it is not the single bell that the rule integrates.
const DEEPEST_FALL: f64 = 1.6;
const HIGHEST_RISE: f64 = 0.5; // Tests pass at twice this, and fail at 4 times.

/// Orders that were deposited before the rule's end are placed at this multiple of its last point's
/// distance. It is a rough mean, since their error function is all but 1 there.
const OLDER_DISTANCE: f64 = 1.5; // Tests pass at half this, and fail at 1/4.

/// The panel seen from a node, at M earlier points.
pub struct EarlierPoints<const M: usize> {
    /// ξ at each point.
    pub at: [f64; M],
    pub age: [f64; M],
    /// 1/(2√age).
    pub inverse: [f64; M],
    /// The price's move since, in kernel widths.
    pub z: [f64; M],
    /// The change in each basis polynomial since.
    pub change: [[f64; M]; ORDER + 1],
    /// The logarithm of the integrand, relative to its value at the node.
    pub exponent: [f64; M],
}

impl<const M: usize> EarlierPoints<M> {
    #[inline(always)]
    fn new(panel: &Panel, node: f64, nu: f64, flux: Option<&Series>, u: &[f64; M]) -> Self {
        let back = u.map(|u| node * u * u);
        let at = back.map(|back| node - back);
        let age = back.map(|back| panel.time_back(node, back));
        let inverse = age.map(|age| 0.5 / age.sqrt());
        let change = chebyshev::chords(&at, node).map(|chord| from_fn(|i| chord[i] * back[i]));
        let since = |series: &Series| {
            let add =
                |sum: [f64; M], (c, change): (&f64, &[f64; M])| from_fn(|i| sum[i] + c * change[i]);
            series.iter().zip(&change).fold([0.0; M], add)
        };
        let moved = since(&panel.moves);
        let growth = flux.map_or([0.0; M], since);
        let z: [f64; M] = from_fn(|i| moved[i] * inverse[i]);
        let exponent = from_fn(|i| -z[i] * z[i] - nu * age[i] - growth[i]);
        Self { at, age, inverse, z, change, exponent }
    }
}

/// The rule behind one node.
pub struct SingularRule {
    pub points: EarlierPoints<NODES>,
    /// The length of time that each point stands for.
    pub time: Lanes,
    /// The ages at which the rule ends and at which the panel starts.
    ages: [f64; 2],
}

impl SingularRule {
    /// The rule for the meta-order, or for the flux whose logarithm is `flux`. Returns `None` if
    /// the integrand is not a single bell, as when the price turns sharply within the panel.
    pub fn new(panel: &Panel, node: f64, nu: f64, flux: Option<&Series>) -> Option<Self> {
        let decay = |u: f64| -EarlierPoints::new(panel, node, nu, flux, &[u]).exponent[0];
        let mut cutoff = 1.0;
        let (mut short, mut long, mut found) = (0.0, 1.0, decay(1.0));
        for _ in 0..MOST_STEPS {
            if found > MOST_DECAY_SHARE * DECAY {
                long = cutoff;
            } else if found < LEAST_DECAY_SHARE * DECAY && cutoff < 1.0 {
                short = cutoff;
            } else {
                break;
            }
            let bell = cutoff * (DECAY / found).sqrt();
            let inside =
                bell > (1.0 + BRACKET_MARGIN) * short && bell < (1.0 - BRACKET_MARGIN) * long;
            cutoff = if inside { bell } else { 0.5 * (short + long) };
            found = decay(cutoff);
        }
        if cutoff < 1.0 {
            let beyond = PROBES.map(|share| cutoff + share * (1.0 - cutoff));
            let EarlierPoints { exponent, z, .. } =
                EarlierPoints::new(panel, node, nu, flux, &beyond);
            // A price that has doubled back meets its own trades again, between these points.
            let counts = |i: usize| exponent[i] + z[i] * z[i] > -PROBED_DECAY_SHARE * DECAY;
            let doubles_back = |i: usize| z[i] * z[0] < 0.0 && (counts(i - 1) || counts(i));
            if (1..beyond.len())
                .any(|i| exponent[i] > -PROBED_DECAY_SHARE * DECAY || doubles_back(i))
            {
                return None;
            }
        }
        let rule = &*EVEN;
        let u = rule.nodes.map(|u| u * cutoff);
        let points = EarlierPoints::new(panel, node, nu, flux, &u);
        let time =
            from_fn(|i| rule.weights[i] * cutoff * 2.0 * node * u[i] * panel.pace(points.at[i]));
        let ages = [panel.time_back(node, node * cutoff * cutoff), panel.elapsed(node)];
        let bell = points
            .exponent
            .iter()
            .all(|e| (-DEEPEST_FALL * DECAY..HIGHEST_RISE * DECAY).contains(e));
        bell.then_some(Self { points, time, ages })
    }

    /// The kernel times the time at each point, with the flux's own change if there is one.
    #[inline(always)]
    pub fn kernel(&self) -> Lanes {
        let EarlierPoints { inverse, exponent, .. } = &self.points;
        from_fn(|i| self.time[i] * inverse[i] * fast::exp(exponent[i]) / SQRT_PI)
    }

    /// The time over which bids and asks were deposited at the node's price, net of cancellations,
    /// and the first less the second without rounding.
    pub fn deposit(&self, nu: f64) -> ([f64; 2], f64) {
        let EarlierPoints { age, z, .. } = &self.points;
        let moved = fast::erf(z);
        let lead: Lanes = from_fn(|i| -self.time[i] * fast::exp(-nu * age[i]) * moved[i]);
        let (lead, covered) = (fast::total(&lead), saturate(nu, self.ages[0]));
        let older =
            (-nu * self.ages[0]).exp() * saturate(nu, (self.ages[1] - self.ages[0]).max(0.0));
        // Past the rule's end the price was far to one side, or else few of those orders are left.
        let older_lead = -older * erf(OLDER_DISTANCE * z[NODES - 1]);
        let sides = [1.0, -1.0]
            .map(|s| 0.5 * (covered + s * lead) + 0.5 * (older + s * older_lead).max(0.0));
        (sides, lead + older_lead)
    }

    /// For each basis polynomial, the sum over points of `weights` times its change since.
    #[inline(always)]
    pub fn moments(&self, weights: &Lanes) -> Series {
        self.points.change.map(|change| fast::total::<NODES>(&from_fn(|i| weights[i] * change[i])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::grid;
    use crate::math::quadrature::integrate;

    /// The integral of `of(ξ, age, z)` over the time before the panel's end, by adaptive quadrature.
    fn exact(panel: &Panel, of: impl Fn(f64, f64, f64) -> f64) -> f64 {
        let integrand = |u: f64| {
            let (at, age) = (1.0 - u * u, panel.time_back(1.0, u * u));
            let z = 0.5 * (panel.price(1.0) - panel.price(at)) / age.sqrt();
            2.0 * u * panel.pace(at) * of(at, age, z)
        };
        integrate(integrand, &grid::linear(0.0, 1.0, 40), 1e-11)
    }

    /// The rule's relative errors in the kernel and in the deposition, unless it refuses the panel.
    fn misses(moved: f64, curvature: f64, nu: f64) -> Option<[f64; 2]> {
        let mut panel = Panel::blank(1.0, 1.0).straight(moved);
        panel.moves[2] = curvature * moved;
        let rule = SingularRule::new(&panel, 1.0, nu, None)?;
        let kernel =
            exact(&panel, |_, age, z| 0.5 * (-z * z - nu * age).exp() / age.sqrt() / SQRT_PI);
        let lead = exact(&panel, |_, age, z| -(-nu * age).exp() * erf(z));
        let misses = [fast::total(&rule.kernel()) / kernel, rule.deposit(nu).1 / lead];
        Some(misses.map(|ratio| (ratio - 1.0).abs()))
    }

    #[test]
    fn the_rule_meets_adaptive_quadrature_at_any_speed() {
        for moved in grid::geometric(1.0, 300.0, 40) {
            for (curvature, nu) in [(0.0, 0.0), (0.03, 0.0), (-0.03, 0.0), (0.0, 1.0), (0.0, 30.0)]
            {
                let [kernel, lead] = misses(moved, curvature, nu).unwrap();
                assert!(kernel < 5e-7 && lead < 1e-5, "{kernel:e} and {lead:e} at {moved}");
            }
        }
    }

    #[test]
    fn a_fast_price_that_turns_is_refused_before_the_rule_misses_a_fifth() {
        let mut refused = 0;
        for moved in grid::geometric(1.0, 300.0, 40) {
            for curvature in [-2.0, -0.5, -0.25, -0.15, 0.15, 0.25, 0.5, 2.0] {
                match misses(moved, curvature, 0.0) {
                    Some([miss, _]) => assert!(miss < 0.2, "{miss:e} at {moved}, {curvature}"),
                    None => refused += 1,
                }
            }
        }
        assert!(refused > 0);
    }

    #[test]
    fn a_flux_that_falls_is_integrated_or_refused() {
        let panel = Panel::blank(1.0, 1.0);
        let miss = |fall: f64| {
            let flux = panel.straight(-fall).moves;
            let found = fast::total(&SingularRule::new(&panel, 1.0, 0.0, Some(&flux))?.kernel());
            let kernel =
                |at: f64, age: f64, _| 0.5 * (fall * (1.0 - at)).exp() / age.sqrt() / SQRT_PI;
            Some((found / exact(&panel, kernel) - 1.0).abs())
        };
        let misses: Vec<f64> =
            grid::geometric(1.0, 300.0, 20).into_iter().filter_map(miss).collect();
        assert!(!misses.is_empty() && misses.iter().all(|&miss| miss < 5e-7), "{misses:?}");
    }
}
