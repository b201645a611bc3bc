cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Listener(Task):
    cdef Rows rows
    cdef int chunks
    cdef Doubles echoes
    cdef float[:, ::1] sent, before

    @cython.locals(entry=Py_ssize_t)
    cdef void run(self, int step, int part, int thread) noexcept nogil
