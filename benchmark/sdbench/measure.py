"""What all rows share: agreement, repetition, and calls of other programs."""

import resource
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from time import perf_counter
from typing import Protocol, TypeVar

ROOT = Path(__file__).resolve().parents[2]
SHORT_RUN = 5

# The exit code of sdapprox at a limit, after it has printed its best result.
AT_LIMIT = 4


class Timed(Protocol):
    """The outcome of a run."""

    @property
    def seconds(self) -> float:
        """The time that it took."""


Run = TypeVar("Run", bound=Timed)


class Failure(Exception):
    """A row that has no trustworthy result."""


@dataclass(frozen=True)
class Result:
    """One line of the table, and the figures behind it."""

    work: str
    ours: str
    peer: str
    ratio: str
    check: str
    figures: dict[str, object] = field(default_factory=dict)


def distance(value: float, reference: float) -> float:
    """Returns the error relative to a reference."""
    return abs(value - reference) / abs(reference)


def agree(ours: float, other: float, source: str, tolerance: float) -> str:
    """Returns the table's words for an agreement, or raises `Failure`."""
    gap = distance(ours, other)
    if not gap <= tolerance:
        raise Failure(f"sdapprox has {ours!r} and {source} {other!r}: {gap:.1e} apart, where {tolerance:g} is allowed")
    return f"{source}: {gap:.0e}" if gap else f"{source}: equal"


def median_run(run: Callable[[], Run], repeat: bool, long: float = SHORT_RUN) -> Run:
    """Returns the median of three runs, or the first if it is long or none is to be repeated."""
    start = perf_counter()
    runs = [run()]
    if repeat and perf_counter() - start < long:
        runs += [run(), run()]
    return sorted(runs, key=lambda timed: timed.seconds)[len(runs) // 2]


def call(command: Sequence[str | Path], environment: Mapping[str, str] | None = None, limited: bool = False) -> str:
    """Runs a program in the project's root and returns its output. It must succeed, or stop at an allowed limit."""
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode != 0 and not (limited and done.returncode == AT_LIMIT):
        raise Failure(f"{' '.join(words)} ended with {done.returncode}:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def children_seconds() -> float:
    """Returns the processor's time of all programs that have ended, over all their threads."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def say(message: str) -> None:
    """Tells the user, apart from the table."""
    print(f"benchmark: {message}", file=sys.stderr)


def figure(value: float) -> str:
    """Returns three digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:.9f}".rstrip("0").rstrip(".")


def duration(seconds: float) -> str:
    """Returns a time in the unit that suits it."""
    unit, factor = ("s", 1) if seconds >= 0.1 else ("ms", 1e3) if seconds >= 1e-4 else ("µs", 1e6)
    return f"{figure(seconds * factor)} {unit}"
