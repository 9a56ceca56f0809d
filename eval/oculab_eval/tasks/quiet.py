"""Commands from people at desk work, who meant none."""

from dataclasses import dataclass

from ..command import Oculab
from ..events import Blink, Glance, between
from ..peers.blinks import peak_to_trough
from ..peers.glances import FirstLobe
from ..recordings import Person
from ..scores import Figure, NoResult, Ratio, Scores
from ..task import Task
from .glances import looks_in

CALIBRATED = Figure("Glances a minute that nobody meant", "{:.2f}", more_is_better=False)
UNCALIBRATED = Figure("The same, uncalibrated", "{:.1f}", more_is_better=False)
LONG_BLINKS = Figure("Long blinks a minute that nobody meant", "{:.2f}", more_is_better=False)
# A method that never answers would win on the other three.
HEARD = Figure("Glances of the calibration read", "{:.0%}", more_is_better=True)

LATE_S = 0.5


@dataclass(frozen=True)
class Commands:
    calibrated: list[Glance]
    uncalibrated: list[Glance]
    blinks: list[Blink]


def by_oculab(oculab: Oculab, person: Person) -> Commands:
    return Commands(
        oculab.glances(person, calibrated=True), oculab.glances(person, calibrated=False), oculab.blinks(person)
    )


def by_peer(person: Person) -> Commands:
    """At fixed settings, since the deafest would otherwise be chosen."""
    first_lobe = FirstLobe()
    return Commands(first_lobe.calibrated(person), first_lobe.uncalibrated(person), peak_to_trough(person))


def score(person: Person, commands: Commands | None) -> Scores:
    asked = [cue for cue in person.spans("cues.csv") if cue.cue != "blink"]
    if commands is None:
        return {CALIBRATED: NoResult(), UNCALIBRATED: NoResult(), LONG_BLINKS: NoResult(), HEARD: Ratio(0, len(asked))}
    work = person.spans("quiet.csv")
    minutes = sum(span.end_s - span.start_s for span in work) / 60

    def looks_a_minute(glances: list[Glance]) -> Ratio:
        return Ratio(sum(len(looks_in(glances, span.start_s, span.end_s)) for span in work), minutes)

    long_blinks = sum(blink.is_long for span in work for blink in between(commands.blinks, span.start_s, span.end_s))
    return {
        CALIBRATED: looks_a_minute(commands.calibrated),
        UNCALIBRATED: looks_a_minute(commands.uncalibrated),
        LONG_BLINKS: Ratio(long_blinks, minutes),
        HEARD: Ratio.share(
            looks_in(commands.calibrated, cue.start_s, cue.end_s + LATE_S) == [cue.cue] for cue in asked
        ),
    }


QUIET = Task(
    name="quiet",
    needs="quiet.csv",
    applies=lambda person: person.has("quiet.csv"),
    oculab=by_oculab,
    peers={"First lobe; peak to trough": by_peer},
    score=score,
)
