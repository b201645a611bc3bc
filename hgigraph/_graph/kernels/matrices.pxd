cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t, start=Py_ssize_t, kept=Py_ssize_t)
cpdef Py_ssize_t drop_entries(
    object offsets, object neighbors, object weights, bint keeps_diagonal
) except -1
@cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t)
cpdef bint is_symmetric(
    object offsets, object neighbors, object weights, double share, double floor
) except -1
