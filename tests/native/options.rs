//! An author's curves, words and units, a journal's figure, and a sweep.

use llob::draw::{Scene, Theme, View, svg};
use llob::figures::{ALL, Figure, Options, Origin, Sweep, Value};
use llob::plot::{Chart, Plot};
use llob::{Leg, Market, Problem, Schedule};

const UNITS: &str = "D=0.02&J=5000&T=30&price=$&time=min";
const CURVES: &str = "2:patient_20:brisk_200:panic";

/// 3.4 inches wide, with the type that the command gives it.
const COLUMN: View = View { width: 326.4, height: 273.0, font_size: 10.5, theme: Theme::Light };

fn chart(id: &str, rate: f64, texts: &[(&str, &str)]) -> Chart {
    let (figure, mut options) = (Figure::named(id).unwrap(), Options::default());
    texts.iter().for_each(|(name, text)| options.set(figure, name, text).unwrap());
    figure.chart_with(&[("rate", Value::Number(rate))], &[], &options, &|_| {}).unwrap()
}

fn names(plot: &Plot) -> Vec<&str> {
    plot.panels.iter().flat_map(|panel| &panel.series).map(|series| &series.name[..]).collect()
}

fn of_paper() -> impl Iterator<Item = &'static str> {
    ALL.iter().filter(|figure| matches!(figure.origin, Origin::Paper(2..))).map(|figure| figure.id)
}

#[test]
fn an_authors_curve_is_the_figures_own_at_that_rate_and_replaces_the_built_in_ones() {
    for id in of_paper() {
        let (own, fast) = (chart(id, 5.0, &[("curves", CURVES)]), chart(id, 200.0, &[]));
        let mut added = 0;
        for name in names(own.plot()) {
            let Some((base, rate)) = name.split_once(", m0/J = ") else { continue };
            assert!(["2", "20", "200"].contains(&rate), "{id} keeps {name}");
            if rate == "200" {
                assert_eq!(own.plot().series(name).unwrap().y, fast.plot().series(base).unwrap().y);
                added += 1;
            }
        }
        assert!(added > 0, "{id}");
        assert_eq!(own.plot().values, chart(id, 5.0, &[]).plot().values);
    }
    let bare = chart("decay", 5.0, &[("curves", "none")]);
    assert_eq!(names(bare.plot()), ["price", "price, propagator", "tail", "tail, propagator"]);
}

#[test]
fn a_figure_in_units_is_what_the_solver_gives_for_that_market() {
    let market = Market::new(0.02, 5000.0, 0.0).unwrap();
    let solve = |rate: f64| {
        let order = Problem::new(Schedule::new([Leg::constant(30.0, rate * 5000.0)]).unwrap());
        Problem { market, horizon: 60.0, book_times: vec![30.0], tolerance: 1e-4, ..order }
            .solve()
            .unwrap()
    };
    let (path, faster) = (solve(10.0), solve(100.0));
    let (peak, book) = (path.price(30.0), &path.books()[0]);
    let close = |id: &str, name: &str, x: f64, expected: f64| {
        let found = chart(id, 10.0, &[("units", UNITS)]).plot().series(name).unwrap().at(x);
        assert!((found / expected - 1.0).abs() < 5e-3, "{id}, {name}: {found} against {expected}");
    };
    close("y-ratio", "impact", 10.0 * 5000.0 * 30.0, peak);
    close("y-ratio", "Y", 10.0 * 5000.0, peak / (1.5e6f64 / 250_000.0).sqrt());
    close("decay", "price", 45.0, path.price(45.0) / peak);
    close("bid-ask", "price", 45.0, path.price(45.0));
    close("bid-ask", "price, m0/J = 100", 45.0, faster.price(45.0));
    close("book-shape", "asks", 1.3 * peak, book.density(1.3 * peak));
    close("reversal", "price", 15.0, path.price(15.0) / peak);
    close("decomposition", "mechanical", 45.0, path.price(45.0));
    close("book-scaling", "t/T = 1", 0.5 * peak, book.density(0.5 * peak) + 250_000.0 * 0.5 * peak);
    for id in of_paper() {
        let converted = chart(id, 10.0, &[("units", UNITS)]);
        for axis in converted.plot().panels.iter().flat_map(|panel| [&panel.x, &panel.y]) {
            assert!(
                !axis.label.contains("in units of") && !axis.label.ends_with("/*T*"),
                "{id}: {}",
                axis.label
            );
        }
    }
}

#[test]
fn what_a_figure_cannot_take_is_refused_by_name() {
    for (id, name, text, cause) in [
        ("staircase", "curves", "2", "staircase, which has no rate"),
        ("order-book", "units", "T=2", "order-book, as only Figures 2 to 8"),
        ("decay", "curves", "2:slow_buyer", "%5F"),
        ("decay", "curves", "1_2_3_4_5_6_7", "at most 6"),
        ("decay", "curves", "5000", "0.001 to 1000"),
        ("decay", "curves", "2_2.0", "2 twice"),
        ("decay", "units", "D=0", "D in units"),
        ("decay", "units", "L=3", "“L”"),
        ("decay", "labels", "eta", "pairs such as"),
    ] {
        let refusal = Options::default().set(Figure::named(id).unwrap(), name, text).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
    assert!(chart("decay", 1.0, &[]).panel(3).unwrap_err().to_string().contains("from 1 to 2"));
}

#[test]
fn a_journals_figure_is_grey_and_has_every_label_in_7_points_clear_of_the_others() {
    for (id, curves) in of_paper().flat_map(|id| [(id, None), (id, Some(CURVES))]) {
        let whole = chart(id, 2.0, curves.map(|text| ("curves", text)).as_slice());
        let scene = Scene::for_print(&whole.panel(1).unwrap(), COLUMN).unwrap();
        let texts: Vec<_> = scene.texts().collect();
        for (i, (words, at)) in texts.iter().enumerate() {
            assert!(0.75 * (at.bottom - at.top) >= 7.0, "{id}: {words} is small");
            assert!(at.left >= 0.0 && at.right <= COLUMN.width, "{id}: {words} is outside");
            for (other, there) in &texts[..i] {
                let apart = at.right <= there.left
                    || there.right <= at.left
                    || at.bottom <= there.top
                    || there.bottom <= at.top;
                assert!(apart, "{id}: {words} lies on {other}");
            }
        }
        for label in ["patient", "brisk", "panic"].iter().filter(|_| curves.is_some()) {
            assert!(texts.iter().any(|(words, _)| words == label), "{id} lacks {label}");
        }
        for colour in svg::document(&scene, "", "").split("=\"#").skip(1) {
            assert!(
                colour[..2] == colour[2..4] && colour[..2] == colour[4..6],
                "{id}: {}",
                &colour[..6]
            );
        }
    }
}

#[test]
fn a_sweep_has_steady_frames_and_shows_its_value() {
    let figure = Figure::named("book-scaling").unwrap();
    let sweep = Sweep::read(figure, "rate=1:100").unwrap();
    assert_eq!([0, 24, 48].map(|i| sweep.values[i]), [1.0, 10.0, 100.0]);
    let mut frames: Vec<Chart> =
        sweep.values.iter().map(|&rate| chart(figure.id, rate, &[])).collect();
    sweep.steady(&mut frames, &Options::default());
    let view = View { width: 1280.0, height: 720.0, font_size: 23.0, ..COLUMN };
    let [first, middle] = [0, 24].map(|i| Scene::of_chart(&frames[i], view).unwrap());
    assert_eq!(first.frames(), middle.frames());
    assert!(middle.texts().any(|(words, _)| words == "Trading rate *m*₀/*J* = 10"));
    let ranges = |chart: &Chart| (chart.plot().panels[0].x.range, chart.plot().panels[0].y.range);
    assert!(frames.iter().all(|frame| ranges(frame) == ranges(&chart(figure.id, 100.0, &[]))));
    assert_eq!(Sweep::read(Figure::named("reversal").unwrap(), "").unwrap().param.name, "time");
}
