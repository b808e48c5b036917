//! Text, measured without a browser.

use super::geometry::{Point, Rect};
use super::theme::Colour;
pub use crate::plot::markup::{Run, runs};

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

/// The width of marked-up text at a font size.
pub fn width(markup: &str, size: f64) -> f64 {
    let advance = |c: char| match c {
        ' '..='~' => WIDTHS[c as usize - 32],
        '₀' | '²' | '·' | '’' => 38,
        '→' | '←' => 100,
        '½' | '¼' => 84,
        '∞' => 72,
        '\u{300}'..='\u{36f}' => 0,
        // Chinese, Japanese, Korean and emoji are square.
        '\u{2e80}'.. => 100,
        _ if c.is_uppercase() && c > 'ÿ' && !('Α'..='Ω').contains(&c) => 72,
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
}

impl Text {
    pub fn new(markup: &str, centre: Point, size: f64, colour: Colour) -> Self {
        Self { markup: markup.to_owned(), centre, size, colour }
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
        Rect::around(self.centre, self.width(), self.size)
    }
}

/// The distance between lines, in ems.
const LEADING: f64 = 1.22;

/// Words on one line or several.
#[derive(Debug, Clone)]
pub struct Block {
    pub lines: Vec<String>,
    pub size: f64,
    pub colour: Colour,
}

impl Block {
    /// Breaks `markup` at spaces into the fewest lines that are no wider than `widest`, of about equal length. An
    /// equation such as `t = 2` stays whole, and italics may not span a space.
    pub fn wrapped(markup: &str, size: f64, widest: f64) -> Self {
        let broken = |widest: f64| {
            let mut lines: Vec<String> = Vec::new();
            for word in
                markup.replace(" = ", "\0=\0").split(' ').map(|word| word.replace('\0', " "))
            {
                match lines.last_mut() {
                    Some(line) if width(&format!("{line} {word}"), size) <= widest => {
                        *line += &format!(" {word}")
                    }
                    _ => lines.push(word),
                }
            }
            lines
        };
        let mut lines = broken(widest);
        let count = lines.len();
        for share in [0.9, 0.8, 0.7, 0.6].into_iter().take_while(|_| count > 1) {
            lines = Some(broken(share * widest))
                .filter(|tighter| tighter.len() == count)
                .unwrap_or(lines);
        }
        // A single word that is too long shrinks to fit.
        let longest = lines.iter().map(|line| width(line, size)).fold(widest, f64::max);
        Self { lines, size: size * widest / longest, colour: Colour(0, 1.0) }
    }

    pub fn width(&self) -> f64 {
        self.lines.iter().map(|line| width(line, self.size)).fold(0.0, f64::max)
    }

    pub fn height(&self) -> f64 {
        self.size * (1.0 + LEADING * (self.lines.len() - 1) as f64)
    }

    pub fn extent(&self) -> (f64, f64) {
        (self.width(), self.height())
    }

    /// Its lines around `centre`. They are centred if `flush` is 0, flush left at −1, and flush right at 1.
    pub fn texts(&self, centre: Point, flush: f64) -> impl Iterator<Item = Text> {
        let (whole, top) = (self.width(), centre.1 - 0.5 * (self.height() - self.size));
        self.lines.iter().enumerate().map(move |(i, line)| {
            let x = centre.0 + 0.5 * flush * (whole - width(line, self.size));
            Text::new(line, (x, top + LEADING * self.size * i as f64), self.size, self.colour)
        })
    }
}
