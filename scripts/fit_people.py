#!/usr/bin/env python3
"""Measures the traits that the simulated person is given: fit_people.py FOLDER. Needs NumPy.

FOLDER holds eog/targets, eog/forehead, eog/spiker and emg/armband, with a folder for each person.
Each trait is printed as the median person's value, then the least and the greatest.
"""

import csv
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Traits = dict[str, float]


@dataclass
class Signal:
    samples: Array
    rate_hz: float

    @staticmethod
    def read(person: Path) -> "Signal":
        table = np.loadtxt(person / "signal.csv", delimiter=",", skiprows=1)
        return Signal(table[:, 1:], (len(table) - 1) / (table[-1, 0] - table[0, 0]))

    def between(self, start_s: float, end_s: float) -> Array:
        return self.samples[int(start_s * self.rate_hz) : int(end_s * self.rate_hz)]

    def level(self, start_s: float, end_s: float) -> Array:
        return np.asarray(np.median(self.between(start_s, end_s), axis=0))


def rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def column(table: list[dict[str, str]], name: str) -> Array:
    return np.array([float(row[name]) for row in table])


def spread(values: Array) -> float:
    """The standard deviation, from the median deviation so that a lapse does not count."""
    return float(1.4826 * np.median(np.abs(values - np.median(values))))


def robust_fit(terms: Array, values: Array) -> Array:
    """Least squares with Huber's weights."""
    weights = np.ones(len(values))
    for _ in range(6):
        factors = np.linalg.lstsq(terms * weights[:, None], values * weights, rcond=None)[0]
        misses = values - terms @ factors
        weights = np.sqrt(np.minimum(1, 1.5 * spread(misses) / (np.abs(misses) + 1e-9)))
    return np.asarray(factors)


def blink_waves(person: Path, signal: Signal) -> Array:
    """The last channel from 0.4 s before each blink's peak to 0.9 s after, less its level before."""
    waves = []
    before, after = int(0.4 * signal.rate_hz), int(0.9 * signal.rate_hz)
    for blink in rows(person / "blinks.csv"):
        onset_s = float(blink["onset_s"])
        if blink["kind"] != "blink":
            continue
        during = signal.between(onset_s, onset_s + float(blink["duration_s"]))[:, -1]
        peak = int(onset_s * signal.rate_hz) + int(np.argmax(during))
        if before <= peak < len(signal.samples) - after:
            wave = signal.samples[peak - before : peak + after, -1]
            waves.append(wave - np.median(wave[before // 8 : before // 2]))
    return np.array(waves)


def blink_traits(person: Path, signal: Signal) -> Traits:
    waves = blink_waves(person, signal)
    peak = int(0.4 * signal.rate_hz)
    heights = waves[:, peak]
    shapes = waves / heights[:, None]
    rises_s = np.argmax(shapes[:, peak::-1] < 0.5, axis=1) / signal.rate_hz
    falls_s = np.argmax(shapes[:, peak:] < 0.5, axis=1) / signal.rate_hz
    return {
        "blinks a minute": 60 * len(waves) * signal.rate_hz / len(signal.samples),
        "blink height, µV": float(np.median(heights)),
        "  its spread": spread(heights) / float(np.median(heights)),
        "blink's rise from half, s": float(np.median(rises_s)),
        "blink's fall to half, s": float(np.median(falls_s)),
        "  the width's spread": spread(rises_s + falls_s) / float(np.median(rises_s + falls_s)),
        "lift at 0.5 s": float(np.median(shapes[:, peak + int(0.5 * signal.rate_hz)])),
    }


def overshoot(signal: Signal, onset_s: float, step_uv: float) -> float:
    wave = signal.between(onset_s, onset_s + 0.5)[:, 1] - signal.level(onset_s - 0.1, onset_s + 0.05)[1]
    return float(wave.max()) / step_uv - 1


def targets(person: Path) -> Traits:
    """Fits each channel's steps from target to target, since drift would swamp a fit of its levels."""
    signal, cues = Signal.read(person), rows(person / "gaze.csv")[:-1]
    onsets_s, x, y = (column(cues, name) for name in ("onset_s", "x", "y"))
    ends_s = onsets_s + column(cues, "duration_s")
    levels = np.array([signal.level(end_s - 0.15, end_s + 0.05) for end_s in ends_s])
    is_look = np.array([cue["cue"] == "look" for cue in cues[1:]])
    places = np.column_stack([x, y, y * y, x * y, ends_s])
    moves, steps = np.diff(places, axis=0)[is_look], np.diff(levels, axis=0)[is_look]
    across, upright = (robust_fit(moves, steps[:, k]) for k in (0, 1))
    sixths = np.array_split(np.arange(len(moves)), 6)
    gains = np.array([robust_fit(moves[part], steps[part, 0])[0] for part in sixths])
    baseline = levels[:, 0] - places[:, :4] @ across[:4]
    # Three cues take 4 s.
    drift_uv = spread(baseline[3:] - baseline[:-3]) / np.sqrt(4)
    upwards = np.flatnonzero(moves[:, 1] > 8)
    overshoots = [overshoot(signal, onsets_s[1:][is_look][k], steps[k, 1]) for k in upwards]
    return {
        "horizontal gain, µV/°": across[0],
        "vertical share": upright[1] / across[0],
        "leak into horizontal": abs(across[1] / upright[1]),
        "leak into vertical": abs(upright[0] / across[0]),
        "vertical gain per degree up": upright[2] / upright[1],
        "vertical gain per degree right": upright[3] / upright[1],
        "upward overshoot": float(np.median(overshoots)),
        "gain drift": float(gains.std(ddof=1) / gains.mean()),
        "horizontal drift, µV/√s": drift_uv,
        **blink_traits(person, signal),
    }


def forehead(person: Path) -> Traits:
    return blink_traits(person, Signal.read(person))


def spiker(person: Path) -> Traits:
    holds_s = column(rows(person / "glances.csv"), "held_s")
    return {"hold, s": float(np.median(holds_s)), "  its spread": spread(holds_s) / float(np.median(holds_s))}


def armband(person: Path) -> Traits:
    signal = Signal.read(person)
    cues = rows(person / "cues.csv") + [cue for cue in rows(person / "truth.csv") if cue["part"] == "same"]

    def sizes(name: str) -> Array:
        """Each channel's RMS, each time that this was asked for."""
        asked = [cue for cue in cues if cue["cue"] == name]
        spans = zip(column(asked, "onset_s"), column(asked, "duration_s"), strict=True)
        return np.array([signal.between(onset + 0.7, onset + length - 0.2).std(axis=0) for onset, length in spans])

    rests = np.linalg.norm(sizes("rest"), axis=1)
    gestures = [sizes(name) for name in ("x", "y", "click")]
    efforts = [np.linalg.norm(gesture, axis=1) for gesture in gestures]
    shares = [gesture / effort[:, None] for gesture, effort in zip(gestures, efforts, strict=True)]
    return {
        "rest against a gesture": float(np.median(rests) / np.concatenate(efforts).mean()),
        "log spread of rest": float(np.log(rests).std(ddof=1)),
        "log spread of effort": float(np.mean([np.log(effort).std(ddof=1) for effort in efforts])),
        "log spread of a channel's share": float(np.mean([np.log(share).std(axis=0, ddof=1) for share in shares])),
    }


SETS: dict[str, Callable[[Path], Traits]] = {
    "eog/targets": targets,
    "eog/forehead": forehead,
    "eog/spiker": spiker,
    "emg/armband": armband,
}


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, measure in SETS.items():
        people = [measure(path.parent) for path in sorted(Path(sys.argv[1], name).glob("*/signal.csv"))]
        if not people:
            sys.exit(f"{Path(sys.argv[1], name)} has no folder with a signal.csv")
        print(f"{name}, {len(people)} people")
        for trait in people[0]:
            values = [person[trait] for person in people]
            print(f"  {trait:34}{np.median(values):10.4g}{min(values):10.4g}{max(values):10.4g}")


if __name__ == "__main__":
    main()
