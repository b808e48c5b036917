//! A convex book, and orders that flee. Their reference values are met in `references.rs`.

use crate::agreement::agree;
use crate::support::{assert_close, peak, problem};
use llob::exact::propagator;
use llob::math::grid;
use llob::math::quadrature::integrate;
use llob::solver::optimal::Order;
use llob::{Error, Leg, Market, Problem, Schedule};

const OFF: f64 = f64::INFINITY;

fn market(reach: f64, flight: f64) -> Market {
    Market::default().with_reach(reach).unwrap().with_flight(flight).unwrap()
}

fn reacting(legs: &[Leg], horizon: f64, [reach, flight]: [f64; 2], tolerance: f64) -> Problem {
    Problem { market: market(reach, flight), ..problem(legs, horizon, tolerance) }
}

fn price_at_end(leg: Leg, reactions: [f64; 2]) -> f64 {
    reacting(&[leg], 0.0, reactions, 1e-5).solve().unwrap().price(leg.duration)
}

#[test]
fn a_fast_order_sweeps_the_book_that_is_left() {
    // Diffusion takes a few parts in m/J off each peak.
    for (reach, flight) in [(OFF, 1e-4), (OFF, 1e-3), (1e3, 0.0), (100.0, 0.0), (100.0, 3e-4)] {
        let felt = if flight > 0.0 { f64::exp_m1(1e4 * flight) / flight } else { 1e4 };
        let swept = if reach == OFF {
            (2.0 * felt).sqrt()
        } else {
            reach * (1.0 + felt / (reach * reach)).acosh()
        };
        let price = price_at_end(Leg::constant(1.0, 1e4), [reach, flight]);
        assert_close(price / swept, 1.0, 5e-4, format!("reach {reach}, flight {flight}"));
    }
}

#[test]
fn a_steady_order_stalls_in_a_convex_book() {
    for rate in [1e-3, 0.5, 30.0, -1e4] {
        for lifetimes in [1e3, 1e7] {
            let price = price_at_end(Leg::constant(4.0 * lifetimes, rate), [2.0, 0.0]);
            assert_close(price / (2.0 * f64::asinh(0.5 * rate)), 1.0, 1e-5, format!("rate {rate}"));
        }
    }
}

#[test]
fn a_book_that_has_stalled_can_be_stored() {
    let (reach, rate) = (0.0010171925464185793, -15.837156665995728);
    let legs = [
        Leg::constant(0.7470020434303133, -0.79116091634161),
        Leg::ramp(0.13476557653715762, -0.8489509621936127, rate),
    ];
    let solved = reacting(&legs, 0.0, [reach, 0.0], 1e-5).solve().unwrap();
    assert_close(solved.price(solved.horizon()) / reach, f64::asinh(0.5 * rate), 3e-5, "the stall");
}

#[test]
fn a_flight_is_a_schedule_that_speeds_up() {
    let cases: [(&[Leg], [f64; 2]); 3] = [
        (
            &[Leg::constant(1.0, 200.0), Leg::constant(0.5, 0.0), Leg::constant(0.2, -50.0)],
            [OFF, 0.015],
        ),
        (&[Leg::ramp(1.0, 300.0, 0.0), Leg::ramp(0.5, -400.0, -100.0)], [9.0, 0.01]),
        (&[Leg::constant(1.0, 1.0), Leg::constant(1.0, -1.0)], [OFF, 3.0]),
    ];
    for (legs, [reach, flight]) in cases {
        let (mut quickened, mut traded) = (Vec::new(), 0.0);
        for leg in legs {
            let felt =
                |t: f64| leg.rate_at(t) * (flight * (traded + leg.volume_until(t).abs())).exp();
            let times = grid::linear(0.0, leg.duration, 256);
            quickened
                .extend(times.windows(2).map(|t| Leg::ramp(t[1] - t[0], felt(t[0]), felt(t[1]))));
            traded += leg.volume_until(leg.duration).abs();
        }
        let fleeing = reacting(legs, 4.0, [reach, flight], 1e-4);
        let (solved, reference) = (
            fleeing.solve().unwrap(),
            reacting(&quickened, 4.0, [reach, 0.0], 1e-5).solve().unwrap(),
        );
        agree(&fleeing, &reference, 4.0, |t| solved.price(t)).unwrap();
    }
}

#[test]
fn a_far_reach_and_a_slight_flight_change_nothing_in_an_emptied_book() {
    let legs = [Leg::constant(1.0, 1e3), Leg::constant(1.0, 0.0), Leg::ramp(0.5, -3e3, 10.0)];
    let plain = problem(&legs, 9.0, 1e-5).solve().unwrap();
    for reactions in [[1e6, 0.0], [1e30, 0.0], [OFF, 1e-12], [1e9, 1e-30]] {
        let barely = reacting(&legs, 9.0, reactions, 1e-4);
        let solved = barely.solve().unwrap();
        agree(&barely, &plain, 9.0, |t| solved.price(t)).unwrap();
    }
}

/// After a very fast order, the price is where two tails cross. The asks' comes straight from the peak.
/// The bids' has had to stay behind a price that sped up: it follows that path, and leaves it along a
/// tangent. Each tail's logarithm is −∫speed²/4 along its way.
#[test]
fn the_bids_go_round_a_price_that_sped_up() {
    for (rate, flight) in [(1e3, 0.012), (6.0, 3.0)] {
        let path = |t: f64| (2.0 * f64::exp_m1(flight * rate * t) / flight).sqrt();
        let speed = |t: f64| rate * f64::exp(flight * rate * t) / path(t);
        let root = |f: &dyn Fn(f64) -> f64, from, to| {
            llob::math::roots::between(&mut |x| f(x), from, to, 1e-12)
        };
        let first = root(&|t| speed(t) * t - path(t), 1e-6, 1.0);
        let trajectories = [1e-3, 1e-5].map(|tolerance| {
            reacting(&[Leg::constant(1.0, rate)], 2.0, [OFF, flight], tolerance).solve().unwrap()
        });
        for now in [1.001, 1.01, 1.1] {
            let reached = |left: f64| path(left) + speed(left) * (now - left);
            let bids = |left: f64| {
                speed(first).powi(2) * first
                    + integrate(|t| speed(t).powi(2), &[first, left], 1e-10)
                    + speed(left).powi(2) * (now - left)
            };
            let asks = |left: f64| (path(1.0) - reached(left)).max(0.0).powi(2) / (now - 1.0);
            let price = reached(root(&|left| bids(left) - asks(left), first + 1e-9, 1.0));
            for (trajectory, allowed) in trajectories.iter().zip([1e-3, 1e-4]) {
                assert_close(
                    trajectory.price(now),
                    price,
                    allowed * path(1.0),
                    format!("rate {rate} at {now}"),
                );
            }
        }
    }
}

#[test]
fn no_wide_panel_lets_orders_cut_across_the_price() {
    let legs = [
        (0.029679232285261932, 0.0),
        (0.31855745688615716, 0.6142879788201373),
        (0.02539320775528925, -9.389609812407768),
        (0.01940164609207571, -6.135516855974258),
    ]
    .map(|(duration, rate)| Leg::constant(duration, rate));
    let loose = reacting(&legs, 0.786, [OFF, 33.966741107973824], 1e-3);
    let (solved, finer) =
        (loose.solve().unwrap(), Problem { tolerance: 1e-5, ..loose.clone() }.solve().unwrap());
    agree(&loose, &finer, 0.786, |t| solved.price(t)).unwrap();
}

#[test]
fn the_book_and_its_quotes_are_convex_and_thinned() {
    let (reach, flight) = (2.0, 0.5);
    let legs = [Leg::constant(1.0, 2.0), Leg::constant(1.0, -2.0)];
    let solved =
        Problem { book_times: vec![0.0, 200.0], ..reacting(&legs, 0.0, [reach, flight], 1e-5) }
            .solve()
            .unwrap();
    for (book, left) in solved.books().iter().zip([1.0, f64::exp(-4.0 * flight)]) {
        assert!(book.price().abs() < 1e-5 * peak(&solved));
        for y in [-30.0, -1.0, 0.5, 8.0, 900.0] {
            assert_close(
                book.density(y) / (-left * reach * f64::sinh(y / reach)),
                1.0,
                1e-4,
                format!("the book at {y}"),
            );
        }
        for volume in [0.1, 50.0, 1e20] {
            let ask = reach * f64::acosh(1.0 + volume / (left * reach * reach));
            assert_close(
                book.quotes(volume).unwrap().ask / ask,
                1.0,
                1e-4,
                format!("the ask for {volume}"),
            );
        }
    }
}

#[test]
fn a_quote_is_exact_however_many_reaches_away_it_lies() {
    let reach = 1e-10;
    let market = Market::default().with_reach(reach).unwrap();
    let resting = Problem { market, book_times: vec![0.0], ..problem(&[], 0.0, 1e-3) };
    let solved = resting.solve().unwrap();
    for volume in grid::geometric(1e-20, 1e30, 25) {
        let ask = reach * f64::acosh(1.0 + volume / (reach * reach));
        assert_close(solved.books()[0].quotes(volume).unwrap().ask / ask, 1.0, 1e-9, volume);
    }
}

#[track_caller]
fn assert_names<T>(outcome: Result<T, Error>, words: &[&str]) {
    let message = outcome.err().expect("a refusal").to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let (forgetful, buy) = (Market::new(1.0, 1.0, 0.1).unwrap(), [Leg::constant(1.0, 10.0)]);
    assert_names(forgetful.with_reach(2.0), &["market.reach", "market.nu"]);
    assert_names(forgetful.with_flight(0.1), &["market.flight", "market.nu"]);
    for bad in [0.0, -1.0, f64::NAN] {
        assert_names(Market::default().with_reach(bad), &["market.reach"]);
        assert_names(Market::default().with_flight(bad - 1.0), &["market.flight"]);
    }
    for (name, reactions) in [("reach", [2.0, 0.0]), ("flight", [OFF, 0.1])] {
        let one = reacting(&buy, 0.0, reactions, 1e-3);
        assert_names(one.solve_with(&[one.market]), &[&format!("market[0].{name}"), "several"]);
        assert_names(
            problem(&buy, 0.0, 1e-3).solve_with(&[one.market]),
            &[&format!("market[1].{name}")],
        );
        assert_names(
            Order::new(1.0, 1.0).in_market(one.market).optimize(),
            &[name, "best schedule"],
        );
        assert!(propagator::price(&one.market, &one.schedule, 1.0).is_nan());
    }
    let others = [Schedule::new(buy).unwrap()];
    assert_names(
        reacting(&buy, 0.0, [OFF, 0.1], 1e-3).solve_beside(&others),
        &["market.flight", "traders"],
    );
}

#[test]
fn what_would_overflow_is_refused_by_name() {
    let buy = [Leg::constant(1.0, 10.0)];
    for flight in [2.0, 80.0, 1e30] {
        assert_names(reacting(&buy, 0.0, [OFF, flight], 1e-3).solve(), &["market.flight"]);
    }
    assert_names(reacting(&buy, 0.0, [1e-5, 0.0], 1e-3).solve(), &["market.reach"]);
    let solved =
        Problem { book_times: vec![1.0], ..reacting(&buy, 0.0, [1.0, 0.0], 1e-3) }.solve().unwrap();
    assert_names(solved.books()[0].densities(&[0.0, 800.0]), &["book.y[1]", "market.reach"]);
}
