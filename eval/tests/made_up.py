"""Easy made-up recordings, one of each kind, in which the right answers are known."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile
from scipy.special import expit

from oculab_eval.recordings import Samples

EOG_HZ = 200
EMG_HZ = 500
UV_PER_DEG = 15
BLINK_UV = 400
GLANCE_UV = 300
SPAN = ["onset_s", "duration_s"]


def write_table(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([header, *rows])


def write_signal(folder: Path, times_s: Samples, **channels: Samples) -> None:
    """Adds a little noise."""
    noise = np.random.default_rng(1).normal(0, 2, (len(times_s), len(channels)))
    values = np.round(np.column_stack(list(channels.values())) + noise, 1)
    write_table(folder / "signal.csv", ["time_s", *channels], np.column_stack([times_s, values]).tolist())


def clock(seconds: float, rate_hz: int) -> Samples:
    return np.arange(seconds * rate_hz, dtype=np.float64) / rate_hz


def rise(times_s: Samples, at_s: float, within_s: float = 0.05) -> Samples:
    return np.asarray(expit(6 * (times_s - at_s) / within_s))


def hold(times_s: Samples, from_s: float, for_s: float, within_s: float = 0.05) -> Samples:
    return rise(times_s, from_s, within_s) - rise(times_s, from_s + for_s, within_s)


def blink(times_s: Samples, peak_s: float) -> Samples:
    """The lid closes faster than it opens."""
    return np.exp(-(((times_s - peak_s) / np.where(times_s < peak_s, 0.06, 0.1)) ** 2))


def blinker(folder: Path) -> None:
    times_s = clock(60, EOG_HZ)
    peaks_s = range(3, 45, 3)
    long_s = [47, 51, 55]
    lid = sum(blink(times_s, peak_s) for peak_s in peaks_s) + sum(hold(times_s, at_s, 1, 0.1) for at_s in long_s)
    write_signal(folder, times_s, v=np.asarray(BLINK_UV * lid))
    labels = [[peak_s - 0.2, 0.4, "blink"] for peak_s in peaks_s] + [[at_s - 0.5, 2, "long"] for at_s in long_s]
    write_table(folder / "blinks.csv", [*SPAN, "kind"], labels)


def follower(folder: Path) -> None:
    """Follows a target that jumps every 2 s, and blinks where every fourth jump would be."""
    times_s = clock(171, EOG_HZ)
    rng = np.random.default_rng(2)
    eog = np.zeros((2, len(times_s)))
    at = np.zeros(2)
    targets = []
    jumps = []
    for k, onset_s in enumerate(range(2, 170, 2)):
        if k % 4 == 3:
            eog[1] += BLINK_UV * blink(times_s, onset_s + 0.8)
            targets.append([onset_s, 2, "blink", *at])
            jumps.append([onset_s, 2, "still", 0, 0])
            continue
        jump = rng.uniform([-20, -12], [20, 12]) - at
        at = at + jump
        eog += UV_PER_DEG * np.outer(jump, rise(times_s, onset_s + 0.25))
        targets.append([onset_s, 2, "look", *at])
        jumps.append([onset_s, 2, "jump", *jump])
    header = [*SPAN, "cue", "x", "y"]
    write_signal(folder, times_s, h=eog[0], v=eog[1])
    write_table(folder / "cues.csv", header, [target for target in targets[:32] if target[2] == "look"])
    write_table(folder / "jumps.csv", header, jumps)
    for file in ("gaze.csv", "truth.csv"):
        write_table(folder / file, header, targets[32:])


def glancer(folder: Path) -> None:
    """Goes four times through the five glances, of which two calibrate, and then does nothing."""
    times_s = clock(100, EOG_HZ)
    ways = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}
    eog = np.zeros((2, len(times_s)))
    trials = []
    for k, cue in enumerate([*ways, "blink"] * 4):
        onset_s = 4 + 4 * k
        if cue == "blink":
            eog[1] += BLINK_UV * blink(times_s, onset_s + 0.5)
        else:
            eog += GLANCE_UV * np.outer(ways[cue], hold(times_s, onset_s + 0.3, 0.5))
        trials.append([onset_s, 2.5, cue])
    write_signal(folder, times_s, h=eog[0], v=eog[1])
    write_table(folder / "cues.csv", [*SPAN, "cue"], trials[:10])
    write_table(folder / "truth.csv", [*SPAN, "cue"], trials[10:])
    write_table(folder / "glances.csv", [*SPAN, "cue"], [trial for trial in trials if trial[2] != "blink"])
    write_table(folder / "quiet.csv", [*SPAN, "activity"], [[85, 15, "rest"]])


def sound_file(folder: Path) -> None:
    times_s = clock(20, 1000)
    looks = sum(sign * hold(times_s, 3 + 4 * k, 0.5) for k, sign in enumerate([-1, -1, 1, -1]))
    noise = np.random.default_rng(3).normal(0, 20, len(times_s))
    write_table(folder / "truth.csv", ["file", "sequence"], [["0.wav", "LLRL"]])
    wavfile.write(folder / "0.wav", 1000, (3000 * looks + noise).astype(np.int16))


def muscle(effort: Samples, seed: int) -> Samples:
    noise = np.random.default_rng(seed).normal(size=len(effort))
    return np.asarray((5 + 200 * effort) * signal.sosfilt(signal.butter(2, 30, "high", fs=EMG_HZ, output="sos"), noise))


def gesturer(folder: Path) -> None:
    """Has a muscle for each gesture. The first two muscles both help in a click."""
    gestures = ["rest", "x", "rest", "y", "rest", "click"]
    parts = ["cue"] * 6 + ["same"] * 6 + ["later"] * 6 + ["idle"]
    cues = [*gestures * 3, "rest"]
    times_s = clock(3 * len(cues) + 1, EMG_HZ)
    patterns = {"rest": (0, 0, 0), "x": (1, 0, 0), "y": (0, 1, 0), "click": (0.7, 0.7, 1)}
    effort = np.sum([np.outer(patterns[cue], hold(times_s, 3 * k + 0.4, 2.7)) for k, cue in enumerate(cues)], axis=0)
    write_signal(folder, times_s, **{f"emg{k + 1}": muscle(effort[k], seed=10 + k) for k in range(3)})
    trials = [[3 * k, 3, cue, part] for k, (cue, part) in enumerate(zip(cues, parts, strict=True))]
    write_table(folder / "cues.csv", [*SPAN, "cue"], [trial[:3] for trial in trials[:6]])
    write_table(folder / "truth.csv", [*SPAN, "cue", "part"], trials[6:])
    write_table(folder / "pair.csv", ["channel"], [["emg1"], ["emg2"]])


def eyelid(folder: Path) -> None:
    times_s = clock(40, EMG_HZ)
    peaks_s = range(7, 40, 3)
    lid = np.sum([blink(times_s, peak_s) for peak_s in peaks_s], axis=0)
    write_signal(folder, times_s, emg=muscle(lid, seed=4), lid=BLINK_UV * lid)
    blinks = [[peak_s - 0.4, 1.0] for peak_s in peaks_s]
    write_table(folder / "cues.csv", [*SPAN, "cue"], [[0.5, 4, "rest"], *([*span, "blink"] for span in blinks[:3])])
    write_table(folder / "truth.csv", SPAN, blinks[3:])


def write_all(top: Path) -> None:
    for write in (blinker, follower, glancer, sound_file, gesturer, eyelid):
        write(top / write.__name__ / "p1")
