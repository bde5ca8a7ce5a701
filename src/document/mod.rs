//! Everything that a link or a saved file holds: the kernels, and the settings around them.

mod design;
mod settings;

pub use design::Design;
pub use settings::{BoundaryName, MAX_DATA_DEGREE, Preset, Settings, Theme, View};

use crate::dg::advection::Advection;
use crate::kernel::spec::{MAX_DEGREE, Spec};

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
        if is_np0 { ((spec.sequence_len() - 1) / 3).min(MAX_DEGREE) } else { spec.degree() }
    }

    /// The built-in problem that the settings describe.
    pub fn problem(&self) -> Advection {
        let Settings { profile, mesh, cells, p, time, boundary, .. } = self.settings;
        let degree = p.unwrap_or(self.data_degree().min(MAX_DATA_DEGREE));
        Advection { profile, mesh, degree, cells, time, inflow: boundary != BoundaryName::Periodic }
    }
}
