"""The benchmark's own logic, with stand-ins for the solvers. Run `python3 -m unittest` in benchmark/."""

import re
import sys
import tempfile
import unittest
from contextlib import redirect_stderr
from dataclasses import asdict
from io import StringIO
from pathlib import Path
from unittest.mock import Mock
from xml.etree import ElementTree

from sdbench import accuracy, report, solves, truth
from sdbench.accuracy import Step
from sdbench.bench import Solve
from sdbench.measure import Failure, Result, agree, median_run
from sdbench.race import CLP, Finish, Peer, race

# The optimum is 7, at x = 3 and y = 1.
MPS = """NAME small FREE
ROWS
 N cost
 G need
COLUMNS
 x cost 1 need 1
 y cost 4 need 1
RHS
 side need 4
BOUNDS
 UP bound x 3
ENDATA
"""
ENDLESS = Peer("endless", (sys.executable, "-uc", "import time; print('Model was imported'); time.sleep(300)"))


def stand_in(objective: float, *finishes: Finish) -> Mock:
    """Returns a bench on which all solves have one objective, and races end as given."""
    bench = Mock(quick=False, smps=Path())
    bench.solve.return_value = Solve(2, 1, objective, {"x": objective})
    bench.contest.side_effect = finishes
    return bench


class AgreementTest(unittest.TestCase):
    def test_only_close_numbers_agree(self) -> None:
        self.assertEqual("peer: 1e-07", agree(-100.00001, -100, "peer", 1e-6))
        for ours, other in ((-100.001, -100), (float("nan"), 1), (1, float("nan")), (1, float("inf"))):
            with self.subTest(ours=ours, other=other), self.assertRaises(Failure):
                agree(ours, other, "peer", 1e-6)

    def test_a_sampled_row_fails_on_disagreement(self) -> None:
        self.assertEqual("15", solves.sampled(stand_in(9, Finish(30, "clp", 9)), "ssn").ratio)
        with self.assertRaises(Failure):
            solves.sampled(stand_in(9, Finish(30, "clp", 9.0001)), "ssn")

    def test_a_capped_peer_gives_a_bound_and_a_smaller_check(self) -> None:
        result = solves.sampled(stand_in(9, Finish(30), Finish(1, "clp", 9)), "ssn")
        self.assertEqual("more than 15", result.ratio)
        self.assertIn("unchecked at this size", result.check)
        with self.assertRaises(Failure):
            solves.sampled(stand_in(9, Finish(30), Finish(1, "clp", 9.0001)), "ssn")

    def test_an_exact_row_needs_the_published_optimum(self) -> None:
        with self.assertRaises(Failure):
            solves.exact(stand_in(1655.63, Finish(1, "clp", 1655.63)), "gbd")

    def test_the_median_run_counts(self) -> None:
        self.assertEqual(3, median_run(map(Finish, [9, 1, 3]).__next__, repeat=True).seconds)


class AccuracyTest(unittest.TestCase):
    MODEL = accuracy.Model("model.sp", 100, lambda decision: decision[0], (("--tol", "1e-6"),))

    def test_the_closed_form_meets_a_separately_computed_recourse(self) -> None:
        investment = 17 * 29.12 + 21 * 21.93 + 18 * 15.79 + 15 * 10.99 + 58 * 7.83
        self.assertAlmostEqual(4825.46354039, truth.merit([0, 0, 0, 17, 21, 18, 15, 58]) - investment, places=7)

    def test_a_decision_cannot_beat_the_optimum(self) -> None:
        with self.assertRaises(Failure):
            self.MODEL.error(100, [99.999])

    def test_a_right_objective_with_a_poor_decision_is_not_enough(self) -> None:
        poor = Finish(3, "clp", 100, (101,))
        self.assertEqual(
            "8 (process 4)", accuracy.time_to_goal(stand_in(100, poor, Finish(8, "clp", 100, (100,))), self.MODEL).ratio
        )
        self.assertEqual(
            "more than 20 (process more than 10)",
            accuracy.time_to_goal(stand_in(100, poor, Finish(20)), self.MODEL).ratio,
        )

    def test_a_lucky_step_does_not_count(self) -> None:
        steps = [Step("lucky", 1e-6, 1), Step("poor", 1e-4, 2), Step("good", 1e-6, 3), Step("better", 1e-7, 4)]
        self.assertEqual("good", accuracy.settled(steps).effort)
        with self.assertRaises(Failure):
            accuracy.settled(steps[:2])


class FilesTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.model = self.folder / "small.mps"
        self.model.write_text(MPS)

    def test_the_winner_stops_the_loser(self) -> None:
        finish = race([ENDLESS, CLP], self.model, 200, 2)
        self.assertEqual((CLP.name, 7, (3, 1)), (finish.peer, finish.objective, finish.decision))

    def test_the_cap_stops_all(self) -> None:
        finish = race([ENDLESS], self.model, 0.01)
        self.assertEqual((None, 0.01), (finish.peer, finish.seconds))

    def test_a_peer_without_an_optimum_is_a_failure(self) -> None:
        self.model.write_text(MPS.replace("ENDATA", " UP bound y 0.5\nENDATA"))
        with self.assertRaises(Failure), redirect_stderr(StringIO()):
            race([CLP], self.model, 200)

    def test_an_update_keeps_the_other_rows_and_the_plot(self) -> None:
        def row(work: str, gain: int, machine: str) -> report.Saved:
            return asdict(Result(work, "b", "c", f"default width {gain}", "e")) | {"machine": machine}

        page, plot = self.folder / "page.md", self.folder / report.PLOT
        page.write_text(f"head\n{report.BEGIN}\n{report.END}\ntail\n")
        plot.write_text("plot")
        report.update([row("first", 7, "old"), row("second", 2, "old")], page)
        report.update([row("third", 4, "new"), row("first", 1, "new")], page)
        text = page.read_text()
        self.assertEqual([("first", "1"), ("second", "2"), ("third", "4")], re.findall(r"(\w+) \| b .* (\d) ", text))
        self.assertEqual(["default width 2 (3 of 8 models)."], re.findall("Geometric.*: (.*)", text))
        self.assertEqual(["old", "new"], re.findall(r"Measured on (\w+)", text))
        self.assertEqual("plot", plot.read_text())

    def test_publishing_replaces_only_what_is_between_the_markers(self) -> None:
        steps = [{"effort": "", "error": 0, "seconds": 0.5}]
        file, page = self.folder / "row.json", self.folder / "page.md"
        report.save(file, Result("a", "b", "c", "d", "e", {"model": "<m>", "ours": steps, "peer": steps}), "a machine")
        page.write_text(f"head\n{report.BEGIN}\nstale\n{report.END}\ntail\n")
        report.publish(report.load([file, self.folder / "unmeasured.json"]), page)
        self.assertRegex(page.read_text(), r"(?s)^head\n.*\| a \| b \| c \| d \| e \|.*a machine.*\ntail\n$")
        self.assertNotIn("stale", page.read_text())
        self.assertIn("<m>", ElementTree.parse(self.folder / report.PLOT).getroot().itertext())
