"""The pointer, calibrated on the cues and then judged on held gestures."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..command import Oculab
from ..peers import pointer as peers
from ..recordings import Person, Series, Span
from ..scores import Figure, Median, Ratio, Scores
from ..task import Task

# These two keep a score from being bought with a sluggish pointer, or with clicks that land elsewhere.
WAIT = Figure("Moves after the prompt", "{:.2f} s", more_is_better=False)
SLIPS = Figure("Clicks that slip over 20 px", "{:.1%}", more_is_better=False)

SLIP_PX = 20
# Speed is judged from this long after the prompt, when the gesture before has died away.
SETTLE_S = 1.0
CLICK_LATE_S = 0.5


def trials_of(person: Person, part: str) -> list[Span]:
    if not person.cues_in_truth() & {"x", "y", "click"}:
        return []
    return [trial for trial in person.spans("truth.csv") if trial.row.get("part", "same") == part]


def is_right(pointer: Series, trial: Span) -> bool:
    """Speeds are in px/s."""
    vx, vy = (np.abs(pointer.cut(axis, trial.start_s + SETTLE_S, trial.end_s)).mean() for axis in ("vx", "vy"))
    clicks = pointer.cut("click", trial.start_s + CLICK_LATE_S, trial.end_s + CLICK_LATE_S).sum()
    rules = {
        "rest": vx + vy < 5 and clicks == 0,
        "x": vx > 50 and vy < vx / 5 and clicks == 0,
        "y": vy > 50 and vx < vy / 5 and clicks == 0,
        "click": vx + vy < 20 and clicks == 1,
    }
    return bool(rules[trial.cue])


def first_nonzero_s(pointer: Series, column: str, start_s: float, end_s: float) -> float:
    inside = pointer.during(start_s, end_s)
    return float(pointer.times_s[inside][np.flatnonzero(pointer.columns[column][inside])[0]])


def wait_s(pointer: Series, trial: Span) -> float:
    return first_nonzero_s(pointer, f"v{trial.cue}", trial.start_s, trial.end_s) - trial.start_s


def slip_px(pointer: Series, trial: Span) -> float:
    """How far the pointer travels between a click's prompt and its firing."""
    fired_s = first_nonzero_s(pointer, "click", trial.start_s + CLICK_LATE_S, trial.end_s + CLICK_LATE_S)
    step_s = pointer.times_s[1] - pointer.times_s[0]
    return float(np.hypot(*(pointer.cut(axis, trial.start_s, fired_s).sum() * step_s for axis in ("vx", "vy"))))


def score(person: Person, pointer: Series | None, *, title: str, part: str, timed: bool) -> Scores:
    """A refused calibration gets every trial wrong."""
    figure = Figure(title, "{:.1%}", more_is_better=True, chooses_peer=True)
    trials = trials_of(person, part)
    if pointer is None:
        return {figure: Ratio(0, len(trials))}
    right = [trial for trial in trials if is_right(pointer, trial)]
    scores: Scores = {figure: Ratio(len(right), len(trials))}
    if timed:
        scores[WAIT] = Median([wait_s(pointer, trial) for trial in right if trial.cue in ("x", "y")])
        scores[SLIPS] = Ratio.share(slip_px(pointer, trial) > SLIP_PX for trial in right if trial.cue == "click")
    return scores


def pointer_task(name: str, title: str, part: str = "same", timed: bool = False) -> Task[Series]:
    return Task(
        name=name,
        needs=f"truth.csv with gestures of the part {part}",
        applies=lambda person: bool(trials_of(person, part)),
        oculab=Oculab.pointer,
        peers=peers.LDA,
        score=partial(score, title=title, part=part, timed=timed),
    )


def only_the_pair(person: Person, _scratch: Path) -> Person:
    return replace(person, only_channels=tuple(row["channel"] for row in person.rows("pair.csv")))


SAME = pointer_task("pointer", "Trials right", timed=True)
LATER = pointer_task("later", "Trials right in a later sitting", part="later")
IDLE = pointer_task("idle", "Still while the hand fidgets", part="idle")
PAIR = replace(
    pointer_task("pair", "Trials right on two of the channels", timed=True),
    needs="pair.csv",
    applies=lambda person: person.has("pair.csv"),
    prepare=only_the_pair,
)
CUMULANT = replace(
    pointer_task("cumulant", "Trials right by the cumulant method"),
    oculab=partial(Oculab.pointer, method="cumulant"),
    sets_together=True,
)
