"""The command and its filters beside pandas, MNE, SciPy and NeuroKit2: bench_core.py OCULAB LIBRARY FILE.

SciPy's time goes to FILE, for the WASM figure. The command is timed as a whole process, with its start. A peer is timed
inside a Python that has already imported it. The two take turns, and each one's best time counts.
"""

import ctypes
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

import mne
import neurokit2
import numpy as np
import pandas
from numpy.typing import NDArray
from scipy import signal

CHANNELS = 16
FILTERED_FRAMES = 60_000
TABLE_FRAMES = 600_000
EOG_HZ = 250


def race(ours: Callable[[], object], theirs: Callable[[], object], tries: int) -> tuple[float, float]:
    rounds = [(timeit.timeit(ours, number=1), timeit.timeit(theirs, number=1)) for _ in range(tries)]
    return min(ours_s for ours_s, _ in rounds), min(theirs_s for _, theirs_s in rounds)


def compare(peer: str, ours_s: float, theirs_s: float) -> str:
    return f"{1e3 * ours_s:.1f} ms; {peer} {1e3 * theirs_s:.1f} ms; {theirs_s / ours_s:.2f} times its speed"


def run(oculab: str, *arguments: str | Path) -> bytes:
    return subprocess.run([oculab, *arguments], check=True, capture_output=True).stdout


def write_table(path: Path, rate_hz: int, columns: dict[str, NDArray[np.float64]]) -> None:
    times = np.arange(len(next(iter(columns.values())))) / rate_hz
    table = np.column_stack([times, *columns.values()])
    formats = ["%.3f"] + ["%.2f"] * len(columns)
    np.savetxt(path, table, fmt=formats, delimiter=",", header=",".join(["time_s", *columns]), comments="")


def filtering(core: ctypes.CDLL) -> float:
    channels = np.random.default_rng(1).normal(size=(CHANNELS, FILTERED_FRAMES))
    channels[:, 0] = 0  # Oculab starts settled on the first sample, and sosfilt on zero.
    bands = [(20, "high"), (200, "low")]
    sections = np.vstack([signal.butter(8, hz, kind, fs=1000, output="sos") for hz, kind in bands])

    core.samples.restype = ctypes.POINTER(ctypes.c_double)
    room = np.ctypeslib.as_array(core.samples(ctypes.c_size_t(channels.size)), channels.shape)
    np.copyto(room, channels)
    core.open_file()
    ours_s, theirs_s = race(core.filter_file, lambda: signal.sosfilt(sections, channels), tries=100)
    np.testing.assert_allclose(room, signal.sosfilt(sections, channels), atol=1e-9)
    print(f"The command's filters, 16 channels through 8 sections, native: {compare('sosfilt', ours_s, theirs_s)}")
    return theirs_s


def reading(oculab: str, folder: Path) -> None:
    table, edf = folder / "wide.csv", folder / "wide.edf"
    rng = np.random.default_rng(1)
    write_table(table, 1000, {f"ch{k} (uV)": rng.normal(0, 300, TABLE_FRAMES) for k in range(CHANNELS)})
    run(oculab, "convert", table, edf)
    times = race(lambda: run(oculab, "info", table), lambda: pandas.read_csv(table), tries=5)
    print(f"oculab info, 10 minutes of 16 channels at 1 kHz, CSV: {compare('pandas.read_csv', *times)}")
    times = race(lambda: run(oculab, "info", edf), lambda: mne.io.read_raw_edf(edf, preload=True, verbose="error"), 25)
    print(f"oculab info, the same as EDF: {compare('MNE', *times)}")


def events(oculab: str, folder: Path) -> None:
    """The command reads the file. NeuroKit2 cannot, so it is timed both with and without MNE's reading."""
    times = np.arange(3600 * EOG_HZ) / EOG_HZ
    rng = np.random.default_rng(1)
    noise_and_drift = rng.normal(0, 5, times.size) + rng.normal(0, 1.2, times.size).cumsum()
    eog = 250 * np.exp(-(((times % 4 - 2) / 0.08) ** 2)) + noise_and_drift
    table, edf = folder / "hour.csv", folder / "hour.edf"
    write_table(table, EOG_HZ, {"EOG V (uV)": eog})
    run(oculab, "convert", table, edf)

    def ours() -> int:
        return run(oculab, "events", edf).count(b"blink")

    def theirs(samples: NDArray[np.float64]) -> int:
        cleaned = neurokit2.eog_clean(samples, sampling_rate=EOG_HZ)
        return len(neurokit2.eog_findpeaks(cleaned, sampling_rate=EOG_HZ))

    def theirs_from_file() -> int:
        return theirs(mne.io.read_raw_edf(edf, preload=True, verbose="error").get_data()[0])

    print(f"oculab events, an hour's EDF with 900 blinks, finds {ours()} and NeuroKit2 {theirs(eog)}:")
    print(f"  {compare('NeuroKit2 on samples in memory', *race(ours, lambda: theirs(eog), 25))}")
    print(f"  {compare('NeuroKit2 on the same file', *race(ours, theirs_from_file, 25))}")


def main(oculab: str, library: str, scipy_file: str) -> None:
    Path(scipy_file).write_text(str(filtering(ctypes.CDLL(str(Path(library).resolve())))))
    with tempfile.TemporaryDirectory() as folder:
        reading(oculab, Path(folder))
        events(oculab, Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
