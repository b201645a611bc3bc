cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(vertex=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, row_end=Py_ssize_t)
cpdef sort_parallel(object offsets, object neighbors, object weights)
@cython.locals(gap=Py_ssize_t, entry=Py_ssize_t, place=Py_ssize_t)
cdef void _shellsort(Doubles values, Py_ssize_t start, Py_ssize_t end) noexcept nogil
@cython.locals(
    vertex=Py_ssize_t, entry=Py_ssize_t, start=Py_ssize_t, kept=Py_ssize_t, repeats=Py_ssize_t,
    previous=int,
)
cpdef tuple drop_loops(object offsets, object neighbors)
@cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t, start=Py_ssize_t, kept=Py_ssize_t, previous=int)
cpdef Py_ssize_t simplify(object offsets, object neighbors, object weights, object loops) except -1
