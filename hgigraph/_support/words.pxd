# Text read eight bytes at a time. words.py has the same names for kernels that are not compiled.

from hgigraph._support.pointers cimport Bytes


cdef extern from *:
    """
    static CYTHON_INLINE long long hgigraph_word(
        const unsigned char* start, Py_ssize_t length, Py_ssize_t readable
    ) {
        unsigned long long word = 0;
        if (PY_LITTLE_ENDIAN && readable >= 8) {
            memcpy(&word, start, 8);
            return length >= 8 ? word : word & ((1ULL << 8 * length) - 1);
        }
        memcpy(&word, start, length < 8 ? length : 8);
        return word;
    }
    #define hgigraph_word_at(text, size, at, stop) \\
        hgigraph_word(hgigraph_slice(text, at, (size) - (at)), (stop) - (at), (size) - (at))
    #define hgigraph_string_at(text, at, stop) PyUnicode_DecodeUTF8( \\
        (char*)(unsigned char*)hgigraph_slice(text, at, (stop) - (at)), (stop) - (at), \\
        "surrogatepass")

    #if defined(__SIZEOF_INT128__)
    #define hgigraph_high_product(a, b) (unsigned long long)((unsigned __int128)(a) * (b) >> 64)
    #else
    #include <intrin.h>
    #define hgigraph_high_product(a, b) __umulh(a, b)
    #endif
    static CYTHON_INLINE long long hgigraph_folded(unsigned long long a, unsigned long long b) {
        return (a * b ^ hgigraph_high_product(a, b)) & ~(1ULL << 63);
    }
    """
    long long word_at "hgigraph_word_at" (
        Bytes text, Py_ssize_t size, Py_ssize_t at, Py_ssize_t stop
    ) noexcept nogil
    str string_at "hgigraph_string_at" (Bytes text, Py_ssize_t at, Py_ssize_t stop)
    long long folded_product "hgigraph_folded" (long long a, long long b) noexcept nogil
