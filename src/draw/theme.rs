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
