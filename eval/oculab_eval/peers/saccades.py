"""A threshold on speed, in multiples of each axis's own noise. It sees the whole recording."""

import math
from functools import partial

import numpy as np
from scipy import signal

from ..events import Saccade
from ..recordings import Person, Samples, Series
from .filters import robust_sigma, runs, smooth

BAND_HZ = 20.0
# The size of a saccade is read this far outside the threshold, to take in its slow start and end.
MARGIN_S = 0.02
# The lid moves for about this long on each side of a blink's peak.
BLINK_S = 0.4
FEWEST_BLINKS_A_MINUTE = 5


def blink_times_s(recording: Series, vertical: Samples) -> Samples:
    """Narrow peaks that stand at least half as high as the tallest, which are surely blinks."""
    window = round(2 * BLINK_S * recording.rate_hz)
    peaks, properties = signal.find_peaks(vertical, prominence=0, wlen=window)
    heights = properties["prominences"]
    minutes = len(vertical) / recording.rate_hz / 60
    tallest = np.sort(heights)[-math.ceil(FEWEST_BLINKS_A_MINUTE * minutes) :]
    return np.asarray(recording.times_s[peaks[heights > np.median(tallest) / 2]])


def speed_threshold(person: Person, sigmas: float) -> list[Saccade]:
    """Movement near a blink is dropped."""
    recording = person.signal()
    h, v = (smooth(recording.columns[name], recording.rate_hz, BAND_HZ) for name in "hv")
    speed = np.hypot(*(change / robust_sigma(change) for change in (np.gradient(h), np.gradient(v))))
    margin = np.ones(2 * round(MARGIN_S * recording.rate_hz) + 1)
    blinks_s = blink_times_s(recording, v)
    saccades = []
    for run in runs(np.convolve(speed > sigmas, margin, mode="same") > 0):
        peak_s = recording.times_s[run][speed[run].argmax()]
        if np.any(np.abs(blinks_s - peak_s) < BLINK_S):
            continue
        saccades.append(Saccade(float(peak_s), float(h[run][-1] - h[run][0]), float(v[run][-1] - v[run][0])))
    return saccades


SPEED_THRESHOLD = {f"Speed over {sigmas} σ": partial(speed_threshold, sigmas=sigmas) for sigmas in (4, 6, 8, 12)}
