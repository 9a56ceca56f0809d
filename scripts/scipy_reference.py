#!/usr/bin/env python3
"""Writes SciPy's answers for the filter tests: crates/core/tests/data/scipy.json. Needs numpy and scipy."""

import json
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy import optimize, signal

Stage = dict[str, Any]
Array: TypeAlias = NDArray[np.float64]

KEPT = 24
RIPPLE_DB = 0.5
OUTPUT = Path(__file__).parent.parent / "crates/core/tests/data/scipy.json"


def stimulus(count: int) -> Array:
    """A DC level, a step, a slow wave and hashed noise, within ±1. The Rust test makes the same."""
    n = np.arange(count, dtype=np.uint64)
    noise = (n * n * np.uint64(2654435761) % np.uint64(1000003)) / 1000003 - 0.5
    return 0.2 + 0.3 * (n >= count // 4) + 0.2 * np.sin(2 * np.pi * 7 * n / count) + 0.6 * noise


def edges(band: Stage) -> Array:
    return np.array([band["hz"]] if "hz" in band else [band["low_hz"], band["high_hz"]], dtype=float)


def iir(stage: Stage, rate: float) -> Array:
    kind, order = stage["band"]["pass"].replace("_", ""), stage["order"]
    cutoffs = edges(stage["band"])
    if stage["family"] == "butterworth":
        return signal.butter(order, cutoffs.squeeze(), kind, fs=rate, output="sos")
    if stage["family"] == "bessel":
        return signal.bessel(order, cutoffs.squeeze(), kind, norm="mag", fs=rate, output="sos")
    # SciPy's Chebyshev cutoff is the ripple's edge, so find the prototype's half-power point and move that.
    zpk = signal.cheb1ap(order, RIPPLE_DB)
    half = optimize.brentq(lambda w: abs(signal.freqs_zpk(*zpk, [w])[1][0]) - 0.5**0.5, 1, 10, xtol=1e-14)
    zpk = signal.lp2lp_zpk(*zpk, 1 / half)
    warped = np.tan(np.pi * cutoffs / rate)
    if len(warped) == 1:
        zpk = (signal.lp2lp_zpk if kind == "lowpass" else signal.lp2hp_zpk)(*zpk, warped[0])
    else:
        move = signal.lp2bp_zpk if kind == "bandpass" else signal.lp2bs_zpk
        zpk = move(*zpk, np.sqrt(warped.prod()), warped[1] - warped[0])
    return signal.zpk2sos(*signal.bilinear_zpk(*zpk, 0.5))


def notch(stage: Stage, rate: float) -> Array:
    tones = [stage["hz"] * k for k in range(1, stage["harmonics"] + 1) if stage["hz"] * k < rate / 2]
    return np.array([np.concatenate(signal.iirnotch(hz, hz / stage["width_hz"], fs=rate)) for hz in tones])


def fir(stage: Stage, rate: float) -> Array:
    wanted, kind = edges(stage["band"]), stage["band"]["pass"].replace("_", "")

    def taps(cutoffs: Array) -> Array:
        return signal.firwin(stage["taps"], cutoffs, window=stage["window"], pass_zero=kind, fs=rate)

    def excess(cutoffs: Array) -> Array:
        return abs(signal.freqz(taps(cutoffs), worN=wanted, fs=rate)[1]) - 0.5**0.5

    return taps(optimize.fsolve(excess, wanted, xtol=1e-11))


def case(stage: Stage, rate: float, seconds: float, zero_phase: bool = False) -> Stage:
    x = stimulus(int(rate * seconds) // KEPT * KEPT)
    if stage["kind"] == "fir":
        b = fir(stage, rate)
        y = signal.lfilter(b, 1, x, zi=signal.lfilter_zi(b, 1) * x[0])[0]
    else:
        sos = (iir if stage["kind"] == "iir" else notch)(stage, rate)
        y = signal.sosfiltfilt(sos, x) if zero_phase else signal.sosfilt(sos, x, zi=signal.sosfilt_zi(sos) * x[0])[0]
    kept = [round(value, 8) for value in y[:: len(x) // KEPT]]
    return {"stage": stage, "rate_hz": rate, "samples": len(x), "zero_phase": zero_phase, "output": kept}


def bands(low: float, high: float) -> list[Stage]:
    pair = {"low_hz": low, "high_hz": high}
    return [
        {"pass": "high_pass", "hz": low},
        {"pass": "low_pass", "hz": high},
        {"pass": "band_pass", **pair},
        {"pass": "band_stop", **pair},
    ]


def cases() -> list[Stage]:
    found = []
    spans = [(73.8, 0.5, 30), (250, 4.1, 15.9), (1000, 20, 450), (3333, 45, 55), (10000, 1, 300)]
    for family in ("butterworth", "bessel", "chebyshev"):
        recursive = {"kind": "iir", "family": family}
        for order in range(1, 11):
            for k in range(4):
                rate, low, high = spans[(order + k) % len(spans)]
                found.append(case({**recursive, "band": bands(low, high)[k], "order": order}, rate, 10))
        for order in (1, 2, 4, 10):
            found.append(case({**recursive, "band": bands(0.05, 1)[0], "order": order}, 10000, 60))
        found.append(case({**recursive, "band": bands(1, 10)[1], "order": 10}, 1000, 10))
        found += [case({**recursive, "band": band, "order": 4}, 250, 10, True) for band in bands(1, 30)]
    for window in ("hann", "hamming", "blackman"):
        found += [case({"kind": "fir", "band": band, "window": window, "taps": 201}, 500, 4) for band in bands(20, 70)]
    found.append(case({"kind": "fir", "band": bands(1, 30)[1], "window": "hann", "taps": 64}, 73.8, 10))
    for rate, hz in ((250, 50), (1000, 60), (10000, 50)):
        found.append(case({"kind": "notch", "hz": hz, "harmonics": 8, "width_hz": 2}, rate, 4))
    return found


if __name__ == "__main__":
    rows = ",\n".join(json.dumps(row, separators=(",", ":")) for row in cases())
    OUTPUT.write_text(f'{{"scipy":"{scipy.__version__}","cases":[\n{rows}\n]}}\n')
