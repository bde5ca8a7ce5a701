//! Drawing the explorer's charts on canvases, and as figures to download.

use plotters_canvas::CanvasBackend;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::explorer::Explorer;
use super::send;
use crate::error::{Error, Result};
use crate::explorer::Range;
use crate::explorer::plot::{
    Canvas, Chart, FigureSize, Ink, Key, Overlays, PlotName, ReadOut, SPLINE_COLOURS, SUBPIXELS, Style,
    TERMS, build, nearest, on_kernel, paint, svg,
};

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

/// The least share of a plot that zooming can show, where it has no more detail to give.
const LEAST_PART: f64 = 0.02;

#[derive(Default)]
pub struct Screen {
    /// The axes ease from here, and the pointer reads it.
    chart: Option<Chart>,
    /// The shares of the `x` axis that are shown, for a plot whose zoom is no setting.
    part: Option<Range>,
}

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
    /// What it is called among the settings' `toggled`.
    name: String,
    shown: bool,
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
    zoomed: bool,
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
        let (is_kernel, part) = (name == PlotName::Kernel, self.screens[name as usize].part);
        let before = self.screens[name as usize].chart.take().map(|chart| (chart.x.range, chart.y.range));
        // The kernel's axes hold still under the hand.
        let held = before.filter(|_| is_kernel && self.state.is_dragging());
        let wanted = self.state.window();
        let window =
            held.map_or_else(|| before.map_or(wanted, |(x, _)| x.eased(wanted, look.ease)), |(x, _)| x);
        let mut chart = build(name, &self.state, &self.overlays, window, &time_slice())?;
        let target = chart.y.range;
        chart.y.range =
            held.map_or_else(|| before.map_or(target, |(_, y)| y.eased(target, look.ease)), |(_, y)| y);
        chart.x.range = part.map_or(chart.x.range, |part| chart.x.range.part(part.low(), part.high()));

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
            LegendKey {
                label: key.label.clone(),
                shape,
                colour: key.ink.css(look.dark),
                name: name.toggles(&self.state).name(&key.label),
                shown: key.is_shown,
            }
        };
        let (area, x, y) = (canvas.area(&chart), chart.x.range, chart.y.range);
        let settings = &self.state.document().settings;
        let frame = PlotFrame {
            across: [area.left, area.right],
            up: [area.bottom, area.top],
            x: [x.low(), x.high()],
            y: [y.low(), y.high()],
            unfinished: chart.is_unfinished
                || held.is_none() && (y != target || is_kernel && window != wanted),
            zoomed: match name {
                PlotName::Kernel => settings.zoom.is_some(),
                PlotName::Solution | PlotName::Error => settings.part != [0.0, 1.0],
                _ => part.is_some(),
            },
            legend: chart.legend.iter().map(key).collect(),
            description: chart.description.clone(),
        };
        self.screens[name as usize].chart = Some(chart);
        send(frame)
    }

    /// Shows the part of a plot between these shares of what it shows now.
    #[wasm_bindgen(js_name = lookAt)]
    pub fn zoom_to(&mut self, name: Ts<PlotName>, from: f64, to: f64) -> Result<()> {
        match name.to_rust()? {
            PlotName::Kernel => {
                self.state.zoom_to(Some(self.state.window().part(from, to)));
            }
            PlotName::Solution | PlotName::Error => self.state.zoom_data_to(from, to),
            name => {
                let part = &mut self.screens[name as usize].part;
                let wanted = part.unwrap_or(Range::new(0.0, 1.0)).part(from, to);
                let length = wanted.length().max(LEAST_PART);
                let low = wanted.low().min(1.0 - length).max(0.0);
                *part = (length < 1.0).then(|| Range::new(low, low + length));
            }
        }
        Ok(())
    }

    /// Shows the whole of a plot again.
    pub fn fit(&mut self, name: Ts<PlotName>) -> Result<()> {
        match name.to_rust()? {
            PlotName::Kernel => self.state.zoom_to(None),
            PlotName::Solution | PlotName::Error => self.state.magnify_data(0.0),
            name => self.screens[name as usize].part = None,
        }
        Ok(())
    }

    /// `reach` is how near in height a B-spline's curve must be to light up.
    #[wasm_bindgen(js_name = readOut)]
    pub fn read_out(&self, name: Ts<PlotName>, x: f64, y: f64, reach: f64) -> Result<Option<Ts<ReadOut>>> {
        match name.to_rust()? {
            PlotName::Kernel => {
                Some(on_kernel(&self.state, (x, y), reach, !PlotName::Kernel.toggles(&self.state).has(TERMS)))
            }
            name => self.screens[name as usize].chart.as_ref().and_then(|chart| nearest(chart, (x, y))),
        }
        .map(send)
        .transpose()
    }

    fn figure(&self, name: &Ts<PlotName>) -> Result<Chart> {
        let overlays = Overlays {
            lit: Vec::new(),
            study: self.overlays.study.clone(),
            cut: self.overlays.cut.clone(),
            is_figure: true,
            ..self.overlays
        };
        let mut chart = build(name.to_rust()?, &self.state, &overlays, self.state.window(), &time_slice())?;
        if chart.is_unfinished || self.state.solve_request().is_some() {
            return Err(Error::invalid("This plot is still being worked out. Try again once it is drawn"));
        }
        if let Some(part) = self.screens[name.to_rust()? as usize].part {
            chart.x.range = chart.x.range.part(part.low(), part.high());
        }
        Ok(chart)
    }

    #[wasm_bindgen(js_name = figureSvg)]
    pub fn figure_svg(&self, name: Ts<PlotName>, size: Ts<FigureSize>) -> Result<String> {
        Ok(svg(&self.figure(&name)?, size.to_rust()?))
    }

    #[wasm_bindgen(js_name = drawFigure)]
    pub fn draw_figure(
        &self,
        name: Ts<PlotName>,
        size: Ts<FigureSize>,
        element: HtmlCanvasElement,
    ) -> Result<()> {
        paint_on(element, &self.figure(&name)?, Canvas::figure(size.to_rust()?), FIGURE_DENSITY)
            .ok_or_else(no_canvas)
    }
}
