//! Everything that a link or a saved file holds.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::dg::advection::{Advection, Mesh};
use crate::dg::filter::Boundary;
use crate::dg::profile::Profile;
use crate::error::{Error, Result, quoted};
use crate::kernel::family::Family;
use crate::kernel::function::Kernel;
use crate::kernel::spec::{MAX_SPLINES, Spec};
use crate::spline::knot::Knot;

/// The version of links and saved files that this release writes.
pub const VERSION: u64 = 1;
pub const MAX_DATA_DEGREE: usize = 6;

pub fn check_version(version: &str, what: &str) -> Result<()> {
    match version.parse::<u64>() {
        Ok(VERSION) => Ok(()),
        Ok(newer) if newer > VERSION => Err(Error::invalid(format!(
            "This {what} has version {newer}, from a newer siac-lab. This one reads version {VERSION}: update it to open the {what}"
        ))),
        _ => Err(Error::invalid(format!(
            "The {what} has the unknown version {}. It should be {VERSION}",
            quoted(version)
        ))),
    }
}

/// A kernel as the explorer holds it.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub spec: Spec,
    /// While `c` is held, the spec that it was solved for. Only its knots differ.
    pub held: Option<Spec>,
}

impl From<Spec> for Design {
    fn from(spec: Spec) -> Self {
        Self { spec, held: None }
    }
}

impl Design {
    pub fn new(spec: Spec, held_knots: Option<Vec<Knot>>) -> Result<Self> {
        if held_knots.as_ref().is_some_and(|knots| knots.len() != spec.knots().len()) {
            return Err(Error::invalid("The held knots must be as many as the knots"));
        }
        let held =
            held_knots.map(|knots| spec.on_knots(knots).map_err(|error| error.within("The held knots")));
        Ok(Self { held: held.transpose()?, spec })
    }

    /// The spec that the coefficients solve.
    pub fn source(&self) -> &Spec {
        self.held.as_ref().unwrap_or(&self.spec)
    }

    pub fn kernel(&self) -> Result<Kernel> {
        Kernel::with_coefficients(&self.spec, self.source().solve()?)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Preset {
    Symmetric,
    OneSided,
    Graded,
    Clamped,
    Random,
    Rs,
    Srv,
    Rlkv,
    Np0,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Residuals,
    Frequency,
    Figures,
    Solvers,
    Filter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    Auto,
    Light,
    Dark,
}

/// A boundary by the name that links and the JavaScript API give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum BoundaryName {
    Periodic,
    Rs,
    Srv,
    Rlkv,
    Np0,
}

impl From<BoundaryName> for Boundary {
    fn from(name: BoundaryName) -> Self {
        match name {
            BoundaryName::Periodic => Self::Periodic,
            BoundaryName::Rs => Self::Walls(Family::Rs),
            BoundaryName::Srv => Self::Walls(Family::Srv),
            BoundaryName::Rlkv => Self::Walls(Family::Rlkv),
            BoundaryName::Np0 => Self::Walls(Family::Np0),
        }
    }
}

/// The names here are keys of links and saved files, and links leave out the defaults. So neither
/// a name nor a default may ever change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub preset: Preset,
    pub seed: u32,
    /// The distance to the wall of a wall family.
    pub wall: f64,
    pub mirror: bool,
    pub view: View,
    pub theme: Theme,
    pub fractions: bool,
    pub sum_to_one: bool,
    /// The one residual to plot, or all of them.
    pub residual: Option<usize>,
    /// The interval that the kernel plot shows, unless it fits the knots.
    pub zoom: Option<[f64; 2]>,
    pub profile: Profile,
    pub mesh: Mesh,
    pub cells: usize,
    /// The DG degree, unless it follows the kernel's.
    pub p: Option<usize>,
    pub time: f64,
    pub boundary: BoundaryName,
    /// The filter's scale, in largest cell widths.
    pub scale: f64,
    /// Where the kernel is laid over the data, and the part that is shown, as shares of the domain.
    pub probe: f64,
    pub part: [f64; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            preset: Preset::Symmetric,
            seed: 0,
            wall: 0.0,
            mirror: false,
            view: View::Residuals,
            theme: Theme::Auto,
            fractions: false,
            sum_to_one: false,
            residual: None,
            zoom: None,
            profile: Profile::Sine,
            mesh: Mesh::Uniform,
            cells: 20,
            p: None,
            time: 1.0,
            boundary: BoundaryName::Periodic,
            scale: 1.0,
            probe: 0.5,
            part: [0.0, 1.0],
        }
    }
}

impl Settings {
    pub fn to_map(&self) -> Map<String, Value> {
        match serde_json::to_value(self) {
            Ok(Value::Object(map)) => map,
            _ => Map::new(),
        }
    }

    /// These settings with one changed.
    pub fn with(&self, key: &str, value: Value) -> Result<Self> {
        let shown = quoted(&value.as_str().map_or_else(|| value.to_string(), String::from));
        let mut map = self.to_map();
        if map.insert(key.into(), value).is_none() {
            return Err(Error::invalid(format!("There is no setting {}", quoted(key))));
        }
        let refuse = |rule: &str| Error::invalid(format!("The setting {key} cannot be {shown}{rule}"));
        let settings: Self = serde_json::from_value(map.into()).map_err(|error| {
            let choices =
                error.to_string().rsplit_once("expected one of").map(|(_, names)| names.replace('`', ""));
            refuse(&choices.map_or_else(String::new, |names| format!(": it must be one of{names}")))
        })?;
        settings.broken_rule().map_or(Ok(settings), |rule| Err(refuse(&format!(": it must be {rule}"))))
    }

    fn broken_rule(&self) -> Option<&'static str> {
        let is_interval =
            |[low, high]: [f64; 2], least: f64, most: f64| least <= low && low < high && high <= most;
        let rules = [
            ((0.0..=50.0).contains(&self.wall), "from 0 to 50"),
            (self.residual.is_none_or(|k| k <= MAX_SPLINES + 1), "at most 66"),
            (self.zoom.is_none_or(|zoom| is_interval(zoom, -1e40, 1e40)), "an interval within 1e40 of zero"),
            ((1..=1000).contains(&self.cells), "from 1 to 1000"),
            (self.p.is_none_or(|p| p <= MAX_DATA_DEGREE), "from 0 to 6"),
            ((0.0..=10.0).contains(&self.time), "from 0 to 10"),
            ((0.001..=100.0).contains(&self.scale), "from 0.001 to 100"),
            ((0.0..=1.0).contains(&self.probe), "from 0 to 1"),
            (is_interval(self.part, 0.0, 1.0), "an interval within 0 to 1"),
        ];
        rules.into_iter().find(|(holds, _)| !holds).map(|(_, rule)| rule)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub design: Design,
    pub pinned: Option<Design>,
    pub settings: Settings,
}

impl From<Design> for Document {
    fn from(design: Design) -> Self {
        Self { design, pinned: None, settings: Settings::default() }
    }
}

impl Default for Document {
    fn default() -> Self {
        Design::from(Spec::symmetric(2).expect("degree 2 is within the limit")).into()
    }
}

impl Document {
    /// The degree of the data that the kernel is meant for. Only NP0's is not the kernel's own.
    pub fn data_degree(&self) -> usize {
        let spec = &self.design.spec;
        let is_np0 = self.settings.preset == Preset::Np0 && spec.degree() == 0;
        if is_np0 { ((spec.sequence_len() - 1) / 3).min(16) } else { spec.degree() }
    }

    /// The built-in problem that the settings describe.
    pub fn problem(&self) -> Advection {
        let Settings { profile, mesh, cells, p, time, boundary, .. } = self.settings;
        let degree = p.unwrap_or(self.data_degree().min(MAX_DATA_DEGREE));
        Advection { profile, mesh, degree, cells, time, inflow: boundary != BoundaryName::Periodic }
    }
}
