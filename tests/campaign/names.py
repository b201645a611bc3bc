"""Cases for named vertices, in a graph and in a table with its rows shuffled."""

import pandas
import polars
import pyarrow

from .guarantees import check_same_partition, ends_of

NAMINGS = [
    str,
    lambda number: 3 * number,
    lambda number: (number - 50) << 40,
    lambda number: f"{number}ü".rjust(number % 40, "\0"),
    lambda number: f"{'long ' * 40}{number}" * bool(number),
]
HOLDERS = [dict, pandas.DataFrame, polars.DataFrame, lambda c: pyarrow.table(c).to_reader(100)]


def table(case):
    graph, weights = case.graph()
    names = list(map(case.choice(NAMINGS), case.sample(range(graph.vcount()), graph.vcount())))
    graph.vs["name"], rows = names, case.arrays.permutation(graph.ecount())
    tails, heads = ([names[end] for end in ends] for ends in ends_of(graph)[rows].T.tolist())
    columns, holder = {"a": tails, "b": heads, "time": [0] * len(rows)}, case.choice(HOLDERS)
    layout = {"source": "a", "target": "b", "weights": None if weights is None else weights[rows]}
    options, n = case.run_options(), graph.vcount()

    def call(name, **more):
        more |= {} if name == "cluster_slices" else {"vertices": names}
        return case.call(name, holder(columns), **layout, **more)

    def in_order(vertices, labels):
        return list(map(dict(zip(vertices, labels, strict=True)).get, names))

    found = call("cluster_edges", **options)
    expected = case.call("find_communities", graph, weights=weights, **options).membership
    check_same_partition(in_order(found.index, found), expected)
    match case.randrange(4):
        case 0:
            assert sum(row["size"] for row in call("summarize", labels=found).to_records()) == n
        case 1:
            tree = call("find_tree", **options)
            check_same_partition(in_order(tree.vertices, tree.membership(0)), expected)
        case 2:
            scans = (
                call("scan_resolutions", resolutions=[2]),
                case.call("scan_resolutions", graph, weights=weights, resolutions=[2]),
            )
            check_same_partition(*(in_order(s.vertices, s.memberships[0].tolist()) for s in scans))
        case 3:
            assert len(call("cluster_slices", **options)) == len({*tails, *heads})
