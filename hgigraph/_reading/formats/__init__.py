"""One module for each format, and the table by which a file's format is recognised."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..archives import ZIP
from ..files import File
from ..markup import root_pattern
from ..network import Network
from ..options import ReadOptions
from ..text import as_text
from .any_table import read_adjacency_list, read_any_table
from .dl import read_dl
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .json_lines import read_json_lines
from .matrix_market import read_matrix_market
from .metis import read_metis
from .node_link import read_node_link
from .pajek import read_pajek
from .parquet import PARQUET, read_parquet
from .sif import read_sif
from .workbook import read_workbook

__all__ = ["EXTENSIONS", "FORMATS", "read_any_format"]


class Format(NamedTuple):
    read: Callable[[File, ReadOptions], Network]
    # A pattern for the start of such a file. Text is matched in lower case, without leading blanks.
    # No two parts of a pattern may match the same text, or a failing match would backtrack badly.
    opening: bytes | None = None
    extensions: tuple[str, ...] = ()  # they are used only if no opening matches
    is_text: bool = True


_COMMENTS = rb"([#%][^\n]*\n\s*)*"

FORMATS = {
    "edgelist": Format(read_any_table, extensions=("edgelist",)),
    "matrix": Format(read_any_table),
    "adjlist": Format(read_adjacency_list, opening=rb"#[^\n]*\n# gmt ", extensions=("adjlist",)),
    "sif": Format(read_sif, extensions=("sif",)),
    "xlsx": Format(read_workbook, opening=ZIP, extensions=("xlsx",), is_text=False),
    "parquet": Format(read_parquet, opening=PARQUET, extensions=("parquet",), is_text=False),
    "graphml": Format(read_graphml, opening=root_pattern(b"graphml"), extensions=("graphml",)),
    "gexf": Format(read_gexf, opening=root_pattern(b"gexf"), extensions=("gexf",)),
    "gml": Format(
        read_gml,
        opening=_COMMENTS + rb'(\w+\s+("[^"]*"|[^\s"]+)\s+){0,8}graph\s*\[\s*[\w\]#]',
        extensions=("gml",),
    ),
    "jsonl": Format(
        read_json_lines,
        opening=rb'(\{ ?"[^\n]*\}|\[[^\[{\n]*\]) ?\n+[\[{]',
        extensions=("jsonl", "ndjson"),
    ),
    "json": Format(read_node_link, opening=rb'\{\s*"|\[\s*[\[{]', extensions=("json", "cyjs")),
    "mtx": Format(read_matrix_market, opening=rb"%%? ?matrixmarket"),
    "pajek": Format(
        read_pajek,
        opening=_COMMENTS + rb"\*network\s|([^\n]*\n)*?[ \t]*\*vertices([ \t]+\d|[ \t]*\n\d)",
        extensions=("pajek", "paj"),
    ),
    "dl": Format(read_dl, opening=_COMMENTS + rb"dl[\s,;:]+(n[rcm]?[\s=]+\d|format[\s=]+\w|title)"),
    "metis": Format(read_metis, extensions=("metis",)),
}
# The last three do not imply a format, since such files often hold a plain edge list.
EXTENSIONS = {e for format in FORMATS.values() for e in format.extensions} | {"mtx", "net", "dl"}

_FOREIGN = {
    "XML other than GraphML and GEXF": rb"<(\?xml|!doctype|html|graph\s)",
    "Graphviz DOT": rb"(strict\s+)?(di)?graph\b[^{\n]*\{(?!['}])",
    "GDF": rb"nodedef>",
    "Netdraw's VNA": rb"\*(node|tie) (data|properties)",
    "LEDA": _COMMENTS + rb"leda\.graph",
    "DIMACS": rb"(c( [^\n]*)?\n)*p (edge|col|sp|max|min|tw) +\d+ +\d+",
}
_MATRIX = ", and pass the matrix to hgigraph.cluster_matrix"
_BINARY = {
    "an old or locked workbook": (rb"\xd0\xcf\x11\xe0", "save it as xlsx or CSV"),
    "a tar archive": (
        rb"(?=[^\0]{0,256}\0).{257}ustar[\0 ]",
        "unpack it, and read the file of edges",
    ),
    "a MATLAB file": (rb"MATLAB \d\.\d MAT", "load it with scipy.io.loadmat" + _MATRIX),
    "NumPy's npy or npz": (rb"\x93NUMPY", "use numpy.load or scipy.sparse.load_npz" + _MATRIX),
    "HDF5, as h5ad is": (rb"\x89HDF", "pass anndata.read_h5ad(path) to hgigraph.cluster_cells"),
    "R's rds or RData": (rb"(RD[XB]\d\n)?[XB]\n\0\0", "in R, readRDS or load it, then write.csv"),
    "a pickle": (rb"\x80[\2-\5]", "pickle.load it if you trust it, and pass its content"),
    "Arrow's Feather": (
        rb"ARROW1\0|FEA1\0",
        "pass pandas.read_feather(path) to hgigraph.cluster_edges",
    ),
}
_OPENING_BYTES = 1 << 20


def read_any_format(file: File, options: ReadOptions) -> Network:
    for format in FORMATS.values():
        # A binary container wins over `format`, which may describe the table inside it.
        if not format.is_text and format.opening and re.match(format.opening, file.content):
            return format.read(file, options)
    if options.format and not FORMATS[options.format].is_text:
        raise file.error(f"it is not in the format {options.format!r}")
    for kind, (opening, way) in _BINARY.items():
        if re.match(opening, file.content[:600], re.DOTALL):
            raise file.error(f"it is {kind}: {way}")
    file = as_text(file, options.encoding)
    name = options.format or _format_of(file, options)
    return (FORMATS[name].read if name else read_any_table)(file, options)


def _format_of(file: File, options: ReadOptions) -> str | None:
    opening = file.content[:_OPENING_BYTES].lstrip().lower()
    texts = {name: format for name, format in FORMATS.items() if format.is_text}
    if file.extension in FORMATS["jsonl"].extensions:  # a single line looks like any JSON
        return "jsonl"
    for name, format in texts.items():
        if format.opening and re.match(format.opening, opening):
            return name
    foreign = [kind for kind, pattern in _FOREIGN.items() if re.match(pattern, opening)]
    if foreign or file.extension == "lgl":
        kind = foreign[0] if foreign else "LGL"
        raise file.error(f"it looks like {kind}: save it as GraphML or as an edge list")
    named = (name for name, format in texts.items() if file.extension in format.extensions)
    return None if options.names_ends else next(named, None)
