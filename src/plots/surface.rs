//! A canvas to draw on in CSS pixels, sharp at any pixel ratio.

use leptos::prelude::window;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::look::{Look, scaled};

/// One grey serves light and dark: faint for grids, and stronger for raw traces.
pub const GREY: RGBColor = RGBColor(0x80, 0x88, 0x92);
const FONT_PX: f64 = 11.0;

/// Maps values to pixels along one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub values: (f64, f64),
    pub pixels: (f64, f64),
}

impl Axis {
    /// A value off the axis is held at its end.
    pub fn pixel(&self, value: f64) -> f64 {
        let share = ((value - self.values.0) / (self.values.1 - self.values.0)).clamp(0.0, 1.0);
        self.pixels.0 + share * (self.pixels.1 - self.pixels.0)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        self.values.0 + (pixel - self.pixels.0) / (self.pixels.1 - self.pixels.0) * (self.values.1 - self.values.0)
    }

    /// Round values at least `apart` pixels from each other.
    pub fn ticks(&self, apart: f64) -> Vec<f64> {
        let (low, high) = self.values;
        // plotters panics on a NaN, and does not return from a span too small for its bounds.
        if !(high - low > 1e-12 * high.abs().max(low.abs()) && (high - low).is_finite()) {
            return Vec::new();
        }
        let count = ((self.pixels.1 - self.pixels.0).abs() / apart) as usize + 1;
        RangedCoordf64::from(low..high).key_points(count.max(2))
    }
}

pub struct Surface {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    ratio: f64,
    pub dark: bool,
    pub width: f64,
    pub height: f64,
}

impl Surface {
    /// Sizes the canvas's bitmap to its box. `None` while it has no room.
    pub fn fit(canvas: HtmlCanvasElement) -> Option<Self> {
        let (width, height, ratio) =
            (f64::from(canvas.client_width()), f64::from(canvas.client_height()), window().device_pixel_ratio());
        Self::sized(canvas, width, height, ratio)
    }

    pub fn sized(canvas: HtmlCanvasElement, width: f64, height: f64, ratio: f64) -> Option<Self> {
        let size = [width, height].map(|side| (side * ratio).round() as u32);
        if size != [canvas.width(), canvas.height()] {
            canvas.set_width(size[0]);
            canvas.set_height(size[1]);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.set_line_join("round");
        let backend = CanvasBackend::with_canvas_object(canvas)?;
        (width > 80.0 && height > 20.0).then_some(Self {
            backend,
            context,
            ratio,
            dark: Look::get().dark,
            width,
            height,
        })
    }

    /// What must be the same for a drawing to be still right.
    pub fn look(&self) -> (f64, f64, f64, bool) {
        (self.width, self.height, self.ratio * self.pen_px(), self.dark)
    }

    pub fn text_px(&self) -> f64 {
        scaled(FONT_PX)
    }

    /// The thickness of a trace.
    pub fn pen_px(&self) -> f64 {
        if Look::get().projector { 3.0 } else { 1.5 }
    }

    /// The same surface with ink for white paper, whatever the theme.
    pub fn on_paper(self) -> Self {
        Self { dark: false, ..self }
    }

    /// Lays other canvases over a white ground.
    pub fn compose(&mut self, layers: &[HtmlCanvasElement]) -> Result<(), wasm_bindgen::JsValue> {
        self.area([(0.0, 0.0), (self.width, 0.0), (self.width, self.height), (0.0, self.height)], WHITE.mix(1.0));
        layers.iter().try_for_each(|layer| self.context.draw_image_with_html_canvas_element(layer, 0.0, 0.0))
    }

    pub fn clear(&mut self) {
        self.context.clear_rect(0.0, 0.0, self.width * self.ratio + 1.0, self.height * self.ratio + 1.0);
    }

    fn device(&self, points: impl IntoIterator<Item = (f64, f64)>) -> Vec<(i32, i32)> {
        points.into_iter().map(|(x, y)| ((x * self.ratio).round() as i32, (y * self.ratio).round() as i32)).collect()
    }

    // Drawing on a canvas does not fail, so the backend's results are dropped.
    pub fn line(&mut self, points: impl IntoIterator<Item = (f64, f64)>, colour: RGBAColor, width: f64) {
        let style = colour.stroke_width((width * self.ratio).round().max(1.0) as u32);
        self.backend.draw_path(self.device(points), &style).ok();
    }

    pub fn area(&mut self, outline: impl IntoIterator<Item = (f64, f64)>, colour: RGBAColor) {
        self.backend.fill_polygon(self.device(outline), &colour.filled()).ok();
    }

    /// Columns of `(x, top, bottom)`. Filling their outline is far quicker than stroking a zigzag through them.
    pub fn band(&mut self, columns: &[(f64, f64, f64)], colour: RGBAColor, thickness: f64) {
        let half = thickness / 2.0;
        // Each column reaches its neighbours' near ends, so that a steep stretch is as thick as a level one.
        let near = |k: usize| &columns[k.saturating_sub(1)..columns.len().min(k + 1)];
        let top =
            (0..columns.len()).map(|k| (columns[k].0, near(k).iter().map(|c| c.1).fold(f64::MAX, f64::min) - half));
        let bottom = (0..columns.len())
            .rev()
            .map(|k| (columns[k].0, near(k).iter().map(|c| c.2).fold(f64::MIN, f64::max) + half));
        self.area(top.chain(bottom), colour);
    }

    pub fn grid_line(&mut self, from: (f64, f64), to: (f64, f64)) {
        self.line([from, to], GREY.mix(0.18), 1.0);
    }

    pub fn text(&mut self, text: &str, at: (f64, f64), align: HPos) {
        let ink = if self.dark { RGBColor(0xa6, 0xb0, 0xbc) } else { RGBColor(0x55, 0x5f, 0x6b) };
        let style =
            ("sans-serif", self.text_px() * self.ratio).into_font().color(&ink).pos(Pos::new(align, VPos::Center));
        self.backend.draw_text(text, &style, self.device([at])[0]).ok();
    }
}
