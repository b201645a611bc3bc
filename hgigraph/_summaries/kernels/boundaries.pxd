cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t, other=int, weight=double)
cpdef tuple crossing_edges(object graph, object membership)
