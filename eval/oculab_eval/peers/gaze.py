"""A linear map from the two channels to the screen, with drift removed by a slow high-pass. It is causal."""

from functools import partial
from itertools import product

import numpy as np

from ..recordings import Person, Samples, Series
from .filters import butterworth, leaky_mean

BAND_HZ = 10.0
# The eye has reached a target this long after it appears.
REACHED_S = 0.5


def level(values: Samples, rate_hz: float, droop_s: float | None) -> Samples:
    """Undoes a first-order high-pass of time constant T, if there is one: y = x + (1 / T) ∫ x dt."""
    low = butterworth(values - values[0], rate_hz, "low", BAND_HZ)
    if droop_s is None:
        return low
    # The amplifier's own offset would integrate to a ramp. Its mean so far stands for that offset.
    low -= low.cumsum() / np.arange(1, low.size + 1)
    return np.asarray(low + low.cumsum() / (rate_hz * droop_s))


def linear_fit(person: Person, forget_s: float, droop_s: float | None) -> Series:
    """The map is fitted on the steps between targets, which drift hardly touches. The gaze is then taken to lie, on
    average over `forget_s`, at the middle of the targets."""
    recording = person.signal()
    rate_hz = recording.rate_hz
    levels = np.column_stack([level(recording.columns[name], rate_hz, droop_s) for name in "hv"])
    looks = [cue for cue in person.spans("cues.csv") if cue.cue == "look"]
    targets = np.array([[look.number("x"), look.number("y")] for look in looks])
    held = [np.median(levels[recording.during(look.start_s + REACHED_S, look.end_s + 0.1)], axis=0) for look in looks]
    to_screen = np.linalg.lstsq(np.diff(held, axis=0), np.diff(targets, axis=0))[0]
    columns = {}
    for axis, drifting, middle in zip("xy", (levels @ to_screen).T, targets.mean(axis=0), strict=True):
        columns[axis] = middle + drifting - leaky_mean(drifting, rate_hz, forget_s)
    return Series(recording.times_s, columns)


def setting_name(forget_s: float, droop_s: float | None) -> str:
    return f"Linear fit, {forget_s} s high-pass" + (", droop undone" if droop_s else "")


LINEAR_FIT = {
    setting_name(forget_s, droop_s): partial(linear_fit, forget_s=forget_s, droop_s=droop_s)
    for forget_s, droop_s in product((3, 5, 10, 20, 40), (None, 1.5))
}
