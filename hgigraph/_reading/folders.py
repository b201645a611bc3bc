"""A folder of parts, as Spark, Dask and DuckDB write it: lists of edges that make one graph."""

import logging
import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .._graph import looked_up
from .._names import Coded, as_list, by_first_appearance, numbered_together
from .._sources import EdgeLayers
from .network import Network

PartFormat = tuple[tuple[int, str], ...]  # as in `Network.columns`


def parts_in(folder: str | os.PathLike) -> list[str]:
    """List the parts in numerical order, without marker and checksum files such as `_SUCCESS`."""
    root = Path(folder).resolve(strict=True)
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
    return sorted(map(str, paths), key=lambda p: (re.sub(r"\d+", lambda n: n[0].zfill(20), p), p))


def _raise(error: OSError) -> None:
    raise error


def layout_of(path: str, part: Network) -> PartFormat:
    """The columns from which a part was read, or an empty tuple if it has no edges."""
    if not part.columns or "type" in part.vertex_attributes:
        raise ValueError(
            f"{path}: it is not read as a plain list of edges, which every part must be; "
            "if it is one, name source= and target="
        )
    return part.columns if len(part.ends) else ()


def check_alike(layouts: dict[str, PartFormat]) -> None:
    """Check that all parts were read alike, since each part's columns are inferred separately."""
    filled = [(path, layout) for path, layout in layouts.items() if layout]
    for path, layout in filled:
        first, model = filled[0]
        if len(layout) != len(model) or any(
            name.casefold() != other.casefold() if name and other else place != other_place
            for (place, name), (other_place, other) in zip(layout, model, strict=True)
        ):
            raise ValueError(
                f"{first} has {_described(model)}, but {path} has {_described(layout)}; "
                "source=, target= and weight= or weight=None settle it"
            )
    if filled:
        _, layout = filled[0]
        logging.getLogger("hgigraph").info(f"{len(layouts):,} parts, with {_described(layout)}")


def united(parts: list[Network]) -> Network:
    parts = [part for part in parts if len(part.ends)] or parts[:1]
    names, ends = _united([(part.names, part.ends.ravel()) for part in parts])
    weights = [part.weights for part in parts if part.weights is not None]
    layers = [(part.layers.names, part.layers.of_edges) for part in parts if part.layers]
    return parts[0]._replace(
        names=names,
        ends=ends.reshape(-1, 2),
        weights=np.concatenate(weights) if weights else None,
        layers=EdgeLayers(*_united(layers)) if layers else None,
        lines=None,
    )


def _united(parts: Sequence[tuple[Sequence, np.ndarray]]) -> tuple[list, np.ndarray]:
    values, places = numbered_together([names for names, _ in parts])
    codes = np.concatenate(list(map(looked_up, places, (codes for _, codes in parts))))
    values, codes = by_first_appearance(Coded(values, codes))
    return as_list(values), codes


def _described(layout: PartFormat) -> str:
    source, target, *weight = (repr(name or place + 1) for place, name in layout)
    weights = f"weights in column {weight[0]}" if weight else "no weights"
    return f"ends in columns {source} and {target} and {weights}"
