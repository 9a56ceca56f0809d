//! Where a page's keys go: in rows, in a few large groups, in a cross of four, or in two halves.

use super::halves::halves;
use super::{Button, Command, Key};
use crate::screen::{Point, Rect};

/// A key's half-size must be this many times the calibration's error, which is that of one jump.
/// In use the errors of several add up, and a calibration on so few dots can be lucky.
const ROOM: f64 = 2.0;
/// The smallest key of the full layout, in shares of the keyboard.
const SMALLEST: Point = Point { x: 0.1, y: 0.25 };

/// In the order of [`Glance::LOOKS`](crate::cue::Glance::LOOKS). They stay near the middle, so that reading them is no glance.
const CROSS: [Rect; 4] = [
    Rect {
        x: 0.17,
        y: 0.335,
        width: 0.27,
        height: 0.33,
    },
    Rect {
        x: 0.56,
        y: 0.335,
        width: 0.27,
        height: 0.33,
    },
    Rect {
        x: 0.33,
        y: 0.0,
        width: 0.34,
        height: 0.33,
    },
    Rect {
        x: 0.33,
        y: 0.67,
        width: 0.34,
        height: 0.33,
    },
];

/// How the keys are laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// Every key at once.
    #[default]
    Rows,
    /// Two rows of large keys that open into groups, for a rough gaze.
    TwoSteps,
    /// Four groups, one for each direction of a glance.
    Cross,
    /// Two groups, for left and right alone.
    Halves,
}

/// Whether a gaze with this error can hit every key of the full layout in this area.
pub(super) fn fits(error: Point, area: Rect) -> bool {
    ROOM * error.x <= SMALLEST.x * area.width / 2.0
        && ROOM * error.y <= SMALLEST.y * area.height / 2.0
}

impl Shape {
    pub fn suggestions(self) -> usize {
        // In two steps each has a large key of its own, since reading a group of them would choose it.
        // In halves each makes the path to every letter longer.
        if matches!(self, Self::TwoSteps | Self::Halves) {
            2
        } else {
            4
        }
    }

    /// A page's first buttons. `chance` says how likely a key is to be wanted.
    pub fn page(self, rows: Vec<Vec<Key>>, chance: &dyn Fn(&Key) -> f64) -> Vec<Button> {
        let keys = rows.concat();
        let part = |wanted: fn(&Key) -> bool| {
            keys.iter()
                .filter(|key| wanted(key))
                .cloned()
                .collect::<Vec<_>>()
        };
        let is_letter = |key: &Key| matches!(key, Key::Character(c) if c.is_alphabetic());
        let words = part(|key| matches!(key, Key::Word(_)));
        let letters = part(is_letter);
        let signs = part(|key| matches!(key, Key::Character(c) if !c.is_alphabetic()));
        let commands = part(|key| matches!(key, Key::Command(_)));
        match self {
            Self::Rows => grid(&rows),
            Self::Halves if words.is_empty() => halves(&keys, chance),
            Self::Halves => halves(&[words, letters, signs, commands].concat(), chance),
            Self::TwoSteps if words.is_empty() && keys.len() > 8 => large(&groups(&keys, 8)),
            Self::TwoSteps if words.is_empty() => large(&keys),
            Self::TwoSteps => grid_of(
                &[
                    [words, vec![Key::group(&signs)], commands].concat(),
                    groups(&letters, 5),
                ],
                |_| 1.0,
            ),
            Self::Cross if words.is_empty() => cross(groups(&keys, 4)),
            Self::Cross => {
                let (space, rest): (Vec<Key>, Vec<Key>) = signs
                    .into_iter()
                    .partition(|key| *key == Key::Character(' '));
                let others = [commands, vec![Key::group(&rest)], space].concat();
                cross(
                    [
                        groups(&letters, 2),
                        vec![Key::Group(words), Key::Group(others)],
                    ]
                    .concat(),
                )
            }
        }
    }

    /// The buttons of a group that has been opened.
    pub fn inside(self, keys: &[Key], chance: &dyn Fn(&Key) -> f64) -> Vec<Button> {
        match self {
            Self::Cross => cross(groups(keys, 4)),
            Self::Halves => halves(keys, chance),
            Self::Rows | Self::TwoSteps => {
                let back = Key::Command(Command::Back);
                let mut keys = keys.to_vec();
                if !keys.contains(&back) {
                    keys.push(back);
                }
                large(&keys)
            }
        }
    }
}

/// At most `count` groups of like size, in order.
fn groups(mut keys: &[Key], count: usize) -> Vec<Key> {
    let next = |left: usize| {
        let (first, rest) = keys.split_at(keys.len().div_ceil(left));
        keys = rest;
        (!first.is_empty()).then(|| Key::group(first))
    };
    (1..=count).rev().filter_map(next).collect()
}

fn cross(keys: Vec<Key>) -> Vec<Button> {
    keys.into_iter()
        .zip(CROSS)
        .map(|(key, place)| Button { key, place })
        .collect()
}

/// Two rows of equal keys.
fn large(keys: &[Key]) -> Vec<Button> {
    let columns = keys.len().div_ceil(2).max(1);
    let rows: Vec<Vec<Key>> = keys.chunks(columns).map(Into::into).collect();
    grid_of(&rows, |_| 1.0)
}

/// Rows in which suggestions and the space are twice as wide.
fn grid(rows: &[Vec<Key>]) -> Vec<Button> {
    grid_of(rows, |key| {
        if matches!(key, Key::Word(_) | Key::Character(' ')) {
            2.0
        } else {
            1.0
        }
    })
}

/// Rows of equal height, each shared out among its keys by their `size`.
fn grid_of(rows: &[Vec<Key>], size: fn(&Key) -> f64) -> Vec<Button> {
    let mut buttons = Vec::new();
    let height = 1.0 / rows.len() as f64;
    for (k, row) in rows.iter().enumerate() {
        let mut x = 0.0;
        let whole: f64 = row.iter().map(size).sum();
        for key in row {
            buttons.push(Button {
                key: key.clone(),
                place: Rect {
                    x,
                    y: k as f64 * height,
                    width: size(key) / whole,
                    height,
                },
            });
            x += size(key) / whole;
        }
    }
    buttons
}
