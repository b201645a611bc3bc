"""Infer the meaning of a column from its name."""

import re
from itertools import product

CLEAR_WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "count")
WEIGHT_NAMES = (*CLEAR_WEIGHT_NAMES, "w")  # `w` may also name an end, as in `v, w`
SCORE_NAMES = (
    *("combinedscore", "score", "rating", "frequency", "freq", "similarity", "n"),
    *("counts", "wt", "gewicht", "poids", "peso"),
)
# The names of columns that hold row numbers.
_INDEX = re.compile(r"|id|index|edge(id)?|suid|no|nr|row(id|number|name)?|idx|unnamed\d+")
NODE_KEYS = ("id", "name", "node", "nodeid", "vertex", "label")
NODE_TRAITS = (
    *("label", "name", "community", "cluster", "group", "class", "category", "color"),
    *("modularityclass", "degree", "type"),
)
TIME_NAME = re.compile(
    r"(start|end|unix|first|last|created)?(time|date|year)(s?stamp|time|set)?"
    r"|t|ts|day|month|season|createdat|.*(?<!candi)(?<!up)date|.*year|(date|year)of.*"
)
# The names of columns that hold a code for the kind of edge.
KIND_NAME = re.compile(
    r".*(type|kind|class|categor[a-z]+|code|label|layer|group|colou?r|status|typ|tipo)s?(id|no)?"
    r"|(edge|link|tie)?(rel|relation|relationship|interaction|predicate|mode|role|direction)(id)?"
)

_END_NAMES = [
    *(("source", "target"), ("from", "to"), ("sender", "receiver"), ("sender", "recipient")),
    *product(("src", "source", "origin"), ("dst", "dest", "destination", "tgt", "trg")),
]
# What tells the two ends apart, in names such as `from_club` and `to_club`, or `geneA` and `geneB`.
_ROLE = (
    "from|to|source|target|src|dst|dest(?:ination)?|orig(?:in)?|start|end|head|tail|left|right|home"
    "|away|first|second|parent|child|ego|alter|sender|send|receiver|receive|recipient|cit(?:ing|ed)"
    "|followe[re]|friend|calle[re]|subject|object|winner|loser"
)
_PAIRED_LETTERS = ("ab", "ij", "uv", "01", "12")
_NODE_WORDS = "node|vertex|id|name|user|person|actor|author|character|gene|protein|item|word|symbol"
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
    return next(
        ((names.index(a), names.index(b)) for a, b in _END_NAMES if a in names and b in names), None
    )


def are_paired(one: str, other: str) -> bool:
    """Whether the names are two of a kind: `node1` and `node2`, or `from_club` and `to_club`."""
    one, other = plain(one[:100]), plain(other[:100])
    changes = [a + b for a, b in zip(one, other, strict=False) if a != b]
    if len(one) == len(other) and len(changes) == 1:
        return one[-1] + other[-1] == "xy" or "".join(sorted(changes[0])) in _PAIRED_LETTERS
    stems = [re.subn(f"^(?:{_ROLE})|(?:{_ROLE})$", "", name, count=1) for name in (one, other)]
    return one != other and stems[0] == stems[1] and stems[0][1] == 1


def are_numbered(names: list[str], column: int) -> bool:
    """Whether the column is one of a series, as in `friend1, friend2, friend3`."""
    stems = [re.subn(r"\d+", "", plain(name)) for name in names[max(column - 1, 1) : column + 2]]
    stem, numbers = own = re.subn(r"\d+", "", plain(names[column]))
    return numbers > 0 and stems.count(own) > 1 and not re.fullmatch("|v|x|var|col|column", stem)


def is_role(name: str) -> bool:
    """Whether a plain name says which end it is, or is too short to name a kind of vertex."""
    return len(name.removesuffix("id")) < 3 or bool(re.search(f"^({_ROLE})|({_ROLE})(id)?$", name))


def names_a_kind(name: str) -> bool:
    return bool(re.search("(id|no|nr|key|code|item|movie|product|book|paper|event|group)$", name))


def names_no_vertex(name: str) -> bool:
    name = plain(name)
    return name in CLEAR_WEIGHT_NAMES or any(each.fullmatch(name) for each in (_INDEX, TIME_NAME))


def is_measure(name: str) -> bool:
    """Whether numbers under this name may be weights, rather than ids, times or codes."""
    return not (
        is_id_name(name) or TIME_NAME.fullmatch(plain(name)) or KIND_NAME.fullmatch(plain(name))
    )


def is_column_word(name: str) -> bool:
    return bool(_COLUMN_WORD.fullmatch(plain(name)))


def is_id_name(name: str) -> bool:
    is_index = plain(name) in ("", "index", "suid", "edgeid", "unnamed0")
    return is_index or bool(re.search(r"(?i:(^|[\W_])id)$|[a-z]I[dD]$", name))


def heads_a_node_table(fields: list[str]) -> bool:
    names = [name for name in map(plain, fields) if name]
    return len(names) > 1 and names[0] in NODE_KEYS and names[1] in NODE_TRAITS
