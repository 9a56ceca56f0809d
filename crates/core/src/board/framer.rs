//! Frames of a fixed length that open with sync bytes and an 8-bit counter.
//!
//! Most of these protocols have no checksum, so a frame counts only when the next one starts where it should.

/// Frames in a row, counters advancing, that prove a protocol. Chosen: chance would have to match at least 56
/// bits.
const PROOF: usize = 4;
/// Bytes kept while no protocol is proven: seconds of any board.
const UNPROVEN_BYTES: usize = 1 << 16;
/// A counter that steps back this little is a board repeating itself, not a loss of nearly 256 frames.
/// Assumed.
const REPEAT: u8 = 8;

/// After how many frames the counter wraps.
pub(super) const COUNTER_PERIOD: usize = 256;

/// What one protocol's frames look like. The counter follows the sync bytes.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub sync: &'static [u8],
    pub length: usize,
    /// The protocol's own checks of a whole frame.
    pub valid: fn(&[u8]) -> bool,
}

impl Shape {
    fn fits(&self, frame: &[u8]) -> bool {
        frame.starts_with(self.sync) && (self.valid)(frame)
    }

    fn counter(&self, frame: &[u8]) -> u8 {
        frame[self.sync.len()]
    }

    fn is_proven_by(&self, bytes: &[u8]) -> bool {
        let run = |count: usize, step: u8| {
            let frames = || bytes.rchunks_exact(self.length).take(count);
            let follows =
                |(b, a): (&[u8], &[u8])| self.counter(b).wrapping_sub(self.counter(a)) == step;
            frames().take_while(|frame| self.fits(frame)).count() == count
                && frames().zip(frames().skip(1)).all(follows)
        };
        // Some firmware leaves its counter standing, which proves less.
        run(PROOF, 1) || run(8 * PROOF, 0)
    }

    /// Whether `next` is how the frame after `counter` opens, even with one of its bytes lost.
    fn opens(&self, next: &[u8], counter: u8) -> bool {
        let opening = || self.sync.iter().copied().chain([counter.wrapping_add(1)]);
        let without = |lost: usize| {
            opening()
                .enumerate()
                .filter(move |(k, _)| *k != lost)
                .map(|(_, byte)| byte)
        };
        (0..=self.sync.len()).any(|lost| without(lost).eq(next[..self.sync.len()].iter().copied()))
    }
}

/// Finds a [`Shape`] in a stream, then cuts its frames and counts the lost ones.
#[derive(Default)]
pub(super) struct Framer {
    shape: Option<Shape>,
    bytes: Vec<u8>,
    counter: Option<u8>,
}

impl Framer {
    /// The frames' length in bytes, once a shape is proven.
    pub fn length(&self) -> Option<usize> {
        self.shape.map(|shape| shape.length)
    }

    /// Takes a byte, and calls `emit` with each good frame and the number lost before it.
    pub fn push(
        &mut self,
        byte: u8,
        shapes: impl IntoIterator<Item = Shape>,
        emit: impl FnMut(&[u8], usize),
    ) {
        self.bytes.push(byte);
        if self.shape.is_none() {
            self.shape = shapes
                .into_iter()
                .find(|shape| shape.is_proven_by(&self.bytes));
            // Sync bytes among the first frame's samples must not set the pace.
            if let Some(shape) = self.shape.filter(|s| {
                self.bytes
                    .rchunks_exact(s.length)
                    .all(|frame| s.fits(frame))
            }) {
                self.bytes.drain(..self.bytes.len() % shape.length);
            } else if self.bytes.len() > UNPROVEN_BYTES {
                self.bytes.drain(..UNPROVEN_BYTES / 2);
            }
        }
        self.drain(false, emit);
    }

    /// Emits a last frame that no other follows.
    pub fn flush(&mut self, emit: impl FnMut(&[u8], usize)) {
        self.drain(true, emit);
    }

    fn drain(&mut self, ended: bool, mut emit: impl FnMut(&[u8], usize)) {
        let Some(shape) = self.shape else { return };
        let opening = shape.sync.len() + 1;
        let mut rest = self.bytes.as_slice();
        while let Some((frame, next)) = rest.split_at_checked(shape.length) {
            let confirmed = match next.get(..opening) {
                Some(next) => shape.opens(next, shape.counter(frame)),
                None if ended => next.iter().zip(shape.sync).all(|(a, b)| a == b),
                None => break,
            };
            if !(confirmed && shape.fits(frame)) {
                rest = &rest[1..];
                continue;
            }
            let following = next
                .get(..opening)
                .filter(|next| next.starts_with(shape.sync))
                .map(|n| shape.counter(n));
            let (counter, lost) = count(self.counter, shape.counter(frame), following);
            self.counter = Some(counter);
            emit(frame, lost.into());
            rest = next;
        }
        let used = self.bytes.len() - rest.len();
        // Most bytes finish no frame, and draining nothing is not free.
        if used > 0 {
            self.bytes.drain(..used);
        }
    }
}

/// The counter to go on from, and the frames lost, given the counters before, of and after a frame.
fn count(before: Option<u8>, counter: u8, after: Option<u8>) -> (u8, u8) {
    let Some(before) = before else {
        return (counter, 0);
    };
    let skipped = counter.wrapping_sub(before).wrapping_sub(1);
    if after == Some(before.wrapping_add(2)) && skipped != u8::MAX {
        (before.wrapping_add(1), 0) // Only the counter's own byte was damaged.
    } else if after == Some(counter) || skipped >= u8::MAX - REPEAT {
        (counter, 0) // The counter has stalled or stepped back.
    } else {
        (counter, skipped)
    }
}
