cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class NonBacktrackingWalk(Task):
    cdef Rows rows
    cdef int chunks
    cdef Doubles damping, returning
    cdef Floats current, previous

    @cython.locals(vertex=Py_ssize_t, other=Py_ssize_t, entry=Py_ssize_t, vector=Py_ssize_t)
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(vertex=Py_ssize_t, vector=Py_ssize_t, share=double, deflated=double)
    cdef void _deflate(self) noexcept nogil
