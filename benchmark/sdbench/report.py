"""The saved results, and the table and plot that are made of them."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .accuracy import Step
from .measure import Failure, Result
from .planning import means
from .plot import error_against_time

BEGIN, END = "<!-- benchmark/run writes from here -->", "<!-- to here -->"
PLOT = "performance.svg"
HEAD = ("| Work | sdapprox | Against | Ratio | Agreement |", "|---|---|---|---|---|")
MEASURED = "Measured on "

Saved = dict[str, Any]


def save(file: Path, result: Result, machine: str) -> None:
    """Keeps a row with the machine that measured it."""
    _write(file, json.dumps({**asdict(result), "machine": machine}, indent=2) + "\n")


def load(files: Iterable[Path]) -> list[Saved]:
    """Returns those of some rows that have been measured."""
    return [json.loads(file.read_text(encoding="utf-8")) for file in files if file.exists()]


def table(rows: list[Saved], earlier: str = "") -> str:
    """Returns Markdown. A row replaces the line of an earlier table that has its work, and the other lines stay."""
    old = earlier.splitlines()
    lines = {line.split(" | ")[0][2:]: line for line in old if line.startswith("| ") and line not in HEAD}
    kept = lines.keys() - {row["work"] for row in rows}
    lines |= {row["work"]: "| {work} | {ours} | {peer} | {ratio} | {check} |".format(**row) for row in rows}
    machines = [line for line in old if kept and line.startswith(MEASURED)]
    machines += [f"{MEASURED}{row['machine']}." for row in rows]
    parts = ["\n".join([*HEAD, *lines.values()]), means(lines.values()), "\n".join(dict.fromkeys(machines))]
    return "\n\n".join(part for part in parts if part)


def draw(rows: list[Saved], folder: Path) -> None:
    """Writes the plot of the accuracy rows, if there are any."""
    models = {
        figures["model"]: ([Step(**step) for step in figures["ours"]], [Step(**step) for step in figures["peer"]])
        for figures in (row["figures"] for row in rows)
        if "model" in figures
    }
    if models:
        _write(folder / PLOT, error_against_time(models))


def publish(rows: list[Saved], page: Path) -> None:
    """Replaces what is between a page's markers, and the plot beside the page."""
    _rewrite(rows, page, keep=False)
    draw(rows, page.parent)


def update(rows: list[Saved], page: Path) -> None:
    """Replaces or adds some rows of a page's table, and leaves the other rows and the plot."""
    _rewrite(rows, page, keep=True)


def _rewrite(rows: list[Saved], page: Path, keep: bool) -> None:
    before, _, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    earlier, end, after = rest.partition(END)
    if not end:
        raise Failure(f"{page} lacks the lines {BEGIN} and {END}")
    text = table(rows, earlier if keep else "")
    _write(page, f"{before}{BEGIN}\n\n{text}\n\n![Error against time]({PLOT})\n\n{END}{after}")


def _write(file: Path, text: str) -> None:
    draft = file.with_name(file.name + ".new")
    draft.write_text(text, encoding="utf-8")
    draft.replace(file)
