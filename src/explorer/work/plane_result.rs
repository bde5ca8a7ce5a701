//! What a document makes of a field in the plane, with the work that is worth keeping between slices.

use super::filters::{filter_2d_for, kernels_2d_for};
use crate::error::Result;
use crate::explorer::document::Document;
use crate::field::plane::{Field2D, Point};
use crate::filter::harm::Improver2D;
use crate::filter::patches::PatchFits;
use crate::filter::plane::Filter2D;

pub enum PlaneResult {
    Filtered(Filter2D, Box<PatchFits>),
    Improved(Box<Improver2D>),
}

impl PlaneResult {
    pub fn new(field: &Field2D, document: &Document) -> Result<Self> {
        let Document { design, settings, .. } = document;
        if settings.improve {
            return Ok(Self::Improved(Improver2D::new(field, &document.improve_options())?.into()));
        }
        let filter = filter_2d_for(field, kernels_2d_for(field, design, settings, true)?, settings)?;
        Ok(Self::Filtered(filter, Box::default()))
    }

    /// For an improved field, the filter before the guard.
    pub fn filter(&self) -> &Filter2D {
        match self {
            Self::Filtered(filter, _) => filter,
            Self::Improved(improver) => &improver.filter,
        }
    }

    pub fn improver(&self) -> Option<&Improver2D> {
        if let Self::Improved(improver) = self { Some(improver) } else { None }
    }

    pub fn evaluator<'a>(&'a mut self, field: &'a Field2D) -> Box<dyn FnMut(Point) -> Result<f64> + 'a> {
        match self {
            Self::Filtered(filter, fits) => Box::new(filter.evaluator(field.modes(), &mut **fits, 0)),
            Self::Improved(improver) => Box::new(|point| Ok(improver.at(field, &[point])?[0])),
        }
    }

    pub fn at(&mut self, field: &Field2D, points: &[Point]) -> Result<Vec<f64>> {
        match self {
            Self::Filtered(filter, _) if filter.is_by_passes() => filter.at(field.modes(), points),
            Self::Filtered(..) => points.iter().copied().map(self.evaluator(field)).collect(),
            Self::Improved(improver) => improver.at(field, points),
        }
    }

    /// The result at a point, from the value of [`Self::filter`] there.
    pub fn guarded(&mut self, field: &Field2D, point: Point, filtered: f64) -> Result<f64> {
        let Self::Improved(improver) = self else { return Ok(filtered) };
        improver
            .filter
            .locate(point)
            .map_or(Ok(f64::NAN), |place| improver.guarded_at(field, place, filtered))
    }
}
