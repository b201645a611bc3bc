cimport cython

from hgigraph._support.pointers cimport doubles_of, longs_of


@cython.locals(place=Py_ssize_t, slot=Py_ssize_t)
cdef list _shared_floats(object array)

@cython.locals(row=Py_ssize_t, column=Py_ssize_t, keys=list, lists=list, values=list, record=dict)
cpdef list records_of(object columns)
