"""Text files and tables as people, Windows and spreadsheets save them."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from .errors import InputError, LimitError
from .translation import tr

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# A tie goes to the earlier one: commas may be decimal, and spaces may be padding.
_SEPARATORS = "\t;|, "
_SAMPLE_ROWS = 200
_HEADER_ROWS = 20


class Row(NamedTuple):
    """The trimmed cells of a row, and the line of the file on which it ends, from 1."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell, or "" where the row stops short of it."""
        return self.cells[column] if column < len(self.cells) else ""


def place_in(source: str, line: int | None) -> str:
    """A line of the file `source`, or the whole file, as messages name it."""
    return source if line is None else tr("{file}, line {line}").format(file=source, line=line)


def error_at(source: str, line: int | None, problem: str) -> InputError:
    """The error for a `problem` at a line of a file."""
    return InputError(f"{place_in(source, line)}: {problem}")


def check_size(size: int, max_bytes: int, source: str) -> None:
    """Raise LimitError if the file `source`, of `size` bytes, is larger than `max_bytes`."""
    if size > max_bytes:
        raise LimitError(
            tr(
                "{file} is larger than the {limit:g} MB allowed for this kind of file. "
                "Check that it is the right file."
            ).format(file=source, limit=round(max_bytes / 2**20, 1))
        )


def read_text(path: str | os.PathLike[str], *, max_bytes: int) -> str:
    """The text of a file in any usual encoding, with every line ending as "\\n"."""
    source = os.fspath(path)
    try:
        check_size(os.path.getsize(source), max_bytes, source)
        with open(source, "rb") as file:
            data = file.read(max_bytes)
    except OSError as error:
        raise InputError(
            tr("{file} cannot be read: {reason}. Check its name and permissions.").format(
                file=source, reason=error.strerror
            )
        ) from error
    return decode_text(data, source)


def decode_text(data: bytes, source: str) -> str:
    """As `read_text`, for bytes that came from the file named `source`."""
    try:
        text = _decode(data).rstrip("\0\x1a")
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(
            tr("{file} is not plain text, or is damaged. Save it as UTF-8 text or CSV.").format(
                file=source
            )
        )
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # Unmarked UTF-16 shows in the zero half of each Latin letter and digit.
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # No file says which code page it is in, but all agree on digits and keywords.
        return data.decode("cp1252", errors="replace")


def read_rows(path: str | os.PathLike[str], *, max_bytes: int) -> list[Row]:
    """The rows of a delimited file, without blank rows and `#` comments."""
    return split_rows(read_text(path, max_bytes=max_bytes), os.fspath(path))


def split_rows(text: str, source: str) -> list[Row]:
    """As `read_rows`, for text that came from the file named `source`."""
    declared = re.match(r'"?sep=(.)"?[^\w\n]*(?=\n)', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    if "#" in text:
        text = re.sub(r"(?m)^[ \t]*#(?![A-Z/0]+[!?]|N/A).*$", "", text)  # #REF! is no comment
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _fitness(text, s))
    try:
        # An open quotation mark would take the rows that follow into one cell.
        return list(_rows(text, separator, strict=text.count('"') % 2 == 1))
    except csv.Error as error:
        problem = tr("A quotation mark is never closed. Close or remove it.")
        raise error_at(source, None, problem) from error


def _rows(text: str, separator: str, *, strict: bool = False) -> Iterator[Row]:
    if separator == " ":
        text = text.replace("\t", " ")
    lines = io.StringIO(text)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    for raw in reader:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(reader.line_num, cells)


def _fitness(text: str, separator: str) -> int:
    """How many of the first rows `separator` splits into one and the same number of cells."""
    try:
        rows = list(islice(_rows(text[:200_000], separator), _SAMPLE_ROWS))
    except csv.Error:
        return 0
    if separator == " ":
        # Spaces separate "1,5 2,5", but only pad "1, 5, 2".
        rows = [row for row in rows if not any(cell[-1:] in ",;|" for cell in row.cells)]
        if rows and all(_only_decimal_commas(row.cells) for row in rows):
            return 2 * len(rows) + (1 if any("," in "".join(row.cells) for row in rows) else -1)
    split = [len(row.cells) for row in rows if len(row.cells) > 1]
    # Rows that split at all count too, since trailing cells may be left out.
    return len(split) + max(Counter(split).values(), default=0)


def _only_decimal_commas(cells: Sequence[str]) -> bool:
    return len(cells) > 2 and all(re.fullmatch(r"[^,;|]*|-?\d+,\d+", cell) for cell in cells)


def find_columns(
    rows: Sequence[Row], names: Mapping[str, Iterable[str]], required: Iterable[str]
) -> tuple[dict[str, int], list[Row]] | None:
    """The column of each key of `names` and the rows below the header; None without a header.

    The header is the first row to hold a spelling of every `required` key, whatever its case,
    spaces and punctuation. Earlier spellings are preferred. Repeats of the header are dropped.
    """
    needed = set(required)
    for position, header in enumerate(rows[:_HEADER_ROWS]):
        titles = [_plain(cell) for cell in header.cells]
        columns: dict[str, int] = {}
        for key, spellings in names.items():
            found = [titles.index(_plain(name)) for name in spellings if _plain(name) in titles]
            if found:
                columns[key] = found[0]
        if columns and needed <= columns.keys():
            return columns, [row for row in rows[position + 1 :] if row.cells != header.cells]
    return None


def _plain(title: str) -> str:
    return re.sub(r"[\W_]", "", title).casefold()
