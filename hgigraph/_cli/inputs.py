"""What the commands read: graphs, labels, vertices and images."""

import io
import os
import re
import sys
from argparse import Namespace
from typing import Any

import igraph
import numpy as np

from .._images import check_pixel_count, warn_of_losses
from .._labels import Policy, as_labeling, placed
from .._names import VertexIndex, taken
from .._reading import (
    LabelTable,
    Network,
    ReadOptions,
    as_name,
    read_labels,
    read_network,
    vertex_columns,
)
from .._support import require, warn
from .outputs import extension

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


def given(options: Namespace, *names: str) -> dict[str, Any]:
    """The flags that the user set. The others are left out, so the library's defaults apply."""
    return {name: vars(options)[name] for name in names if vars(options)[name] is not None}


def reading_options(options: Namespace) -> ReadOptions:
    flags = set(ReadOptions._fields) - {"directed", "layer", "threads"}
    return ReadOptions(**given(options, *flags))


def load_network(options: Namespace) -> Network:
    if options.file is None:
        if vars(options).get("layer") or vars(options).get("time"):
            raise ValueError("the example has no layers or times")
        karate = igraph.Graph.Famous("Zachary")
        return Network(list(map(str, karate.vs.indices)), np.array(karate.get_edgelist()))
    source = sys.stdin.buffer if options.file == "-" else options.file
    objective = vars(options).get("objective")
    layer = vars(options).get("layer") or vars(options).get("time")
    threads = vars(options).get("threads")
    reading = reading_options(options)._replace(
        directed=objective == "directed", layer=layer, threads=threads
    )
    if objective != "bipartite" or reading.two_mode is not None:
        return read_network(source, reading)
    network = read_network(source, reading._replace(two_mode=True))
    if network.names and all(name.startswith(("left:", "right:")) for name in network.names):
        warn("a source and a target of one name are read as two vertices; --two-mode confirms it")
    return network


def load_labels(network: Network, source: str, flag: str, *, with_gaps: bool = False) -> list:
    """Read a label for each vertex, from a vertex attribute or from a file."""
    attributes = vertex_columns(network)
    if source in attributes:
        return [None if with_gaps and label == "" else label for label in attributes[source]]
    if not os.path.exists(source):
        known = ", ".join(map(repr, attributes))
        raise ValueError(f"{flag}: {source!r} is no file, and no vertex attribute among {known}")
    table, index = read_labels(source, network.names), VertexIndex(network.names)
    if "level" in table or "time" in table:
        raise ValueError(f"{flag}: {source} holds a tree or slices, not one label for a vertex")
    policy = Policy(f"{flag}: {source}")
    found = placed(as_labeling(table, index, policy), index, policy)
    missing = np.flatnonzero(found.numbers < 0)
    if len(missing) and (not with_gaps or len(missing) == len(index)):
        raise ValueError(
            f"{source}: it has {len(index) - len(missing)} labels for {len(index)} vertices, "
            f"and none for {index[missing[0]]!r}"
        )
    return taken([*found.labels, None], found.numbers)


def load_previous(network: Network, source: str, *, has_times: bool) -> list | LabelTable:
    """Read an earlier result. If all labels spell integers, they become integers again."""
    if not has_times and (source in vertex_columns(network) or not os.path.exists(source)):
        return _typed(load_labels(network, source, "--previous", with_gaps=True))
    if extension(source) == "graphml" and not has_times:
        saved = read_network(source, ReadOptions(weight=None, loops=True))
        if (labels := vertex_columns(saved).get("community")) is None:
            raise ValueError(f"--previous: the vertices in {source} have no 'community'")
        table = LabelTable(vertex=saved.names, community=labels)
    else:
        table = read_labels(source, network.names, is_earlier=True)
        if "level" in table:
            raise ValueError(f"--previous: {source} holds a tree, which only hgigraph tree takes")
        if has_times and "time" not in table:
            raise ValueError(f"--previous: {source} has no column 'time', as --time writes it")
        needed = {"vertex", "community", "time"} if has_times else {"vertex", "community"}
        for key in table.keys() - needed:
            del table[key]
    table["community"] = _typed(table["community"])
    return table


def load_previous_tree(network: Network, source: str) -> dict[str, object]:
    """Read an earlier tree from any format, into the structure of the command's JSON."""
    table = read_labels(source, network.names, is_earlier=True)
    rows = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    return {**table.attrs, "vertices": rows}


def _typed(labels: list) -> list:
    texts = [None if label is None or label != label else as_name(label) for label in labels]
    are_integers = all(_INTEGER.fullmatch(text) for text in set(texts) if text is not None)
    return [text and int(text) for text in texts] if are_integers else texts


def load_sizes(network: Network, source: str) -> list:
    """Read vertex sizes. Text that is not a number is kept, so that the later error can show it."""

    def as_number(size: object) -> object:
        try:
            return float(size) if isinstance(size, str) else size
        except ValueError:
            return size

    return list(map(as_number, load_labels(network, source, "--vertex-sizes", with_gaps=True)))


def named_vertices(names: list[str], texts: list[str]) -> list[int]:
    """Find the sorted, distinct ids of named vertices. If no name is a number, an id works too."""
    ids = VertexIndex(names).find_exactly(VertexIndex(texts)).tolist()
    for place, text in enumerate(texts):
        if ids[place] < 0 and text.isdecimal() and len(text) < 20:
            ids[place] = -1 if any(map(str.isdecimal, names)) else int(text)
        if not 0 <= ids[place] < len(names):
            raise ValueError(f"no vertex is named {text!r}")
    return sorted(set(ids))


def load_image(path: str) -> np.ndarray:
    """Read an image as grey, RGB or RGBA, turned as its EXIF orientation says."""
    pillow: Any = require("PIL.Image")
    pillow.MAX_IMAGE_PIXELS = None  # our own limit applies, below
    with io.BytesIO(sys.stdin.buffer.read()) if path == "-" else open(path, "rb") as stream:
        try:
            image = pillow.open(stream)
            check_pixel_count(image.height, image.width)
            warn_of_losses(image)
            image = require("PIL.ImageOps").exif_transpose(image)
            is_deep_grey = image.mode.startswith(("I", "F"))  # converting would clip it
            if image.has_transparency_data and not is_deep_grey:
                image = image.convert("RGBA")
            elif image.mode not in ("1", "L") and not is_deep_grey:
                image = image.convert("RGB")
            return np.asarray(image)
        except pillow.UnidentifiedImageError:
            raise ValueError(f"{path}: it is not an image in a format that Pillow reads") from None
        except (OSError, SyntaxError, EOFError, ValueError) as error:
            raise ValueError(f"{path}: {error}") from None
