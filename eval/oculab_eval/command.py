"""Runs the `oculab` command, and reads what it prints."""

import csv
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .events import Blink, Glance, Saccade
from .recordings import Person, Row, Series

TIMEOUT_S = 300


class Refused(Exception):
    """The command gave no result for this person. The message says why."""


def eog_options(person: Person) -> list[str]:
    options = ["--horizontal", "h"] if "h" in person.channels() else []
    if vertical := person.vertical():
        options += ["--vertical", vertical]
    return options


def cue_options(person: Person, calibrated: bool = True) -> list[str]:
    return ["--cues", str(person.folder / "cues.csv")] if calibrated else []


@dataclass(frozen=True)
class Oculab:
    command: str

    def run(self, verb: str, file: Path, options: list[str]) -> str:
        try:
            done = subprocess.run(
                [self.command, verb, file, *options], capture_output=True, text=True, timeout=TIMEOUT_S
            )
        except subprocess.TimeoutExpired as error:
            raise Refused(f"no answer in {TIMEOUT_S} s") from error
        if done.returncode:
            lines = done.stderr.strip().splitlines()
            raise Refused(lines[-1] if lines else f"exit status {done.returncode}")
        return done.stdout

    def rows(self, verb: str, file: Path, options: list[str]) -> list[Row]:
        return list(csv.DictReader(self.run(verb, file, options).splitlines()))

    def events(self, person: Person, kind: str) -> list[Row]:
        return [row for row in self.rows("events", person.signal_path, eog_options(person)) if row["kind"] == kind]

    def blinks(self, person: Person) -> list[Blink]:
        rows = self.events(person, "blink")
        return [Blink(float(row["peak_s"]), float(row["duration_s"]), float(row["reported_s"])) for row in rows]

    def saccades(self, person: Person) -> list[Saccade]:
        rows = self.events(person, "saccade")
        return [Saccade(float(row["peak_s"]), float(row["dx"]), float(row["dy"])) for row in rows]

    def glances_in(self, file: Path, options: list[str]) -> list[Glance]:
        return [Glance(float(row["time_s"]), row["glance"]) for row in self.rows("glances", file, options)]

    def glances(self, person: Person, calibrated: bool) -> list[Glance]:
        return self.glances_in(person.signal_path, eog_options(person) + cue_options(person, calibrated))

    def gaze(self, person: Person) -> Series:
        return Series.from_csv(self.run("gaze", person.signal_path, eog_options(person) + cue_options(person)))

    def pointer(self, person: Person, method: str | None = None) -> Series:
        options = cue_options(person)
        for channel in person.only_channels:
            options += ["--emg", channel]
        if method:
            options += ["--method", method]
        return Series.from_csv(self.run("pointer", person.signal_path, options))

    def eyelid(self, person: Person, calibrated: bool) -> Series:
        options = ["--emg", "emg", *cue_options(person, calibrated)]
        return Series.from_csv(self.run("eyelid", person.signal_path, options))
