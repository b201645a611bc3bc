"""Excel's xlsx, through calamine. A sheet is read as the same table would be in CSV."""

import io
import re
import zipfile

from ..._support import require
from ..archives import Zip
from ..files import File
from ..markup import parse_xml
from ..network import Network, as_name
from ..numbers import as_count
from ..options import ReadOptions, choose_part
from ..tables import named_ends, table_of
from .any_table import read_table

_BYTES_PER_CELL = 8
_REFERENCE = re.compile(r"([A-Za-z]{0,3})(\d{0,8})")
_HEADER_ROWS = 10


def read_workbook(file: File, options: ReadOptions) -> Network:
    calamine = require("python_calamine")
    content = _checked_copy(file)
    try:
        book = calamine.CalamineWorkbook.from_filelike(content)
        sheets = [book.get_sheet_by_index(place) for place in range(len(book.sheet_names))]
        sheets = [sheet for sheet in sheets if sheet.height]
        tables = [sheet.to_python() for sheet in sheets]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        raise file.error(f"the workbook is damaged ({error})") from None

    names = [sheet.name for sheet in sheets]
    likely = [place for place, rows in enumerate(tables) if _names_ends(rows)]
    likely = likely or [place for place, name in enumerate(names) if name.lower() == "edges"]
    likely = likely or [
        place for place, name in enumerate(names) if re.search("(?i)edge|link", name)
    ]
    place = choose_part(file, "sheet", names, options.part, likely)
    file = file._replace(first_line=sheets[place].start[0] + 1)
    table = table_of(file, (map(as_name, row) for row in tables[place]))
    return read_table(table, options._replace(delimiter=","))


def _names_ends(rows: list[list]) -> bool:
    return any(named_ends(list(map(as_name, row))) for row in rows[:_HEADER_ROWS])


def _checked_copy(file: File) -> io.BytesIO:
    """Check that the workbook will fit in memory, and repack it.

    calamine allocates every cell between a sheet's corners, and refuses harmless faults in a zip.
    """
    archive = Zip(file)
    if "xl/workbook.xml" not in archive.names or {"xl/workbook.bin", "content.xml"} & {
        *archive.names
    }:
        raise file.error("it is no xlsx workbook: save it as xlsx or CSV")
    file.check_unpacked(archive.size)
    extent, copy = _Extent(file), zipfile.ZipFile(content := io.BytesIO(), "w")
    # The shared strings come first, since the sheets refer to them.
    for name in sorted(set(archive.names), key=lambda name: "sharedstrings" not in name.lower()):
        member = file._replace(name=f"{file.name}/{name}", content=archive.read(name))
        if b"sheetData" in member.content or "sharedstrings" in name.lower():
            parse_xml(member, extent.start, extent.end)
            extent.close_sheet()
        copy.writestr(name, member.content)
    copy.close()
    return io.BytesIO(content.getvalue())


class _Extent:
    """Adds up how many bytes a workbook's cells will take."""

    def __init__(self, file: File) -> None:
        self.file = file
        self.size = 0
        self.string_lengths: list[int] = []
        self.is_in_string = self.is_shared = False
        self.row = self.column = self.height = self.width = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self.column += 1
            self.is_shared = attributes.get("t") == "s"
            self._move_to(attributes.get("r", ""))
        elif tag == "row":
            self.row, self.column = self.row + 1, 0
            self._move_to(attributes.get("r", ""))
        elif tag in ("v", "is", "f"):  # a cell that only has a style takes no room
            self.height, self.width = max(self.height, self.row), max(self.width, self.column)
        elif tag == "si":
            self.is_in_string = True
            self.string_lengths.append(0)
        elif tag == "sst":
            declared = as_count(attributes.get("uniqueCount", attributes.get("uniquecount", "")))
            self.file.check_unpacked(_BYTES_PER_CELL * declared)

    def end(self, tag: str, text: str) -> None:
        if tag == "v" and self.is_shared and 0 <= as_count(text) < len(self.string_lengths):
            self.size += self.string_lengths[int(text)]
        elif self.is_in_string:
            self.string_lengths[-1] += len(text)
            self.is_in_string = tag != "si"

    def close_sheet(self) -> None:
        self.size += _BYTES_PER_CELL * self.height * self.width
        self.file.check_unpacked(self.size)
        self.row = self.column = self.height = self.width = 0

    def _move_to(self, reference: str) -> None:
        found = _REFERENCE.fullmatch(reference)
        if not found:
            raise self.file.error(f"the workbook is damaged ({reference!r} is no cell)")
        if found[1]:
            self.column = 0
            for letter in found[1].upper():
                self.column = 26 * self.column + ord(letter) - ord("A") + 1
        self.row = int(found[2] or self.row)
