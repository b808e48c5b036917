//! How the figures are laid out. `tests/node/pictures.test.js` compares them with stored pictures.

use llob::draw::{Rect, Scene, Theme, View};
use llob::figures::{ALL, Figure, Kind, Origin, Value};
use llob::plot::Chart;

fn view(figure: &Figure, width: f64) -> View {
    let rows = if width < 500.0 { figure.panels } else { figure.panels.div_ceil(2) };
    View { width, height: 130.0 + 215.0 * f64::from(rows), font_size: 13.0, theme: Theme::Light }
}

fn revealed(figure: &Figure) -> Vec<(&'static str, Value)> {
    if matches!(figure.origin, Origin::Exercise(_)) {
        vec![("reveal", Value::Switch(true))]
    } else {
        Vec::new()
    }
}

/// Each parameter at each of its ends, one at a time.
fn extremes(figure: &Figure) -> Vec<(&'static str, Value)> {
    let values = |kind: Kind| match kind {
        Kind::Number { min, max, .. } => vec![Value::Number(min), Value::Number(max)],
        Kind::Choice { options } => {
            options.iter().map(|option| Value::Word(option.0.into())).collect()
        }
        Kind::Switch => vec![Value::Switch(true)],
        Kind::Schedule { presets, .. } => {
            presets.iter().map(|preset| Value::Schedule(preset.schedule().unwrap())).collect()
        }
        Kind::Sketch { points, y, .. } => {
            vec![Value::Sketch((0..points).map(|i| if i % 2 == 0 { y.0 } else { y.1 }).collect())]
        }
    };
    figure
        .params
        .iter()
        .flat_map(|param| values(param.kind).into_iter().map(|value| (param.name, value)))
        .collect()
}

fn faults(figure: &Figure, chart: &Chart) -> Vec<String> {
    let plot = chart.plot();
    let mut faults = Vec::new();
    let series: Vec<_> = plot.panels.iter().flat_map(|panel| &panel.series).collect();
    for (i, one) in series.iter().enumerate() {
        if one.x.len() != one.y.len() || !one.x.iter().chain(&one.y).all(|value| value.is_finite())
        {
            faults.push(format!("{} is not finite", one.name));
        }
        if series[..i].iter().any(|other| other.name == one.name) {
            faults.push(format!("two series are called {}", one.name));
        }
    }
    faults.extend(
        plot.values
            .iter()
            .filter(|value| !value.1.is_finite())
            .map(|value| format!("the value {} is not finite", value.0)),
    );
    let cramped = View { height: 280.0, ..view(figure, 320.0) };
    let views = [cramped, view(figure, 320.0), view(figure, 680.0), view(figure, 1100.0)];
    let scenes = views.map(|view| (view, Scene::of_chart(chart, view)));
    // A program may also draw the data alone.
    for (view, scene) in scenes.into_iter().chain([(views[2], Scene::new(plot, views[2]))]) {
        let width = format!("{} by {}", view.width, view.height);
        let scene = scene.unwrap();
        let texts: Vec<_> = scene.texts().collect();
        for (i, (text, rect)) in texts.iter().enumerate() {
            if !(Rect { left: 0.0, top: 0.0, right: view.width, bottom: view.height })
                .encloses(rect)
            {
                faults.push(format!("“{text}” is clipped at {width} px"));
            }
            faults.extend(
                texts[..i]
                    .iter()
                    .filter(|other| other.1.overlaps(rect))
                    .map(|other| format!("“{text}” overlaps “{}” at {width} px", other.0)),
            );
        }
    }
    faults
}

#[test]
fn at_the_end_of_every_control_data_is_finite_and_no_text_collides() {
    let mut report = Vec::new();
    for figure in ALL {
        for change in extremes(figure) {
            let what = format!("{} with {change:?}", figure.id);
            let plot = figure
                .chart(&[revealed(figure), vec![change]].concat(), &[], &|_| {})
                .unwrap_or_else(|error| panic!("{what}: {error}"));
            report
                .extend(faults(figure, &plot).into_iter().map(|fault| format!("{what}: {fault}")));
        }
    }
    assert!(report.is_empty(), "{}", report.join("\n"));
}

#[test]
fn a_fan_of_curves_is_named_at_its_ends_in_a_picture_of_two_panels() {
    let figure = Figure::named("decay").unwrap();
    let chart = figure.chart(&[], &[], &|_| {}).unwrap();
    let scene = Scene::of_chart(&chart, view(figure, 680.0)).unwrap();
    let names: Vec<Rect> =
        scene.texts().filter(|text| text.0.starts_with("rate")).map(|text| text.1).collect();
    assert_eq!(names.len(), 6);
    assert!(names.iter().all(|name| scene.frames().iter().all(|frame| !frame.overlaps(name))));
}

#[test]
fn parameters_are_checked() {
    let refusal = |id: &str, name: &str, value: Value| {
        Figure::named(id).and_then(|figure| figure.plot(&[(name, value)])).unwrap_err().to_string()
    };
    assert!(
        refusal("decay", "rate", Value::Number(-1.0))
            .starts_with("rate must be a number from 0.001 to 1000")
    );
    assert!(
        refusal("decay", "speed", Value::Number(1.0)).ends_with("one of rate, until, but is speed")
    );
    assert!(
        refusal("order-book", "seed", Value::Number(1.5))
            .starts_with("seed must be a whole number")
    );
    assert!(
        refusal("nonesuch", "rate", Value::Number(1.0))
            .starts_with("figure must be one of order-book")
    );
}

#[test]
fn pinning_adds_the_readers_curves_and_room_for_them() {
    let (mut slow, fast) = (
        crate::support::plot("opening", &[("rate", 0.1)]),
        crate::support::plot("opening", &[("rate", 100.0)]),
    );
    slow.pin(&fast);
    assert_eq!(slow.series("pinned price").unwrap().y, fast.series("price").unwrap().y);
    assert_eq!(slow.panels[1].y.range, fast.panels[1].y.range);
}

#[test]
fn a_pinned_curve_says_what_it_is() {
    let figure = Figure::named("decay").unwrap();
    let [now, then] = [30.0, 3.0].map(|rate| [("rate", Value::Number(rate))]);
    let mut chart = figure.chart(&now, &[], &|_| {}).unwrap();
    chart.pin(&figure.chart(&then, &[], &|_| {}).unwrap(), &figure.pinned_label(&now, &then));
    let scene = Scene::of_chart(&chart, view(figure, 1100.0)).unwrap();
    let texts: Vec<String> = scene.texts().map(|(text, _)| text.replace('*', "")).collect();
    assert!(texts.join(" ").contains("pinned: m₀/J = 3"), "{texts:?}");
}
