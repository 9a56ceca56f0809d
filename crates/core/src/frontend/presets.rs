//! The two published circuits.

use super::{Chip, Design, Figure, Kind, Limit, Metric, Spec, Stage};

/// A published EOG amplifier to start a design from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// Higuera González, López Mancera, Martínez García and Ortiz Flores, 2025.
    Esp32,
    /// López Martínez, 2012. Its drift integrator is left out, since its values are not known.
    Dspic,
}

/// Each section's headline figure as the ESP32 paper gives it, in the order of [`Design::sections`].
pub const PUBLISHED: [Figure; 3] = [
    Figure {
        nominal: 0.50404,
        worst: [0.48037, 0.53021],
        mean: 0.5036,
        std: 0.0092,
    },
    Figure {
        nominal: 49.9,
        worst: [38.76, 58.23],
        mean: 49.65,
        std: 3.96,
    },
    Figure {
        nominal: 3.2451,
        worst: [3.0549, 3.4554],
        mean: 3.24,
        std: 0.25,
    },
];

impl Preset {
    /// In the order in which they are offered.
    pub const ALL: [Self; 2] = [Self::Esp32, Self::Dspic];

    /// The name of its microcontroller, which is also the design's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Esp32 => "ESP32",
            Self::Dspic => "dsPIC",
        }
    }

    /// The circuit with its published part values.
    ///
    /// The supplies and the specifications are examples, as are the dsPIC board's tolerances and offset.
    pub fn design(self) -> Design {
        let within = |metric, least, most| Limit {
            metric,
            least: Some(least),
            most: Some(most),
        };
        let name = self.name().into();
        let supply_v = [-5.0, 5.0];
        match self {
            Self::Esp32 => Design {
                name,
                input_v: 7e-3,
                both_ways: false,
                supply_v,
                stages: vec![
                    Stage::of(Kind::Instrumentation(Chip::Published), &[352.0]),
                    Stage::of(
                        Kind::SallenKeyHighPass,
                        &[160e3, 160e3, 10e-6, 10e-6, 582.0, 1e3],
                    ),
                    Stage::of(
                        Kind::SallenKeyLowPass,
                        &[317.0, 317.0, 10e-6, 10e-6, 582.0, 1e3],
                    ),
                    Stage {
                        test_input_v: Some(1.2481),
                        ..Stage::of(Kind::Gain, &[1.6e3, 1e3, 1.0, 0.0])
                    },
                    Stage::of(Kind::Converter(12), &[0.0, 3.3]),
                ],
                spec: Spec {
                    limits: vec![within(Metric::Bandwidth, 45.0, 55.0)],
                    ..Spec::default()
                },
            },
            Self::Dspic => Design {
                name,
                // 30° of gaze at 20 µV a degree.
                input_v: 600e-6,
                both_ways: true,
                supply_v,
                stages: vec![
                    Stage::of(Kind::Instrumentation(Chip::Ina118), &[1.2e3]),
                    Stage::of(Kind::RcHighPass, &[3.3e6, 1e-6]),
                    Stage::of(Kind::SallenKeyLowPass, &[2.2e3, 22e3, 1e-6, 330e-9]),
                    Stage::of(Kind::SallenKeyLowPass, &[1.8e3, 18e3, 3.3e-6, 150e-9]),
                    Stage::of(Kind::Gain, &[33e3, 270.0, 2.0 / 3.0, 2.5]),
                    Stage::of(Kind::Converter(12), &[0.0, 5.0]),
                ],
                spec: Spec {
                    limits: vec![
                        within(Metric::Gain, 3250.0, 3750.0),
                        within(Metric::HighCutoff, 35.0, 45.0),
                    ],
                    ..Spec::default()
                },
            },
        }
    }

    /// Whether a design has this circuit and input, whatever its name and specification.
    pub fn is(self, design: &Design) -> bool {
        let own = self.design();
        own.stages == design.stages && own.input_v == design.input_v
    }
}

impl Default for Design {
    fn default() -> Self {
        Preset::Esp32.design()
    }
}
