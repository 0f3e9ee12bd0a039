"""Cutting every line of a text table into cells, a block at a time."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass, field
from itertools import chain, repeat

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ...numbers import EDGE, as_block, cells_in
from ..decoding import blocks_of_lines
from .layout import COMMENT, PADDING, SEGMENT, SPACES, TextLayout, as_value, split_fields

_TOTAL = r'(?i:"?(?:total|sum|mean|average)s?:?"?[ \t,;|])'  # A spreadsheet's last row.
_NEEDS_CARE = re.compile(  # The look-ahead passes over most rows at their first digit.
    rf"""\n(?![02-8])[ \t]*(?:[#%/!>,;|\x0c\n]|"[#%/!>"]|"?-?(?:999|1[.,]?0*[eE])|{_TOTAL})"""
)
_MOST_LINES_IN_A_ROW = 50
_FIRST_ROWS, _SPREAD_ROWS = 100, 400


@dataclass
class Rows:
    layout: TextLayout
    columns: list[list[str]]  # Each column's blocks of cells.
    lines: list[np.ndarray] = field(default_factory=list)  # Each block's line numbers.
    ragged: list[int] = field(default_factory=list)  # Lines with too few or too many fields, and totals.
    segments: dict[int, str] = field(default_factory=dict)  # The lines that start one, and the text on each.
    comments: int = 0

    @classmethod
    def read(cls, text: str, layout: TextLayout, progress: Progress) -> Rows:
        rows = cls(layout, [[] for _ in layout.names])
        for number, lines, done in blocks_of_lines(text):
            progress.reach(done)
            above = max(layout.first_line - number, 0)
            for index, line in enumerate(lines[:above]):
                rows._note_segment(number + index, line)
            rows._add(number + above, lines[above : len(lines) - (not lines[-1])])
        return rows

    def _add(self, number: int, lines: list[str]) -> None:
        cells = self._regular_cells(lines)
        numbers = np.arange(number, number + len(lines))
        if cells is None:
            numbers, cells = self._careful_cells(number, lines)
        if cells:
            self.lines.append(numbers)
            for index, column in enumerate(self.columns):
                block = as_block(own := cells[index :: len(self.columns)])
                is_bare = block.isascii() and not any(space in block for space in " \t\n\x0b\x0c")
                column.append(block if is_bare else as_block(map(str.strip, own)))

    def _regular_cells(self, lines: list[str]) -> list[str] | None:
        """All the cells, row after row, if every line is a plain row."""
        text, delimiter, width = "\n".join(["", *lines, ""]), self.layout.delimiter, len(self.columns)
        if _NEEDS_CARE.search(text):
            return None
        if delimiter == SPACES:
            if any(mark in text for mark in "\"'#") or not text.isascii():
                return None
            return text.split() if set(map(len, map(str.split, lines))) == {width} else None
        if '"' not in text:
            is_regular = set(map(str.count, lines, repeat(delimiter))) == {width - 1}
            return delimiter.join(lines).split(delimiter) if is_regular else None
        try:
            rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:
            return None
        return list(chain.from_iterable(rows)) if len(rows) == len(lines) and set(map(len, rows)) == {width} else None

    def _careful_cells(self, first: int, lines: list[str]) -> tuple[np.ndarray, list[str]]:
        numbers, cells, resume = [], [], 0
        for index, line in enumerate(lines):
            if index < resume or not line.strip(PADDING) or self._note_segment(first + index, line):
                continue
            if COMMENT.match(line):
                self.comments += 1
                continue
            if line.count('"') % 2:
                resume = self._end_of_quote(lines, index)
                line = "\n".join(lines[index:resume])
            fields = self._fitted(split_fields(line, self.layout.delimiter))
            if fields is None or re.match(_TOTAL, line.lstrip()):
                self.ragged.append(first + index)
            else:
                numbers.append(first + index)
                cells += fields
        return np.array(numbers), cells

    def _note_segment(self, number: int, line: str) -> bool:
        found = SEGMENT.match(line)
        if found:
            self.segments[number] = (found["name"] or "").strip(PADDING + self.layout.delimiter)
        return bool(found)

    def _end_of_quote(self, lines: list[str], start: int) -> int:
        """The index after the last line of a row with line breaks in quotes. A stray quote must swallow no rows."""
        delimiter, size = self.layout.delimiter, len(lines[start])
        for index in range(start + 1, min(start + _MOST_LINES_IN_A_ROW, len(lines))):
            fields, size = split_fields(lines[index], delimiter), size + len(lines[index]) + 1
            is_row = len(fields) == len(self.columns) and sum(as_value(cell) > 0 for cell in fields) >= len(
                self.layout.numeric
            )
            if is_row or size >= csv.field_size_limit():
                break
            if lines[index].count('"') % 2:
                try:
                    whole = split_fields("\n".join(lines[start : index + 1]), delimiter)
                except csv.Error:
                    break
                return index + 1 if len(whole) == len(self.columns) else start + 1
        return start + 1

    def _fitted(self, fields: list[str]) -> list[str] | None:
        """One field for each column, or None if it cannot be known which is which."""
        width, numeric = len(self.columns), self.layout.numeric
        if len(fields) == width:
            return fields
        if self.layout.delimiter != SPACES:
            return None if "".join(fields[width:]).strip() else (fields + [""] * width)[:width]
        # Between spaces a missing value shifts the rest, so only text at the end may be short or long.
        if max(numeric, default=0) >= min(len(fields), width - 1):
            return None
        return [*(fields + [""] * width)[: width - 1], " ".join(fields[width - 1 :])]

    def sample(self, progress: Progress) -> list[list[str]]:
        """Each column's cells in the first rows, and in rows from all over the file."""
        found: list[list[str]] = [[] for _ in self.columns]
        blocks = np.unique(np.linspace(0, len(self.lines) - 1, 5 * bool(self.lines)).astype(int)).tolist()
        for block in blocks:
            progress.check()
            first = 0 if block else _FIRST_ROWS
            step = len(self.lines[block]) * len(blocks) // _SPREAD_ROWS + 1
            for cells, column in zip(found, self.columns):
                whole = cells_in(column[block])
                cells += whole[:first] + whole[first::step]
        return found

    def require_one_order(self, columns: tuple[int, ...], progress: Progress) -> None:
        """Files that were joined may each have a header, and not all with the columns in one order."""
        names = [self.layout.names[index] for index in columns]
        for index, name in zip(columns, names):
            others = "|".join(re.escape(other) for other in names if other and other.casefold() != name.casefold())
            for block, lines in zip(self.columns[index] if others else [], self.lines):
                progress.check()
                found = re.search(f"{EDGE}(?i:{others}){EDGE}", block)
                if found:
                    raise TerraFitError(
                        tr(
                            "Line {line} is a second header, with the columns in another order. Split the file there, "
                            "and import each part."
                        ).format(line=lines[block.count(EDGE, 0, found.start())])
                    )
