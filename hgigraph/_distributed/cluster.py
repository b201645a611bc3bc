"""One call's use of a Dask cluster: checks of its workers, and the tasks that the call started."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from operator import getitem
from traceback import clear_frames
from types import TracebackType
from typing import TYPE_CHECKING, TypeVar

from .._support import VERSION, require

if TYPE_CHECKING:
    from distributed import Future

_Result = TypeVar("_Result")

# The bytes that a worker needs: to run at all, and for each thread's task.
_BASE, _PER_THREAD = 400_000_000, 150_000_000
# And for each vertex: once, for each thread, and more if its name is text.
_PER_VERTEX, _PER_VERTEX_AND_THREAD, _PER_TEXT = 100, 15, 600
_FAN_IN = 3  # how many results one task of a reduction combines
_SECONDS_FOR_A_WORKER = 10  # a scheduler that we know only by its address may be adaptive


class Cluster:
    """A context manager for tasks. On exit it cancels those still running and drops all results."""

    def __init__(self) -> None:
        self._dask = require("distributed")
        try:
            self._client = self._dask.get_client()
        except ValueError:
            raise ValueError(
                "a Dask DataFrame needs an active dask.distributed.Client: start one, "
                "or pass edges.compute() if the table fits in memory"
            ) from None
        if self._client.asynchronous:
            raise ValueError(
                "the active Dask client is asynchronous, and this call waits for its tasks: use a "
                "Client without asynchronous=True, on the same scheduler"
            )
        self._futures: list[weakref.ref] = []
        self._demand = None if self._client.nthreads() else self._awakened()
        self._workers = self._client.run(
            # A lambda is pickled by value, so a worker without this package can answer too.
            lambda dask_worker: (
                __import__("importlib.util").util.find_spec("hgigraph")
                and __import__("hgigraph").__version__,
                dask_worker.memory_manager.memory_limit,
                dask_worker.state.nthreads,
            )
        )
        if not self._workers:
            raise ValueError("the cluster has no workers: client.wait_for_workers(1) waits for one")
        for address, (version, _, _) in self._workers.items():
            if version != VERSION:
                raise ValueError(
                    f"the worker {address} has {f'version {version}' if version else 'no copy'} "
                    f"of hgigraph, and this process has version {VERSION}: install the same"
                )
        self.check_memory()

    def _awakened(self) -> Future:
        """Submit a trivial task, since an adaptive cluster starts workers only on demand.

        The cluster keeps a worker alive for as long as the returned future is held.
        """
        import asyncio  # imported here, since it would slow the start of every command

        task = self._client.submit(int, pure=False)
        is_adaptive = getattr(self._client.cluster, "_adaptive", None) is not None
        with suppress(TimeoutError, asyncio.TimeoutError):
            task.result(None if is_adaptive else _SECONDS_FOR_A_WORKER)
        return task

    def __enter__(self) -> Cluster:
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self._demand = None
        for alive in self._futures:
            if future := alive():
                future.release()  # `cancel` upsets the scheduler if nobody holds a dependent task
        if isinstance(error, KeyboardInterrupt):
            clear_frames(traceback)  # Dask's frames may hold tasks that it was just submitting
        if isinstance(error, self._dask.KilledWorker):
            raise MemoryError(
                "workers died again and again on one task, most likely for want of memory: give "
                "them more, or divide the table into parts of at most 2 million rows"
            ) from error

    def check_memory(
        self, vertices: int = 0, *, has_text: bool = False, task_bytes: int = 0, purpose: str = ""
    ) -> None:
        for address, (_, limit, threads) in self._workers.items():
            need = _BASE + max(_PER_THREAD, task_bytes) * threads
            need += vertices * (
                _PER_VERTEX + _PER_VERTEX_AND_THREAD * threads + _PER_TEXT * has_text
            )
            if limit and limit < need:
                raise ValueError(
                    f"the worker {address} is too small: it may use {limit / 1e6:,.0f} MB, "
                    f"and with {threads} thread(s) it needs {need / 1e6:,.0f} MB{purpose}"
                )

    def submit(self, function: Callable, *arguments: object) -> Future:
        return self._kept(self._client.submit(function, *arguments, pure=False))

    def each(self, function: Callable, items: Iterable, *arguments: object) -> list[Future]:
        return [self.submit(function, item, *arguments) for item in items]

    def unpack(self, items: Future, count: int) -> list[Future]:
        """Split a future list into a future for each item. These tasks take priority."""
        taken = self._client.map(getitem, [items] * count, range(count), pure=False, priority=1)
        return list(map(self._kept, taken))

    def ask(self, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Run a task, and wait for its result."""
        return self.submit(function, *arguments).result()

    def ask_each(self, function: Callable, items: Iterable, *arguments: object) -> list:
        # After Ctrl-C, `gather` would log a traceback for each of them.
        return [future.result() for future in self.each(function, items, *arguments)]

    def reduce(self, combine: Callable, items: Sequence[Future]) -> Future:
        """Combine the items by a tree reduction that keeps their order."""
        starts = range(0, len(items), _FAN_IN)
        items = [self.submit(combine, *items[start : start + _FAN_IN]) for start in starts]
        return items[0] if len(items) == 1 else self.reduce(combine, items)

    def start(self, lazy: list) -> list[Future]:
        """Compute Dask's delayed objects."""
        return list(map(self._kept, self._client.compute(lazy)))

    def _kept(self, future: Future) -> Future:
        self._futures.append(weakref.ref(future))  # weak, so that Dask can free results early
        return future


@contextmanager
def client_at(address: str) -> Iterator[None]:
    """Make the scheduler at this address the active one."""
    if not address.strip():  # Dask would start a cluster of its own
        raise ValueError("the scheduler's address is empty")
    try:
        client = require("distributed").Client(address, timeout=10)
    except OSError as error:
        raise OSError(f"no Dask scheduler answers at {address} ({error})") from None
    with client:
        yield
