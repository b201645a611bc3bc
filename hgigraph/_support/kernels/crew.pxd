cimport cython


cdef class Task:
    cdef bint keeps_gil

    cdef void run(self, Py_ssize_t first, Py_ssize_t last) noexcept nogil


@cython.final
cdef class Crew:
    cdef size_t[:, ::1] steps  # a task's address, first and last
    cdef long long before  # what to subtract from a step's number to get its place
    cdef long long published, claimed, finished  # counts of all steps ever on offer
    cdef long long present, dismissals

    cdef bint _take_step(self) noexcept nogil
    cdef void _run_step(self, Py_ssize_t place) noexcept nogil
    cdef void _finish(self) noexcept nogil
