"""Saccades after a target's jump, and none while it is still."""

import numpy as np

from ..command import Oculab
from ..events import Saccade, between
from ..peers import saccades as peers
from ..recordings import Person, Samples, Span
from ..scores import Figure, NoResult, Ratio, Scores
from ..task import Task

RIGHT = Figure("Jumps of 5° or more found", "{:.1%}", more_is_better=True, chooses_peer=True)
STRAYED = Figure("Blinks read as a move of over 3°", "{:.1%}", more_is_better=False, chooses_peer=True)

SMALLEST_JUMP_DEG = 5
STRAY_DEG = 3
# The gain of each axis is taken from jumps at least this large.
GAIN_FROM_DEG = 10
COS_45 = 0.707
# No eye answers a jump sooner than this.
REACTION_S = 0.05


def moved_in(span: Span, found: list[Saccade]) -> list[float]:
    inside = between(found, span.start_s + REACTION_S, span.end_s + REACTION_S)
    return [sum(saccade.dx for saccade in inside), sum(saccade.dy for saccade in inside)]


def in_degrees(moved: Samples, jumped: Samples) -> Samples:
    """One axis, scaled by its median gain. An axis that reads backwards counts as not having moved."""
    large = np.abs(jumped) >= GAIN_FROM_DEG
    gain = float(np.median(moved[large] / jumped[large])) if large.any() else 1.0
    return moved / gain if gain > 0 else np.zeros_like(moved)


def score(person: Person, output: list[Saccade] | None) -> Scores:
    """After a jump, the saccades must add up to within 45° of its way. While the target is still, they must add up
    to under 3° on each axis, though the person blinks."""
    spans = person.spans("jumps.csv")
    jumps = np.array([[span.number("x"), span.number("y")] for span in spans])
    sums = np.array([moved_in(span, output or []) for span in spans], dtype=float)
    moves = np.column_stack([in_degrees(sums[:, axis], jumps[:, axis]) for axis in (0, 1)])
    right = []
    strayed = []
    for span, move, jump in zip(spans, moves, jumps, strict=True):
        if span.cue == "still":
            strayed.append(bool(np.abs(move).max() > STRAY_DEG))
        elif np.hypot(*jump) >= SMALLEST_JUMP_DEG:
            right.append(bool(move @ jump > COS_45 * np.hypot(*move) * np.hypot(*jump)))
    return {RIGHT: Ratio.share(right), STRAYED: NoResult() if output is None else Ratio.share(strayed)}


SACCADES = Task(
    name="saccades",
    needs="jumps.csv",
    applies=lambda person: person.has("jumps.csv"),
    oculab=Oculab.saccades,
    peers=peers.SPEED_THRESHOLD,
    score=score,
)
