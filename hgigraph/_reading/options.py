"""The caller's options for reading a file. `None` means that the option is inferred."""

from collections.abc import Sequence
from typing import NamedTuple

from .._support import listing_of, whole_number
from .files import File

Column = str | int  # a name, or a number from 1


class ReadOptions(NamedTuple):
    """The arguments of `read_graph`, and what only the commands give: layers, and threads."""

    format: str | None = None
    source: Column | None = None
    target: Column | None = None
    weight: Column | None = "auto"
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    part: str | int | None = None
    two_mode: bool | None = None
    loops: bool | None = None
    directed: bool = False
    layer: Column | None = None
    threads: int | None = None

    @property
    def names_ends(self) -> bool:
        return self.source is not None or self.target is not None


def choose_part(
    file: File, kind: str, names: Sequence[str], part: str | int | None, likely: Sequence[int] = ()
) -> int:
    """Which of a file's sheets, members or networks to read. `likely` ones may hold the graph."""
    if not names:
        raise file.error(f"it holds no {kind}")
    listing = listing_of([name or place for place, name in enumerate(names, 1)], 12)
    if isinstance(part, str) and part in names:
        return names.index(part)
    if isinstance(part, str) and not part.isdecimal():
        raise file.error(f"there is no {kind} {part!r}; it has {listing}")
    if part is not None:
        return whole_number("part", int(part) if isinstance(part, str) else part, 1, len(names)) - 1
    first, *rivals = likely or range(len(names))
    if len(names) > 1:
        say = file.doubt if rivals else file.note
        say(f"only {kind} {names[first] or first + 1!r} is read; part= picks from {listing}")
    return first
