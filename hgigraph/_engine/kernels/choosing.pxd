cimport cython

from hgigraph._engine.kernels.communities cimport Communities
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


cdef struct View:
    Doubles weight_to  # each community, from the vertex that is being judged
    Ints rivals  # the label at the far end of each of its edges that leave
    Doubles weights  # of those edges
    Ints labels
    double slack_per_edge
    bint is_nearly_stable


cdef struct Neighborhood:
    Py_ssize_t leaving  # how many of a vertex's edges leave its community
    double inside, outside  # the weight of those that stay, and of those that leave


cdef struct Rival:  # another community
    int label
    double score
    double weight  # from the vertex to it


cdef struct Choice:
    int place  # in the list
    int target
    double gain
    double lead  # the weight to the target, less the weight inside its own community


@cython.final
cdef class Chooser:
    cdef Communities communities
    cdef Ints rivals
    cdef Doubles rival_weights
    cdef Py_ssize_t longest

    cdef int allocate(self) except -1 nogil
    cdef double edge_cost(self) noexcept nogil
    cdef View view(
        self, int thread, Ints labels, double least_gain, bint is_nearly_stable
    ) noexcept nogil
    @cython.locals(place=int, degree=Py_ssize_t, ahead=Py_ssize_t, best=Rival)
    cdef Choice next_move(
        self, Ints listed, int first, int count, Floats slack, View view
    ) noexcept nogil
    @cython.locals(entry=Py_ssize_t, label=int, terms_left=cython.longlong, best=Rival)
    cdef inline Rival _best_by_exact_score(
        self, int vertex, View view, Py_ssize_t leaving, int likeliest, double stay, double max_base
    ) noexcept nogil
    @cython.locals(entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, stay=double)
    cdef int inherit(
        self, int first, int last, Floats slack, Floats coarse_slack, Ints subcommunities
    ) noexcept nogil


@cython.locals(entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, leaving=Py_ssize_t, label=int)
cdef inline Neighborhood _neighborhood(
    Rows rows, int vertex, View view, Doubles totals, Py_ssize_t ahead
) noexcept nogil
@cython.locals(entry=Py_ssize_t, label=int, target=int)
cdef inline Rival _best_by_plain_score(
    View view, Py_ssize_t leaving, bint is_weighted, Doubles totals, double expected_per_mass,
    double score_alone,
) noexcept nogil
@cython.locals(entry=Py_ssize_t)
cdef inline void _clear(View view, Py_ssize_t leaving, int own) noexcept nogil
