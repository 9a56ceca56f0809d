//! `typist`.

use std::path::PathBuf;
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use oculab_core::formats::read_lines;
use oculab_core::keyboard::{self, KeyboardSetup, Order, Way};
use oculab_core::settings::Language;
use oculab_core::sim::{Demo, Trial};
use oculab_core::words::Words;
use serde_json::json;

use crate::files::{self, warn};

#[derive(Args)]
pub struct Options {
    /// Text with a phrase a line
    #[arg(long, value_name = "FILE")]
    phrases: PathBuf,
    #[arg(long, ignore_case = true)]
    mode: Mode,
    #[arg(long, default_value = "en", ignore_case = true)]
    language: Tongue,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// The default is the one that suits the mode
    #[arg(long, ignore_case = true)]
    layout: Option<Layout>,
    /// The dwell, or the step of the scan
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u32).range(200..=5000))]
    time: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    Gaze,
    Glance,
    Scan,
    Pointer,
}

#[derive(Clone, Copy, ValueEnum)]
enum Tongue {
    En,
    Es,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Qwerty,
    Alphabetical,
    ByUse,
}

/// Each sitting has its own calibration and drift, so that no single lucky one decides the figure.
const SITTING: usize = 10;

pub fn run(options: &Options) -> Result<()> {
    let lines = files::read_all(&options.phrases).and_then(|bytes| Ok(read_lines(&bytes)?));
    let mut phrases = lines.with_context(|| options.phrases.display().to_string())?;
    phrases.retain(|phrase| !phrase.trim().is_empty());
    if phrases.is_empty() {
        bail!("{}: there are no phrases in it", options.phrases.display());
    }
    let typable: Vec<String> = phrases.iter().map(|phrase| keyboard::typable(phrase)).collect();
    if let changed @ 1.. =
        phrases.iter().zip(&typable).filter(|(phrase, kept)| phrase.trim().to_lowercase() != **kept).count()
    {
        warn(format!("{changed} phrases have characters that are not on the keyboard, which were left out"));
    }
    let (language, words) = match options.language {
        Tongue::En => (Language::English, include_str!("../../../www/words/en.txt")),
        Tongue::Es => (Language::Spanish, include_str!("../../../www/words/es.txt")),
    };
    let mut setup = KeyboardSetup {
        way: [Way::Gaze, Way::Glances, Way::Scan, Way::Pointer][options.mode as usize],
        order: options.layout.map(|layout| [Order::Qwerty, Order::Alphabetical, Order::ByUse][layout as usize]),
        ..KeyboardSetup::default()
    };
    if let Some(ms) = options.time {
        (setup.dwell_s, setup.scan_s) = (f64::from(ms) / 1000.0, f64::from(ms) / 1000.0);
    }
    let sittings: Vec<(u64, &[String])> = (0..).zip(typable.chunks(SITTING)).collect();
    let bar = ProgressBar::new(phrases.len() as u64);
    let sit = |sittings: &[(u64, &[String])]| -> Result<Vec<keyboard::Result>> {
        let (words, mut results) = (Rc::new(Words::parse(words)), Vec::new());
        for (number, phrases) in sittings {
            let demo = Demo::new(u64::from(options.seed) << 20 | number);
            let mut trial = Trial::new(demo, &setup, language, words.clone()).context("the calibration failed")?;
            results.extend(phrases.iter().map(|phrase| trial.copy(phrase)).inspect(|_| bar.inc(1)));
        }
        Ok(results)
    };
    let share = sittings.len().div_ceil(std::thread::available_parallelism().map_or(1, usize::from));
    let results = std::thread::scope(|scope| {
        let threads: Vec<_> = sittings.chunks(share).map(|share| scope.spawn(|| sit(share))).collect();
        threads.into_iter().map(|thread| thread.join().expect("a sitting panicked")).collect::<Result<Vec<_>>>()
    });
    bar.finish_and_clear();
    let mut total = keyboard::Result::default();
    results?.concat().into_iter().for_each(|result| total.add(result));
    let figures = json!({
        "cpm": total.characters_per_minute(),
        "error_rate": total.error_rate(),
        "keystroke_savings": total.keystroke_savings(),
        "phrases": phrases.len(),
        "simulated": true,
    });
    files::print_text(&format!("{figures:#}\n"))
}
