//! The best schedule and other traders, for JavaScript. `www/api/types.ts` documents the arguments.

use super::field::Field;
use super::solve::{Leg, problem};
use crate::model::limits::MAX_TRADERS;
use crate::solver::optimal::Order;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Best {
    /// Legs that trade one way only, and no faster than 10,000 J. A leg at that rate is a block.
    schedule: Vec<Leg>,
    /// What the schedule pays: Eq. (20).
    cost: f64,
    /// The cost, plus `risk` times the integral of the square of the volume still to trade.
    objective: f64,
    /// The objective of a constant rate, which is never less.
    constant: f64,
    /// Whether the search ended where no step would gain 5e-5 of the objective.
    converged: bool,
}

#[wasm_bindgen]
pub fn optimize(request: JsValue) -> Result<Ts<Best>, JsError> {
    let [market, volume, duration, risk] =
        Field::new("", request).members(["market", "volume", "duration", "risk"])?;
    let order = Order::new(volume.number()?, duration.number_or(1.0)?).in_market(market.market()?);
    let best = order.with_risk(risk.number_or(0.0)?).optimize()?;
    let (cost, objective, constant, converged) =
        (best.cost, best.objective, best.constant, best.converged);
    Ok(Best { schedule: Leg::all_of(&best.schedule), cost, objective, constant, converged }
        .into_ts()?)
}

#[derive(Serialize, Tsify)]
pub struct Crowd {
    times: Vec<f64>,
    /// The one price's move since t = 0, at each time.
    price: Vec<f64>,
    /// What each trader pays. A profit is negative.
    paid: Vec<f64>,
    /// What each would pay if nobody else traded.
    alone: Vec<f64>,
}

#[wasm_bindgen]
pub fn crowd(request: JsValue) -> Result<Ts<Crowd>, JsError> {
    let [market, schedules, times, tolerance] =
        Field::new("", request).members(["market", "schedules", "times", "tolerance"])?;
    let mut others = schedules.some(MAX_TRADERS, "schedules", |schedule| schedule.schedule())?;
    let (problem, times) = problem(market.market()?, others.remove(0), times, tolerance)?;
    let crowd = problem.solve_beside(&others)?;
    let times = times.unwrap_or_else(|| crowd.trajectory.times(200));
    let price = times.iter().map(|&t| crowd.trajectory.price(t)).collect();
    Ok(Crowd { times, price, paid: crowd.paid, alone: crowd.alone }.into_ts()?)
}
