cimport cython
from libc.math cimport sqrt

from hgigraph._engine.kernels.randomness cimport drawn, shuffle
from hgigraph._engine.kernels.communities cimport Communities
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef struct Scratch:  # of one thread
    Ints tallies, candidates
    Doubles weights, shares


cdef class Grower(Task):
    cdef Communities communities
    cdef long long salt, budget
    cdef Rows rows
    cdef Doubles masses
    cdef double max_volume, null_factor
    cdef Ints labels, seeds
    cdef int ranges, room
    cdef Ints cuts, next_seeds, claims, claim_counts
    cdef Ints tallies, bases, candidates
    cdef Doubles weights, shares

    @cython.locals(n=Py_ssize_t, count=int, part=int, is_done=bint)
    cdef inline int grow(self, Ints labels) except -1 nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(block=int)
    cdef inline void _order_seeds(self, int part) noexcept nogil
    @cython.locals(count=int, n=Py_ssize_t)
    cdef inline void _grow_range(self, Py_ssize_t part, Py_ssize_t thread) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef inline void _prefetch(self, Scratch scratch, int place) noexcept nogil
    @cython.locals(entry=Py_ssize_t, partner=int)
    cdef inline int _partner(self, Scratch scratch, int seed) noexcept nogil
    @cython.locals(size=int, ring=int, listed=int, work=int)
    cdef inline (int, int) _grow(
        self, Scratch scratch, int base, Ints members, int room
    ) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef inline int _admit(self, Scratch scratch, int base, int vertex, int listed) noexcept nogil
    @cython.locals(place=Py_ssize_t, kept=int, ring=int)
    cdef inline (int, int) _choose_ring(
        self, Scratch scratch, int base, int listed, double bar, Ints ring_members, int most
    ) noexcept nogil
    @cython.locals(start=int, end=int, rival=int, votes=int, lost=int)
    cdef inline int _commit(self, Py_ssize_t part, int count) noexcept nogil
