//! Places on the screen, as shares of its width and height, from the top left.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Point {
    pub const CENTRE: Self = Self { x: 0.5, y: 0.5 };

    /// The nearest point on the screen.
    #[must_use]
    pub fn clamped(self) -> Self {
        Self {
            x: self.x.clamp(0.0, 1.0),
            y: self.y.clamp(0.0, 1.0),
        }
    }

    /// The point `share` of the way to `other`.
    #[must_use]
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self {
            x: self.x + share * (other.x - self.x),
            y: self.y + share * (other.y - self.y),
        }
    }
}

impl Rect {
    pub const WHOLE: Self = Self {
        x: 0.0,
        y: 0.0,
        width: 1.0,
        height: 1.0,
    };

    /// A point in shares of this rectangle.
    pub fn share_of(self, point: Point) -> Point {
        Point {
            x: (point.x - self.x) / self.width,
            y: (point.y - self.y) / self.height,
        }
    }

    /// Undoes [`Rect::share_of`].
    pub fn at(self, share: Point) -> Point {
        Point {
            x: self.x + share.x * self.width,
            y: self.y + share.y * self.height,
        }
    }

    pub fn centre(self) -> Point {
        Point {
            x: self.x + self.width / 2.0,
            y: self.y + self.height / 2.0,
        }
    }

    /// Whether the point is inside, or outside by no more than `margin` times the size.
    pub fn holds(self, point: Point, margin: f64) -> bool {
        let centre = self.centre();
        (point.x - centre.x).abs() <= (0.5 + margin) * self.width
            && (point.y - centre.y).abs() <= (0.5 + margin) * self.height
    }

    /// Where on the screen `inner` is, which is given in shares of this rectangle.
    #[must_use]
    pub fn place(self, inner: Self) -> Self {
        Self {
            x: self.x + inner.x * self.width,
            y: self.y + inner.y * self.height,
            width: inner.width * self.width,
            height: inner.height * self.height,
        }
    }
}
