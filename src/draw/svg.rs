//! A scene as an SVG file.

use super::paint::{self, FINE};
use super::scene::{Scene, Shape};
use super::text::{EXPONENT, FAMILY, Text, runs};
use plotters::backend::SVGBackend;
use plotters::style::FontTransform;
use plotters_backend::DrawingBackend;

/// plotters divides the size of SVG text by this.
const PLOTTERS_TYPE_SCALE: f64 = 1.24;

/// The scene as a standalone SVG document, with a title and a description for screen readers.
pub fn document(scene: &Scene, title: &str, description: &str) -> String {
    let (width, height) = (scene.view.width, scene.view.height);
    let (right, bottom) = paint::fine((width, height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {right} {bottom}\" \
         role=\"img\" font-family=\"{FAMILY}\" stroke-linecap=\"round\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n\
         <title>{}</title>\n<desc>{}</desc>\n",
        escape(title),
        escape(description),
    );
    for shape in std::iter::once(&scene.background()).chain(&scene.shapes) {
        let mut element = fragment(&|backend| paint::shape(backend, shape).is_ok());
        if let Shape::Line { dash, .. } = shape
            && !dash.is_empty()
        {
            let lengths: Vec<String> =
                dash.iter().map(|length| ((length * FINE).round() as u32).to_string()).collect();
            element =
                element.replace("/>", &format!(" stroke-dasharray=\"{}\"/>", lengths.join(" ")));
        }
        svg += &element;
    }
    scene.texts.iter().for_each(|text| svg += &text_element(text));
    svg + "</svg>\n"
}

/// What `draw` writes, without the document that plotters puts around it.
fn fragment(draw: &dyn Fn(&mut SVGBackend) -> bool) -> String {
    let mut document = String::new();
    let drawn = draw(&mut SVGBackend::with_string(&mut document, (0, 0)));
    assert!(drawn, "writing to a string cannot fail");
    let lines: Vec<&str> = document.lines().collect();
    lines[1..lines.len() - 1].concat().replace(" opacity=\"1\"", "") + "\n"
}

/// plotters places the text; its styled runs then take the place of a stand-in.
fn text_element(text: &Text) -> String {
    let turn = if text.upright { FontTransform::Rotate270 } else { FontTransform::None };
    let style = paint::lettering(text.size, false, text.colour).transform(turn);
    let element =
        fragment(&|backend| backend.draw_text("@", &style, paint::fine(text.centre)).is_ok());
    let size = (text.size * FINE).round();
    let (mut spans, mut lifted) = (String::new(), 0);
    for run in runs(&text.markup) {
        let lift = if run.raised { (EXPONENT.1 * size) as i32 } else { 0 };
        let mut style = String::from(if run.italic { " font-style=\"italic\"" } else { "" });
        if run.raised {
            style += &format!(" font-size=\"{}\"", (EXPONENT.0 * size) as u32);
        }
        if lift != lifted {
            style += &format!(" dy=\"{}\"", lifted - lift);
        }
        lifted = lift;
        spans += &if style.is_empty() {
            escape(run.text)
        } else {
            format!("<tspan{style}>{}</tspan>", escape(run.text))
        };
    }
    let font = format!(
        "font-family=\"{}\" font-size=\"{}\"",
        FAMILY.replace('\'', "&apos;"),
        size / PLOTTERS_TYPE_SCALE
    );
    element.replace(&font, &format!("font-size=\"{size}\"")).replace('@', &spans)
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
