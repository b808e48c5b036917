//! Several traders in one market.

use crate::support::{assert_close, plot, problem};
use llob::exact::{ConstantRate, propagator};
use llob::figures::{Figure, Value};
use llob::math::quadrature::integrate;
use llob::{Leg, Market, Schedule};

fn schedule(legs: &[Leg]) -> Schedule {
    Schedule::new(legs).unwrap()
}

#[test]
fn steady_traders_share_the_closed_form_in_proportion() {
    for other in [30.0, -4.0, -25.0] {
        let split =
            [Leg::constant(0.1, other), Leg::constant(0.2, other), Leg::constant(0.7, other)];
        let yours = problem(&[Leg::constant(0.3, 10.0), Leg::constant(0.7, 10.0)], 0.0, 1e-4);
        let crowd = yours.solve_beside(&[schedule(&split)]).unwrap();
        let mean_price = |rate: f64| ConstantRate::new(rate.abs()).unwrap().cost() / rate;
        for (i, rate) in [10.0, other].into_iter().enumerate() {
            assert_close(crowd.paid[i] / rate / mean_price(10.0 + other), 1.0, 1e-4, other);
            assert_close(crowd.alone[i] / rate / mean_price(rate), 1.0, 1e-4, other);
        }
    }
}

#[test]
fn slow_traders_add_up_as_the_propagator_says() {
    let yours = problem(&[Leg::constant(0.4, 0.0), Leg::ramp(1.0, 1e-3, -2e-4)], 0.0, 1e-5);
    let theirs = schedule(&[Leg::ramp(0.7, 0.0, 2e-3), Leg::constant(1.1, -1e-3)]);
    let crowd = yours.solve_beside(std::slice::from_ref(&theirs)).unwrap();
    let price = |t: f64| {
        [&yours.schedule, &theirs]
            .map(|one| propagator::price(&Market::default(), one, t))
            .iter()
            .sum::<f64>()
    };
    let paid = integrate(
        |t| yours.schedule.legs()[1].rate_at(t - 0.4) * price(t),
        &[0.4, 0.7, 1.4],
        1e-10,
    );
    assert_close(crowd.paid[0] / paid, 1.0, 1e-4, "yours");
    assert_close((crowd.paid[0] + crowd.paid[1]) / crowd.trajectory.cost(), 1.0, 1e-9, "the sum");
}

#[test]
fn bad_crowds_are_refused_by_name() {
    let refusal = |others: &[Schedule]| {
        problem(&[Leg::constant(1.0, 6e3)], 0.0, 1e-3).solve_beside(others).unwrap_err().to_string()
    };
    assert!(refusal(&vec![Schedule::default(); 16]).starts_with("schedules must be at most 16"));
    assert!(refusal(&[schedule(&[Leg::constant(1.0, 2e4)])]).starts_with("schedules[1][0].rate"));
    assert!(
        refusal(&[schedule(&[Leg::constant(1.0, 6e3)])]).starts_with("the net schedule[0].rate")
    );
}

#[test]
fn a_predator_profits_only_with_prey_and_only_while_small() {
    for rate in [1e-3, 1.0, 10.0, 1e3] {
        for (size, lead) in [(0.4, 0.25), (0.4, 2.0), (1.5, 0.5), (1.5, 2.0)] {
            let figure = plot("crowd", &[("rate", rate), ("multiple", size), ("lead", lead)]);
            assert_eq!(figure.value("theirs").unwrap() < 0.0, size < 1.0, "{rate} {size} {lead}");
            assert!(
                figure.series("they pay, alone").unwrap().y[1..].iter().all(|&cost| cost > 0.0)
            );
        }
    }
    let yours = |other: &str| {
        Figure::named("crowd")
            .unwrap()
            .plot(&[("other", Value::Word(other.into()))])
            .unwrap()
            .value("yours")
            .unwrap()
    };
    assert!(yours("with") > 1.0 && yours("against") < 1.0);
}
