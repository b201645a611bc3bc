cimport cython

from hgigraph._names.kernels.spans cimport Spans, spans_of
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *
from hgigraph._support.words cimport *


cdef class Interner(Task):
    cdef long long salt, multiplier
    cdef object slot_array, record_array
    cdef Longs slots, records, hashes
    cdef Py_ssize_t mask, count, used
    cdef Spans block
    cdef Ints numbers

    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, place=Py_ssize_t, slot=Py_ssize_t)
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(at=Py_ssize_t)
    cdef inline long long _hash(
        self, Bytes content, Py_ssize_t size, Py_ssize_t start, Py_ssize_t stop
    ) noexcept nogil
    cdef inline Py_ssize_t _next_match(self, long long hashed, Py_ssize_t slot) noexcept nogil
    @cython.locals(slot=Py_ssize_t)
    cdef inline Py_ssize_t _slot_of(self, Py_ssize_t place) noexcept nogil
    @cython.locals(at=Py_ssize_t)
    cdef inline bint _holds(self, Py_ssize_t record, Py_ssize_t place) noexcept nogil
    @cython.locals(place=Py_ssize_t, slot=Py_ssize_t, at=Py_ssize_t, turn=Py_ssize_t)
    cdef void _add(self, Longs missed, Py_ssize_t count) noexcept nogil
    @cython.locals(record=Py_ssize_t, slot=Py_ssize_t, content=Bytes)
    cdef int _make_room(self, Py_ssize_t names, Py_ssize_t size) except -1
