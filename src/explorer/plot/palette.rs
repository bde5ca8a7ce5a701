//! Colours. The B-splines take Okabe and Ito's, which colour-blind readers can tell apart.

use plotters::style::RGBColor;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
    Accent,
    Second,
    Pinned,
    Spline(usize),
}

pub const SPLINE_COLOURS: usize = 6;

impl Ink {
    pub fn colour(self, dark: bool) -> RGBColor {
        const SPLINES: [(u32, u32); SPLINE_COLOURS] = [
            (0xe69f00, 0xe6ab2e),
            (0x009e73, 0x2ebd95),
            (0x0072b2, 0x4f9fe0),
            (0xd55e00, 0xf0803c),
            (0xcc79a7, 0xd98fb8),
            (0x56b4e9, 0x9ad6f5),
        ];
        let (light_hex, dark_hex) = match self {
            Self::Paper => (0xffffff, 0x17191d),
            Self::Text => (0x1f2329, 0xe9e6df),
            Self::Muted => (0x656a72, 0xa0a5ad),
            Self::Grid => (0xe9e7e1, 0x2a2d33),
            Self::Accent => SPLINES[3],
            Self::Second => SPLINES[2],
            Self::Pinned => (0x8a63b8, 0xb89be0),
            Self::Spline(j) => SPLINES[j % SPLINE_COLOURS],
        };
        let [_, red, green, blue] = if dark { dark_hex } else { light_hex }.to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub fn css(self, dark: bool) -> String {
        let RGBColor(red, green, blue) = self.colour(dark);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
