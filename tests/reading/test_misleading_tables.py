"""Tables whose columns or first rows are not what they seem."""

import io
import struct

import networkx as nx
import openpyxl
import pytest

from hgigraph import read_graph

PAIRS = [("Oak", "Elm"), ("Elm", "Ash"), ("Ash", "Oak"), ("Ash", "Fir"), ("Fir", "Yew")]
PAIRS += [("Yew", "Box"), ("Box", "Fir"), ("Oak", "Box")]


def read(header, row, pairs=PAIRS):
    rows = [row(a, b, number) for number, (a, b) in enumerate(pairs)]
    graph = read_graph(io.StringIO("\n".join([header, *rows])), directed=True)
    assert [tuple(graph.vs[ends]["name"]) for ends in graph.get_edgelist()] == pairs
    return graph.es["weight"] if graph.is_weighted() else None


@pytest.mark.parametrize("title", ["edge_type", "relation", "TieKind", "category_code", "layer"])
def test_codes_for_kinds_are_no_weights(title):
    with pytest.warns(UserWarning, match=f"{title}.*not used"):
        assert read(f"source,target,{title}", lambda a, b, n: f"{a},{b},{1 + n % 3}") is None


def test_weights_that_may_be_codes_get_a_warning():
    with pytest.warns(UserWarning, match="may hold codes"):
        read("source,target,Art", lambda a, b, n: f"{a},{b},{n % 3}")
    with pytest.warns(UserWarning, match="6 of 8 edges weigh 0"):
        read("source,target,weight", lambda a, b, n: f"{a},{b},{n // 6}")
    assert read("source,target,visits", lambda a, b, n: f"{a},{b},{1 + n % 3}")[:2] == [1, 2]


def test_what_is_left_unused_is_named():
    with pytest.warns(UserWarning, match="signs in column 3"):
        read("source,target,op", lambda a, b, n: f"{a},{b},{'+-'[n % 2]}")
    network = nx.Graph([(a, b, {"flights": len(a + b) + n}) for n, (a, b) in enumerate(PAIRS)])
    for lines in nx.generate_graphml(network), nx.generate_gml(network):
        with pytest.warns(UserWarning, match="'flights' are not used"):
            read_graph(io.StringIO("\n".join(lines)))


def test_each_end_may_have_a_layer_before_the_weight():
    weights = read("", lambda a, b, n: f"{a}\t{n % 2}\t{b}\t{n % 2}\t{n % 3}.5")
    assert weights[:3] == [0.5, 1.5, 2.5]


@pytest.mark.parametrize("count", [10, 40, 3000])
def test_notes_of_any_length_are_skipped(count):
    notes = "".join(f"Note {n} on the survey{', and more' * (n % 7 == 0)}\n" for n in range(count))
    assert read(f"{notes}\nfrom,to,weight", lambda a, b, n: f"{a},{b},2") == [2] * 8


def test_headings_above_the_header_are_skipped():
    header = ",,Looks,Looks,Other\nVertex 1,Vertex 2,Colour,Style,Tie"
    assert read(header, lambda a, b, n: f"{a},{b},,,knows") is None


def test_rows_may_end_in_any_number_of_tags():
    read("", lambda a, b, n: f"{a},{b},2021-03-0{n + 1}" + ",tag" * (1 + n % 3))
    read("source,target,tags", lambda a, b, n: f"{a},{b}" + ",tag" * (n % 3))
    with pytest.raises(ValueError, match="quote names"):
        read("source,target,kind", lambda a, b, n: f"{a},{b}" + ",tag" * (1 + n % 3))


def test_years_and_row_keys_are_no_ends():
    pairs = [(a, b) for a in ("Oak", "Elm", "Ash") for b in ("Ash", "Fir", "Yew", "Box") if a != b]
    header = "Loan ID,Lender,Borrower,Signing date,Due year"
    read(header, lambda a, b, n: f"{n * 37},{a},{b},{1990 + n % 9},{1991 + n % 11}", pairs * 2)


def test_a_foreign_header_occurs_nowhere_else():
    with pytest.warns(UserWarning, match="read as a header"):
        read("lähde,suhde,kohde", lambda a, b, n: f"{a},{['ystävä', 'isä'][n % 2]},{b}")


def test_scores_and_a_header_alone_are_no_graph():
    with pytest.raises(ValueError, match="holds scores"):
        read("name,score", lambda a, b, n: f"{b},{n}.25")
    with pytest.warns(UserWarning, match="a header, but no edge"):
        assert not read_graph(io.StringIO("source,target")).vcount()


def test_a_sum_beside_a_sheets_table_and_odd_times_in_its_zip_do_no_harm():
    book = openpyxl.Workbook()
    for row in [("from", "to", "weight"), *((a, b, 2) for a, b in PAIRS)]:
        book.active.append(row)
    book.active["D3"] = 16
    book.save(stream := io.BytesIO())
    content = bytearray(stream.getvalue())
    struct.pack_into("<HH", content, 10, 0, 0x2821)  # the first member's own time and date
    assert read_graph(io.BytesIO(content)).es["weight"] == [2] * 8
