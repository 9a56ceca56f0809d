//! Places on the screen, as shares of its width and height, from the top left.

use serde::{Deserialize, Serialize};

/// A place. It may be off the screen, outside 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// 0 is the left edge, and 1 the right.
    pub x: f64,
    /// 0 is the top edge, and 1 the bottom.
    pub y: f64,
}

/// An upright rectangle, in the same shares as a [`Point`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    /// Its left edge.
    pub x: f64,
    /// Its top edge.
    pub y: f64,
    /// Rightwards from `x`.
    pub width: f64,
    /// Downwards from `y`.
    pub height: f64,
}

impl Point {
    /// The middle of the screen.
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
    /// All of the screen.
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

    /// Where its diagonals cross.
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
