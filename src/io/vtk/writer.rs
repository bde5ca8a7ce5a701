//! A field and its filtered values as a `.vtu` of Lagrange cells, handed over in parts.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::cell_types::{LAGRANGE_QUADRILATERAL, LAGRANGE_TRIANGLE, lagrange_nodes};
use crate::error::{Error, Result};
use crate::field::plane::{Field2D, MAX_MESH_DEGREE, Point};
use crate::filter::plane::{Algorithm, Filter2D, Filter2DOptions, Points2D};
use crate::kernel::check_degree;
use crate::number::spaced;

/// Output is handed over once this many bytes are waiting.
const PART_BYTES: usize = 1 << 14;

/// Takes a part of the text, and the share of the work that is done.
type Take<'a> = &'a mut dyn FnMut(&str, f64);

struct Output<'a> {
    take: Take<'a>,
    pending: Vec<u8>,
    share: f64,
}

impl Output<'_> {
    fn text(&mut self, text: &str) {
        (self.take)(text, self.share);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= PART_BYTES {
            // Base64 takes three bytes at a time.
            self.flush(self.pending.len() / 3 * 3);
        }
    }

    fn flush(&mut self, count: usize) {
        (self.take)(&STANDARD.encode(self.pending.drain(..count)), self.share);
    }

    fn begin(&mut self, number: &str, name: &str, components: usize, bytes: usize) {
        self.text(&format!(
            r#"<DataArray type="{number}" Name="{name}" NumberOfComponents="{components}" format="binary">"#
        ));
        self.bytes(&(bytes as u64).to_le_bytes());
    }

    fn end(&mut self, then: &str) {
        self.flush(self.pending.len());
        self.text(&format!("</DataArray>\n{then}"));
    }
}

/// The nodes of the output's cells.
struct OutputNodes<'a> {
    field: &'a Field2D,
    degree: usize,
    /// The nodes of a triangle and of a quadrilateral, in steps along two sides.
    steps: [Vec<[usize; 2]>; 2],
}

impl OutputNodes<'_> {
    fn shares(&self, index: usize) -> impl ExactSizeIterator<Item = Point> {
        let steps = &self.steps[self.field.mesh.cell(index).outline().len() - 3];
        steps.iter().map(|steps| steps.map(|step| step as f64 / self.degree as f64))
    }

    fn positions(&self, index: usize) -> Vec<Point> {
        let cell = self.field.mesh.cell(index);
        self.shares(index).map(|shares| cell.position(shares)).collect()
    }

    /// Hands over the filtered values cell by cell.
    fn filter(&self, filter: &Filter2D, take: &mut dyn FnMut(&[f64])) -> Result<()> {
        let modes = self.field.modes();
        if !matches!(filter.algorithm, Algorithm::Passes(_)) {
            let mut value_at = filter.evaluator(modes);
            for index in 0..self.field.mesh.cell_count() {
                take(&self.positions(index).into_iter().map(&mut value_at).collect::<Result<Vec<f64>>>()?);
            }
            return Ok(());
        }
        let nodes: Vec<f64> = spaced(-1.0, 1.0, self.degree).collect();
        let size = self.degree + 1;
        filter.for_each_block(modes, Points2D::Nodes(&nodes), &mut |block| {
            for cell in block.chunks(size * size) {
                take(&self.steps[1].iter().map(|[i, j]| cell[j * size + i]).collect::<Vec<f64>>());
            }
        })
    }
}

/// As [`filter_to_vtu`], with a filter that is already built.
pub fn write_vtu(
    filter: &Filter2D,
    field: &Field2D,
    degree: Option<usize>,
    take: Take,
) -> Result<(usize, usize)> {
    let cells = field.mesh.cell_count();
    // At the field's own degree, drawing between the nodes would lose the order that was gained.
    let degree = degree.unwrap_or((2 * field.degree() + 1).min(MAX_MESH_DEGREE).max(field.degree()));
    check_degree(degree)?;
    if degree == 0 {
        return Err(Error::invalid("The output's degree must be at least 1"));
    }
    let nodes = OutputNodes { field, degree, steps: [3, 4].map(|corners| lagrange_nodes(corners, degree)) };
    let points = (0..cells).map(|index| nodes.shares(index).len()).sum();
    let advice = "Choose a lower degree for the output";
    filter
        .limits
        .check_values(points)
        .and_then(|_| filter.check_work(points))
        .map_err(|error| error.with_note(advice))?;
    let mut out = Output { take, pending: Vec::new(), share: 0.0 };
    out.text(&format!(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"2.2\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n<Piece NumberOfPoints=\"{points}\" NumberOfCells=\"{cells}\">\n<PointData Scalars=\"filtered\">\n"
    ));

    out.begin("Float64", "filtered", 1, 8 * points);
    let mut flags = Vec::with_capacity(points);
    nodes.filter(filter, &mut |values| {
        flags.extend(values.iter().map(|value| u8::from(!value.is_nan())));
        out.share = flags.len() as f64 / points as f64;
        values.iter().for_each(|value| out.bytes(&value.to_le_bytes()));
    })?;
    out.end("");
    out.begin("UInt8", "is_filtered", 1, points);
    flags.chunks(PART_BYTES).for_each(|flags| out.bytes(flags));
    out.end("");
    out.begin("Float64", "original", 1, 8 * points);
    for index in 0..cells {
        for shares in nodes.shares(index) {
            out.bytes(&field.in_cell(index, shares.map(|share| 2.0 * share - 1.0)).to_le_bytes());
        }
    }
    out.end("</PointData>\n<Points>\n");
    out.begin("Float64", "Points", 3, 24 * points);
    for [x, y] in (0..cells).flat_map(|index| nodes.positions(index)) {
        out.bytes([x, y, 0.0].map(f64::to_le_bytes).as_flattened());
    }
    out.end("</Points>\n<Cells>\n");
    out.begin("Int32", "connectivity", 1, 4 * points);
    (0..points as u32).for_each(|point| out.bytes(&point.to_le_bytes()));
    out.end("");
    out.begin("Int32", "offsets", 1, 4 * cells);
    let mut end = 0;
    for index in 0..cells {
        end += nodes.shares(index).len() as u32;
        out.bytes(&end.to_le_bytes());
    }
    out.end("");
    out.begin("UInt8", "types", 1, cells);
    for index in 0..cells {
        out.bytes(&[[LAGRANGE_TRIANGLE, LAGRANGE_QUADRILATERAL][field.mesh.cell(index).outline().len() - 3]]);
    }
    out.end("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    Ok((flags.iter().filter(|&&flag| flag == 0).count(), points))
}

/// Filters a field, and hands `take` a `.vtu` in parts, each with the share of the work that is done.
///
/// Its Lagrange cells have `degree`: by default `2p + 1`, up to 10. Their points have the arrays
/// `original`, `filtered` and `is_filtered`. Where the last is 0, `filtered` is NaN. The result is how
/// many such points there are, and how many in all.
///
/// # Errors
/// As [`crate::filter_2d`]. Parts may have been handed over by then.
pub fn filter_to_vtu(
    field: &Field2D,
    options: &Filter2DOptions,
    degree: Option<usize>,
    mut take: impl FnMut(&str, f64),
) -> Result<(usize, usize)> {
    write_vtu(&Filter2D::from_options(&field.mesh, field.degree(), options)?, field, degree, &mut take)
}
