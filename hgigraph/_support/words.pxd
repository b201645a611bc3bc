# Text read eight bytes at a time (SWAR, or SIMD within a register), and
# Python's strings read in place. words.py has the same names for kernels that are not compiled,
# and says what each does.

from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS

from hgigraph._support.pointers cimport Bytes, prefetch

ctypedef PyObject** Items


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

    static CYTHON_INLINE int hgigraph_byte_of(long long word, int place) {
        return ((unsigned char*)&word)[place];
    }
    /* The lowest bit that is set in the result lies in the first byte that equals `byte`. */
    static CYTHON_INLINE unsigned long long hgigraph_matches(unsigned long long word, int byte) {
        word ^= 0x0101010101010101ULL * byte;
        return (word - 0x0101010101010101ULL) & ~word & 0x8080808080808080ULL;
    }
    static CYTHON_INLINE Py_ssize_t hgigraph_first_of(
        hgigraph_bytes text, Py_ssize_t size, Py_ssize_t at, int a, int b, int c
    ) {
        for (; PY_LITTLE_ENDIAN && at + 8 <= size; at += 8) {
            unsigned long long word, hits;
            memcpy(&word, (unsigned char*)hgigraph_slice(text, at, 8), 8);
            hits = hgigraph_matches(word, a) | hgigraph_matches(word, b) | hgigraph_matches(word, c);
            if (hits) return at + hgigraph_lowest_bit(hits) / 8;
        }
        while (at < size && text[at] != a && text[at] != b && text[at] != c) at++;
        return at;
    }
    #define hgigraph_is_ascii(string) PyUnicode_IS_ASCII(string)
    #define hgigraph_copy_ascii(string, length, text, at) memcpy( \
        (unsigned char*)hgigraph_slice(text, at, length), PyUnicode_DATA(string), length)
    #define hgigraph_copy_bytes(bytes, length, text, at) memcpy( \
        (unsigned char*)hgigraph_slice(text, at, length), PyBytes_AS_STRING(bytes), length)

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
    int byte_of "hgigraph_byte_of" (long long word, int place) noexcept nogil
    Py_ssize_t first_of "hgigraph_first_of" (
        Bytes text, Py_ssize_t size, Py_ssize_t at, int a, int b, int c
    ) noexcept nogil
    str string_at "hgigraph_string_at" (Bytes text, Py_ssize_t at, Py_ssize_t stop)
    bint is_ascii "hgigraph_is_ascii" (object string) noexcept
    void copy_ascii "hgigraph_copy_ascii" (
        object string, Py_ssize_t length, Bytes text, Py_ssize_t at
    ) noexcept
    void copy_bytes "hgigraph_copy_bytes" (
        object encoded, Py_ssize_t length, Bytes text, Py_ssize_t at
    ) noexcept
    long long folded_product "hgigraph_folded" (long long a, long long b) noexcept nogil


cdef inline Items items_of(object values) except? NULL:
    if type(values) is list:
        return PySequence_Fast_ITEMS(values)
    if values.dtype != object or not values.flags.c_contiguous:
        raise TypeError("a kernel was given an array of another type")
    return <Items><size_t>values.ctypes.data


cdef inline object item_at(Items items, Py_ssize_t place, Py_ssize_t count):
    # Prefetch both cache lines on which a later object may lie.
    cdef char* coming = <char*>items[min(place + 16, count - 1)]
    prefetch(coming)
    prefetch(coming + 63)
    return <object>items[place]
