//! `oculab frontend`: what part tolerances do to an amplifier.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use oculab_core::frontend::{
    self, Design, Figure, MAX_RUNS, Metric, Sampling, Scope, Study, Tightening, Unit, Warning,
    netlist,
};
use serde_json::{Map, Value, json};

use crate::files::{print_text, read_all, warn};

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Options {
    /// A published circuit
    #[arg(
        long,
        ignore_case = true,
        required_unless_present = "design",
        conflicts_with = "design"
    )]
    preset: Option<Preset>,
    /// A design exported by the page, or by --print design
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    /// How many random boards to measure
    #[arg(long, value_name = "N", default_value_t = 400, value_parser = clap::value_parser!(u32).range(1..=MAX_RUNS as i64))]
    runs: u32,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How values lie within their tolerance
    #[arg(long, default_value = "uniform", ignore_case = true)]
    spread: Spread,
    /// Also find the fewest parts to tighten for this share of boards to meet the design's specification
    #[arg(long = "yield", value_name = "PERCENT", value_parser = |text: &str| Unit::Percent.read(text))]
    wanted_yield: Option<f64>,
    #[arg(
        long,
        value_name = "WHAT",
        default_value = "summary",
        ignore_case = true
    )]
    print: Print,
    /// With --print netlist: the board of this run, from 1, in place of the nominal one
    #[arg(long, value_name = "RUN", value_parser = clap::value_parser!(u32).range(1..))]
    board: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Preset {
    Esp32,
    Dspic,
}

#[derive(Clone, Copy, ValueEnum)]
enum Spread {
    Uniform,
    /// The tolerance is three standard deviations
    Gaussian,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Print {
    /// The figures, as JSON
    Summary,
    /// Every run's parts and figures, as CSV
    Runs,
    /// A SPICE netlist
    Netlist,
    /// The design, as JSON to edit and give to --design
    Design,
}

pub fn run(options: &Options) -> Result<()> {
    if options.board.is_some() && options.print != Print::Netlist {
        bail!("--board goes with --print netlist");
    }
    if options.wanted_yield.is_some() && options.print != Print::Summary {
        bail!("--yield goes with --print summary");
    }
    let mut design = match (&options.design, options.preset) {
        (Some(path), _) => open(path).with_context(|| path.display().to_string())?,
        (None, Some(Preset::Dspic)) => frontend::Preset::Dspic.design(),
        (None, _) => frontend::Preset::Esp32.design(),
    };
    design.spec.wanted_yield_percent = options
        .wanted_yield
        .unwrap_or(design.spec.wanted_yield_percent);
    let spread = match options.spread {
        Spread::Uniform => frontend::Spread::Uniform,
        Spread::Gaussian => frontend::Spread::Gaussian,
    };
    let sampling = Sampling {
        runs: options.runs as usize,
        seed: options.seed,
        spread,
    };
    match options.print {
        Print::Design => print_text(&(serde_json::to_string_pretty(&design)? + "\n")),
        Print::Netlist => {
            let drawn = options
                .board
                .map(|run| sampling.board(&design.parts(), run as usize - 1));
            print_text(&netlist(
                &design,
                &drawn.unwrap_or_else(|| design.nominal()),
            ))
        }
        Print::Runs => {
            let study = study(&design, sampling)?;
            let mut out = BufWriter::new(std::io::stdout().lock());
            (0..sampling.runs)
                .try_for_each(|run| out.write_all(study.csv(run..run + 1).as_bytes()))?;
            Ok(out.flush()?)
        }
        Print::Summary => {
            let mut summary = summary(&study(&design, sampling)?);
            if options.wanted_yield.is_some() {
                summary["tighten"] = tighten(&design, sampling)?;
            }
            print_text(&format!("{summary:#}\n"))
        }
    }
}

fn open(path: &Path) -> Result<Design> {
    Ok(Design::from_json(&String::from_utf8_lossy(&read_all(
        path,
    )?))?)
}

fn study(design: &Design, sampling: Sampling) -> Result<Study> {
    let mut study = Study::new(design, sampling)?;
    let bar = if sampling.runs > 10_000 {
        ProgressBar::new(100)
    } else {
        ProgressBar::hidden()
    };
    while let done @ ..1.0 = study.step() {
        bar.set_position((100.0 * done) as u64);
    }
    bar.finish_and_clear();
    warnings(&study).iter().for_each(warn);
    Ok(study)
}

fn warnings(study: &Study) -> Vec<String> {
    let when = |nominally| {
        if nominally {
            "even with nominal parts"
        } else {
            "within its parts' tolerances"
        }
    };
    let describe = |warning| match warning {
        Warning::Unstable { stage, nominally } => {
            format!("stage {} can oscillate, {}", stage + 1, when(nominally))
        }
        Warning::Clips {
            stage,
            excess_v,
            nominally,
        } => {
            format!(
                "stage {} can clip by up to {}, {}",
                stage + 1,
                Unit::Volt.show(excess_v, 3),
                when(nominally)
            )
        }
        Warning::OneSided { stage } => {
            format!(
                "stage {} rests at an end of its range, so it passes one polarity only",
                stage + 1
            )
        }
    };
    let mut warnings: Vec<String> = study.warnings().into_iter().map(describe).collect();
    let search = study.search(&study.design.chain());
    if !search.every_corner {
        warnings.push(format!(
            "{} parts are too many for every corner: the worst case is from a search of {} corners, one part at a time",
            search.parts, search.corners_tried
        ));
    }
    warnings
}

/// JSON has no infinity or NaN, so a figure that does not exist is `null`.
fn figure(study: &Study, scope: &Scope, metric: Metric) -> Value {
    let Figure {
        nominal,
        worst,
        mean,
        std,
    } = study.figure(scope, metric);
    json!({ "nominal": nominal, "worst_min": worst[0], "worst_max": worst[1], "mean": mean, "std": std })
}

fn figures(study: &Study, scope: &Scope) -> Value {
    Value::Object(
        Metric::ALL
            .iter()
            .map(|&metric| (metric.id().into(), figure(study, scope, metric)))
            .collect(),
    )
}

fn summary(study: &Study) -> Value {
    let (design, labels) = (&study.design, study.design.labels());
    let sections = design.sections();
    let section = |(k, (name, scope)): (usize, &(&str, Scope))| {
        let metric = design.headline(scope);
        let earlier = sections[..k]
            .iter()
            .filter(|other| other.0 == *name)
            .count();
        let shares = study.shares(scope, metric).into_iter();
        let own = json!({
            "name": if earlier == 0 { name.to_string() } else { format!("{name} {}", earlier + 1) },
            "unit": metric.unit().symbol(),
            "figure": metric.id(),
            "shares": shares.map(|(k, share)| json!({ "part": labels[k].0, "share": share })).collect::<Vec<_>>(),
        });
        let fields = [own, figure(study, scope, metric)]
            .into_iter()
            .filter_map(|value| value.as_object().cloned());
        Value::Object(fields.flatten().collect::<Map<_, _>>())
    };
    let (search, (passing, interval)) = (study.search(&design.chain()), study.passing());
    json!({
        "name": design.name,
        "runs": study.sampling.runs,
        "seed": study.sampling.seed,
        "stages": sections.iter().enumerate().map(section).collect::<Vec<_>>(),
        "total_gain": study.figure(&design.chain(), Metric::Gain).nominal,
        "chain": figures(study, &design.chain()),
        "each_stage": design.chain().map(|k| figures(study, &(k..k + 1))).collect::<Vec<_>>(),
        "corners": { "parts": search.parts, "tried": search.corners_tried, "every_corner": search.every_corner },
        "yield": { "share": passing, "interval": interval, "limits": design.spec.limits },
        "clipping_share": study.clipping_share(),
        "unstable_share": study.unstable_share(),
        "warnings": warnings(study),
    })
}

fn tighten(design: &Design, sampling: Sampling) -> Result<Value> {
    let mut search = Tightening::new(design, sampling)?;
    let labels = design.labels();
    let advice = loop {
        if let Some(advice) = search.step() {
            break advice;
        }
    };
    let part =
        |&(k, percent): &(usize, f64)| json!({ "part": labels[k].0, "tolerance_percent": percent });
    Ok(json!({
        "parts": advice.parts.iter().map(part).collect::<Vec<_>>(),
        "share": advice.share,
        "fresh_share": advice.fresh_share,
        "enough": advice.is_enough,
        "fewest": advice.is_fewest,
    }))
}
