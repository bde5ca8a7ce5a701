//! Paints a chart on a plotters backend.
//!
//! Backends take whole coordinates, so these are sixteenths of a pixel, and the caller scales the
//! surface down to match. Clipping is done here, because plotters would bend lines instead.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{BackendCoord, DrawingErrorKind};

use super::canvas::{Annotation, Canvas, FONT_SIZE, FigureSize, ZERO_STRIP, text_width};
use super::chart::{Chart, Key, Mark, Point, Style};
use super::geometry::{Area, dashes, placement, thinned};
use super::palette::Ink;
use super::ticks::ticks;

pub const SUBPIXELS: f64 = 16.0;
const FONT: &str = "'SIAC Lab Serif', 'STIX Two Text', 'Times New Roman', serif";

/// The SVG backend divides every font size by this.
const SVG_FONT_SHRINK: f64 = 1.24;

type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

struct Painter<'a, B> {
    backend: &'a mut B,
    canvas: Canvas,
    /// What the backend divides font sizes by.
    font_shrink: f64,
}

fn to_subpixels((x, y): Point) -> BackendCoord {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

/// The middle of a pixel, where a thin line is sharp.
fn crisp(position: f64) -> f64 {
    position.floor() + 0.5
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn stroke(&mut self, line: &[Point], ink: Ink, opacity: f64, width: f64) -> Painted<B> {
        let style = ink.colour(self.canvas.dark).mix(opacity).stroke_width((width * SUBPIXELS) as u32);
        self.backend.draw_path(thinned(line).map(to_subpixels), &style)
    }

    fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) -> Painted<B> {
        let style = ink.colour(self.canvas.dark).mix(opacity).filled();
        self.backend.fill_polygon(thinned(outline).map(to_subpixels), &style)
    }

    fn font(&self, anchor: HPos, size: f64, slant: FontStyle) -> TextStyle<'static> {
        let size = size * FONT_SIZE * self.canvas.emphasis * SUBPIXELS * self.font_shrink;
        let ink = if self.canvas.standalone { Ink::Text } else { Ink::Muted };
        let font = (FontFamily::Name(FONT), size, slant).into_font().color(&ink.colour(self.canvas.dark));
        font.pos(Pos::new(anchor, VPos::Center))
    }

    fn text(&mut self, text: &str, at: Point, anchor: HPos, size: f64, slant: FontStyle) -> Painted<B> {
        self.backend.draw_text(text, &self.font(anchor, size, slant), to_subpixels(at))
    }

    /// A mark whose points are already in pixels, as is the height that a fill reaches to.
    fn mark(&mut self, mark: &Mark, area: Area) -> Painted<B> {
        let Mark { ink, opacity, .. } = *mark;
        let emphasis = self.canvas.emphasis;
        let runs = mark.points.split(|point| !(point.0.is_finite() && point.1.is_finite()));
        for run in runs.filter(|run| !run.is_empty()) {
            let mut inside = run.iter().copied().filter(|&point| area.nearest(point) == point);
            match mark.style {
                Style::Line(_) | Style::Dashed => {
                    let mut lines = area.clip_line(run);
                    let width = if let Style::Line(width) = mark.style { width } else { 1.5 };
                    if mark.style == Style::Dashed {
                        lines = lines.iter().flat_map(|line| dashes(line, 6.0 * emphasis)).collect();
                    }
                    lines.iter().try_for_each(|line| self.stroke(line, ink, opacity, width * emphasis))?;
                }
                Style::Fill(base) => {
                    let corners = [(run[run.len() - 1].0, base), (run[0].0, base)];
                    let outline: Vec<Point> =
                        run.iter().chain(&corners).map(|&point| area.nearest(point)).collect();
                    self.fill(&outline, ink, opacity)?;
                }
                Style::Dot | Style::Ring => {
                    let is_filled = mark.style == Style::Dot;
                    let colour = ink.colour(self.canvas.dark).mix(opacity);
                    let style = colour.stroke_width((1.3 * emphasis * SUBPIXELS) as u32);
                    let radius = (if is_filled { 3.8 } else { 3.0 } * emphasis * SUBPIXELS) as u32;
                    let mut centres = inside.map(to_subpixels);
                    centres.try_for_each(|at| self.backend.draw_circle(at, radius, &style, is_filled))?;
                }
                Style::Diamond => {
                    let r = 4.2 * emphasis;
                    let diamond = |(x, y): Point| [(x - r, y), (x, y - r), (x + r, y), (x, y + r)];
                    inside.try_for_each(|at| self.fill(&diamond(at), ink, opacity))?;
                }
            }
        }
        Ok(())
    }

    fn axes(&mut self, chart: &Chart, area: Area, place: impl Fn(Point) -> Point) -> Painted<B> {
        let emphasis = self.canvas.emphasis;
        let hairline = emphasis.floor().max(1.0);
        let (rows, origin) = ticks(&chart.y, (area.bottom - area.top) / (30.0 * emphasis), true);
        for tick in &rows {
            let y = crisp(place((0.0, tick.value)).1);
            let is_zero = tick.value == 0.0 && tick.exponent.is_none();
            let (ink, opacity) = if is_zero { (Ink::Muted, 0.6) } else { (Ink::Grid, 1.0) };
            self.stroke(&[(area.left, y), (area.right, y)], ink, opacity, hairline)?;
            let end = area.left - if tick.exponent.is_some() { 26.0 } else { 6.0 } * emphasis;
            let size = if tick.text.len() > 8 { 0.8 } else { 1.0 };
            self.text(&tick.text, (end, y), HPos::Right, size, FontStyle::Normal)?;
        }
        // Changing the font is slow, so the exponents come together.
        for (value, exponent) in rows.iter().filter_map(|tick| Some((tick.value, tick.exponent.as_ref()?))) {
            let at = (area.left - 25.5 * emphasis, place((0.0, value)).1 - 5.0 * emphasis);
            self.text(exponent, at, HPos::Left, 0.78, FontStyle::Normal)?;
        }
        if let Some(origin) = origin {
            let at = (area.left + 4.0, area.top + 6.0 * emphasis);
            self.text(&format!("{origin} +"), at, HPos::Left, 1.0, FontStyle::Normal)?;
        }

        let base = crisp(area.bottom + if chart.zeros.is_some() { ZERO_STRIP * emphasis } else { 0.0 });
        self.stroke(&[(area.left, base), (area.right, base)], Ink::Muted, 0.6, hairline)?;
        let (columns, origin) = ticks(&chart.x, (area.right - area.left) / (62.0 * emphasis), false);
        let labels = base + 13.0 * emphasis;
        let mut last_label_end = 0.0;
        for tick in &columns {
            let x = crisp(place((tick.value, 0.0)).0);
            self.stroke(&[(x, base), (x, base + 4.0 * emphasis)], Ink::Muted, 0.6, hairline)?;
            // A label gives way to the previous label, and to the title.
            let half = 0.5 * text_width(&tick.text, emphasis) + 3.0 * emphasis;
            let title = if self.canvas.standalone { 0.0 } else { text_width(&chart.x.title, emphasis) };
            if x - half >= last_label_end && x + half <= self.canvas.width - title {
                last_label_end = x + half;
                self.text(&tick.text, (x, labels), HPos::Center, 1.0, FontStyle::Normal)?;
            }
        }
        if let Some(origin) = origin {
            let at = (area.left + 4.0, base - 9.0 * emphasis);
            self.text(&format!("{origin} +"), at, HPos::Left, 1.0, FontStyle::Normal)?;
        }
        let (at, anchor) = match self.canvas.standalone {
            true => ((0.5 * (area.left + area.right), labels + 17.0 * emphasis), HPos::Center),
            false => ((self.canvas.width - 2.0, labels), HPos::Right),
        };
        self.text(&chart.x.title, at, anchor, 1.1, FontStyle::Italic)
    }

    fn heading(&mut self, chart: &Chart, area: Area) -> Painted<B> {
        let emphasis = self.canvas.emphasis;
        let rotated = self.font(HPos::Center, 1.1, FontStyle::Italic).transform(FontTransform::Rotate270);
        let at = (13.0 * emphasis, 0.5 * (area.top + area.bottom));
        self.backend.draw_text(&chart.y.title, &rotated, to_subpixels(at))?;
        let everywhere = Area { left: 0.0, right: self.canvas.width, top: 0.0, bottom: self.canvas.height };
        let length = 16.0 * emphasis;
        let half = 4.5 * emphasis;
        for ((x, y), Key { text, style, ink, .. }) in self.canvas.legend(chart) {
            let (style, points) = match style {
                Style::Fill(_) => (Style::Fill(y + half), vec![(x, y - half), (x + length, y - half)]),
                Style::Line(_) | Style::Dashed => (*style, vec![(x, y), (x + length, y)]),
                _ => (*style, vec![(x + length - half, y)]),
            };
            self.mark(&Mark::new(style, *ink, points), everywhere)?;
            self.text(text, (x + length + half, y), HPos::Left, 0.9, FontStyle::Normal)?;
        }
        Ok(())
    }

    /// All that lies under the marks. It has most of the text, and changes only with the axes.
    fn background(&mut self, chart: &Chart) -> Painted<B> {
        let Canvas { width, height, emphasis, .. } = self.canvas;
        let area = self.canvas.area(chart);
        if self.canvas.standalone {
            self.fill(&[(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)], Ink::Paper, 1.0)?;
            self.heading(chart, area)?;
        }
        if chart.zeros.is_some() {
            let at = (area.left - 26.0 * emphasis, area.bottom + 0.5 * ZERO_STRIP * emphasis);
            self.text("0", at, HPos::Right, 1.0, FontStyle::Normal)?;
        }
        self.axes(chart, area, placement(chart, area))
    }

    fn foreground(&mut self, chart: &Chart) -> Painted<B> {
        let Canvas { height, emphasis, .. } = self.canvas;
        let area = self.canvas.area(chart);
        let place = placement(chart, area);
        for mark in &chart.marks {
            let mut in_pixels = Mark::new(mark.style, mark.ink, mark.points.iter().copied().map(place));
            if let Style::Fill(base) = &mut in_pixels.style {
                *base = place((0.0, *base)).1;
            }
            self.mark(&in_pixels.faded(mark.opacity), area)?;
        }
        if let Some(zeros) = &chart.zeros {
            let y = area.bottom + 0.5 * ZERO_STRIP * emphasis;

            let points = zeros.iter().map(|&x| (place((x, 0.0)).0, y));
            self.mark(&Mark::new(Style::Diamond, Ink::Spline(1), points), Area { bottom: height, ..area })?;
        }
        // On screen these are HTML, because they change with each step of a drag and canvas text is slow.
        let annotations = if self.canvas.standalone { self.canvas.annotations(chart) } else { Vec::new() };
        for Annotation { text, at, is_note } in &annotations {
            match is_note {
                true => self.text(text, *at, HPos::Right, 1.0, FontStyle::Italic)?,
                false => self.text(text, *at, HPos::Left, 0.9, FontStyle::Normal)?,
            }
        }
        self.backend.present()
    }
}

pub fn paint_background<B: DrawingBackend>(backend: &mut B, chart: &Chart, canvas: Canvas) -> Painted<B> {
    Painter { backend, canvas, font_shrink: 1.0 }.background(chart)
}

pub fn paint_foreground<B: DrawingBackend>(backend: &mut B, chart: &Chart, canvas: Canvas) -> Painted<B> {
    Painter { backend, canvas, font_shrink: 1.0 }.foreground(chart)
}

/// The chart as a figure for a paper.
pub fn svg(chart: &Chart, size: FigureSize) -> String {
    let canvas = Canvas::figure(size);
    let (width, height) = to_subpixels((canvas.width, canvas.height));
    let mut svg = String::new();
    let mut backend = SVGBackend::with_string(&mut svg, (width as u32, height as u32));
    let mut painter = Painter { backend: &mut backend, canvas, font_shrink: SVG_FONT_SHRINK };
    // Writing to a string cannot fail.
    let _ = painter.background(chart).and_then(|()| painter.foreground(chart));
    drop(backend);
    let shown_size =
        format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\"", canvas.width, canvas.height);
    svg.replacen(&format!("width=\"{width}\" height=\"{height}\""), &shown_size, 1)
}
