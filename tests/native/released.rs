//! A program written against the first release, 0d96b0c. It must go on compiling and passing as it is.
//! It builds structs from all of their fields and matches enums in full, as anyone's program may.

use llob::draw::{Colour, Rect, Scene, Theme, View, canvas, svg};
use llob::exact::{ConstantRate, Information, propagator};
use llob::facts::{Claim, claims};
use llob::figures::{Figure, Kind, Origin, Param, Scale, Value};
use llob::import::{Import, parse_schedule};
use llob::math::{grid, roots, special};
use llob::model::limits;
use llob::plot::{Axis, Ink, Mark, Note, Panel, Place, Plot, Range, Series, Tag, percent, short};
use llob::solver::optimal::{Optimum, cheapest};
use llob::solver::particles::{Setup, Simulation};
use llob::solver::reversal::Reversal;
use llob::solver::{Book, Trajectory, Work};
use llob::{Error, Leg, Market, Problem, Quotes, Schedule};

#[test]
fn it_solves() -> Result<(), Error> {
    let Import { schedule, in_seconds, summary } = parse_schedule(b"duration,rate\n1,100\n")?;
    assert_eq!(schedule, Schedule::new([Leg { duration: 1.0, rate: 100.0, rate_end: 100.0 }])?);
    assert!(!in_seconds && summary.starts_with("Read 1 row"));
    let market = Market::new(1.0, 1.0, 0.0)?;
    let (tolerance, book_times) = (limits::TOLERANCES.0, vec![1.0]);
    let problem = Problem { market, schedule, horizon: 2.0, tolerance, book_times };
    let trajectory: Trajectory = problem.solve()?;
    assert!((trajectory.price(2.0) - ConstantRate::new(100.0)?.price(2.0)).abs() < 1e-4);
    let book: &Book = &trajectory.books()[0];
    let Quotes { bid, ask } = book.quotes(0.1)?;
    let Work { panels, rejected: _, restarts: _, probes } = trajectory.work();
    assert!(bid < book.price() && book.price() < ask && probes > panels);
    let refusal = Problem { tolerance: 1.0, ..problem.clone() }.solve();
    assert!(
        matches!(refusal, Err(Error::Invalid { field, allowed: _, found: _ }) if field == "tolerance")
    );

    let Reversal { trajectory } = Reversal::solve(1e-3, 0.0)?;
    assert!((roots::between(&mut |t| trajectory.price(t), 1.0, 2.0, 0.0) - 4.0 / 3.0).abs() < 1e-4);
    let Optimum { schedule, cost, constant_cost } = cheapest(0.01, &mut |_| {})?;
    assert!((cost / constant_cost - 0.9833).abs() < 3e-4);
    let setup =
        Setup { schedule, nu: 0.0, liquidity: 50.0, window: (-3.0, 3.0), step: 0.01, seed: 1 };
    assert!(Simulation::new(setup)?.price().abs() < 1.0);
    assert!(Information { gamma: 0.1, zeta: 1.0 }.impact(1.0, 1.0, 2.0) < propagator::stop(2.0));
    let Claim { id: _, paper, derived: _, within, compute } = claims()[0];
    assert!((compute()? - paper).abs() <= within);
    Ok(())
}

fn describe(Param { name, label: _, symbol: _, kind }: Param) -> (&'static str, Value) {
    let value = match kind {
        Kind::Number { min: _, max, default: _, scale, ticks: _ } => match scale {
            Scale::Linear | Scale::Log | Scale::Cubic | Scale::Time => Value::Number(max),
            Scale::Whole | Scale::Seed => Value::Number(max.floor()),
        },
        Kind::Choice { options } => Value::Word(options[0].0.to_owned()),
        Kind::Switch => Value::Switch(true),
        Kind::Schedule { presets, legs: _ } => Value::Schedule(presets[0].schedule().unwrap()),
        Kind::Sketch { points, x: _, y } => Value::Sketch(vec![y.0; points]),
    };
    match value {
        Value::Number(_) | Value::Word(_) | Value::Switch(_) => (name, value),
        Value::Schedule(_) | Value::Sketch(_) => (name, value),
    }
}

#[test]
fn it_draws() -> Result<(), Error> {
    let figure = Figure::named("decay")?;
    assert!(match figure.origin {
        Origin::Paper(number) => number == 3,
        Origin::Beyond | Origin::Exercise(_) => false,
    });
    let given: Vec<_> = figure.params.iter().copied().map(describe).collect();
    let decay = figure.plot(&given)?;
    assert_eq!(percent(decay.value("atTwo").unwrap()), "57.8%");
    let Series { ink, mark, .. } = *decay.series("price").unwrap();
    let is_line = match mark {
        Mark::Bold | Mark::Thin | Mark::Faint | Mark::Pinned => true,
        Mark::Dashed | Mark::Dotted | Mark::DotDashed => true,
        Mark::Area | Mark::Dots | Mark::Boxes | Mark::PinnedDots => false,
    };
    let is_grey = match ink {
        Ink::Quiet | Ink::Strong => true,
        Ink::Price | Ink::Bids | Ink::Asks | Ink::Second | Ink::Third => false,
    };
    assert!(is_line && !is_grey);

    let x = grid::linear(0.0, 2.0, 20);
    let y = x.iter().map(|&x| special::erf(x)).collect();
    let (name, key, tag) =
        ("erf".into(), String::new(), Some(Tag { text: "erf".into(), near: 0.5 }));
    let series = vec![Series { name, x, y, ink, mark, key, tag, cell: (0.0, 0.0) }];
    let axis = Axis { label: short(0.5), range: Range::linear(0.0, 2.0) };
    let notes = vec![Note { place: Place::Upright(1.0), text: String::new(), ink }];
    assert!(match notes[0].place {
        Place::Upright(_) => true,
        Place::Point(..) | Place::Stretch(..) => false,
    });
    let panels =
        vec![Panel { title: "Mine".into(), x: axis.clone(), y: axis, series, notes, inset: false }];
    let plot =
        Plot { panels, description: String::new(), remark: String::new(), values: Vec::new() };
    let scene = Scene::new(
        &plot,
        View { width: 400.0, height: 300.0, font_size: 13.0, theme: Theme::Dark },
    )?;
    assert!(Rect { left: 0.0, top: 0.0, right: 400.0, bottom: 300.0 }.encloses(&scene.frames()[0]));
    let Colour(rgb, _) = Theme::Dark.ink(ink);
    assert!(svg::document(&scene, "", "").contains(&format!("#{rgb:06X}")));
    let _: fn(&Scene, &web_sys::HtmlCanvasElement, f64) -> Result<(), wasm_bindgen::JsValue> =
        canvas::draw;
    Ok(())
}
