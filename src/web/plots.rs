//! Drawing the explorer's charts on canvases, and as figures to download.

use plotters_canvas::CanvasBackend;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::explorer::Explorer;
use super::send;
use crate::error::{Error, Result};
use crate::plot::chart::{Chart, Key, Style};
use crate::plot::paint::{Canvas, SUBPIXELS, paint, svg};
use crate::plot::palette::{Ink, SPLINE_COLOURS};
use crate::plot::{Extras, PlotName, build};

/// Paints with `density` device pixels to a CSS pixel.
fn paint_on(element: HtmlCanvasElement, chart: &Chart, canvas: Canvas, density: f64) -> Option<()> {
    let (width, height) =
        ((canvas.width * density).round().max(1.0), (canvas.height * density).round().max(1.0));
    if (element.width(), element.height()) != (width as u32, height as u32) {
        element.set_width(width as u32);
        element.set_height(height as u32);
    }
    let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.dyn_into().ok()?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width, height);
    context.scale(density / SUBPIXELS, density / SUBPIXELS).ok()?;
    context.set_line_join("round");
    paint(&mut CanvasBackend::with_canvas_object(element)?, chart, canvas).ok()
}

fn no_canvas() -> Error {
    Error::invalid("The browser could not draw on a canvas")
}

/// Long work on a plot stops after this many milliseconds, and goes on in the next frame.
const TIME_SLICE: f64 = 12.0;
/// A figure has about 300 dots per inch in a page-wide print.
const FIGURE_DENSITY: f64 = 3.0;

fn time_slice() -> impl Fn() -> bool {
    let end = js_sys::Date::now() + TIME_SLICE;
    move || js_sys::Date::now() < end
}

/// How a plot is to look on screen. Lengths are in CSS pixels.
#[derive(Deserialize, Tsify)]
pub struct Look {
    width: f64,
    height: f64,
    density: f64,
    emphasis: f64,
    dark: bool,
    /// How far the axes go towards their new ranges in this frame, from 0 to 1.
    ease: f64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    Line,
    Dashed,
    Fill,
    Dot,
    Ring,
    Diamond,
}

#[derive(Serialize, Tsify)]
pub struct LegendKey {
    label: String,
    shape: Shape,
    colour: String,
}

#[derive(Serialize, Tsify)]
pub struct PlotFrame {
    /// The pixels that the ends of `x` and of `y` lie at.
    across: [f64; 2],
    up: [f64; 2],
    x: [f64; 2],
    y: [f64; 2],
    /// Whether it needs another frame, to ease its axes or to finish its curves.
    unfinished: bool,
    legend: Vec<LegendKey>,
    description: String,
}

#[wasm_bindgen(js_name = splineColours)]
pub fn spline_colours(dark: bool) -> Vec<String> {
    (0..SPLINE_COLOURS).map(|j| Ink::Spline(j).css(dark)).collect()
}

#[wasm_bindgen]
impl Explorer {
    pub fn draw(
        &mut self,
        name: Ts<PlotName>,
        element: HtmlCanvasElement,
        look: Ts<Look>,
    ) -> Result<Ts<PlotFrame>> {
        let (name, look) = (name.to_rust()?, look.to_rust()?);
        let is_kernel = name == PlotName::Kernel;
        // The kernel's axes hold still under the hand.
        let before = self.axes.get(&name).copied();
        let held = before.filter(|_| is_kernel && self.lab.is_dragging());
        let wanted = self.lab.window();
        let window =
            held.map_or_else(|| before.map_or(wanted, |(x, _)| x.eased(wanted, look.ease)), |(x, _)| x);
        let mut chart = build(name, &self.lab, &self.extras, window, &time_slice())?;
        let target = chart.y.range;
        chart.y.range =
            held.map_or_else(|| before.map_or(target, |(_, y)| y.eased(target, look.ease)), |(_, y)| y);
        self.axes.insert(name, (chart.x.range, chart.y.range));

        let canvas = Canvas {
            width: look.width,
            height: look.height,
            emphasis: look.emphasis,
            dark: look.dark,
            standalone: false,
        };
        paint_on(element, &chart, canvas, look.density).ok_or_else(no_canvas)?;
        let key = |key: &Key| {
            let shape = match key.style {
                Style::Line(_) => Shape::Line,
                Style::Dashed => Shape::Dashed,
                Style::Fill(_) => Shape::Fill,
                Style::Dots => Shape::Dot,
                Style::Rings => Shape::Ring,
                Style::Diamonds => Shape::Diamond,
            };
            LegendKey { label: key.label.clone(), shape, colour: key.ink.css(look.dark) }
        };
        let (area, x, y) = (canvas.area(&chart), chart.x.range, chart.y.range);
        send(PlotFrame {
            across: [area.left, area.right],
            up: [area.bottom, area.top],
            x: [x.low(), x.high()],
            y: [y.low(), y.high()],
            unfinished: chart.is_unfinished
                || held.is_none() && (y != target || is_kernel && window != wanted),
            legend: chart.legend.iter().map(key).collect(),
            description: chart.description,
        })
    }

    fn figure(&self, name: &Ts<PlotName>) -> Result<Chart> {
        let extras =
            Extras { lit: Vec::new(), study: self.extras.study.clone(), is_figure: true, ..self.extras };
        let chart = build(name.to_rust()?, &self.lab, &extras, self.lab.window(), &time_slice())?;
        if chart.is_unfinished || self.lab.solve_request().is_some() {
            return Err(Error::invalid("This plot is still being worked out. Try again once it is drawn"));
        }
        Ok(chart)
    }

    #[wasm_bindgen(js_name = figureSvg)]
    pub fn figure_svg(&self, name: Ts<PlotName>) -> Result<String> {
        Ok(svg(&self.figure(&name)?))
    }

    #[wasm_bindgen(js_name = drawFigure)]
    pub fn draw_figure(&self, name: Ts<PlotName>, element: HtmlCanvasElement) -> Result<()> {
        paint_on(element, &self.figure(&name)?, Canvas::figure(), FIGURE_DENSITY).ok_or_else(no_canvas)
    }
}
