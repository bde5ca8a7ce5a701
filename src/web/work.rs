//! Work that may be long. Each job goes by a link and its arguments alone, so a worker can do it.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::from_json;
use super::library::WebField;
use crate::dg::norms::differentiated;
use crate::error::Result;
use crate::io::export::{FILTERED_HEADER, Tables, filtered_rows};
use crate::io::{code, link};
use crate::lab::data::filter_for;
use crate::lab::exact_report::report;
use crate::lab::study::{LEVELS, Solutions};
use crate::spline::legendre::Gauss;

thread_local! {
    static SOLUTIONS: RefCell<Solutions> = RefCell::default();
}

#[wasm_bindgen(js_name = exactReport)]
pub fn exact_report(request: &str) -> Result<String> {
    Ok(report(&link::read(request)?.0)?.to_string())
}

#[wasm_bindgen(js_name = exportKernel)]
pub fn export_kernel(state: &str, format: &str) -> Result<String> {
    let (document, _) = link::read(state)?;
    let tables = || Tables::new(&document.design);
    match format {
        "csv" => Ok(tables()?.csv()),
        "json" => Ok(tables()?.json()),
        "latex" => Ok(tables()?.latex(document.settings.sum_to_one)),
        language => code::function(&document.design, language),
    }
}

#[wasm_bindgen(js_name = solveProblem)]
pub fn solve_problem(problem: &str) -> Result<WebField> {
    SOLUTIONS.with_borrow_mut(|solutions| Ok(WebField(solutions.get(from_json(problem)?)?.clone())))
}

#[wasm_bindgen(js_name = studyLevels)]
pub fn study_levels() -> Vec<usize> {
    LEVELS.into()
}

#[wasm_bindgen(js_name = studyLevel)]
pub fn study_level(request: &str, cells: usize) -> Result<String> {
    let level = SOLUTIONS.with_borrow_mut(|solutions| solutions.level(&link::read(request)?.0, cells))?;
    Ok(serde_json::json!(level).to_string())
}

/// Filters at each cell's Gauss points, and calls `take(text, shareDone)` with the CSV in parts.
#[wasm_bindgen(js_name = filteredCsv)]
pub fn filtered_csv(state: &str, field: WebField, take: &js_sys::Function) -> Result<()> {
    let ((document, _), field) = (link::read(state)?, field.0);
    let filter = filter_for(&field, document.design.kernel()?, &document.settings)?;
    let order = document.design.spec.derivative();
    let derived = (order > 0).then(|| differentiated(&field, order)).transpose()?;
    let nodes = Gauss::new(field.degree() + 1).nodes;
    let (mut csv, mut done) = (FILTERED_HEADER.to_owned(), 0);
    filter.plan(&nodes)?.for_each_block(0..field.cells(), |values| {
        filtered_rows(&mut csv, derived.as_ref().unwrap_or(&field), &nodes, done, values);
        done += values.len() / nodes.len();
        let _ =
            take.call2(&JsValue::NULL, &csv.as_str().into(), &(done as f64 / field.cells() as f64).into());
        csv.clear();
    })
}
