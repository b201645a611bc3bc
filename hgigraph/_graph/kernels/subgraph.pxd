cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(
    count=Py_ssize_t, place=Py_ssize_t, entry=Py_ssize_t, room=Py_ssize_t, end=Py_ssize_t
)
cpdef tuple links_inside(
    object offsets, object neighbors, object weights, object labels, object members
)
