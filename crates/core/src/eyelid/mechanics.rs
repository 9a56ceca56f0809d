//! The lid as a mass on a damped spring: `θ'' + 2ζωθ' + ω²θ = ω²u`, which is a double leaky integration.

/// Critical damping at this frequency takes the lid from 10% to 90% shut in 50 ms, as in a reflex blink.
const NATURAL_RAD_S: f64 = 67.0;
const DAMPING_RATIO: f64 = 1.0;

#[derive(Clone, Debug)]
pub(super) struct Mechanics {
    step_s: f64,
    position: f64,
    speed: f64,
    drive: f64,
}

impl Mechanics {
    pub fn new(rate_hz: f64) -> Self {
        Self { step_s: 1.0 / rate_hz, position: 0.0, speed: 0.0, drive: 0.0 }
    }

    /// The trapezoidal rule, which is stable at any rate and damping.
    pub fn step(&mut self, drive: f64) -> f64 {
        let (half, stiffness, friction) =
            (self.step_s / 2.0, NATURAL_RAD_S.powi(2), 2.0 * DAMPING_RATIO * NATURAL_RAD_S);
        let loss = half * (friction + half * stiffness);
        let pull = half * stiffness * (drive + self.drive - 2.0 * self.position);
        let speed = ((1.0 - loss) * self.speed + pull) / (1.0 + loss);
        self.position += half * (speed + self.speed);
        (self.speed, self.drive) = (speed, drive);
        self.position
    }
}
