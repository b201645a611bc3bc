"""The hot loops, in Cython's pure-Python syntax: one phase to a file.

Kernels see arrays and scalars, and trust them: callers check first. A graph comes as
`offsets`, `neighbors` and `weights`, laid out as `hgigraph._adjacency.Adjacency` describes.
"""

import warnings

from . import components

COMPILED = not components.__file__.endswith(".py")

if not COMPILED:
    warnings.warn(
        "hgigraph's kernels are not compiled: the answers are the same, but hundreds of times "
        "slower. Build them with `pip install -e .` in the checkout, or leave the checkout to "
        "use an installed copy.",
        RuntimeWarning,
        stacklevel=2,
    )
