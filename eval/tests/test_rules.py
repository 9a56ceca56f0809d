"""The rules of scoring, on outputs whose scores can be worked out by hand."""

import math
import tempfile
import unittest
from pathlib import Path

import numpy as np

from oculab_eval import report
from oculab_eval.events import Blink, Glance, Saccade
from oculab_eval.recordings import Person, Series
from oculab_eval.scores import Figure, Median, NoResult, Ratio, Summary, summarise
from oculab_eval.tasks import blinks, eyelid, gaze, glances, pointer, saccades

from .made_up import SPAN, write_table

RIGHT = Figure("Right", "{:.0%}", more_is_better=True)
ERROR = Figure("Error", "{:.1f}", more_is_better=False)


class Summaries(unittest.TestCase):
    def test_pooling_weighs_trials_and_the_median_weighs_people(self) -> None:
        ratios = [Ratio(1, 4), Ratio(1, 2), Ratio(94, 94), Ratio(0, 0)]
        self.assertEqual(summarise(RIGHT, [{RIGHT: ratio} for ratio in ratios]), Summary(3, 0.96, 0.5, 0.25))

    def test_the_worst_error_is_the_largest(self) -> None:
        summary = summarise(ERROR, [{ERROR: Median([1, 2, 3])}, {ERROR: Median([8, 10])}])
        self.assertEqual(summary, Summary(2, 3, 5.5, 9))

    def test_someone_refused_is_the_worst(self) -> None:
        summary = summarise(ERROR, [{ERROR: Ratio(1)}, {ERROR: Ratio(3)}, {ERROR: NoResult()}])
        self.assertEqual(summary, Summary(3, 2, 3, math.inf))
        self.assertEqual(report.cell(ERROR, math.inf), "refused")

    def test_pasting_replaces_only_what_is_between_the_marks(self) -> None:
        page = report.pasted(f"a\n{report.BEGIN}\nold\n{report.END}\nb\n", "new")
        self.assertEqual(page, f"a\n{report.BEGIN}\n\nnew\n\n{report.END}\nb\n")
        with self.assertRaises(ValueError):
            report.pasted("a page with no marks", "new")


class Rules(unittest.TestCase):
    def setUp(self) -> None:
        self.person = Person(Path(self.enterContext(tempfile.TemporaryDirectory())))
        self.times_s = np.arange(2000, dtype=np.float64) / 100

    def label(self, file: str, columns: list[str], *rows: list[object]) -> None:
        write_table(self.person.folder / file, [*SPAN, *columns], rows)

    def on(self, start_s: float, end_s: float) -> np.typing.NDArray[np.float64]:
        return ((self.times_s >= start_s) & (self.times_s < end_s)).astype(np.float64)

    def test_a_blink_found_twice_is_one_false_and_one_on_an_unsure_span_is_none(self) -> None:
        self.label("blinks.csv", ["kind"], [1, 0.5, "blink"], [3, 0.5, "blink"], [5, 0.5, "unsure"])
        found = [Blink(1.0, reported_s=1.25), Blink(1.3), Blink(5.2), Blink(9.0)]
        scores = blinks.score_blinks(self.person, found)
        self.assertEqual(scores, {blinks.F1: Ratio.f1(right=1, missed=1, false=2), blinks.DELAY: Median([0.25])})

    def test_a_long_blink_must_come_out_alone(self) -> None:
        self.label("blinks.csv", ["kind"], [0, 2, "long"], [2, 2, "long"], [5, 0.5, "blink"], [7, 0.5, "blink"])
        found = [Blink(1, 0.7), Blink(2.5, 1), Blink(3.8, 0.2), Blink(5.2, 0.9), Blink(7.2, 0.69)]
        self.assertEqual(list(blinks.score_long(self.person, found).values()), [Ratio(1, 2), Ratio(1, 2)])

    def test_saccades_are_judged_in_degrees_whatever_their_unit(self) -> None:
        jumps: list[list[object]] = [[0, 1, "jump", 10, 0], [1, 1, "jump", 0, 10], [2, 1, "jump", 6, 0]]
        self.label("jumps.csv", ["cue", "x", "y"], *jumps, [3, 1, "still", 0, 0], [4, 1, "still", 0, 0])
        moves = [(200, 0), (0, 50), (-120, 0), (40, 0), (0, 40)]
        found = [Saccade(k + 0.3, dx, dy) for k, (dx, dy) in enumerate(moves)]
        self.assertEqual(list(saccades.score(self.person, found).values()), [Ratio(2, 3), Ratio(1, 2)])

    def test_an_offset_in_gaze_spoils_the_position_and_not_the_steps(self) -> None:
        self.label("gaze.csv", ["cue", "x", "y"], [0, 2, "look", 0, 0], [2, 2, "look", 8, 0], [4, 2, "blink", 8, 0])
        seen = Series(self.times_s, {"x": 2 + 8 * self.on(2.3, 20), "y": 3 * self.on(5, 20)})
        scores = gaze.GAZE.score(self.person, seen)
        self.assertEqual(list(scores.values()), [Ratio(error) for error in (2, 1, 0, 0, 0, 3)])

    def test_a_glance_with_its_return_reported_too_is_wrong(self) -> None:
        self.label("glances.csv", ["cue"], [0, 4, "left"], [4, 4, "left"], [8, 4, "right"])
        found = [Glance(1, "left"), Glance(2, "blink"), Glance(5, "left"), Glance(6, "right")]
        self.assertEqual(list(glances.score_unhurried(self.person, found).values()), [Ratio(1, 3), Ratio(1, 3)])

    def test_one_wiring_serves_all_sound_files(self) -> None:
        write_table(self.person.folder / "truth.csv", ["file", "sequence"], [["a", "LLRL"], ["b", "RR"]])
        self.assertEqual(glances.score_sequences(self.person, ["RRLR", "RR"]), {glances.SEQUENCE_RIGHT: Ratio(4, 6)})

    def test_a_pointer_that_creeps_at_rest_is_wrong_and_a_click_can_slip(self) -> None:
        self.label("truth.csv", ["cue"], [0, 4, "rest"], [4, 4, "x"], [8, 4, "click"])
        vx = 6 * self.on(0, 4) + 100 * self.on(4.5, 8.5)
        output = Series(self.times_s, {"vx": vx, "vy": 0 * vx, "click": self.on(9, 9.005)})
        scores = pointer.SAME.score(self.person, output)
        self.assertEqual(list(scores.values()), [Ratio(2, 3), Median([0.5]), Ratio(1, 1)])
        self.assertEqual(list(pointer.SAME.score(self.person, None).values()), [Ratio(0, 3)])

    def test_the_lid_must_open_before_it_can_shut_again(self) -> None:
        self.label("cues.csv", ["cue"], [1, 1, "blink"])
        self.label("truth.csv", [], [4, 1], [7, 1])
        wavering = 0.3 * self.on(10, 13) + 0.3 * self.on(10, 11) + 0.3 * self.on(12, 13)
        closure = self.on(1.2, 1.5) + self.on(4.2, 4.5) + 0.4 * self.on(7.2, 7.5) + wavering
        scores = eyelid.SELF_SCALED.score(self.person, Series(self.times_s, {"closure": closure}))
        self.assertEqual(list(scores.values()), [Ratio.f1(right=1, missed=1, false=1)])
