"""Warns early when one α is on course to take minutes."""

from collections.abc import Callable
from time import monotonic

_WINDOW, _LONG = 2, 60  # seconds


class Forecast:
    """Extrapolates from the latest growths only, since they speed up as the graph is cut apart."""

    def __init__(
        self, alpha: float, alphas: list[float], n: int, warn: Callable[[str], None]
    ) -> None:
        self._alpha, self._others = alpha, [other for other in alphas if other != alpha]
        self._left, self._warn, self._has_warned = n, warn, False
        self._since, self._grown = monotonic(), 0

    def advance(self, growths: int) -> None:
        self._left, self._grown = self._left - growths, self._grown + growths
        elapsed = monotonic() - self._since
        if elapsed < _WINDOW or self._has_warned:
            return
        seconds = elapsed * self._left / max(self._grown, 1)
        self._since, self._grown = monotonic(), 0
        if seconds > _LONG:
            self._has_warned = True
            self._warn(self._message(round(seconds / 60)))

    def _message(self, minutes: int) -> str:
        others = ", ".join(f"{other:g}" for other in self._others)
        way_out = f"Pass alpha=[{others}] to leave it out" if others else "A higher alpha cuts more"
        return (
            f"at its present pace, alpha {self._alpha:g} will take about {minutes:,} more "
            f"minute(s): it keeps large groups, which every growth crosses again. {way_out}, or "
            "use multilevel growth"
        )
