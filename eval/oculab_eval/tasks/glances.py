"""Glances that were meant: a look to one side, and its return."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..command import Oculab
from ..events import Glance, between
from ..peers import glances as peers
from ..recordings import Person
from ..scores import Figure, NoResult, Ratio, Scores
from ..task import Task

RIGHT = Figure("Unhurried glances right, uncalibrated", "{:.1%}", more_is_better=True, chooses_peer=True)
WRONG = Figure("Unhurried glances wrong", "{:.1%}", more_is_better=False)
FIVE_RIGHT = Figure("Four ways and a blink right, calibrated", "{:.1%}", more_is_better=True, chooses_peer=True)
SEQUENCE_RIGHT = Figure("Quick runs of left and right", "{:.1%}", more_is_better=True, chooses_peer=True)

# A glance is reported after its return, which may be past the end of a short trial.
LATE_S = 1.0


def looks_in(glances: list[Glance], start_s: float = 0, end_s: float = float("inf")) -> list[str]:
    return [glance.kind for glance in between(glances, start_s, end_s) if glance.kind != "blink"]


def score_unhurried(person: Person, output: list[Glance] | None) -> Scores:
    """A trial is right if its glance comes out once and no other does. It is missed if none comes out."""
    right = []
    wrong = []
    for trial in person.spans("glances.csv"):
        seen = looks_in(output or [], trial.start_s, trial.end_s)
        right.append(seen == [trial.cue])
        wrong.append(seen not in ([], [trial.cue]))
    return {RIGHT: Ratio.share(right), WRONG: NoResult() if output is None else Ratio.share(wrong)}


def score_five_way(person: Person, output: list[Glance] | None) -> Scores:
    right = []
    for trial in person.spans("truth.csv"):
        seen = between(output or [], trial.start_s, trial.end_s + LATE_S)
        right.append([glance.kind for glance in seen] == [trial.cue])
    return {FIVE_RIGHT: Ratio.share(right)}


def edit_distance(first: str, second: str) -> int:
    row = list(range(len(second) + 1))
    for i, a in enumerate(first):
        above = row
        row = [i + 1]
        for j, b in enumerate(second):
            row.append(min(above[j] + (a != b), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def spell(person: Person, read: Callable[[Path], list[Glance]]) -> list[str]:
    """The looks in each of the person's sound files, as letters such as LRRL."""
    files = [person.folder / row["file"] for row in person.rows("truth.csv")]
    return ["".join(kind[0].upper() for kind in looks_in(read(file))) for file in files]


def spell_by_oculab(oculab: Oculab, person: Person) -> list[str]:
    return spell(person, partial(oculab.glances_in, options=["--horizontal", "1"]))


def score_sequences(person: Person, output: list[str] | None) -> Scores:
    """Which way round the leads were is not recorded, so the better wiring is taken, one for all the files."""
    wanted = [row["sequence"] for row in person.rows("truth.csv")]
    as_wired = output or [""] * len(wanted)
    swapped = [letters.translate(str.maketrans("LR", "RL")) for letters in as_wired]
    errors = min(sum(map(edit_distance, seen, wanted)) for seen in (as_wired, swapped))
    letters = sum(map(len, wanted))
    return {SEQUENCE_RIGHT: Ratio(letters - errors, letters)}


UNHURRIED = Task(
    name="glances",
    needs="glances.csv",
    applies=lambda person: person.has("glances.csv"),
    oculab=partial(Oculab.glances, calibrated=False),
    peers={name: setting.uncalibrated for name, setting in peers.FIRST_LOBE.items()},
    score=score_unhurried,
)
FIVE_WAY = Task(
    name="five-way",
    needs="truth.csv with the cue left",
    applies=lambda person: "left" in person.cues_in_truth(),
    oculab=partial(Oculab.glances, calibrated=True),
    peers={name: setting.calibrated for name, setting in peers.FIRST_LOBE.items()},
    score=score_five_way,
)
SEQUENCES = Task(
    name="sequences",
    needs="truth.csv with the column sequence",
    applies=lambda person: "sequence" in person.header("truth.csv"),
    oculab=spell_by_oculab,
    peers={name: partial(spell, read=setting.in_sound_file) for name, setting in peers.FIRST_LOBE.items()},
    score=score_sequences,
)
