cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(draw=Py_ssize_t, entry=Py_ssize_t, shared=Py_ssize_t)
cpdef double mean_coefficient(object graph) except -1
@cython.locals(draw=int, vertex=int, dense=int, inner=int, common=int, largest=int)
cpdef tuple sampled_shape(object graph, object membership, int many)
