# Counters that threads share without the GIL, and ways to wait for them.

from hgigraph._support.pointers cimport Ints


cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    #define hgigraph_read(at) _InterlockedOr64(at, 0)
    #define hgigraph_write(at, value) _InterlockedExchange64(at, value)
    #define hgigraph_swap(at, old, new) (_InterlockedCompareExchange64(at, new, old) == (old))
    #define hgigraph_swap_int(array, at, old, new) \
        (_InterlockedCompareExchange((long*)&(array)[at], new, old) == (old))
    #define hgigraph_add(at, step) _InterlockedExchangeAdd64(at, step)
    #else
    #define hgigraph_read(at) __atomic_load_n(at, __ATOMIC_ACQUIRE)
    #define hgigraph_write(at, value) __atomic_store_n(at, value, __ATOMIC_RELEASE)
    #define hgigraph_swap(at, old, new) __sync_bool_compare_and_swap(at, old, new)
    #define hgigraph_swap_int(array, at, old, new) hgigraph_swap(&(array)[at], old, new)
    #define hgigraph_add(at, step) __atomic_fetch_add(at, step, __ATOMIC_SEQ_CST)
    #endif
    /* Lets the operating system run another thread. */
    #if defined(_WIN32)
    #if defined(__cplusplus)
    extern "C"
    #endif
    __declspec(dllimport) int __stdcall SwitchToThread(void);
    #define hgigraph_give_way() SwitchToThread()
    #else
    #include <sched.h>
    #define hgigraph_give_way() sched_yield()
    #endif
    /* Tells the processor that this is a spin loop. ARM64EC also defines _M_X64. */
    #if defined(__GNUC__) && defined(__x86_64__)
    #define hgigraph_relax() __builtin_ia32_pause()
    #elif defined(_MSC_VER) && (defined(_M_ARM64) || defined(_M_ARM64EC))
    #define hgigraph_relax() __yield()
    #elif defined(_MSC_VER) && defined(_M_X64)
    #define hgigraph_relax() _mm_pause()
    #else
    #define hgigraph_relax() ((void)0)
    #endif
    """
    long long atomic_read "hgigraph_read" (long long* at) noexcept nogil
    void atomic_write "hgigraph_write" (long long* at, long long value) noexcept nogil
    bint atomic_swap "hgigraph_swap" (long long* at, long long old, long long new) noexcept nogil
    bint swap_int "hgigraph_swap_int" (Ints array, Py_ssize_t at, int old, int new) noexcept nogil
    void atomic_add "hgigraph_add" (long long* at, long long step) noexcept nogil
    void give_way "hgigraph_give_way" () noexcept nogil
    void relax "hgigraph_relax" () noexcept nogil


cdef extern from "pythread.h":
    ctypedef void* PyThread_type_lock
    PyThread_type_lock PyThread_allocate_lock()
    void PyThread_free_lock(PyThread_type_lock lock)
    int PyThread_acquire_lock_timed(PyThread_type_lock lock, long long microseconds, int) nogil
    void PyThread_release_lock(PyThread_type_lock lock) nogil


cdef struct Counter:  # padded to cache lines of its own, against false sharing
    long long value
    char padding[120]
