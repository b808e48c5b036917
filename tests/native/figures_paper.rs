//! What the paper's figures draw, against the closed forms.

use crate::support::{assert_close, plot};
use llob::exact::ConstantRate;
use llob::figures::{Figure, Value};

const RATES: [f64; 6] = [1e-3, 0.3, 4.0, 30.0, 200.0, 1e3];

#[test]
fn decay_is_smooth_through_the_cusp() {
    for rate in RATES {
        let (order, plot) = (ConstantRate::new(rate).unwrap(), plot("decay", &[("rate", rate)]));
        for t in [0.01, 0.5, 1.0, 1.001, 1.01, 1.37, 4.9] {
            assert_close(
                plot.series("price").unwrap().at(t),
                order.price(t) / order.amplitude(),
                1e-3,
                format!("rate {rate}, t = {t}"),
            );
        }
        assert_close(
            plot.series("tail").unwrap().at(1e6) * order.amplitude() / order.price(1e6),
            1.0,
            1e-3,
            rate,
        );
    }
}

#[test]
fn quotes_are_right_between_the_stored_books() {
    for (rate, share) in RATES.into_iter().flat_map(|rate| [(rate, 1e-4), (rate, 0.1)]) {
        let (order, plot) = (
            ConstantRate::new(rate).unwrap(),
            plot("bid-ask", &[("rate", rate), ("volume", share)]),
        );
        for t in [0.3, 1.0, 1.0005, 1.007, 1.04, 1.2, 1.8] {
            let quotes = order.quotes(share * rate, t);
            for (name, expected) in
                [("bid", quotes.bid), ("price", order.price(t)), ("ask", quotes.ask)]
            {
                assert_close(
                    plot.series(name).unwrap().at(t),
                    expected / rate.sqrt(),
                    1.5e-3,
                    format!("{name} at rate {rate}, q = {share}, t = {t}"),
                );
            }
        }
    }
}

#[test]
fn the_book_goes_on_past_the_stop() {
    let (order, plot) =
        (ConstantRate::new(40.0).unwrap(), plot("book-shape", &[("rate", 40.0), ("time", 1.5)]));
    for name in ["bids", "asks"] {
        let side = plot.series(name).unwrap();
        side.x
            .iter()
            .zip(&side.y)
            .for_each(|(&y, &phi)| assert_close(phi, order.book(y, 1.5), 1e-3, y));
    }
}

#[test]
fn the_return_time_is_marked_where_the_price_crosses_zero() {
    for (rate, expected) in [(1.0, 0.3114), (10.0, 0.0559), (100.0, 0.0051)] {
        let plot = plot("reversal", &[("rate", rate)]);
        assert_close(plot.value("return").unwrap(), expected, 6e-5, rate);
        assert_close(
            plot.series("price").unwrap().at(1.0 + plot.value("return").unwrap()),
            0.0,
            1e-3,
            rate,
        );
    }
}

#[test]
fn the_parts_of_impact_follow_every_control() {
    let plot = plot(
        "decomposition",
        &[("rate", 3.0), ("D", 4.0), ("J", 0.5), ("T", 2.0), ("Gamma", 0.3), ("zeta", 0.7)],
    );
    let at = |name: &str| plot.series(name).unwrap().at(10.0);
    let informational =
        0.3 * 3.0 - 1.5 * 0.3 / 0.7 * (1.0 - (-1.4f64).exp()) * (-0.7f64 * 8.0).exp();
    assert_close(
        at("mechanical"),
        8f64.sqrt() * ConstantRate::new(3.0).unwrap().price(5.0),
        1e-4,
        "mechanical",
    );
    assert_close(at("informational"), informational, 1e-12, "Eq. (25)");
    assert_close(at("total"), at("mechanical") + informational, 1e-12, "total");
}

#[test]
fn the_books_collapse_onto_one_curve() {
    let plot =
        Figure::named("book-scaling").unwrap().plot(&[("collapse", Value::Switch(true))]).unwrap();
    let order = ConstantRate::new(10.0).unwrap();
    for series in &plot.panels[0].series {
        series
            .x
            .iter()
            .zip(&series.y)
            .for_each(|(&u, &f)| assert_close(f, order.scaling_function(u), 1e-12, &series.name));
    }
}

#[test]
fn the_book_beside_a_fast_reversal_holds_half_of_jt_until_the_price_returns() {
    let at = |time: f64| crate::support::plot("reversal", &[("rate", 300.0), ("time", time)]);
    let value = |time: f64, name: &str| at(time).value(name).unwrap();
    assert!((value(1.0, "slope") - 0.5).abs() < 0.005);
    for time in [0.25, 1.0] {
        assert!((value(time, "support") / (0.5 * time) - 1.0).abs() < 0.01);
    }
    let back = value(1.0, "return");
    assert!((value(1.0 + 0.5 * back, "support") - 0.25).abs() < 0.01);
    assert_eq!(value(1.0 + 1.1 * back, "support"), 0.0);
}
