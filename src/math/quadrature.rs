//! Gaussian quadrature rules, and an adaptive integral built on them.

use super::{grid, roots};
use std::array::from_fn;
use std::sync::LazyLock;

/// Nodes in each rule. Twelve integrate a Gaussian over four of its widths to 1e-9.
pub const NODES: usize = 12;

/// [`integrate`] halves a stretch at most this many times, which bounds its work on a noisy integrand.
const MOST_HALVINGS: u8 = 14;

/// One value for each node of a rule.
pub type Lanes = [f64; NODES];

/// A quadrature rule, with its nodes in rising order.
#[derive(Debug)]
pub struct Rule {
    /// Where the integrand is sampled.
    pub nodes: Lanes,
    /// The weight of each sample.
    pub weights: Lanes,
}

/// Gauss–Legendre on 0..1.
pub static GAUSS: LazyLock<Rule> = LazyLock::new(|| {
    let (nodes, weights) = gauss_legendre(NODES);
    Rule { nodes: from_fn(|i| 0.5 + 0.5 * nodes[i]), weights: from_fn(|i| 0.5 * weights[i]) }
});

/// For an even function on 0..1: the positive half of a rule twice as long, so twice the order.
pub static EVEN: LazyLock<Rule> = LazyLock::new(|| {
    let (nodes, weights) = gauss_legendre(2 * NODES);
    Rule { nodes: from_fn(|i| nodes[NODES + i]), weights: from_fn(|i| weights[NODES + i]) }
});

/// Gauss–Hermite: the mean of a function of a standard normal variable.
pub static NORMAL: LazyLock<Rule> = LazyLock::new(|| {
    let hermite =
        |x: f64| (0..NODES).fold((1.0, 0.0), |(now, before), k| (x * now - k as f64 * before, now));
    let nodes = zeros(&|x| hermite(x).0, &grid::linear(-6.0, 6.0, 5 * NODES));
    let raw: Lanes = from_fn(|i| hermite(nodes[i]).1.powi(-2));
    let total: f64 = raw.iter().sum();
    Rule { nodes: from_fn(|i| nodes[i]), weights: raw.map(|w| w / total) }
});

/// The Legendre polynomials of degree n and n − 1.
fn legendre(n: usize, x: f64) -> (f64, f64) {
    (0..n).map(|k| k as f64).fold((1.0, 0.0), |(now, before), k| {
        (((2.0 * k + 1.0) * x * now - k * before) / (k + 1.0), now)
    })
}

/// The zeros of `f`, of which each cell of `fence` holds at most one.
fn zeros(f: &dyn Fn(f64) -> f64, fence: &[f64]) -> Vec<f64> {
    let cells = fence.windows(2).filter(|cell| (f(cell[0]) > 0.0) != (f(cell[1]) > 0.0));
    cells.map(|cell| roots::between(&mut |x| f(x), cell[0], cell[1], 0.0)).collect()
}

/// Points of −1..1 that separate the zeros of a Legendre polynomial of degree n.
fn fence(n: usize) -> Vec<f64> {
    grid::shaped(-1.0, 1.0, 4 * n + 1, |u| (0.5 * std::f64::consts::PI * u).sin().powi(2))
}

fn gauss_legendre(n: usize) -> (Vec<f64>, Vec<f64>) {
    let nodes = zeros(&|x| legendre(n, x).0, &fence(n));
    let weight = |&x: &f64| {
        let (now, before) = legendre(n, x);
        2.0 * (1.0 - x * x) / (n as f64 * (before - x * now)).powi(2)
    };
    let weights = nodes.iter().map(weight).collect();
    (nodes, weights)
}

/// The n Radau nodes of 0..1, which include 1 and not 0.
pub fn radau_nodes(n: usize) -> Vec<f64> {
    let difference = |x| legendre(n, x).0 - legendre(n, x).1;
    let inner = zeros(&difference, &fence(n)[..4 * n + 1]);
    inner.iter().map(|x| 0.5 + 0.5 * x).chain([1.0]).collect()
}

/// The integral of `f` from `a` to `b` by one [`GAUSS`] rule.
pub fn gauss(mut f: impl FnMut(f64) -> f64, a: f64, b: f64) -> f64 {
    let Rule { nodes, weights } = &*GAUSS;
    (b - a) * nodes.iter().zip(weights).map(|(x, w)| w * f(a + (b - a) * x)).sum::<f64>()
}

/// The integral of `f` from the first of `cuts` to the last, to about `relative` times ∫|f|.
///
/// Each stretch between cuts is halved until that no longer changes it, so put a cut at every
/// kink and at every peak that a first rule could step over.
pub fn integrate(f: impl Fn(f64) -> f64, cuts: &[f64], relative: f64) -> f64 {
    let first: Vec<f64> = cuts.windows(2).map(|cell| gauss(&f, cell[0], cell[1])).collect();
    let allowed = relative * first.iter().map(|part| part.abs()).sum::<f64>();
    let refined =
        |(cell, &whole): (&[f64], &f64)| halve(&f, cell[0], cell[1], whole, allowed, MOST_HALVINGS);
    cuts.windows(2).zip(&first).map(refined).sum()
}

fn halve(f: &dyn Fn(f64) -> f64, a: f64, b: f64, whole: f64, allowed: f64, depth: u8) -> f64 {
    let middle = 0.5 * (a + b);
    let (left, right) = (gauss(f, a, middle), gauss(f, middle, b));
    if depth > 0 && (left + right - whole).abs() > allowed {
        halve(f, a, middle, left, allowed, depth - 1)
            + halve(f, middle, b, right, allowed, depth - 1)
    } else {
        left + right
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moment(rule: &Rule, power: i32) -> f64 {
        rule.nodes.iter().zip(rule.weights).map(|(x, w)| w * x.powi(power)).sum()
    }

    #[test]
    fn rules_have_their_full_order() {
        assert!((moment(&GAUSS, 23) * 24.0 - 1.0).abs() < 1e-14);
        assert!((moment(&EVEN, 46) * 47.0 - 1.0).abs() < 1e-13);
        assert!((moment(&NORMAL, 10) / 945.0 - 1.0).abs() < 1e-13);
        assert_eq!(radau_nodes(1), [1.0]);
        assert!((radau_nodes(3)[0] - (4.0 - 6f64.sqrt()) / 10.0).abs() < 1e-15);
        assert_eq!(radau_nodes(NODES).len(), NODES);
    }

    #[test]
    fn adapts_to_a_peak() {
        let area = integrate(|x| 1.0 / (1e-4 + x * x), &[-1.0, 1.0], 1e-13);
        assert!((area / (200.0 * 100f64.atan()) - 1.0).abs() < 1e-12);
    }
}
