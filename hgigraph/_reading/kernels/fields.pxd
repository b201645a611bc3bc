cimport cython

from hgigraph._support.pointers cimport *
from hgigraph._support.words cimport first_of


@cython.final
cdef class Splitter:
    cdef object content
    cdef Bytes text
    cdef int delimiter, other_delimiter
    cdef Py_ssize_t size, start, end
    cdef readonly Py_ssize_t position, line

    @cython.locals(count=Py_ssize_t, field=Py_ssize_t, goes_on=bint)
    cdef Py_ssize_t _split(
        self, Py_ssize_t stop, Py_ssize_t capacity, Longs lines, Longs bounds, Longs spans
    ) noexcept nogil
    @cython.locals(is_marked=bint)
    cdef inline bint _read_field(self, bint is_first) noexcept nogil
    @cython.locals(at=Py_ssize_t, breaks=Py_ssize_t)
    cdef bint _read_quoted(self, Py_ssize_t opening) noexcept nogil
    cdef inline bint _ends_field(self, Py_ssize_t at) noexcept nogil
    cdef inline bint _is_blank(self, Py_ssize_t at) noexcept nogil
    cdef inline Py_ssize_t _past_blanks(self, Py_ssize_t at) noexcept nogil
