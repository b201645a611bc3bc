cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class LeavingWeigher(Task):
    cdef Rows rows
    cdef int chunks
    cdef Ints labels
    cdef Doubles leaving

    @cython.locals(entry=Py_ssize_t, count=Py_ssize_t, leaves=bint)
    cdef void run(self, int step, int part, int thread) noexcept nogil
