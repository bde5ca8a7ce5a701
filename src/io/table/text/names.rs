//! What a column's name says about it.

use crate::io::reading::is_among;

pub const LEFT: &str = "left xleft xl xmin xlo leftedge start";
pub const RIGHT: &str = "right xright xr xmax xhi rightedge end";
pub const CENTRE: &str = "centre center xc xcentre xcenter xm xmid mid midpoint cellcentre cellcenter";
pub const WIDTH: &str = "width dx h";
pub const POSITION: &str = "x position points0 pointsx coordinates0 coordinatex";
pub const VALUE: &str = "u uh value";
pub const INDEX: &str = "i j id index cell element elem node row pointid cellid";
/// Names for an index that a variable may have too, as the energy `e` does.
pub const PERHAPS_INDEX: &str = "k n m e el no nr num number idx ie iel ielem icell cellno elementid";
/// The modes of each degree, named for what they are.
pub const MODES: [&str; 4] = ["mean average avg constant", "slope linear", "curvature quadratic", "cubic"];
/// The stems of numbered columns that can only be modes.
pub const MODE_STEM: &str = "u uh a c m mode coef coeff";
/// Coordinates that a one-dimensional table may carry along.
pub const OTHER_AXES: &str = "y z yc zc ycentre ycenter coordinatey coordinatez points1 points2 pointsy pointsz coordinates1 coordinates2";

/// Whether a column of this name holds something other than a solution, such as a time or an error.
pub fn is_auxiliary(name: &str) -> bool {
    is_among(name, "t time step level rank degree order pointsmagnitude arclength vtkvalidpointmask")
        || ["err", "exact", "analytic"].iter().any(|part| name.contains(part))
}

/// Lower case, without punctuation or a unit in brackets.
pub fn simplified(name: &str) -> String {
    let (name, brackets) = name.split_once(['(', '[']).unwrap_or((name, ""));
    let index =
        brackets.strip_suffix([')', ']']).filter(|inside| inside.parse::<u8>().is_ok()).unwrap_or_default();
    let characters = name.chars().chain(index.chars());
    characters.filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect()
}

pub fn names_a_position(names: &[&str]) -> bool {
    let is_position = |name: &str| [LEFT, CENTRE, POSITION].iter().any(|words| is_among(name, words));
    names.iter().any(|name| is_position(&simplified(name)))
}

/// A name such as `u2` as its stem and its number.
pub fn numbered(name: &str) -> Option<(&str, u8)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The stem of two names such as `ul` and `ur`.
pub fn stem_of_ends<'a>(left: &'a str, right: &str) -> Option<&'a str> {
    [("left", "right"), ("l", "r"), ("start", "end")].iter().find_map(|(first, second)| {
        left.strip_suffix(first).filter(|&stem| !stem.is_empty() && right.strip_suffix(second) == Some(stem))
    })
}
