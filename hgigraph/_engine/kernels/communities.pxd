cimport cython

from hgigraph._engine.kernels.randomness cimport drawn
from hgigraph._engine.kernels.layer_totals cimport LayerTotals
from hgigraph._graph.kernels.contraction cimport Tables
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Pool
from hgigraph._support.pointers cimport *


cdef struct Level:
    Rows rows
    Doubles loads  # `width` rows, each with a value for every vertex
    Rows masses  # by layer, if the objective has layers


@cython.final
cdef class Communities:
    cdef Pool pool
    cdef object graph, table  # they keep the arrays alive
    cdef Level finest
    cdef Py_ssize_t capacity  # of labels
    cdef int width
    cdef int sizes_row, pins_row, strengths_row  # 0 if there is none
    cdef double null_factor, true_null_factor
    cdef double volume  # about all mass
    cdef double min_size, max_size, penalty
    cdef bint is_layered, is_constrained, keeps_communities
    cdef bint needs_fresh_choices  # a move is chosen again when it is committed
    cdef bint is_bounded  # no expected weight is negative
    cdef bint is_plain  # a score is a weight less one product of masses
    cdef double score_alone
    cdef double temperature  # the most noise that a score gets
    cdef long long salt

    cdef Level level
    cdef Ints labels
    cdef Doubles totals  # like the loads, by label
    cdef LayerTotals layer_totals
    cdef Tables tables
    cdef char padding[128]
    cdef int label_count  # no label is so high

    cdef Ints _adopt(self, object labels) except *
    cdef void boost_resolution(self, double factor) noexcept nogil
    cdef inline int layers_of(self, int vertex) noexcept nogil
    cdef int allocate(self) except -1 nogil
    cdef inline Doubles load(self, Level level, Py_ssize_t row) noexcept nogil
    @cython.locals(row=Py_ssize_t)
    cdef void add_up(self, Level level, Ints labels, int label_count) noexcept nogil
    cdef double expected_inside(self) noexcept nogil
    @cython.locals(row=Py_ssize_t)
    cdef bint move(self, int vertex, int target) noexcept nogil
    cdef inline double expected(self, int vertex, int label, int own) noexcept nogil
    cdef double gain_of(self, int vertex, int source, int target, double lead) noexcept nogil
    cdef int admissible(self, Ints members, int count) noexcept nogil
    cdef double base_score(self, int vertex, int label, int own) noexcept nogil
    cdef double max_base_score(self, int vertex) noexcept nogil
    cdef inline double _size_violation(self, double size) noexcept nogil
    cdef inline double _bias(self, int vertex, int label, bint is_own) noexcept nogil
