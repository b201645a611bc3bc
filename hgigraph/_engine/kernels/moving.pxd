cimport cython

from hgigraph._engine.kernels.randomness cimport drawn, shuffle
from hgigraph._engine.kernels.choosing cimport Chooser
from hgigraph._engine.kernels.connectivity cimport ConnectivityCheck
from hgigraph._engine.kernels.communities cimport Communities, Level
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Mover(Task):
    cdef Communities communities
    cdef Chooser chooser
    cdef ConnectivityCheck connectivity
    cdef bint shuffles, are_most_alone, are_all_active, is_nearly_stable
    cdef long long salt
    cdef double least_gain, least_volume_kept, edge_cost
    cdef Rows rows
    cdef Floats slack, coarse_slack
    cdef Ints subcommunities, coarse_labels
    cdef Ints label_copies
    cdef int chunks, round
    cdef Ints cuts
    cdef Ints starts, counts  # of each chunk's moves
    cdef Doubles work  # by chunk
    cdef Ints movers, sources, targets
    cdef Doubles leads, seen  # the weight that a move wins, and its target's volume at the time
    cdef char padding[128]
    cdef double gain, edges_read

    cdef inline int allocate(self) except -1 nogil
    cdef inline int ascend(self) except -1 nogil
    cdef inline int descend(self, Level level, Ints labels, Floats slack, Ints subcommunities) except -1 nogil
    cdef inline double move_locally(self, double least_gain, bint is_nearly_stable, double least_share) except -1 nogil
    cdef inline double move_active(
        self, double least_gain, bint is_nearly_stable, double least_share
    ) except -1 nogil
    @cython.locals(activates=bint)
    cdef void run(self, int step, int part, int thread) noexcept nogil
    cdef inline Ints _labels_of(self, int thread) noexcept nogil
    @cython.locals(chunk=int, room=int)
    cdef inline int _divide(self) except -1 nogil
    @cython.locals(count=Py_ssize_t, vertex=Py_ssize_t, work=cython.longlong)
    cdef inline int _list_active(self, int chunk, Ints listed) noexcept nogil
    cdef inline int _sweep_in_turn(self) except -1 nogil
    @cython.locals(is_sampled=bint)
    cdef inline int _sweep_in_rounds(self, double work) except -1 nogil
    cdef inline int _report(self, double edges) except -1 nogil
    @cython.locals(moved=cython.longlong, chunk=int)
    cdef inline int _run_round(self, int round, long long work) except -1 nogil
    cdef inline void _judge(self, int chunk, int thread) noexcept nogil
    cdef inline bint _commit(self, int place) noexcept nogil
    cdef inline bint _make(self, int vertex, int target, double gain) noexcept nogil
    @cython.locals(case=int, entry=Py_ssize_t, start=Py_ssize_t, bits=cython.longlong)
    cdef inline void _activate_neighbors(self, int vertex, int source) noexcept nogil
