"""The eyelid estimate, judged on whether it shuts for each blink and for nothing else."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..command import Oculab
from ..peers import eyelid as peers
from ..recordings import Person, Samples, Series, Span
from ..scores import Figure, Ratio, Scores
from ..task import Task

SHUT = 0.5
OPEN_AGAIN = 0.25
GRID_S = 0.005


@dataclass
class Closure:
    start_s: float
    end_s: float

    def touches(self, span: Span) -> bool:
        return self.start_s <= span.end_s and self.end_s >= span.start_s


def closures(lid: Series, from_s: float) -> list[Closure]:
    """Each time that the lid passes half shut, having been under a quarter."""
    judged = lid.during(from_s, float("inf"))
    found = []
    is_shut = False
    for time_s, closure in zip(lid.times_s[judged].tolist(), lid.columns["closure"][judged].tolist(), strict=True):
        if closure >= SHUT and not is_shut:
            found.append(Closure(time_s, time_s))
        is_shut = closure >= (OPEN_AGAIN if is_shut else SHUT)
        if is_shut:
            found[-1].end_s = time_s
    return found


def sampled_in(spans: list[Span], series: Series, column: str) -> Samples:
    grid_s = [span.start_s + k * GRID_S for span in spans for k in range(round((span.end_s - span.start_s) / GRID_S))]
    return series.columns[column][np.minimum(np.searchsorted(series.times_s, grid_s), len(series.times_s) - 1)]


def correlation(person: Person, lid: Series, blinks: list[Span]) -> float:
    """In and around the blinks, with no allowance for delay. A lid that never moves scores zero."""
    estimate = sampled_in(blinks, lid, "closure")
    if np.ptp(estimate) == 0:
        return 0.0
    return float(np.corrcoef(estimate, sampled_in(blinks, person.signal(), "lid"))[0, 1])


def score(person: Person, lid: Series | None, *, mode: str) -> Scores:
    """Judged from the end of the calibration's last blink. A refused calibration misses every blink."""
    blinks = person.spans("truth.csv")
    asked = [cue for cue in person.spans("cues.csv") if cue.cue == "blink"]
    found = closures(lid, asked[-1].end_s) if lid else []
    right = sum(any(closure.touches(blink) for closure in found) for blink in blinks)
    false = sum(not any(map(closure.touches, blinks + asked)) for closure in found)
    f1 = Figure(f"Blinks followed, {mode}, F1", "{:.2f}", more_is_better=True, chooses_peer=True)
    scores: Scores = {f1: Ratio.f1(right, len(blinks) - right, false)}
    if "lid" in person.channels():
        likeness = Figure(f"Correlation with the EOG's slow wave, {mode}", "{:.2f}", more_is_better=True)
        scores[likeness] = Ratio(correlation(person, lid, blinks) if lid else 0.0)
    return scores


def eyelid_task(name: str, mode: str, calibrated: bool) -> Task[Series]:
    return Task(
        name=name,
        needs="truth.csv and a channel called emg",
        applies=lambda person: person.has("truth.csv") and "emg" in person.channels(),
        oculab=partial(Oculab.eyelid, calibrated=calibrated),
        peers={setting: partial(peer, calibrated=calibrated) for setting, peer in peers.ENVELOPE.items()},
        score=partial(score, mode=mode),
    )


SELF_SCALED = eyelid_task("eyelid", "self-scaled", calibrated=False)
CALIBRATED = eyelid_task("eyelid-calibrated", "calibrated", calibrated=True)
