//! The exact arithmetic behind what is on screen. It goes by a link alone, so a worker can do it.

use num_rational::BigRational;
use serde_json::{Value, json};

use super::Lab;
use crate::error::Result;
use crate::io::document::{Design, Document, Settings, View};
use crate::io::export::{common_form, converted_coefficients};
use crate::io::format::{significant, texts, typeset};
use crate::io::link;
use crate::kernel::comparison::{by_dense_lu, by_scheme_in_doubles, condition_number, relative_error};
use crate::kernel::moments::exactly_reproduced;
use crate::kernel::spec::Spec;
use crate::spline::rational::to_wide;

impl Lab {
    /// A link with only what the report depends on, and a rough count of milliseconds for it.
    /// `None` if nothing on screen is exact.
    pub fn exact_request(&self, shows_system: bool, shows_view: bool) -> Option<(String, f64)> {
        let Settings { view, fractions, sum_to_one, .. } = self.document.settings;
        let view =
            if shows_view && matches!(view, View::Residuals | View::Solvers) { view } else { View::Figures };
        let fractions = fractions && shows_system;
        let request = Document {
            design: self.document.design.clone(),
            pinned: self.document.pinned.clone().filter(|_| view == View::Solvers),
            settings: Settings {
                view,
                fractions,
                sum_to_one: sum_to_one && fractions,
                ..Settings::default()
            },
        };
        let cost = |design: &Design| {
            let (once, entries) = (design.source().exact_cost(), design.spec.sequence_len().pow(2) as f64);
            let conditioning =
                if view == View::Solvers { design.spec.exact_cost() + 6e-4 * entries.powf(1.5) } else { 0.0 };
            2.0 * once + conditioning + if fractions { 0.005 * entries + once } else { 0.0 }
        };
        let designs = [&request.design].into_iter().chain(&request.pinned);
        (fractions || view != View::Figures).then(|| (link::write(&request), designs.map(cost).sum()))
    }
}

/// Each solver's correct digits, and what it makes of the largest coefficient.
fn comparison(spec: &Spec, exact: &[BigRational]) -> Result<Value> {
    let size = |j: &usize| to_wide(&exact[*j]).log10();
    let largest = (0..exact.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
    let solver = |computed: Option<Vec<f64>>| {
        let measured = computed.and_then(|c| Some((relative_error(&c, exact)?, c[largest])));
        match measured {
            Some((error, value)) => json!({
                "digits": (-error.log10()).clamp(0.0, 16.0),
                "error": significant(error, 2),
                "value": typeset(&format!("{value:?}")),
            }),
            None => json!({ "digits": 0, "error": "it breaks down", "value": "" }),
        }
    };
    Ok(json!({
        "condition": significant(condition_number(spec)?, 3),
        "largest": spec.kept().nth(largest),
        "dense": solver(by_dense_lu(spec)),
        "doubles": solver(by_scheme_in_doubles(spec)),
        "ours": solver(spec.coefficients().ok()),
    }))
}

pub fn report(request: &Document) -> Result<Value> {
    let (design, settings) = (&request.design, &request.settings);
    let c = design.source().exact_coefficients()?;
    let mut report = json!({});
    if settings.fractions {
        let shown = converted_coefficients(&design.spec, &c, settings.sum_to_one);
        report["coefficients"] = texts(&shown).into();
        report["common"] = common_form(&shown)
            .map(|(numerators, denominator)| json!({ "numerators": numerators, "denominator": denominator }))
            .into();
        report["matrix"] = texts(&design.spec.exact_matrix()?.concat()).into();
    }
    match settings.view {
        View::Residuals => report["reproduced"] = exactly_reproduced(&design.spec, &c)?.into(),
        View::Solvers => {
            let compare = |other: &Design| match other.spec == *design.source() {
                true => comparison(&other.spec, &c),
                false => comparison(&other.spec, &other.spec.exact_coefficients()?),
            };
            report["solvers"] =
                [design].into_iter().chain(&request.pinned).map(compare).collect::<Result<_>>()?;
        }
        _ => {}
    }
    Ok(report)
}
