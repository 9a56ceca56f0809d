"""Every task, under the heading that the manual gives it."""

from typing import Any

from ..task import Task
from . import blinks, eyelid, gaze, glances, pointer, quiet, saccades

TOPICS: dict[str, list[Task[Any]]] = {
    "Blinks": [blinks.BLINKS, blinks.LONG],
    "Saccades and gaze": [saccades.SACCADES, gaze.GAZE, gaze.RECOVERY, gaze.IN_PIXELS],
    "Glances": [glances.UNHURRIED, glances.FIVE_WAY, glances.SEQUENCES, quiet.QUIET],
    "The pointer": [pointer.SAME, pointer.LATER, pointer.IDLE, pointer.PAIR, pointer.CUMULANT],
    "The eyelid": [eyelid.SELF_SCALED, eyelid.CALIBRATED],
}

# The sets that eval/README.md lists.
PUBLIC_SETS = [
    *("targets", "forehead", "headband", "spiker", "office"),
    *("armband", "grove", "envelope", "light", "deliberate", "lid-envelope"),
    *("recordings", "gaze", "glances", "pointer"),
]
