"""`--summary`, `--plot` of one partition or a tree, and the table that ends the notes."""

import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from .._reading import Network, as_source
from .._summaries import Summary, summary_of
from .._support import as_csv, held_warnings, records_as_json, require
from .formats import PLOT_FORMATS, checked_extension, plotter, warn_of_formulas
from .notes import log, watched
from .outputs import write_all

_LARGEST = 5
_HEADING = "community", "size", "inside", "leaving", "conductance", "kind", "leaders", "nearest"

Writer = Callable[[Summary], dict[str, bytes]]


def summary_writer(options: Namespace) -> Writer:
    """A function from a summary to the files that are wanted of it. It checks first."""
    is_page = options.plot and checked_extension(options.plot, (*PLOT_FORMATS, "html")) == "html"
    plot = plotter(None if is_page else options.plot)
    if is_page:
        require("plotly.offline")
    format = options.summary and checked_extension(options.summary, ("csv", "json"))

    def write(summary: Summary) -> dict[str, bytes]:
        files = {options.plot: summary._page()} if is_page else plot(summary.plot)
        if format == "json":
            files[options.summary] = records_as_json(summary.to_records()).encode()
        elif format:
            files[options.summary] = _as_csv(summary.to_records(), options.raw_names).encode()
        return files

    return write


def write_with_summary(
    options: Namespace, content: bytes, write: Writer, network: Network, labels: Any
) -> None:
    files, summary = {options.output or "-": content}, None
    if options.summary or options.plot or watched(options):
        with held_warnings() as remarks:
            source = as_source(network._replace(directed=False), "signed")
            summary = summary_of(source, labels, options.threads)
        for remark in remarks:
            log.info(remark)
        files |= write(summary)
    write_all(files)
    if summary is not None and watched(options):
        print(summary._text(_LARGEST), file=sys.stderr)  # the log would take names for flags


def _as_csv(records: list[dict[str, Any]], is_raw: bool) -> str:
    """A spreadsheet may split a cell at a semicolon, so leaders are joined by another mark."""
    for record in records:
        record["leaders"] = " | ".join(record["leaders"])
        if record["conductance"] != record["conductance"]:
            record["conductance"] = None
    warn_of_formulas([] if is_raw else [record["leaders"] for record in records])
    return as_csv([records[0] if records else _HEADING, *map(dict.values, records)], raw=is_raw)
