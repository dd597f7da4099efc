"""The rows of more than two stages: their peer, their logs and their checks."""

import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path
from statistics import mean
from unittest.mock import Mock

from sdbench import hydrothermal, multistage, sddp
from sdbench.bench import Bounded
from sdbench.measure import Failure
from sdbench.multistage import Iteration, Training

# A has a reservoir and no load. B has a load of 10, a unit of 4 at 1, and sheds the rest at 5. A year brings 0 or 6.
FILES = {
    "regions.csv": "region,size,start,firstInflow,turbines\nA,100,5,3,100\nB,0,0,0,0\n",
    "load.csv": "month,region,load\n" + "".join(f"{month},A,0\n{month},B,10\n" for month in (1, 2, 3)),
    "units.csv": "region,unit,least,most,price\nB,1,0,4,1\n",
    "lines.csv": "origin,target,limit,toll\nA,hub,100,0\nhub,B,100,0\n",
    "inflows.csv": "year,month,region,record\n"
    + "".join(f"{year},{month},A,{year}\n{year},{month},B,0\n" for year in (0, 6) for month in (2, 3)),
    hydrothermal.MODEL: "param discount := 0.5; 0 * spill[r]; param: depth penalty := 1 1 5;",
}


def system(files: dict[str, str]) -> hydrothermal.System:
    """Returns the system of a folder with some files."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text)
        return hydrothermal.read(Path(folder))


class PeerTest(unittest.TestCase):
    def test_the_bound_meets_a_dynamic_program(self) -> None:
        def value(water: int, stages: int) -> float:
            return stages and min(
                max(10 - used, 5 * (10 - used) - 16)
                + 0.5 * mean(value(water - used + inflow, stages - 1) for inflow in (0, 6))
                for used in range(min(water, 10) + 1)
            )

        for stages in (2, 3):
            self.assertAlmostEqual(value(8, stages), sddp.train(system(FILES).stages(stages), iterations=20).lower)

    def test_the_time_ends_the_training(self) -> None:
        self.assertEqual(1, sddp.train(system(FILES).stages(3), seconds=0).iterations)

    def test_a_missing_table_and_another_model_are_failures(self) -> None:
        for files in ({hydrothermal.MODEL: FILES[hydrothermal.MODEL]}, FILES | {hydrothermal.MODEL: "var x;"}):
            with self.assertRaises(Failure):
                system(files)


class RowTest(unittest.TestCase):
    def test_a_solve_is_ended_at_the_first_iteration_that_is_enough(self) -> None:
        log = "".join(f" 1.00 s  iteration {count}, bounds {count}e7 to Infinity\n" for count in (1, 2, 3))
        endless = [sys.executable, "-uc", f"import sys, time; sys.stderr.write({log!r}); time.sleep(300)"]
        training = multistage.follow(endless, lambda iteration: iteration.lower >= 1.5e7)
        self.assertEqual([1e7, 2e7], [iteration.lower for iteration in training.iterations])
        with self.assertRaises(Failure):
            multistage.follow([sys.executable, "-c", "raise SystemExit('no model')"], bool)

    def test_the_mean_time_needs_both_iterations(self) -> None:
        training = Training([Iteration(count, 0, count**2) for count in (1, 2, 3, 4)], 0)
        self.assertEqual(6, training.mean_seconds(2, 4))
        with self.assertRaises(Failure):
            training.mean_seconds(2, 5)

    def test_only_narrow_proven_bounds_around_the_optimum_count(self) -> None:
        def row(solve: Bounded) -> str:
            return multistage.time_to_width(Mock(quick=False, bounded=Mock(return_value=solve)), "inventory").ours

        good = Bounded(2, 10**8, 3006.1, 3006.3)
        self.assertEqual("2 s, 6.7e-05, 100 MB", row(good))
        self.assertIn("not reached", row(replace(good, lower=3005)))
        self.assertIn("not reached", row(replace(good, kind="statistical")))
        with self.assertRaises(Failure):
            row(replace(good, lower=3006.21))
