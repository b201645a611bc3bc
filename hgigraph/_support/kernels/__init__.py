"""The thread pool and the scratch memory that all kernels share."""

# This is the first kernel that any call loads. Only uncompiled kernels import Cython.
try:
    from . import pool  # noqa: F401
except ModuleNotFoundError as error:
    if error.name != "cython":
        raise
    raise ImportError(
        "hgigraph's kernels are not compiled. Build them with `pip install -e .` in the checkout, "
        "or leave the checkout to use an installed copy. To run them as plain Python, hundreds of "
        "times slower, `pip install Cython`."
    ) from None
