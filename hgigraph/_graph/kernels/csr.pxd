cimport cython

from hgigraph._support.pointers cimport *


cdef struct Rows:
    int n
    Ints offsets, neighbors
    Doubles weights
    bint is_weighted


cdef Rows rows_of(object graph) except *
cdef Rows rows_from(object offsets, object neighbors, object weights) except *
cdef Rows weighted_rows_from(object offsets, object neighbors, object weights) except *
cdef Rows _pointers_to(object offsets, object neighbors, object weights) except *
cdef int check_length(object array, Py_ssize_t least) except -1
@cython.locals(values=Ints, place=Py_ssize_t, lowest=int, highest=int)
cdef Ints labels_of(object array, Py_ssize_t length, Py_ssize_t count) except *
cdef long long cost_of(Rows rows) noexcept nogil
cdef int chunks_for(long long cost, int most) noexcept nogil
@cython.locals(low=cython.longlong, high=cython.longlong)
cdef int cut(Rows rows, int part, int parts) noexcept nogil


# The functions below serve prefetching. csr.py says what each does.

cdef inline bint outgrows_cache(Rows rows) noexcept nogil:
    return rows.n > 50_000


cdef inline Py_ssize_t look_ahead(Rows rows, int vertex) noexcept nogil:
    return 32 if rows.offsets[vertex + 1] < rows.offsets[rows.n] - 32 else 0


cdef inline void prefetch_row(Rows rows, int vertex) noexcept nogil:
    cdef Py_ssize_t start = rows.offsets[vertex]
    prefetch_int(rows.neighbors, start)
    prefetch_int(rows.neighbors, start + 16)
    if rows.is_weighted:
        prefetch_double(rows.weights, start)
        prefetch_double(rows.weights, start + 8)


cdef inline Py_ssize_t ahead_of(Rows rows, Ints listed, int place, int count) noexcept nogil:
    cdef int vertex = listed[place]
    if place + 5 >= count or listed[place + 5] == vertex + 5:
        return look_ahead(rows, vertex)
    prefetch_row(rows, listed[place + 5])
    cdef Py_ssize_t ahead = rows.offsets[listed[place + 2]] - rows.offsets[vertex]
    return min(ahead, rows.offsets[rows.n] - rows.offsets[vertex + 1])
