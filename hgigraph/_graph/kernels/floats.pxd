cimport cython

from hgigraph._support.pointers cimport Doubles, doubles_of


@cython.locals(values=Doubles, count=Py_ssize_t, not_finite=Py_ssize_t, place=Py_ssize_t, size=double)
cpdef tuple extremes(object array)
@cython.locals(values=Doubles, count=Py_ssize_t, place=Py_ssize_t)
cpdef double total_of(object array) except? -1
