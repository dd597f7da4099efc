"""The L-shaped peer and its row. The method itself is tested only where SciPy has HiGHS's own interface."""

import tempfile
import unittest
from pathlib import Path
from unittest.mock import MagicMock

from sdbench import solves
from sdbench.bench import Solve
from sdbench.measure import Failure, Result
from sdbench.trust import Outcome, TrustRegion

try:
    from sdbench import lshaped
except ImportError as error:
    if not (error.name or "").startswith(("numpy", "scipy")):
        raise
    HAS_HIGHS = False
else:
    HAS_HIGHS = True


def newsvendor(demands: range, most_short: int = 1000) -> str:
    """Returns an extensive form: x costs 1, and a shortage 4. A block with one scenario adds 2 * 3."""
    scenarios = list(enumerate(demands, 1))
    lines = ["NAME news FREE", "ROWS", " N cost", " L room", " G fee@1", *(f" G need@{k}" for k, _ in scenarios)]
    lines += ["COLUMNS", " x cost 1 room 1", *(f" x need@{k} 1" for k, _ in scenarios), " paid@1 cost 2 fee@1 1"]
    lines += [f" short@{k} cost {4 / len(demands)} need@{k} 1" for k, _ in scenarios]
    lines += ["RHS", " side room 500 fee@1 3", *(f" side need@{k} {demand}" for k, demand in scenarios)]
    lines += ["BOUNDS", *(f" UP bound short@{k} {most_short}" for k, _ in scenarios), "ENDATA", ""]
    return "\n".join(lines)


class TrustRegionTest(unittest.TestCase):
    def test_only_a_good_step_to_the_edge_doubles_the_radius(self) -> None:
        for decrease, step, radius in ((6, 1, 2), (4, 1, 1), (6, 0.5, 1)):
            region = TrustRegion()
            self.assertEqual((True, radius), (region.accepts(decrease, 10, step), region.radius))

    def test_a_large_rise_shrinks_the_radius_at_once_and_a_small_one_the_third_time(self) -> None:
        region = TrustRegion(8)
        steps = [(region.accepts(-rise, 1, 1), region.radius) for rise in (9, 2, 2, 2)]
        self.assertEqual([(False, 2), (False, 2), (False, 2), (False, 1)], steps)


class RowTest(unittest.TestCase):
    def test_the_peer_must_finish_and_agree(self) -> None:
        bench = MagicMock(quick=False, cap=300)
        bench.solve.return_value = Solve(2, 1, 9, {})

        def row(objective: float | None) -> Result:
            return solves.decomposed(bench, "ssn", lambda model, cap: Outcome(30, 1, "Devex", 5, objective))

        self.assertEqual("15", row(9).ratio)
        self.assertEqual(("--threads", "1"), bench.solve.call_args.args[-2:])
        for objective in (9.0001, None):
            with self.subTest(objective=objective), self.assertRaises(Failure):
                row(objective)


@unittest.skipUnless(HAS_HIGHS, "needs SciPy 1.17")
class MethodTest(unittest.TestCase):
    def solve(self, text: str, cap: float = 60) -> Outcome:
        """Solves an extensive form."""
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder, "model.mps")
            model.write_text(text)
            return lshaped.solve(model, cap)

    def test_it_finds_the_critical_fractile(self) -> None:
        optimum = 90 + 4 * sum(range(31)) / 120 + 6
        self.assertAlmostEqual(optimum, self.solve(newsvendor(range(1, 121))).objective or 0, delta=1e-6 * optimum)

    def test_the_cap_leaves_no_objective(self) -> None:
        self.assertIsNone(self.solve(newsvendor(range(1, 5)), 1e-9).objective)

    def test_an_infeasible_scenario_is_a_failure(self) -> None:
        with self.assertRaisesRegex(Failure, "feasibility cuts"):
            self.solve(newsvendor(range(1, 5), most_short=2))
