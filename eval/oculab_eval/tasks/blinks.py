"""Finding blinks, and telling long ones from ordinary ones."""

from ..command import Oculab
from ..events import Blink, between
from ..peers import blinks as peers
from ..recordings import Person, Span
from ..scores import Figure, Median, NoResult, Ratio, Scores
from ..task import Task

F1 = Figure("Blinks, F1", "{:.3f}", more_is_better=True, chooses_peer=True)
DELAY = Figure("Reported after the peak", "{:.2f} s", more_is_better=False)
LONG_RIGHT = Figure("Long blinks found", "{:.1%}", more_is_better=True, chooses_peer=True)
TAKEN_FOR_LONG = Figure("Ordinary blinks taken for long", "{:.1%}", more_is_better=False, chooses_peer=True)

# How far a peak may lie outside its label. The labels of `truth.csv` are the looser ones.
SLACK_S = 0.1
TRUTH_SLACK_S = 0.2
# A label as long as this is a whole trial, which touches the next, so it gets no slack.
TRIAL_S = 1.9


def labels(person: Person) -> list[Span]:
    return person.spans("blinks.csv" if person.has("blinks.csv") else "truth.csv")


def has_labels(person: Person) -> bool:
    if person.has("blinks.csv"):
        return True
    return person.header("truth.csv") == ["onset_s", "duration_s"] and person.vertical() is not None


def score_blinks(person: Person, output: list[Blink] | None) -> Scores:
    """Each label takes the first free blink on it. What falls on an `unsure` or a `long` span counts for nothing."""
    found = output or []
    usual_slack_s = SLACK_S if person.has("blinks.csv") else TRUTH_SLACK_S
    hits: set[Blink] = set()
    excused: set[Blink] = set()
    missed = 0
    for span in labels(person):
        if span.row.get("kind", "blink") != "blink":
            excused.update(between(found, span.start_s - SLACK_S, span.end_s + SLACK_S))
            continue
        slack_s = usual_slack_s if span.end_s - span.start_s < TRIAL_S else 0
        free = [blink for blink in between(found, span.start_s - slack_s, span.end_s + slack_s) if blink not in hits]
        if free:
            hits.add(free[0])
        else:
            missed += 1
    delays_s = [blink.reported_s - blink.time_s for blink in hits if blink.reported_s is not None]
    return {F1: Ratio.f1(len(hits), missed, len(found) - len(hits | excused)), DELAY: Median(delays_s)}


def score_long(person: Person, output: list[Blink] | None) -> Scores:
    """A long blink must come out as one long blink and no other. An ordinary blink must not come out long."""
    found = output or []
    right = []
    taken = []
    for span in labels(person):
        if span.row["kind"] == "long":
            right.append([blink.is_long for blink in between(found, span.start_s, span.end_s)] == [True])
        elif span.row["kind"] == "blink":
            taken.append(any(blink.is_long for blink in between(found, span.start_s - SLACK_S, span.end_s + SLACK_S)))
    return {LONG_RIGHT: Ratio.share(right), TAKEN_FOR_LONG: NoResult() if output is None else Ratio.share(taken)}


BLINKS = Task(
    name="blinks",
    needs="blinks.csv",
    applies=has_labels,
    oculab=Oculab.blinks,
    peers=peers.NEUROKIT,
    score=score_blinks,
)
LONG = Task(
    name="long",
    needs="blinks.csv",
    applies=lambda person: person.has("blinks.csv"),
    oculab=Oculab.blinks,
    peers=peers.PEAK_TO_TROUGH,
    score=score_long,
    sets_together=True,
)
