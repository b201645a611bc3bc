"""Compiles the kernels. HGIGRAPH_BOUNDSCHECK=1 compiles bounds checks into them."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

CHECKED = os.environ.get("HGIGRAPH_BOUNDSCHECK") == "1"
BUILD = "build/checked" if CHECKED else "build/fast"
# Fused multiply-add rounds differently, which would make results depend on the processor. Rows are
# too short to gain by vectors, and no kernel relies on integers that wrap.
GCC_FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-tree-vectorize", "-fno-wrapv"]
# Pointers check their indices only as C++: see hgigraph/_support/pointers.pxd.
OPTIONS = {"language": "c++", "define_macros": [("HGIGRAPH_BOUNDSCHECK", "1")]} if CHECKED else {}
RUNTIME = "hgigraph._support._runtime"  # Cython's memoryview code, once for all kernels

kernels = [
    Extension(".".join(path.with_suffix("").parts), [path.as_posix()], **OPTIONS)
    for path in sorted(Path("hgigraph").glob("**/kernels/[a-z]*.py"))
]
runtime = Extension(RUNTIME, ["hgigraph/_support/_runtime.c"])


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        for extension in self.extensions if self.compiler.compiler_type != "msvc" else ():
            extension.extra_compile_args = GCC_FLAGS
        super().build_extensions()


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
            "auto_pickle": False,  # kernels hold pointers
        },
    ),
    cmdclass={"build_ext": BuildKernels},
    options={"build": {"build_base": BUILD}, "build_ext": {"parallel": os.cpu_count()}},
)
