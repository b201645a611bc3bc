"""Kernels hold arrays as bare pointers, so they must refuse what does not fit before they start."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from graphs import karate

import hgigraph
from hgigraph._graph import (
    adjacency_of,
    compacted,
    crossed,
    drop_entries,
    is_symmetric,
    looked_up,
    renumbered,
    simplify,
    summed,
)
from hgigraph._graph.kernels.numbering import greedy_matching
from hgigraph._images.kernels.grid import grid_rows
from hgigraph._paper.kernels.ring_cutting import RingCutter
from hgigraph._summaries.kernels.leaders import highest_in_rows
from hgigraph._support import Workers

GRAPH = adjacency_of(karate(), np.arange(1.0, 79), Workers())
LABELS = np.zeros(34, np.int32)
TAKING_ROWS = {
    "simplify": lambda *rows: simplify(*rows, np.zeros(34)),
    "drop_entries": lambda *rows: drop_entries(*rows, False),
    "is_symmetric": lambda *rows: is_symmetric(*rows, 0, 0),
    "within": lambda *rows: type(GRAPH)(*rows, GRAPH.strengths).within(LABELS),
    "RingCutter": lambda *rows: RingCutter(*rows, LABELS, 1, 1),
}


@pytest.mark.parametrize("kernel", TAKING_ROWS)
@pytest.mark.parametrize("short", ["neighbors", "weights"])
def test_rows_that_are_shorter_than_their_offsets_are_refused(kernel, short):
    links = GRAPH.links._make(array.copy() for array in GRAPH.links)
    TAKING_ROWS[kernel](*links)
    with pytest.raises(IndexError):
        TAKING_ROWS[kernel](*links._replace(**{short: getattr(links, short)[:-1]}))


@pytest.mark.parametrize(
    "call",
    [
        lambda: summed(LABELS, np.ones(33), 1),
        lambda: crossed(LABELS, LABELS[:33]),
        lambda: greedy_matching(LABELS, LABELS[:33], 1),
        lambda: highest_in_rows(GRAPH.offsets, GRAPH.neighbors, GRAPH.weights[:-1], 1),
        lambda: GRAPH.within(LABELS[:33]),
        lambda: simplify(*(array.copy() for array in GRAPH.links), np.zeros(33)),
        lambda: looked_up(LABELS, LABELS.reshape(17, 2)),
        lambda: renumbered(LABELS.reshape(17, 2)),
        lambda: grid_rows(np.ones((3, 2), np.float32), np.ones((2, 4), np.float32)),
    ],
)
def test_an_array_of_the_wrong_shape_is_refused(call):
    with pytest.raises(IndexError):
        call()


@pytest.mark.parametrize("dtype", [np.int64, np.float32, np.dtype(np.int32).newbyteorder()])
def test_labels_of_another_type_are_refused(dtype):
    with pytest.raises(TypeError, match="another type"):
        renumbered(LABELS.astype(dtype))


def test_labels_that_are_not_contiguous_are_refused():
    with pytest.raises(ValueError, match="contiguous"):
        renumbered(LABELS[::2])


def test_only_minus_one_is_a_missing_label():
    labels, originals = compacted(np.int32([7, -1, 3, 7]))
    assert (labels.tolist(), originals.tolist()) == ([0, -1, 1, 0], [7, 3])
    with pytest.raises(IndexError):
        compacted(np.int32([7, -2]))


def test_a_kernel_keeps_the_arrays_that_it_points_to():
    weights = GRAPH.weights.copy()
    before = sys.getrefcount(weights)
    cutter = RingCutter(GRAPH.offsets, GRAPH.neighbors.copy(), weights, LABELS.copy(), 1, 1)
    assert sys.getrefcount(weights) > before
    assert cutter.advance(10**6) == 34


def run_without_cython(folder):
    script = "import sys; sys.modules['cython'] = None; from hgigraph import find_communities"
    return subprocess.run(
        [sys.executable, "-c", script], cwd=folder, capture_output=True, text=True
    )


def test_compiled_kernels_need_no_cython():
    result = run_without_cython(Path(hgigraph.__file__).parent.parent)
    assert (result.returncode, result.stderr) == (0, "")


def test_uncompiled_kernels_without_cython_say_what_to_do(tmp_path):
    package = Path(hgigraph.__file__).parent
    shutil.copytree(package, tmp_path / "hgigraph", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    last_line = run_without_cython(tmp_path).stderr.splitlines()[-1]
    assert last_line.startswith("ImportError: hgigraph's kernels are not compiled")
    assert "pip install -e ." in last_line
