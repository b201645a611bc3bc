"""One function per command: check the outputs, read, compute, write."""

from argparse import Namespace

import numpy as np

from .. import _comparing
from .._assessing import assessment_of
from .._images import paint_segments, segment_image
from .._local import ListedRows, members_around
from .._names import taken
from .._reading import Network, as_graph, network_source
from .._scanning import scan_source
from .._trees import tree_of
from .detecting import detect
from .formats import (
    assessment_as,
    checked_extension,
    labels_as,
    output_format,
    picture_as,
    plotter,
    table_as,
    vertices_as,
)
from .inputs import (
    given,
    load_image,
    load_labels,
    load_previous_tree,
    load_sizes,
    named_vertices,
)
from .notes import describe_changes, load_and_describe, log, watched, weights_in
from .outputs import check_outputs, write_all
from .summaries import SummaryWriter, summary_paths

__all__ = ["assess", "compare", "detect", "local", "scan", "segment", "tree"]


def tree(options: Namespace) -> None:
    check_outputs(options.file, options.output, *summary_paths(options))
    format, writer = output_format(options), SummaryWriter(options)
    network = load_and_describe(options)
    controls = given(options, "split_above", "max_size", "inertia", "resolution", "seed", "threads")
    if options.vertex_sizes is not None:
        controls["vertex_sizes"] = load_sizes(network, options.vertex_sizes)
    if options.previous is not None:
        controls["previous"] = load_previous_tree(network, options.previous)
    found = tree_of(network_source(network, "modularity"), progress=watched(options), **controls)
    columns = found._columns()
    log.info(f"{len(set(columns['community'])):,} communities on {found.depth} level(s)")
    about = {"changed": found.changed, "events": found.events, "next_label": found.next_label}
    if options.previous is not None:
        log.info(describe_changes(found.changed, found.events or []))
    rows = Network(columns.pop("vertex"), np.empty((0, 2), np.int32))
    content = vertices_as(format, rows, columns, about, raw_names=options.raw_names)
    writer.write(content, writer.summarize(network, found))


def scan(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    source = network_source(load_and_describe(options), options.objective or "modularity")
    controls = given(options, "objective", "resolutions", "seed", "threads")
    result = scan_source(source, progress=watched(options), **controls)
    write_all({options.output or "-": table_as(format, result)} | plot(result.plot))


def assess(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot, options.confidence)
    format, plot = output_format(options), plotter(options.plot)
    vertex_format = options.confidence and checked_extension(options.confidence, ("csv", "parquet"))
    network = load_and_describe(options)
    labels = None if options.labels is None else load_labels(network, options.labels, "--labels")
    source = network_source(network, options.objective or "modularity")
    controls = given(options, "objective", "resolution", "runs", "seed", "threads")
    result, membership = assessment_of(source, labels, progress=watched(options), **controls)
    files = {options.output or "-": assessment_as(format, result)} | plot(result.plot)
    if format != "table":  # the printed table starts with the verdict
        for line in result._verdict():
            log.info(line)
    if vertex_format:
        names = [record["community"] for record in result.to_records()]
        columns = {
            "community": taken(names, membership),
            "confidence": result.confidence.round(4).tolist(),
        }
        files[options.confidence] = vertices_as(
            vertex_format, network, columns, {}, raw_names=False
        )
    write_all(files)


def compare(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    network = load_and_describe(options)
    truth = None
    if options.truth is not None:
        truth = load_labels(network, options.truth, "--truth", with_gaps=True)
    result = _comparing.compare(
        as_graph(network),
        truth=truth,
        weights=weights_in(network),
        progress=watched(options),
        **given(options, "methods", "objective", "resolution", "repeats", "timeout"),
    )
    write_all({options.output or "-": table_as(format, result)} | plot(result.plot))


def local(options: Namespace) -> None:
    check_outputs(options.file, options.output)
    format = output_format(options)
    network = load_and_describe(options)
    sources = named_vertices(list(network.names), options.vertices)
    members = members_around(
        ListedRows(network_source(network, "modularity")), sources, options.max_size
    )
    log.info(f"the community has {len(members):,} vertices")
    inside = network.among(members)
    content = vertices_as(format, inside, {}, {}, raw_names=options.raw_names)
    write_all({options.output or "-": content})


def segment(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.labels)
    format = checked_extension(options.output, ("png", "jpg", "jpeg", "tif", "tiff", "webp", "bmp"))
    label_format = options.labels and checked_extension(options.labels, ("npy", "csv"))
    image = load_image(options.file)
    controls = given(options, "n_segments", "min_size", "features", "method", "seed", "threads")
    labels = segment_image(image, **controls)
    log.info(f"{labels.shape[1]:,} x {labels.shape[0]:,} pixels, {labels.max():,} segments")
    files = {options.output: picture_as(format, paint_segments(image, labels))}
    write_all(files | ({options.labels: labels_as(label_format, labels)} if label_format else {}))
