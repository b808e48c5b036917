//! The best schedule.

use crate::references::{cases, number};
use crate::support::{assert_close, plot};
use llob::exact::{ConstantRate, series};
use llob::math::special::SQRT_PI;
use llob::math::{grid, linear};
use llob::solver::optimal::{Best, Order};
use llob::{Leg, Market, Problem, Schedule};

/// Optimises `order`, and checks what every answer must meet.
fn best(order: Order) -> Best {
    let best = order.optimize().unwrap();
    let (legs, what) = (best.schedule.legs(), format!("{order:?}"));
    assert!(
        legs.iter().all(|leg| leg.rate * order.volume >= 0.0 && leg.rate_end * order.volume >= 0.0)
    );
    assert_close(best.schedule.volume(), order.volume, 1e-12 * order.volume.abs(), &what);
    assert_close(best.schedule.duration() / order.duration, 1.0, 1e-12, &what);
    assert_close(objective(&order, legs), best.objective, 1e-5 * best.objective, &what);
    let even = objective(&order, &[Leg::constant(order.duration, order.volume / order.duration)]);
    assert!(best.objective <= even * (1.0 + 1e-6) && best.objective <= best.constant, "{what}");
    best
}

/// The exposure is summed here by the midpoint rule, apart from the crate's.
fn objective(order: &Order, legs: &[Leg]) -> f64 {
    let schedule = Schedule::new(legs).unwrap();
    let exposure = schedule.timed_legs().map(|(start, leg)| {
        let left = order.volume - schedule.volume_until(start);
        let square =
            |i: i32| (left - leg.volume_until((f64::from(i) + 0.5) / 2e3 * leg.duration)).powi(2);
        (0..2000).map(square).sum::<f64>() / 2e3 * leg.duration
    });
    let risk = order.risk * exposure.sum::<f64>();
    Problem { market: order.market, tolerance: 1e-5, ..Problem::new(schedule) }
        .solve()
        .unwrap()
        .cost()
        + risk
}

#[test]
fn every_reference_is_beaten() {
    for case in cases(include_str!("../data/best-schedules.json")) {
        let found = best(Order::new(number(&case["volume"]), 1.0).with_risk(number(&case["risk"])));
        assert!(found.converged && found.objective < number(&case["best"]), "{case}");
        assert_close(found.constant / number(&case["constant"]), 1.0, 1e-5, &case);
    }
}

/// The least objective of a slow unit purchase in 160 steps. Its Lagrange equations are linear.
fn quadratic_programme(risk: f64) -> f64 {
    const STEPS: usize = 160;
    let t = grid::shaped(0.0, 1.0, STEPS, |u| u.powi(3) / (u.powi(3) + (1.0 - u).powi(3)));
    let twice = |lag: f64| 2.0 * lag.abs().powf(1.5) / (3.0 * SQRT_PI);
    let entry = |i: usize, j: usize| {
        let (a, b, widths) = (i.min(j), i.max(j), (t[i + 1] - t[i]) * (t[j + 1] - t[j]));
        let impact = twice(t[b + 1] - t[a]) + twice(t[b] - t[a + 1])
            - twice(t[b] - t[a])
            - twice(t[b + 1] - t[a + 1]);
        let far = t[b] - t[a + 1] > 300.0 * (t[a + 1] - t[a]).max(t[b + 1] - t[b]);
        let kernel = if far {
            0.5 / SQRT_PI / (0.5 * (t[b] + t[b + 1] - t[a] - t[a + 1])).sqrt()
        } else {
            impact / widths
        };
        0.5 * kernel + risk * (t[a] + (t[a + 1] - t[a]) / if a == b { 3.0 } else { 2.0 })
    };
    let mut matrix: Vec<[f64; STEPS]> =
        (0..STEPS).map(|i| std::array::from_fn(|j| entry(i, j))).collect();
    let mut volumes = [1.0; STEPS];
    linear::solve(&mut matrix, &mut volumes).unwrap();
    assert!(volumes.iter().all(|&volume| volume > 0.0), "no bound is met");
    1.0 / volumes.iter().sum::<f64>()
}

#[test]
fn slow_trading_meets_the_quadratic_programme() {
    for risk in [0.0, 0.5, 10.0] {
        let found = best(Order::new(-1e-5, 1.0).with_risk(risk));
        assert_close(found.objective / 1e-10 / quadratic_programme(risk), 1.0, 1e-4, risk);
    }
}

#[test]
fn fast_trading_reaches_the_bound_and_does_not_pass_it() {
    for volume in [30.0, 100.0, 300.0] {
        let (even, bound) = (ConstantRate::new(volume).unwrap().cost(), series::least_cost(volume));
        assert_close(
            (even - best(Order::new(volume, 1.0)).cost) / (even - bound),
            0.995,
            0.006,
            volume,
        );
    }
}

#[test]
fn a_sale_in_any_units_is_the_same_problem() {
    let plain = best(Order::new(4.0, 1.0).with_risk(0.5));
    let (d, j, t): (f64, f64, f64) = (9e-4, 2e5, 3.0);
    let market = Market::new(d, j, 0.0).unwrap();
    let sale = best(
        Order::new(-4.0 * j * t, t).in_market(market).with_risk(0.5 * d.sqrt() / j / t.powf(1.5)),
    );
    assert_close(
        sale.objective / (j * t * (d * t).sqrt()) / plain.objective,
        1.0,
        2e-5,
        "objective",
    );
}

#[test]
fn no_nudge_improves_a_converged_schedule_with_cancellations() {
    for (volume, risk, nu) in [(0.3, 2.0, 1.0), (1e-4, 30.0, 300.0), (2.0, 50.0, 0.2)] {
        let order =
            Order::new(volume, 1.0).with_risk(risk).in_market(Market::new(1.0, 1.0, nu).unwrap());
        let found = best(order);
        assert!(found.converged, "{order:?}");
        let count = found.schedule.legs().len();
        for (first, factor) in
            [1, count / 3, count / 2].into_iter().flat_map(|i| [(i, 0.93), (i, 1.07)])
        {
            let mut legs = found.schedule.legs().to_vec();
            for leg in &mut legs[first..first + count / 3] {
                *leg = Leg::ramp(leg.duration, leg.rate * factor, leg.rate_end * factor);
            }
            let stretch = volume / legs.iter().map(Leg::volume).sum::<f64>();
            for leg in &mut legs {
                *leg = if leg.rate > 9e3 {
                    Leg { duration: leg.duration * stretch, ..*leg }
                } else {
                    Leg::ramp(leg.duration, leg.rate * stretch, leg.rate_end * stretch)
                };
            }
            assert!(objective(&order, &legs) > found.objective * (1.0 - 2e-5), "{order:?}");
        }
    }
}

#[test]
fn a_book_that_forgets_rewards_a_train_of_blocks_which_is_not_called_converged() {
    let found = best(Order::new(30.0, 1.0).in_market(Market::new(1.0, 1.0, 1.0).unwrap()));
    assert!(found.objective < 0.995 * found.constant && !found.converged);
}

#[test]
fn the_edges_of_the_range_have_answers_and_bad_orders_are_refused_by_name() {
    for (volume, risk) in
        [(0.0, 1.0), (1e-20, 1.0), (1e4, 5.0), (9990.0, 1.0), (1.0, 1e30), (1e-9, 1e12)]
    {
        assert!(Order::new(volume, 1.0).with_risk(risk).optimize().unwrap().objective.is_finite());
    }
    let forgetful = Market::new(1.0, 1.0, 1e9).unwrap();
    for (order, field) in [
        (Order::new(2e4, 1.0), "volume"),
        (Order::new(f64::NAN, 1.0), "volume"),
        (Order::new(1.0, 0.0), "duration"),
        (Order::new(1.0, 1.0).with_risk(-1.0), "risk"),
        (Order::new(1.0, 1.0).in_market(forgetful), "market.nu"),
    ] {
        assert!(order.optimize().unwrap_err().to_string().starts_with(field), "{order:?}");
    }
}

#[test]
fn the_saving_runs_between_its_two_limits() {
    let figure = plot("optimal", &[("rate", 1e3)]);
    let at = |name: &str, rate: f64| figure.series(name).unwrap().at(rate);
    assert_close(at("saving, slow limit", 1.0), 1.0 - 0.98327, 1e-5, "the slow limit");
    assert_close(at("saving", 1e-3) / at("saving, slow limit", 1e-3), 1.0, 2e-3, "slow");
    for rate in [30.0, 60.0, 200.0] {
        let bound = 1.0 - series::least_cost(rate) / ConstantRate::new(rate).unwrap().cost();
        assert_close(at("saving", rate) / bound, 1.0, 0.01, rate);
    }
}

#[test]
fn the_frontier_is_below_almgren_and_chriss_and_falls_with_the_spread() {
    for rate in [0.01, 3.0, 100.0] {
        let figure = plot("frontier", &[("rate", rate), ("spread", 0.4)]);
        assert_close(figure.value("reached").unwrap(), 0.4, 0.02, rate);
        assert!(figure.value("excess").unwrap() > 0.0, "{rate}");
        let (ours, theirs) = (
            figure.series("frontier").unwrap(),
            figure.series("frontier, Almgren-Chriss").unwrap(),
        );
        assert_close(
            ours.at(figure.value("reached").unwrap()),
            figure.value("cost").unwrap(),
            2e-3 * ours.y[0],
            rate,
        );
        assert!(ours.y.windows(2).all(|pair| pair[1] < pair[0] + 2e-5), "{rate}: {:?}", ours.y);
        assert!(
            theirs
                .x
                .iter()
                .zip(&theirs.y)
                .all(|(&x, &y)| x > ours.x[ours.x.len() - 1] || ours.at(x) < y),
            "{rate}"
        );
    }
}

#[test]
fn no_train_is_sought_where_pauses_gain_nothing() {
    let market = Market::new(1.0, 1.0, 1000.0).unwrap();
    let mut steps = 0;
    let order = Order::new(5000.0, 1.0).in_market(market).with_risk(10.0);
    let best = order.optimize_reporting(&mut |_| steps += 1).unwrap();
    let block = llob::Problem::in_units(&[llob::Leg::constant(0.5, 1e4)], 1000.0, 0.0).unwrap();
    let unbroken = block.solve().unwrap().cost() + 10.0 * block.schedule.exposure();
    assert!(best.objective < (1.0 + 1e-4) * unbroken, "{} against {unbroken}", best.objective);
    assert!(steps < 10, "the search took {steps} steps");
}
