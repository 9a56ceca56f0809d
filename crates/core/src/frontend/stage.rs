//! The kinds of stage, their parts, and the transfer function of each.
//!
//! Nodal analysis round an ideal amplifier gives each filter the denominator `1 + a1 s + a2 s²`:
//!
//! ```text
//! RC                    a1 = R C                            a2 = 0
//! Sallen-Key high-pass  a1 = R1 (C1 + C2) - R2 C2 RF / RG   a2 = R1 R2 C1 C2
//! Sallen-Key low-pass   a1 = C2 (R1 + R2) - R1 C1 RF / RG   a2 = R1 R2 C1 C2
//! ```
//!
//! A stage oscillates once its gain takes `a1` to zero.

use serde::{Deserialize, Serialize};

use super::Transfer;
use super::Unit::{self, Farad, Ohm, Ratio, Volt};

/// An instrumentation amplifier, which sets the gain law.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Chip {
    /// The law of the ESP32 paper, which is half an INA128's.
    Published,
    /// Texas Instruments' INA118: `G = 1 + 50 kΩ / RG`.
    Ina118,
    /// Texas Instruments' INA126: `G = 5 + 80 kΩ / RG`.
    Ina126,
    /// Texas Instruments' INA128: `G = 1 + 50 kΩ / RG`.
    Ina128,
    /// Texas Instruments' INA333: `G = 1 + 100 kΩ / RG`.
    Ina333,
    /// Analog Devices' AD620: `G = 1 + 49.4 kΩ / RG`.
    Ad620,
    /// Analog Devices' AD623: `G = 1 + 100 kΩ / RG`.
    Ad623,
}

impl Chip {
    /// In the order in which they are offered.
    pub const ALL: [Self; 7] = [
        Self::Published,
        Self::Ina118,
        Self::Ina126,
        Self::Ina128,
        Self::Ina333,
        Self::Ad620,
        Self::Ad623,
    ];

    /// The part number, and `base` and `ohms` of `G = base + ohms / RG`.
    pub fn law(self) -> (&'static str, f64, f64) {
        match self {
            Self::Published => ("", 1.0, 25e3),
            Self::Ina118 => ("INA118", 1.0, 50e3),
            Self::Ina126 => ("INA126", 5.0, 80e3),
            Self::Ina128 => ("INA128", 1.0, 50e3),
            Self::Ina333 => ("INA333", 1.0, 100e3),
            Self::Ad620 => ("AD620", 1.0, 49.4e3),
            Self::Ad623 => ("AD623", 1.0, 100e3),
        }
    }
}

/// A stage's circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A differential amplifier whose gain is set by one resistor.
    Instrumentation(Chip),
    /// First order, and buffered.
    RcHighPass,
    /// First order, and buffered.
    RcLowPass,
    /// Second order. With four parts it has unity gain; RF and RG give it `1 + RF / RG`.
    SallenKeyHighPass,
    /// Second order, with the same choice of gain as the high-pass.
    SallenKeyLowPass,
    /// `K (1 + RF / RG)`, and then an offset.
    Gain,
    /// An analog-to-digital converter of so many bits, which clips at Vmin and Vmax.
    Converter(u8),
}

/// A resistor, a capacitor or a setting of a stage.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    /// As marked, in the unit that [`Kind::slots`] gives it.
    pub value: f64,
    /// How far a real one may be from that, either way.
    pub tolerance_percent: f64,
}

/// One circuit of the chain, with its parts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// Which parts it has, and how they are joined.
    pub kind: Kind,
    /// In the order of [`Kind::slots`].
    pub parts: Vec<Part>,
    /// Drives the stage when it is measured alone, in place of what reaches it in the chain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test_input_v: Option<f64>,
}

impl Kind {
    /// One of each, in the order of a usual chain.
    pub const ALL: [Self; 7] = [
        Self::Instrumentation(Chip::Ina128),
        Self::RcHighPass,
        Self::RcLowPass,
        Self::SallenKeyHighPass,
        Self::SallenKeyLowPass,
        Self::Gain,
        Self::Converter(12),
    ];

    /// Each part's name and unit.
    pub fn slots(self) -> &'static [(&'static str, Unit)] {
        match self {
            Self::Instrumentation(_) => &[("RG", Ohm)],
            Self::RcHighPass | Self::RcLowPass => &[("R", Ohm), ("C", Farad)],
            Self::SallenKeyHighPass | Self::SallenKeyLowPass => &[
                ("R1", Ohm),
                ("R2", Ohm),
                ("C1", Farad),
                ("C2", Farad),
                ("RF", Ohm),
                ("RG", Ohm),
            ],
            Self::Gain => &[("RF", Ohm), ("RG", Ohm), ("K", Ratio), ("Vos", Volt)],
            Self::Converter(_) => &[("Vmin", Volt), ("Vmax", Volt)],
        }
    }

    /// Whether it is a second-order filter.
    pub fn is_sallen_key(self) -> bool {
        matches!(self, Self::SallenKeyHighPass | Self::SallenKeyLowPass)
    }

    /// Whether it blocks DC.
    pub fn is_high_pass(self) -> bool {
        matches!(self, Self::RcHighPass | Self::SallenKeyHighPass)
    }

    /// Whether its gain depends on frequency.
    pub fn is_filter(self) -> bool {
        self.is_sallen_key() || matches!(self, Self::RcHighPass | Self::RcLowPass)
    }

    /// What the stage does with these values of its parts, between amplifiers that reach `supply_v`.
    pub(super) fn transfer(self, values: &[f64], supply_v: [f64; 2]) -> Transfer {
        let buffer = Transfer {
            gain: 1.0,
            a: [0.0; 2],
            high_pass: self.is_high_pass(),
            offset_v: 0.0,
            range_v: supply_v,
        };
        match (self, values) {
            (Self::Instrumentation(chip), [rg]) => {
                let (_, base, ohms) = chip.law();
                Transfer {
                    gain: base + ohms / rg,
                    ..buffer
                }
            }
            (Self::RcHighPass | Self::RcLowPass, [r, c]) => Transfer {
                a: [r * c, 0.0],
                ..buffer
            },
            (Self::SallenKeyHighPass | Self::SallenKeyLowPass, [r1, r2, c1, c2, feedback @ ..]) => {
                let excess = if let [rf, rg] = feedback {
                    rf / rg
                } else {
                    0.0
                };
                // Gain feeds back through R1 of a high-pass and C1 of a low-pass, and takes from the damping.
                let a1 = if buffer.high_pass {
                    r1 * (c1 + c2) - r2 * c2 * excess
                } else {
                    c2 * (r1 + r2) - r1 * c1 * excess
                };
                Transfer {
                    gain: 1.0 + excess,
                    a: [a1, r1 * r2 * c1 * c2],
                    ..buffer
                }
            }
            (Self::Gain, &[rf, rg, k, offset_v]) => Transfer {
                gain: k * (1.0 + rf / rg),
                offset_v,
                ..buffer
            },
            (Self::Converter(_), &[low_v, high_v]) => Transfer {
                range_v: [low_v, high_v],
                ..buffer
            },
            _ => unreachable!("a checked stage has its kind's parts"),
        }
    }
}

impl Stage {
    /// From values in the order of [`Kind::slots`], with the ESP32 paper's 5% resistors and 10% capacitors.
    pub fn of(kind: Kind, values: &[f64]) -> Self {
        let tolerance_percent = |unit| match unit {
            Ohm => 5.0,
            Farad => 10.0,
            _ => 0.0,
        };
        let parts = values.iter().zip(kind.slots());
        let parts = parts
            .map(|(&value, &(_, unit))| Part {
                value,
                tolerance_percent: tolerance_percent(unit),
            })
            .collect();
        Self {
            kind,
            parts,
            test_input_v: None,
        }
    }

    /// With values that suit EOG.
    pub fn new(kind: Kind) -> Self {
        let values: &[f64] = match kind {
            Kind::Instrumentation(_) => &[2.2e3],
            Kind::RcHighPass => &[3.3e6, 1e-6],
            Kind::RcLowPass => &[15e3, 100e-9],
            Kind::SallenKeyHighPass => &[1.1e6, 2.2e6, 1e-6, 1e-6],
            Kind::SallenKeyLowPass => &[27e3, 27e3, 200e-9, 100e-9],
            Kind::Gain => &[10e3, 10e3, 1.0, 0.0],
            Kind::Converter(_) => &[0.0, 3.3],
        };
        Self::of(kind, values)
    }

    /// Gives a Sallen-Key stage RF and RG, or takes them away.
    pub fn amplify(&mut self, on: bool) {
        if !self.kind.is_sallen_key() {
            return;
        }
        self.parts.truncate(4);
        if on {
            let resistor = |value| Part {
                value,
                tolerance_percent: 5.0,
            };
            self.parts.extend([resistor(1e3), resistor(10e3)]);
        }
    }

    /// The marked value of each part.
    pub fn values(&self) -> Vec<f64> {
        self.parts.iter().map(|part| part.value).collect()
    }
}

impl Part {
    /// Its value at a place in its tolerance, from -1 to 1.
    pub(super) fn at(self, place: f64) -> f64 {
        self.value * (1.0 + place * self.tolerance_percent / 100.0)
    }

    /// Its value at the top or the bottom of its tolerance.
    pub(super) fn at_end(self, is_top: bool) -> f64 {
        self.at(if is_top { 1.0 } else { -1.0 })
    }

    pub(super) fn varies(self) -> bool {
        self.tolerance_percent > 0.0 && self.value != 0.0
    }
}
