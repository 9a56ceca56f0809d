"""Fits the model that tells a blink from any other hill, and writes crates/core/src/eog/blink_weights.rs.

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
WEIGHTS = ROOT / "crates/core/src/eog/blink_weights.rs"
# One small network varies much with its seed. The mean of several is one wider network.
NETWORKS = 4
HIDDEN_UNITS = 10
SYNTHETIC_PEOPLE = 400
SYNTHETIC_S = 60.0
# Each real person weighs the same, however long the recording.
HILLS_A_PERSON = 3000
SLACK_S = 0.1
SHAPE_FEATURES = 14
# The model must also judge hills before the usual height is known.
UNKNOWN_SHARE = 0.35


@dataclass
class Recording:
    rate_hz: float
    horizontal: np.ndarray
    vertical: np.ndarray
    # Rows of start and end. A hill in an ignored span is left out. One in a long blink is no blink.
    blinks: np.ndarray
    ignored: np.ndarray


@dataclass
class Hills:
    features: np.ndarray
    is_blink: np.ndarray


@dataclass
class Model:
    # A row for each hidden unit.
    hidden_weights: np.ndarray
    hidden_biases: np.ndarray
    output_weights: np.ndarray
    output_bias: float

    def log_odds(self, features: np.ndarray) -> np.ndarray:
        hidden = np.tanh(features @ self.hidden_weights.T + self.hidden_biases)
        return np.asarray(hidden @ self.output_weights + self.output_bias)


def read_person(folder: Path) -> Recording:
    table = np.genfromtxt(folder / "signal.csv", delimiter=",", names=True)
    with (folder / "blinks.csv").open() as file:
        labels = list(csv.DictReader(file))
    spans = np.array([[float(row["onset_s"]), float(row["onset_s"]) + float(row["duration_s"])] for row in labels])
    kinds = np.array([row["kind"] for row in labels])
    horizontal = table["h"] if "h" in (table.dtype.names or ()) else np.zeros(len(table))
    rate_hz = (len(table) - 1) / (table["time_s"][-1] - table["time_s"][0])
    return Recording(rate_hz, horizontal, table["v"], spans[kinds == "blink"], spans[kinds == "unsure"])


def noise(count: int, rate_hz: float, rng: np.random.Generator) -> np.ndarray:
    """A random mix of the amplifier's hiss, the brain's slow and alpha waves, and drift. Its size is about 1."""

    def band(edges: list[float]) -> np.ndarray:
        wave = signal.sosfilt(signal.butter(1, edges, "band", fs=rate_hz, output="sos"), rng.normal(size=count))
        return np.asarray(wave / wave.std())

    hiss, slow, alpha, drift = rng.dirichlet([1, 1, 0.5, 0.5])
    waves = 2 * hiss * band([1, 25]) + slow * band([0.2, 2]) + alpha * band([8, 12])
    return np.asarray(waves + 6 * drift * band([0.01, 0.1]))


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
            recording.rate_hz * pace,
            horizontal,
            recording.vertical + added,
            recording.blinks / pace,
            recording.ignored / pace,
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
    rise_s = np.exp(rng.uniform(np.log(0.045), np.log(0.26)))
    look_size = rng.uniform(0.1, 1)
    overshoot = rng.uniform(0, 0.5)
    blink_share = rng.choice([0, 0.3, 0.5, 0.9])
    blinks, onset_s = [], 2.0
    while onset_s < SYNTHETIC_S - 3:
        since, lasts_s = times - onset_s, 0.0
        if rng.random() < blink_share:
            own_rise_s = rise_s * rng.uniform(0.8, 1.25)
            vertical += rng.uniform(0.7, 1.3) * synthetic_blink(since, own_rise_s, rng)
            blinks.append([onset_s + own_rise_s / 2, onset_s + own_rise_s + 0.15])
            lasts_s = 2.5 * own_rise_s
            # A large shift of gaze often brings a blink with it.
            if rng.random() < 0.25:
                shift = ramp(since - rng.uniform(-0.1, lasts_s), 0.07)
                horizontal += rng.normal(0, 0.7) * shift
                vertical += rng.normal(0, 0.2) * shift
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
    noise_size = np.exp(rng.uniform(np.log(0.01), np.log(0.22)))
    horizontal += rng.uniform(-0.3, 0.3) * vertical + noise_size * noise(len(times), rate_hz, rng)
    vertical += noise_size * noise(len(times), rate_hz, rng)
    person = Recording(
        rate_hz, horizontal * rng.choice([0, 1]), vertical, np.reshape(blinks, (-1, 2)), np.zeros((0, 2))
    )
    return high_passed(person, rng) if rng.random() < 0.25 else person


def size_features(heights: np.ndarray, is_blink: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """As `blink_model.rs` makes them: whether the usual height is known, and the log of the hill's over it."""
    if not is_blink.any():
        return np.zeros((len(heights), 2))
    # The detector learns the usual height from the clearest of the last few blinks, so it errs, and mostly upwards.
    usual = np.median(heights[is_blink]) * rng.lognormal(0.08, 0.15, len(heights))
    is_known = rng.random(len(heights)) > UNKNOWN_SHARE
    return np.column_stack([is_known, is_known * np.clip(np.log(heights / usual), -2, 0.3)])


def hills_in(recording: Recording, program: Path, rng: np.random.Generator) -> Hills:
    frames = np.column_stack([recording.horizontal, recording.vertical]).ravel()
    numbers = np.append(recording.rate_hz, frames).astype("<f8")
    text = subprocess.run([program], input=numbers.tobytes(), capture_output=True, check=True).stdout.decode()
    table = np.array([line.split() for line in text.splitlines()], dtype=float).reshape(-1, 2 + SHAPE_FEATURES)
    peaks_s, heights, features = table[:, :1], table[:, 1], table[:, 2:]

    def within(spans: np.ndarray) -> np.ndarray:
        return np.asarray((peaks_s > spans[:, 0] - SLACK_S) & (peaks_s < spans[:, 1] + SLACK_S))

    # Of several hills in one blink's span, the clearest is the blink. The first feature says which that is.
    is_blink = np.zeros(len(table), dtype=bool)
    for inside in within(recording.blinks).T:
        if inside.any():
            is_blink[np.argmax(np.where(inside, features[:, 0], -np.inf))] = True
    kept = is_blink | ~within(recording.ignored).any(axis=1)
    sizes = size_features(heights, is_blink, rng)
    return Hills(np.hstack([features, sizes])[kept], is_blink[kept])


def joined(parts: list[Hills]) -> Hills:
    return Hills(np.vstack([part.features for part in parts]), np.concatenate([part.is_blink for part in parts]))


def resampled(hills: Hills, rng: np.random.Generator) -> Hills:
    chosen = rng.choice(len(hills.is_blink), HILLS_A_PERSON)
    return Hills(hills.features[chosen], hills.is_blink[chosen])


def fit(hills: Hills) -> Model:
    settings = {"alpha": 0.03, "batch_size": 1000, "learning_rate_init": 0.015, "tol": 3e-4}
    networks = [MLPClassifier((HIDDEN_UNITS,), "tanh", random_state=seed, **settings) for seed in range(NETWORKS)]
    for network in networks:
        network.fit(hills.features, hills.is_blink)
    return Model(
        hidden_weights=np.vstack([network.coefs_[0].T for network in networks]),
        hidden_biases=np.concatenate([network.intercepts_[0] for network in networks]),
        output_weights=np.concatenate([network.coefs_[1][:, 0] for network in networks]) / NETWORKS,
        output_bias=float(np.mean([network.intercepts_[1][0] for network in networks])),
    )


def as_rust(model: Model) -> str:
    rows = ""
    for output_weight, bias, weights in zip(model.output_weights, model.hidden_biases, model.hidden_weights):
        listed = ", ".join(f"{weight:.3f}" for weight in weights)
        rows += f"    Unit {{ output_weight: {output_weight:.3f}, bias: {bias:.3f}, weights: [{listed}] }},\n"
    return f"""//! Written by `scripts/fit_blinks.py`.
#![allow(clippy::approx_constant, reason = "fitted numbers can be near π by chance")]

use super::blink_unit::Unit;

pub(super) const OUTPUT_BIAS: f64 = {model.output_bias:.3f};

#[rustfmt::skip]
pub(super) const UNITS: [Unit; {len(model.hidden_biases)}] = [
{rows}];
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--judge", action="store_true")
    options = parser.parse_args()
    subprocess.run(
        ["cargo", "build", "--quiet", "-p", "oculab-core", "--example", "hill_features"], cwd=ROOT, check=True
    )
    program = ROOT / "target/debug/examples/hill_features"

    rng = np.random.default_rng(0)
    synthetic = joined([hills_in(synthetic_person(rng), program, rng) for _ in range(SYNTHETIC_PEOPLE)])
    people = {
        folder: [hills_in(one, program, rng) for one in variants(read_person(folder), rng)]
        for folder in options.folders
    }
    shares = {folder: resampled(joined(hills), rng) for folder, hills in people.items()}
    if not options.judge:
        WEIGHTS.write_text(as_rust(fit(joined([synthetic, *shares.values()]))))
        return
    for folder, (hills, *_) in people.items():
        labelled = len(read_person(folder).blinks)
        if labelled == 0:
            continue
        model = fit(joined([synthetic, *(share for other, share in shares.items() if other != folder)]))
        found = model.log_odds(hills.features) > 0
        f1 = 2 * np.sum(found & hills.is_blink) / (np.sum(found) + labelled)
        print(f"{folder}: F1 {f1:.3f} by the model alone, on {labelled} blinks")


if __name__ == "__main__":
    main()
