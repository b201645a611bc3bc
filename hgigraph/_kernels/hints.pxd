# Cache hints for the compiled kernels. They change no result.
cdef extern from *:
    """
    #if defined(__GNUC__)
    /* Without the asm, GCC drops calls to functions that only prefetch, as having no effect. */
    #define hgigraph_prefetch(address) do { __builtin_prefetch(address); __asm__(""); } while (0)
    #else
    #define hgigraph_prefetch(address) ((void)0)
    #endif
    """
    void prefetch "hgigraph_prefetch" (const void* address) noexcept nogil


cdef inline void prefetch_each(
    const void* table, Py_ssize_t n, const int* vertices, Py_ssize_t count
) noexcept nogil:
    """Hint at these vertices' entries in a table of n 32-bit values, if it outgrows the cache."""
    cdef Py_ssize_t place
    if n > 150000:
        for place in range(count):
            prefetch(<const int*>table + vertices[place])
