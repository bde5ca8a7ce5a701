//! The state as the page shows it, with numbers already set as text. `www/types.ts` has the shapes.

use serde_json::{Value, json};

use super::solved::Solved;
use super::viewport::Range;
use super::{Lab, preset};
use crate::io::export::rounded_coefficients;
use crate::io::format::{full, significant, smoothness};
use crate::io::link;
use crate::kernel::dense::transposed;
use crate::spline::knot::Knot;
use crate::spline::wide::Wide;

type Indices = std::ops::Range<usize>;

/// The matrix is shaded from 0, for a zero, up to this for its largest entry.
const SHADES: f64 = 6.0;

fn figures(solved: &Solved) -> Value {
    let (kernel, spec) = (&solved.kernel, &solved.kernel.spec);
    let (low, high) = kernel.support();
    let least_smooth = spec.knots().iter().map(|knot| spec.smoothness_at(knot)).min().unwrap_or(0);
    json!({
        "support": format!("{} to {}", significant(low, 6), significant(high, 6)),
        "width": significant(kernel.curve.width(), 6),
        "smoothness": if least_smooth < 0 { "has jumps".into() } else { smoothness(least_smooth) },
        "absolute": significant(kernel.curve.absolute_integral(), 6),
        "square": significant(kernel.curve.square_integral(), 6),
        "momentOrder": solved.defects().map(|defects| defects.first),
        "moment": solved.defects().map_or("too sensitive to compute".into(), |defects| significant(defects.first_value(), 6)),
    })
}

impl Lab {
    fn coefficients(&self) -> Vec<Wide> {
        rounded_coefficients(
            &self.document.design.spec,
            &self.solved.kernel.coefficients,
            self.document.settings.sum_to_one,
        )
    }

    pub fn snapshot(&self) -> Value {
        let (document, spec) = (&self.document, &self.document.design.spec);
        let knot = |(i, knot): (usize, &Knot)| {
            let level = spec.stack_level(i);
            let tops_a_stack = level > 0 && spec.knots().get(i + 1) != Some(knot);
            let smoothness = tops_a_stack.then(|| smoothness(spec.smoothness_at(knot)));
            json!({ "value": knot.to_f64(), "text": knot.to_string(), "level": level, "smoothness": smoothness })
        };
        let coefficient = |(index, c): (usize, Wide)| json!({ "index": index, "value": full(c), "text": significant(c, 10) });
        json!({
            "link": link::write(document),
            "settings": document.settings.to_map(),
            "degree": spec.degree(),
            "dataDegree": document.data_degree(),
            "count": spec.sequence_len(),
            "omit": spec.omitted(),
            "derivative": spec.derivative(),
            "target": significant(spec.target::<f64>(), 15),
            "knots": spec.knots().iter().enumerate().map(knot).collect::<Vec<_>>(),
            "coefficients": spec.kept().zip(self.coefficients()).map(coefficient).collect::<Vec<_>>(),
            "held": document.design.held.is_some(),
            "pinned": document.pinned.is_some(),
            "untouched": preset::is_untouched(document),
            "wall": preset::wall(document).map(|(distance, most)| json!({ "distance": distance, "most": most })),
            "problem": document.problem(),
            "canUndo": self.history.can_travel(true),
            "canRedo": self.history.can_travel(false),
            "dragging": self.is_dragging(),
        })
    }

    /// The entries of `M_0` in these rows and columns, row by row, each with its shade.
    pub fn matrix_cells(&self, rows: Indices, columns: Indices) -> Value {
        let all = self.document.design.spec.wide_columns();
        let range = Range::around(all.iter().flatten().map(|entry| entry.log10()));
        let in_row = |k: usize| {
            all.get(columns.clone()).unwrap_or_default().iter().filter_map(move |column| column.get(k))
        };
        let entry = |&entry: &Wide| {
            let size = entry.log10();
            let shade =
                if size.is_finite() { 1 + (range.share_of(size) * (SHADES - 1.0)).round() as u8 } else { 0 };
            (significant(entry, if (-1.0..5.0).contains(&size) { 4 } else { 3 }), shade)
        };
        let (texts, shades): (Vec<String>, Vec<u8>) = rows.flat_map(in_row).map(entry).unzip();
        json!({ "texts": texts, "shades": shades })
    }

    /// The entries of `M_0` row by row, with every digit of a double.
    pub fn matrix_in_full(&self) -> Vec<String> {
        transposed(self.document.design.spec.wide_columns().iter()).concat().into_iter().map(full).collect()
    }

    /// The figures of merit of the kernel, and of the pinned one if there is one.
    pub fn figures(&self) -> Value {
        [&self.solved].into_iter().chain(&self.pinned).map(figures).collect()
    }

    /// The first degree whose residual is above rounding, and the size of that residual.
    pub fn first_residual(&self) -> Value {
        let first =
            self.solved.residuals().iter().enumerate().find(|(_, residual)| residual.is_above_rounding());
        first
            .map(|(degree, residual)| json!({ "degree": degree, "size": significant(residual.size, 3) }))
            .into()
    }

    /// The read-out at `x`, and the B-spline whose curve passes within `reach` of the height `y`.
    pub fn read_out(&self, x: f64, y: f64, reach: f64) -> Value {
        let over_x =
            self.solved.terms().iter().filter(|(_, term)| (term.support().0..term.support().1).contains(&x));
        let distances = over_x.map(|(j, term)| (*j, (term.at(x) - y).abs()));
        let nearest = distances.filter(|(_, distance)| *distance <= reach).min_by(|a, b| a.1.total_cmp(&b.1));
        let value = self.solved.kernel.evaluate(x);
        json!({
            "x": significant(x, 12),
            "value": value,
            "text": significant(value, 6),
            "pinned": self.pinned.as_ref().map(|pinned| significant(pinned.kernel.evaluate(x), 6)),
            "spline": nearest.map(|(j, _)| j),
        })
    }
}
