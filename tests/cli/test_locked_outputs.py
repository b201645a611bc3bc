"""Windows cannot rename or replace a file that is open. These tests imitate that on any system."""

import errno
import os
from pathlib import Path

import pytest

from hgigraph._cli import detecting, main, outputs

COMMAND = ["detect", "--example", "karate", "-q", "--summary", "b.csv", "--roles", "c.csv"]
OLD = {"a.csv": "old a", "c.csv": "old c"}  # b.csv does not exist yet


@pytest.fixture(autouse=True)
def locked(tmp_path, monkeypatch):
    """The names of the files that another program has open."""
    names, replace = set(), os.replace

    def rename(origin, destination):
        if names & {Path(origin).name, Path(destination).name}:
            raise PermissionError(errno.EACCES, "used by another process", str(origin))
        replace(origin, destination)
        return Path(destination)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(outputs, "_LOCKS_OPEN_FILES", True)
    monkeypatch.setattr(os, "rename", rename)
    monkeypatch.setattr(Path, "replace", rename)
    for name, text in OLD.items():
        Path(name).write_text(text)
    return names


def files():
    return {path.name: path.read_text() for path in Path().iterdir()}


def open_during_the_search(monkeypatch, locked, name):
    solve = detecting.solve

    def locking(*arguments):
        locked.add(name)
        monkeypatch.setattr(detecting, "solve", solve)  # only once
        return solve(*arguments)

    monkeypatch.setattr(detecting, "solve", locking)


def test_files_that_are_not_open_are_replaced():
    assert main([*COMMAND, "-o", "a.csv"]) == 0
    assert files().keys() == {"a.csv", "b.csv", "c.csv"}
    assert files()["a.csv"].startswith("vertex,") and files()["c.csv"].startswith("vertex,")


@pytest.mark.parametrize("name", OLD)
def test_an_open_file_is_found_before_the_search(locked, monkeypatch, capsys, name):
    locked.add(name)
    monkeypatch.setattr(detecting, "solve", lambda *_: pytest.fail("the search ran"))
    assert main([*COMMAND, "-o", "a.csv"]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith(f"hgigraph: error: {name}: ") and "another program has it open" in line
    assert files() == OLD


@pytest.mark.parametrize("name", ["a.csv", "b.csv", "c.csv"])
def test_a_file_opened_during_the_search_loses_nothing(locked, monkeypatch, capsys, name):
    open_during_the_search(monkeypatch, locked, name)
    assert main([*COMMAND, "-o", "a.csv"]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert f"{name}: it cannot be replaced, probably because another program" in line
    kept = {name: text for name, text in files().items() if ".new-" in name}
    assert files() == OLD | kept and all(name in line for name in kept)

    locked.clear()
    assert main([*COMMAND, "-o", "a.csv"]) == 0
    assert [kept[name] for name in sorted(kept)] == [files()[f"{stem}.csv"] for stem in "abc"]


def test_stdout_still_gets_its_result(locked, monkeypatch, capsys):
    open_during_the_search(monkeypatch, locked, "c.csv")
    assert main(COMMAND) == 1
    assert len(capsys.readouterr().out.splitlines()) == 35


def test_an_interrupt_between_the_moves_restores_the_old_files(monkeypatch):
    replace = Path.replace

    def interrupted(origin, destination):
        if Path(destination).name == "b.csv":
            raise KeyboardInterrupt
        return replace(origin, destination)

    monkeypatch.setattr(Path, "replace", interrupted)
    assert main([*COMMAND, "-o", "a.csv"]) == 130
    assert files() == OLD
