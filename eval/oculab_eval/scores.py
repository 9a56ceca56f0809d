"""Figures, one person's score on each, and how people's scores are summed up."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """`pattern` formats a value. A peer's setting is chosen on the figures that have `chooses_peer`."""

    title: str
    pattern: str
    more_is_better: bool
    chooses_peer: bool = False

    def merit(self, value: float) -> float:
        return value if self.more_is_better else -value

    @property
    def worst_possible(self) -> float:
        return self.merit(-math.inf)


@dataclass(frozen=True)
class Ratio:
    """Pooled by adding the parts and the wholes."""

    part: float
    whole: float = 1.0

    @classmethod
    def share(cls, outcomes: Iterable[bool]) -> "Ratio":
        listed = list(outcomes)
        return cls(sum(listed), len(listed))

    @classmethod
    def f1(cls, right: int, missed: int, false: int) -> "Ratio":
        return cls(2 * right, 2 * right + missed + false)


@dataclass(frozen=True)
class Median:
    """Pooled as the median of everybody's values."""

    values: Sequence[float]


@dataclass(frozen=True)
class NoResult:
    """An error or a rate, for someone whom the command refused. It ranks below every other score."""


Score = Ratio | Median | NoResult
Scores = dict[Figure, Score]


def pool(figure: Figure, scores: Sequence[Score]) -> float | None:
    """None where there is nothing to count. Refusals are left out, unless there is nothing else."""
    ratios = [score for score in scores if isinstance(score, Ratio)]
    if whole := sum(ratio.whole for ratio in ratios):
        return sum(ratio.part for ratio in ratios) / whole
    if values := [value for score in scores if isinstance(score, Median) for value in score.values]:
        return statistics.median(values)
    return figure.worst_possible if NoResult() in scores else None


@dataclass(frozen=True)
class Summary:
    people: int
    pooled: float
    median: float
    worst: float


def summarise(figure: Figure, people: Sequence[Scores]) -> Summary | None:
    """None if the figure applies to nobody."""
    scores = [own[figure] for own in people if figure in own]
    pooled = pool(figure, scores)
    if pooled is None:
        return None
    values = [value for score in scores if (value := pool(figure, [score])) is not None]
    return Summary(len(values), pooled, statistics.median(values), min(values, key=figure.merit))
