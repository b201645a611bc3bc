"""Imports between the package's folders run one way, and stop at each folder's `__init__.py`."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import hgigraph

PACKAGE = Path(hgigraph.__file__).parent
ARRAYS = {"_support", "_graph"}
BASE = ARRAYS | {"_names", "_labels", "_sources"}
ENGINE = ARRAYS | {"_engine"}
SEARCH = ENGINE | {"_search"}
MULTILEVEL = BASE | SEARCH | {"_multilevel"}
METHODS = {"_multilevel", "_paper"}
MAY_IMPORT = {
    "_support": set(),
    "_graph": {"_support"},
    "_names": ARRAYS,
    "_labels": ARRAYS | {"_names"},
    "_sources": ARRAYS | {"_names", "_labels"},
    "_reading": BASE,
    "_paper": BASE,
    "_drawing": ARRAYS,
    "_engine": ARRAYS,
    "_search": ENGINE,
    "_multilevel": BASE | SEARCH,
    "_local": BASE | SEARCH,
    "_distributed": MULTILEVEL,
    "_interop": BASE | {"_multilevel", "_reading", "_distributed"},
    "_scanning": MULTILEVEL | {"_interop", "_drawing"},
    "_trees": MULTILEVEL | {"_interop"},
    "_summaries": BASE | {"_interop", "_trees", "_drawing"},
    "_assessing": MULTILEVEL | {"_interop", "_trees"},
    "_images": SEARCH | {"_paper"},
    "_comparing": BASE | METHODS,
    "_cli": BASE
    | METHODS
    | {
        "_reading",
        "_assessing",
        "_drawing",
        "_local",
        "_images",
        "_comparing",
        "_scanning",
        "_summaries",
        "_trees",
        "_distributed",
        "_interop",
    },
}


def imports_of(path):
    """The dotted names, below the package, of all modules that a file imports from it."""
    home = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), home)
            names = [f"{module}.{a.name}" for a in node.names] if module == "hgigraph" else [module]
        yield from (name.removeprefix("hgigraph.") for name in names if name.startswith("hgigraph"))


def test_every_folder_has_its_place():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)


def test_the_tests_mirror_the_folders():
    folders = {f"_{path.parent.name}" for path in Path(__file__).parent.glob("*/test_*.py")}
    assert folders - {"_campaign"} == set(MAY_IMPORT)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_the_exports_of_those_below(folder):
    foreign = {
        # Kernels call each other in C, so they reach past the exports: but never into the engine.
        name.partition(".")[0] if "kernels" in path.parts and "_engine" not in name else name
        for path in (PACKAGE / folder).rglob("*.py")
        for name in imports_of(path)
        if name.partition(".")[0] != folder
    }
    assert foreign <= MAY_IMPORT[folder]
    assert foreign or not MAY_IMPORT[folder]


def test_a_search_loads_only_multilevel_growth():
    script = "import sys, hgigraph; hgigraph.find_communities; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    folders = {name.split(".")[1] for name in loaded if name.startswith("hgigraph.")}
    assert folders == MULTILEVEL
