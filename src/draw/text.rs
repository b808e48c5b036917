//! Text, measured without a browser.

use super::geometry::{Point, Rect};
use super::theme::Colour;

/// These faces share their widths, so a picture is laid out alike everywhere.
pub const FAMILY: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/// The widths of the printable ASCII characters in those faces, in hundredths of an em.
const WIDTHS: [u8; 95] = [
    28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72,
    78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,
    56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// The size of an exponent, and how far it is raised, in ems of the text around it.
pub const EXPONENT: (f64, f64) = (0.75, 0.42);

/// A stretch of text in one style. `*` switches italics on and off, and `^` exponents.
pub struct Run<'a> {
    pub text: &'a str,
    pub italic: bool,
    pub raised: bool,
}

pub fn runs(markup: &str) -> Vec<Run<'_>> {
    let mut runs = Vec::new();
    for (i, part) in markup.split('*').enumerate() {
        let pieces = part.split('^').enumerate().filter(|(_, text)| !text.is_empty());
        runs.extend(pieces.map(|(j, text)| Run { text, italic: i % 2 == 1, raised: j % 2 == 1 }));
    }
    runs
}

/// The width of marked-up text at a font size.
pub fn width(markup: &str, size: f64) -> f64 {
    let advance = |c: char| match c {
        ' '..='~' => WIDTHS[c as usize - 32],
        '₀' | '²' | '·' | '’' => 38,
        '→' => 100,
        '∞' => 72,
        _ => 58,
    };
    let run_width = |run: &Run| {
        run.text.chars().map(|c| f64::from(advance(c))).sum::<f64>()
            * if run.raised { EXPONENT.0 } else { 1.0 }
    };
    runs(markup).iter().map(run_width).sum::<f64>() * size / 100.0
}

/// One line of text, placed by its centre.
#[derive(Debug, Clone)]
pub struct Text {
    pub markup: String,
    pub centre: Point,
    pub size: f64,
    pub colour: Colour,
    /// Whether it reads from the bottom upwards.
    pub upright: bool,
}

impl Text {
    pub fn new(markup: &str, centre: Point, size: f64, colour: Colour) -> Self {
        Self { markup: markup.to_owned(), centre, size, colour, upright: false }
    }

    pub fn width(&self) -> f64 {
        width(&self.markup, self.size)
    }

    /// Shrinks the type until the text is no wider than `room`.
    pub fn within(self, room: f64) -> Self {
        Self { size: self.size * (room / self.width()).clamp(0.1, 1.0), ..self }
    }

    /// Moves the text so that it starts (`side` 1) or ends (−1) where its centre was.
    pub fn beside(self, side: f64) -> Self {
        Self { centre: (self.centre.0 + 0.5 * side * self.width(), self.centre.1), ..self }
    }

    pub fn bounds(&self) -> Rect {
        let (along, across) = (self.width(), self.size);
        if self.upright {
            Rect::around(self.centre, across, along)
        } else {
            Rect::around(self.centre, along, across)
        }
    }
}
