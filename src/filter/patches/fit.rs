//! The polynomial at one vertex: a least-squares fit to the moments of the cells in its patch.

use super::basis::{PatchFrame, TermValues, term_count, terms};
use super::moments::Moments;
use super::patch::{Member, Patch};
use crate::error::Result;
use crate::field::plane::{
    Cell, Derivative, Mesh2D, Point, Polynomial, Shape, Vertices, coordinates_of, differentiate, minus,
};
use crate::number::{LeastSquares, vector_dot};

const MIN_DEGREE: usize = 4;
/// A patch has this many equations for each unknown.
const OVERSAMPLING: usize = 2;
/// Beside a wall, enough equations can still be too few rows of cells. Then it grows by up to this many rings.
const EXTRA_RINGS: usize = 2;
/// A fit may magnify the errors of the moments by this much, times `(p + 2)²`.
const NOISE_GAIN: f64 = 10.0;

/// A polynomial in the step from its vertex.
pub struct VertexFit {
    frame: PatchFrame,
    pub degree: usize,
    modes: Box<[f64]>,
}

impl VertexFit {
    pub fn at_each(&self, steps: &[Point]) -> impl Iterator<Item = f64> {
        let polynomial = Polynomial { modes: &self.modes, size: self.degree + 1, is_on_triangle: true };
        polynomial.at_each(steps, |step| self.frame.coordinates(step))
    }
}

/// What the fits on one mesh share.
#[derive(Clone, Debug)]
pub struct Fitter {
    pub mesh: Mesh2D,
    pub vertices: Vertices,
    data_degree: usize,
    /// The degree of the fits, wherever the cells allow it.
    pub degree: usize,
    pub derivative: Derivative,
    /// A DG solution's moments below its own degree are more accurate than its values.
    low_moments: Moments,
    all_moments: Moments,
}

/// Memory that is reused from one fit to the next.
#[derive(Default)]
pub struct FitBuffers {
    patch: Patch,
    /// The patch's cells, seen from its vertex.
    cells: Vec<Cell>,
    solver: LeastSquares,
    basis: TermValues,
    tests: TermValues,
}

impl Fitter {
    pub fn new(
        mesh: &Mesh2D,
        data_degree: usize,
        is_periodic: [bool; 2],
        derivative: Derivative,
    ) -> Result<Self> {
        let degree = (2 * data_degree + 1).max(MIN_DEGREE);
        Ok(Self {
            mesh: mesh.clone(),
            vertices: Vertices::new(mesh.index(), is_periodic)?,
            data_degree,
            degree,
            derivative,
            low_moments: Moments::new(data_degree.saturating_sub(1), degree),
            all_moments: Moments::new(data_degree, degree),
        })
    }

    /// About how many multiplications one fit takes.
    pub fn work(&self) -> f64 {
        // Whole rings overshoot the equations that are needed.
        (2 * OVERSAMPLING * term_count(self.degree).pow(3)) as f64
    }

    pub fn position(&self, vertex: usize) -> Point {
        let first = self.vertices.around(vertex)[0];
        self.mesh.cell(first.cell as usize).corners[usize::from(first.corner)]
    }

    /// A copy of a cell, with positions measured from a vertex.
    pub fn cell_from(&self, vertex: usize, (cell, period): Member) -> Cell {
        self.mesh
            .cell(cell as usize)
            .seen_from(minus(self.position(vertex), self.mesh.bounds().offset_of(period)))
    }

    pub fn fit(&self, modes: &[f64], vertex: usize, buffers: &mut FitBuffers) -> VertexFit {
        let patch = &mut buffers.patch;
        patch.start(self.vertices.around(vertex));
        let wanted = OVERSAMPLING * term_count(self.degree);
        while patch.members.len() * self.low_moments.count() < wanted && patch.grow(&self.vertices) {}
        let (mut frame, mut degree) = self.factor(modes, vertex, &self.low_moments, buffers);
        for _ in 0..EXTRA_RINGS {
            if degree < self.degree && buffers.patch.grow(&self.vertices) {
                (frame, degree) = self.factor(modes, vertex, &self.low_moments, buffers);
            }
        }
        // The mesh is too small or too thin here. With all the moments, even one cell keeps its own degree.
        if degree < self.degree {
            (frame, degree) = self.factor(modes, vertex, &self.all_moments, buffers);
        }
        let mut solution = vec![0.0; term_count(degree)];
        buffers.solver.solve_factored(&mut solution);
        let size = degree + 1;
        let mut modes = vec![0.0; size * size];
        terms(degree).zip(solution).for_each(|([i, j], mode)| modes[j * size + i] = mode);
        for direction in self.derivative.directions() {
            differentiate(&mut modes, size, frame.step(direction));
        }
        VertexFit { frame, degree, modes: modes.into() }
    }

    /// Sets up and factors the patch's equations. Returns their frame, and the highest degree that they settle.
    fn factor(
        &self,
        modes: &[f64],
        vertex: usize,
        moments: &Moments,
        buffers: &mut FitBuffers,
    ) -> (PatchFrame, usize) {
        let FitBuffers { patch, cells, solver, basis, tests } = buffers;
        cells.clear();
        cells.extend(patch.members.iter().map(|&member| self.cell_from(vertex, member)));
        let frame = PatchFrame::around(cells);
        let height = cells.len() * moments.count();
        let columns = solver.begin(height, term_count(self.degree));
        let points = moments.rules.len();
        let size = self.data_degree + 1;
        for (i, (cell, &(index, _))) in cells.iter().zip(&patch.members).enumerate() {
            let shares = moments.rules.shares(cell);
            basis
                .evaluate(self.degree, shares.iter().map(|&shares| frame.coordinates(cell.position(shares))));
            // The data's values come last, and so give the right side.
            let modes = &modes[index as usize * size * size..][..size * size];
            let data = Polynomial { modes, size, is_on_triangle: cell.shape == Shape::Triangle };
            basis.values.extend(data.at_each(shares, coordinates_of));
            let rows = moments.rows(cell, tests);
            for (column, values) in columns.chunks_mut(height).zip(basis.values.chunks(points)) {
                let entries = column[i * moments.count()..].iter_mut();
                entries.zip(rows.chunks(points)).for_each(|(entry, row)| *entry = vector_dot(row, values));
            }
        }
        solver.factor();

        // The fit is used in the cells at the vertex, so that is where it must be stable.
        let centres = self
            .vertices
            .around(vertex)
            .iter()
            .map(|contact| self.cell_from(vertex, (contact.cell, contact.period)).centre());
        let gain = NOISE_GAIN * ((self.data_degree + 2) as f64).powi(2);
        let stable_at = |step: Point| {
            solver.stable_columns(basis.evaluate(self.degree, [frame.coordinates(step)].into_iter()), gain)
        };
        let stable = centres.chain([[0.0; 2]]).map(stable_at).min().unwrap_or(0);
        (frame, (0..=self.degree).rfind(|&degree| term_count(degree) <= stable).unwrap_or(0))
    }
}
