cimport cython

from hgigraph._support.kernels.crew cimport Task


cdef class Chooser(Task):
    cdef int[::1] offsets, neighbors, labels, touched
    cdef double[::1] weights, masses, counter_masses, slack
    cdef int[::1] counts  # input vertices per vertex; empty if sizes have no bound
    cdef int[::1] pins
    # By label:
    cdef double[::1] link, volumes, counter_volumes
    cdef int[::1] sizes, pinned
    cdef readonly tuple sums  # the volumes and sizes, as arrays

    cdef double chance, fine
    cdef double least_gain  # of a move, as a share of the mass, so that rounding moves nothing
    cdef Py_ssize_t min_size, max_size
    cdef bint is_signed, keeps_communities
    cdef bint is_plain  # a score is a link less a product of masses, and nothing else
    cdef double heat  # the most noise that a score gets
    cdef long long salt

    cdef void run(self, Py_ssize_t first, Py_ssize_t last) noexcept nogil
    @cython.final
    cdef int best_community(self, Py_ssize_t vertex) noexcept nogil
    @cython.final
    cdef void move(self, int vertex, int target) noexcept nogil
