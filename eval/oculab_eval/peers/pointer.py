"""Linear discriminant analysis (LDA) on Hudgins' features, the usual baseline of myoelectric control. It is causal."""

from functools import partial
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from ..recordings import Person, Samples, Series
from .filters import runs

GESTURES = ["rest", "x", "y", "click"]
WINDOW_S = 0.2
STEP_S = 0.05
# The person takes about this long to follow a prompt, so it is left out of the training.
REACTION_S = 1.0
SPEED_PX_S = 200.0
# A click must be held, and fires again only after a pause, so that a wavering fist clicks once.
HOLD_S = 0.4
REARM_S = 1.0


def hudgins(values: Samples, window: int, step: int, logarithmic: bool) -> Samples:
    """For each window: mean absolute value, waveform length, zero crossings and changes of the slope's sign."""
    windows = sliding_window_view(values, window)[::step]
    slopes = np.diff(windows)
    sizes = np.column_stack([np.abs(windows).mean(axis=1), np.abs(slopes).mean(axis=1)])
    if logarithmic:
        sizes = np.log(sizes + 0.01 * sizes.mean(axis=0) + 1e-12)
    crossings = [(series[:, 1:] * series[:, :-1] < 0).sum(axis=1) for series in (windows, slopes)]
    return np.column_stack([sizes, *crossings])


def majority(classes: NDArray[np.int_], votes: int) -> NDArray[np.int_]:
    """The commonest of the latest classes. A tie goes to rest."""
    counts = [np.convolve(classes == k, np.ones(votes))[: len(classes)] for k in range(len(GESTURES))]
    return np.asarray(np.argmax(counts, axis=0))


def clicks_of(times_s: Samples, is_click: NDArray[np.bool_]) -> Samples:
    clicks = np.zeros(len(times_s))
    hold = round(HOLD_S / STEP_S)
    last_held_s = -np.inf
    for run in runs(is_click):
        if run.stop - run.start <= hold:
            continue
        if times_s[run.start] - last_held_s > REARM_S:
            clicks[run.start + hold] = 1
        last_held_s = times_s[run.stop - 1]
    return clicks


def lda(person: Person, logarithmic: bool, vote_s: float) -> Series:
    """It moves at one speed, whatever the effort."""
    recording = person.signal()
    window = round(WINDOW_S * recording.rate_hz)
    step = round(STEP_S * recording.rate_hz)
    cues = person.spans("cues.csv")
    rest = next(cue for cue in cues if cue.cue == "rest")
    centred = [
        recording.columns[name] - recording.cut(name, rest.start_s, rest.end_s).mean() for name in person.channels()
    ]
    features = np.hstack([hudgins(values, window, step, logarithmic) for values in centred])
    times_s = recording.times_s[window - 1 :: step]
    taught = np.full(len(times_s), -1)
    for cue in cues:
        taught[(times_s >= cue.start_s + REACTION_S) & (times_s < cue.end_s)] = GESTURES.index(cue.cue)
    model = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(features[taught >= 0], taught[taught >= 0])
    gestures = np.array(GESTURES)[majority(model.predict(features), round(vote_s / STEP_S))]
    columns = {f"v{axis}": SPEED_PX_S * (gestures == axis) for axis in "xy"}
    return Series(times_s, columns | {"click": clicks_of(times_s, gestures == "click")})


LDA = {
    f"LDA{', log sizes' if logarithmic else ''}, {vote_s} s vote": partial(lda, logarithmic=logarithmic, vote_s=vote_s)
    for logarithmic, vote_s in product((False, True), (0.25, 0.5, 0.75))
}
