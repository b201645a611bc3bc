cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.final
cdef class WeakGroupMerger:
    cdef list arrays  # all that the pointers point into
    cdef Rows rows
    cdef Ints labels

    cdef Doubles inner, outer  # each group's strengths
    cdef Ints smallest  # ranks the groups by their smallest vertex
    cdef Ints first, following  # each group's members are a linked list
    cdef Ints version  # tells a group's newest heap entry from outdated ones
    cdef Doubles weight_to  # from the group that is being merged; all 0 between merges
    cdef Ints touched  # the groups for which that is not 0
    cdef list heap

    cdef _kept(self, object array)
    @cython.locals(group=int, version=int)
    cpdef bint advance(self, long long budget) except -1
    @cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t)
    cdef void _list_and_weigh_groups(self) noexcept nogil
    cdef _queue_if_weak(self, int group)
    @cython.locals(entry=Py_ssize_t, place=Py_ssize_t, count=Py_ssize_t, work=Py_ssize_t)
    cdef Py_ssize_t _merge_away(self, int group) except -1
