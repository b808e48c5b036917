use super::theme::Theme;

/// The size and the look of a picture.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    /// The width, in CSS pixels.
    pub width: f64,
    /// The height.
    pub height: f64,
    /// The size of the type. Lines and margins scale with it.
    pub font_size: f64,
    /// The colours.
    pub theme: Theme,
}
