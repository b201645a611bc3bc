cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(
    rows=Rows, n=int, count=int, vertex=int, other=int, target=int, place=int, degree=int, end=int,
    entry=Py_ssize_t, best=double, fits=bint, is_sated=bint,
)
cpdef tuple merge_best_pairs(
    problem, scores, double least_score, double below, double max_size, Py_ssize_t most
)
