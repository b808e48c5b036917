//! Several books that share one price.

use crate::agreement::{agree, require};
use crate::cases::{Case, for_all};
use crate::references::{cases, number, numbers, problem_of};
use crate::support::{assert_close, largest, peak, plot, problem};
use llob::math::special::{SQRT_PI, ierfc, ierfcx};
use llob::math::{grid, roots};
use llob::solver::Joint;
use llob::{Error, Leg, Market, Problem, Schedule};

fn markets(rows: &[[f64; 3]]) -> Vec<Market> {
    rows.iter().map(|&[d, j, nu]| Market::new(d, j, nu).unwrap()).collect()
}

fn among(problem: &Problem, rows: &[[f64; 3]]) -> Result<Joint, Error> {
    let all = markets(rows);
    Problem { market: all[0], ..problem.clone() }.solve_with(&all[1..])
}

/// Two books that are one but for a hair, so that they are solved apart.
fn twins(problem: &Problem) -> Result<Joint, Error> {
    let nu = problem.market.nu();
    among(problem, &[[1.0, 0.3, nu], [1.0 + 1e-12, 0.7, nu]])
}

/// A refusal is in order only if the order can empty every book. A sale eats bids that a purchase has
/// thinned, so the fastest rates of the two add up.
fn unless_emptied(problem: &Problem, solved: Result<Joint, Error>) -> Result<Option<Joint>, Error> {
    let rates = || problem.schedule.legs().iter().flat_map(|leg| [leg.rate, leg.rate_end]);
    let swing = rates().fold(0.0, f64::max) - rates().fold(0.0, f64::min);
    match solved {
        Err(Error::ToleranceNotMet { .. }) if swing > 5.0 => Ok(None),
        solved => solved.map(Some),
    }
}

#[test]
fn the_references_are_met_with_a_margin_of_three() {
    for case in cases(include_str!("../data/books.json")) {
        for tolerance in [1e-2, 1e-3, 1e-5] {
            let (problem, others) = problem_of(&case);
            let joint = Problem { tolerance, ..problem }.solve_with(&others).unwrap();
            let (solved, prices) = (joint.trajectory(), numbers(&case["price"]));
            let allowed =
                (tolerance / 3.0 + number(&case["uncertainty"])) * largest(prices.clone());
            for (time, price) in numbers(&case["times"]).into_iter().zip(prices) {
                assert_close(solved.price(time), price, allowed, &case["name"]);
            }
            let allowed = tolerance / 3.0 + number(&case["costUncertainty"]);
            assert_close(solved.cost() / number(&case["cost"]), 1.0, allowed, &case["name"]);
        }
    }
}

#[test]
fn a_constant_rate_meets_the_closed_form_and_divides_as_it_says() {
    let rows = [[1f64, 1.0, 0.0], [0.01, 0.2, 0.0], [1e-5, 1e-3, 0.0], [30.0, 0.5, 0.0]];
    let rate_at = |a: f64| a / (SQRT_PI * ierfcx(0.5 * a) * ierfc(-0.5 * a));
    let shares = |a: f64| rows.map(|[d, j, _]| j * rate_at(a / d.sqrt()));
    for rate in grid::geometric(1e-9, 1e4, 26) {
        let a = roots::between(&mut |a| shares(a).iter().sum::<f64>() - rate, 0.0, 1e3, 0.0);
        let joint = among(&problem(&[Leg::constant(4.0, -rate)], 0.0, 1e-3), &rows).unwrap();
        for time in [0.01f64, 1.0, 4.0] {
            assert_close(joint.trajectory().price(time) / a, -time.sqrt(), 1e-5, rate);
            for (supplied, share) in joint.supplied(time).into_iter().zip(shares(a)) {
                assert_close(supplied / time / share, -1.0, 1e-4, rate);
            }
        }
    }
}

#[test]
fn one_market_is_that_market_and_like_markets_are_their_sum() {
    let fast = problem(&[Leg::constant(1.0, 500.0), Leg::constant(0.5, -900.0)], 3.0, 1e-3);
    let alone = fast.solve().unwrap();
    for rows in [&[[1.0, 1.0, 0.0]][..], &[[1.0, 0.25, 0.0], [1.0, 0.75, 0.0]]] {
        let joint = among(&fast, rows).unwrap();
        assert!(alone.times(50).into_iter().all(|t| joint.trajectory().price(t) == alone.price(t)));
        assert_close(joint.supplied(3.0)[0], 50.0 * rows[0][1], 1e-3, "its part");
        assert!(joint.supplied(4.0)[0].is_nan());
    }
}

#[test]
fn equal_books_solved_apart_match_one_or_are_refused() {
    for_all(2, |problem, case| {
        let problem = Problem { tolerance: case.tolerance(), ..problem };
        let Some(joint) = unless_emptied(&problem, twins(&problem))? else { return Ok(()) };
        let one = Problem { tolerance: 1e-5, ..problem.clone() }.solve()?;
        agree(&problem, &one, f64::INFINITY, |t| joint.trajectory().price(t))
    });
}

#[test]
fn a_sweep_back_over_the_step_that_a_sale_left_keeps_its_margin_in_one_book_or_two() {
    for i in 0..200 {
        let [sale, purchase, nu] = [(-50.0, 2f64), (630.0, 3.0), (3.2, 5.0)]
            .map(|(least, prime)| least * (1.0 + (f64::from(i) * prime.sqrt()).fract()));
        let legs = [Leg::constant(1.0, sale), Leg::constant(0.28, purchase)];
        let loose = Problem::in_units(&legs, nu, 0.0).unwrap();
        let reference = Problem { tolerance: 1e-5, ..loose.clone() }.solve().unwrap();
        for solved in [&loose.solve().unwrap(), twins(&loose).unwrap().trajectory()] {
            let allowed = 1e-3 / 3.0 * reference.price(1.28);
            for t in grid::linear(1.01, 1.28, 100) {
                assert_close(solved.price(t), reference.price(t), allowed, i);
            }
        }
    }
}

#[test]
fn rapid_reversals_are_right_until_the_books_empty_and_then_refused() {
    let shaken = |gain: f64| {
        let legs: Vec<Leg> =
            (0..10).map(|i| Leg::constant(0.1, [9.0, -5.0][i % 2] * gain)).collect();
        problem(&legs, 0.0, 1e-3)
    };
    let (joint, one) = (twins(&shaken(1.0)).unwrap(), shaken(1.0).solve().unwrap());
    agree(&shaken(1.0), &one, 2.0, |t| joint.trajectory().price(t)).unwrap();
    // Two solutions of this share the errors that decide it, unless they are misled.
    let refusal = twins(&problem(&[Leg::constant(1.0, 1e3)], 2.0, 1e-3)).unwrap_err().to_string();
    assert!(refusal.contains("every book is empty at the price"), "{refusal}");
}

/// A book that forgets quickly, and one or two that remember.
fn unlike(problem: &Problem, case: &Case) -> Vec<[f64; 3]> {
    let nu = [3.0, 100.0, 3e3, 0.0][case.variant % 4] / problem.schedule.duration();
    let slow = [[0.1, 0.3, 0.0], [2.4e-4, 0.003, 0.0], [0.01, 0.05, 0.01 * nu], [5.0, 1.0, 0.0]];
    [&[[1.0, 1.0, nu]], &slow[case.variant % 5 % 3..][..1 + case.variant % 2]].concat()
}

#[test]
fn unlike_books_meet_a_tighter_tolerance_and_supply_the_whole_order() {
    for_all(4, |problem, case| {
        let problem = Problem { tolerance: case.tolerance(), ..problem };
        let rows = unlike(&problem, case);
        let tight = among(&Problem { tolerance: 1e-5, ..problem.clone() }, &rows);
        let Some(tight) = unless_emptied(&problem, tight)? else { return Ok(()) };
        let Some(loose) = unless_emptied(&problem, among(&problem, &rows))? else { return Ok(()) };
        agree(&problem, tight.trajectory(), f64::INFINITY, |t| loose.trajectory().price(t))?;
        let legs = problem.schedule.legs().iter();
        let gross: f64 = legs.map(|leg| leg.duration * (leg.rate.abs() + leg.rate_end.abs())).sum();
        let [found, finer] = [&loose, &tight].map(|joint| joint.supplied(problem.horizon));
        let unfilled = found.iter().sum::<f64>() - problem.schedule.volume();
        let apart = largest(found.iter().zip(&finer).map(|(a, b)| a - b));
        require(unfilled.abs() <= 1e-6 * gross && apart <= problem.tolerance * gross, || {
            format!("supplied {found:?}, against {finer:?}")
        })
    });
}

#[test]
fn a_closed_loop_never_profits_from_books_that_remember() {
    for_all(4, |problem, _| {
        let (schedule, rows) = (&problem.schedule, [[1.0, 1.0, 0.0], [0.05, 0.2, 0.0]]);
        let closing = Leg::constant(schedule.duration(), -schedule.volume() / schedule.duration());
        let looped = Problem::new(Schedule::new([schedule.legs(), &[closing]].concat())?);
        let Some(joint) = unless_emptied(&looped, among(&looped, &rows))? else { return Ok(()) };
        let cost = joint.trajectory().cost();
        require(cost > 0.0 || schedule.peak_rate() == 0.0, || format!("cost {cost}"))
    });
}

#[test]
fn each_book_alone_makes_the_same_price_from_its_share_and_the_books_add_up() {
    let rows = [[1.0, 1.0, 20.0], [0.2, 0.3, 0.0]];
    let whole =
        Problem { book_times: vec![1.0], ..problem(&[Leg::ramp(1.0, 3.0, -1.0)], 0.0, 1e-4) };
    let joint = among(&whole, &rows).unwrap();
    let (shared, times) = (joint.trajectory(), grid::cusp(0.0, 1.0, 400));
    let alone = markets(&rows).into_iter().enumerate().map(|(i, market)| {
        let leg = |pair: &[f64]| {
            let volume = joint.supplied(pair[1])[i] - joint.supplied(pair[0])[i];
            Leg::constant(pair[1] - pair[0], volume / (pair[1] - pair[0]))
        };
        let schedule = Schedule::new(times.windows(2).map(leg).collect::<Vec<_>>()).unwrap();
        Problem { market, schedule, ..whole.clone() }.solve().unwrap()
    });
    let alone: Vec<_> = alone.collect();
    for (solved, time) in alone.iter().flat_map(|one| [0.1, 0.5, 1.0].map(|time| (one, time))) {
        assert_close(solved.price(time), shared.price(time), 1e-3 * peak(shared), time);
    }
    let book = &shared.books()[0];
    for y in grid::linear(-3.0, 3.0, 30) {
        let sum: f64 = alone.iter().map(|one| one.books()[0].density(y)).sum();
        assert_close(book.density(y), sum, 2e-3, format!("the book at {y}"));
    }
    let ask = book.quotes(0.5).unwrap().ask;
    let held = llob::math::quadrature::integrate(|y| -book.density(y), &[book.price(), ask], 1e-9);
    assert_close(held, 0.5, 1e-6, "the volume up to the ask");
}

#[test]
fn work_grows_in_proportion_to_the_legs() {
    let probes = |count: usize| {
        let legs: Vec<Leg> = (0..count).map(|i| Leg::constant(0.01, (i as f64).sin())).collect();
        let rows = [[1.0, 1.0, 100.0], [0.1, 0.1, 0.0]];
        among(&problem(&legs, 0.0, 1e-3), &rows).unwrap().trajectory().work().probes as f64
    };
    assert!(probes(1000) < 16.0 * probes(100));
}

#[test]
fn bad_lists_are_refused_by_name() {
    let refusal = |rate: f64, rows: &[[f64; 3]]| {
        among(&problem(&[Leg::constant(1.0, rate)], 0.0, 1e-3), rows).unwrap_err().to_string()
    };
    let plain = [1.0, 1.0, 0.0];
    assert!(refusal(1.0, &[plain; 9]).starts_with("market must be at most 8 markets"));
    assert!(refusal(1.0, &[plain, [1.0, 1.0, 1e9]]).starts_with("market[1].nu"));
    assert!(refusal(1.0, &[plain, [1e-13, 1.0, 0.0]]).starts_with("market[1].D"));
    assert!(refusal(2.1e4, &[plain, [2.0, 1.0, 0.0]]).starts_with("schedule[0].rate"));
}

#[test]
fn two_speeds_cross_over_at_the_slow_share_and_the_curve_is_the_solver_s() {
    for (slow, nu) in [(3e-4, 1e4), (3e-4, 100.0), (3e-3, 1e3), (0.1, 100.0)] {
        let figure =
            |size: f64| plot("two-speeds", &[("participation", size), ("slow", slow), ("nu", nu)]);
        for size in grid::geometric(1e-5, 1.0, 10) {
            let figure = figure(size);
            let drawn = figure.series("two books").unwrap().at(size);
            assert_close(
                drawn / figure.value("impact").unwrap(),
                1.0,
                5e-3,
                format!("{slow} {nu} {size}"),
            );
        }
        assert!(figure(0.03 * slow + 1e-5).value("exponent").unwrap() > 0.95);
    }
    let ordinary = plot("two-speeds", &[("participation", 0.1), ("slow", 1e-3)]);
    assert_close(ordinary.value("exponent").unwrap(), 0.5, 0.05, "a square root");
    assert!(ordinary.value("bySlow").unwrap() > 0.9);
}
