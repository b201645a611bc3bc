"""`detect --scheduler`: a folder of parts, which the workers of a Dask cluster read."""

import os
from argparse import Namespace
from contextlib import suppress
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from .._distributed import Cluster, Found, Part, as_part, checked_options, client_at, solve_parts
from .._names import Texts, as_list
from .._reading import (
    File,
    PartFormat,
    ReadOptions,
    check_alike,
    doubt_names,
    layout_of,
    network_source,
    parts_in,
    read_network,
)
from .._support import held_warnings, require, warn
from .inputs import reading_options
from .summaries import TABLE_FLAGS

_MOST_WARNINGS = 5
_READING_COST = 25  # bytes of memory to read a byte of a file


class _Report(NamedTuple):
    layout: PartFormat
    has_integers: bool
    warnings: list[str]


def solve_folder(options: Namespace, controls: dict) -> Found:
    for flag in ("example", "two_mode", "plot", *TABLE_FLAGS, "layer", "time"):
        if vars(options)[flag]:
            raise ValueError(f"--{flag.replace('_', '-')} is not supported with --scheduler")
    checked, paths = checked_options(controls), parts_in(options.file)
    with client_at(options.scheduler), Cluster() as cluster:
        largest = max(paths, key=os.path.getsize)
        cluster.check_memory(
            task_bytes=os.path.getsize(largest) * _READING_COST,
            purpose=f" to read {largest}; smaller parts need less",
        )
        parts = cluster.each(_read, paths, reading_options(options)._replace(threads=1))
        reports = cluster.ask_each(itemgetter(1), parts)
        for message in [each for report in reports for each in report.warnings][:_MOST_WARNINGS]:
            warn(message)
        check_alike({path: report.layout for path, report in zip(paths, reports, strict=True)})
        has_text = any(report.layout and not report.has_integers for report in reports)
        parts = cluster.each(_part_of, parts, has_text)
        found = solve_parts(cluster, parts, checked)
    names = list(map(str, as_list(found.names)))
    doubt_names(File(options.file, b"", 0), names)  # two parts can spell one id in two ways
    return found._replace(names=names)


def _read(path: str, reading: ReadOptions) -> tuple[Part, _Report]:
    with held_warnings() as warnings:
        network = read_network(path, reading)
        layout = layout_of(path, network)
        try:
            part = _with_integers(
                as_part(network_source(network, "modularity")), list(network.names)
            )
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
    has_integers = isinstance(part.names, np.ndarray)
    return part, _Report(
        layout=layout, has_integers=has_integers, warnings=warnings if layout else []
    )


def _with_integers(part: Part, names: list[str]) -> Part:
    """Store the names as integers if they all are, which takes far less memory."""
    arrow = require("pyarrow")
    with suppress(arrow.ArrowException):
        texts = arrow.array(names, "string")
        ids = texts.cast("int64")
        if ids.cast(texts.type).equals(texts):  # a name such as 007 must stay text
            return part._replace(names=np.array(ids))
    return part


def _part_of(read: tuple[Part, _Report], as_text: bool) -> Part:
    part = read[0]
    if as_text and isinstance(part.names, np.ndarray):
        return part._replace(names=Texts.of_strings(list(map(str, part.names.tolist()))))
    return part
