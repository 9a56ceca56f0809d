"""The native core beside SciPy and NeuroKit2, each at its defaults: bench_core.py LIBRARY FILE.

SciPy's time goes to FILE, for the WASM figure. Both sides start from the same array, and each copy is timed.
"""

import ctypes
import sys
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import neurokit2
import numpy as np
from numpy.typing import NDArray
from scipy import signal

Samples = NDArray[np.float64]

FRAMES = 60_000
EOG_HZ = 250


def best_s(work: Callable[[], object], tries: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=tries))


def compare(ours_s: float, peer: str, theirs_s: float) -> str:
    return f"{1e3 * ours_s:.1f} ms; {peer} {1e3 * theirs_s:.1f} ms; {ours_s / theirs_s:.2f} times its time"


def hand_over(core: ctypes.CDLL, values: Samples) -> Samples:
    """Copies the values into the library, and returns its copy."""
    core.samples.restype = ctypes.POINTER(ctypes.c_double)
    room: Samples = np.ctypeslib.as_array(core.samples(ctypes.c_size_t(values.size)), values.shape)
    np.copyto(room, values)
    return room


def filtering(core: ctypes.CDLL) -> float:
    channels = np.random.default_rng(1).normal(size=(16, FRAMES))
    channels[:, 0] = 0  # Oculab starts settled on the first sample, and sosfilt on zero.
    bands = [(20, "high"), (200, "low")]
    sections = np.vstack([signal.butter(8, hz, kind, fs=1000, output="sos") for hz, kind in bands])

    def ours(workload: Callable[[], object]) -> Samples:
        filtered = hand_over(core, channels)
        workload()
        return filtered

    theirs_s = best_s(lambda: signal.sosfilt(sections, channels), tries=15)
    for path, workload in (("A file's filter", core.filter_file), ("The live plot's filter", core.filter_live)):
        np.testing.assert_allclose(ours(workload), signal.sosfilt(sections, channels), atol=1e-9)
        ours_s = best_s(partial(ours, workload), tries=15)
        print(f"{path}, 16 channels through 8 sections, native: {compare(ours_s, 'sosfilt', theirs_s)}")
    return theirs_s


def blinks(core: ctypes.CDLL) -> None:
    times = np.arange(3600 * EOG_HZ) / EOG_HZ
    rng = np.random.default_rng(1)
    noise_and_drift = rng.normal(0, 5, times.size) + rng.normal(0, 1.2, times.size).cumsum()
    eog = 250 * np.exp(-(((times % 4 - 2) / 0.08) ** 2)) + noise_and_drift

    def ours() -> int:
        hand_over(core, eog)
        return int(core.blinks(ctypes.c_double(EOG_HZ)))

    def theirs() -> int:
        cleaned = neurokit2.eog_clean(eog, sampling_rate=EOG_HZ)
        return len(neurokit2.eog_findpeaks(cleaned, sampling_rate=EOG_HZ))

    found = f"Oculab finds {ours()} and NeuroKit2 {theirs()}"
    print(f"900 blinks in an hour, of which {found}: {compare(best_s(ours, 5), 'NeuroKit2', best_s(theirs, 5))}")


if __name__ == "__main__":
    library = ctypes.CDLL(str(Path(sys.argv[1]).resolve()))
    Path(sys.argv[2]).write_text(str(filtering(library)))
    blinks(library)
