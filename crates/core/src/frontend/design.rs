//! A chain of stages with what is asked of it, as it is stored and shared.

use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Kind, Metric, Part, Stage, Transfer, Unit, ValueError};

/// The longest chain. With six parts a stage, a corner still fits in 128 bits.
pub const MAX_STAGES: usize = 12;
/// The longest name of a design.
pub const MAX_NAME_CHARS: usize = 80;

/// An amplifier from the electrodes to the converter. One that has been deserialised has passed [`Design::check`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub struct Design {
    /// Shown in lists and written in exports. It may be empty.
    #[serde(default)]
    pub name: String,
    /// The largest signal at the electrodes.
    pub input_v: f64,
    /// Whether the signal goes as far below zero as above it.
    pub both_ways: bool,
    /// The lowest and highest that an amplifier's output reaches.
    pub supply_v: [f64; 2],
    /// In the order in which the signal passes them.
    #[serde(with = "crate::nested_json")]
    pub stages: Vec<Stage>,
    /// What the yield is judged by.
    #[serde(default)]
    pub spec: Spec,
}

/// What a board must do to pass. An unstable one never does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Spec {
    /// At most one for each metric.
    pub limits: Vec<Limit>,
    /// Whether a board fails if any stage clips at the largest input.
    pub no_clipping: bool,
    /// The share of boards that must pass, which [`Tightening`](super::Tightening) aims for.
    pub wanted_yield_percent: f64,
    /// The tolerance of the better resistors that can be bought.
    pub tight_resistor_percent: f64,
    /// The tolerance of the better capacitors that can be bought.
    pub tight_capacitor_percent: f64,
}

/// Inclusive bounds on a figure of the whole chain, in its [`Metric::unit`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limit {
    /// The figure that is bounded.
    pub metric: Metric,
    /// `None` leaves it open below.
    pub least: Option<f64>,
    /// `None` leaves it open above.
    pub most: Option<f64>,
}

/// Consecutive stages that are measured together.
pub type Scope = Range<usize>;

/// Why a design was refused. Stages count from 1, as the user sees them.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DesignError {
    /// It has this many stages, which is none or too many.
    #[error("a design has 1 to {MAX_STAGES} stages, and this has {0}")]
    Stages(usize),
    /// This stage's parts do not match [`Kind::slots`].
    #[error("stage {0} has the wrong number of parts for its kind")]
    Parts(usize),
    /// This stage is a converter of an impossible resolution.
    #[error("the converter of stage {0} must have 1 to 32 bits")]
    Bits(usize),
    /// The named value is out of range.
    #[error("{0}: {1}")]
    Value(String, ValueError),
    /// The named range is empty.
    #[error("{0}: the lower end must be below the upper")]
    Reversed(String),
    /// The metric with this id has two limits.
    #[error("the specification limits {0} twice")]
    Repeated(&'static str),
    /// The name is longer than [`MAX_NAME_CHARS`].
    #[error("the name must have at most {MAX_NAME_CHARS} characters")]
    Name,
    /// The text is not a design's JSON, for the parser's reason given.
    #[error("it is not a front-end design: {0}")]
    Unreadable(String),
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

/// Reads a design without checking it, so that the check's error keeps its type.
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
    /// The least and the most that a figure may be, each `None` if open.
    pub fn limit(&self, metric: Metric) -> [Option<f64>; 2] {
        self.limits
            .iter()
            .find(|limit| limit.metric == metric)
            .map_or([None; 2], |limit| [limit.least, limit.most])
    }

    /// Replaces a figure's limit. Two open ends remove it.
    pub fn set_limit(&mut self, metric: Metric, [least, most]: [Option<f64>; 2]) {
        self.limits.retain(|limit| limit.metric != metric);
        if least.is_some() || most.is_some() {
            self.limits.push(Limit {
                metric,
                least,
                most,
            });
        }
    }
}

impl Design {
    /// Reads and checks a design. A byte order mark is allowed.
    pub fn from_json(json: &str) -> Result<Self, DesignError> {
        let Unchecked(design) = serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|error| DesignError::Unreadable(error.to_string()))?;
        design.check().map(|()| design)
    }

    /// The form that [`Design::from_json`] reads.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a design has only string keys")
    }

    /// Finds the first fault, if there is one. Everything else in this module takes a design that has passed.
    pub fn check(&self) -> Result<(), DesignError> {
        if !(1..=MAX_STAGES).contains(&self.stages.len()) {
            return Err(DesignError::Stages(self.stages.len()));
        }
        if self.name.chars().count() > MAX_NAME_CHARS {
            return Err(DesignError::Name);
        }
        check_value("input_v", Unit::Amplitude, self.input_v)?;
        let [low_v, high_v] = self.supply_v;
        check_value("supply_v", Unit::Volt, low_v)?;
        check_value("supply_v", Unit::Volt, high_v)?;
        check_order("supply_v", low_v, high_v)?;
        for (number, stage) in (1..).zip(&self.stages) {
            check_stage(number, stage)?;
        }
        check_spec(&self.spec)
    }

    /// Every part in order, with its stage and its place in the stage.
    pub fn places(&self) -> Vec<(usize, usize)> {
        self.stages
            .iter()
            .enumerate()
            .flat_map(|(k, stage)| (0..stage.parts.len()).map(move |p| (k, p)))
            .collect()
    }

    /// Every part, stage by stage. A board has a value for each, in this order.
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

    /// What each stage does on one board.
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

    /// The scope of all the stages.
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
                Some((last_name, scope)) if *last_name == name => scope.end = k + 1,
                _ => sections.push((name, k..k + 1)),
            }
        }
        sections
    }

    /// The chain, then each stage, then each section that is neither.
    pub fn scopes(&self) -> Vec<Scope> {
        let mut scopes = vec![self.chain()];
        let stages = self.chain().map(|k| k..k + 1);
        let sections = self.sections().into_iter().map(|(_, scope)| scope);
        for scope in stages.chain(sections) {
            if !scopes.contains(&scope) {
                scopes.push(scope);
            }
        }
        scopes
    }

    /// The figure that says most about some stages.
    pub fn headline(&self, scope: &Scope) -> Metric {
        let kinds = || self.stages[scope.clone()].iter().map(|stage| stage.kind);
        if kinds().any(|kind| kind.is_filter() && !kind.is_high_pass()) {
            Metric::Bandwidth
        } else if kinds().any(Kind::is_high_pass) {
            Metric::LowCutoff
        } else {
            Metric::OutputHigh
        }
    }
}

fn check_value(name: &str, unit: Unit, value: f64) -> Result<(), DesignError> {
    match unit.check(value) {
        Ok(_) => Ok(()),
        Err(error) => Err(DesignError::Value(name.into(), error)),
    }
}

fn check_order(name: &str, low: f64, high: f64) -> Result<(), DesignError> {
    if low < high {
        Ok(())
    } else {
        Err(DesignError::Reversed(name.into()))
    }
}

fn check_stage(number: usize, stage: &Stage) -> Result<(), DesignError> {
    let slots = stage.kind.slots();
    let has_unity_gain = stage.kind.is_sallen_key() && stage.parts.len() == 4;
    if stage.parts.len() != slots.len() && !has_unity_gain {
        return Err(DesignError::Parts(number));
    }
    for (part, &(name, unit)) in stage.parts.iter().zip(slots) {
        let name = format!("{name} of stage {number}");
        check_value(&name, unit, part.value)?;
        let name = format!("the tolerance of {name}");
        check_value(&name, Unit::Tolerance, part.tolerance_percent)?;
    }
    if let Some(input_v) = stage.test_input_v {
        check_value("test_input_v", Unit::Amplitude, input_v)?;
    }
    if let Kind::Converter(bits) = stage.kind {
        if !(1..=32).contains(&bits) {
            return Err(DesignError::Bits(number));
        }
        let name = format!("stage {number}");
        check_order(&name, stage.parts[0].value, stage.parts[1].value)?;
    }
    Ok(())
}

fn check_spec(spec: &Spec) -> Result<(), DesignError> {
    for (k, limit) in spec.limits.iter().enumerate() {
        let metric = limit.metric;
        if spec.limits[..k].iter().any(|other| other.metric == metric) {
            return Err(DesignError::Repeated(metric.id()));
        }
        for end in [limit.least, limit.most].into_iter().flatten() {
            check_value(metric.id(), metric.unit(), end)?;
        }
        if let (Some(least), Some(most)) = (limit.least, limit.most) {
            check_order(metric.id(), least, most)?;
        }
    }
    check_value(
        "wanted_yield_percent",
        Unit::Percent,
        spec.wanted_yield_percent,
    )?;
    check_value(
        "tight_resistor_percent",
        Unit::Tolerance,
        spec.tight_resistor_percent,
    )?;
    check_value(
        "tight_capacitor_percent",
        Unit::Tolerance,
        spec.tight_capacitor_percent,
    )
}
