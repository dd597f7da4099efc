"""Races LP solvers on one MPS file. A solver's clock runs from the end of its reading to its optimum."""

import os
import select
import struct
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

from .measure import Failure, duration, figure, say

LONGEST_READING = 600

# The lines and the solution file are clp's; the module `highs` imitates them.
READ = b"Model was imported"
SOLVED = b"Optimal objective"
HEADER = struct.Struct("iid")


@dataclass(frozen=True)
class Peer:
    """A solver. In its command, MODEL and SOLUTION stand for the two files."""

    name: str
    command: tuple[str, ...]


def _highs(name: str, *options: str) -> Peer:
    return Peer(name, (sys.executable, str(Path(__file__).with_name("highs.py")), "MODEL", "SOLUTION", *options))


CLP = Peer("clp dual simplex", ("stdbuf", "-oL", "clp", "MODEL", "-dualsimplex", "-saveSolution", "SOLUTION"))
SIMPLEX = _highs("HiGHS simplex", "solver=simplex")
BRANCHING = _highs("HiGHS branch and cut", "mip_rel_gap=1e-6")
INTERIOR = _highs("HiGHS interior point", "solver=ipm", "run_crossover=off")


@dataclass(frozen=True)
class Finish:
    """The winner of a race. Without one, the time is the cap."""

    seconds: float
    peer: str | None = None
    objective: float = float("nan")
    decision: tuple[float, ...] = ()

    def time(self) -> str:
        """Returns the table's words for the time."""
        return f"{duration(self.seconds)}, {self.peer}" if self.peer else f"more than {duration(self.seconds)}"

    def ratio(self, ours: float) -> str:
        """Returns the table's words for how many times longer this took."""
        return f"{'' if self.peer else 'more than '}{figure(self.seconds / ours)}"


def race(peers: Sequence[Peer], model: Path, cap: float, decisions: int = 0) -> Finish:
    """Runs two peers at a time, each until its clock passes the cap or the best time so far.

    The winner's decision is its first so many columns. A peer that fails is reported, and one at least must not.
    """
    finishes = [Finish(cap)]

    def enter(index: int) -> bool:
        solution = model.with_suffix(f".{index}.solution")
        try:
            seconds = _time(peers[index], model, solution, finishes)
            if seconds is not None:
                finishes.append(Finish(seconds, peers[index].name, *_read(solution, decisions)))
            return True
        except Failure as failure:
            say(f"warning: {failure}")
            return False
        finally:
            solution.unlink(missing_ok=True)

    with ThreadPoolExecutor(2) as pool:
        sound = list(pool.map(enter, range(len(peers))))
    if not any(sound):
        raise Failure(f"all peers failed on {model}")
    return min(finishes, key=lambda finish: finish.seconds)


def _time(peer: Peer, model: Path, solution: Path, rivals: list[Finish]) -> float | None:
    """Returns a peer's time, or None if it was beaten. The list of rivals grows meanwhile."""
    files = {"MODEL": str(model), "SOLUTION": str(solution)}
    with subprocess.Popen(
        [files.get(word, word) for word in peer.command],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
    ) as process:
        assert process.stdout
        output, reading, start = b"", True, perf_counter()
        try:
            while SOLVED not in output:
                if perf_counter() - start > (LONGEST_READING if reading else min(rival.seconds for rival in rivals)):
                    if reading:
                        raise Failure(f"{peer.name} did not read {model} in {LONGEST_READING} s")
                    return None
                if select.select([process.stdout], [], [], 0.05)[0]:
                    more = os.read(process.stdout.fileno(), 1 << 16)
                    if not more:
                        raise Failure(f"{peer.name} found no optimum of {model}:\n{output.decode(errors='replace')}")
                    output = output[-1000:] + more
                    if reading and READ in output:
                        reading, start = False, perf_counter()
            seconds = perf_counter() - start
            process.communicate()
            return seconds
        finally:
            process.kill()


def _read(solution: Path, decisions: int) -> tuple[float, tuple[float, ...]]:
    """The file has the two sizes, the objective, the rows' values and duals, and then the columns' values."""
    data = solution.read_bytes()
    rows, _, objective = HEADER.unpack_from(data)
    return objective, struct.unpack_from(f"{decisions}d", data, HEADER.size + 16 * rows)
