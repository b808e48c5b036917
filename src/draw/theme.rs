//! Colours. The hues are Okabe and Ito's, which stay distinct under the common kinds of colour
//! blindness. Each is shaded until text in it has a contrast of 4.5 against its theme's paper.

use crate::plot::Ink;

/// Red, green and blue as `0xRRGGBB`, and an opacity.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Colour(pub u32, pub f64);

impl Colour {
    /// The same colour at another opacity.
    pub fn faded(self, opacity: f64) -> Self {
        Self(self.0, opacity)
    }
}

/// The colour that is `share` of the way from one to another.
fn blend(from: Colour, to: Colour, share: f64) -> Colour {
    let (from, to) = (from.0.to_be_bytes(), to.0.to_be_bytes());
    let mixed = |i: usize| {
        (f64::from(from[i]) + share * (f64::from(to[i]) - f64::from(from[i]))).round() as u8
    };
    Colour(u32::from_be_bytes([0, 1, 2, 3].map(mixed)), 1.0)
}

/// Dark on light, or light on dark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Theme {
    /// Dark on white.
    Light,
    /// Light on near-black.
    Dark,
}

impl Theme {
    fn pick(self, light: u32, dark: u32) -> Colour {
        Colour(if self == Self::Light { light } else { dark }, 1.0)
    }

    /// The background.
    pub fn paper(self) -> Colour {
        self.pick(0xffffff, 0x16181d)
    }

    /// The grid lines.
    pub fn grid(self) -> Colour {
        self.pick(0xe9ebee, 0x292d35)
    }

    /// A place on an ink's ramp, which runs from near the paper at 0 to near the text at 1. It differs in lightness
    /// alone, so it needs no sense of hue.
    pub(super) fn shade(self, ink: Ink, place: f64) -> Colour {
        /// The place of the ink itself.
        const PURE: f64 = 0.6;
        let end = if place < PURE { self.paper() } else { self.ink(Ink::Strong) };
        blend(self.ink(ink), end, (place - PURE).abs() * if place < PURE { 1.05 } else { 2.0 })
    }

    /// The colour that tints an area. Amber is made brighter, or with some kinds of colour blindness its tint
    /// would be that of red.
    pub(super) fn tint(self, ink: Ink) -> Colour {
        match ink {
            Ink::Third => self.pick(0xf5b800, 0xf0c020).faded(0.36),
            _ => self.ink(ink).faded(0.17),
        }
    }

    /// An ink's shade.
    pub fn ink(self, ink: Ink) -> Colour {
        match ink {
            Ink::Price => self.pick(0x00795c, 0x3fd0a6),
            Ink::Bids => self.pick(0x0067b1, 0x66b7f5),
            Ink::Asks => self.pick(0xc23d0b, 0xff8f63),
            Ink::Second => self.pick(0x9c3d8a, 0xe59fd6),
            Ink::Third => self.pick(0x8d6300, 0xe8bb4d),
            Ink::Quiet => self.pick(0x646b76, 0x9ba3af),
            Ink::Strong => self.pick(0x1f2328, 0xe7e9ec),
        }
    }
}
