"""A task is one job that Oculab and a peer both do, and one rule that scores them."""

import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from .command import Oculab, Refused
from .recordings import Person
from .scores import Figure, Scores, summarise

Output = TypeVar("Output")


def unaltered(person: Person, _scratch: Path) -> Person:
    return person


@dataclass(frozen=True)
class Task(Generic[Output]):
    name: str
    needs: str
    """What a person's folder must hold, in words."""
    applies: Callable[[Person], bool]
    oculab: Callable[[Oculab, Person], Output]
    peers: Mapping[str, Callable[[Person], Output]]
    """The peer at each of its settings. The best one for each set is shown."""
    score: Callable[[Person, Output | None], Scores]
    """It is given None for someone whom the command refused."""
    prepare: Callable[[Person, Path], Person] = unaltered
    """Alters the input for both sides. It may write in the folder that it is given."""
    sets_together: bool = False


@dataclass(frozen=True)
class Result:
    """A task on one set, or on several together. The scores are in the order of `people`."""

    people: Sequence[Person]
    oculab: Sequence[Scores]
    peer_name: str
    peer: Sequence[Scores]
    refusals: Mapping[str, str]

    @property
    def figures(self) -> list[Figure]:
        return list(dict.fromkeys(figure for scores in self.oculab for figure in scores))


def merit(people: Sequence[Scores]) -> float:
    total = 0.0
    for figure in people[0]:
        if figure.chooses_peer and (summary := summarise(figure, people)):
            total += figure.merit(summary.pooled)
    return total


def run_on(task: Task[Output], oculab: Oculab, people: Sequence[Person]) -> Result:
    ours: list[Scores] = []
    theirs: dict[str, list[Scores]] = {name: [] for name in task.peers}
    refusals = {}
    for original in people:
        with tempfile.TemporaryDirectory() as scratch:
            person = task.prepare(original, Path(scratch))
            try:
                output = task.oculab(oculab, person)
            except Refused as error:
                output = None
                refusals[person.name] = str(error)
            ours.append(task.score(person, output))
            for name, peer in task.peers.items():
                theirs[name].append(task.score(person, peer(person)))
    best = max(theirs, key=lambda name: merit(theirs[name]))
    return Result(people, ours, best, theirs[best], refusals)


def groups(task: Task[Output], people: Sequence[Person]) -> list[list[Person]]:
    """Those whom the task applies to, a list for each result."""
    by_set: dict[str, list[Person]] = {}
    for person in filter(task.applies, people):
        by_set.setdefault("" if task.sets_together else person.set_name, []).append(person)
    return list(by_set.values())
