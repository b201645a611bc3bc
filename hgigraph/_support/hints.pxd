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


cdef inline bint outgrows_cache(Py_ssize_t n) noexcept nogil:
    """Whether tables with an entry per vertex do. In smaller ones, hints only cost time."""
    return n > 150000


cdef inline void prefetch_row(int[::1] neighbors, double[::1] weights, int start) noexcept nogil:
    """Hint at the first 32 links of a row, a cache line at a time."""
    cdef int step
    if neighbors.shape[0]:
        for step in range(0, 32, 16):
            prefetch(&neighbors[0] + start + step)
    if weights.shape[0]:
        for step in range(0, 32, 8):
            prefetch(&weights[0] + start + step)


cdef inline void prefetch_each(
    const void* table, Py_ssize_t width, int[::1] neighbors, int start, int end
) noexcept nogil:
    """Hint at these neighbours' entries, `width` bytes each, in a table."""
    cdef Py_ssize_t entry
    for entry in range(start, end):
        prefetch(<const char*>table + width * neighbors[entry])
