cimport cython

from hgigraph._engine.kernels.communities cimport Communities, Level
from hgigraph._engine.kernels.growth cimport Grower
from hgigraph._engine.kernels.moving cimport Mover
from hgigraph._engine.kernels.refinement cimport Refiner
from hgigraph._graph.kernels.components cimport Splitter
from hgigraph._graph.kernels.contraction cimport Contraction
from hgigraph._graph.kernels.csr cimport cost_of, labels_of
from hgigraph._support.kernels.arena cimport Arena
from hgigraph._support.pointers cimport *


@cython.final
cdef class Engine:
    cdef Arena arena
    cdef Communities communities
    cdef Grower grower
    cdef Mover mover
    cdef Refiner refiner
    cdef Contraction contraction
    cdef Splitter splitter
    cdef readonly object labels
    cdef bint is_grown
    cdef bint is_fresh  # the communities are only begun, so many vertices will move
    cdef bint is_short  # the current level is a short first one
    cdef int most_levels
    cdef double total, least_gain, descent_gain, last_gain
    cdef readonly double gain

    @cython.locals(refines_finest=bint, cheap=double)
    cpdef void climb(self, bint twice)
    cdef int _start(self, Ints labels) except -1 nogil
    cdef int _move_on_the_way_up(self, bint is_nearly_stable) except -1 nogil
    @cython.locals(is_short=bint, is_worthwhile=bint)
    cdef int _climb(self, bint is_first, int height, double cheap) except -1 nogil
    cdef int _coarsen(self, bint is_first, Ints subcommunities) except -1 nogil
