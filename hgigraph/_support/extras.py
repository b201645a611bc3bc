"""Imports of the optional dependencies."""

from importlib import import_module
from types import ModuleType

# For each module, the packages that provide it and the extra of hgigraph that installs them.
_EXTRAS = {
    "dask": ("dask pandas pyarrow", "dask"),
    "distributed": ("distributed", "dask"),
    "matplotlib": ("matplotlib", "plot"),
    "pandas": ("pandas", "pandas"),
    "scipy": ("scipy", None),
    "PIL": ("Pillow", "images"),
    "pyarrow": ("pyarrow", "tables"),
    "python_calamine": ("python-calamine", "tables"),
}


def require(module: str) -> ModuleType:
    """Import an optional module, or raise an `ImportError` that says how to install it."""
    package, extra = _EXTRAS[module.partition(".")[0]]
    try:
        return import_module(module)
    except ImportError as error:
        as_extra = f', or `pip install ".[{extra}]"` in hgigraph\'s source folder' if extra else ""
        raise ImportError(f"this needs {package}: run `pip install {package}`{as_extra}") from error
