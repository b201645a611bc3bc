"""What the tests of the readers share: helpers, and one small network in every text format."""

import io
import json

from hgigraph import read_graph


def read(text, **options):
    return read_graph(io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options)


def edges_of(graph):
    names = graph.vs["name"]
    columns = [graph.es["weight"]] if "weight" in graph.edge_attributes() else []
    ends = [sorted([names[a], names[b]]) for a, b in graph.get_edgelist()]
    return [(*pair, *rest) for pair, *rest in zip(ends, *columns, strict=True)]


def expected(edges):
    return [(*sorted(edge[:2]), *edge[2:]) for edge in edges]


NAMES = ["zoë", "åsa", "bo", "cy"]
LINKS = [(0, 1, 2.5), (0, 2, 1), (1, 2, 3), (2, 3, 4)]
NAMED = [(NAMES[a], NAMES[b], weight) for a, b, weight in LINKS]
NUMBERED = [(str(a + 1), str(b + 1), weight) for a, b, weight in LINKS]
_MATRIX = "0 2.5 1 0\n2.5 0 3 0\n1 3 0 4\n0 0 4 0\n"
_ROWS = list(zip(NAMES, _MATRIX.splitlines(), strict=True))


def _each(pattern, rows):
    return "".join(pattern.format(*row) + "\n" for row in rows)


_NODES = [(name,) for name in NAMES]
_PLAIN = [edge[:2] for edge in NAMED]

# A file's name: its text and its edges.
SAMPLES = {
    "edges.txt": ("source target weight\n" + _each("{} {} {}", NAMED), NAMED),
    "bare-matrix.txt": (_MATRIX, NUMBERED),
    "matrix.txt": ("id " + " ".join(NAMES) + "\n" + _each("{} {}", _ROWS), NAMED),
    "g.adjlist": ("zoë åsa bo\nåsa bo\nbo cy\ncy\n", _PLAIN),
    "g.sif": ("zoë pp åsa bo\nåsa pp bo\nbo pd cy\n", _PLAIN),
    "g.graph": ("4 4 1\n2 2.5 3 1\n1 2.5 3 3\n1 1 2 3 4 4\n3 4\n", NUMBERED),
    "g.mtx": (
        "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n" + _each("{1} {0} {2}", NUMBERED),
        NUMBERED,
    ),
    "g.net": (
        "*Vertices 4\n"
        + _each('{} "{}"', enumerate(NAMES, 1))
        + "*Edges\n"
        + _each("{} {} {}", NUMBERED),
        NAMED,
    ),
    "matrix.dl": (f"dl n=4\nlabels:\n{','.join(NAMES)}\ndata:\n{_MATRIX}", NAMED),
    "edges.dl": (
        "dl n=4 format=edgelist1\nlabels embedded\ndata:\n" + _each("{} {} {}", NAMED),
        NAMED,
    ),
    "g.gml": (
        "graph [\n"
        + _each('node [ id {} label "{}" ]', enumerate(NAMES))
        + _each("edge [ source {} target {} weight {} ]", LINKS)
        + "]\n",
        NAMED,
    ),
    "g.graphml": (
        '<graphml>\n<key id="w" for="edge" attr.name="weight" attr.type="double"/>\n<graph>\n'
        + _each('<node id="{}"/>', _NODES)
        + _each('<edge source="{}" target="{}"><data key="w">{}</data></edge>', NAMED)
        + "</graph>\n</graphml>\n",
        NAMED,
    ),
    "g.gexf": (
        "<gexf>\n<graph>\n<nodes>\n"
        + _each('<node id="{}" label="{}"/>', enumerate(NAMES))
        + "</nodes>\n<edges>\n"
        + _each('<edge source="{}" target="{}" weight="{}"/>', LINKS)
        + "</edges>\n</graph>\n</gexf>\n",
        NAMED,
    ),
    "g.json": (
        json.dumps(
            {
                "nodes": [{"id": name} for name in NAMES],
                "links": [{"source": a, "target": b, "weight": w} for a, b, w in NAMED],
            },
            ensure_ascii=False,
            indent=1,
        ),
        NAMED,
    ),
}
