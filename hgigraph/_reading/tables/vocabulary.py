"""What the names of columns say."""

import re

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "count", "w")
SCORE_NAMES = (
    *("combinedscore", "score", "rating", "frequency", "freq", "similarity", "n"),
    *("counts", "wt", "gewicht", "poids", "peso"),
)
INDEX_NAMES = ("", "id", "index", "edgeid", "unnamed0", "suid")
# These head row numbers, but also other things.
COUNTER_NAME = re.compile(r"edge|no|nr|row(id|number|name)?|idx|key|level0|unnamed\d+|indexlevel0")
NODE_KEYS = ("id", "name", "node", "nodeid", "vertex", "label")
NODE_TRAITS = (
    *("label", "name", "community", "cluster", "group", "class", "category", "color"),
    *("modularityclass", "degree", "type"),
)
TIME_NAME = re.compile(
    r"(start|end|unix|first|last|created)?(time|date|year)(s?stamp|time|set)?"
    r"|t|ts|day|month|season|createdat"
)

_END_NAMES = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
]
# These are ends only in a row that is a header for other reasons.
_LIKELY_END_NAMES = [
    *(("u", "v"), ("i", "j"), ("head", "tail"), ("subject", "object"), ("ego", "alter")),
    *(("parent", "child"), ("startid", "endid"), ("startnode", "endnode"), ("citing", "cited")),
]
_NODE_WORDS = (
    "node|vertex|id|name|user|person|actor|author|character|gene|protein|item|word|symbol"
    "|interactor"
)
_NUMBERED_END = re.compile(rf"(.*(?:{_NODE_WORDS})|v|var)([012ab])(.*)")
# Words that head columns, but that can also name vertices.
_COLUMN_WORD = re.compile(
    rf"[uvij]|(.*({_NODE_WORDS}|friend|follower|followee|parent|child|head|tail|start|end|ego"
    r"|alter|citing|cited|col|column|left|right|first|second|quelle|ziel|von|nach|origen|destino"
    r"|source|cible|relation|subject|predicate|interaction)|[vx]|var)[12ab]?"
)


def plain(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def named_ends(fields: list[str]) -> tuple[int, int] | None:
    """The columns that these names call source and target, as in `from`, `FromNodeId`."""
    names = [re.sub(r"(node|vertex)?(id|name)?$", "", plain(field), count=1) for field in fields]
    return next(iter(_pairs_among(names, _END_NAMES)), None)


def paired_columns(fields: list[str]) -> list[tuple[int, int]]:
    """Columns whose names are two of a kind, as `node1` and `node2` or `i` and `j` are."""
    names = list(map(plain, fields))
    kinds: dict[tuple[str, str], list[int]] = {}
    for column, name in enumerate(names):
        if found := _NUMBERED_END.fullmatch(name):
            kinds.setdefault((found[1], found[3]), []).append(column)
    pairs = [(columns[0], columns[1]) for columns in kinds.values() if len(columns) == 2]
    return sorted([*pairs, *((min(p), max(p)) for p in _pairs_among(names, _LIKELY_END_NAMES))])


def _pairs_among(names: list[str], pairs: list[tuple[str, str]]) -> list[tuple[int, int]]:
    return [(names.index(a), names.index(b)) for a, b in pairs if a in names and b in names]


def is_column_word(name: str) -> bool:
    return bool(_COLUMN_WORD.fullmatch(plain(name)))


def is_id_name(name: str) -> bool:
    return bool(re.search(r"(?i:(^|[\W_])id)$|[a-z]I[dD]$", name)) or plain(name) in INDEX_NAMES


def heads_a_node_table(fields: list[str]) -> bool:
    names = [name for name in map(plain, fields) if name]
    return len(names) > 1 and names[0] in NODE_KEYS and names[1] in NODE_TRAITS
