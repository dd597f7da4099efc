"""The command line of benchmark/run, and the list of rows."""

import os
import platform
import re
import shutil
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter

from . import accuracy, planning, report, solves, sweeps
from .bench import CORES, JAVA, LAUNCHER, Bench
from .measure import ROOT, Failure, Result, call, say

try:
    from . import highs, kernel, lshaped, multistage, service
except ImportError as error:
    sys.exit(f"benchmark: error: {error}; the peer is the HiGHS of SciPy 1.17: pip install 'scipy==1.17.*'")

PAGE = ROOT / "docs/performance.md"
LARGE = ("20term", "ssn", "storm")

ROWS: dict[str, Callable[[Bench], Result]] = {
    **{f"kernel-{name}": partial(kernel.resolves, instance=name, scenarios=1000) for name in LARGE},
    **{f"kernel-{name}": partial(kernel.resolves, instance=name, scenarios=65536) for name in ("LandS", "gbd")},
    **{f"sampled-{name}": partial(solves.sampled, instance=name) for name in LARGE},
    **{f"exact-{name}": partial(solves.exact, instance=name) for name in solves.FINITE},
    "random-power": partial(accuracy.time_to_goal, model=accuracy.POWER, sequence="mc"),
    "random-merit20": partial(accuracy.time_to_goal, model=accuracy.MERIT, sequence="mc"),
    "accuracy-power": partial(accuracy.time_to_goal, model=accuracy.POWER),
    "accuracy-merit20": partial(accuracy.time_to_goal, model=accuracy.MERIT),
    **{f"threads-{name}": partial(solves.threads, instance=name) for name in LARGE},
    **{f"growth-{name}": partial(solves.growth, instance=name, heap="1g" if name == "storm" else "") for name in LARGE},
    "startup": solves.startup,
    **{f"lshaped-{name}": partial(solves.decomposed, instance=name, method=lshaped.solve) for name in LARGE},
    **{f"integer-{name}": partial(solves.integer, instance=name) for name in solves.SSLP},
    **{f"planning-{name}": partial(planning.time_to_width, model=name) for name in planning.WIDTHS},
    **{f"sweep-{name}": partial(sweeps.against_solves, name=name) for name in sweeps.SWEEPS},
    "chance-service": service.against_sampling,
    **{f"multistage-{name}": partial(multistage.time_to_width, name=name) for name in multistage.TARGETS},
    "multistage-sddp": multistage.against_sddp,
    "multistage-iteration": multistage.iteration_time,
}
PLOTTED = ("accuracy-power", "accuracy-merit20")


def main() -> int:
    """Measures the chosen rows, and returns the exit code."""
    options = _parse()
    folder = ROOT / "target/benchmark" / ("quick" if options.quick else "full")
    folder.mkdir(parents=True, exist_ok=True)
    smps, brazil = options.smps.resolve(), (options.brazil or options.smps / "brazil").resolve()
    bench = Bench(smps, folder, options.quick, options.cap, options.short_cap, options.against, options.once, brazil)
    chosen = [name for name in ROWS if not options.only or any(name in names for names in options.only)]
    files = {name: folder / f"{name}.json" for name in ROWS}
    try:
        call([LAUNCHER, "--version"])  # Builds, so that no row pays for it.
        machine = _machine()
        failed = [name for name in chosen if not _measure(bench, name, files[name], machine)]
        rows = report.load(files.values())
        print(report.table(rows))
        report.draw(rows, folder)
        measured = [name for name in chosen if name not in failed]
        if options.update and measured:
            report.update(report.load(files[name] for name in measured), PAGE)
            if set(PLOTTED) <= set(measured):
                report.draw(report.load(files[name] for name in PLOTTED), PAGE.parent)
            say(f"wrote {', '.join(measured)} into {PAGE}")
        if failed:
            raise Failure(f"no result for {', '.join(failed)}; the lines above say why")
        if not (options.quick or options.update) and len(rows) == len(ROWS):
            report.publish(rows, PAGE)
            say(f"wrote the table into {PAGE}")
    except Failure as failure:
        say(f"error: {failure}")
        return 1
    except KeyboardInterrupt:
        say(f"stopped; the finished rows are in {folder}")
        return 130
    return 0


def _parse() -> Namespace:
    parser = ArgumentParser(
        prog="benchmark/run",
        description="Times sdapprox beside HiGHS and clp, and checks that they agree.",
        epilog=f"rows: {' '.join(ROWS)}",
    )
    add = parser.add_argument
    add("smps", type=Path, metavar="SMPS_FOLDER", help="holds the folders of the instances, such as 20term and sslp")
    add("--only", type=_rows, action="append", metavar="ROW", help="a row, or one half of its name; repeatable")
    add("--quick", action="store_true", help="tiny sizes, to try the benchmark itself")
    add("--against", type=_launcher, metavar="LAUNCHER", help="another build of sdapprox, the planning rows' peer")
    add("--brazil", type=Path, metavar="FOLDER", help="holds brazil.sp and its tables (SMPS_FOLDER/brazil)")
    add("--once", action="store_true", help="one run of each side, not the median of three")
    add("--update", action="store_true", help=f"write the rows of this run into {PAGE.name}, and keep its others")
    add("--cap", type=_seconds, default=300, metavar="SECONDS", help="a peer's time on 1,000 scenarios (300)")
    add("--short-cap", type=_seconds, default=120, metavar="SECONDS", help="that in most of the other rows (120)")
    options = parser.parse_args()
    if options.update and options.quick:
        parser.error("--update does not go with --quick, whose times mean nothing")
    for core in CORES.values():
        if not (options.smps / core).is_file():
            parser.error(f"there is no {options.smps / core}; {PAGE} says where the instances are from")
    for program in ("clp", "stdbuf", "mvn", JAVA):
        if not shutil.which(program):
            parser.error(f"there is no {program}; {PAGE} lists what to install")
    return options


def _rows(word: str) -> list[str]:
    names = [name for name in ROWS if word.lower() in (name.lower(), *name.lower().split("-"))]
    if not names:
        raise ArgumentTypeError(f"there is no row '{word}'; the rows are {' '.join(ROWS)}")
    return names


def _launcher(word: str) -> Path:
    found = shutil.which(word)
    if not found:
        raise ArgumentTypeError(f"'{word}' is not a program; name the launcher of another build of sdapprox")
    return Path(found).absolute()


def _seconds(word: str) -> float:
    if not re.fullmatch(r"\d*\.?\d+", word) or not float(word) > 0:
        raise ArgumentTypeError(f"'{word}' is not a positive number of seconds")
    return float(word)


def _measure(bench: Bench, name: str, file: Path, machine: str) -> bool:
    """A row that fails loses its last result, which no longer describes the program."""
    start = perf_counter()
    try:
        result = ROWS[name](bench)
    except Failure as failure:
        file.unlink(missing_ok=True)
        say(f"{name} FAILED: {failure}")
        return False
    if bench.once:
        result = replace(result, ours=f"{result.ours} (one run)")
    report.save(file, result, machine)
    say(f"{name}, after {perf_counter() - start:.0f} s: {result.ours} | {result.peer} | {result.ratio}")
    return True


def _machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    java = call([JAVA, "--version"]).split()
    clp = call(["clp", "-quit"]).split(",")[0].split()[-1]
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()};"
        f" {java[0]} {java[1]}, {highs.version()}, clp {clp}"
    )
