//! A purchase as the search holds it, and what the solver makes of it. Here D = J = T = 1.

use crate::math::{chebyshev, roots};
use crate::model::limits::{MAX_RATE, ROUNDING_SLACK};
use crate::model::{Error, Leg, Schedule};
use crate::solver::path::{self, Panel, Series};
use crate::solver::stepping::Stepper;
use crate::solver::stored::BookModel;

/// The tolerance of the search's solutions. The cost is far more accurate than this bound on the price.
const TOLERANCE: f64 = 1e-3; // Tests pass at 16 times this, and fail at 1,024 times.

/// An opening block, a body, and a closing block. A block is bought at the solver's limit.
#[derive(Debug, Clone)]
pub struct Plan {
    /// The volume of each block, or 0 for none.
    pub blocks: [f64; 2],
    /// Times in the body, as shares of it from 0 to 1.
    pub knots: Vec<f64>,
    /// The positive volume for a unit of that share at each knot. It runs straight between them.
    pub rates: Vec<f64>,
}

impl Plan {
    /// `blocks`, and the multiple of `shape` that makes up `volume`.
    pub fn shaped(
        blocks: [f64; 2],
        knots: Vec<f64>,
        shape: &dyn Fn(f64) -> f64,
        volume: f64,
    ) -> Self {
        let blank = Self { blocks, knots, rates: Vec::new() };
        let scaled = |ln_scale: f64| {
            let rate = |&t: &f64| (ln_scale.exp() * shape(t)).min(MAX_RATE * blank.span());
            Self { rates: blank.knots.iter().map(rate).collect(), ..blank.clone() }
        };
        let mut excess =
            |ln_scale: f64| scaled(ln_scale).legs().iter().map(Leg::volume).sum::<f64>() - volume;
        scaled(roots::between(&mut excess, -200.0, 200.0, 0.0))
    }

    /// The body's duration.
    pub fn span(&self) -> f64 {
        1.0 - (self.blocks[0] + self.blocks[1]) / MAX_RATE
    }

    pub fn body(&self) -> impl Iterator<Item = Leg> {
        let span = self.span();
        let leg = move |(knots, rates): (&[f64], &[f64])| {
            Leg::ramp((knots[1] - knots[0]) * span, rates[0] / span, rates[1] / span)
        };
        self.knots.windows(2).zip(self.rates.windows(2)).map(leg)
    }

    pub fn legs(&self) -> Vec<Leg> {
        let [open, close] =
            self.blocks.map(|v| (v > 0.0).then(|| Leg::constant(v / MAX_RATE, MAX_RATE)));
        open.into_iter().chain(self.body()).chain(close).collect()
    }

    /// The same plan, with a knot added in the middle of each leg of the body.
    pub fn halved(&self) -> Self {
        let halve = |values: &[f64]| {
            (0..2 * values.len() - 1)
                .map(|i| 0.5 * (values[i / 2] + values[i.div_ceil(2)]))
                .collect()
        };
        Self { blocks: self.blocks, knots: halve(&self.knots), rates: halve(&self.rates) }
    }

    /// The search's variables are the rates, and then the blocks. This adds `share` of `step` to them.
    pub fn moved(&self, step: &[f64], share: f64) -> Self {
        let rates = self.rates.iter().zip(step).map(|(rate, more)| rate + share * more).collect();
        let blocks = [0, 1].map(|i| self.blocks[i] + share * step[self.rates.len() + i]);
        Self { blocks, knots: self.knots.clone(), rates }
    }

    pub fn solve(self, nu: f64) -> Result<Priced, Error> {
        let schedule = Schedule::new(self.legs())?;
        Error::check("rate", schedule.peak_rate(), (0.0, MAX_RATE * ROUNDING_SLACK))?;
        let pieces = path::cut(&schedule, 1.0, 0.0, 0.0);
        let mut stepper = Stepper::new(&[BookModel::alone(nu)], TOLERANCE, pieces.len());
        stepper.idle_fluxes = Some(Vec::new());
        let mut ends = vec![0];
        for piece in &pieces {
            stepper.cross(piece, &[], &mut |_| Ok(()))?;
            ends.push(stepper.idle_fluxes.as_ref().map_or(0, Vec::len));
        }
        let fluxes = stepper.idle_fluxes.take().unwrap_or_default();
        let panels: Vec<Panel> =
            stepper.finish().0.solved.iter().map(|solved| solved.panel).collect();
        let cost = panels.iter().map(|panel| panel.cost(1.0)).sum();
        Ok(Priced {
            plan: self,
            cost,
            exposure: schedule.exposure(),
            schedule,
            panels,
            fluxes,
            ends,
        })
    }
}

/// A plan, solved.
pub struct Priced {
    pub plan: Plan,
    pub schedule: Schedule,
    pub cost: f64,
    pub exposure: f64,
    panels: Vec<Panel>,
    fluxes: Vec<Option<Series>>,
    /// The panels of leg i run from `ends[i]` to `ends[i + 1]`.
    ends: Vec<usize>,
}

impl Priced {
    fn locate(&self, leg: usize, elapsed: f64) -> (usize, f64) {
        let (root, first) = (elapsed.max(0.0).sqrt(), self.ends[leg]);
        let later = &self.panels[first + 1..self.ends[leg + 1]];
        let index = first + later.partition_point(|panel| panel.root < root);
        (index, (root - self.panels[index].root) / self.panels[index].width)
    }

    /// The price at `elapsed` into a leg.
    pub fn price(&self, leg: usize, elapsed: f64) -> f64 {
        let (index, at) = self.locate(leg, elapsed);
        self.panels[index].price(at)
    }

    /// The price's speed then, and the bids' flux into it.
    pub fn speed_and_bids(&self, leg: usize, elapsed: f64) -> (f64, f64) {
        let (index, at) = self.locate(leg, elapsed);
        let bids = self.fluxes[index].map_or(0.0, |flux| chebyshev::value(&flux, at).exp());
        (self.panels[index].speed(at), bids)
    }
}
