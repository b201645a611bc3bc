"""The progress bar."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

Advance = Callable[[float], object]


def ignore_progress(steps: float) -> None:
    pass


def progress_bar(
    show: bool, total: float | None, description: str
) -> AbstractContextManager[Advance]:
    """Return a context that yields a thread-safe function to advance a bar on stderr."""
    return _drawn_bar(total, description) if show else nullcontext(ignore_progress)


@contextmanager
def _drawn_bar(total: float | None, description: str) -> Iterator[Advance]:
    from tqdm import tqdm  # slow to import

    class Bar(tqdm):
        monitor_interval = 0  # tqdm's monitor thread would outlive the call

    lock = threading.Lock()
    layout = "{l_bar}{bar}| {elapsed}" if total else "{desc}: {elapsed}"
    with Bar(total=total, desc=description, file=sys.stderr, bar_format=layout, miniters=0) as bar:

        def advance(steps: float) -> None:
            with lock:
                bar.update(min(steps, total - bar.n) if total else steps)

        yield advance
        advance(total or 0)
