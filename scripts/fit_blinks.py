"""Fits the model that tells a blink from any other hill, and writes crates/core/src/eye/blink_weights.rs.

fit_blinks.py FOLDER... takes folders of one person each, with signal.csv (columns time_s, v and perhaps h) and
blinks.csv, as eval/README.md lays them out. With --judge it writes nothing, and scores each person by a model
that was fitted without them.

A few people cannot show every amplifier and face. So each recording is also played faster, slower, through a
high-pass and in noise, and synthetic signals add the shapes that the recordings lack.
"""

import argparse
import csv
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy import signal
from sklearn.neural_network import MLPClassifier

ROOT = Path(__file__).parent.parent
WEIGHTS = ROOT / "crates/core/src/eye/blink_weights.rs"
HIDDEN_UNITS = 14
SYNTHETIC_PEOPLE = 400
SYNTHETIC_S = 60.0
# Each real person weighs the same, however long the recording.
HILLS_A_PERSON = 3000
SLACK_S = 0.1


@dataclass
class Recording:
    rate_hz: float
    horizontal: np.ndarray
    vertical: np.ndarray
    # Rows of start and end. A hill in an ignored span is left out.
    blinks: np.ndarray
    ignored: np.ndarray


@dataclass
class Hills:
    features: np.ndarray
    is_blink: np.ndarray


def read_person(folder: Path) -> Recording:
    table = np.genfromtxt(folder / "signal.csv", delimiter=",", names=True)
    with (folder / "blinks.csv").open() as file:
        labels = list(csv.DictReader(file))
    spans = np.array([[float(row["onset_s"]), float(row["onset_s"]) + float(row["duration_s"])] for row in labels])
    is_blink = np.array([row["kind"] == "blink" for row in labels])
    horizontal = table["h"] if "h" in (table.dtype.names or ()) else np.zeros(len(table))
    rate_hz = (len(table) - 1) / (table["time_s"][-1] - table["time_s"][0])
    return Recording(rate_hz, horizontal, table["v"], spans[is_blink], spans[~is_blink])


def noise(count: int, rate_hz: float, rng: np.random.Generator) -> np.ndarray:
    """A random mix of the amplifier's hiss, the brain's slow and alpha waves, and drift. Its size is about 1."""

    def band(edges: list[float]) -> np.ndarray:
        wave = signal.sosfilt(signal.butter(1, edges, "band", fs=rate_hz, output="sos"), rng.normal(size=count))
        return np.asarray(wave / wave.std())

    hiss, slow, alpha, drift = rng.dirichlet([1, 1, 0.5, 0.5])
    return np.asarray(2 * hiss * band([1, 25]) + slow * band([0.2, 2]) + alpha * band([8, 12]) + 6 * drift * band([0.01, 0.1]))


def high_passed(recording: Recording, rng: np.random.Generator) -> Recording:
    sections = signal.butter(rng.choice([1, 1, 2]), rng.uniform(0.1, 1.5), "high", fs=recording.rate_hz, output="sos")
    horizontal, vertical = (signal.sosfilt(sections, x - x[0]) for x in (recording.horizontal, recording.vertical))
    return replace(recording, horizontal=horizontal, vertical=vertical)


def variants(recording: Recording, rng: np.random.Generator) -> Iterator[Recording]:
    yield recording
    for pace in (0.8, 0.9, 1.1, 1.25, 1.4):
        spread = np.subtract(*np.percentile(signal.detrend(recording.vertical), [75, 25]))
        added = rng.uniform(0.0, 0.12) * min(spread, 400) * noise(len(recording.vertical), recording.rate_hz, rng)
        horizontal = recording.horizontal * rng.choice([0, 1])
        played = Recording(
            recording.rate_hz * pace, horizontal, recording.vertical + added, recording.blinks / pace, recording.ignored / pace
        )
        yield high_passed(played, rng) if rng.random() < 0.3 else played


def ramp(times: np.ndarray, duration_s: float) -> np.ndarray:
    return np.asarray(0.5 - 0.5 * np.cos(np.pi * np.clip(times / duration_s, 0, 1)))


def decay(times: np.ndarray, time_constant_s: float) -> np.ndarray:
    return np.asarray(np.exp(-np.maximum(times, 0) / time_constant_s))


def synthetic_blink(times: np.ndarray, rise_s: float, rng: np.random.Generator) -> np.ndarray:
    """Pointed, round, symmetrical or clipped, and with a height of 1."""
    falling = times - rise_s - rng.choice([0, 0, rng.uniform(0, 0.1)])
    fall_s = rise_s * rng.uniform(1.0, 2.4)
    tail = rng.uniform(0, 0.3)
    shape = ramp(times, rise_s) * ((1 - tail) * (1 - ramp(falling, fall_s)) + tail * decay(falling, fall_s))
    limit = rng.choice([1, 1, 1, 1, rng.uniform(0.35, 1)])
    return np.asarray(np.minimum(shape, limit) / limit)


def synthetic_person(rng: np.random.Generator) -> Recording:
    """Blinks of height 1 among looks up and down, in which the lid overshoots, and pops of an electrode."""
    rate_hz = rng.choice([100.0, 128.0, 250.0])
    times = np.arange(0, SYNTHETIC_S, 1 / rate_hz)
    horizontal, vertical = np.zeros_like(times), np.zeros_like(times)
    rise_s, look_size, overshoot = np.exp(rng.uniform(np.log(0.045), np.log(0.2))), rng.uniform(0.1, 1), rng.uniform(0, 0.5)
    blink_share = rng.choice([0, 0.3, 0.5, 0.9])
    blinks, onset_s = [], 2.0
    while onset_s < SYNTHETIC_S - 3:
        since, lasts_s = times - onset_s, 0.0
        if rng.random() < blink_share:
            own_rise_s = rise_s * rng.uniform(0.8, 1.25)
            vertical += rng.uniform(0.7, 1.3) * synthetic_blink(since, own_rise_s, rng)
            blinks.append([onset_s + own_rise_s / 2, onset_s + own_rise_s + 0.15])
            lasts_s = 2.5 * own_rise_s
        elif rng.random() < 0.95:
            lasts_s = rng.uniform(0.22, 1.2)
            size, stroke_s = look_size * rng.normal(size=2), rng.uniform(0.04, 0.09)
            for start_s, way in ((0, 1), (lasts_s, -rng.uniform(0.7, 1.3))):
                step = way * ramp(since - start_s, stroke_s)
                lid = overshoot * (way * size[1] > 0) * decay(since - start_s - stroke_s, 0.07)
                horizontal += 1.5 * size[0] * step
                vertical += size[1] * step * (1 + lid)
        else:
            vertical += rng.normal() * (since > 0) * decay(since, rng.uniform(0.01, 0.4))
        onset_s += lasts_s + 0.15 + rng.exponential(1.2)
    noise_size = np.exp(rng.uniform(np.log(0.01), np.log(0.15)))
    horizontal += rng.uniform(-0.3, 0.3) * vertical + noise_size * noise(len(times), rate_hz, rng)
    vertical += noise_size * noise(len(times), rate_hz, rng)
    person = Recording(rate_hz, horizontal * rng.choice([0, 1]), vertical, np.reshape(blinks, (-1, 2)), np.zeros((0, 2)))
    return high_passed(person, rng) if rng.random() < 0.25 else person


def hills_in(recording: Recording, program: Path) -> Hills:
    frames = np.column_stack([recording.horizontal, recording.vertical]).ravel()
    numbers = np.append(recording.rate_hz, frames).astype("<f8")
    text = subprocess.run([program], input=numbers.tobytes(), capture_output=True, check=True).stdout.decode()
    table = np.array([line.split() for line in text.splitlines()], dtype=float).reshape(-1, 15)
    peaks_s, features = table[:, :1], table[:, 1:]

    def within(spans: np.ndarray) -> np.ndarray:
        return np.asarray((peaks_s > spans[:, 0] - SLACK_S) & (peaks_s < spans[:, 1] + SLACK_S))

    # Of several hills in one blink's span, the clearest is the blink. The first feature says which that is.
    is_blink = np.zeros(len(table), dtype=bool)
    for inside in within(recording.blinks).T:
        if inside.any():
            is_blink[np.argmax(np.where(inside, features[:, 0], -np.inf))] = True
    kept = is_blink | ~within(recording.ignored).any(axis=1)
    return Hills(features[kept], is_blink[kept])


def joined(parts: list[Hills]) -> Hills:
    return Hills(np.vstack([part.features for part in parts]), np.concatenate([part.is_blink for part in parts]))


def resampled(hills: Hills, rng: np.random.Generator) -> Hills:
    chosen = rng.choice(len(hills.is_blink), HILLS_A_PERSON)
    return Hills(hills.features[chosen], hills.is_blink[chosen])


def fit(hills: Hills) -> MLPClassifier:
    model = MLPClassifier((HIDDEN_UNITS,), "tanh", alpha=0.03, batch_size=500, learning_rate_init=0.01, random_state=0)
    return model.fit(hills.features, hills.is_blink)


def as_rust(model: MLPClassifier) -> str:
    def array(values: np.ndarray) -> str:
        return "[" + ", ".join(f"{value:.3f}" for value in values) + "]"

    rows = "".join(f"    {array(row)},\n" for row in model.coefs_[0].T)
    return f"""//! Written by `scripts/fit_blinks.py`.
#![allow(clippy::approx_constant, reason = "fitted numbers can be near π by chance")]

use super::hills::FEATURES;

#[rustfmt::skip]
pub(super) const HIDDEN_WEIGHTS: [[f64; FEATURES]; {HIDDEN_UNITS}] = [
{rows}];
#[rustfmt::skip]
pub(super) const HIDDEN_BIASES: [f64; {HIDDEN_UNITS}] =
    {array(model.intercepts_[0])};
#[rustfmt::skip]
pub(super) const OUTPUT_WEIGHTS: [f64; {HIDDEN_UNITS}] =
    {array(model.coefs_[1][:, 0])};
pub(super) const OUTPUT_BIAS: f64 = {model.intercepts_[1][0]:.3f};
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--judge", action="store_true")
    options = parser.parse_args()
    subprocess.run(["cargo", "build", "--quiet", "-p", "oculab-core", "--example", "hill_features"], cwd=ROOT, check=True)
    program = ROOT / "target/debug/examples/hill_features"

    rng = np.random.default_rng(0)
    synthetic = joined([hills_in(synthetic_person(rng), program) for _ in range(SYNTHETIC_PEOPLE)])
    people = {folder: [hills_in(one, program) for one in variants(read_person(folder), rng)] for folder in options.folders}
    shares = {folder: resampled(joined(hills), rng) for folder, hills in people.items()}
    if not options.judge:
        WEIGHTS.write_text(as_rust(fit(joined([synthetic, *shares.values()]))))
        return
    for folder, (hills, *_) in people.items():
        model = fit(joined([synthetic, *(share for other, share in shares.items() if other != folder)]))
        found = model.predict(hills.features)
        f1 = 2 * np.sum(found & hills.is_blink) / max(np.sum(found) + np.sum(hills.is_blink), 1)
        print(f"{folder}: F1 {f1:.3f} by shape alone, on {np.sum(hills.is_blink)} blinks")


if __name__ == "__main__":
    main()
