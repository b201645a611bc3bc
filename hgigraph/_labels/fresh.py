"""Labels for new communities. A label that was used before is never used again."""

from collections.abc import Hashable, Mapping, Sequence

from .._names import tidy_spelling

_MOST_DIGITS = 18  # of a number that fits in 64 bits


class FreshLabels:
    """Hands out unused labels: numbers above all `held` labels, and no lower than `next_label`.

    They are strings if all held labels are strings. The `reserved` labels are skipped.
    """

    def __init__(
        self, held: Sequence[Hashable], next_label: int = 0, reserved: Sequence[Hashable] = ()
    ) -> None:
        self.next_number = max([next_label, *(_as_number(label) + 1 for label in held)])
        self._kind = str if len(held) and all(isinstance(label, str) for label in held) else int
        self._taken = {*held, *reserved}

    def take(self, count: int) -> list[Hashable]:
        labels: list[Hashable] = []
        while missing := count - len(labels):
            numbers = range(self.next_number, self.next_number + missing)
            labels += [label for label in map(self._kind, numbers) if label not in self._taken]
            self.next_number += missing
        return labels


def next_label_in(facts: object) -> int:
    """Return the `next_label` in a result's attributes or JSON, or 0 if there is none."""
    if not isinstance(facts, Mapping) or facts.get("next_label") is None:
        return 0
    given = facts["next_label"]
    number = _as_number(given if type(given) is int else tidy_spelling(given))
    if number < 0:
        raise ValueError(f"previous: its next_label, {given!r}, is no whole number")
    return number


def _as_number(label: Hashable) -> int:
    """Return the integer that a label is or spells, or else -1."""
    is_decimal = isinstance(label, str) and label.isdecimal() and len(label) <= _MOST_DIGITS
    return int(label) if is_decimal or isinstance(label, int) else -1  # type: ignore[call-overload]
