"""The settings of one run, and the calls of sdapprox and the peers under them."""

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import isfinite
from pathlib import Path
from time import perf_counter
from typing import Any

from .measure import ROOT, Failure, call, median_run
from .race import Finish, Peer, race

LAUNCHER = ROOT / "sdapprox"
USAGE = Path(__file__).with_name("usage.py")
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"

CORES = {
    "20term": "20term/20.cor",
    "ssn": "ssn/ssn.cor",
    "storm": "storm/storm.cor",
    "LandS": "lands/lands.cor",
    "gbd": "gbd/gbd.cor",
}

# A sampled solve stops at a gap of 1e-6.
SAME_OPTIMUM = 2e-6


@dataclass(frozen=True)
class Solve:
    """A run of `sdapprox solve`: the seconds of the whole process, and of the solve within it."""

    seconds: float
    solve_seconds: float
    objective: float
    decision: dict[str, float]


@dataclass(frozen=True)
class Bounded:
    """A whole process of `sdapprox solve` that bounds the true optimum."""

    seconds: float
    peak_bytes: int
    lower: float
    upper: float
    kind: str = "proven"

    @property
    def width(self) -> float:
        """The distance of the bounds, relative to the one of larger magnitude."""
        return (self.upper - self.lower) / (max(abs(self.lower), abs(self.upper)) or 1)


@dataclass(frozen=True)
class Bench:
    """`folder` takes the results and the exported files, and `against` is the launcher of another build."""

    smps: Path
    folder: Path
    quick: bool
    cap: float
    short_cap: float
    against: Path | None = None
    once: bool = False
    brazil: Path = Path()
    _solves: dict[tuple[tuple[str, ...], str], Solve] = field(default_factory=dict)

    @property
    def repeat(self) -> bool:
        """Whether short runs are made three times."""
        return not (self.quick or self.once)

    def core(self, instance: str) -> str:
        """Returns the path of a core file."""
        return str(self.smps / CORES[instance])

    def solve(self, *arguments: str, java_options: str = "") -> Solve:
        """Returns the median solve. Rows that need the same one share it."""

        def run() -> Solve:
            start = perf_counter()
            answer = ask("solve", *arguments, "--no-certify", java_options=java_options)
            return Solve(perf_counter() - start, answer["seconds"]["solve"], answer["objective"], answer["x"])

        key = (arguments, java_options)
        if key not in self._solves:
            self._solves[key] = median_run(run, self.repeat, long=15)
        return self._solves[key]

    def bounded(self, launcher: Path, *arguments: str) -> Bounded:
        """Returns the median solve with bounds, by any build. One with a time limit may end at that."""
        command = [sys.executable, "-I", USAGE, launcher, "solve", *arguments, "--json"]

        def run() -> Bounded:
            usage = json.loads(call(command, limited="--time-limit" in arguments))
            try:
                bounds = json.loads(usage["output"])["bounds"]
                lower, upper = float(bounds["lower"]), float(bounds["upper"])
                if bounds["kind"] != "none" and isfinite(upper - lower):
                    return Bounded(usage["seconds"], usage["bytes"], lower, upper, bounds["kind"])
            except (KeyError, TypeError, ValueError):
                pass
            raise Failure(f"{launcher} solve {' '.join(arguments)} gave no finite bounds:\n{usage['output'][-2000:]}")

        return median_run(run, self.repeat, long=15)

    def contest(self, peers: Sequence[Peer], arguments: Sequence[str], cap: float, decisions: int = 0) -> Finish:
        """Returns the median race on the extensive form that `export` writes for the arguments of a solve."""
        with self.extensive(arguments) as model:
            return median_run(lambda: race(peers, model, cap, decisions), self.repeat)

    @contextmanager
    def extensive(self, arguments: Sequence[str]) -> Iterator[Path]:
        """Gives the file that `export` writes for the arguments of a solve."""
        with self.scratch("extensive.mps") as model:
            ask("export", *arguments, "-o", str(model))
            yield model

    @contextmanager
    def scratch(self, name: str) -> Iterator[Path]:
        """Gives the path of a file that is deleted afterwards."""
        path = self.folder / f"{os.getpid()}-{name}"
        try:
            yield path
        finally:
            path.unlink(missing_ok=True)


def sample(count: int, sequence: str = "sobol") -> tuple[str, str]:
    """Returns the arguments that choose a sample. With the default seed, `solve` and `export` draw the same one."""
    return "--scheme", f"sample(n = {count}, sequence = {sequence})"


def ask(*arguments: str, java_options: str = "") -> dict[str, Any]:
    """Returns the JSON document of one call of sdapprox."""
    options = f"{os.environ.get('SDAPPROX_OPTS', '')} {java_options}"
    output = call([LAUNCHER, *arguments, "--json"], os.environ | {"SDAPPROX_OPTS": options})
    try:
        return dict(json.loads(output))
    except ValueError as error:
        raise Failure(f"sdapprox {' '.join(arguments)} printed no JSON:\n{output[:2000]}") from error
