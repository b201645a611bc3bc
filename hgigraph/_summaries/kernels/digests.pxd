cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._names.kernels.spans cimport *
from hgigraph._support.pointers cimport *

ctypedef unsigned long long Hash


cdef Hash mixed(Hash bits) noexcept nogil

@cython.locals(name=Py_ssize_t, at=Py_ssize_t, stop=Py_ssize_t, place=Py_ssize_t)
@cython.locals(first=Hash, second=Hash, word=Hash)
cpdef object name_hashes(object texts)

@cython.locals(vertex=Py_ssize_t, other=Py_ssize_t, own=Py_ssize_t, entry=Py_ssize_t)
@cython.locals(first=Hash, second=Hash, first_sum=Hash, second_sum=Hash)
@cython.locals(bits=Hash, low=Hash, high=Hash)
cpdef object community_digests(object graph, object names, object membership, Py_ssize_t count)
