"""JSON Lines: an object or a list to a line. It is read as the same table would be in CSV."""

import json

from ..files import File
from ..network import Network, as_name
from ..options import ReadOptions
from ..tables import table_of
from .any_table import read_table


def read_json_lines(file: File, options: ReadOptions) -> Network:
    titles: dict[str, int] = {}
    rows: list[list[str]] = []
    for line, text in enumerate(file.content.split(b"\n"), 1):
        try:
            record = json.loads(text, strict=False) if text.strip() else []
        except (ValueError, RecursionError) as error:
            raise file.error(
                f"not valid JSON Lines: {getattr(error, 'msg', error)}", line
            ) from None
        if isinstance(record, dict):
            cells = {titles.setdefault(key, len(titles)): value for key, value in record.items()}
            record = list(map(cells.get, range(max(cells, default=-1) + 1)))
            file.check_unpacked(line * len(titles))
        elif not isinstance(record, list):
            raise file.error("a line of JSON Lines must hold an object or a list", line)
        rows.append(["" if isinstance(x, dict | list) else as_name(x) for x in record])
    table = table_of(file._replace(first_line=0), [list(titles), *rows])
    return read_table(table, options._replace(header=bool(titles), delimiter=",", decimal="."))
