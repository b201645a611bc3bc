cimport cython

from hgigraph._names.kernels.spans cimport Spans, spans_of
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *
from hgigraph._support.words cimport *


cdef class Interner(Task):
    cdef long long salt, multiplier
    cdef object slot_array, word_array
    cdef list lengths
    cdef Longs slots, words, hashes
    cdef Py_ssize_t mask, count, used
    cdef Spans block
    cdef Ints numbers

    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, turn=Py_ssize_t, place=Py_ssize_t)
    cdef void run(self, int step, int part, int thread) noexcept nogil
    cdef inline long long _word(self, Py_ssize_t place, Py_ssize_t offset) noexcept nogil
    @cython.locals(offset=Py_ssize_t)
    cdef inline long long _hash(self, Py_ssize_t place) noexcept nogil
    cdef inline long long _short_hash(
        self, long long length, long long one, long long other
    ) noexcept nogil
    @cython.locals(slot=Py_ssize_t, is_alike=bint)
    cdef inline Py_ssize_t _slot_of(self, Py_ssize_t place) noexcept nogil
    @cython.locals(word=Py_ssize_t)
    cdef inline bint _holds(
        self, Py_ssize_t first_word, Py_ssize_t place, Py_ssize_t length
    ) noexcept nogil
    @cython.locals(turn=Py_ssize_t, offset=Py_ssize_t)
    cdef void _add(self, Longs missed, Py_ssize_t count, Longs lengths) noexcept nogil
    @cython.locals(at=Py_ssize_t, slot=cython.longlong, word=int)
    cdef int _make_room(self, Py_ssize_t names, Py_ssize_t size) except -1
