"""`detect --scheduler`: a folder of parts, which the workers of a Dask cluster read."""

import io
import logging
import os
import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .._distributed import Cluster, Found, Part, as_part, checked_options, connected, solve_parts
from .._interop import table_part
from .._names import Texts, as_list
from .._reading import File, Options, as_source, doubt_names, read_network
from .._support import held_warnings, require, warn
from .inputs import given

_MOST_WARNINGS = 5
_HEAD_ROWS = 10_000
_TEXT_COST, _PARQUET_COST = 25, 5  # bytes of memory to read a byte of a file


class _Report(NamedTuple):
    path: str
    columns: tuple[tuple[int, str], ...]  # empty for a part without edges
    has_integers: bool
    warnings: list[str]


def solve_folder(options: Namespace, controls: dict) -> Found:
    for flag in ("example", "two_mode", "plot", "summary", "layer", "time"):
        if vars(options)[flag]:
            raise ValueError(f"--{flag.replace('_', '-')} is not supported with --scheduler")
    checked, paths = checked_options(controls), _parts_in(options.file, options.output)
    reading = Options(**given(options, *Options._fields[:-2]))
    with connected(options.scheduler), Cluster() as cluster:
        largest = max(paths, key=os.path.getsize)
        cluster.check_memory(
            task_bytes=os.path.getsize(largest)
            * (_PARQUET_COST if _is_parquet(largest) else _TEXT_COST),
            purpose=f" to read {largest}; smaller parts need less",
        )
        parts = cluster.each(_read, paths, reading)
        reports = cluster.ask_each(itemgetter(1), parts)
        _check_alike(reports)
        has_text = any(report.columns and not report.has_integers for report in reports)
        parts = cluster.each(_part_of, parts, has_text)
        found = solve_parts(cluster, parts, checked)
    names = list(map(str, as_list(found.names)))
    doubt_names(File(options.file, b"", 0), names)  # two parts can spell one id in two ways
    return found._replace(names=names)


def _parts_in(folder: str, output: str | None) -> list[str]:
    """In the order of their numbers, without the marks and checksums that Spark and Dask leave."""
    root = Path(folder).resolve(strict=True)
    if output not in (None, "-") and root in Path(str(output)).resolve().parents:
        raise ValueError(f"{output}: it is in the input's folder, and would be read as a part")
    paths = [] if root.is_dir() else [root]
    for parent, folders, names in os.walk(root, onerror=_raise, followlinks=True):
        folders[:] = [name for name in folders if name[0] not in "._"]
        paths += [Path(parent, name) for name in names if name[0] not in "._"]
    paths = [path for path in paths if path.stat().st_size]
    if not paths:
        raise ValueError(f"{folder}: it holds no parts")
    kinds = {"" if path.suffix[1:].isdecimal() else path.suffix.lower(): path for path in paths}
    if len(kinds) > 1:
        one, other = list(kinds.values())[:2]
        raise ValueError(f"{one} and {other} are of different kinds: a folder must hold only parts")
    return sorted(map(str, paths), key=lambda path: (re.sub(r"\d+", _padded, path), path))


def _raise(error: OSError) -> None:
    raise error


def _padded(number: re.Match) -> str:
    return number.group().zfill(20)


def _read(path: str, reading: Options) -> tuple[Part, _Report]:
    is_parquet = _is_parquet(path)
    with held_warnings() as warnings:
        network = read_network(_parquet_head(path) if is_parquet else path, reading)
        if not network.columns or "type" in network.vertex_attributes:
            raise ValueError(
                f"{path}: it is not read as a plain list of edges, which every part must be; "
                "if it is one, name --source and --target"
            )
        with _blaming(path):
            if is_parquet:
                part = _parquet_part(path, [name for _, name in network.columns])
            else:
                part = _with_integers(as_part(as_source(network, "modularity")))
    columns = network.columns if len(part.ends) else ()
    return part, _Report(path, columns, isinstance(part.names, np.ndarray), warnings)


def _with_integers(part: Part) -> Part:
    """Names that are plain integers take far less memory as such."""
    arrow = require("pyarrow")
    with suppress(arrow.ArrowException):
        texts = arrow.array(as_list(part.names), "string")
        ids = texts.cast("int64")
        if ids.cast(texts.type).equals(texts):  # which 007 is not
            return part._replace(names=np.array(ids))
    return part


def _part_of(read: tuple[Part, _Report], as_text: bool) -> Part:
    part = read[0]
    if as_text and isinstance(part.names, np.ndarray):
        return part._replace(names=Texts.of_strings(list(map(str, part.names.tolist()))))
    return part


def _is_parquet(path: str) -> bool:
    with open(path, "rb") as stream:
        return stream.read(4) == b"PAR1"


def _parquet_head(path: str) -> io.BytesIO:
    """Enough to tell the columns by. The reader of whole files needs 300 bytes a row."""
    parquet, head = require("pyarrow.parquet"), io.BytesIO()
    with _blaming(path), parquet.ParquetFile(path) as file:
        rows = list(islice(file.iter_batches(_HEAD_ROWS, use_threads=False), 1))
        parquet.write_table(require("pyarrow").Table.from_batches(rows, file.schema_arrow), head)
    head.name = path
    head.seek(0)
    return head


def _parquet_part(path: str, names: list[str]) -> Part:
    with require("pyarrow.parquet").ParquetFile(path) as file:
        table = file.read(names, use_threads=False)
    if sorted(table.column_names) != sorted(names):
        raise ValueError("its ends and weights must be columns with names of their own")
    columns = {name: table[name] for name in names}
    if not all(require("pyarrow").types.is_integer(table[name].type) for name in names[:2]):
        columns |= {name: table[name].cast("large_string") for name in names[:2]}
    return table_part(columns, *names)


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError, require("pyarrow").ArrowException) as error:
        raise ValueError(f"{path}: {error}") from None


def _check_alike(reports: list[_Report]) -> None:
    """Each part is read by its own content, so two could be taken in different ways."""
    for message in [message for report in reports for message in report.warnings][:_MOST_WARNINGS]:
        warn(message)
    filled = [report for report in reports if report.columns]
    for report in filled:
        if len(report.columns) != len(filled[0].columns) or any(
            name.casefold() != other.casefold() if name and other else place != other_place
            for (place, name), (other_place, other) in zip(
                report.columns, filled[0].columns, strict=True
            )
        ):
            raise ValueError(
                f"{filled[0].path} has {_described(filled[0])}, but {report.path} has "
                f"{_described(report)}; --source, --target and --weight or --no-weight settle it"
            )
    if filled:
        logging.getLogger("hgigraph").info(f"{len(reports):,} parts, with {_described(filled[0])}")


def _described(report: _Report) -> str:
    source, target, *weight = (repr(name or place + 1) for place, name in report.columns)
    weights = f"weights in column {weight[0]}" if weight else "no weights"
    return f"ends in columns {source} and {target} and {weights}"
