cimport cython

from hgigraph._support.pointers cimport *


cdef long long drawn(long long salt, long long place) noexcept nogil
cdef void shuffle(Ints values, int count, long long salt) noexcept nogil
