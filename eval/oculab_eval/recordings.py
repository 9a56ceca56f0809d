"""People's recordings and labels, as they lie in a folder."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float64]
Row = dict[str, str]

LABEL_FILES = {"blinks.csv", "jumps.csv", "gaze.csv", "glances.csv", "quiet.csv", "truth.csv"}


@dataclass(frozen=True)
class Span:
    """A labelled stretch of time. `row` holds every cell of its line."""

    start_s: float
    end_s: float
    row: Row

    @property
    def cue(self) -> str:
        return self.row.get("cue", "")

    def number(self, column: str) -> float:
        return float(self.row[column])


@dataclass(frozen=True)
class Series:
    """Named columns of numbers against time."""

    times_s: Samples
    columns: dict[str, Samples]

    @classmethod
    def from_csv(cls, text: str) -> "Series":
        """An empty cell reads as zero."""
        header, *lines = csv.reader(text.splitlines())
        if not lines:
            raise ValueError("the table has no rows")
        cells = zip(*lines, strict=True)
        columns = {
            name: np.array([float(cell or 0) for cell in column]) for name, column in zip(header, cells, strict=True)
        }
        return cls(columns.pop("time_s"), columns)

    @property
    def rate_hz(self) -> float:
        return float((len(self.times_s) - 1) / (self.times_s[-1] - self.times_s[0]))

    def during(self, start_s: float, end_s: float) -> slice:
        first, last = np.searchsorted(self.times_s, [start_s, end_s])
        return slice(first, last)

    def cut(self, column: str, start_s: float, end_s: float) -> Samples:
        return self.columns[column][self.during(start_s, end_s)]


@lru_cache(maxsize=2)
def read_series(path: Path) -> Series:
    """Cached, since each setting of a peer reads the same signal."""
    try:
        return Series.from_csv(path.read_text())
    except (KeyError, ValueError) as error:
        raise ValueError(f"{path} is not a table of time_s and channels: {error}") from error


@dataclass(frozen=True)
class Person:
    """A folder SET/PERSON. A task may put an altered copy in place of the signal, or keep only some channels."""

    folder: Path
    altered_signal: Path | None = None
    only_channels: tuple[str, ...] = ()

    @property
    def set_name(self) -> str:
        return self.folder.parent.name

    @property
    def name(self) -> str:
        return f"{self.set_name}/{self.folder.name}"

    @property
    def signal_path(self) -> Path:
        return self.altered_signal or self.folder / "signal.csv"

    def signal(self) -> Series:
        return read_series(self.signal_path)

    def channels(self) -> list[str]:
        return list(self.only_channels) or self.header(self.signal_path)[1:]

    def vertical(self) -> str | None:
        return next((name for name in self.channels() if name in ("v", "veog")), None)

    def has(self, file: str) -> bool:
        return (self.folder / file).exists()

    def header(self, file: str | Path) -> list[str]:
        """The names of a file's columns, or none if there is no such file."""
        if not (self.folder / file).exists():
            return []
        with (self.folder / file).open() as lines:
            return lines.readline().strip().split(",")

    def rows(self, file: str) -> list[Row]:
        return list(csv.DictReader((self.folder / file).read_text().splitlines()))

    def spans(self, file: str) -> list[Span]:
        spans = []
        for row in self.rows(file):
            try:
                start_s = float(row["onset_s"])
                spans.append(Span(start_s, start_s + float(row["duration_s"]), row))
            except (KeyError, TypeError, ValueError) as error:
                raise ValueError(f"{self.folder / file} needs numbers for onset_s and duration_s: {row}") from error
        return spans

    def cues_in_truth(self) -> set[str]:
        """What `truth.csv` asks for, which tells what kind of recording this is."""
        if "cue" not in self.header("truth.csv"):
            return set()
        return {row["cue"] for row in self.rows("truth.csv")}


def find_people(folders: Iterable[Path]) -> list[Person]:
    """Every folder with labels, at any depth, with p2 ahead of p10."""
    found = {path.parent for top in folders for path in top.resolve().rglob("*.csv") if path.name in LABEL_FILES}
    return [Person(folder) for folder in sorted(found, key=lambda path: (path.parent, len(path.name), path.name))]
