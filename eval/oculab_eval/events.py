"""What Oculab or a peer reports at a moment."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

LONG_BLINK_S = 0.7


@dataclass(frozen=True, eq=False)
class Blink:
    """`time_s` is its peak. A method that sees the whole recording has no `reported_s`."""

    time_s: float
    duration_s: float = 0.0
    reported_s: float | None = None

    @property
    def is_long(self) -> bool:
        return self.duration_s >= LONG_BLINK_S


@dataclass(frozen=True)
class Saccade:
    time_s: float
    dx: float
    dy: float


@dataclass(frozen=True)
class Glance:
    """`kind` is left, right, up, down or blink."""

    time_s: float
    kind: str


class Timed(Protocol):
    @property
    def time_s(self) -> float: ...


Event = TypeVar("Event", bound=Timed)


def between(events: Iterable[Event], start_s: float, end_s: float) -> list[Event]:
    return sorted((event for event in events if start_s <= event.time_s < end_s), key=lambda event: event.time_s)
