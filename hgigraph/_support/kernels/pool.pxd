cimport cython

from hgigraph._support.atomics cimport Counter, PyThread_type_lock
from hgigraph._support.kernels.arena cimport Arena


cdef class Task:
    cdef Pool pool
    cdef Arena arena

    cdef void join_pool(self, Pool pool) noexcept
    cdef void run(self, int step, int part, int thread) noexcept nogil
    cdef int run_all(self, int step, int parts, long long work) except -1


cdef class Pool:
    cdef public Arena arena
    cdef public int size  # the threads at work, with the caller's
    cdef public object advance, stand_in
    cdef long long unreported, offered
    cdef char padding[128]

    cdef void* task
    cdef int step
    cdef Counter epoch  # of the step on offer, or -1 to dismiss the helpers
    cdef Counter finished
    cdef Counter* ranges  # for each thread, the first and last of its parts
    cdef PyThread_type_lock gate  # held while there are helpers, which sleep on it

    cdef int begin(self, long long work, Py_ssize_t memory, Py_ssize_t per_thread) except -1
    @cython.locals(batches=cython.longlong, batch=cython.longlong)
    cdef int each(self, Task task, int step, int parts, long long work) except -1 nogil
    cdef int report(self, long long work) except -1 nogil
    @cython.locals(parts=cython.longlong, polls=cython.longlong)
    cdef void share_out(self, Task task, int step, int first, int last) noexcept nogil
    @cython.locals(done=cython.longlong, low=cython.longlong, high=cython.longlong)
    cdef void _work(self, int thread) noexcept nogil
    @cython.locals(seen=cython.longlong, polls=cython.longlong)
    cdef void _serve(self, int thread) noexcept nogil
    cdef void _wait(self, long long polls) noexcept nogil
