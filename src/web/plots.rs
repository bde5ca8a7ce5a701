//! Drawing the explorer's charts on canvases, and as figures to download.

use plotters_canvas::CanvasBackend;
use serde_json::json;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::explorer::Explorer;
use crate::error::{Error, Result};
use crate::plot::chart::{Chart, Key, Style};
use crate::plot::paint::{Canvas, SUBPIXELS, paint, svg};
use crate::plot::palette::{Ink, SPLINE_COLOURS};
use crate::plot::{Extras, build};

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

/// How a plot is to look on screen.
#[wasm_bindgen]
pub struct Look {
    density: f64,
    emphasis: f64,
    dark: bool,
    /// How far the axes go towards their new ranges in this frame, from 0 to 1.
    ease: f64,
}

#[wasm_bindgen]
impl Look {
    #[wasm_bindgen(constructor)]
    pub fn new(density: f64, emphasis: f64, dark: bool, ease: f64) -> Look {
        Self { density, emphasis, dark, ease }
    }
}

#[wasm_bindgen(js_name = splineColours)]
pub fn spline_colours(dark: bool) -> Vec<String> {
    (0..SPLINE_COLOURS).map(|j| Ink::Spline(j).css(dark)).collect()
}

#[wasm_bindgen]
impl Explorer {
    /// Draws a plot, and returns where its axes are, its legend and its description.
    pub fn draw(
        &mut self,
        name: &str,
        element: HtmlCanvasElement,
        width: f64,
        height: f64,
        look: Look,
    ) -> Result<String> {
        let is_kernel = name == "kernel";
        // The kernel's axes hold still under the hand.
        let before = self.axes.get(name).copied();
        let held = before.filter(|_| is_kernel && self.lab.is_dragging());
        let wanted = self.lab.window();
        let window =
            held.map_or_else(|| before.map_or(wanted, |(x, _)| x.eased(wanted, look.ease)), |(x, _)| x);
        let mut chart = build(name, &self.lab, &self.extras, window)?;
        let target = chart.y.range;
        chart.y.range =
            held.map_or_else(|| before.map_or(target, |(_, y)| y.eased(target, look.ease)), |(_, y)| y);
        self.axes.insert(name.into(), (chart.x.range, chart.y.range));

        let canvas = Canvas { width, height, emphasis: look.emphasis, dark: look.dark, standalone: false };
        paint_on(element, &chart, canvas, look.density).ok_or_else(no_canvas)?;
        let key = |key: &Key| {
            let shape = match key.style {
                Style::Line(_) => "line",
                Style::Dashed => "dashed",
                Style::Fill(_) => "fill",
                Style::Dots => "dot",
                Style::Rings => "ring",
                Style::Diamonds => "diamond",
            };
            json!({ "label": key.label, "shape": shape, "colour": key.ink.css(look.dark) })
        };
        let (area, x, y) = (canvas.area(&chart), chart.x.range, chart.y.range);
        let frame = json!({
            "across": [area.left, area.right],
            "up": [area.bottom, area.top],
            "x": [x.low(), x.high()],
            "y": [y.low(), y.high()],
            "easing": held.is_none() && (y != target || is_kernel && window != wanted),
            "legend": chart.legend.iter().map(key).collect::<Vec<_>>(),
            "description": chart.description,
        });
        Ok(frame.to_string())
    }

    fn figure(&self, name: &str) -> Result<Chart> {
        let extras =
            Extras { lit: Vec::new(), study: self.extras.study.clone(), is_figure: true, ..self.extras };
        build(name, &self.lab, &extras, self.lab.window())
    }

    #[wasm_bindgen(js_name = figureSvg)]
    pub fn figure_svg(&self, name: &str) -> Result<String> {
        Ok(svg(&self.figure(name)?))
    }

    /// Draws a figure at about 300 dots per inch for a page-wide print.
    #[wasm_bindgen(js_name = drawFigure)]
    pub fn draw_figure(&self, name: &str, element: HtmlCanvasElement) -> Result<()> {
        paint_on(element, &self.figure(name)?, Canvas::figure(), 3.0).ok_or_else(no_canvas)
    }
}
