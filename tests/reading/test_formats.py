"""Each format as people save it, and as programs that we cannot run here write it."""

import bz2
import gzip
import io
import lzma
import zipfile

import igraph
import networkx
import numpy as np
import pandas
import pytest
import scipy.io
import scipy.sparse
from files import NAMED, SAMPLES, edges_of, expected, read

from hgigraph import read_graph


def zipped(**members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


SAVED = {
    "plain": str.encode,
    "marked": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines around": lambda text: f"\n{text}\n\n".encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "padded": lambda text: text.replace(" ", "  ").replace("\n", " \n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode(), 1),
    "xz streams": lambda text: b"\0\0\0\0".join(
        lzma.compress(c.encode()) for c in text.partition("\n")
    ),
}


def edges_in(path, content):
    path.write_bytes(content)
    return sorted(edges_of(read_graph(path)))


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("way", SAVED)
def test_every_text_format_however_it_is_saved(name, way, tmp_path):
    text, edges = SAMPLES[name]
    assert edges_in(tmp_path / name, SAVED[way](text)) == sorted(expected(edges))


@pytest.mark.parametrize("name", SAMPLES)
def test_in_capitals_in_a_code_page_and_in_a_zip(name, tmp_path):
    text, edges = SAMPLES[name]
    capitals = [(a.upper(), b.upper(), *weight) for a, b, *weight in edges]
    assert edges_in(tmp_path / name.upper(), text.upper().encode()) == sorted(expected(capitals))
    archive = zipped(**{"README.txt": "about", name: text.encode("cp1252")})
    assert sorted(edges_of(read(archive, encoding="cp1252"))) == sorted(expected(edges))


@pytest.mark.parametrize(
    "name", [name for name in SAMPLES if not name.endswith(("ml", "f", "n", "et"))]
)
@pytest.mark.parametrize("separator", ",;")
def test_other_separators(name, separator, tmp_path):
    text, edges = SAMPLES[name]
    content = text.replace(" ", separator).encode()
    assert edges_in(tmp_path / name, content) == sorted(expected(edges))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        # Matrices: of pandas with sorted rows, R's write.table and write.csv, a triangle
        (",p,q,r\nr,0,3,0\nq,2,0,3\np,0,2,0", [("p", "q", 2), ("q", "r", 3)]),
        ('"p" "q" "r"\n"p" 0 2 0\n"q" 2 0 3\n"r" 0 3 0', [("p", "q", 2), ("q", "r", 3)]),
        ('"","V1","V2","V3"\n"1",0,2,0\n"2",2,0,3\n"3",0,3,0', [("1", "2", 2), ("2", "3", 3)]),
        (",p,q,r\np,,,\nq,2,,\nr,,3,", [("p", "q", 2), ("q", "r", 3)]),
        # Pajek: a title, blank lines, relations, a partition in front, a matrix beside edges
        ("Ties\n*vertices 2\n\n*edges :1 x\n\n1 2 2\n*edges :2 y\n2: 2 2 3", ["122", "223"]),
        ("*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Arcs\n1 2\n*Edges", ["12"]),
        ("*Vertices 2\n*Edges\n1 1 3 c Red\n*Matrix\n0 4\n0 0", ["113", "124"]),
        # DL
        ("DL N=3 FORMAT=NODELIST1 DATA:\n1 2 3\n2 3", ["12", "13", "23"]),
        ("dl n=3 format=lowerhalf diagonal=absent\ndata:\n2\n0 3", ["122", "233"]),
        ("dl n=2\nlabels embedded\ndata:\n p q\np 0 5\nq 5 0", ["pq5"]),
        # METIS with a comment, weights of vertices and a vertex without neighbours
        ("% c\n4 2 10\n7 2\n7 1 4\n7\n7 2", ["12", "24"]),
        # Matrix Market
        ("%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2", ["12", "23"]),
        ("%%MatrixMarket matrix array unsigned-integer symmetric\n2 2\n0\n4\n0", ["124"]),
        # GML
        ('graph [ node [ id p ] node [ id "q" ] edge [ source p target "q" value 2. ] ]', ["pq2"]),
        # JSON of d3, Cytoscape and vis.js
        ('{"nodes":[{"name":"p"},{"name":"q"}],"links":[{"source":0,"target":1}]}', ["pq"]),
        ('{"elements":{"edges":[{"data":{"source":"p","target":"q","weight":2}}]}}', ["pq2"]),
        ('{"nodes":[{"id":1},{"id":2}],"edges":[{"from":1,"to":2,"value":3}]}', ["123"]),
    ],
)
def test_dialects(text, edges):
    edges = [(a, b, *map(float, weight)) for a, b, *weight in edges]
    assert sorted(edges_of(read(text))) == edges


@pytest.mark.parametrize(
    "text",
    [
        ",x,y,z\np,1,0,2\nq,0,3,0",
        "dl nr=2 nc=3\ndata:\n1 0 2\n0 3 0",
        "*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0",
        "%%MatrixMarket matrix coordinate real general\n2 3 3\n1 1 1\n1 3 2\n2 2 3",
    ],
)
def test_two_modes(text):
    graph = read(text)
    assert graph.vs["type"] == [False, False, True, True, True]
    assert (graph.get_edgelist(), graph.es["weight"]) == ([(0, 2), (0, 4), (1, 3)], [1, 2, 3])


def test_an_asymmetric_matrix_is_directed():
    graph = read(",p,q,r\np,0,1,0\nq,2,0,0\nr,0,3,0")
    assert graph.is_directed()
    assert graph.get_adjacency(attribute="weight").data == [[0, 1, 0], [2, 0, 0], [0, 3, 0]]


def test_a_table_that_reads_two_ways_names_the_option():
    text = "0 1 2\n1 0 2\n2 1 0"
    with pytest.warns(UserWarning, match="format='matrix'"):
        read(text)
    assert (read(text, format="edgelist").ecount(), read(text, format="matrix").ecount()) == (3, 6)


@pytest.mark.parametrize(
    "body",
    [
        # yEd: labels in the drawing, and groups as nested graphs
        """<key id="d" for="node" yfiles.type="nodegraphics"/><graph><node id="n0">
        <data key="d"><y:Shape><y:NodeLabel>p<y:LabelModel/></y:NodeLabel></y:Shape></data>
        <graph><node id="n0::n0"><data key="d"><y:NodeLabel>q</y:NodeLabel></data></node></graph>
        </node><edge source="n0" target="n0::n0"><data key="weight">2</data></edge></graph>""",
        # Cytoscape: one key id for nodes and edges
        """<key id="name" for="node" attr.name="name"/><key id="name" for="edge" attr.name="name"/>
        <key id="w" for="all" attr.name="weight"><default>2</default></key><graph>
        <node id="70"><data key="name">p</data></node><node id="71"><data key="name">q</data></node>
        <edge source="70" target="71"><data key="name">p (pp) q</data></edge></graph>""",
        # Neo4j: no keys at all
        """<graph><node id="n0" labels=":A"><data key="name">p</data></node>
        <node id="n1"><data key="name">q</data></node>
        <edge id="e0" source="n0" target="n1"><data key="weight">2</data></edge></graph>""",
    ],
)
def test_graphml_of_other_programs(body):
    assert edges_of(read(f'<graphml xmlns:y="y">{body}</graphml>')) == [("p", "q", 2)]


def test_long_ids_stay_exact():
    ids = [2**62 + 1, 2**62 + 2]
    text = "graph [ node [ id {0} ] node [ id {1} ] edge [ source {0} target {1} ] ]".format(*ids)
    assert read(text).vs["name"] == list(map(str, ids))


def test_the_part_of_a_zip_or_a_workbook():
    archive = zipped(**{"one.csv": "p,q", "two.csv": "r,s"})
    with pytest.warns(UserWarning, match="part= picks from 'one.csv', 'two.csv'"):
        assert read(archive).vs["name"] == ["p", "q"]
    assert read(archive, part="two.csv").vs["name"] == ["r", "s"]

    with pandas.ExcelWriter(book := io.BytesIO()) as writer:
        pandas.DataFrame({"Id": [1], "Label": ["p"]}).to_excel(writer, sheet_name="who")
        frame = pandas.DataFrame(NAMED, columns=["From", "To", "Weight"])
        frame.to_excel(writer, sheet_name="ties", startrow=2, startcol=1)
    assert edges_of(read(book.getvalue())) == expected(NAMED)
    with pytest.raises(ValueError, match="no sheet 'x'; it has 'who', 'ties'"):
        read(book.getvalue(), part="x")


@pytest.mark.parametrize(
    "write", [networkx.write_gml, networkx.write_graphml, networkx.write_pajek]
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_formats_of_other_programs(write, pack):
    original = networkx.les_miserables_graph()
    stream = io.BytesIO()
    write(original, stream)
    graph = read(pack(stream.getvalue()))
    assert sorted(edges_of(graph)) == sorted(expected(original.edges(data="weight")))
    assert read(stream.getvalue(), weight=None).edge_attributes() == []


def test_gml_values_are_weights_and_repeated_labels_are_no_names():
    nodes = 'node [ id 4 label "x" ] node [ id 9 label "x" ]'
    assert edges_of(read(f"graph [ {nodes} edge [ source 4 target 9 value 3 ] ]")) == [
        ("4", "9", 3)
    ]


@pytest.mark.parametrize("lines_of", [networkx.generate_gml, networkx.generate_graphml])
def test_escaped_names_are_decoded_once(lines_of):
    names = ["Zoë", '"Ace"', "A&M", "&amp;", "&#235;", "&#38;", "<b>", "東京", "🙂"]
    assert read("\n".join(lines_of(networkx.path_graph(names)))).vs["name"] == names


def test_gml_entities_as_people_type_them():
    typed = read('graph [ node [ id 0 label "K&ouml;ln &#xE9; A&M &nothing; &lt;&#0;" ] ]')
    assert typed.vs["name"] == ["Köln é A&M &nothing; <\ufffd"]


def test_graphml_in_a_declared_encoding(tmp_path):
    graph = igraph.Graph([(0, 1)], vertex_attrs={"name": ["Zoë", "Åsa"]})
    graph.write_graphml(str(tmp_path / "g"))
    text = (tmp_path / "g").read_text("utf-8").replace("UTF-8", "ISO-8859-1")
    assert read(text.encode("latin-1")).vs["name"] == ["Zoë", "Åsa"]


@pytest.mark.parametrize("symmetric", [False, True])
def test_matrix_market_equals_scipy(symmetric):
    dense = np.random.default_rng(0).integers(0, 9, (30, 30)) // 7 * 1.5
    dense = np.maximum(dense, dense.T) if symmetric else dense
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, scipy.sparse.coo_matrix(dense))
    graph = read(stream.getvalue())
    assert graph.is_directed() != symmetric
    assert graph.get_adjacency(attribute="weight").data == dense.tolist()


def test_pajek_lists_beside_weighted_edges_weigh_one():
    text = "*Vertices 4\n*Arcs\n1 3 2 c Blue\n*Edgeslist\n% a remark\n1 2 4\n*Edges\n2 3 1.5\n"
    with pytest.warns(UserWarning, match="2 of 4 edges have no 'weight'"):
        graph = read_graph(io.StringIO(text))
    assert graph.get_edgelist() == [(0, 2), (0, 1), (0, 3), (1, 2), (1, 0), (3, 0), (2, 1)]
    assert graph.es["weight"] == [2, 1, 1, 1.5, 1, 1, 1.5]


def test_an_adjacency_list_without_neighbours_gets_a_warning():
    with pytest.warns(UserWarning, match="no row holds a neighbour"):
        assert read("p\u00a0q\nr\u00a0s\n", format="adjlist").ecount() == 0


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 3\n*Edges\n2 3\n*Arcs\n1 2",
        "dl n=3 format=edgelist1\ndata:\n1 2\n2 3\n3 2",
        '<gexf><graph><edge source="1" target="2" type="directed"/>'
        '<edge source="2" target="3"/></graph></gexf>',
        '<graphml><graph edgedefault="directed"><edge source="1" target="2"/>'
        '<edge source="2" target="3" directed="false"/></graph></graphml>',
    ],
)
def test_an_edge_beside_arcs_is_two_arcs(text):
    graph = read(text)
    assert graph.is_directed() and sorted(graph.get_edgelist()) == [(0, 1), (1, 2), (2, 1)]


@pytest.mark.parametrize(
    "text",
    [
        '*Vertices 5\n1 "p"\n2 "q"\n3 "r"\n4 "?"\n5 "?"\n*Edges\n1 2',
        "dl n=5 format=edgelist1\nlabels:\np,q,r,?,?\ndata:\n1 2",
        "graph [ "
        + "".join(f'node [ id {i} label "{n}" ] ' for i, n in enumerate("pqr??", 1))
        + "]",
    ],
)
def test_sound_names_stay_beside_a_few_repeated_ones(text):
    with pytest.warns(UserWarning, match="repeated names"):
        assert read(text).vs["name"] == ["p", "q", "r", "? (4)", "? (5)"]


@pytest.mark.parametrize("twin", ["a b ", " a b", "a\u00a0b"])
@pytest.mark.parametrize(
    "pattern",
    ['from,to\n"{}","a b"', '{{"links": [["{}", "a b"]]}}', '*Vertices 2\n1 "{}"\n2 "a b"'],
)
def test_names_that_differ_only_in_spaces_get_a_warning(pattern, twin):
    with pytest.warns(UserWarning, match="differ only in spaces"):
        read(pattern.format(twin))


def test_a_matrix_whose_rows_have_a_number_and_a_name():
    graph = read(",,1,2,3\n1,p,0,2,0\n2,q,2,0,3\n3,r,0,3,0")
    assert edges_of(graph) == [("p", "q", 2), ("q", "r", 3)]


def test_vosviewer():
    items = '[{"id": 7, "label": "p", "weights": {"Links": 1}}, {"id": 9, "label": "q"}]'
    links = '[{"source_id": 7, "target_id": 9, "strength": 3}]'
    assert edges_of(read(f'{{"network": {{"items": {items}, "links": {links}}}}}')) == [
        ("p", "q", 3)
    ]


def test_nodexl():
    top = [[None, None, "Visual Properties", None, None, "Other Columns"]]
    top += [["Vertex 1", "Vertex 2", "Color", "Style", "ID", "Edge Weight"]]
    rows = [[a, b, None, None, 3 + row, weight] for row, (a, b, weight) in enumerate(NAMED)]
    with pandas.ExcelWriter(book := io.BytesIO()) as writer:
        for name, cells in ("Group Edges", [["Group 1", "Group 2"]]), ("Edges", top + rows):
            pandas.DataFrame(cells).to_excel(writer, sheet_name=name, header=False, index=False)
    assert edges_of(read(book.getvalue())) == expected(NAMED)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda to: scipy.io.savemat(to, {"A": np.eye(2)}), "MATLAB.*cluster_matrix"),
        (lambda to: scipy.sparse.save_npz(to, scipy.sparse.eye(2).tocsr()), "npz.*cluster_matrix"),
        (lambda to: np.save(to, np.eye(2)), "npy.*cluster_matrix"),
        (lambda to: to.write(b"\x89HDF\r\n\x1a\n\0"), "h5ad.*cluster_cells"),
        (lambda to: to.write(gzip.compress(b"X\n\0\0\0\3")), "rds"),
        (lambda to: to.write(bytes(range(200, -1, -1))), "not text"),
    ],
)
def test_a_binary_file_is_named_with_the_call_that_takes_it(write, message):
    write(stream := io.BytesIO())
    with pytest.raises(ValueError, match=message) as raised:
        read(stream.getvalue())
    assert "encoding" not in str(raised.value)
