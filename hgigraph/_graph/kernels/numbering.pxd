cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.locals(n=Py_ssize_t, vertex=Py_ssize_t, count=int, number=int)
cpdef tuple sizes_by_first_vertex(object labels)
@cython.locals(n=Py_ssize_t, vertex=Py_ssize_t, count=int)
cpdef tuple compacted(object labels)
@cython.locals(n=Py_ssize_t, vertex=Py_ssize_t, label=Py_ssize_t)
cpdef tuple group_by(object labels, Py_ssize_t count)
@cython.locals(n=Py_ssize_t, place=Py_ssize_t)
cpdef are_present(object labels, Py_ssize_t count)
@cython.locals(n=Py_ssize_t, place=Py_ssize_t)
cpdef crossed(object first, object second)
@cython.locals(n=Py_ssize_t, pair=Py_ssize_t)
cpdef greedy_matching(object first, object second, Py_ssize_t count)
@cython.locals(n=Py_ssize_t, count=Py_ssize_t, place=Py_ssize_t)
cpdef looked_up(object table, object keys)
@cython.locals(n=Py_ssize_t, place=Py_ssize_t)
cpdef summed(object groups, object values, Py_ssize_t count)
@cython.locals(n=Py_ssize_t, vertex=Py_ssize_t, total=double)
cpdef double squared_sizes(object labels) except -1
@cython.locals(place=Py_ssize_t, lowest=int, highest=int)
cdef Py_ssize_t _label_count(object labels, int least) except -1
cdef Ints _flat(object array) except *
cdef Py_ssize_t _checked(Py_ssize_t label, Py_ssize_t count) except -1 nogil
cdef Py_ssize_t _refuse(Py_ssize_t label) except -1 nogil
