//! The general solver against the closed forms, which it does not use; and those against the
//! paper's own integrals.

use crate::support::{assert_close, largest, problem, solve};
use llob::exact::resting::Resting;
use llob::exact::{ConstantRate, infinite_rate, propagator, series};
use llob::math::grid;
use llob::math::quadrature::integrate;
use llob::{Leg, Market, Problem};

#[test]
fn the_amplitude_solves_equation_12() {
    for rate in grid::geometric(1e-4, 1e4, 16) {
        let a = ConstantRate::new(rate).unwrap().amplitude();
        // With u = 1 − v², so that (1 − √u)/(1 + √u) = v²/(1 + √u)².
        let bell = |v: f64| (-(0.5 * a * v / (1.0 + (1.0 - v * v).sqrt())).powi(2)).exp();
        let integral = integrate(
            |angle| bell(angle.sin()) * angle.cos(),
            &grid::linear(0.0, std::f64::consts::FRAC_PI_2, 16),
            1e-15,
        );
        assert_close(rate * integral / std::f64::consts::PI.sqrt() / a, 1.0, 1e-13, rate);
    }
}

#[test]
fn the_solver_follows_a_stop_at_every_rate_and_tolerance() {
    for rate in grid::geometric(1e-4, 1e4, 16) {
        let order = ConstantRate::new(rate).unwrap();
        let times = [1e-6, 0.3, 1.0, 1.0 + 1e-6, 1.0003, 1.03, 1.7, 9.0, 300.0, 1e6];
        let prices = times.map(|t| order.price(t));
        for tolerance in [1e-2, 1e-3, 1e-4, 1e-5] {
            // Uneven legs, so that the answer is not one self-similar panel.
            let legs = [0.07, 0.6, 0.33].map(|duration| Leg::constant(duration, rate));
            let trajectory = solve(&legs, 1e6, tolerance);
            for (t, price) in times.into_iter().zip(prices) {
                assert_close(
                    trajectory.price(t),
                    price,
                    tolerance * order.amplitude(),
                    format!("rate {rate}, t = {t}, to {tolerance}"),
                );
            }
            assert_close(trajectory.cost() / order.cost(), 1.0, tolerance, rate);
        }
    }
}

#[test]
fn books_and_quotes_match_during_the_order_and_after() {
    for rate in [1e-7, 1e-2, 1.0, 10.0, 100.0, 1000.0] {
        let order = ConstantRate::new(rate).unwrap();
        let book_times = vec![1.3, 0.0, 0.4, 1.0, 1.002, 0.4];
        let trajectory = Problem {
            book_times: book_times.clone(),
            ..problem(&[Leg::constant(1.0, rate)], 0.0, 1e-5)
        }
        .solve()
        .unwrap();
        let a = order.amplitude();
        for (book, t) in trajectory.books().iter().zip(book_times) {
            assert_eq!(book.time(), t);
            for y in grid::linear(-3.0, a + 3.0, 30) {
                assert_close(
                    book.density(y),
                    order.book(y, t),
                    1e-4 * a + 1e-12,
                    format!("rate {rate}, book at {y}, {t}"),
                );
            }
            let (found, expected) =
                (book.quotes(1e-3 * rate).unwrap(), order.quotes(1e-3 * rate, t));
            assert_close(
                found.bid,
                expected.bid,
                1e-5 * a.max(-expected.bid),
                format!("rate {rate}, bid at {t}"),
            );
            assert_close(
                found.ask,
                expected.ask,
                1e-5 * a.max(expected.ask),
                format!("rate {rate}, ask at {t}"),
            );
        }
    }
}

#[test]
fn the_empty_book_is_right_in_relative_terms() {
    let trajectory =
        Problem { book_times: vec![1.0], ..problem(&[Leg::constant(1.0, 1000.0)], 0.0, 1e-5) }
            .solve()
            .unwrap();
    let expected = ConstantRate::new(1000.0).unwrap().book(40.0, 1.0);
    assert!(expected < 1e-170);
    assert_close(
        trajectory.books()[0].density(40.0) / expected,
        1.0,
        1e-4,
        "the bids behind the price",
    );
    let order = ConstantRate::new(1000.0).unwrap();
    for volume in grid::geometric(1e-30, 1.0, 15) {
        let bid = trajectory.books()[0].quotes(volume).unwrap().bid;
        assert_close(bid, order.quotes(volume, 1.0).bid, 1e-5 * order.amplitude(), volume);
    }
}

#[test]
fn slow_trading_is_the_propagator_with_or_without_cancellations() {
    let legs = [Leg::ramp(0.7, 2e-3, -1e-3), Leg::constant(0.2, 0.0), Leg::ramp(2.0, 1e-3, 3e-3)];
    for nu in [0.0, 1e-6, 0.3, 10.0] {
        let problem =
            Problem { market: Market::new(3.0, 2.0, nu).unwrap(), ..problem(&legs, 50.0, 1e-5) };
        let trajectory = problem.solve().unwrap();
        for t in [0.1, 0.7, 0.8, 1.5, 2.9, 3.0, 50.0] {
            assert_close(
                trajectory.price(t),
                propagator::price(&problem.market, &problem.schedule, t),
                1e-5 * trajectory.price(2.9),
                format!("nu {nu}, t = {t}"),
            );
        }
    }
}

#[test]
fn fast_trading_tends_to_the_infinite_rate_limits() {
    let gaps = [100.0, 1e3, 1e4].map(|rate| {
        let stop = solve(&[Leg::constant(1.0, rate)], 2.0, 1e-5);
        let reversal = solve(&[Leg::constant(1.0, rate), Leg::constant(1.0, -rate)], 0.0, 1e-5);
        let gap = |trajectory: &llob::Trajectory, limit: fn(f64) -> f64| {
            (trajectory.price(1.5) / trajectory.price(1.0) - limit(1.5)).abs()
        };
        largest([gap(&stop, infinite_rate::stop), gap(&reversal, infinite_rate::reversal)])
    });
    assert!(gaps[1] < gaps[0] / 5.0 && gaps[2] < gaps[1] / 5.0 && gaps[2] < 1e-3, "{gaps:?}");
}

#[test]
fn each_order_of_the_series_gains_a_power_of_the_rate() {
    let errors = |rate: f64| {
        let leg = Leg::ramp(1.0, 0.6 * rate, 1.4 * rate);
        let solved = 0.5 * solve(&[leg], 0.0, 1e-5).price(1.0).powi(2);
        [0, 1, 2].map(|order| (series::half_square(&leg, 1.0, order) / solved - 1.0).abs())
    };
    let (coarse, fine) = (errors(40.0), errors(80.0));
    for order in 0..3 {
        assert_close(
            (coarse[order] / fine[order]).log2(),
            order as f64 + 1.0,
            0.25,
            format!("order {order}"),
        );
    }
}

#[test]
fn the_resting_book_is_equation_4() {
    let market = Resting { d: 2.0, nu: 0.5, lambda: 3.0, shape: &|_| 1.0, feature: 1.0 };
    for y in [0.0, 1e-3, 1.0, 30.0] {
        assert_close(market.density(y), 6.0 * (1.0 - (-0.5 * y).exp()), 1e-9, y);
    }
}
