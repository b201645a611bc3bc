cimport cython

from hgigraph._names.kernels.spans cimport Spans, spans_of
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *
from hgigraph._support.words cimport *


@cython.locals(place=Py_ssize_t, at=Py_ssize_t, spans=Spans)
cpdef bint are_rising(object texts) except -1
cdef int _bit_length(long long value) noexcept nogil


cdef class TextSorter(Task):
    cdef Spans texts
    cdef Ints ids, spare_ids, counts
    cdef Longs keys, spare_keys, stack
    cdef Py_ssize_t height

    @cython.locals(start=Py_ssize_t, stop=Py_ssize_t, depth=Py_ssize_t, place=Py_ssize_t)
    @cython.locals(differences=cython.longlong)
    cdef int _sort(self) except -1 nogil
    cdef inline void _push(self, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t depth) noexcept nogil
    @cython.locals(place=Py_ssize_t, at=int, bits=int, skipped=int, read=int)
    @cython.locals(key=cython.longlong, low=cython.longlong, high=cython.longlong)
    cdef Py_ssize_t _load_keys(
        self, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t depth
    ) noexcept nogil
    cdef inline long long _word(self, Py_ssize_t first, int offset, int length) noexcept nogil
    @cython.locals(place=Py_ssize_t, gap=Py_ssize_t, first=Py_ssize_t)
    cdef void _insert(self, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t depth) noexcept nogil
    @cython.locals(place=Py_ssize_t, shift=int, digit=int, first=Py_ssize_t, target=Py_ssize_t)
    cdef void _distribute(
        self, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t depth, long long differences
    ) noexcept nogil
