cimport cython

from hgigraph._support.pointers cimport *
from hgigraph._support.words cimport *


cdef struct Spans:
    Py_ssize_t count, size
    Bytes content
    Longs starts, stops


@cython.locals(place=Py_ssize_t, outside=Py_ssize_t, spans=Spans)
cdef Spans spans_of(object texts) except *
