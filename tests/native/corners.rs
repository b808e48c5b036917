//! The edges of the range, and what lies past them.

use crate::support::{assert_close, problem, solve};
use llob::exact::ConstantRate;
use llob::model::limits::{MAX_BOOKS, MAX_LEGS};
use llob::{Leg, Market, Problem, Schedule};

fn order(rate: f64) -> ConstantRate {
    ConstantRate::new(rate).unwrap()
}

#[test]
fn no_trading_moves_nothing() {
    for legs in [&[][..], &[Leg::constant(1.0, 0.0)], &[Leg::constant(0.0, 5.0)]] {
        let trajectory =
            Problem { book_times: vec![0.0, 2.0], ..problem(legs, 1e6, 1e-3) }.solve().unwrap();
        assert_eq!([trajectory.price(0.0), trajectory.price(1e6), trajectory.cost()], [0.0; 3]);
        assert_eq!(trajectory.books()[1].density(3.0), -3.0);
    }
    assert_eq!(solve(&[], 0.0, 1e-3).times(10), [0.0]);
}

#[test]
fn a_brief_leg_beside_a_long_one() {
    let burst = Leg::constant(1e-9, 1000.0);
    let peak = order(1000.0).amplitude() * 1e-9f64.sqrt();
    let first = solve(&[burst, Leg::constant(1e3, 0.0)], 0.0, 1e-5);
    for t in [0.5, 1.0, 1.5, 1e3, 1e9] {
        assert_close(
            first.price(t * 1e-9),
            order(1000.0).price(t) * 1e-9f64.sqrt(),
            1e-5 * peak,
            t,
        );
    }
    let last = solve(&[Leg::constant(1e3, 0.0), burst], 0.0, 1e-5);
    assert_close(
        last.price(last.horizon()),
        peak,
        1e-4 * peak,
        "after a long wait, with the clock good to 1e-13",
    );
    let hidden = solve(
        &[Leg::constant(1e3, 5.0), Leg::constant(1e-9, 5.0), Leg::constant(1e3, 5.0)],
        0.0,
        1e-5,
    );
    assert_close(
        hidden.price(2e3) / order(5.0).price(1.0),
        2e3f64.sqrt(),
        1e-5 * 45.0,
        "within a steady order",
    );
}

#[test]
fn a_rate_that_drops_to_almost_nothing_ends_as_a_stop() {
    let stop = order(1000.0);
    let trickle = |rate: f64| {
        solve(&[Leg::constant(1.0, 1000.0), Leg::constant(1.0, rate)], 0.0, 1e-5).price(2.0)
    };
    let [strong, weak, none] = [1e-3, 1e-30, 1e-200].map(trickle);
    // Even a trickle holds the price up, in a book as empty as this.
    assert!(
        stop.amplitude() > strong && strong > weak && weak > none + 1.0,
        "{strong}, {weak}, {none}"
    );
    assert_close(
        none,
        stop.price(2.0),
        1e-5 * stop.amplitude(),
        "with a rate below the book's own flux",
    );
}

#[test]
fn the_tiniest_rates_and_the_most_extreme_units_scale() {
    for (d, j, duration, rate) in
        [(1.0, 1.0, 1.0, 1e-25), (1e-30, 1e26, 1e29, 50.0), (1e30, 1e-30, 1e-30, 50.0)]
    {
        let market = Market::new(d, j, 0.0).unwrap();
        let trajectory = Problem {
            market,
            ..problem(&[Leg::constant(duration, rate * j)], 2.0 * duration, 1e-4)
        }
        .solve()
        .unwrap();
        let unit = f64::sqrt(d * duration);
        assert_close(
            trajectory.price(trajectory.horizon()) / unit / order(rate).price(2.0),
            1.0,
            1e-4,
            format!("D = {d}, rate {rate}"),
        );
    }
}

#[test]
fn ten_thousand_legs_gather_no_error_and_take_linear_work() {
    let work = [100, 10_000].map(|count| {
        let trajectory = solve(&vec![Leg::constant(1.0 / count as f64, 100.0); count], 1.1, 1e-3);
        assert_close(
            trajectory.price(1.1),
            order(100.0).price(1.1),
            1e-3 * order(100.0).amplitude(),
            count,
        );
        trajectory.work().probes / count as u64
    });
    assert!(work[1] < 3 * work[0] / 2, "probes for each leg: {work:?}");
}

#[test]
fn bad_input_is_refused_by_name() {
    let good = problem(&[Leg::constant(1.0, 1.0)], 0.0, 1e-3);
    let refusal = |problem: Problem| problem.solve().unwrap_err().to_string();
    let messages = [
        (
            Schedule::new([Leg::constant(1.0, 1.0), Leg::constant(-1.0, 1.0)])
                .unwrap_err()
                .to_string(),
            "schedule[1].duration",
        ),
        (
            Schedule::new([Leg::ramp(1.0, 1.0, f64::NAN)]).unwrap_err().to_string(),
            "schedule[0].rateEnd",
        ),
        (
            Schedule::new(vec![Leg::constant(1.0, 1.0); MAX_LEGS + 1]).unwrap_err().to_string(),
            "schedule must be at most",
        ),
        (Market::new(0.0, 1.0, 0.0).unwrap_err().to_string(), "market.D"),
        (Market::new(1.0, f64::INFINITY, 0.0).unwrap_err().to_string(), "market.J"),
        (Market::new(1.0, 1.0, -1.0).unwrap_err().to_string(), "market.nu"),
        (refusal(problem(&[Leg::constant(1.0, 2e4)], 0.0, 1e-3)), "schedule[0].rate"),
        (refusal(Problem { tolerance: 1e-6, ..good.clone() }), "tolerance"),
        (refusal(Problem { horizon: f64::NAN, ..good.clone() }), "horizon"),
        (refusal(Problem { book_times: vec![0.0, -1.0], ..good.clone() }), "book.times[1]"),
        (
            refusal(Problem { book_times: vec![0.0; MAX_BOOKS + 1], ..good.clone() }),
            "book.times must",
        ),
        (refusal(Problem { market: Market::new(1.0, 1.0, 1e9).unwrap(), ..good }), "market.nu"),
    ];
    for (message, field) in messages {
        assert!(message.starts_with(field), "{message}");
    }
}

#[test]
fn schedules_that_are_hard_to_step_through() {
    for case in crate::cases::regressions() {
        let problem = case.problem();
        let [tight, middling, loose] = [1e-5, 1e-3, 1e-2].map(|tolerance| {
            Problem { tolerance, ..problem.clone() }.solve().unwrap().price(problem.horizon)
        });
        for price in [middling, loose] {
            assert_close(price / tight, 1.0, 1e-2, format!("{case:?}"));
        }
    }
}

#[test]
fn a_leg_too_short_for_the_clock_is_refused_by_name() {
    let after_a_wait = |duration: f64| {
        let legs = [Leg::constant(1e8, 0.0), Leg::constant(duration, 100.0)];
        Problem::in_units(&legs, 0.0, 0.0).unwrap().solve()
    };
    let refusal = after_a_wait(1e-9).unwrap_err().to_string();
    assert!(refusal.starts_with("schedule[1].duration must be long enough"), "{refusal}");
    let duration = 2f64.powi(-26);
    let alone = Problem::in_units(&[Leg::constant(duration, 100.0)], 0.0, 0.0).unwrap().solve();
    let share =
        after_a_wait(duration).unwrap().price(1e8 + duration) / alone.unwrap().price(duration);
    assert!((share - 1.0).abs() < 1e-3, "{share}");
}
