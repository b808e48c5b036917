//! Newton's method over the rates, with knots added where they would gain most.

use super::expansion::{Expansion, expand};
use super::plan::{Plan, Priced};
use super::quadratic::Quadratic;
use super::{adjoint, guess, train};
use crate::model::limits::MAX_RATE;
use crate::model::{Error, Leg};

/// The search ends when a step, with every leg halved, would gain less than this share of the objective.
const SETTLED: f64 = 4e-6; // Tests pass at twice this, and fail at 4 times.

/// If it ends for any other reason, it has converged only if that share is below this.
const CLOSE: f64 = 5e-5;

const MAX_STEPS: usize = 30;
const MAX_KNOTS: usize = 50;

/// Tries at one step, each with more damping than the last.
const MAX_TRIES: usize = 5;

/// A leg is halved if that accounts for this share of what the step would gain.
const WORTH_A_KNOT: f64 = 0.03;

/// One step lowers a rate to no less than this share of itself, so that it stays positive.
const LEAST_RATE_SHARE: f64 = 0.1;

/// The least damping, as a share of the objective for doubling every rate. It keeps the search still
/// along the flat valley of fast schedules.
const LEAST_DAMPING: f64 = 1e-6;

// The numbers from here on steer the search. The solver prices every step, so they bear on how soon it
// converges, and the objective that it reports is right whatever they are.

/// A step that promises less than this share of [`SETTLED`] is too small to measure.
const MEASURABLE_SHARE: f64 = 0.1;

/// A step is kept if it gains this share of what it promised. If not, it is tried once more, shortened
/// to within these shares of itself.
const SUFFICIENT_GAIN: f64 = 0.1;
const SHORTENING: (f64, f64) = (0.15, 0.5);

/// Above these shares of its promise, a step shows that the model is too stiff, or that it is about right.
const GREAT_GAIN: f64 = 1.5;
const GOOD_GAIN: f64 = 0.6;

/// What then multiplies the model's stiffness and its damping: after a great gain, a good one and a sufficient
/// one, and after a failure with a softened model and with a whole one.
const AFTER_GREAT: (f64, f64) = (0.3, 0.1);
const AFTER_GOOD: (f64, f64) = (1.0, 0.1);
const AFTER_SUFFICIENT: (f64, f64) = (2.0, 1.0);
const AFTER_SOFT_FAILURE: (f64, f64) = (10.0, 3.0);
const AFTER_FAILURE: (f64, f64) = (1.0, 50.0);
const LEAST_STIFFNESS: f64 = 1e-3;

/// The Hessian's diagonal grows by this share, so that rounding cannot break Cholesky's method.
const RIDGE: f64 = 1e-9;

pub struct Search {
    pub volume: f64,
    pub nu: f64,
    pub risk: f64,
}

impl Search {
    fn objective(&self, priced: &Priced) -> f64 {
        priced.cost + self.risk * priced.exposure
    }

    /// The best schedule found, and whether the search converged. `progress` hears the share done.
    pub fn run(&self, progress: &mut dyn FnMut(f64)) -> Result<(Vec<Leg>, bool), Error> {
        let starts = guess::starts(self.volume, self.nu, self.risk);
        let (count, mut found) = (starts.len() as f64 + f64::from(self.nu > 0.0), Vec::new());
        for (i, start) in starts.into_iter().enumerate() {
            let mut progress = |share: f64| progress((i as f64 + share) / count);
            found.push(self.descend(start.solve(self.nu)?, &mut progress));
        }
        found.sort_by(|a, b| self.objective(&a.0).total_cmp(&self.objective(&b.0)));
        let (best, converged) = found.swap_remove(0);
        let mut progress = |share: f64| progress((count - 1.0 + share) / count);
        let train =
            train::better(self.volume, self.nu, self.risk, self.objective(&best), &mut progress);
        Ok(train.map_or((best.plan.legs(), converged), |legs| (legs, false)))
    }

    fn descend(&self, mut best: Priced, progress: &mut dyn FnMut(f64)) -> (Priced, bool) {
        let (mut trust, mut promise) = (Trust::PLAIN, f64::INFINITY);
        for step in 0..MAX_STEPS {
            progress(-f64::exp_m1(-(step as f64) / 4.0));
            let (fine, objective) = (best.plan.halved(), self.objective(&best));
            let Some(nodes) = adjoint::solve(&best, self.nu) else { break };
            let expansion = expand(&fine, &nodes, self.nu, self.risk);
            let model = |trust: Trust| trust.apply(&expansion, &fine, objective / self.volume);
            let undamped = model(Trust { damping: LEAST_DAMPING, ..trust });
            let gain = undamped.minimise(&bounds(&fine)).map(|step| undamped.gain(&step));
            promise = gain.map_or(f64::INFINITY, |gain| gain / objective);
            if promise < SETTLED {
                break;
            }
            let better = (0..MAX_TRIES).find_map(|_| {
                let Some((from, step, gain)) = propose(&fine, &model(trust)) else {
                    trust = trust.after(f64::NEG_INFINITY);
                    return None;
                };
                // Damping has left too little to measure.
                if gain < MEASURABLE_SHARE * SETTLED * objective {
                    return None;
                }
                let mut share = 1.0;
                (0..2).find_map(|_| {
                    let tried = from.moved(&step, share).solve(self.nu).ok();
                    let ratio = tried
                        .as_ref()
                        .map_or(-1.0, |tried| (objective - self.objective(tried)) / gain);
                    if share == 1.0 {
                        trust = trust.after(ratio);
                    }
                    let gains = ratio > SUFFICIENT_GAIN * share;
                    share = (1.0 / (2.0 - ratio)).clamp(SHORTENING.0, SHORTENING.1);
                    tried.filter(|_| gains)
                })
            });
            let Some(better) = better else { break };
            best = better;
        }
        (best, promise < CLOSE)
    }
}

/// How far the model of the Hessian is trusted.
#[derive(Debug, Clone, Copy)]
struct Trust {
    /// What multiplies the cost's part. The model is too stiff where the cost is not convex.
    stiffness: f64,
    damping: f64,
}

impl Trust {
    const PLAIN: Self = Self { stiffness: 1.0, damping: LEAST_DAMPING };

    /// After a step that gained `ratio` times what the model promised.
    fn after(self, ratio: f64) -> Self {
        let (stiffer, damper) = match ratio {
            GREAT_GAIN.. => AFTER_GREAT,
            GOOD_GAIN.. => AFTER_GOOD,
            SUFFICIENT_GAIN.. => AFTER_SUFFICIENT,
            _ if self.stiffness < 1.0 => AFTER_SOFT_FAILURE,
            _ => AFTER_FAILURE,
        };
        Self {
            stiffness: (self.stiffness * stiffer).clamp(LEAST_STIFFNESS, 1.0),
            damping: (self.damping * damper).max(LEAST_DAMPING),
        }
    }

    /// `price` is the objective for each share.
    fn apply(self, expansion: &Expansion, plan: &Plan, price: f64) -> Quadratic {
        let mut whole = expansion.exact.clone();
        let sizes = plan.rates.iter().chain(&plan.blocks);
        for (i, (row, size)) in whole.hessian.iter_mut().zip(sizes).enumerate() {
            row.iter_mut()
                .zip(&expansion.model[i])
                .for_each(|(to, more)| *to += self.stiffness * more);
            row[i] += self.damping * price * whole.volumes[i] / size.max(1e-200) + RIDGE * row[i];
        }
        whole
    }
}

fn bounds(plan: &Plan) -> Vec<[f64; 2]> {
    let limit = MAX_RATE * plan.span();
    let rates =
        plan.rates.iter().map(|rate| [(LEAST_RATE_SHARE - 1.0) * rate, (limit - rate).max(0.0)]);
    rates.chain(plan.blocks.map(|v| [(LEAST_RATE_SHARE - 1.0) * v, v / LEAST_RATE_SHARE])).collect()
}

/// The plan with those middle knots of `fine` that are worth having, the step in it, and the gain.
fn propose(fine: &Plan, model: &Quadratic) -> Option<(Plan, Vec<f64>, f64)> {
    let step = model.minimise(&bounds(fine))?;
    let (n, least) = (fine.knots.len(), WORTH_A_KNOT * model.gain(&step));
    let worth = |i: usize| {
        // The bend at a middle knot, with its neighbours making up for its volume.
        let side = -model.volumes[i] / (model.volumes[i - 1] + model.volumes[i + 1]);
        let shape = [(i - 1, side), (i, 1.0), (i + 1, side)];
        let pairs = shape.iter().flat_map(|a| shape.map(|b| a.1 * b.1 * model.hessian[a.0][b.0]));
        0.5 * pairs.sum::<f64>()
            * ((step[i] - 0.5 * (step[i - 1] + step[i + 1])) / (1.0 - side)).powi(2)
    };
    let keeps: Vec<bool> = (0..n + 2)
        .map(|i| i % 2 == 0 || i >= n || (n < 2 * MAX_KNOTS && worth(i) > least))
        .collect();
    let kept = || (0..n + 2).filter(|&i| keeps[i]);
    // A knot that is not kept moves with its neighbours.
    let gather = |values: &[f64]| -> Vec<f64> {
        let lost = |i: usize| if keeps.get(i) == Some(&false) { 0.5 * values[i] } else { 0.0 };
        kept().map(|i| values[i] + lost(i.wrapping_sub(1)) + lost(i + 1)).collect()
    };
    let rows: Vec<Vec<f64>> = model.hessian.iter().map(|row| gather(row)).collect();
    let column = |k: usize| gather(&rows.iter().map(|row| row[k]).collect::<Vec<_>>());
    let coarse = Quadratic {
        gradient: gather(&model.gradient),
        hessian: (0..rows[0].len()).map(column).collect(),
        volumes: gather(&model.volumes),
    };
    let pick = |values: &[f64]| kept().filter_map(|i| values.get(i).copied()).collect();
    let plan = Plan { blocks: fine.blocks, knots: pick(&fine.knots), rates: pick(&fine.rates) };
    let step = coarse.minimise(&bounds(&plan))?;
    let gain = coarse.gain(&step);
    Some((plan, step, gain))
}
