"""UCINET's DL: a header of keywords, then a matrix, an edge list or lists of neighbours."""

import re
from dataclasses import dataclass, field

import numpy as np

from ..attributes import mended_names
from ..files import File
from ..matrices import cell_positions, check_count, folded, row_widths, two_mode, without_zeros
from ..network import Network, numbers_from_one
from ..numbers import as_count
from ..options import ReadOptions, choose_part
from ..tables import BLANKS, Cells, Table, cells_of

_DATA = re.compile(rb"\bdata[ \t]*:|^[ \t]*data[ \t]*$", re.IGNORECASE | re.MULTILINE)
_LABELS = re.compile(
    r'"[^"\n]*"|\b(?:(row|col|column|matrix|level)[ \t]+)?labels\b'
    r"(?:[ \t]*:|[\s,;]+(embedded)\b:?)",
    re.IGNORECASE,
)
_SETTING = re.compile(r"\b(n[rcm]?|format|diagonal)(?:\s*=\s*|\s+)(\w+)", re.IGNORECASE)
_LATE_SETTING = re.compile(r"^[ \t]*(?:format|diagonal)[ \t]*=.*", re.IGNORECASE | re.MULTILINE)
_LABEL = re.compile(r'"([^"\n]*)"|([^\s,;]+)')
_SEPARATOR = re.compile(rb'("[^"\n]*")|[,;]')
_MATRICES = {"fullmatrix": "", "upperhalf": "upper", "lowerhalf": "lower"}
_LISTS = ("edgelist1", "edgelist2", "nodelist1", "nodelist2")
_SHORT_FORMS = {"fm": "fullmatrix", "full": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}
_SHORT_FORMS |= {f"{form[0]}l{form[-1]}": form for form in _LISTS}
_SHORT_FORMS |= {"edgelist": "edgelist1", "nodelist": "nodelist1"}


@dataclass
class Side:
    """The vertices of the rows, or of the columns. In a one-mode network both are one object."""

    count: int
    labels: list[str] = field(default_factory=list)

    def numbers(self, cells: Cells, *, are_labels: bool) -> np.ndarray:
        if not are_labels:
            return cells.indices(self.count)
        places = {label.casefold(): place for place, label in enumerate(self.labels)}
        exact = {label: place for place, label in enumerate(self.labels)}
        is_declared, texts = bool(places), cells.texts()
        for text in texts:
            if text not in exact:
                exact[text] = places.get(text.casefold(), len(self.labels))
                if exact[text] == len(self.labels):
                    self.labels.append(text)
        if len(self.labels) > self.count:
            stranger = self.labels[self.count]
            fault = "is not among its labels" if is_declared else "is one label too many"
            raise cells.table.file.error(
                f"it declares {self.count:,} vertices: {stranger!r} {fault}"
            )
        return np.array([exact[text] for text in texts], np.int32)

    def names(self, file: File) -> list[str]:
        names = self.labels + numbers_from_one(self.count)[len(self.labels) :]
        if len(names) > self.count:
            raise file.error(f"it has {len(names):,} labels for {self.count:,} vertices")
        if len(set(names)) == len(names):
            return names
        if not (mended := mended_names(file, names, numbers_from_one(self.count))):
            file.doubt("most labels are alike, so the vertices are named by number")
        return mended or numbers_from_one(self.count)


def read_dl(file: File, options: ReadOptions) -> Network:
    data = _DATA.search(file.content)
    if not data:
        raise file.error("DL must have a line 'data:'")
    settings, labels, embedded = _header(file.content[: data.start()].decode())
    form = _SHORT_FORMS.get(form := settings.get("format", "fullmatrix"), form)
    if form not in (*_MATRICES, *_LISTS):
        raise file.error(f"its format {form!r} is none of {', '.join([*_MATRICES, *_LISTS])}")
    height, width = (as_count(settings.get(key, settings.get("n", ""))) for key in ("nr", "nc"))
    layers = as_count(settings.get("nm", "1"))
    if min(height, width) < 0 or not 0 < layers <= len(file.content):
        raise file.error("DL must give the number of vertices as n, or as nr and nc")
    file.check_declared(max(height, width))
    rows = Side(height, list(labels.get("row", labels.get("", []))))
    columns = Side(width, list(labels.get("col", labels.get("", []))))
    is_alike = form not in _LISTS and rows.labels and rows.labels == columns.labels
    is_two_mode = form.endswith("2") or height != width or ("nr" in settings and not is_alike)
    if height == width and options.two_mode is not None:
        is_two_mode = options.two_mode
    if not is_two_mode:
        rows = columns = rows if rows.labels else columns

    titles = (labels.get("matrix", []) + [""] * layers)[:layers]
    layer = choose_part(file, "matrix", titles, options.part)
    body = file.from_position(data.end())
    body = body._replace(content=_SEPARATOR.sub(lambda found: found[1] or b" ", body.content))
    if form in _LISTS:
        cells = _layer_of_lists(body, layer, layers)
        network = _from_lists(cells, form, (rows, columns), embedded, options)
    else:
        has_diagonal = settings.get("diagonal") != "absent"
        half = _MATRICES[form]
        if (half or not has_diagonal) and height != width:
            raise file.error("only a square matrix has halves and a diagonal")
        network = _from_matrix(body, (rows, columns), embedded, half, has_diagonal, layer, layers)

    if is_two_mode:
        return two_mode(network, rows.names(file), columns.names(file))
    network = network._replace(names=rows.names(file))
    return (not form.startswith("edgelist") and folded(network)) or network


def _header(text: str) -> tuple[dict[str, str], dict[str, list[str]], set[str]]:
    """Parse the header into settings, lists of labels, and the sides with embedded labels."""
    keywords = [found for found in _LABELS.finditer(text) if not found[0].startswith('"')]
    starts = [found.start() for found in keywords] + [len(text)]
    plain, labels = [text[: starts[0]]], {}
    embedded: set[str] = set()
    for keyword, end in zip(keywords, starts[1:], strict=True):
        side = (keyword[1] or "").lower().replace("column", "col").replace("level", "matrix")
        following = text[keyword.end() : end]
        if keyword[2]:
            embedded |= {side} if side else {"row", "col"}
            plain.append(following)
        else:
            plain += _LATE_SETTING.findall(following)
            words = _LABEL.findall(_LATE_SETTING.sub("", following))
            labels[side] = [quoted or bare for quoted, bare in words]
    return dict(_SETTING.findall(" ".join(plain).lower())), labels, embedded


def _layer_of_lists(body: File, layer: int, layers: int) -> Cells:
    """A line with a `!` stands between the layers."""
    pieces = re.split(rb"(?m)^[ \t]*![ \t]*$", body.content)
    if len(pieces) < layers or b"".join(pieces[layers:]).strip():
        raise body.error(f"it declares {layers} matrices, but a ! divides it into {len(pieces)}")
    first_line = body.first_line + sum(piece.count(b"\n") for piece in pieces[:layer])
    return cells_of(Table(body._replace(content=pieces[layer], first_line=first_line), BLANKS))


def _from_lists(
    cells: Cells, form: str, sides: tuple[Side, Side], embedded: set[str], options: ReadOptions
) -> Network:
    weights = None
    if form.startswith("edgelist"):
        cells.check_widths(1, 3, "a row holds two vertices and perhaps a weight")
        if (values := cells.column(2)).rows.size and options.weight is not None:
            weights = np.ones(len(cells.row_lines))
            weights[values.rows] = values.weights(options.decimal)
            weights = weights[cells.row_widths > 1]
        cells = cells.only(cells.places < 2)
    numbers, is_first = np.empty(len(cells.rows), np.int32), cells.places == 0
    if sides[0] is sides[1]:
        numbers = sides[0].numbers(cells, are_labels=bool(embedded))
    else:
        for side, name, kept in [(sides[0], "row", is_first), (sides[1], "col", ~is_first)]:
            numbers[kept] = side.numbers(cells.only(kept), are_labels=name in embedded)
    return Network(
        names=[],
        ends=cells.pairs_with_first(numbers),
        weights=weights,
        directed=True,
        lines=cells.lines()[~is_first],
    )


def _from_matrix(
    body: File,
    sides: tuple[Side, Side],
    embedded: set[str],
    half: str,
    has_diagonal: bool,
    layer: int,
    layers: int,
) -> Network:
    """Rows may span several lines, so a value's position follows only from counting values."""
    (rows, columns), is_row_named = sides, int("row" in embedded)
    body = body._replace(content=re.sub(rb"(?m)^[ \t]*![ \t]*$", b"", body.content))
    cells = cells_of(Table(body, BLANKS), sparse=not embedded)
    widths = row_widths(rows.count, columns.count, half, diagonal=has_diagonal)
    top = columns.count if "col" in embedded else 0
    size = top + int(widths.sum()) + rows.count * is_row_named
    check_count(body, cells.row_widths.sum(), size * layers)

    serials = cells.serials() - layer * size - top
    is_label = (serials >= -top) & (serials < 0)
    column_order = columns.numbers(cells.only(is_label), are_labels=True)
    is_inside = (serials >= 0) & (serials < size - top)
    cells, serials = cells.only(is_inside), serials[is_inside]
    row_of, place = cell_positions(serials, widths + is_row_named).T
    is_label = place < is_row_named
    row_order = rows.numbers(cells.only(is_label), are_labels=True)

    values = cells.only(~is_label)
    serials = (serials - (row_of + 1) * is_row_named)[~is_label]
    ends = cell_positions(serials, widths, half, diagonal=has_diagonal)
    for side, order in enumerate([row_order, column_order]):
        if len(order):
            ends[:, side] = order[ends[:, side]]
    weights = values.weights(".", in_matrix=True)
    return without_zeros(Network([], ends, weights, directed=not half, lines=values.lines()))
