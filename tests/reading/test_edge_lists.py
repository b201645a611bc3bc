import csv
import gzip
import io
import logging
import lzma
import re

import numpy as np
import pytest
from files import edges_of, expected, read
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import read_graph

EDGES = [("Zoë", "Åsa", 1.5), ("Åsa", "007", 2.0), ("007", "NA", 0.25), ("NA", "Zoë", 10.0)]
PATH = [("1", "2"), ("2", "3")]


def table(delimiter, top="", end="\n"):
    return top.replace("|", delimiter).replace("\n", end) + end.join(
        delimiter.join(map(str, edge)) for edge in EDGES
    )


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", "   ", ", ", "|"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n\n"])
@pytest.mark.parametrize(
    "top",
    [
        "",
        "Source|Target|Weight\n",
        "# a comment\n%another\n",
        "My graph, 2024\n\nfrom|to|w\n",
        "a|b|c\n",
    ],
)
def test_layouts_give_the_same_graph(delimiter, end, top):
    assert edges_of(read(table(delimiter, top, end))) == expected(EDGES)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
def test_encodings_give_the_same_names(encoding, pack, tmp_path):
    path = tmp_path / "EDGES.CSV"
    path.write_bytes(pack(table(",", "source|target|weight\n").encode(encoding)))
    assert edges_of(read_graph(path)) == expected(EDGES)


def test_a_code_page_is_guessed_aloud():
    content = table(",").encode("cp1252")
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert edges_of(read(content)) == expected(EDGES)
    assert edges_of(read(content, encoding="cp1252")) == expected(EDGES)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("book,WEIGHT,Type,target,Source\n1,3,Undirected,b,a", [("a", "b", 3)]),
        (",source,target\n0,1,2\n1,2,3", PATH),
        (",left side,other\n0,1,2\n1,2,3", PATH),
        ("id,p,q\n0,1,2\n1,2,3", PATH),
        ("from,to\n1,2\nfrom,to\n2,3", PATH),
        ("from,to,,\n1,2,,\n,,,\n2,3,,", PATH),
        ("# FromNodeId\tToNodeId\n1\t2\n2\t3", PATH),
        ("# time,source,target\n9,1,2\n9,2,3", PATH),
        ("from,to,year\n1,2,1999\n2,3,2000", PATH),
        ("1500000000 1 2\n1500000020 2 3", PATH),
        ("p;q;r\ns;t;p", ["pq", "pr", "st", "sp"]),
        ("p q r\nq r\nr", ["pq", "pr", "qr"]),
        ("1 2 3 4\n2 3\n3 4\n4", ["12", "13", "14", "23", "34"]),
        ("1,2,friend\n2,3,foe", PATH),
        ("1 2 # first\n2\t3", PATH),
        ("1 2 {}\n2 3 {}", PATH),
        ("sep=;\n1;2\n2;3", PATH),
        ("a b {'weight': 2.5, 'kind': 'x'}\nb c {}", [("a", "b", 2.5), ("b", "c", 1)]),
        ("Person,Friend\nAl,Bo", [("Al", "Bo")]),
        ("node1,node2\nnode2,node3", [("node1", "node2"), ("node2", "node3")]),
        ("node1,node2\nnode3,node4", [("node1", "node2"), ("node3", "node4")]),
        ("u,v\nv,w", [("u", "v"), ("v", "w")]),
        ("a;b;1,5\nb;c;1.200,25", [("a", "b", 1.5), ("b", "c", 1200.25)]),
        ("a;b;1,250", [("a", "b", 1.25)]),
        ("a b 1,5\nb c 2,5", [("a", "b", 1.5), ("b", "c", 2.5)]),
        ('a,b,"1,200.5"\nb,c,"3,000"', [("a", "b", 1200.5), ("b", "c", 3000)]),
        ('"Smith, J.","5"" nail"', [("Smith, J.", '5" nail')]),
        ('"New York" "Los Angeles" 2', [("New York", "Los Angeles", 2)]),
        ("New York\tLos Angeles\nRome\tOslo", [("New York", "Los Angeles"), ("Rome", "Oslo")]),
        ("#python,#java\n#java,rust", [("#python", "#java"), ("#java", "rust")]),
        ("1 1000000000000000\n01 2.0", [("1", "1000000000000000"), ("01", "2.0")]),
        ('"p" "q"\n"1" 1 2\n"2" 2 3', PATH),  # R's write.table
        ('"","X","V1","V2"\n"1",1,1,2\n"2",2,2,3', PATH),  # its write.csv, twice
        ("0,1,2\nx,y,4\ny,z,5", [("x", "y", 4), ("y", "z", 5)]),  # pandas without names
        ("#node1\tnode2\tfusion\tcombined_score\nx\ty\t0\t0.7", [("x", "y", 0.7)]),  # STRING
        ("#Interaction ID\tInteractor A\tInteractor B\n7\t1\t2\n8\t2\t3", PATH),  # BioGRID
        ("SUID,interaction,name,shared interaction\n7,pd,1 (pd) 2,pd\n8,pp,2 (pp) 3,pp", PATH),
        ("Source,Target,Rating,Time\nx,y,4,1500000000", [("x", "y", 4)]),
        ("x y {'edge type':'z','Weight':3}", [("x", "y", 3)]),
        ("(0, 0) (0, 1) {}", [("(0, 0)", "(0, 1)")]),
        ('from,to\n"Flat 2,\nSouth",x', [("Flat 2,\nSouth", "x")]),
        ('"Lee, A." "Ray, B."', [("Lee, A.", "Ray, B.")]),
    ],
)
def test_ordinary_files(text, edges):
    graph = read(text)
    assert edges_of(graph) == expected(edges)
    assert sorted(graph.vs["name"]) == sorted({name for edge in edges for name in edge[:2]})


@pytest.mark.parametrize(
    ("text", "message", "edges"),
    [
        ("1 2 1700000000\n2 3 1700000900", "column 3 .* Unix times", PATH),
        ("1,2\n#3,4\n2,3", "line 2: skipped as a comment", PATH),
        ("Friendships\n1,2\n2,3", "line 1: skipped as a title", PATH),
        ("from,to\n1,2.0\n2,1", "'2' and '2.0' are read as two", [("1", "2.0"), ("2", "1")]),
        ("1e+05 7\n7 100000", "'100000' and '1e.05'", [("1e+05", "7"), ("7", "100000")]),
        ("from;to\n7;1 006\n1006;7", "'1006' and '1 006'", [("7", "1 006"), ("1006", "7")]),
        ("from,to,p,q\n1,2,5,7\n2,3,6,8", "numbers in column 3 .'p'., column 4", PATH),
        ("userId,movieId\n1,2\n2,3", "two_mode", PATH),
        ("x,y\na,b\nb,c\nc,a", "line 1: read as an edge", ["xy", "ab", "bc", "ca"]),
    ],
)
def test_doubtful_guesses_are_said(text, message, edges):
    with pytest.warns(UserWarning, match=message):
        assert edges_of(read(text)) == expected(edges)


def test_the_weight_column_is_named_and_can_be_changed(caplog):
    text = "a b 5 7\nb c 6 8"
    with caplog.at_level(logging.INFO, "hgigraph"):
        assert read(text).es["weight"] == [5, 6]
    assert "column 3" in caplog.text
    assert read(text, weight=4).es["weight"] == [7, 8]
    assert read(text, weight=None).edge_attributes() == []
    assert edges_of(read("p,q,r\nx,y,z", source="r", target="P", weight=None)) == [("x", "z")]
    assert read("from,to\na,b", header=False).ecount() == 2
    assert read("p,q\na,b", header=True).ecount() == 1


MTX = "%%MatrixMarket matrix coordinate pattern symmetric\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no edges"),
        ("a,b\nb,c\nc\nd,a", "line 3.*one end"),
        ("from,to\na,b\n,c", "line 3.*one end"),
        ("from,to\na,b\nSmith, J.,c", "line 3.*3 fields"),
        ("1 2 1\n2 3\n3 1 1", "line 2.*2 fields"),
        ("from,to,weight\na,b,1\nb,c,", "line 3: the weight is missing"),
        ("a,b,1\n\nb,c,heavy", "line 3: the weight 'heavy'"),
        ("a,b,1\nb,c,-inf", "line 2: .*inf"),
        ("a,b,1\nb,c,nan", "line 2: the weight 'nan'"),
        ("a,b,1\nb,c,1_0", "line 2: the weight '1_0'"),
        ("a\tb\t1,250", "line 1.*decimal"),
        ('a,b\n"b,c\nc,d', "line 2: a quote"),
        ('a,b\n"b,c\nc",d', "line 2: a quote"),
        ("Ann Lee Bob Ray", "line 1.*quote names"),
        ("a\nb", "two columns"),
        ("Id,Label\n0,Al\n1,Bo", "a table of nodes"),
        ('{"nodes": []}', "JSON"),
        (b"PK\x03\x04", "damaged"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "damaged"),
        ("graph [ node [ id 1 ] edge [ source 1 ", "not valid gml"),
        ("*Vertices 5000000000\n*Edges\n1 2", "5,000,000,000 vertices; the limit"),
        (MTX + "3000000000 3000000000 1\n1 2", "3,000,000,000 vertices; the limit"),
        (MTX + "3 4 1\n1 2", "line 2.*square"),
        (MTX + "3 3 2\n2 1", "2 entries but holds 1"),
        (MTX + "3 3 1\n4 1", "line 3: '4' is no index"),
    ],
)
def test_broken_files_name_the_file_line_and_cause(text, message):
    with pytest.raises(ValueError, match=f"^<stream>.*{message}"):
        read(text)


names = st.text(st.characters(codec="utf-8", exclude_characters="\0\r\n\x1a"), min_size=1)
weights = st.floats(0, 1e300)


@pytest.mark.filterwarnings("ignore:.*edges weigh 0")
@given(st.lists(st.tuples(names, names, weights), min_size=1), st.sampled_from(",;\t "))
def test_what_csv_writes_is_read_back(edges, delimiter):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([("source", "target", "weight"), *edges])
    assert edges_of(read(text.getvalue())) == expected(edges)


@pytest.mark.filterwarnings("ignore::UserWarning")
@given(st.text('ab1.,;\t "#%\n\r{}', max_size=40))
def test_any_text_is_read_or_refused(text):
    try:
        assert all(
            name in text.replace("\r", "\n").replace('""', '"') or "\n" in name
            for name in read(text).vs["name"]
        )
    except ValueError as error:
        assert str(error).startswith("<stream>")


def test_many_rows_and_long_names():
    ends = np.random.default_rng(0).integers(0, 40_000, (150_000, 2)).tolist()
    edges = [(f"{a}", f"a longer name {b}") for a, b in ends]
    assert edges_of(read("\n".join(map(",".join, edges)))) == expected(edges)


def test_konect_sides_are_separate_vertices():
    graph = read("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2")
    assert graph.vs["type"] == [False, False, True, True]
    assert graph.get_edgelist() == [(0, 2), (0, 3), (1, 3)]


@pytest.mark.parametrize(
    ("text", "advice", "edges"),
    [
        ("1 2 1\n2 3", "weight=None", PATH),
        ("from,to,weight\n1,2,high\n2,3,4", "weight=None", PATH),
        ("Al Ray Bo Lee\nBo Lee Cy", None, None),
        ("Al Ray Bo 2\nBo Cy Lee 3", None, None),
    ],
)
def test_advice_is_given_only_where_it_leads_to_the_right_graph(text, advice, edges):
    with pytest.raises((ValueError, UserWarning)) as raised:
        read(text)
    offered = re.findall(r"weight=None|format='\w+'", str(raised.value))
    assert offered == ([advice] if advice else [])
    if advice:
        assert edges_of(read(text, **eval(f"dict({advice})"))) == expected(edges)


def test_one_name_with_two_kinds_of_accent_gets_a_warning():
    with pytest.warns(UserWarning, match="two kinds of accent"):
        assert read("zo\u00eb,bo\nzoe\u0308,cy\n").vcount() == 4
