//! The heat kernel along a solved path, looking forward in time from each of the adjoint's nodes.

use super::plan::Priced;
use crate::math::chebyshev::{self, Interpolator};
use crate::math::fast::{self, SATURATED};
use crate::math::quadrature::{GAUSS, Lanes, NODES, gauss};
use crate::math::special::{SQRT_PI, ierfc};
use crate::model::Leg;
use std::array::from_fn;
use std::sync::LazyLock;

/// The nodes in each leg. A cubic is the least that shows what a knot in the leg's middle would gain.
pub const POINTS: usize = 4;

/// The nodes are Radau's, run backwards over this share of the leg. At t = 0 itself the price of a
/// fast order leaves all diffusion behind, and the equations would be singular.
const SPAN: f64 = 0.99;

/// One rule covers at most this ratio of ages, this range of z, and this many lifetimes 1/ν.
const AGE_RATIO: f64 = 9.0;
const Z_RANGE: f64 = 3.5;
const LIFETIMES: f64 = 8.0; // Tests pass at twice this, and fail at 4 times.
const MAX_DEPTH: u32 = 30;

/// A part that starts within the first share of its width from age 0 is cut at the second share, and not in
/// half, since the kernel changes fastest there. Both bear only on speed.
const NEAR_START: f64 = 0.1;
const FIRST_CUT: f64 = 0.25;

static CARDINALS: LazyLock<[Lanes; POINTS]> = LazyLock::new(|| {
    from_fn(|k| Interpolator::of(POINTS).fit(&from_fn::<_, POINTS, _>(|i| f64::from(i == k))))
});

/// Where node k lies, as a share of its leg.
pub fn node(k: usize) -> f64 {
    1.0 - SPAN * Interpolator::of(POINTS).nodes[k]
}

/// Each node's Lagrange polynomial, at shares `at` of the leg.
pub fn cardinals<const N: usize>(at: &[f64; N]) -> [[f64; N]; POINTS] {
    CARDINALS.map(|series| chebyshev::values(&series[..POINTS], &at.map(|at| (1.0 - at) / SPAN)))
}

/// Their integrals from `from` to the leg's end, as shares of the leg.
pub fn areas(from: f64) -> [f64; POINTS] {
    from_fn(|k| gauss(|at| cardinals(&[at])[k][0], from, 1.0))
}

/// From one node at time t, integrals over later times s against each node's Lagrange polynomial. With
/// τ = s − t and z = (y(s) − y(t))/2√τ, each carries a factor exp(−ντ).
pub struct Row {
    /// Of the heat kernel.
    pub heat: Vec<f64>,
    /// Of ½ erf z.
    pub lean: Vec<f64>,
    /// The one integral of ½ erf z times the price's speed.
    pub drift: f64,
    /// Over the node's own leg, the first two against the polynomial that is 0 at its nodes and 1 at its
    /// end. Where the kernel is far shorter than the leg, nothing else ties one leg to the next.
    pub seam: [f64; 2],
    /// The node's leg, and the price there.
    own: usize,
    price: f64,
}

/// A rule's points within one leg.
struct Samples {
    at: Lanes,
    weight: Lanes,
    price: Lanes,
}

pub struct Kernels<'a> {
    priced: &'a Priced,
    nu: f64,
    /// One rule over each whole leg, which serves every node that is far enough from it.
    whole: Vec<Samples>,
}

impl<'a> Kernels<'a> {
    pub fn new(priced: &'a Priced, nu: f64) -> Self {
        let whole =
            priced.schedule.legs().iter().enumerate().map(|(leg, &Leg { duration, .. })| Samples {
                at: GAUSS.nodes,
                weight: GAUSS.weights.map(|weight| weight * duration),
                price: GAUSS.nodes.map(|at| priced.price(leg, at * duration)),
            });
        Self { priced, nu, whole: whole.collect() }
    }

    /// The row for the node at `elapsed` into leg `own`.
    pub fn row(&self, own: usize, elapsed: f64) -> Row {
        let (legs, count) = (self.priced.schedule.legs(), POINTS * self.whole.len());
        let (price, mut left) = (self.priced.price(own, elapsed), -elapsed);
        let mut row = Row {
            heat: vec![0.0; count],
            lean: vec![0.0; count],
            drift: 0.0,
            seam: [0.0; 2],
            own,
            price,
        };
        for (leg, whole) in self.whole.iter().enumerate().skip(own) {
            let ends = [left, left + legs[leg].duration];
            let ages = ends.map(|age| age.max(0.0));
            left = ends[1];
            let points = whole.at.map(|at| ends[0] + at * (ends[1] - ends[0]));
            if leg == own || !self.add(&mut row, leg, whole, &points, ages, false) {
                self.add_finely(&mut row, leg, ends, ages.map(f64::sqrt), 0);
            }
        }
        // By parts, which needs no speed, and leaves no error where the price outruns diffusion.
        let moved = self.priced.price(legs.len() - 1, legs[legs.len() - 1].duration) - price;
        let z = 0.5 * moved.abs() / left.sqrt();
        row.drift +=
            (-self.nu * left).exp() * left.sqrt() * (z + ierfc(z)) - row.heat.iter().sum::<f64>();
        row
    }

    /// Adds the part of a leg where √τ runs over `roots`. `ends` are τ at the leg's ends.
    fn add_finely(&self, row: &mut Row, leg: usize, ends: [f64; 2], roots: [f64; 2], depth: u32) {
        let width = roots[1] - roots[0];
        let root = GAUSS.nodes.map(|node| roots[0] + width * node);
        let points = root.map(|root| root * root);
        let samples = Samples {
            at: points.map(|age| (age - ends[0]) / (ends[1] - ends[0])),
            weight: from_fn(|i| GAUSS.weights[i] * width * 2.0 * root[i]),
            price: points.map(|age| self.priced.price(leg, age - ends[0])),
        };
        // In √τ the kernel is smooth down to τ = 0, so the ratio of ages is no concern here.
        let ages = [points[NODES - 1], points[NODES - 1] + (points[NODES - 1] - points[0])];
        let forgotten = self.nu * roots[0] * roots[0] > SATURATED * SATURATED;
        if !forgotten && !self.add(row, leg, &samples, &points, ages, depth == MAX_DEPTH) {
            let cut =
                roots[0] + width * if roots[0] < NEAR_START * width { FIRST_CUT } else { 0.5 };
            self.add_finely(row, leg, ends, [roots[0], cut], depth + 1);
            self.add_finely(row, leg, ends, [cut, roots[1]], depth + 1);
        }
    }

    /// Adds one rule, whose points have these `ages`, or returns false if it cannot resolve the kernel.
    fn add(
        &self,
        row: &mut Row,
        leg: usize,
        samples: &Samples,
        ages: &Lanes,
        [young, old]: [f64; 2],
        forced: bool,
    ) -> bool {
        let root = ages.map(f64::sqrt);
        let z: Lanes = from_fn(|i| 0.5 * (samples.price[i] - row.price) / root[i]);
        let (least, most) = fast::extremes(&z);
        let smooth = most - least < Z_RANGE || least > SATURATED || most < -SATURATED;
        if !(forced || smooth && old <= AGE_RATIO * young && self.nu * (old - young) < LIFETIMES) {
            return false;
        }
        let [bell, _, erf] = fast::bell_tail_and_erf(&z);
        let weight: Lanes = from_fn(|i| samples.weight[i] * fast::exp(-self.nu * ages[i]));
        let against = |values: &Lanes| fast::total::<NODES>(&from_fn(|i| weight[i] * values[i]));
        for (k, cardinal) in cardinals(&samples.at).iter().enumerate() {
            row.heat[POINTS * leg + k] +=
                against(&from_fn(|i| cardinal[i] * bell[i] / root[i])) / (2.0 * SQRT_PI);
            row.lean[POINTS * leg + k] += 0.5 * against(&from_fn(|i| cardinal[i] * erf[i]));
        }
        if leg == row.own && self.nu > 0.0 {
            let seam: Lanes = samples
                .at
                .map(|at| (0..POINTS).map(|k| (at - node(k)) / (1.0 - node(k))).product());
            row.seam[0] += against(&from_fn(|i| seam[i] * bell[i] / root[i])) / (2.0 * SQRT_PI);
            row.seam[1] += 0.5 * against(&from_fn(|i| seam[i] * erf[i]));
        }
        row.drift += self.nu * against(&from_fn(|i| root[i] * (z[i] * erf[i] + bell[i] / SQRT_PI)));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::super::plan::Plan;
    use super::*;
    use crate::math::grid;
    use crate::math::quadrature::integrate;

    #[test]
    fn a_row_adds_up_to_the_kernel_s_integral() {
        for (rate, nu) in [(1.0, 0.0), (300.0, 0.0), (1.0, 30.0), (1.0, 3e3)] {
            let plan = Plan { blocks: [0.0; 2], knots: vec![0.0, 0.1, 1.0], rates: vec![rate; 3] };
            let priced = plan.solve(nu).unwrap();
            for elapsed in grid::linear(0.01, 0.099, 20) {
                // With τ = u², the kernel has no singularity.
                let kernel = |u: f64| {
                    let (time, age) = (elapsed + u * u, u * u);
                    let later = if time < 0.1 {
                        priced.price(0, time)
                    } else {
                        priced.price(1, time - 0.1)
                    };
                    let z = 0.5 * (later - priced.price(0, elapsed)) / u;
                    (-z * z - nu * age).exp() / SQRT_PI
                };
                let exact = integrate(kernel, &grid::linear(0.0, (1.0 - elapsed).sqrt(), 20), 1e-9);
                let found: f64 = Kernels::new(&priced, nu).row(0, elapsed).heat.iter().sum();
                let miss = (found / exact - 1.0).abs();
                assert!(miss < 1e-8, "{miss:e} at {elapsed}, for the rate {rate} and nu {nu}");
            }
        }
    }
}
