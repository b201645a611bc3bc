"""Chooses the delimiter of a text table."""

import re

from ..files import File
from .headers import MOST_TITLE_ROWS
from .table import BLANKS, Table
from .vocabulary import named_ends

_ALIASES = {"tab": "\t", "\\t": "\t", "space": BLANKS, "comma": ",", "semicolon": ";"}
_OPENING_BYTES, _STEADY_ROWS = 1 << 18, 4
_PROSE_SHARE, _FEW_LINES = 0.8, 3  # notes have more lines of prose than both
_SPREADSHEET_HINT = re.compile(rb'"?sep=([ -~\t])"?\n', re.IGNORECASE)


def delimited_table(file: File, delimiter: str | None) -> Table:
    """Read the text as a table. If no delimiter is given, infer it."""
    if hint := _SPREADSHEET_HINT.match(file.content):
        file = file._replace(content=file.content[hint.end() - 1 :])
        delimiter = delimiter or hint[1].decode()
    if file.content.startswith(b'"') and re.search(rb'\\"\w', file.content):
        file = file._replace(content=file.content.replace(b'\\"', b'""'))  # R's write.table
    file = _without_long_notes(file)
    if delimiter is None:
        return _with_likeliest_delimiter(file)
    character = _ALIASES.get(delimiter, delimiter)
    if len(character) != 1 or not character.isascii() or character in '"\n\r\0':
        raise ValueError(f"delimiter must be one character, 'tab' or 'space', not {delimiter!r}")
    return Table(file, character)


def _without_long_notes(file: File) -> File:
    """Skip a long preamble, which would mislead the choice of the delimiter.

    A short one is skipped later, as the table's title.
    """
    lines = file.content[:_OPENING_BYTES].split(b"\n")[:-1]
    for delimiter in b"\t;,|":
        counts = [line.count(delimiter) for line in lines if line.strip()][-_STEADY_ROWS:]
        if len(counts) < _STEADY_ROWS or len(set(counts)) > 1 or not counts[0]:
            continue
        is_row = bytes(line.count(delimiter) == counts[0] for line in lines)
        notes = lines[: max(is_row.find(b"\1" * _STEADY_ROWS), 0)]
        filled = [line for line in notes if line.strip(b' ,;\t"') and line[:1] not in b"#%"]
        prose = sum(line.count(b" ") > 2 * line.count(delimiter) for line in filled)
        if len(notes) >= MOST_TITLE_ROWS and prose > max(_PROSE_SHARE * len(filled), _FEW_LINES):
            is_sure = named_ends(lines[len(notes)].decode().split(chr(delimiter)))
            (file.note if is_sure else file.doubt)(
                f"{len(notes)} lines on top are skipped as notes"
            )
            return file.from_position(sum(map(len, notes)) + len(notes))
    return file


def _with_likeliest_delimiter(file: File) -> Table:
    """Choose the first delimiter that splits most rows, trying first those rare in names.

    A later delimiter wins if it splits every row into the same, larger number of fields.
    """
    by_blanks = _fields(best := Table(file, BLANKS))
    width_to_beat = 0
    for delimiter in "\t;,|":
        rows = _fields(table := Table(file, delimiter))
        split = [len(row) > 1 and not _cuts_through_quotes(row) for row in rows]
        # Half is enough only if the rest is on top, as a title is.
        is_most = 2 * sum(split) > len(split) or (2 * sum(split) == len(split) > 0 and split[-1])
        if not is_most or _blanks_fit_better(rows, by_blanks, delimiter):
            continue
        widths = {len(row) for row in rows}
        if len(widths) == 1 and max(widths) > width_to_beat:
            return table
        if not width_to_beat:
            best, width_to_beat = table, max(widths)
    return best


def _fields(table: Table) -> list[list[str]]:
    return [row.fields for row in table.sample]


def _cuts_through_quotes(row: list[str]) -> bool:
    return any(field.count('"') % 2 and re.search(r'(^|\W)"', field) for field in row[:-1])


def _blanks_fit_better(rows: list[list[str]], by_blanks: list[list[str]], delimiter: str) -> bool:
    """Whether the delimiter is only a decimal comma, or tabs are mixed with spaces."""
    if len({len(row) for row in by_blanks}) != 1:
        return False
    body = by_blanks[1:] or by_blanks
    if delimiter == ",":
        return all(re.fullmatch(r"[^ ,]+ [^ ,]+ \d+(,\d+)?", " ".join(row)) for row in body)
    if delimiter == "\t":
        is_numeric = all(re.fullmatch(r"[\d.]+", field) for row in body for field in row)
        return is_numeric or len({len(row) for row in rows[1:]}) > 1 < len(by_blanks[0])
    return False
