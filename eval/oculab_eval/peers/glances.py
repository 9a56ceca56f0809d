"""A threshold and the first lobe: the first swing past the threshold names the glance, and its return is ignored."""

from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
from scipy.io import wavfile

from ..events import Glance
from ..recordings import Person, Samples, Series
from .filters import butterworth, runs, smooth

WAYS = {"h": ("left", "right"), "v": ("down", "up")}
UPWARD = ("up", "blink")
# Without a calibration, an upward lobe shorter than this is a blink.
BLINK_S = 0.25


def swings(recording: Series) -> Series:
    """Each channel between 0.1 and 15 Hz."""
    rate_hz = recording.rate_hz
    columns = {
        name: smooth(butterworth(values, rate_hz, "high", 0.1, order=1), rate_hz, 15.0)
        for name, values in recording.columns.items()
        if name in WAYS
    }
    return Series(recording.times_s, columns)


def largest(values: Samples) -> float:
    return float(np.abs(values).max())


@dataclass(frozen=True)
class FirstLobe:
    share: float = 0.5
    """The threshold, as a share of a full swing."""
    deaf_s: float = 1.5
    """For this long after a glance begins, nothing else counts."""

    def find(self, bands: Series, full_swings: dict[str, float], blink_s: float) -> list[Glance]:
        """An upward lobe that is shorter than `blink_s` is a blink."""
        names = list(full_swings)
        scaled = np.column_stack([bands.columns[name] / full_swings[name] for name in names])
        glances: list[Glance] = []
        for lobe in runs(np.abs(scaled).max(axis=1) > self.share):
            start_s = float(bands.times_s[lobe.start])
            if glances and start_s < glances[-1].time_s + self.deaf_s:
                continue
            peak, channel = np.unravel_index(np.abs(scaled[lobe]).argmax(), scaled[lobe].shape)
            kind = WAYS[names[channel]][int(scaled[lobe][peak, channel] > 0)]
            if kind == "up" and half_width_s(scaled[lobe][:, channel], bands.rate_hz) < blink_s:
                kind = "blink"
            glances.append(Glance(start_s, kind))
        return glances

    def self_scaled(self, recording: Series) -> list[Glance]:
        """A full swing is the 99th percentile of the whole recording."""
        bands = swings(recording)
        full_swings = {name: float(np.percentile(np.abs(values), 99)) for name, values in bands.columns.items()}
        return self.find(bands, full_swings, BLINK_S)

    def uncalibrated(self, person: Person) -> list[Glance]:
        return self.self_scaled(person.signal())

    def in_sound_file(self, path: Path) -> list[Glance]:
        rate_hz, values = wavfile.read(path)
        return self.self_scaled(Series(np.arange(len(values)) / rate_hz, {"h": values - np.median(values)}))

    def calibrated(self, person: Person) -> list[Glance]:
        """A full swing is the calibration's median. Blinks are told from looks up halfway between their widths."""
        bands = swings(person.signal())
        cues = person.spans("cues.csv")

        def asked(name: str, kinds: tuple[str, ...]) -> list[Samples]:
            return [bands.cut(name, cue.start_s, cue.end_s) for cue in cues if cue.cue in kinds]

        full_swings = {name: float(np.median([largest(cut) for cut in asked(name, WAYS[name])])) for name in WAYS}
        widths_s = [np.median([half_width_s(cut, bands.rate_hz) for cut in asked("v", (kind,))]) for kind in UPWARD]
        return self.find(bands, full_swings, blink_s=float(np.mean(widths_s)))


def half_width_s(values: Samples, rate_hz: float) -> float:
    return float(np.count_nonzero(values > values.max() / 2) / rate_hz)


FIRST_LOBE = {
    f"First lobe, over {share:.0%}, deaf for {deaf_s} s": FirstLobe(share, deaf_s)
    for share, deaf_s in product((0.3, 0.4, 0.5, 0.6), (0.7, 1.0, 1.5, 2.0, 2.5, 3.0))
}
