cimport cython

from hgigraph._graph.kernels.csr cimport chunks_for, labels_of
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Ranker(Task):
    cdef Ints labels, ranks, numbers
    cdef long long n

    @cython.locals(count=int, before=int)
    cdef inline int _rank(self, int label_count) except -1 nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil
