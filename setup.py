"""Compiles the kernels. HGIGRAPH_BOUNDSCHECK=1 compiles bounds checks into them."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("HGIGRAPH_BOUNDSCHECK") == "1"
BUILD = "build/checked" if CHECKED else "build/fast"
# Fused multiply-add rounds differently, which would make results depend on the processor. Rows are
# too short to gain by vectors, and no kernel relies on integers that wrap.
GCC_FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-tree-vectorize", "-fno-wrapv"]
FLAGS = [] if sys.platform == "win32" else GCC_FLAGS
# Pointers check their indices only as C++: see hgigraph/_support/pointers.pxd.
OPTIONS = {"language": "c++", "define_macros": [("HGIGRAPH_BOUNDSCHECK", "1")]} if CHECKED else {}
RUNTIME = "hgigraph._support._runtime"  # Cython's memoryview code, once for all kernels

kernels = [
    Extension(
        ".".join(path.with_suffix("").parts), [path.as_posix()], extra_compile_args=FLAGS, **OPTIONS
    )
    for path in sorted(Path("hgigraph").glob("**/kernels/[a-z]*.py"))
]
runtime = Extension(RUNTIME, ["hgigraph/_support/_runtime.c"], extra_compile_args=FLAGS)

setup(
    ext_modules=cythonize(
        [*kernels, runtime],
        build_dir=BUILD,
        shared_utility_qualified_name=RUNTIME,
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
        },
    ),
    options={"build": {"build_base": BUILD}, "build_ext": {"parallel": os.cpu_count()}},
)
