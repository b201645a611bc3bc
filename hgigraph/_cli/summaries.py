"""What `detect` and `tree` write about their communities, and the table that ends the notes."""

import sys
from argparse import Namespace
from pathlib import Path

from .._reading import Network, network_source
from .._summaries import Summary, records_of, summary_of
from .._support import columns_as_csv, held_warnings, records_as_json
from .._trees import Tree
from .formats import PLOT_FORMATS, checked_extension, plotter, warn_of_formulas
from .notes import log, watched
from .outputs import write_all

TABLE_FLAGS = ("summary", "roles", "links")
_LARGEST = 5
_GEPHI_SCALE = 20  # Gephi draws a vertex 10 units wide, and the picture gives each about 2


def summary_paths(options: Namespace) -> list[str | None]:
    return [options.plot, *(vars(options)[flag] for flag in TABLE_FLAGS)]


class SummaryWriter:
    """Writes a result and its summaries. It checks the files' names when made, before a search."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        plot_format = options.plot and checked_extension(options.plot, (*PLOT_FORMATS, "html"))
        self._is_page = plot_format == "html"
        self._plot = plotter(None if self._is_page else options.plot)
        self._formats = {
            flag: checked_extension(path, ("csv", "json"))
            for flag in TABLE_FLAGS
            if (path := vars(options)[flag])
        }

    def summarize(self, network: Network, labels: list | Tree) -> Summary | None:
        """Summarize the communities, or return `None` if no output would show the summary."""
        options = self._options
        if not (any(summary_paths(options)) or vars(options).get("positions") or watched(options)):
            return None
        name = options.example if options.file is None else Path(options.file).name
        with held_warnings() as remarks:
            source = network_source(network._replace(directed=False), "signed")
            summary = summary_of(source, labels, options.threads, None if name == "-" else name)
        for remark in remarks:
            log.info(remark)
        return summary

    def write(self, content: bytes, summary: Summary | None) -> None:
        """Write the command's main output, and the tables and picture that were asked for."""
        options = self._options
        files = {options.output or "-": content}
        if summary is not None:
            files |= {options.plot: summary._page()} if self._is_page else self._plot(summary.plot)
            for flag, format in self._formats.items():
                table = summary._table(flag)
                text = _as_json(table) if format == "json" else _as_csv(table, options.raw_names)
                files[vars(options)[flag]] = text.encode()
        write_all(files)
        if summary is not None and watched(options):
            # This bypasses the log, which would rewrite a name that looks like an argument.
            print(summary._text(_LARGEST), file=sys.stderr)


def position_columns(summary: Summary) -> dict[str, list]:
    """The vertices' positions, as the attributes `x` and `y` from which Gephi takes a layout."""
    places = (_GEPHI_SCALE * summary._positions()).round(2)
    return {"x": places.real.tolist(), "y": places.imag.tolist()}


def _as_json(table: dict[str, list]) -> str:
    return records_as_json(records_of(table))


def _as_csv(table: dict[str, list], is_raw: bool) -> str:
    """A spreadsheet may split a cell at a semicolon, so lists of names are joined by `|`."""
    for key in table.keys() & {"leaders", "bridges"}:
        table[key] = list(map(" | ".join, table[key]))
    if "conductance" in table:
        table["conductance"] = [None if value != value else value for value in table["conductance"]]
    if not is_raw:
        for key in table.keys() & {"leaders", "bridges", "vertex"}:
            warn_of_formulas(table[key])
    return columns_as_csv(table, raw=is_raw)
