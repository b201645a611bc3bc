"""The checks of names and weights, whichever format they came from."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from .._names import Texts
from .files import File
from .network import Network, as_name
from .numbers import GROUP_MARKS

_INTEGER_AS_FLOAT = re.compile(r"\0(-?\d{1,20}\.0+|\d(?:\.\d{1,20})?[eE]\+\d\d)(?=\0)")
_IN_THOUSANDS = re.compile(rf"\0([1-9]\d{{0,2}}(?:[{GROUP_MARKS}]\d{{3}}){{1,6}})(?=\0)")


def check_weights(file: File, network: Network) -> None:
    if network.weights is not None and not (is_good := np.isfinite(network.weights)).all():
        edge = int(is_good.argmin())
        ends = tuple(network.names[end] for end in network.ends[edge])
        cause = f"the weight '{network.weights[edge]:g}' of the edge {ends} is not a finite number"
        raise file.error(cause, None if network.lines is None else network.lines[edge])
    zeros = (
        0 if network.weights is None else len(network.weights) - np.count_nonzero(network.weights)
    )
    if 2 * zeros > len(network.ends):
        file.doubt(
            f"{zeros:,} of {len(network.ends):,} edges weigh 0, and so count for nothing: "
            "if those numbers are codes, pass weight=None"
        )


def apply_loops_option(file: File, network: Network, loops: bool | None) -> Network:
    """Drop the loops if asked to. If nothing was asked, warn when they outweigh all other edges.

    A matrix's diagonal often holds totals or 1s, which can leave every vertex alone.
    """
    is_loop = network.ends[:, 0] == network.ends[:, 1]
    if loops is None and max(len(network.names), 4) < 2 * np.count_nonzero(is_loop):
        weights = np.ones(len(is_loop)) if network.weights is None else network.weights
        sizes = np.abs(weights) / len(weights)  # so that no sum overflows
        if sizes[is_loop].sum() > sizes[~is_loop].sum() > 0:
            file.doubt(
                "the diagonal outweighs all else: loops=False drops it, and loops=True keeps it"
            )
    return network.with_edges(np.flatnonzero(~is_loop)) if loops is False else network


def doubt_names(file: File, names: Sequence[str]) -> None:
    """Warn of names that may be two spellings of one vertex.

    For example, pandas writes 2.0 in a column with gaps, R writes 1e+05, and a spreadsheet 1,000.
    """
    parts = [names.joined().decode()] if isinstance(names, Texts) else [*names, ""]
    text = "\0".join(["", *parts])
    floats = _INTEGER_AS_FLOAT.findall(text) if ".0" in text or "+" in text else []
    integers = [(as_name(float(spelling)), spelling) for spelling in floats]
    if any(mark in text for mark in GROUP_MARKS):
        integers += [(re.sub(r"\D", "", each), each) for each in _IN_THOUSANDS.findall(text)]
    known = set(names) if integers else set()
    for integer, spelling in integers:
        if integer in known:
            file.doubt(
                f"{integer!r} and {spelling!r} are read as two vertices; "
                "if they are one, save the ids as integers"
            )
            break
    is_spaced = " \0" in text or "\0 " in text or "\t" in text
    if is_spaced or not unicodedata.is_normalized("NFKC", text):  # macOS decomposes accents
        spellings: dict[str, str] = {}
        for name in names:
            tidy = unicodedata.normalize("NFC", re.sub("[\xa0\u202f]", " ", name)).strip(" \t")
            if tidy and (twin := spellings.setdefault(tidy, name)) != name:
                cause = "differ only in spaces or in two kinds of accent"
                file.doubt(f"{twin!r} and {name!r} are two vertices, but {cause}")
                break
    if "\0-\0" in text:
        file.doubt("'-' is read as a vertex; if it marks missing names, remove those rows")
