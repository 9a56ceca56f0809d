"""Where the eyes point, against the target that they follow."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..command import Oculab
from ..peers import gaze as peers
from ..recordings import Person, Samples, Series, Span
from ..scores import Figure, NoResult, Ratio, Scores
from ..task import Task

AFTER_STEP = Figure("Gaze error after an electrode's step, y", "{:.2f}°", more_is_better=False, chooses_peer=True)

# As when an electrode shifts: the vertical channel rises by 1 mV in 50 ms, and stays there.
STEP_UV = 1000
STEP_AT_S = 120
STEP_RISE_S = 0.05
JUDGED_FROM_S = 150
JUDGED_UNTIL_S = 300


def misses(gaze: Series, targets: list[Span], axis: str) -> Samples:
    """The error as each target ends, when the eye has had longest to reach it."""
    seen = [np.median(gaze.cut(axis, target.end_s - 0.15, target.end_s + 0.05)) for target in targets]
    return np.subtract(seen, [target.number(axis) for target in targets], dtype=np.float64)


def mean_size(errors: Samples) -> Ratio:
    """Each person weighs the same in the pooled figure."""
    return Ratio(float(np.abs(errors).mean())) if errors.size else Ratio(0, 0)


def score(person: Person, gaze: Series | None, *, labels: str, pattern: str) -> Scores:
    """Mean errors: of the position, of the step to each target, and of the shift that a blink leaves."""
    targets = person.spans(labels)
    cues = np.array([target.cue for target in targets[1:]])
    scores: Scores = {}
    for title, cue in (("Gaze error", None), ("Error of a step", "look"), ("Shift left by a blink", "blink")):
        if cue and cue not in cues:
            continue
        for axis in "xy":
            figure = Figure(f"{title}, {axis}", pattern, more_is_better=False, chooses_peer=cue is None)
            if gaze is None:
                scores[figure] = NoResult()
                continue
            errors = misses(gaze, targets, axis)
            scores[figure] = mean_size(np.diff(errors)[cues == cue] if cue else errors)
    return scores


def with_step(person: Person, scratch: Path) -> Person:
    signal = person.signal()
    kept = signal.during(0, JUDGED_UNTIL_S + 1)
    times_s = signal.times_s[kept]
    vertical = signal.columns["v"][kept] + STEP_UV * np.clip((times_s - STEP_AT_S) / STEP_RISE_S, 0, 1)
    path = scratch / "signal.csv"
    table = np.column_stack([times_s, signal.columns["h"][kept], vertical])
    np.savetxt(path, table, fmt="%.10g", delimiter=",", header="time_s,h,v", comments="")
    return replace(person, altered_signal=path)


def targets_after_step(person: Person) -> list[Span]:
    return [target for target in person.spans("gaze.csv") if JUDGED_FROM_S < target.end_s < JUDGED_UNTIL_S]


def score_recovery(person: Person, gaze: Series | None) -> Scores:
    return {AFTER_STEP: NoResult() if gaze is None else mean_size(misses(gaze, targets_after_step(person), "y"))}


GAZE = Task(
    name="gaze",
    needs="gaze.csv",
    applies=lambda person: person.has("gaze.csv"),
    oculab=Oculab.gaze,
    peers=peers.LINEAR_FIT,
    score=partial(score, labels="gaze.csv", pattern="{:.2f}°"),
)
RECOVERY = Task(
    name="recovery",
    needs=f"gaze.csv that goes on past {JUDGED_FROM_S} s",
    applies=lambda person: person.has("gaze.csv") and bool(targets_after_step(person)),
    oculab=Oculab.gaze,
    peers=peers.LINEAR_FIT,
    score=score_recovery,
    prepare=with_step,
)
IN_PIXELS = Task(
    name="gaze-pixels",
    needs="truth.csv with the cue look",
    applies=lambda person: "look" in person.cues_in_truth(),
    oculab=Oculab.gaze,
    peers=peers.LINEAR_FIT,
    score=partial(score, labels="truth.csv", pattern="{:.0f} px"),
)
