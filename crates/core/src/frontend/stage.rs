//! The kinds of stage, their parts, and the transfer function of each.

use serde::{Deserialize, Serialize};

use super::Transfer;
use super::Unit::{self, Farad, Ohm, Ratio, Volt};

/// An instrumentation amplifier, which sets the gain law.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Chip {
    /// The law of the ESP32 paper, which is half an INA128's.
    Published,
    Ina118,
    Ina126,
    Ina128,
    Ina333,
    Ad620,
    Ad623,
}

impl Chip {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Instrumentation(Chip),
    RcHighPass,
    RcLowPass,
    /// With four parts it has unity gain; RF and RG give it `1 + RF / RG`.
    SallenKeyHighPass,
    SallenKeyLowPass,
    /// `K (1 + RF / RG)`, and then an offset.
    Gain,
    /// Of so many bits.
    Converter(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub value: f64,
    pub tolerance_percent: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    pub kind: Kind,
    /// In the order of [`Kind::slots`].
    pub parts: Vec<Part>,
    /// Drives the stage when it is measured alone, in place of what reaches it in the chain.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test_input_v: Option<f64>,
}

impl Kind {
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

    pub fn is_sallen_key(self) -> bool {
        matches!(self, Self::SallenKeyHighPass | Self::SallenKeyLowPass)
    }

    pub fn is_high_pass(self) -> bool {
        matches!(self, Self::RcHighPass | Self::SallenKeyHighPass)
    }

    pub fn is_filter(self) -> bool {
        self.is_sallen_key() || matches!(self, Self::RcHighPass | Self::RcLowPass)
    }

    /// What the stage does with these values of its parts, between amplifiers that reach `supply_v`.
    pub(super) fn transfer(self, values: &[f64], supply_v: [f64; 2]) -> Transfer {
        let wire = Transfer {
            gain: 1.0,
            a: [0.0; 2],
            high_pass: self.is_high_pass(),
            offset_v: 0.0,
            range_v: supply_v,
        };
        match (self, values) {
            (Self::Instrumentation(chip), [rg]) => Transfer {
                gain: chip.law().1 + chip.law().2 / rg,
                ..wire
            },
            (Self::RcHighPass | Self::RcLowPass, [r, c]) => Transfer {
                a: [r * c, 0.0],
                ..wire
            },
            (Self::SallenKeyHighPass | Self::SallenKeyLowPass, [r1, r2, c1, c2, feedback @ ..]) => {
                let excess = if let [rf, rg] = feedback {
                    rf / rg
                } else {
                    0.0
                };
                // Gain feeds back through R1 of a high-pass and C1 of a low-pass, and takes from the damping.
                let a1 = if wire.high_pass {
                    r1 * (c1 + c2) - r2 * c2 * excess
                } else {
                    c2 * (r1 + r2) - r1 * c1 * excess
                };
                Transfer {
                    gain: 1.0 + excess,
                    a: [a1, r1 * r2 * c1 * c2],
                    ..wire
                }
            }
            (Self::Gain, &[rf, rg, k, offset_v]) => Transfer {
                gain: k * (1.0 + rf / rg),
                offset_v,
                ..wire
            },
            (Self::Converter(_), &[low_v, high_v]) => Transfer {
                range_v: [low_v, high_v],
                ..wire
            },
            _ => unreachable!("a checked stage has its kind's parts"),
        }
    }
}

impl Stage {
    /// With 5% resistors and 10% capacitors.
    pub fn of(kind: Kind, values: &[f64]) -> Self {
        let tolerance_percent = |unit| match unit {
            Ohm => 5.0,
            Farad => 10.0,
            _ => 0.0,
        };
        let parts = values.iter().zip(kind.slots());
        let parts = parts
            .map(|(&value, slot)| Part {
                value,
                tolerance_percent: tolerance_percent(slot.1),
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
        if self.kind.is_sallen_key() {
            self.parts.truncate(4);
            self.parts.extend(
                [1e3, 10e3]
                    .map(|value| Part {
                        value,
                        tolerance_percent: 5.0,
                    })
                    .iter()
                    .filter(|_| on),
            );
        }
    }

    pub fn values(&self) -> Vec<f64> {
        self.parts.iter().map(|part| part.value).collect()
    }
}

impl Part {
    /// Its value at a place in its tolerance, from -1 to 1.
    pub(super) fn at(self, place: f64) -> f64 {
        self.value * (1.0 + place * self.tolerance_percent / 100.0)
    }

    pub(super) fn varies(self) -> bool {
        self.tolerance_percent > 0.0 && self.value != 0.0
    }
}
