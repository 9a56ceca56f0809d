//! A chain of stages with what is asked of it, as it is stored and shared.

use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Kind, Metric, Part, Preset, Stage, Transfer, Unit, ValueError};

pub const MAX_STAGES: usize = 12;
pub const MAX_NAME_CHARS: usize = 80;

/// One that has been deserialised has passed [`Design::check`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub struct Design {
    #[serde(default)]
    pub name: String,
    /// The largest signal at the electrodes.
    pub input_v: f64,
    /// Whether the signal goes as far below zero as above it.
    pub both_ways: bool,
    /// The lowest and highest that an amplifier's output reaches.
    pub supply_v: [f64; 2],
    pub stages: Vec<Stage>,
    #[serde(default)]
    pub spec: Spec,
}

/// What a board must do to pass. An unstable one never does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Spec {
    pub limits: Vec<Limit>,
    pub no_clipping: bool,
    pub wanted_yield_percent: f64,
    /// The tolerances of the better parts that can be bought.
    pub tight_resistor_percent: f64,
    pub tight_capacitor_percent: f64,
}

/// On a figure of the whole chain.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limit {
    pub metric: Metric,
    pub least: Option<f64>,
    pub most: Option<f64>,
}

/// Consecutive stages that are measured together.
pub type Scope = Range<usize>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DesignError {
    #[error("a design has 1 to {MAX_STAGES} stages, and this has {0}")]
    Stages(usize),
    #[error("stage {0} has the wrong number of parts for its kind")]
    Parts(usize),
    #[error("the converter of stage {0} must have 1 to 32 bits")]
    Bits(usize),
    #[error("{0}: {1}")]
    Value(String, ValueError),
    #[error("{0}: the lower end must be below the upper")]
    Reversed(String),
    #[error("the specification limits {0} twice")]
    Repeated(&'static str),
    #[error("the name must have at most {MAX_NAME_CHARS} characters")]
    Name,
    #[error("it is not a front-end design: {0}")]
    Unreadable(String),
}

impl Default for Design {
    fn default() -> Self {
        Preset::Esp32.design()
    }
}

impl Default for Spec {
    fn default() -> Self {
        Self {
            limits: Vec::new(),
            no_clipping: false,
            wanted_yield_percent: 95.0,
            tight_resistor_percent: 1.0,
            tight_capacitor_percent: 2.0,
        }
    }
}

#[derive(Deserialize)]
#[serde(transparent)]
struct Unchecked(#[serde(with = "Design")] Design);

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Design {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let design = Self::deserialize(deserializer)?;
        design.check().map_err(serde::de::Error::custom)?;
        Ok(design)
    }
}

impl Spec {
    pub fn limit(&self, metric: Metric) -> [Option<f64>; 2] {
        self.limits
            .iter()
            .find(|limit| limit.metric == metric)
            .map_or([None; 2], |limit| [limit.least, limit.most])
    }

    pub fn set_limit(&mut self, metric: Metric, [least, most]: [Option<f64>; 2]) {
        self.limits.retain(|limit| limit.metric != metric);
        self.limits.extend(least.or(most).map(|_| Limit {
            metric,
            least,
            most,
        }));
    }
}

impl Design {
    pub fn from_json(json: &str) -> Result<Self, DesignError> {
        let Unchecked(design) = serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|error| DesignError::Unreadable(error.to_string()))?;
        design.check().map(|()| design)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a design has only string keys")
    }

    /// Everything else in this module takes a design that has passed.
    pub fn check(&self) -> Result<(), DesignError> {
        let value = |name: &str, unit: Unit, x| {
            unit.check(x)
                .map_err(|error| DesignError::Value(name.into(), error))
        };
        let ordered = |name: &str, low, high| {
            if low < high {
                Ok(())
            } else {
                Err(DesignError::Reversed(name.into()))
            }
        };
        if !(1..=MAX_STAGES).contains(&self.stages.len()) {
            return Err(DesignError::Stages(self.stages.len()));
        }
        if self.name.chars().count() > MAX_NAME_CHARS {
            return Err(DesignError::Name);
        }
        value("input_v", Unit::Amplitude, self.input_v)?;
        let [low_v, high_v] = self.supply_v;
        ordered(
            "supply_v",
            value("supply_v", Unit::Volt, low_v)?,
            value("supply_v", Unit::Volt, high_v)?,
        )?;
        for (number, stage) in (1..).zip(&self.stages) {
            let slots = stage.kind.slots();
            if stage.parts.len() != slots.len()
                && !(stage.kind.is_sallen_key() && stage.parts.len() == 4)
            {
                return Err(DesignError::Parts(number));
            }
            for (part, (name, unit)) in stage.parts.iter().zip(slots) {
                value(&format!("{name} of stage {number}"), *unit, part.value)?;
                value(
                    &format!("the tolerance of {name} of stage {number}"),
                    Unit::Tolerance,
                    part.tolerance_percent,
                )?;
            }
            stage
                .test_input_v
                .map(|v| value("test_input_v", Unit::Amplitude, v))
                .transpose()?;
            if let Kind::Converter(bits) = stage.kind {
                if !(1..=32).contains(&bits) {
                    return Err(DesignError::Bits(number));
                }
                ordered(
                    &format!("stage {number}"),
                    stage.parts[0].value,
                    stage.parts[1].value,
                )?;
            }
        }
        for (
            k,
            &Limit {
                metric,
                least,
                most,
            },
        ) in self.spec.limits.iter().enumerate()
        {
            if self.spec.limits[..k]
                .iter()
                .any(|other| other.metric == metric)
            {
                return Err(DesignError::Repeated(metric.id()));
            }
            let end = |end: Option<f64>, open| {
                end.map_or(Ok(open), |x| value(metric.id(), metric.unit(), x))
            };
            ordered(metric.id(), end(least, f64::MIN)?, end(most, f64::MAX)?)?;
        }
        value(
            "wanted_yield_percent",
            Unit::Percent,
            self.spec.wanted_yield_percent,
        )?;
        value(
            "tight_resistor_percent",
            Unit::Tolerance,
            self.spec.tight_resistor_percent,
        )?;
        value(
            "tight_capacitor_percent",
            Unit::Tolerance,
            self.spec.tight_capacitor_percent,
        )
        .map(drop)
    }

    /// Every part in order, with its stage and its place in the stage.
    pub fn places(&self) -> Vec<(usize, usize)> {
        self.stages
            .iter()
            .enumerate()
            .flat_map(|(k, stage)| (0..stage.parts.len()).map(move |p| (k, p)))
            .collect()
    }

    pub fn parts(&self) -> Vec<Part> {
        self.stages
            .iter()
            .flat_map(|stage| stage.parts.iter().copied())
            .collect()
    }

    /// Each part's name, such as `C1_3` for C1 of the third stage, and its unit.
    pub fn labels(&self) -> Vec<(String, Unit)> {
        let label = |(stage, place): (usize, usize)| {
            let (name, unit) = self.stages[stage].kind.slots()[place];
            (format!("{name}_{}", stage + 1), unit)
        };
        self.places().into_iter().map(label).collect()
    }

    /// The board with every part at its marked value.
    pub fn nominal(&self) -> Vec<f64> {
        self.stages.iter().flat_map(Stage::values).collect()
    }

    /// Where the values of some stages lie in a board.
    pub(super) fn span(&self, scope: &Scope) -> Range<usize> {
        let before = |stage: usize| {
            self.stages[..stage]
                .iter()
                .map(|stage| stage.parts.len())
                .sum()
        };
        before(scope.start)..before(scope.end)
    }

    pub fn transfers(&self, board: &[f64]) -> Vec<Transfer> {
        let stages = self.stages.iter().enumerate();
        stages
            .map(|(k, stage)| {
                stage
                    .kind
                    .transfer(&board[self.span(&(k..k + 1))], self.supply_v)
            })
            .collect()
    }

    pub fn chain(&self) -> Scope {
        0..self.stages.len()
    }

    /// The chain as a paper would divide it: neighbours that do one job are one section.
    pub fn sections(&self) -> Vec<(&'static str, Scope)> {
        let mut sections: Vec<(&str, Scope)> = Vec::new();
        for (k, stage) in self.stages.iter().enumerate() {
            let is_output = self.stages[k..]
                .iter()
                .all(|later| matches!(later.kind, Kind::Gain | Kind::Converter(_)));
            let name = match stage.kind {
                Kind::Instrumentation(_) => "preamplifier",
                kind if kind.is_filter() => "filter",
                _ if is_output => "output",
                _ => "amplifier",
            };
            match sections.last_mut() {
                Some(last) if last.0 == name => last.1.end = k + 1,
                _ => sections.push((name, k..k + 1)),
            }
        }
        sections
    }

    /// The chain, then each stage, then each section that is neither.
    pub fn scopes(&self) -> Vec<Scope> {
        let mut scopes = vec![self.chain()];
        for scope in self
            .chain()
            .map(|k| k..k + 1)
            .chain(self.sections().into_iter().map(|section| section.1))
        {
            if !scopes.contains(&scope) {
                scopes.push(scope);
            }
        }
        scopes
    }

    /// The figure that says most about some stages.
    pub fn headline(&self, scope: &Scope) -> Metric {
        let filters = || {
            self.stages[scope.clone()]
                .iter()
                .filter(|stage| stage.kind.is_filter())
        };
        match filters().find(|stage| !stage.kind.is_high_pass()) {
            Some(_) => Metric::Bandwidth,
            None if filters().next().is_some() => Metric::LowCutoff,
            None => Metric::OutputHigh,
        }
    }
}
