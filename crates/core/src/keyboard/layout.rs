//! Which key is where.

use crate::screen::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Character(char),
    Delete,
    /// Pauses, and resumes.
    Pause,
    Copy,
}

const LETTERS: [&str; 3] = ["qwertyuiop", "asdfghjklñ", "zxcvbnm,.?"];
/// Each with its width in letters.
const BOTTOM: [(Key, f64); 4] = [(Key::Pause, 2.0), (Key::Character(' '), 4.0), (Key::Delete, 2.0), (Key::Copy, 2.0)];
const COLUMNS: f64 = 10.0;
const ROWS: f64 = 4.0;

/// Every key, with its place in shares of the keyboard.
pub fn keys() -> impl Iterator<Item = (Key, Rect)> {
    let place = |row: f64, column: f64, width: f64| Rect {
        x: column / COLUMNS,
        y: row / ROWS,
        width: width / COLUMNS,
        height: 1.0 / ROWS,
    };
    let letters = LETTERS.into_iter().zip(0u8..).flat_map(move |(letters, row)| {
        letters.chars().zip(0u8..).map(move |(c, column)| (Key::Character(c), place(row.into(), column.into(), 1.0)))
    });
    let bottom = BOTTOM.into_iter().scan(0.0, move |column, (key, width)| {
        *column += width;
        Some((key, place(ROWS - 1.0, *column - width, width)))
    });
    letters.chain(bottom)
}
