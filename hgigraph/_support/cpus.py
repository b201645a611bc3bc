"""Counts the CPUs that the process may use.

A container sees all the CPUs of its host, so its quota has to be read separately.
"""

import math
import os
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path


def usable_cpus() -> int:
    visible = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(visible or 1, cpu_quota(), _openmp_limit()))


def _openmp_limit() -> float:
    """Read OMP_NUM_THREADS, by which joblib, Dask and batch systems give a job its share.

    The variable may hold a list, of which the first number applies.
    """
    with suppress(ValueError):
        if (limit := int(os.environ.get("OMP_NUM_THREADS", "").partition(",")[0])) > 0:
            return limit
    return math.inf


@cache
def cpu_quota(root: Path = Path("/")) -> float:
    """Return the tightest CPU quota among this process's Linux control groups (v1 or v2)."""
    quotas = [math.inf]
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                mounts = {controllers, "cpu", "cpu,cpuacct"} if controllers else {""}
                # In a container, the group's own folder is often mounted as the top one.
                inner = Path(group.lstrip("/"))
                for mount, folder in product(mounts, (inner, *inner.parents)):
                    quotas.append(_quota_in(root / "sys/fs/cgroup" / mount / folder))
    return min(quotas)


def _quota_in(folder: Path) -> float:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):  # without a quota, the file says "max" or -1
            quota, period = map(int, " ".join((folder / n).read_text() for n in names).split())
            if quota > 0 and period > 0:
                return quota / period
    return math.inf
