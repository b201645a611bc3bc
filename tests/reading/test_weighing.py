"""The readings of a table are weighed by its data, and advice leads to the right graph."""

import random
import re
import shlex
import string
import warnings

import igraph
import pytest
from files import edges_of, expected, read

from hgigraph._cli import main
from hgigraph._cli.wording import with_flags


def with_warnings(text, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return read(text, **options), [str(warning.message) for warning in caught]


def hidden_graph(seed):
    """The table as text, its edges, and the numbers of their two columns."""
    random.seed(seed)
    n = random.choice([8, 15, 40, 150, 2000])
    graph = random.choice([igraph.Graph.Barabasi(n, 2), igraph.Graph.Erdos_Renyi(n, m=2 * n)])
    edges = graph.get_edgelist()
    random.choice([random.shuffle, list.sort])(edges)
    naming = random.choice(
        [str, lambda v: str(v + 1), lambda v: str(7 * v + 1000), "gene{}".format]
    )
    words = ["".join(random.choices(string.ascii_lowercase, k=6)) for _ in range(20)]
    rows, start = range(len(edges)), random.randrange(2)
    others = [
        [start + row for row in rows],
        [1_600_000_000 + 977 * row for row in rows],
        [f"2021-{1 + 12 * row // len(rows):02}-{random.randint(1, 28):02}" for row in rows],
        [f"{0.25 * row + 0.125}" for row in rows],
        [1990 + 9 * row // len(rows) for row in rows],
        [random.randint(1, 4) for _ in rows],
        [random.choice(words[:3]) for _ in rows],
    ]
    ends = [[naming(edge[side]) for edge in edges] for side in (0, 1)]
    columns = ends + random.sample(others, random.randint(1, 4))
    random.shuffle(columns)
    table = [words[5 : 5 + len(columns)]] * random.randrange(2) + list(zip(*columns, strict=True))
    delimiter = random.choice(",;\t")
    text = "\n".join(delimiter.join(map(str, row)) for row in table)
    return text, list(zip(*ends, strict=True)), sorted(columns.index(end) + 1 for end in ends)


def test_a_hidden_graph_is_read_or_that_very_choice_is_doubted():
    right = 0
    for seed in range(300):
        text, edges, (source, target) = hidden_graph(seed)
        graph, said = with_warnings(text, weight=None)
        if edges_of(graph) == expected(edges):
            right += 1
        else:
            assert any(f"source={source}, target={target} for that" in each for each in said), seed
            graph, _ = with_warnings(text, source=source, target=target, weight=None)
            assert edges_of(graph) == expected(edges)
    assert right > 285


@pytest.mark.parametrize("seed", range(40))
def test_a_clean_list_gets_no_warning(seed):
    random.seed(seed)
    n = random.choice([12, 60, 3000])
    shapes = igraph.Graph.Tree_Game(n), igraph.Graph.Star(n), igraph.Graph.Barabasi(n, 3)
    edges = random.choice([*shapes, igraph.Graph.Ring(n)]).get_edgelist()
    weigh = random.choice([None, lambda: random.randint(1, 9), random.random])
    rows = [(str(a), str(b), *([weigh()] if weigh else [])) for a, b in sorted(edges)]
    assert edges_of(read("\n".join(" ".join(map(str, row)) for row in rows))) == expected(rows)


KITE = ["12", "13", "23", "34", "45", "46", "56"]


def table(header, pattern):
    rows = [pattern.format(*edge, row=row, half=row // 4) for row, edge in enumerate(KITE)]
    return "\n".join([header, *rows]).strip()


@pytest.mark.parametrize(
    "text",
    [
        table("Jahr,Runde,Heim,Gast", "200{half}/1,r{half},{0},{1}"),
        table("N,P,Q", "{row},{0},{1}"),
        table("debut,fin,de,vers", "0:1{row},0:2{row},{0},{1}"),
        table("", "{0},knows{half},{1}"),
        table("", "{0}\t{1}\tlike\t#a") + "\t#b\t#c",
        "pupil,sex,pick1,pick2\n1,f,2,3\n2,m,3,NA\n3,f,4,0\n4,m,5,6\n5,f,6,\n6,m,,",
        "1 2 3\n2 3\n3 4\n4 5 6\n5 6\n6",
        "*Vertices\n"
        + "".join(f'{v - 1} "{v}"\n' for v in range(1, 7))
        + "*Links\n"
        + "".join(f"{int(a) - 1} {int(b) - 1}\n" for a, b in KITE),
    ],
)
def test_ends_are_found_under_any_names(text):
    assert edges_of(read(text)) == expected(KITE)


def test_nominations_under_the_option_keep_their_header_out():
    text = "who,first,then\n1,2,3\n2,3,\n3,4,\n4,5,6\n5,6,\n6,,"
    assert edges_of(read(text, format="adjlist")) == expected(KITE)


DIAGONAL = ",p,q,r\np,50,1,2\nq,1,60,0\nr,2,0,70"
SHOPPING = "CartNo,SkuNo\n1,1\n1,2\n2,2\n3,1"
ADVISED = [
    (DIAGONAL, "loops=False", [("p", "q", 1), ("p", "r", 2)]),
    ("a;b;n\nx;y;40\ny;z;2.500", "decimal=','", [("x", "y", 40), ("y", "z", 2500)]),
    (
        "ciudad,río\nCádiz,Ebro\nLeón,Ebro\nLeón,Tajo",
        "header=True",
        [("Cádiz", "Ebro"), ("León", "Ebro"), ("León", "Tajo")],
    ),
    (SHOPPING, "two_mode=True", [(f"left:{a}", f"right:{b}") for a, b in ("11", "12", "22", "31")]),
    ("1 2 1\n2 3", "weight=None", ["12", "23"]),
    ("0 1 2\n1 0 2\n2 1 0", "format='matrix'", None),
    ("6,3,2\n4,5,2\n3,5,1\n6,4,5\n4,3,1\n4,2,3\n6,1,4", "source=2, target=3", None),
]


def complaint(text):
    try:
        return " ".join(with_warnings(text)[1])
    except ValueError as error:
        return str(error)


@pytest.mark.parametrize(("text", "advice", "edges"), ADVISED)
def test_advice_runs_as_printed_in_python_and_on_the_command_line(
    text, advice, edges, tmp_path, capsys
):
    assert advice in complaint(text) and "--" not in complaint(text)
    graph, said = with_warnings(text, **eval(f"dict({advice})"))
    assert edges is None or edges_of(graph) == expected(edges)
    assert not any(advice in each for each in said)

    (path := tmp_path / "table.txt").write_text(text, "utf-8")
    main(["detect", str(path)])
    shown = capsys.readouterr().err
    flags = with_flags(advice)
    assert flags in shown and not re.search(r"\w=", shown)
    assert main(["detect", str(path), *shlex.split(flags)]) == 0
    assert f"{graph.vcount()} vertices, {graph.ecount()} edges" in capsys.readouterr().err


def test_flags_replace_arguments_but_not_the_users_text():
    message = (
        "my/min_size.csv: 'weight=3' is no n_communities: pass source=2, target='x' or weight=None"
    )
    assert with_flags(message) == (
        "my/min_size.csv: 'weight=3' is no --n-communities: "
        "pass --source 2 --target x or --no-weight"
    )


def test_the_commands_show_what_was_read(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text(table("N,P,Q,weight", "{row},{0},{1},2.5"))
    for command in ["detect"], ["scan", "--resolutions=1"], ["local", "1"]:
        assert main([command[0], str(path), *command[1:]]) == 0
        line = "ends in columns 'P' and 'Q', undirected; the first edge is '1' -- '2' of weight 2.5"
        assert line in capsys.readouterr().err
