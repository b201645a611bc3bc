"""Results as the bytes of a file."""

import io
import json
from argparse import Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._assessing import Assessment
from .._comparing import Comparison
from .._reading import Network
from .._scanning import Scan
from .._support import (
    columns_as_csv,
    formulas_among,
    records_as_csv,
    records_as_json,
    require,
    warn,
)
from .graphml import as_graphml
from .outputs import extension

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Drawing = Callable[["Axes"], object]

PLOT_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


def output_format(options: Namespace) -> str:
    formats = options.output_formats
    if options.to or extension(options.output) in ("", "txt"):
        format = options.to or formats[0]
    else:
        format = checked_extension(options.output, formats)
    if format == "parquet":
        require("pyarrow.parquet")
    return format


def checked_extension(path: str, formats: tuple[str, ...]) -> str:
    if extension(path) not in formats:
        endings = ", ".join(f".{format}" for format in formats).replace(".table", ".txt")
        raise ValueError(f"{path}: the name must end in one of {endings}")
    return extension(path)


def vertices_as(
    format: str, network: Network, columns: dict[str, list], about: dict, *, raw_names: bool
) -> bytes:
    """Encode the network's vertices with these columns. JSON also holds the facts in `about`."""
    names = list(network.names)
    if format == "graphml":
        return as_graphml(network, columns)
    if format == "parquet":
        return _as_parquet({"vertex": names} | columns)
    if format == "json":
        facts = {key: None if value != value else value for key, value in about.items()}
        heading, rows = ["vertex", *columns], zip(names, *columns.values(), strict=True)
        vertices = [dict(zip(heading, row, strict=True)) for row in rows]
        return (json.dumps(facts | {"vertices": vertices}, ensure_ascii=False) + "\n").encode()
    text = columns_as_csv({"vertex": names} | columns, raw=raw_names)
    if "'" in text and not raw_names:
        warn_of_formulas(names + columns.get("time", []))
    return text.encode()


def _as_parquet(columns: dict[str, list]) -> bytes:
    arrow, content = require("pyarrow"), io.BytesIO()
    table = arrow.table({"vertex": arrow.array(columns.pop("vertex"), "string"), **columns})
    require("pyarrow.parquet").write_table(table, content, use_dictionary=list(columns))
    return content.getvalue()


def warn_of_formulas(names: list[str]) -> None:
    if formulas := formulas_among(names):
        warn(
            f"{len(formulas)} name(s) such as {formulas[0]!r} got a ' in front, so that a "
            "spreadsheet does not run them; --raw-names keeps them exact"
        )


def table_as(format: str, result: Scan | Assessment | Comparison) -> bytes:
    """Encode a result as its printed table, or its records as CSV or JSON."""
    if format == "table":
        return f"{result}\n".encode()
    return (records_as_csv if format == "csv" else records_as_json)(result.to_records()).encode()


def assessment_as(format: str, result: Assessment) -> bytes:
    """Encode an assessment. JSON holds the test's statistics as well as the communities."""
    if format != "json":
        return table_as(format, result)
    figures = {"z": result.z, "p_value": result.p_value, "held_out": result.held_out}
    content = figures | {"verdict": " ".join(result._verdict()), "communities": result.to_records()}
    return (json.dumps(content, ensure_ascii=False) + "\n").encode()


def plotter(path: str | None) -> Callable[[Drawing], dict[str, bytes]]:
    """Return a function that renders a drawing as `{path: content}`, or as `{}` without a path.

    The extension and matplotlib are checked now, so that neither fails after a long run.
    """
    if path is None:
        return lambda draw: {}
    format = checked_extension(path, PLOT_FORMATS)
    figure = require("matplotlib.figure").Figure((8, 7), layout="constrained")

    def plot(draw: Drawing) -> dict[str, bytes]:
        draw(figure.subplots())
        figure.savefig(content := io.BytesIO(), format=format, dpi=130)
        return {path: content.getvalue()}

    return plot


def picture_as(format: str, picture: np.ndarray) -> bytes:
    pillow = require("PIL.Image")
    content = io.BytesIO()
    pillow.fromarray(picture).save(content, pillow.registered_extensions()[f".{format}"])
    return content.getvalue()


def labels_as(format: str, labels: np.ndarray) -> bytes:
    content = io.BytesIO()
    if format == "npy":
        np.save(content, labels)
    else:
        np.savetxt(content, labels, fmt="%d", delimiter=",")
    return content.getvalue()
