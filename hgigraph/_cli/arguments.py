"""The commands' flags and help."""

import argparse
from collections.abc import Callable
from typing import Any, NoReturn

from .._assessing import OBJECTIVES as ASSESSED_OBJECTIVES
from .._comparing import BUILT_IN
from .._multilevel import OBJECTIVES
from .._reading import FORMATS
from .._support import VERSION

_EXAMPLES = {
    "detect": [
        "--example karate",
        "edges.csv --resolution auto -o communities.csv",
        "network.gml --n-communities 8 -o for-gephi.graphml --plot communities.png",
        "edges.csv --summary summary.csv --plot communities.html",
        "edges.csv --previous communities.csv -o today.csv",
        "flights.csv --layer airline --layer-weights charter=0.5",
        "contacts.csv --time seen --every 1D --coupling 2 --plot flows.png",
        "parts/ --scheduler tcp://127.0.0.1:8786 -o communities.csv",
        "- --method paper --alpha 1 --horizon 2 < edges.txt",
    ],
    "tree": [
        "edges.csv -o tree.csv --plot tree.html",
        "edges.csv --previous tree.csv -o new-tree.csv",
    ],
    "scan": ["edges.csv --plot scan.png", "edges.csv --resolutions 0.25,0.5,1,2 -o scan.csv"],
    "assess": [
        "edges.csv",
        "edges.csv --labels leiden.csv --confidence vertices.csv --plot stability.png",
    ],
    "compare": [
        "football.gml --truth value",
        "edges.csv --methods multilevel,leiden --truth labels.csv --plot quality.png",
    ],
    "local": ["edges.csv Alice Bob --max-size 50"],
    "segment": ["photo.jpg -o segments.png --labels labels.npy"],
}
_VERTEX_SIZES = "how much each vertex counts towards the limits on size"
_INERTIA = "with --previous, a higher value moves fewer vertices"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"hgigraph: error: {message} (see {self.prog} --help)\n")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="hgigraph",
        description="Find communities in networks by hierarchical growth.",
        **_help([f"{name} {examples[0]}" for name, examples in _EXAMPLES.items()]),
    )
    parser.add_argument("--version", action="version", version=f"hgigraph {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add_flags, summary in [
        ("detect", _add_detect, "find the communities of a graph"),
        ("tree", _add_tree, "divide communities recursively, down to a given size"),
        ("scan", _add_scan, "try many resolutions, and suggest which to use"),
        ("assess", _add_assess, "test communities against a random graph, and for stability"),
        ("compare", _add_compare, "run several methods on a graph, side by side"),
        ("local", _add_local, "find the community around some vertices"),
        ("segment", _add_segment, "divide an image into regions"),
    ]:
        examples = [f"{name} {example}" for example in _EXAMPLES[name]]
        command = commands.add_parser(name, help=summary, description=summary, **_help(examples))
        add_flags(command)
        command.add_argument("-q", "--quiet", action="store_true", help="no notes or progress")
    return parser


def _help(examples: list[str]) -> dict[str, Any]:
    """The arguments that all parsers share, with these examples at the end of the help."""
    return {
        "epilog": "\n  hgigraph ".join(["examples:", *examples]),
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,  # or a new flag could break an abbreviation in someone's script
    }


def _add_detect(command: argparse.ArgumentParser) -> None:
    _add_graph(command)
    _add_output(command, ("csv", "json", "graphml", "parquet"))
    _add_raw_names(command)
    _add_summary(command)
    about = "put the picture's positions into GraphML, for Gephi"
    command.add_argument("--positions", action="store_true", help=about)
    _add_method(command)

    flag = command.add_argument_group("multilevel growth").add_argument
    _add_objective(flag)
    flag("--resolution", type=resolution, help="higher gives smaller communities; or auto")
    flag("--n-communities", type=int, metavar="N", help="find exactly this many communities")
    flag("--min-size", type=int, metavar="N", help="fewest vertices in a community")
    flag("--max-size", type=int, metavar="N", help="most vertices in a community")
    flag("--vertex-sizes", metavar="FILE_OR_ATTRIBUTE", help=_VERTEX_SIZES)
    flag("--initial-membership", metavar="FILE_OR_ATTRIBUTE", help="start from these labels")
    flag("--fixed", metavar="FILE_OR_ATTRIBUTE", help="labels that some vertices must keep")
    flag("--previous", metavar="FILE_OR_ATTRIBUTE", help="an earlier result, whose labels are kept")
    flag("--inertia", type=float, metavar="X", help=_INERTIA)
    flag("--n-iterations", type=int, metavar="N", help="passes (default 1); -1 is until stable")
    flag("--scheduler", metavar="ADDRESS", help="read the parts and search on this Dask cluster")
    flag("--effort", type=int, metavar="N", help="combine about N searches (default 1)")

    group = command.add_argument_group("layers and time slices")
    flag, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    either("--layer", metavar="COLUMN", help="each edge's layer; a vertex gets one community")
    either("--time", metavar="COLUMN", help="each edge's slice; a vertex gets one in each")
    about = "the weight of each layer (default 1); --resolution takes this form too"
    flag("--layer-weights", type=by_layer, metavar="LAYER=X[,...]", help=about)
    flag("--every", metavar="WIDTH", help="with --time, bin the times: 3600, 15min, 1D, 1W or 1M")
    about = "with --time, how strongly a vertex keeps its community between slices (default 1)"
    flag("--coupling", type=float, metavar="X", help=about)
    about = "with --time, how many slices a vertex may miss and stay coupled (default 0)"
    flag("--max-gap", type=int, metavar="N", help=about)

    flag = command.add_argument_group("the paper's method").add_argument
    flag("--alpha", type=numbers, metavar="A[,A...]", help="thresholds to try (default 0.5 to 3)")
    flag("--horizon", type=int, choices=(1, 2), help="where the remainder begins (default 1)")
    flag("--merge-weak", action=argparse.BooleanOptionalAction, help="merge weak groups (default)")


def _add_tree(command: argparse.ArgumentParser) -> None:
    _add_graph(command)
    _add_output(command, ("csv", "json", "parquet"))
    _add_raw_names(command)
    _add_summary(command)
    flag = command.add_argument
    flag("--split-above", type=int, metavar="N", help="divide larger communities (default 10)")
    flag("--max-size", type=int, metavar="N", help="most vertices in a leaf")
    flag("--vertex-sizes", metavar="FILE_OR_ATTRIBUTE", help=_VERTEX_SIZES)
    flag("--previous", metavar="FILE", help="an earlier tree, whose ids are kept")
    flag("--inertia", type=float, metavar="X", help=_INERTIA)
    flag("--resolution", type=float, help="higher gives more parts in each division (default 1)")
    _add_run(flag)


def _add_scan(command: argparse.ArgumentParser) -> None:
    _add_graph(command)
    _add_output(command, ("table", "csv", "json"))
    flag = command.add_argument
    flag("--plot", metavar="OUT.png", help="draw counts, stability and how communities split")
    _add_objective(flag)
    flag("--resolutions", type=numbers, metavar="R[,R...]", help="default: 1/64 to 11.3 or more")
    _add_run(flag)


def _add_assess(command: argparse.ArgumentParser) -> None:
    _add_graph(command)
    _add_output(command, ("table", "csv", "json"))
    flag = command.add_argument
    about = "the communities to test, from any method (default: find them)"
    flag("--labels", metavar="FILE_OR_ATTRIBUTE", help=about)
    flag("--confidence", metavar="OUT.csv", help="each vertex's community and confidence")
    flag("--plot", metavar="OUT.png", help="draw each community's stability")
    about = f"the null model: {', '.join(ASSESSED_OBJECTIVES)} (default modularity)"
    flag("--objective", choices=ASSESSED_OBJECTIVES, metavar="NAME", help=about)
    flag("--resolution", type=float, help="the resolution that gave the labels (default 1)")
    about = "how many searches to run, each without a fifth of the edges (default 20)"
    flag("--runs", type=int, metavar="N", help=about)
    _add_run(flag)


def _add_compare(command: argparse.ArgumentParser) -> None:
    _add_graph(command)
    _add_output(command, ("table", "csv", "json"))
    flag = command.add_argument
    flag("--plot", metavar="OUT.png", help="draw modularity against time")
    flag("--truth", metavar="FILE_OR_ATTRIBUTE", help="the known communities")
    flag("--methods", type=names, metavar="M[,M...]", help=f"any of {', '.join(BUILT_IN)}")
    _add_objective(flag)
    flag("--resolution", type=float, help="the objective's resolution (default 1)")
    flag("--repeats", type=int, metavar="N", help="runs per method (default 3)")
    flag("--timeout", type=float, metavar="SECONDS", help="stop a run after this (default 30)")


def _add_local(command: argparse.ArgumentParser) -> None:
    _add_graph(command, has_example=False)
    command.add_argument("vertices", nargs="+", metavar="VERTEX", help="a vertex's name")
    _add_output(command, ("csv", "json", "graphml", "parquet"))
    _add_raw_names(command)
    command.add_argument("--max-size", type=int, metavar="N", help="most vertices to return")


def _add_segment(command: argparse.ArgumentParser) -> None:
    flag = command.add_argument
    flag("file", metavar="IMAGE", help="an image file, or - for standard input")
    flag("-o", "--output", required=True, metavar="OUT.png", help="a picture of the segments")
    flag("--labels", metavar="OUT.npy", help="each pixel's label, as .npy or .csv")
    flag("--n-segments", type=int, metavar="N", help="find exactly this many segments")
    flag("--min-size", type=int, metavar="N", help="fewest pixels in a segment")
    flag("--features", choices=("color", "gray", "raw"), help="what to compare (default color)")
    _add_method(command)


def _add_graph(command: argparse.ArgumentParser, *, has_example: bool = True) -> None:
    about = "a table of edges, a matrix, a graph file or a folder of parts; - for standard input"
    if has_example:
        source = command.add_mutually_exclusive_group(required=True)
        source.add_argument("file", nargs="?", metavar="FILE", help=about)
        source.add_argument("--example", choices=["karate"], help="a built-in graph")
    else:
        command.add_argument("file", metavar="FILE", help=about)

    flag = command.add_argument_group("reading (by default, inferred from the file)").add_argument
    flag("--format", choices=list(FORMATS), metavar="NAME", help=f"one of {', '.join(FORMATS)}")
    flag("--source", metavar="COLUMN", help="the column of sources, by name or by number from 1")
    flag("--target", metavar="COLUMN", help="the column of targets, by name or by number from 1")
    flag("--weight", metavar="COLUMN", help="the column or edge attribute that holds the weights")
    flag("--no-weight", dest="weight", action="store_const", const=False, help="ignore weights")
    flag("--header", action=argparse.BooleanOptionalAction, help="the first row names the columns")
    flag("--delimiter", type=delimiter, metavar="CHAR", help="a character, tab or space")
    flag("--decimal", choices=".,", metavar="CHAR", help="the decimal mark: a point or a comma")
    flag("--encoding", metavar="NAME", help="the text encoding, such as cp1250")
    about = "which sheet, file of a zip archive or network to read, by name or by number from 1"
    flag("--part", metavar="NAME", help=about)
    about = "sources and targets are separate vertices, even where their names are the same"
    flag("--two-mode", action=argparse.BooleanOptionalAction, help=about)
    about = "keep edges from a vertex to itself, such as a matrix's diagonal (default)"
    flag("--loops", action=argparse.BooleanOptionalAction, help=about)


def _add_output(command: argparse.ArgumentParser, formats: tuple[str, ...]) -> None:
    command.set_defaults(output_formats=formats)
    command.add_argument("-o", "--output", metavar="OUT", help="write here, not to stdout")
    command.add_argument("--to", choices=formats, help="the format, if not OUT's extension")


def _add_objective(flag: Callable[..., object]) -> None:
    about = f"what to maximise: {', '.join(OBJECTIVES)} (default modularity)"
    flag("--objective", choices=OBJECTIVES, metavar="NAME", help=about)


def _add_summary(command: argparse.ArgumentParser) -> None:
    flag = command.add_argument
    flag("--summary", metavar="OUT.csv", help="each community's statistics and leaders")
    flag("--roles", metavar="OUT.csv", help="each vertex's role and second community")
    flag("--links", metavar="OUT.csv", help="the weight between communities, and their bridges")
    flag("--plot", metavar="OUT.png", help="draw the communities; OUT.html is a page to explore")


def _add_raw_names(command: argparse.ArgumentParser) -> None:
    about = "in CSV, put no ' before names that a spreadsheet would run as formulas"
    command.add_argument("--raw-names", action="store_true", help=about)


def _add_method(command: argparse.ArgumentParser) -> None:
    flag = command.add_argument
    about = "multilevel growth (the default), or the method of the original paper"
    flag("--method", choices=("multilevel", "paper"), default="multilevel", help=about)
    _add_run(flag)


def _add_run(flag: Callable[..., object]) -> None:
    flag("--seed", type=int, metavar="N", help="the random seed of multilevel growth (default 0)")
    flag("--threads", type=int, metavar="N", help="how many threads to use (default: one per CPU)")


# argparse shows these functions' names in its errors.
def resolution(text: str) -> float | str | dict[str, float]:
    return text if text == "auto" else by_layer(text) if "=" in text else float(text)


def by_layer(text: str) -> dict[str, float]:
    """Parse `LAYER=X,LAYER=X`. Only a comma after a number ends an item, so names may hold any."""
    name, *middles, last = text.split("=")
    values = {}
    for number, next_name in [*(middle.split(",", 1) for middle in middles), (last, "")]:
        if name.strip() in values:
            raise ValueError(name)
        values[name.strip()], name = float(number), next_name
    return values


def numbers(text: str) -> list[float]:
    return [float(part) for part in text.split(",")]


def names(text: str) -> list[str]:
    return [part.strip() for part in text.split(",")]


def delimiter(text: str) -> str:
    return {"tab": "\t", r"\t": "\t", "space": " "}.get(text, text)
