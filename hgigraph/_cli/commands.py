"""One function per command: check the outputs, read, compute, write."""

import logging
import random
import sys
import time
from argparse import Namespace
from collections.abc import Callable

import igraph

from .. import _comparing
from .._images import paint_segments, segment_image
from .._local import local_community
from .._multilevel import find_communities
from .._paper import hierarchical_growth
from .._reading import Network, as_graph, as_name
from .drawing import draw_communities
from .formats import checked_extension, labels_as, output_format, picture_as, plotter, vertices_as
from .inputs import given, load_image, load_labels, load_network, named_vertices
from .outputs import check_outputs, write_all

log = logging.getLogger("hgigraph")

_METHODS: dict[str, Callable[..., igraph.VertexClustering]] = {
    "multilevel": find_communities,
    "paper": hierarchical_growth,
}
_FLAGS = {
    "multilevel": (
        *("objective", "resolution", "n_communities", "min_size", "max_size"),
        *("initial_membership", "fixed", "n_iterations", "effort", "seed"),
    ),
    "paper": ("alpha", "horizon", "merge_weak"),
}


def detect(options: Namespace) -> None:
    for method, flags in _FLAGS.items():
        if method != options.method and (stray := given(options, *flags)):
            raise ValueError(f"--{next(iter(stray)).replace('_', '-')} needs --method {method}")
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    network, graph, weights = _load_and_describe(options)
    controls = given(options, *_FLAGS[options.method], "threads")
    for name in given(options, "initial_membership", "fixed"):
        flag = f"--{name.replace('_', '-')}"
        controls[name] = load_labels(network, controls[name], flag, with_gaps=True)

    started = time.perf_counter()
    found = _METHODS[options.method](graph, weights=weights, progress=_watched(options), **controls)
    seconds = time.perf_counter() - started
    setting = "alpha" if options.method == "paper" else "resolution"
    chosen = getattr(found, setting)
    about = {"method": options.method, setting: chosen, "modularity": found.modularity}
    score = f"modularity {found.modularity:.4f}"
    if options.objective not in (None, "modularity"):
        about |= {"objective": options.objective, "quality": found.quality}
        score = f"{options.objective} quality {found.quality:.4f}"
    log.info(
        f"{len(found):,} communities, {score} "
        f"({options.method}, {setting} {chosen:g}, {seconds:.2g} s)"
    )

    columns = {"community": found.membership}
    if options.fixed:  # in GraphML, `label` is what Gephi shows as the name
        column = "fixed_label" if format == "graphml" else "label"
        labels = [None if label is None else as_name(label) for label in found.labels]
        columns[column] = [labels[community] for community in found.membership]
    content = vertices_as(format, network, columns, about, raw_names=options.raw_names)
    random.seed(0)  # igraph's layouts draw from it
    write_all({options.output or "-": content} | plot(lambda ax: draw_communities(found, ax)))


def compare(options: Namespace) -> None:
    check_outputs(options.file, options.output, options.plot)
    format, plot = output_format(options), plotter(options.plot)
    network, graph, weights = _load_and_describe(options)
    result = _comparing.compare(
        graph,
        truth=None if options.truth is None else load_labels(network, options.truth, "--truth"),
        weights=weights,
        progress=_watched(options),
        **given(options, "methods", "objective", "resolution", "repeats", "timeout"),
    )
    text = {"table": f"{result}\n", "csv": result.to_csv(), "json": result.to_json()}[format]
    write_all({options.output or "-": text.encode()} | plot(result.plot))


def local(options: Namespace) -> None:
    check_outputs(options.file, options.output)
    format = output_format(options)
    network, graph, weights = _load_and_describe(options)
    sources = named_vertices(graph, options.vertices)
    members = local_community(graph, sources, weights=weights, max_size=options.max_size)
    log.info(f"the community has {len(members):,} vertices")
    inside = network.among(sorted(members.indices))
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


def _load_and_describe(options: Namespace) -> tuple[Network, igraph.Graph, str | None]:
    network = load_network(options)
    graph, weights = as_graph(network), None if network.weights is None else "weight"
    kind = "weighted" if weights else "unweighted"
    log.info(f"{graph.vcount():,} vertices, {graph.ecount():,} edges, {kind}")
    return network, graph, weights


def _watched(options: Namespace) -> bool:
    return sys.stderr.isatty() and not options.quiet
