cimport cython

from hgigraph._support.pointers cimport Doubles, Floats, Ints


@cython.final
cdef class Arena:
    cdef list blocks
    cdef Py_ssize_t used, capacity
    cdef Py_ssize_t start, end  # of the block in use, counted as `used` is
    cdef char* address  # of that block

    cdef int clear(self, Py_ssize_t expected) except -1
    cdef Ints ints(self, Py_ssize_t count) except NULL nogil
    cdef Doubles doubles(self, Py_ssize_t count) except NULL nogil
    cdef Floats floats(self, Py_ssize_t count) except NULL nogil
    cdef char* _take(self, Py_ssize_t size) except NULL nogil
    @cython.locals(start=Py_ssize_t, length=Py_ssize_t)
    cdef int _find_room(self, Py_ssize_t size) except -1
