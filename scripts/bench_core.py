"""The native core beside SciPy and NeuroKit2: bench_core.py LIBRARY FILE. SciPy's time goes to FILE, for the WASM figure."""

import ctypes
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import neurokit2
import numpy as np
from scipy import signal

FRAMES = 60_000
EOG_HZ = 250


def best_s(work: Callable[[], object], before: Callable[[], object] = lambda: None, tries: int = 15) -> float:
    times = []
    for _ in range(tries):
        before()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def samples_of(core: ctypes.CDLL, count: int) -> np.ndarray:
    core.samples.restype = ctypes.POINTER(ctypes.c_double)
    return np.ctypeslib.as_array(core.samples(ctypes.c_size_t(count)), (count,))


def filtering(core: ctypes.CDLL) -> float:
    channels = np.random.default_rng(1).normal(size=(16, FRAMES))
    channels[:, 0] = 0  # Oculab starts settled on the first sample, and sosfilt on zero.
    sections = np.vstack([signal.butter(8, hz, kind, fs=1000, output="sos") for hz, kind in [(20, "high"), (200, "low")]])
    frames = samples_of(core, channels.size)
    ours_s = best_s(core.filter, lambda: np.copyto(frames, channels.T.ravel()))
    theirs_s = best_s(lambda: signal.sosfilt(sections, channels))
    apart = np.abs(frames.reshape(FRAMES, 16).T - signal.sosfilt(sections, channels)).max()
    print(f"16 channels, 8 sections, native: {1e3 * ours_s:.1f} ms; sosfilt {1e3 * theirs_s:.1f} ms; x{theirs_s / ours_s:.1f}; {apart:.0e} apart")
    return theirs_s


def blinks(core: ctypes.CDLL) -> None:
    times = np.arange(3600 * EOG_HZ) / EOG_HZ
    rng = np.random.default_rng(1)
    eog = 250 * np.exp(-(((times % 4 - 2) / 0.08) ** 2)) + rng.normal(0, 5, times.size) + rng.normal(0, 1.2, times.size).cumsum()
    np.copyto(samples_of(core, eog.size), eog)
    found: dict[str, int] = {}

    def theirs() -> None:
        cleaned = neurokit2.eog_clean(eog, sampling_rate=EOG_HZ, method="neurokit")
        found["theirs"] = len(neurokit2.eog_findpeaks(cleaned, sampling_rate=EOG_HZ, method="neurokit"))

    ours_s = best_s(lambda: found.update(ours=core.blinks(ctypes.c_double(EOG_HZ))), tries=3)
    theirs_s = best_s(theirs, tries=2)
    print(f"900 blinks in an hour: {found['ours']} in {ours_s:.2f} s; NeuroKit2 {found['theirs']} in {theirs_s:.2f} s; x{theirs_s / ours_s:.1f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # NeuroKit2's use of pandas.
    library = ctypes.CDLL(str(Path(sys.argv[1]).resolve()))
    Path(sys.argv[2]).write_text(str(filtering(library)))
    blinks(library)
