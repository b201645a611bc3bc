"""What a study is told, and how it measures and reports."""

import random
import statistics
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import igraph
from matplotlib.figure import Figure
from tqdm import tqdm

import hgigraph
from hgigraph._support import as_csv

Item = TypeVar("Item")
Record = dict[str, Any]


class Study(NamedTuple):
    name: str
    full: bool
    data: Path | None
    out: Path
    executor: Executor | None

    def track(self, items: Iterable[Item], total: int | None = None) -> Iterator[Item]:
        return iter(tqdm(items, self.name, total, leave=False, mininterval=2))

    def sweep(self, function: Callable[[Item], Any], tasks: Sequence[Item]) -> list:
        """On the cluster, if there is one. Only for scores: times there would not compare."""
        results = (self.executor.map if self.executor else map)(function, tasks)
        return list(self.track(results, len(tasks)))

    def table(self, name: str, title: str, rows: list[Record]) -> None:
        """Print the rows, and save them as Markdown and CSV."""
        if not rows:
            print(f"\nSkipped, for want of --data or of NetworKit: {title}", file=sys.stderr)
            return
        columns = list(dict.fromkeys(column for row in rows for column in row))
        cells = [[row.get(column, "") for column in columns] for row in rows]
        lines = [columns, ["---", *["--:"] * (len(columns) - 1)], *cells]
        text = f"{title}\n\n" + "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
        print(f"\n{text}", end="")
        (self.out / f"{name}.md").write_text(text, "utf-8")
        (self.out / f"{name}.csv").write_text(as_csv([columns, *cells], raw=True), "utf-8")

    def save(self, name: str, figure: Figure) -> None:
        figure.set_layout_engine("constrained")
        figure.savefig(self.out / f"{name}.png", dpi=110)


def compared(graph: igraph.Graph, methods: Any, **options: Any) -> dict[str, Record]:
    """The harness's records by method. Each has its clustering as "found"; a timeout has none."""
    options.setdefault("isolate", False)
    igraph.set_random_number_generator(None)  # with its C generator, Leiden is a tenth faster
    try:
        result = hgigraph.compare(graph, methods=methods, **options)
    finally:
        igraph.set_random_number_generator(random)
    records = {record["method"]: record for record in result.to_records()}
    for name, record in records.items():
        if record["status"] == "error":
            raise RuntimeError(f"{name}: {record['message']}")
    return {name: records[name] | {"found": found} for name, found in result.clusterings.items()}


def median_seconds(calls: Mapping[str, Callable[[], object]], repeats: int) -> dict[str, float]:
    """For what is no partition of a graph. As in the harness, the calls take turns."""
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(repeats):
        for name, call in calls.items():
            started = time.perf_counter()
            result = call()
            times[name].append(time.perf_counter() - started)
            del result  # freeing it is not part of the call
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def with_means(groups: Mapping[str, list[Record]], decimals: int = 3) -> list[Record]:
    """Each group's rows and their mean, and then the mean of all. Only floats are averaged."""

    def mean(name: str, rows: list[Record]) -> Record:
        columns = [column for column, value in rows[0].items() if isinstance(value, float)]
        means = {column: statistics.fmean(row[column] for row in rows) for column in columns}
        return {"graph": f"**mean, {name}**"} | means

    table = [row for name, rows in groups.items() if rows for row in [*rows, mean(name, rows)]]
    if len(groups) > 1 and all(groups.values()):
        table.append(mean("all", [row for rows in groups.values() for row in rows]))
    return [
        {
            key: f"{cell:.{decimals}f}" if isinstance(cell, float) else cell
            for key, cell in row.items()
        }
        for row in table
    ]


def digits(value: float) -> str:
    """Three significant digits, or the whole part."""
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"
