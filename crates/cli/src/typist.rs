//! `typist`.

use std::path::PathBuf;
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use oculab_core::formats::read_lines;
use oculab_core::keyboard::{self, InputMethod, KeyboardSetup, Order};
use oculab_core::words::Words;
use oculab_engine::simulation::Simulation;
use oculab_engine::trial::Trial;
use oculab_sim::SimParam;
use serde_json::json;

use crate::files::{self, warn};
use crate::language::LanguageCode;

#[derive(Args)]
pub struct Options {
    /// Text with a phrase a line
    #[arg(long, value_name = "FILE")]
    phrases: PathBuf,
    #[arg(long, ignore_case = true)]
    mode: Mode,
    #[arg(long, default_value = "en", ignore_case = true)]
    language: LanguageCode,
    /// The luck of the run: its noise, drift and slips
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// Who types: 0 is the median of the real people, and 1 to 99 differ as they do
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u8).range(0..=99))]
    person: u8,
    /// The default is the one that suits the mode
    #[arg(long, ignore_case = true)]
    layout: Option<Layout>,
    /// The dwell, or the step of the scan
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u32).range(200..=5000))]
    time: Option<u32>,
    /// Give likely letters the whole dwell too
    #[arg(long)]
    fixed_dwell: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    Gaze,
    Glance,
    Scan,
    Pointer,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Qwerty,
    Alphabetical,
    ByUse,
}

/// Each sitting has its own calibration and drift, so that no single lucky one decides the figure.
const SITTING: usize = 10;

struct Sitting {
    results: Vec<keyboard::TypingScore>,
    had_large_keys: bool,
    refusals: usize,
}

pub fn run(options: &Options) -> Result<()> {
    let lines = files::read_all(&options.phrases).and_then(|bytes| Ok(read_lines(&bytes)?));
    let mut phrases = lines.with_context(|| options.phrases.display().to_string())?;
    phrases.retain(|phrase| !phrase.trim().is_empty());
    if phrases.is_empty() {
        bail!("{}: there are no phrases in it", options.phrases.display());
    }
    let typable: Vec<String> = phrases
        .iter()
        .map(|phrase| keyboard::typable(phrase))
        .collect();
    if let changed @ 1.. = phrases
        .iter()
        .zip(&typable)
        .filter(|(phrase, kept)| phrase.trim().to_lowercase() != **kept)
        .count()
    {
        warn(format!(
            "{changed} phrases have characters that are not on the keyboard, which were left out"
        ));
    }
    let language = options.language.language();
    let mut setup = KeyboardSetup {
        input_method: [
            InputMethod::Gaze,
            InputMethod::Glances,
            InputMethod::Scan,
            InputMethod::Pointer,
        ][options.mode as usize],
        order: options
            .layout
            .map(|layout| [Order::Qwerty, Order::Alphabetical, Order::ByUse][layout as usize]),
        shortens_dwell: !options.fixed_dwell,
        ..KeyboardSetup::default()
    };
    if let Some(ms) = options.time {
        (setup.dwell_s, setup.scan_s) = (f64::from(ms) / 1000.0, f64::from(ms) / 1000.0);
    }
    let sittings: Vec<(u64, &[String])> = (0..).zip(typable.chunks(SITTING)).collect();
    let bar = ProgressBar::new(phrases.len() as u64);
    let sit = |sittings: &[(u64, &[String])]| -> Result<Vec<Sitting>> {
        let words = Rc::new(Words::parse(options.language.word_list()));
        let one = |&(number, phrases): &(u64, &[String])| {
            let mut simulation = Simulation::new(u64::from(options.seed) << 20 | number);
            simulation
                .user
                .simulator
                .params
                .set(SimParam::Person, f64::from(options.person));
            let mut trial = Trial::new(simulation, &setup, language, words.clone())
                .context("the calibration failed")?;
            let had_large_keys = trial.pipeline.keyboard.has_two_steps();
            let results = phrases
                .iter()
                .map(|phrase| trial.copy(phrase))
                .inspect(|_| bar.inc(1))
                .collect();
            Ok(Sitting {
                results,
                had_large_keys,
                refusals: trial.refusals,
            })
        };
        sittings.iter().map(one).collect()
    };
    let share = sittings
        .len()
        .div_ceil(std::thread::available_parallelism().map_or(1, usize::from));
    let shares = std::thread::scope(|scope| {
        let threads: Vec<_> = sittings
            .chunks(share)
            .map(|share| scope.spawn(|| sit(share)))
            .collect();
        threads
            .into_iter()
            .map(|thread| thread.join().expect("a sitting panicked"))
            .collect::<Result<Vec<_>>>()
    });
    bar.finish_and_clear();
    let mut total = keyboard::TypingScore::default();
    let sittings: Vec<Sitting> = shares?.into_iter().flatten().collect();
    sittings
        .iter()
        .flat_map(|sitting| &sitting.results)
        .for_each(|&result| total.add(result));
    let figures = json!({
        "cpm": total.characters_per_minute(),
        "error_rate": total.error_rate(),
        "corrected_rate": total.corrected_rate(),
        "keystroke_savings": total.keystroke_savings(),
        "phrases": phrases.len(),
        "person": options.person,
        "sittings": sittings.len(),
        "sittings_with_large_keys": sittings.iter().filter(|sitting| sitting.had_large_keys).count(),
        "calibrations_refused": sittings.iter().map(|sitting| sitting.refusals).sum::<usize>(),
        "simulated": true,
    });
    files::print_text(&format!("{figures:#}\n"))
}
