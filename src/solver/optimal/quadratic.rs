//! A convex quadratic programme with bounds and one equality, by the primal active-set method.

use crate::math::linear::dot;

/// The function `gradient · d + ½ d · hessian · d`, for steps d that keep `volumes · d = 0`.
#[derive(Debug, Clone)]
pub struct Quadratic {
    pub gradient: Vec<f64>,
    pub hessian: Vec<Vec<f64>>,
    pub volumes: Vec<f64>,
}

impl Quadratic {
    /// By how much `step` lowers it.
    pub fn gain(&self, step: &[f64]) -> f64 {
        let rows = self.hessian.iter().zip(&self.gradient).zip(step);
        -rows.map(|((row, gradient), d)| d * (gradient + 0.5 * dot(row, step))).sum::<f64>()
    }

    /// The least point within `bounds`, each of which must hold 0.
    pub fn minimise(&self, bounds: &[[f64; 2]]) -> Option<Vec<f64>> {
        let n = bounds.len();
        let (mut step, mut free) =
            (vec![0.0; n], bounds.iter().map(|b| b[0] < b[1]).collect::<Vec<_>>());
        // Each pass holds or frees one variable. Cycling is cut short, and leaves a feasible gain.
        for _ in 0..4 * n {
            let slope: Vec<f64> =
                (0..n).map(|i| self.gradient[i] + dot(&self.hessian[i], &step)).collect();
            let (direction, multiplier) = self.newton(&slope, &free)?;
            let room =
                |i: usize| (bounds[i][usize::from(direction[i] > 0.0)] - step[i]) / direction[i];
            let moving = (0..n).filter(|&i| direction[i] != 0.0 && room(i) < 1.0);
            let blocked = moving.min_by(|&a, &b| room(a).total_cmp(&room(b))).map(|i| (i, room(i)));
            let share = blocked.map_or(1.0, |(_, room)| room.max(0.0));
            step.iter_mut().zip(&direction).for_each(|(d, more)| *d += share * more);
            if let Some((i, _)) = blocked {
                free[i] = false;
                continue;
            }
            // What each held variable would gain by leaving its bound.
            let eagerness = |i: usize| {
                let slope =
                    self.gradient[i] + dot(&self.hessian[i], &step) - multiplier * self.volumes[i];
                let at_top = bounds[i][1] - step[i] < step[i] - bounds[i][0];
                (if at_top { slope } else { -slope }) / self.hessian[i][i].sqrt()
            };
            let held = (0..n)
                .filter(|&i| !free[i] && bounds[i][0] < bounds[i][1])
                .map(|i| (i, eagerness(i)));
            match held.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > 0.0) {
                Some((i, _)) => free[i] = true,
                None => break,
            }
        }
        Some(step)
    }

    /// The Newton step in the free variables, and the equality's multiplier, by Cholesky's method.
    fn newton(&self, slope: &[f64], free: &[bool]) -> Option<(Vec<f64>, f64)> {
        let chosen: Vec<usize> = (0..free.len()).filter(|&i| free[i]).collect();
        let mut lower: Vec<Vec<f64>> = Vec::new();
        let forward = |lower: &[Vec<f64>], of: &[f64]| {
            lower.iter().zip(&chosen).fold(Vec::new(), |mut found: Vec<f64>, (row, &i)| {
                found.push((of[i] - dot(row, &found)) / row[found.len()]);
                found
            })
        };
        for &i in &chosen {
            let mut row = forward(&lower, &self.hessian[i]);
            row.push((self.hessian[i][i] - dot(&row, &row)).sqrt());
            lower.push(row);
        }
        let (pulled, volumes) = (forward(&lower, slope), forward(&lower, &self.volumes));
        let multiplier = dot(&pulled, &volumes) / dot(&volumes, &volumes);
        let mut owed: Vec<f64> =
            pulled.iter().zip(&volumes).map(|(p, v)| multiplier * v - p).collect();
        let mut direction = vec![0.0; free.len()];
        for (k, row) in lower.iter().enumerate().rev() {
            let found = owed[k] / row[k];
            // A last free variable cannot move, but for rounding.
            direction[chosen[k]] = if chosen.len() > 1 { found } else { 0.0 };
            owed.iter_mut().zip(row).for_each(|(owed, entry)| *owed -= found * entry);
        }
        multiplier.is_finite().then_some((direction, multiplier))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_what_meets_a_bound_and_frees_what_need_not() {
        let hessian = vec![vec![1.0, 0.0, 0.0], vec![0.0, 1.0, 0.0], vec![0.0, 0.0, 1.0]];
        let bowl = Quadratic { gradient: vec![-9.0, 0.0, 3.0], hessian, volumes: vec![1.0; 3] };
        for (bounds, best) in [
            ([[-9.0, 9.0]; 3], [7.0, -2.0, -5.0]),
            ([[-9.0, 1.0], [0.0, 9.0], [-9.0, 9.0]], [1.0, 1.0, -2.0]),
        ] {
            let step = bowl.minimise(&bounds).unwrap();
            assert!(step.iter().zip(best).all(|(a, b)| (a - b).abs() < 1e-12), "{step:?}");
        }
    }
}
