# A cache hint for the compiled kernels. It changes no result.
cdef extern from *:
    """
    #if defined(__GNUC__)
    #define hgigraph_prefetch(address) __builtin_prefetch(address)
    #else
    #define hgigraph_prefetch(address) ((void)0)
    #endif
    """
    void prefetch "hgigraph_prefetch" (const void* address) noexcept nogil
