cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(row=Py_ssize_t, rank=Py_ssize_t, entry=Py_ssize_t)
@cython.locals(latest=Py_ssize_t, winner=Py_ssize_t, is_left=bint)
cpdef highest_in_rows(object offsets, object ids, object values, Py_ssize_t count)
cdef bint _beats(Rows rows, Py_ssize_t entry, Py_ssize_t other) noexcept nogil
