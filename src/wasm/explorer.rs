//! The explorer, as the page drives it.

use strum::VariantArray;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::fields::WebField;
use super::plots::Screen;
use super::{receive_all, send, send_all};
use crate::error::{Error, Result};
use crate::explorer::document::{Document, link, saved};
use crate::explorer::export;
use crate::explorer::plot::{Overlays, PlotName};
use crate::explorer::problem::Advection;
use crate::explorer::state::{
    DataSource, ExactRequest, Extent, Figures, FirstResidual, SideEntry, Snapshot, SolveRequest, State,
};
use crate::explorer::work::{Cut, Level, StudyRow, WorkerSolution, study};
use crate::io::knots;

#[wasm_bindgen]
pub struct Explorer {
    pub(super) state: State,
    pub(super) overlays: Overlays,
    /// By plot, how it was last drawn.
    pub(super) screens: [Screen; PlotName::VARIANTS.len()],
}

#[wasm_bindgen]
impl Explorer {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Result<Explorer> {
        Ok(Self {
            state: State::new(Document::default())?,
            overlays: Overlays::default(),
            screens: Default::default(),
        })
    }

    /// Opens a link as the starting state, with nothing to undo. Returns any notice about it.
    pub fn start(&mut self, link: &str) -> Result<Option<String>> {
        let (document, notice) = link::read(link)?;
        self.state = State::new(document)?;
        Ok(notice)
    }

    #[wasm_bindgen(js_name = openLink)]
    pub fn open_link(&mut self, link: &str) -> Result<Option<String>> {
        let (document, notice) = link::read(link)?;
        self.state.open(document)?;
        self.screens = Default::default();
        Ok(notice)
    }

    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&mut self, bytes: &[u8]) -> Result<()> {
        self.state.open(saved::read(bytes)?)
    }

    #[wasm_bindgen(js_name = savedFile)]
    pub fn saved_file(&self) -> String {
        saved::write(self.state.document())
    }

    #[wasm_bindgen(js_name = borrowPage)]
    pub fn begin_lesson(&mut self, link: &str) -> Result<()> {
        self.state.begin_lesson(link::read(link)?.0)
    }

    #[wasm_bindgen(js_name = returnPage)]
    pub fn end_lesson(&mut self) -> Result<()> {
        self.state.end_lesson()
    }

    #[wasm_bindgen(js_name = ownWork)]
    pub fn own_work(&self) -> String {
        link::write(self.state.own_work())
    }

    pub fn travel(&mut self, back: bool) -> Result<()> {
        self.state.travel(back)
    }

    /// The value is checked by the setting's own rule, as one from a link is.
    pub fn set(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "keyof Settings")] key: &str,
        #[wasm_bindgen(unchecked_param_type = "Settings[keyof Settings]")] value: JsValue,
        sliding: bool,
    ) -> Result<()> {
        let value = serde_wasm_bindgen::from_value(value)
            .map_err(|_| Error::invalid(format!("The setting {key} cannot take a value of that type")))?;
        self.state.set(key, value, sliding)
    }

    #[wasm_bindgen(js_name = setDegree)]
    pub fn set_degree(&mut self, degree: usize) -> Result<()> {
        self.state.set_degree(degree)
    }

    #[wasm_bindgen(js_name = setCount)]
    pub fn set_count(&mut self, count: usize) -> Result<()> {
        self.state.set_count(count)
    }

    #[wasm_bindgen(js_name = setDerivative)]
    pub fn set_derivative(&mut self, derivative: usize) -> Result<()> {
        self.state.set_derivative(derivative)
    }

    #[wasm_bindgen(js_name = setAverages)]
    pub fn set_averages(&mut self, averages: usize) -> Result<()> {
        self.state.set_averages(averages)
    }

    /// Returns a notice if the curve had to change.
    #[wasm_bindgen(js_name = keepOrder)]
    pub fn keep_order(&mut self, on: bool) -> Result<Option<String>> {
        self.state.keep_order(on)
    }

    /// Returns a link with the kernel to tune.
    #[wasm_bindgen(js_name = beginTuning)]
    pub fn begin_tuning(&mut self, keeps_order: bool) -> Result<String> {
        Ok(link::write(&self.state.begin_tuning(keeps_order)?))
    }

    #[wasm_bindgen(js_name = isTuning)]
    pub fn is_tuning(&self) -> bool {
        self.state.is_tuning()
    }

    pub fn extent(&self) -> Result<Ts<Extent>> {
        send(self.state.extent())
    }

    pub fn glide(&mut self, target: &str, share: f64) -> Result<bool> {
        self.state.glide(&link::read(target)?.0.design.spec, share)
    }

    #[wasm_bindgen(js_name = endTuning)]
    pub fn end_tuning(&mut self) {
        self.state.end_tuning();
    }

    #[wasm_bindgen(js_name = setOmitted)]
    pub fn set_omitted(&mut self, indices: &[usize]) -> Result<()> {
        self.state.set_omitted(indices)
    }

    #[wasm_bindgen(js_name = typeKnots)]
    pub fn type_knots(&mut self, text: &str, sorts: bool) -> Result<()> {
        self.state.type_knots(text, sorts)
    }

    /// Whether these knots could be read if they were sorted.
    #[wasm_bindgen(js_name = needsSorting)]
    pub fn needs_sorting(&self, text: &str) -> bool {
        knots::read(text, false).is_err() && knots::read(text, true).is_ok()
    }

    #[wasm_bindgen(js_name = addKnotAt)]
    pub fn add_knot_at(&mut self, x: f64, pixel: f64) -> Result<usize> {
        self.state.add_knot_at(x, pixel)
    }

    #[wasm_bindgen(js_name = addKnotBeside)]
    pub fn add_knot_beside(&mut self, knot: usize) -> Result<usize> {
        self.state.add_knot_beside(knot)
    }

    #[wasm_bindgen(js_name = removeKnot)]
    pub fn remove_knot(&mut self, knot: usize) -> Result<()> {
        self.state.remove_knot(knot)
    }

    pub fn reset(&mut self) -> Result<()> {
        self.state.reset()
    }

    pub fn hold(&mut self, on: bool) -> Result<()> {
        self.state.hold(on)
    }

    pub fn pin(&mut self, on: bool) -> Result<()> {
        self.state.pin(on)
    }

    pub fn grab(&mut self, knot: Option<usize>) {
        self.state.grab(knot);
    }

    #[wasm_bindgen(js_name = dragTo)]
    pub fn drag_to(&mut self, distance: f64, pixel: f64, snap: bool) -> Result<Option<usize>> {
        self.state.drag_to(distance, pixel, snap)
    }

    pub fn nudge(&mut self, knot: Option<usize>, steps: i32, pixel: f64) -> Result<Option<usize>> {
        self.state.nudge(knot, steps, pixel)
    }

    pub fn release(&mut self) {
        self.state.release();
    }

    #[wasm_bindgen(js_name = magnifyData)]
    pub fn magnify_data(&mut self, factor: f64) {
        self.state.magnify_data(factor);
    }

    pub fn snapshot(&self) -> Result<Ts<Snapshot>> {
        send(self.state.snapshot())
    }

    #[wasm_bindgen(js_name = matrixTexts)]
    pub fn matrix_texts(&self) -> Vec<String> {
        self.state.matrix_texts()
    }

    #[wasm_bindgen(js_name = matrixShades)]
    pub fn matrix_shades(&self) -> Vec<i16> {
        self.state.matrix_shades()
    }

    #[wasm_bindgen(js_name = matrixInFull)]
    pub fn matrix_in_full(&self) -> Vec<String> {
        self.state.matrix_in_full()
    }

    pub fn side(&self) -> Result<Vec<Ts<SideEntry>>> {
        send_all(self.state.side())
    }

    pub fn figures(&self) -> Result<Vec<Ts<Figures>>> {
        send_all(self.state.figures())
    }

    #[wasm_bindgen(js_name = firstResidual)]
    pub fn first_residual(&self) -> Result<Option<Ts<FirstResidual>>> {
        self.state.first_residual().map(send).transpose()
    }

    #[wasm_bindgen(js_name = solveRequest)]
    pub fn solve_request(&self) -> Result<Option<Ts<SolveRequest>>> {
        self.state.solve_request().map(send).transpose()
    }

    #[wasm_bindgen(js_name = takeAnswers)]
    pub fn take_answers(
        &mut self,
        request: Ts<SolveRequest>,
        answers: Vec<Ts<WorkerSolution>>,
    ) -> Result<()> {
        self.state.take_answers(&request.to_rust()?, receive_all(&answers)?)
    }

    #[wasm_bindgen(js_name = giveUp)]
    pub fn give_up(&mut self) {
        self.state.give_up();
    }

    #[wasm_bindgen(js_name = exactRequest)]
    pub fn exact_request(&self, shows_system: bool, shows_view: bool) -> Result<Option<Ts<ExactRequest>>> {
        self.state.exact_request(shows_system, shows_view).map(send).transpose()
    }

    #[wasm_bindgen(js_name = setReproduced)]
    pub fn set_reproduced(&mut self, count: Option<usize>) {
        self.overlays.reproduced = count;
    }

    pub fn light(&mut self, splines: Vec<usize>) {
        self.overlays.lit = splines;
    }

    #[wasm_bindgen(js_name = setSolution)]
    pub fn set_solution(&mut self, problem: Ts<Advection>, field: WebField) -> Result<()> {
        self.state.data.built_in = Some(DataSource::new(field.0, Some(problem.to_rust()?)));
        Ok(())
    }

    /// For two dimensions, the field is only the data's axis.
    #[wasm_bindgen(js_name = setImported)]
    pub fn set_imported(&mut self, field: Option<WebField>, is_plane: bool) {
        let (data, field) = (&mut self.state.data, field.map(|field| field.0));
        (data.imported, data.plane) =
            if is_plane { (None, field) } else { (field.map(|field| DataSource::new(field, None)), None) };
        self.state.magnify_data(0.0);
        self.state.follow_data();
        self.screens = Default::default();
    }

    /// Takes what `Pictures.cut` gives.
    #[wasm_bindgen(js_name = setCut)]
    pub fn set_cut(&mut self, numbers: &[f64]) {
        self.overlays.cut = Cut::from_numbers(numbers);
    }

    #[wasm_bindgen(js_name = studyLevels)]
    pub fn study_levels(&self) -> Vec<usize> {
        self.state.study_levels().into()
    }

    #[wasm_bindgen(js_name = studyRequest)]
    pub fn study_request(&self) -> String {
        self.state.study_request()
    }

    #[wasm_bindgen(js_name = exportStudy)]
    pub fn export_study(&self, as_latex: bool) -> String {
        let rows = study::rows(&self.overlays.study);
        if as_latex { export::study::latex(&rows) } else { export::study::csv(&rows) }
    }

    /// Takes the levels that are finished, and returns the rows of their table.
    #[wasm_bindgen(js_name = setStudy)]
    pub fn set_study(&mut self, levels: Vec<Ts<Level>>) -> Result<Vec<Ts<StudyRow>>> {
        self.overlays.study = receive_all(&levels)?;
        send_all(study::table(&self.overlays.study))
    }
}
