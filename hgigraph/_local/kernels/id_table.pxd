cimport cython

from hgigraph._support.pointers cimport *


@cython.final
cdef class IdTable:
    cdef object slot_array  # each slot holds a number, or -1 if it is free
    cdef object id_array  # the id of each number
    cdef Py_ssize_t count

    @cython.locals(length=Py_ssize_t, size=Py_ssize_t, place=Py_ssize_t, slot=Py_ssize_t)
    cpdef number(self, object ids)
    cdef _grow(self, object needed)
