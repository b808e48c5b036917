//! A scene as an SVG file. plotters' own SVG backend has neither dashes nor styled runs of text.

use super::drawing::Shape;
use super::geometry::{Point, UNITS_PER_PIXEL, to_units};
use super::scene::Scene;
use super::text::{EXPONENT, FAMILY, Text, runs};
use super::theme::Colour;

/// The scene as a standalone SVG document, with a title and a description for screen readers.
pub fn document(scene: &Scene, title: &str, description: &str) -> String {
    let drawing = &scene.drawing;
    let (width, height) = (drawing.view.width, drawing.view.height);
    let (right, bottom) = to_units((width, height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {right} {bottom}\" \
         role=\"img\" font-family=\"{FAMILY}\" stroke-linecap=\"round\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n\
         <title>{}</title>\n<desc>{}</desc>\n",
        escape(title),
        escape(description),
    );
    drawing.shapes.iter().for_each(|shape| svg += &shape_element(shape));
    drawing.texts.iter().for_each(|text| svg += &text_element(text));
    svg + "</svg>\n"
}

fn length(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

/// The attributes that give `property` a colour.
fn paint(property: &str, Colour(rgb, opacity): Colour) -> String {
    let faded = if opacity == 1.0 { String::new() } else { format!("opacity=\"{opacity}\" ") };
    format!("{faded}{property}=\"#{rgb:06X}\"")
}

fn list(points: &[Point]) -> String {
    points.iter().map(|&point| to_units(point)).map(|(x, y)| format!("{x},{y} ")).collect()
}

fn shape_element(shape: &Shape) -> String {
    match shape {
        Shape::Line { points, colour, width, dash } => {
            let dashes: String = dash.iter().map(|&dash| format!(" {}", length(dash))).collect();
            format!(
                "<polyline fill=\"none\" {} stroke-width=\"{}\" points=\"{}\"{}/>\n",
                paint("stroke", *colour),
                length(*width),
                list(points),
                dashes.get(1..).map_or(String::new(), |all| format!(" stroke-dasharray=\"{all}\"")),
            )
        }
        Shape::Fill { points, colour } => {
            format!("<polygon {} points=\"{}\"/>\n", paint("fill", *colour), list(points))
        }
        Shape::Disc { centre, radius, colour } => {
            let ((x, y), radius) = (to_units(*centre), length(*radius));
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {}/>\n", paint("fill", *colour))
        }
    }
}

fn text_element(text: &Text) -> String {
    let ((x, y), size) = (to_units(text.centre), length(text.size));
    let (mut spans, mut lifted) = (String::new(), 0);
    for run in runs(&text.markup) {
        let lift = if run.raised { (EXPONENT.1 * f64::from(size)) as i32 } else { 0 };
        let mut style = String::from(if run.italic { " font-style=\"italic\"" } else { "" });
        if run.raised {
            style += &format!(" font-size=\"{}\"", (EXPONENT.0 * f64::from(size)) as i32);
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
    format!(
        "<text x=\"{x}\" y=\"{y}\" dy=\"0.5ex\" text-anchor=\"middle\" font-size=\"{size}\" {}>{spans}</text>\n",
        paint("fill", text.colour)
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_stays_text() {
        let text = Text::new("a@b <c> & *d*^2^", (1.0, 2.0), 10.0, Colour(0xff, 0.5));
        let spans = "a@b &lt;c&gt; &amp; <tspan font-style=\"italic\">d</tspan>\
                     <tspan font-size=\"150\" dy=\"-84\">2</tspan>";
        assert!(
            text_element(&text)
                .ends_with(&format!("opacity=\"0.5\" fill=\"#0000FF\">{spans}</text>\n"))
        );
    }
}
