cimport cython

from hgigraph._engine.kernels.communities cimport Communities
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


cdef struct View:
    Doubles link  # to each community
    Ints rivals  # the label at the far end of each link that leaves
    Doubles weights  # of those links
    Ints labels
    double bonus  # of slack, for each link
    bint is_calm


cdef struct Choice:
    int place  # in the list
    int target
    double gain
    double lead  # the weight to the target, less that at home


@cython.final
cdef class Chooser:
    cdef Communities communities
    cdef Ints rivals
    cdef Doubles rival_weights
    cdef Py_ssize_t longest

    cdef int allocate(self) except -1 nogil
    cdef double link_cost(self) noexcept nogil
    cdef View view(self, int thread, Ints labels, double least_gain, bint is_calm) noexcept nogil
    @cython.locals(
        entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, leaving=Py_ssize_t, target=int,
        label=int, inside=double, outside=double,
    )
    cdef Choice next_move(
        self, Ints listed, int place, int count, Floats slack, View view
    ) noexcept nogil
    @cython.locals(entry=Py_ssize_t, label=int, terms_left=cython.longlong)
    cdef inline Choice _best_exactly(
        self, int vertex, View view, Py_ssize_t leaving, int likeliest, double stay,
        double most_appeal,
    ) noexcept nogil
    @cython.locals(entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, stay=double)
    cdef int inherit(self, int first, int last, Floats slack, Floats above, Ints pieces) noexcept nogil
