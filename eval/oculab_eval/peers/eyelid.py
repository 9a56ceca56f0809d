"""The EMG's smoothed level, scaled from rest to a blink. It has no model of the lid."""

from functools import partial
from itertools import product

import numpy as np

from ..recordings import Person, Series
from .filters import butterworth

SMOOTH_HZ = 5.0
# Above the slow wave of the eye and above mains hum.
EMG_FROM_HZ = 80.0


def envelope(person: Person, rectify: bool, full_share: float, calibrated: bool) -> Series:
    """The lid is shut at `full_share` of a blink. Uncalibrated, rest and a blink are percentiles of the whole
    recording. A sensor that puts out the level needs no rectifying."""
    recording = person.signal()
    rate_hz = recording.rate_hz
    emg = recording.columns["emg"]
    if rectify:
        emg = np.abs(butterworth(emg, rate_hz, "high", min(EMG_FROM_HZ, rate_hz / 4), order=4))
    level = butterworth(emg, rate_hz, "low", SMOOTH_HZ)
    if calibrated:
        cuts = [(cue.cue, level[recording.during(cue.start_s, cue.end_s)]) for cue in person.spans("cues.csv")]
        rest = np.median(np.concatenate([cut for kind, cut in cuts if kind == "rest"]))
        blink = np.median([cut.max() for kind, cut in cuts if kind == "blink"])
    else:
        rest, blink = np.percentile(level, [50, 99.5])
    return Series(recording.times_s, {"closure": np.clip((level - rest) / (full_share * (blink - rest)), 0, 1)})


ENVELOPE = {
    f"{'Rectified EMG' if rectify else 'Level'}, shut at {share:.0%}": partial(
        envelope, rectify=rectify, full_share=share
    )
    for rectify, share in product((True, False), (0.3, 0.5, 0.75, 1.0, 1.5))
}
