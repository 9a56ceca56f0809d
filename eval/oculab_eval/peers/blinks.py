"""NeuroKit2 for blinks, and a plain rule for long ones. Both see the whole recording."""

import warnings
from functools import partial
from itertools import product

import neurokit2
import numpy as np
from scipy import signal

from ..events import Blink
from ..recordings import Person, Samples
from .filters import butterworth, smooth

CLEANINGS = ("neurokit", "mne", "brainstorm", "blinker", "agarwal2019")
LONGEST_S = 2.0
# A lid takes about this long to close, or to open.
STROKE_S = 0.2


def vertical_of(person: Person) -> Samples:
    return person.signal().columns[person.vertical() or "v"]


def neurokit(person: Person, cleaning: str, finder: str) -> list[Blink]:
    recording = person.signal()
    rate_hz = round(recording.rate_hz)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Its use of pandas is deprecated.
        cleaned = neurokit2.eog_clean(vertical_of(person), sampling_rate=rate_hz, method=cleaning)
        peaks = neurokit2.eog_findpeaks(cleaned, sampling_rate=rate_hz, method=finder, show=False)
    return [Blink(float(recording.times_s[int(peak)])) for peak in peaks]


def peak_to_trough(person: Person, share: float = 0.3) -> list[Blink]:
    """Behind a high-pass the lid's closing is a peak and its opening a trough, so a blink lasts from one to the other.

    A 1 Hz high-pass makes every amplifier look alike. A peak or trough counts if it passes `share` of the 99th
    percentile.
    """
    recording = person.signal()
    rate_hz = recording.rate_hz
    kicks = smooth(butterworth(vertical_of(person), rate_hz, "high", 1.0, order=1), rate_hz, 10.0)
    height = share * np.percentile(kicks, 99)
    peaks, troughs = (
        recording.times_s[signal.find_peaks(side, height=height, prominence=height)[0]] for side in (kicks, -kicks)
    )
    blinks = []
    for peak_s, next_peak_s in zip(peaks, [*peaks[1:], np.inf], strict=False):
        ends_s = troughs[(troughs > peak_s) & (troughs < min(next_peak_s, peak_s + LONGEST_S))]
        if ends_s.size:
            # The peak and the trough each lie in the middle of a stroke of the lid.
            blinks.append(Blink(float(peak_s), float(ends_s[0] - peak_s) + STROKE_S))
    return blinks


# Its finder `blinker` is left out, since it fails with NumPy 2.4.
NEUROKIT = {
    f"NeuroKit2: {cleaning} cleaning, {finder} peaks": partial(neurokit, cleaning=cleaning, finder=finder)
    for cleaning, finder in product(CLEANINGS, ("mne", "neurokit", "brainstorm"))
}
PEAK_TO_TROUGH = {
    f"Peak to trough, over {share:.0%}": partial(peak_to_trough, share=share) for share in (0.2, 0.3, 0.5)
}
