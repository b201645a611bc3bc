"""Pajek's drawing parameters, with the attribute names and defaults that igraph gives them."""

from ..attributes import Values
from ..numbers import as_number

Parameters = dict[str, tuple[str, float | str | None]]

VERTEX_PARAMETERS: Parameters = {
    "x_fact": ("xfact", 1.0),
    "y_fact": ("yfact", 1.0),
    "ic": ("color", "LightOrange"),
    "bc": ("framecolor", "Brown"),
    "bw": ("framewidth", 1.0),
    "lc": ("labelcolor", "Maroon"),
    "lr": ("labeldist", 20.0),
    "la": ("labeldegree", 0.0),
    "lphi": ("labeldegree2", 285.0),
    "fos": ("fontsize", 15.0),
    "phi": ("rotation", 0.0),
    "r": ("radius", 0.0),
    "q": ("diamondratio", 0.01),
}
EDGE_PARAMETERS: Parameters = {
    "c": ("color", "MidnightBlue"),
    "w": ("edgewidth", 2.0),
    "p": ("linepattern", None),
    "a": ("arrowtype", None),
    "s": ("arrowsize", 1.0),
    "ap": ("arrowpos", 0.0),
    "h1": ("hook1", 0.0),
    "h2": ("hook2", 0.0),
    "a1": ("angle1", 0.0),
    "a2": ("angle2", 0.0),
    "k1": ("velocity1", 1.0),
    "k2": ("velocity2", 1.0),
    "l": ("label", None),
    "lc": ("labelcolor", "Black"),
    "lp": ("labelpos", 0.5),
    "lr": ("labelangle", 10.0),
    "lphi": ("labelangle2", 90.0),
    "la": ("labeldegree", 0.0),
    "fos": ("fontsize", 15.0),
}


def set_parameters(values: Values, item: int, words: list[str], known: Parameters) -> None:
    """`words` are keys and their values in turn, perhaps with times such as `[1-5]` between."""
    words = [word for word in words if not (word.startswith("[") and word[1:2].isdecimal())]
    for key, text in zip(words[::2], words[1::2], strict=False):
        name, default = known.get(key.lower(), (key, None))
        values.defaults[name] = default
        values.by_name[name][item] = as_number(text) if isinstance(default, float) else text
