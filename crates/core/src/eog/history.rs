//! The latest values of a signal as one slice, which is quicker to index and to scan than a ring.

use std::ops::Deref;

/// Reads as a slice in which the index is the age: 0 is the newest.
#[derive(Clone)]
pub(super) struct History<T> {
    /// Values slide towards its start, and are moved back when they reach it.
    buffer: Vec<T>,
    newest: usize,
    len: usize,
    capacity: usize,
}

/// The fewest pushes from one move to the next. Chosen so that moving a short history costs nothing
/// much.
const LEAST_ROOM: usize = 128;

impl<T: Copy> History<T> {
    /// It keeps `capacity` values, which must be at least one.
    pub fn new(capacity: usize) -> Self {
        Self {
            buffer: Vec::new(),
            newest: 0,
            len: 0,
            capacity,
        }
    }

    /// Adds a value, and forgets the oldest if it is full.
    #[inline]
    pub fn push(&mut self, value: T) {
        if self.newest == 0 {
            self.make_room(value);
        }
        self.write(value);
        self.len = self.capacity.min(self.len + 1);
    }

    /// The same, but the first value fills it, as if the signal had rested before its start.
    #[inline]
    pub fn push_padded(&mut self, value: T) {
        if self.newest == 0 {
            self.make_room(value);
            self.len = self.capacity;
        }
        self.write(value);
    }

    /// The value of some age, or the oldest if there is none so old. There must have been a push.
    #[inline]
    pub fn at(&self, age: usize) -> T {
        self.buffer[self.newest + age.min(self.len - 1)]
    }

    #[inline]
    fn write(&mut self, value: T) {
        self.newest -= 1;
        self.buffer[self.newest] = value;
    }

    #[cold]
    fn make_room(&mut self, padding: T) {
        let room = self.capacity.max(LEAST_ROOM);
        self.buffer.resize(room + self.capacity, padding);
        self.buffer.copy_within(..self.capacity, room);
        self.newest = room;
    }
}

impl<T> Deref for History<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.buffer[self.newest..self.newest + self.len]
    }
}
