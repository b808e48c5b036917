//! Each further figure's claim, against something that does not share its method.

use crate::lattice;
use crate::support::{assert_close, plot};
use llob::exact::ConstantRate;
use llob::figures::{ALL, Figure, Kind, Origin, Value};
use llob::plot::Plot;
use llob::solver::optimal::cheapest;

fn value(plot: &Plot, name: &str) -> f64 {
    plot.value(name).unwrap()
}

#[test]
fn the_lab_agrees_with_the_lattice() {
    let plot = plot("lab", &[("nu", 0.5)]);
    let times = [0.2, 0.5, 0.9, 1.4];
    let run = lattice::solve(
        &[[0.35, 10.0, 10.0], [0.3, 0.0, 0.0], [0.35, 10.0, 10.0]],
        0.5,
        &times,
        0.015,
        (-7.0, 12.0),
    );
    for (t, price) in times.into_iter().zip(run.prices) {
        assert_close(plot.series("price").unwrap().at(t), price, 1e-3 * value(&plot, "peak"), t);
    }
    assert_close(value(&plot, "cost") / run.cost, 1.0, 1e-3, "cost");
}

#[test]
fn only_the_square_root_propagator_can_be_pumped() {
    let figure = Figure::named("round-trip").unwrap();
    let Kind::Schedule { presets, .. } = figure.params[0].kind else {
        panic!("the first parameter is the loop")
    };
    for preset in presets {
        let schedule = preset.schedule().unwrap();
        let peak = schedule.peak_rate();
        let plot = figure
            .plot(&[("rate", Value::Number(peak)), ("schedule", Value::Schedule(schedule.clone()))])
            .unwrap();
        assert!(value(&plot, "stored") > 0.0, "{}", preset.label);
        assert!(plot.series("dissipated").unwrap().y.is_sorted(), "{}", preset.label);

        // For constant legs the propagator's cost is a double sum in closed form.
        let ramp = |t: f64| 2.0 / 3.0 * t.max(0.0).powf(1.5);
        let mut rival = 0.0;
        for ((a, paid), (c, pushed)) in schedule
            .timed_legs()
            .flat_map(|one| schedule.timed_legs().map(move |other| (one, other)))
        {
            let (b, d) = (a + paid.duration, c + pushed.duration);
            rival += paid.rate
                * pushed.rate.abs().sqrt().copysign(pushed.rate)
                * (ramp(b - c) - ramp(a - c) - ramp(b - d) + ramp(a - d));
        }
        rival *= ConstantRate::new(peak).unwrap().y_ratio();
        assert_close(value(&plot, "rival") / rival, 1.0, 1e-3, preset.label);
        assert_eq!(rival < 0.0, preset.label == "The money pump");
    }
}

#[test]
fn an_open_position_is_closed_for_the_reader() {
    let buy = Value::Schedule(llob::Schedule::new([llob::Leg::constant(1.0, 1.0)]).unwrap());
    let plot = Figure::named("round-trip").unwrap().plot(&[("schedule", buy)]).unwrap();
    assert_close(
        value(&plot, "cost") / 47.337_324,
        1.0,
        1e-3,
        "the reference reversal at m0/J = 10",
    );
}

#[test]
fn equal_schedules_are_drawn_with_equal_costs() {
    let plot = plot("schedules", &[("tilt", 0.0)]);
    let costs = &plot.panels[1];
    for &extra in costs.series.iter().flat_map(|series| &series.y) {
        assert_close(costs.y.range.fraction(extra), costs.y.range.fraction(0.0), 2e-3, extra);
    }
}

#[test]
fn schedules_merge_as_the_series_says() {
    let [slow, fast, faster] =
        [1.0, 100.0, 1000.0].map(|rate| plot("schedules", &[("rate", rate), ("tilt", 0.3)]));
    assert!(value(&slow, "impactSpread") > 0.15 && value(&slow, "costSpread") > 0.01);
    // The final prices differ at first order in J/m, and the costs only at second.
    let end = |from: f64, to: f64| {
        llob::exact::series::half_square(&llob::Leg::ramp(1.0, from, to), 1.0, 2).sqrt()
    };
    assert_close(
        value(&faster, "impactSpread"),
        (end(700.0, 1300.0) - end(1300.0, 700.0)) / end(1e3, 1e3),
        2e-6,
        "impact",
    );
    assert_close(
        (value(&fast, "costSpread") / value(&faster, "costSpread")).log10(),
        2.0,
        0.1,
        "cost",
    );
    assert_close(
        faster.series("order 2").unwrap().at(0.7),
        faster.series("front-loaded, in time").unwrap().at(0.7),
        1e-5,
        "order 2",
    );
}

#[test]
fn the_cheapest_slow_schedule_is_the_known_one() {
    let plot = plot("optimal", &[("rate", 1e-3)]);
    assert_close(1.0 - value(&plot, "saving"), 0.98327, 2e-4, "the cost ratio");
    for t in [0.03, 0.2, 0.49, 0.8, 0.97] {
        assert_close(
            plot.series("rate").unwrap().at(t) / plot.series("rate, slow limit").unwrap().at(t),
            1.0,
            0.07,
            t,
        );
    }
}

#[test]
fn the_cheapest_fast_schedule_also_saves_on_the_lattice() {
    let best = cheapest(5.0, &mut |_| {}).unwrap();
    let cost = |legs: &[lattice::Leg]| lattice::solve(legs, 0.0, &[1.0], 0.005, (-6.0, 9.0)).cost;
    let legs: Vec<_> =
        best.schedule.legs().iter().map(|leg| [leg.duration, leg.rate, leg.rate_end]).collect();
    assert_close(best.schedule.volume(), 5.0, 1e-12, "the volume");
    assert!(best.cost < 0.99 * best.constant_cost);
    assert_close(
        cost(&legs) / cost(&[[1.0, 5.0, 5.0]]),
        best.cost / best.constant_cost,
        3e-4,
        "the cost ratio",
    );
}

#[test]
fn a_book_that_forgets() {
    let slow = plot("memory", &[("rate", 1e-3), ("nu", 2.0)]);
    let peak = slow.series("impact").unwrap().at(1.0);
    assert_close(
        value(&slow, "permanent") * peak / (1e-3 * 2f64.sqrt()),
        1.0,
        1e-3,
        "Q √(ν/D)/L stays",
    );
    assert_close(value(&slow, "exponent"), 1.0, 1e-2, "impact is linear");
    assert_close(
        value(&plot("memory", &[("nu", 0.0)]), "exponent"),
        0.5,
        1e-3,
        "and otherwise a square root",
    );

    let fast = plot("memory", &[("rate", 10.0), ("nu", 0.3)]);
    let back = 1.0 + value(&fast, "return");
    assert!(value(&fast, "return") > 3.0 * value(&fast, "returnWithout"));
    assert_close(
        lattice::solve(
            &[[1.0, 10.0, 10.0], [1.0, -10.0, -10.0]],
            0.3,
            &[back],
            0.015,
            (-12.0, 14.0),
        )
        .prices[0],
        0.0,
        5e-3,
        "the lattice's price at the return",
    );
}

#[test]
fn each_resting_book_solves_its_equation_and_is_linear() {
    for shape in ["even", "near", "far", "band"] {
        let plot = Figure::named("resting-book")
            .unwrap()
            .plot(&[("shape", Value::Word(shape.into())), ("nu", Value::Number(2.0))])
            .unwrap();
        assert_close(value(&plot, "exponent"), 1.0, 1e-3, shape);
        // Relax D φ″ − ν φ + deposition = 0 on a lattice.
        let (rain, h) = (plot.series("deposition").unwrap(), 0.05);
        let mut book = [0.0; 121];
        for _ in 0..4000 {
            (1..120).for_each(|i| {
                book[i] = (book[i - 1] + book[i + 1] + h * h * rain.at(i as f64 * h))
                    / (2.0 + 2.0 * h * h)
            });
            book[120] = book[119];
        }
        [4, 20, 50].into_iter().for_each(|i| {
            assert_close(plot.series("book").unwrap().at(i as f64 * h), book[i], 1e-3, shape)
        });
    }
}

#[test]
fn noisy_paths_average_out_and_information_undoes_mean_reversion() {
    let gap = |paths: f64| {
        (1..=8)
            .map(|seed| {
                value(
                    &plot(
                        "noisy-price",
                        &[("rate", 1e-3), ("paths", paths), ("seed", f64::from(seed))],
                    ),
                    "gap",
                )
            })
            .sum::<f64>()
            / 8.0
    };
    // The largest excursion of a Brownian motion over a time t averages √(π t/2).
    for paths in [20.0, 2000.0] {
        assert_close(
            gap(paths) * paths.sqrt() / (1.5 * std::f64::consts::PI).sqrt(),
            1.0,
            0.35,
            paths,
        );
    }
    let ratios = [0.0, 0.5, 1.0].map(|gamma| {
        let plot = plot("noisy-price", &[("rate", 1e-3), ("Gamma", gamma)]);
        for lag in [1.0, 2.0, 3.0] {
            assert_close(
                plot.series("variogram").unwrap().at(lag)
                    / plot.series("variogram, propagator").unwrap().at(lag),
                1.0,
                0.2,
                lag,
            );
        }
        value(&plot, "ratio")
    });
    assert!(
        ratios[0] < 0.15 && ratios[1] > 2.0 * ratios[0] && ratios[2] > 2.0 * ratios[1],
        "{ratios:?}"
    );
}

#[test]
fn the_calculator_tends_to_the_square_root_law_with_y_from_its_assumptions() {
    // A fast order moves the price by √(2Q/L) = √(2 · diffusion/slow) σ √(Q/V).
    let fast = plot(
        "calculator",
        &[("days", 1e-3), ("shares", 1e6), ("slow", 0.02), ("diffusion", 0.01), ("Y", 1.0)],
    );
    assert_close(value(&fast, "empirical"), 200.0 * 0.2f64.sqrt(), 1e-9, "the empirical law");
    assert_close(value(&fast, "peak") / value(&fast, "empirical"), 1.0, 1e-3, "the model");
    assert_close(value(&fast, "cost") / value(&fast, "peak"), 2.0 / 3.0, 1e-12, "the cost");
    for size in [1e6, 1e9] {
        let plot = plot(
            "calculator",
            &[("days", 1e-3), ("shares", size), ("volume", 1e3), ("slow", 1e-3)],
        );
        assert_close(
            value(&plot, "left") / value(&plot, "peak"),
            llob::exact::infinite_rate::stop(2.0),
            1e-4,
            size,
        );
    }
}

#[test]
fn exercises_hide_their_answers_until_asked() {
    let unit = llob::Schedule::new([llob::Leg::constant(1.0, 1.0)]).unwrap();
    let slow_peak =
        llob::exact::propagator::price(&llob::Market::new(1.0, 1.0, 0.1).unwrap(), &unit, 1.0);
    let answers = [
        ("size", 3.0),
        ("hurry", 1.0135),
        ("cost", 2.0 / 3.0),
        ("return", 1.0 / 3.0),
        ("saving", 1.673),
        ("memory", 0.1f64.sqrt() / slow_peak),
    ];
    for figure in ALL.iter().filter(|figure| matches!(figure.origin, Origin::Exercise(_))) {
        let [hidden, shown] =
            [false, true].map(|reveal| figure.plot(&[("reveal", Value::Switch(reveal))]).unwrap());
        assert!(hidden.series("answer").is_none() && hidden.remark.is_empty(), "{}", figure.id);
        assert!(shown.series("answer").is_some() && !shown.remark.is_empty(), "{}", figure.id);
        if let Some((_, answer)) =
            answers.iter().find(|answer| figure.id == format!("exercise-{}", answer.0))
        {
            assert_close(value(&shown, "answer") / answer, 1.0, 1e-3, figure.id);
        }
    }
}

#[test]
fn the_resting_books_sweep_matches_its_integral_at_every_corner() {
    for (width, nu) in [(0.1, 0.1), (0.1, 10.0), (3.0, 0.1), (3.0, 10.0)] {
        let figure = plot("resting-book", &[("width", width), ("nu", nu)]);
        let band = |y: f64| (-(4.0 * (y / width - 1.0)).powi(2)).exp();
        let exact =
            llob::exact::resting::Resting { d: 1.0, nu, lambda: 1.0, shape: &band, feature: width };
        let curve = figure.series("zoom, band").unwrap();
        for (&y, found) in curve.x.iter().zip(&curve.y) {
            assert_close(found / exact.density(y), 1.0, 1e-7, format!("{width} {nu} {y}"));
        }
    }
}

#[test]
fn past_the_solvers_fastest_rate_the_calculator_follows_the_closed_form() {
    for shares in [1.3e4, 1e6] {
        let figure = plot(
            "calculator",
            &[("shares", shares), ("volume", 1e3), ("slow", 1e-3), ("days", 1.0)],
        );
        let (order, curve) =
            (llob::exact::ConstantRate::new(shares).unwrap(), figure.series("price").unwrap());
        for (&t, y) in curve.x.iter().zip(&curve.y).step_by(3) {
            assert_close(y / value(&figure, "peak"), order.price(t) / order.amplitude(), 1e-4, t);
        }
    }
}

#[test]
fn the_smallest_order_in_two_books_has_a_linear_impact() {
    let plot = crate::support::plot("two-speeds", &[("participation", 1e-5)]);
    assert!((plot.value("exponent").unwrap() - 1.0).abs() < 1e-3);
}

#[test]
fn a_quarter_of_the_time_gives_the_same_dent_at_half_the_size() {
    for rate in [0.1, 10.0] {
        let plot = crate::support::plot("bells", &[("rate", rate)]);
        let [now, early] =
            ["dent now", "dent at a quarter of the time"].map(|name| plot.series(name).unwrap());
        let peak = plot.value("price").unwrap();
        for y in [-1.0, 0.3, 1.0] {
            assert!((now.at(2.0 * y) - 2.0 * early.at(y)).abs() < 5e-3 * peak, "{rate}, {y}");
        }
    }
}
