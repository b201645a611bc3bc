cimport cython

from hgigraph._support.pointers cimport *


@cython.locals(
    height=Py_ssize_t, width=Py_ssize_t, entries=Py_ssize_t, row=Py_ssize_t, column=Py_ssize_t,
    pixel=Py_ssize_t, in_across=Py_ssize_t, entry=Py_ssize_t, end=Py_ssize_t,
)
cpdef tuple grid_rows(object across, object down)
