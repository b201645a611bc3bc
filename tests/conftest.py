import signal

import pytest
from hypothesis import settings

from hgigraph._support import Workers

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# A background job starts with SIGINT ignored, and then no test could press Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def every_thread(monkeypatch):
    """A graph that is worth a second thread gets all that were asked for."""
    hire = Workers.hire
    monkeypatch.setattr(Workers, "hire", lambda workers, size: hire(workers, workers.count))
