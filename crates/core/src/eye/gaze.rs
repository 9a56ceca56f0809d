//! The gaze as the page uses it: a guided calibration, recentring, and a pointer.

use super::calibration::{Calibration, CalibrationError, Cue, Trace};
use super::smoother::Smoother;
use super::tracker::Tracker;
use crate::screen::Point;

/// Long jumps in every direction, starting and ending in the middle.
const TOUR: [(f64, f64); 13] = [
    (0.5, 0.5),
    (0.1, 0.5),
    (0.9, 0.5),
    (0.5, 0.12),
    (0.5, 0.88),
    (0.1, 0.12),
    (0.9, 0.88),
    (0.9, 0.12),
    (0.1, 0.88),
    (0.7, 0.3),
    (0.3, 0.3),
    (0.7, 0.88),
    (0.5, 0.5),
];
const DOT_S: f64 = 1.3;
/// The first dot stays longer, for reading the instruction.
const FIRST_DOT_S: f64 = 2.5;

/// The dot that the person should be looking at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dot {
    pub at: Point,
    /// From 1.
    pub number: usize,
    pub count: usize,
}

struct Tour {
    cues: Vec<Cue>,
    samples: Vec<[f64; 2]>,
    elapsed_s: f64,
}

impl Tour {
    fn new(points: &[(f64, f64)]) -> Self {
        let mut onset_s = 0.0;
        let cue = |(k, &(x, y)): (usize, &(f64, f64))| {
            let cue = Cue { onset_s, duration_s: if k == 0 { FIRST_DOT_S } else { DOT_S }, at: Point { x, y } };
            onset_s += cue.duration_s;
            cue
        };
        Self { cues: points.iter().enumerate().map(cue).collect(), samples: Vec::new(), elapsed_s: 0.0 }
    }

    fn dot(&self) -> Option<Dot> {
        let k = self.cues.iter().position(|cue| self.elapsed_s < cue.onset_s + cue.duration_s)?;
        Some(Dot { at: self.cues[k].at, number: k + 1, count: self.cues.len() })
    }
}

pub struct Gaze {
    smoother: Smoother,
    calibration: Option<Calibration>,
    refusal: Option<CalibrationError>,
    tour: Option<Tour>,
    /// `None` until the eye has been at a known place.
    tracker: Option<Tracker>,
}

impl Gaze {
    pub fn new(rate_hz: f64, calibration: Option<Calibration>) -> Self {
        Self { smoother: Smoother::new(rate_hz), calibration, refusal: None, tour: None, tracker: None }
    }

    pub fn set_rate(&mut self, rate_hz: f64) {
        self.smoother = Smoother::new(rate_hz);
        self.interrupt();
    }

    /// The signal is about to jump for a reason that is not the eye.
    pub fn interrupt(&mut self) {
        self.tracker.iter_mut().for_each(Tracker::interrupt);
    }

    pub fn calibrate(&mut self) {
        (self.tour, self.refusal) = (Some(Tour::new(&TOUR)), None);
    }

    /// Shows one dot in the middle, or calibrates if that has not been done.
    pub fn recentre(&mut self) {
        let dots = if self.calibration.is_some() { 1 } else { TOUR.len() };
        (self.tour, self.refusal) = (Some(Tour::new(&TOUR[..dots])), None);
    }

    pub fn cancel(&mut self) {
        self.tour = None;
    }

    pub fn dot(&self) -> Option<Dot> {
        self.tour.as_ref()?.dot()
    }

    pub fn calibration(&self) -> Option<&Calibration> {
        self.calibration.as_ref()
    }

    /// Why the last calibration failed. The one before it stays in force.
    pub fn refusal(&self) -> Option<CalibrationError> {
        self.refusal
    }

    /// Where the eye last rested; `None` before a calibration and while a dot is shown.
    pub fn pointer(&self) -> Option<Point> {
        self.tracker.as_ref().filter(|_| self.tour.is_none()).map(Tracker::gaze)
    }

    /// Whether the eye is resting at the pointer, and not moving or blinking.
    pub fn is_steady(&self) -> bool {
        self.tracker.as_ref().is_some_and(Tracker::is_steady)
    }

    /// Moves the estimate `share` of the way to where the eye is believed to be.
    pub fn correct(&mut self, believed: Point, share: f64) {
        if let Some(tracker) = &mut self.tracker {
            tracker.move_to(tracker.gaze().towards(believed, share));
        }
    }

    /// Takes one sample of horizontal and vertical EOG. Every few samples the gaze is updated, and the time
    /// since the last update is returned.
    pub fn step(&mut self, eog: [f64; 2]) -> Option<f64> {
        let (smooth, step_s) = (self.smoother.step(eog)?, self.smoother.step_s);
        self.tracker.iter_mut().for_each(|tracker| tracker.step(smooth, step_s));
        if let Some(tour) = &mut self.tour {
            tour.samples.push(smooth);
            tour.elapsed_s += step_s;
        }
        if let Some(tour) = self.tour.take_if(|tour| tour.dot().is_none()) {
            self.finish(&tour);
        }
        Some(step_s)
    }

    fn finish(&mut self, tour: &Tour) {
        let step_s = tour.elapsed_s / tour.samples.len() as f64;
        if tour.cues.len() > 1 {
            match Calibration::fit(&Trace { samples: &tour.samples, step_s }, &tour.cues) {
                Ok(calibration) => self.calibration = Some(calibration),
                Err(refusal) => return self.refusal = Some(refusal),
            }
        }
        let Some(calibration) = self.calibration.clone() else { return };
        // The last dot's signal teaches the tracker the noise. Starting as the eye settled there
        // also means that a blink in the final moment is followed to its end.
        let mut tracker = Tracker::new(calibration, Point::CENTRE);
        let settled = tour.samples.len().saturating_sub((0.6 / step_s) as usize);
        let rested = [0, 1].map(|k| crate::math::median(tour.samples[settled..].iter().map(|sample| sample[k])));
        let lead = std::iter::repeat_n(rested, (0.2 / step_s) as usize);
        lead.chain(tour.samples[settled..].iter().copied()).for_each(|sample| tracker.step(sample, step_s));
        self.tracker = Some(tracker);
    }
}
