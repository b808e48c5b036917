//! Polynomials on 0..1, as coefficients of the Chebyshev polynomials `T_k(2ξ − 1)`.

use super::linear;
use super::quadrature::{Lanes, NODES, radau_nodes};
use std::sync::OnceLock;

/// The weights of a series' last three terms in its [`truncation`], from the last one back.
const TAIL_WEIGHTS: [f64; 3] = [1.0, 0.5, 0.12];

/// The polynomial's value at `at`.
pub fn value(coefficients: &[f64], at: f64) -> f64 {
    values(coefficients, &[at])[0]
}

/// The polynomial's value at several points at once, by Clenshaw's recurrence.
#[inline(always)]
pub fn values<const N: usize>(coefficients: &[f64], at: &[f64; N]) -> [f64; N] {
    let x = at.map(|at| 4.0 * at - 2.0);
    let (mut next, mut after) = ([0.0; N], [0.0; N]);
    for c in coefficients.iter().rev() {
        for i in 0..N {
            (next[i], after[i]) = (c + x[i] * next[i] - after[i], next[i]);
        }
    }
    std::array::from_fn(|i| next[i] - 0.5 * x[i] * after[i])
}

/// The first N basis polynomials at `at`.
#[inline(always)]
pub fn basis<const N: usize>(at: f64) -> [f64; N] {
    let x = 2.0 * at - 1.0;
    let mut t = [1.0; N];
    t[1] = x;
    for k in 2..N {
        t[k] = 2.0 * x * t[k - 1] - t[k - 2];
    }
    t
}

/// For each of the first N basis polynomials, the slope of its chord from `to` back to each of
/// `from`. Nothing cancels when the points are close; where they are equal it is the derivative.
#[inline(always)]
pub fn chords<const N: usize, const M: usize>(from: &[f64; M], to: f64) -> [[f64; M]; N] {
    let t: [f64; N] = basis(to);
    let mut slopes = [[0.0; M]; N];
    slopes[1] = [2.0; M];
    for k in 2..N {
        for i in 0..M {
            slopes[k][i] =
                4.0 * t[k - 1] + (4.0 * from[i] - 2.0) * slopes[k - 1][i] - slopes[k - 2][i];
        }
    }
    slopes
}

/// The polynomial's derivative at `at`. It has at most [`NODES`] coefficients.
pub fn slope(coefficients: &[f64], at: f64) -> f64 {
    linear::dot(coefficients, chords::<NODES, 1>(&[at], at).as_flattened())
}

/// An estimate of what a longer series would add: its last term, and some of the two before in
/// case the last is small by chance.
pub fn truncation(coefficients: &[f64]) -> f64 {
    let terms = coefficients[1..].iter().rev();
    terms.zip(TAIL_WEIGHTS).map(|(c, weight)| weight * c.abs()).sum()
}

/// The factor by which the last terms shrink from one to the next; 0 if there are too few to tell.
pub fn decay(coefficients: &[f64]) -> f64 {
    match coefficients {
        [.., a, b, _, c, d] if *a != 0.0 => ((c.abs() + d.abs()) / (a.abs() + b.abs())).cbrt(),
        _ => 0.0,
    }
}

/// Interpolation through the Radau nodes of one order.
#[derive(Debug)]
pub struct Interpolator {
    /// The nodes, rising to 1.
    pub nodes: Vec<f64>,
    /// The coefficients of each node's Lagrange polynomial.
    cardinals: Vec<Lanes>,
}

impl Interpolator {
    /// The interpolator with `count` nodes, from 1 to [`NODES`].
    pub fn of(count: usize) -> &'static Self {
        static BUILT: [OnceLock<Interpolator>; NODES] = [const { OnceLock::new() }; NODES];
        BUILT[count - 1].get_or_init(|| {
            let nodes = radau_nodes(count);
            let cardinal = |j: usize| {
                let mut matrix: Vec<Lanes> = nodes.iter().map(|&node| basis(node)).collect();
                let mut column = [0.0; NODES];
                column[j] = 1.0;
                linear::solve(&mut matrix, &mut column[..count]).expect("the nodes are distinct");
                column
            };
            Self { cardinals: (0..count).map(cardinal).collect(), nodes }
        })
    }

    /// The coefficients of the polynomial that takes `samples` at the nodes, padded with zeros.
    pub fn fit(&self, samples: &[f64]) -> Lanes {
        // Fitting the departure from one sample keeps a large common value out of the higher terms.
        let base = samples[self.nodes.len() - 1];
        let mut coefficients = [0.0; NODES];
        coefficients[0] = base;
        for (sample, cardinal) in samples.iter().zip(&self.cardinals) {
            for (c, term) in coefficients.iter_mut().zip(cardinal) {
                *c += (sample - base) * term;
            }
        }
        coefficients
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_and_differentiates() {
        let rule = Interpolator::of(NODES);
        let samples: Vec<f64> = rule.nodes.iter().map(|x| x.exp()).collect();
        let fitted = rule.fit(&samples);
        assert!((value(&fitted, 0.3) - 0.3f64.exp()).abs() < 1e-14);
        assert!((slope(&fitted, 0.3) - 0.3f64.exp()).abs() < 1e-12);
        let chord = linear::dot(&fitted, chords::<NODES, 1>(&[0.2], 0.7).as_flattened());
        assert!((chord - (0.7f64.exp() - 0.2f64.exp()) / 0.5).abs() < 1e-13);
        assert!(
            (1e-14..1e-11).contains(&truncation(&fitted)),
            "it should bound the error, and not by far"
        );
    }
}
