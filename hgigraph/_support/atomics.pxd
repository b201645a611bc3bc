# Counters that threads share without the GIL.

cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    __declspec(dllimport) int __stdcall SwitchToThread(void);
    #define hgigraph_read(at) _InterlockedOr64(at, 0)
    #define hgigraph_swap(at, old, new) (_InterlockedCompareExchange64(at, new, old) == (old))
    #define hgigraph_add(at, step) _InterlockedExchangeAdd64(at, step)
    #define hgigraph_give_way() SwitchToThread()
    #else
    #include <sched.h>
    #define hgigraph_read(at) __atomic_load_n(at, __ATOMIC_SEQ_CST)
    #define hgigraph_swap(at, old, new) __sync_bool_compare_and_swap(at, old, new)
    #define hgigraph_add(at, step) __atomic_fetch_add(at, step, __ATOMIC_SEQ_CST)
    #define hgigraph_give_way() sched_yield()
    #endif
    """
    long long atomic_read "hgigraph_read" (long long* at) noexcept nogil
    bint atomic_swap "hgigraph_swap" (long long* at, long long old, long long new) noexcept nogil
    void atomic_add "hgigraph_add" (long long* at, long long step) noexcept nogil
    void give_way "hgigraph_give_way" () noexcept nogil
