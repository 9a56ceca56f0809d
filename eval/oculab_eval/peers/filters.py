"""Filters that the plain methods share."""

import numpy as np
from scipy import signal

from ..recordings import Samples

# The standard deviation of normal noise, over its median absolute deviation.
MAD_TO_SIGMA = 1.4826


def butterworth(values: Samples, rate_hz: float, kind: str, cutoff_hz: float, order: int = 2) -> Samples:
    """Causal, and settled on the first sample. `kind` is low or high."""
    sections = signal.butter(order, cutoff_hz, kind, fs=rate_hz, output="sos")
    filtered, _ = signal.sosfilt(sections, values, zi=signal.sosfilt_zi(sections) * values[0])
    return np.asarray(filtered)


def smooth(values: Samples, rate_hz: float, cutoff_hz: float) -> Samples:
    """A low-pass run forwards and backwards, so with no delay."""
    return np.asarray(signal.sosfiltfilt(signal.butter(4, cutoff_hz, fs=rate_hz, output="sos"), values))


def leaky_mean(values: Samples, rate_hz: float, time_constant_s: float) -> Samples:
    """y[n] = y[n-1] + (x[n] - y[n-1]) / (rate × time constant), from zero."""
    share = 1 / (rate_hz * time_constant_s)
    return np.asarray(signal.lfilter([share], [1, share - 1], values))


def robust_sigma(values: Samples) -> float:
    return MAD_TO_SIGMA * float(np.median(np.abs(values - np.median(values))))


def runs(is_on: np.typing.NDArray[np.bool_]) -> list[slice]:
    """Each stretch that is true."""
    edges = np.flatnonzero(np.diff(is_on, prepend=False, append=False))
    return [slice(first, last) for first, last in zip(edges[::2], edges[1::2], strict=True)]
