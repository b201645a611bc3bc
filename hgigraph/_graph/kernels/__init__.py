"""The hot loops that build, contract and renumber graphs and labels."""

import warnings

from ..._support import COMPILED

if not COMPILED:
    warnings.warn(
        "hgigraph's kernels are not compiled: the answers are the same, but hundreds of times "
        "slower. Build them with `pip install -e .` in the checkout, or leave the checkout to "
        "use an installed copy.",
        RuntimeWarning,
        stacklevel=2,
    )
