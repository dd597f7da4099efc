"""The rows of the planning models, with stand-ins for both builds."""

import json
import sys
import tempfile
import unittest
from pathlib import Path
from unittest.mock import Mock, patch

from sdbench import planning
from sdbench.bench import Bench, Bounded
from sdbench.measure import ROOT, Failure, Result

AIMED, DEFAULT, PEER = Bounded(2, 10**8, 9999, 10000), Bounded(4, 10**8, 9999.5, 10000), Bounded(8, 10**8, 9998, 10000)


def row(*solves: Bounded) -> Result:
    """Returns the row of the solve to the width, the default solve and, if there is a third, the other build's."""
    bench = Mock(quick=False, against=Path("other") if len(solves) == 3 else None)
    bench.bounded.side_effect = solves
    with patch.object(planning, "call", return_value="sdapprox 1\n"):
        return planning.time_to_width(bench, "pooled")


class RowTest(unittest.TestCase):
    def test_every_row_has_its_model(self) -> None:
        self.assertEqual(set(planning.WIDTHS), {file.stem for file in (ROOT / "benchmark/models").glob("*.sp")})

    def test_only_another_build_gives_ratios(self) -> None:
        alone = row(AIMED, DEFAULT)
        self.assertEqual(("2 s, 1.0e-04; default 4 s, 5.0e-05, 100 MB", ""), (alone.ours, alone.ratio))
        self.assertEqual("time to the width 4; default time 2; default width 4", row(AIMED, DEFAULT, PEER).ratio)

    def test_a_missed_width_gains_no_time(self) -> None:
        result = row(PEER, DEFAULT, PEER)
        self.assertIn("not reached", result.ours)
        self.assertEqual("default time 2; default width 4", result.ratio)

    def test_equal_bounds_give_a_finite_gain(self) -> None:
        self.assertIn("default width 200", row(AIMED, Bounded(4, 1, 10000, 10000), PEER).ratio)

    def test_all_bounds_must_overlap(self) -> None:
        for solves in ((AIMED, Bounded(1, 1, 10001, 10002)), (AIMED, DEFAULT, Bounded(1, 1, 9998, 9999.2))):
            with self.subTest(solves=solves), self.assertRaises(Failure):
                row(*solves)

    def test_the_means_are_geometric_and_count_their_models(self) -> None:
        fast = Bounded(1, 1, 9998, 10000)
        lines = [f"| {row(*solves).ratio} |" for solves in ((AIMED, DEFAULT, PEER), (PEER, fast, PEER))]
        self.assertIn(
            "width 4 (1 of 8 models); default time 4 (2 of 8 models); default width 2 (2 of 8", planning.means(lines)
        )
        self.assertEqual("", planning.means([f"| {row(AIMED, DEFAULT).ours} |"]))


class ProcessTest(unittest.TestCase):
    def solve(self, bounds: object, megabytes: int = 0, code: int = 0) -> Bounded:
        """Times a launcher that fills some memory, prints bounds and exits."""
        with tempfile.TemporaryDirectory() as folder:
            launcher = Path(folder, "launcher")
            launcher.write_text(
                f"#!{sys.executable}\nheld = b'x' * {megabytes * 10**6}\n"
                f"print({json.dumps({'bounds': bounds})!r})\nraise SystemExit({code})\n"
            )
            launcher.chmod(0o755)
            return Bench(Path(), Path(folder), True, 1, 1).bounded(launcher)

    def test_the_peak_memory_is_that_of_the_one_solve(self) -> None:
        bounds = {"lower": -4, "upper": -3, "kind": "proven"}
        large, small = self.solve(bounds, 60), self.solve(bounds)
        self.assertEqual(0.25, large.width)
        self.assertGreater(large.peak_bytes, 60e6)
        self.assertLess(small.peak_bytes, 40e6)

    def test_a_solve_needs_bounds_and_success(self) -> None:
        for upper, kind, code in ((None, "proven", 0), (2, "none", 0), (2, "proven", 4)):
            with self.subTest(upper=upper, kind=kind, code=code), self.assertRaises(Failure):
                self.solve({"lower": 1, "upper": upper, "kind": kind}, code=code)
