cimport cython

from hgigraph._engine.kernels.randomness cimport drawn
from hgigraph._engine.kernels.communities cimport Communities
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Refiner(Task):
    cdef Communities communities
    cdef long long salt
    cdef bint explores
    cdef Doubles inverse_strengths
    cdef Ints partners
    cdef int chunks, community_count

    cdef inline int cut(self, Ints subcommunities, Ints coarse_labels) except -1 nogil
    @cython.locals(count=int)
    cdef inline int keep_whole(self, Ints subcommunities, Ints coarse_labels) except -1 nogil
    cdef inline int choose_partners(self, Ints partners) except -1 nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(entry=Py_ssize_t, vertex=int, partner=int)
    cdef inline void _choose(self, int first, int last) noexcept nogil


@cython.locals(count=int)
cdef int _join(int n, Ints partners, Ints subcommunities) noexcept nogil
@cython.locals(communities=int)
cdef int _label(
    int n, Ints labels, int label_count, Ints subcommunities, int count, Ints coarse_labels, Ints numbers
) noexcept nogil
