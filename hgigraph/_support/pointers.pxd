# Arrays as bare pointers, which a kernel can make and pass on without the GIL, and cache hints.
# A build with bounds checks is C++, where each also holds its length and checks every index.
# A pointer does not keep its array alive, and does not know whether it may be written to.
# pointers.py has the same names for kernels that are not compiled, and says what each does.

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBUF_FORMAT, PyBuffer_Release, PyObject_GetBuffer


cdef extern from *:
    """
    #ifdef HGIGRAPH_BOUNDSCHECK
    template <class T> struct hgigraph_span {
        T* start;
        Py_ssize_t length;
        hgigraph_span() = default;
        hgigraph_span(T* start, Py_ssize_t length = 0) : start(start), length(length) {}
        operator T*() const { return start; }
        hgigraph_span slice(Py_ssize_t first, Py_ssize_t count) const {
            if (first < 0 || count < 0 || first + count > length)
                Py_FatalError("a kernel's index is out of bounds");
            return hgigraph_span(start + first, count);
        }
        template <class Index> T& operator[](Index at) const { return *slice(at, 1).start; }
    };
    #define HGIGRAPH_ARRAY(T) hgigraph_span<T>
    #define hgigraph_at(T, address, length) hgigraph_span<T>((T*)(address), length)
    #define hgigraph_slice(array, first, count) (array).slice(first, count)
    #else
    #define HGIGRAPH_ARRAY(T) T*
    #define hgigraph_at(T, address, length) ((T*)(address))
    #define hgigraph_slice(array, first, count) ((array) + (first))
    #endif
    typedef HGIGRAPH_ARRAY(int) hgigraph_ints;
    typedef HGIGRAPH_ARRAY(double) hgigraph_doubles;
    typedef HGIGRAPH_ARRAY(float) hgigraph_floats;
    typedef HGIGRAPH_ARRAY(long long) hgigraph_longs;
    typedef HGIGRAPH_ARRAY(unsigned char) hgigraph_bytes;
    #define hgigraph_ints_at(address, length) hgigraph_at(int, address, length)
    #define hgigraph_doubles_at(address, length) hgigraph_at(double, address, length)
    #define hgigraph_floats_at(address, length) hgigraph_at(float, address, length)
    #define hgigraph_longs_at(address, length) hgigraph_at(long long, address, length)
    #define hgigraph_bytes_at(address, length) hgigraph_at(unsigned char, address, length)

    #if defined(__GNUC__)
    /* Without the asm, GCC drops calls to functions that only prefetch, as having no effect. */
    #define hgigraph_prefetch(address) do { __builtin_prefetch(address); __asm__(""); } while (0)
    #elif defined(_MSC_VER) && (defined(_M_ARM64) || defined(_M_ARM64EC))
    #include <intrin.h>
    #define hgigraph_prefetch(address) __prefetch((const void*)(address))
    #elif defined(_MSC_VER) && defined(_M_X64)
    #include <intrin.h>
    #define hgigraph_prefetch(address) _mm_prefetch((const char*)(address), _MM_HINT_T0)
    #else
    #define hgigraph_prefetch(address) ((void)0)
    #endif
    #define hgigraph_prefetch_int(array, at) hgigraph_prefetch((int*)(array) + (at))
    #define hgigraph_prefetch_double(array, at) hgigraph_prefetch((double*)(array) + (at))
    #define hgigraph_prefetch_long(array, at) hgigraph_prefetch((long long*)(array) + (at))
    #define hgigraph_prefetch_byte(array, at) hgigraph_prefetch((unsigned char*)(array) + (at))

    #if defined(__GNUC__)
    #define hgigraph_lowest_bit(bits) __builtin_ctzll(bits)
    #else
    #include <intrin.h>
    static CYTHON_INLINE int hgigraph_lowest_bit(unsigned long long bits) {
        unsigned long place;
        _BitScanForward64(&place, bits);
        return place;
    }
    #endif
    /* -0.0 == 0.0, so only the bits tell them apart. */
    static CYTHON_INLINE int hgigraph_is_unset(double value) {
        unsigned long long bits;
        memcpy(&bits, &value, sizeof bits);
        return bits == 1ULL << 63;
    }
    /* A mask of all ones or all zeros takes the place of a branch. */
    static CYTHON_INLINE double hgigraph_only_if(int condition, double value) {
        long long bits;
        memcpy(&bits, &value, sizeof bits);
        bits &= -(long long)condition;
        memcpy(&value, &bits, sizeof bits);
        return value;
    }
    """
    ctypedef int* Ints "hgigraph_ints"
    ctypedef double* Doubles "hgigraph_doubles"
    ctypedef float* Floats "hgigraph_floats"
    ctypedef long long* Longs "hgigraph_longs"
    ctypedef unsigned char* Bytes "hgigraph_bytes"

    Ints ints_at "hgigraph_ints_at" (void* address, Py_ssize_t length) noexcept nogil
    Doubles doubles_at "hgigraph_doubles_at" (void* address, Py_ssize_t length) noexcept nogil
    Floats floats_at "hgigraph_floats_at" (void* address, Py_ssize_t length) noexcept nogil
    Longs longs_at "hgigraph_longs_at" (void* address, Py_ssize_t length) noexcept nogil
    Bytes bytes_at "hgigraph_bytes_at" (void* address, Py_ssize_t length) noexcept nogil
    Ints int_slice "hgigraph_slice" (Ints array, Py_ssize_t first, Py_ssize_t count) noexcept nogil
    Doubles double_slice "hgigraph_slice" (
        Doubles array, Py_ssize_t first, Py_ssize_t count
    ) noexcept nogil

    void prefetch "hgigraph_prefetch" (const void* address) noexcept nogil
    void prefetch_int "hgigraph_prefetch_int" (Ints array, Py_ssize_t at) noexcept nogil
    void prefetch_double "hgigraph_prefetch_double" (Doubles array, Py_ssize_t at) noexcept nogil
    void prefetch_long "hgigraph_prefetch_long" (Longs array, Py_ssize_t at) noexcept nogil
    void prefetch_byte "hgigraph_prefetch_byte" (Bytes array, Py_ssize_t at) noexcept nogil

    int lowest_bit "hgigraph_lowest_bit" (long long bits) noexcept nogil
    bint is_unset "hgigraph_is_unset" (double value) noexcept nogil
    double only_if "hgigraph_only_if" (bint condition, double value) noexcept nogil


cdef inline Py_buffer _buffer_of(object array, Py_ssize_t width, bint is_real) except *:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT)
    # An array that came through Dask may have "=" or "<" before its type.
    cdef char kind = view.format[1] if view.format[0] in b"=<" else view.format[0]
    cdef bint is_right_kind = kind in b"fd" if is_real else kind in b"?bBhHiIlLqQ"
    cdef bint fits = is_right_kind and view.itemsize == width
    PyBuffer_Release(&view)
    if not fits:
        raise TypeError("a kernel was given an array of another type")
    return view


cdef inline Ints ints_of(object array) except *:
    cdef Py_buffer view = _buffer_of(array, sizeof(int), False)
    return ints_at(view.buf, view.len // sizeof(int))


cdef inline Doubles doubles_of(object array) except *:
    cdef Py_buffer view = _buffer_of(array, sizeof(double), True)
    return doubles_at(view.buf, view.len // sizeof(double))


cdef inline Floats floats_of(object array) except *:
    cdef Py_buffer view = _buffer_of(array, sizeof(float), True)
    return floats_at(view.buf, view.len // sizeof(float))


cdef inline Longs longs_of(object array) except *:
    cdef Py_buffer view = _buffer_of(array, sizeof(long long), False)
    return longs_at(view.buf, view.len // sizeof(long long))


cdef inline Bytes bytes_of(object array) except *:
    cdef Py_buffer view = _buffer_of(array, 1, False)
    return bytes_at(view.buf, view.len)


cdef inline void* address_of(object bytes_array) except NULL:
    return _buffer_of(bytes_array, 1, False).buf
