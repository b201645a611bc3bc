cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


@cython.locals(vector=int)
cpdef bint has_layout(size_t address, long long n, long long m) except -1


cdef class RowCopier(Task):
    cdef size_t address  # of the igraph_t
    cdef Rows rows
    cdef Py_ssize_t edge_count
    cdef bint has_weights
    cdef Doubles by_edge  # the weights
    cdef double at_head
    cdef int mark  # for `_copy_row`
    cdef Ints end_sums  # each edge's tail plus its head
    cdef int chunks
    cdef bint is_stale  # whether the graph was changed during the copy

    @cython.locals(cost=cython.longlong)
    cpdef copy(self, size_t address, object links, object weights, double at_head)
    @cython.locals(n=cython.longlong, m=cython.longlong, vertex=Py_ssize_t, edge=Py_ssize_t)
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(
        vertex=int, entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, highest=cython.uint
    )
    cdef inline void _copy_rows(self, int first, int last) noexcept nogil


@cython.locals(count=Py_ssize_t, row=Py_ssize_t, entry=Py_ssize_t)
cpdef tuple copy_rows(size_t address, object vertices)
@cython.locals(place=Py_ssize_t, is_directed=bint, leaves=bint)
cdef Py_ssize_t _copy_row(
    size_t address, Py_ssize_t vertex, Ints edge_ids, Py_ssize_t entry, int mark
) noexcept nogil
cdef Py_ssize_t _vertex_count(size_t address) noexcept nogil
cdef Py_ssize_t _row_start(size_t address, Py_ssize_t vertex) noexcept nogil
cdef Py_ssize_t _end_sum(size_t address, Py_ssize_t edge) noexcept nogil
@cython.locals(row=Py_ssize_t, total=Py_ssize_t)
cdef Py_ssize_t _total_degree(size_t address, Ints vertices, Py_ssize_t count) except -1
