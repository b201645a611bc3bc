"""How processes are ended on Windows, with a script in the place of taskkill."""

import os
import subprocess
import sys
import time
from contextlib import suppress

import igraph
import psutil
import pytest

from hgigraph import compare
from hgigraph._comparing import isolation

# Like taskkill /T, it finds descendants through their parent, which must still be alive.
TASKKILL = """
import sys, psutil
root = psutil.Process(int(sys.argv[-1]))
for process in [root, *root.children(recursive=True)]:
    process.kill()
"""
FAKE = [sys.executable, "-c", TASKKILL]
SLEEP = [sys.executable, "-c", "import time; time.sleep(120)"]


def ends_soon(pid):
    deadline = time.monotonic() + 30
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.05)
    return True


def test_the_command_kills_one_tree_by_its_id():
    program, *flags = isolation._TASKKILL
    assert os.path.basename(program) == "taskkill.exe" and flags == ["/F", "/T", "/PID"]


def test_a_timeout_ends_the_children_of_the_method_and_no_others(tmp_path, monkeypatch):
    monkeypatch.setattr(isolation, "_IS_WINDOWS", True)
    monkeypatch.setattr(isolation, "_TASKKILL", FAKE)
    command, record = SLEEP, tmp_path / "pid"

    def parent(graph):
        record.write_text(str(subprocess.Popen(command).pid))
        time.sleep(120)

    with subprocess.Popen(SLEEP) as bystander:
        try:
            result = compare(igraph.Graph.Ring(4), methods={"parent": parent}, timeout=2)
            assert bystander.poll() is None
        finally:
            bystander.kill()
    assert result.to_records()[0]["status"] == "timeout"
    assert ends_soon(int(record.read_text()))


@pytest.mark.parametrize("program", ["missing", "failing"])
def test_the_child_is_killed_even_without_taskkill(tmp_path, monkeypatch, program):
    commands = {"missing": [str(tmp_path / "none")], "failing": [sys.executable, "-c", "exit(1)"]}
    monkeypatch.setattr(isolation, "_TASKKILL", commands[program])
    with subprocess.Popen(SLEEP) as child:
        isolation._kill_tree(child)
        assert child.wait(30) != 0


def test_the_guard_ends_the_tree_when_its_pipe_closes():
    script = f"import subprocess; p = subprocess.Popen({SLEEP}); print(p.pid, flush=True); p.wait()"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        grandchild = int(child.stdout.readline())  # it leads no group, so only taskkill can end it
        guard = [sys.executable, "-I", "-S", "-c", isolation._GUARD, str(child.pid), *FAKE]
        subprocess.run(guard, input=b"", check=True, timeout=60)
        assert child.wait(30) != 0 and ends_soon(grandchild)
