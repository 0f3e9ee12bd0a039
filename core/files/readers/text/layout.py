"""How a text table is laid out, judged from its first lines: the delimiter, the header and where the data start."""

from __future__ import annotations

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ...numbers import read_number
from .names import meaning_of, position_pair

SPACES = " "  # As a delimiter, any run of spaces and tabs.
NULLS = frozenset(["", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-"])
COMMENT = re.compile(r"""\s*"?(?:#(?!N/A|[A-Z/0]+[!?])|%|//|!)+""")  # Excel's #N/A and #REF! are bad values.
_DELIMITERS = ("\t", ";", "|", SPACES, ",")  # In a tie the comma is last, since it may mark decimals.
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES, "spaces": SPACES, "comma": ",", "semicolon": ";"}
_SPACED_FIELD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[\s,;]*', re.IGNORECASE)
_SAMPLE_ROWS = 1000

Line = tuple[int, str]  # With its number, from 1.


@dataclass(frozen=True)
class TextLayout:
    delimiter: str
    names: list[str]  # One for each column; empty where it has none.
    numeric: list[int]  # The columns that hold numbers.
    starts_with_label: bool  # The first of those looks like a point's or a track's number.
    header_line: int  # 0 if there is none.
    first_line: int  # From here on, a row that cannot be read is a bad row, and not a title.
    misfit: Line | None  # A header whose names do not line up with the columns.


def split_fields(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return [bare or quoted.replace('""', '"') for quoted, bare in _SPACED_FIELD.findall(_uncommented(line))]
    if '"' in line:
        try:
            return next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:  # Padding after a quote, or a quote that is only an inch mark.
            if line.count('"') % 2 == 0:
                return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return line.split(delimiter)


def _uncommented(line: str) -> str:
    return line if '"' in line else re.sub(r"\s#\s.*", "", line)


@lru_cache(4096)
def is_number(text: str) -> bool:
    return not text.rstrip().endswith(",") and math.isfinite(read_number(text, "."))


def find_layout(lines: Sequence[str], delimiter: str | None, progress: Progress) -> TextLayout:
    """lines are the first of the file."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip(' \t,;|"\x0c')]
    hint = _EXCEL_HINT.fullmatch(filled[0][1]) if filled else None
    filled = [(number, line) for number, line in filled[bool(hint) :] if not line.lstrip().startswith(">")]
    sample = [entry for entry in filled if not COMMENT.match(entry[1])][:_SAMPLE_ROWS]
    if not any(re.search(r"\d", line) for _, line in sample):
        raise TerraFitError(tr("The file has no rows of data. Check that it is the right one, and that it is whole."))
    stated = _checked(delimiter) if delimiter else hint[1] if hint and hint[1] != '"' else None
    trials = []
    for candidate in [stated] if stated else _DELIMITERS:
        progress.check()
        trials += _tried(candidate, sample, filled)
    if not trials:
        number, line = sample[min(1, len(sample) - 1)]
        raise TerraFitError(
            tr(
                "No rows with numbers for x, y and z were found: line {line} is “{text}”. Each row needs three plain "
                "numbers, with any degrees as decimals. If it has them, give the character between them in DELIMITER."
            ).format(line=number, text=line[:80])
        )
    most = max(score for score, _ in trials)
    return max(trials, key=lambda trial: (trial[0] > 0.6 * most, _is_named(trial[1]), trial[0]))[1]


def _is_named(layout: TextLayout) -> bool:
    return position_pair([meaning_of(layout.names[column]) for column in layout.numeric]) is not None


def _checked(delimiter: str) -> str:
    character = _DELIMITER_NAMES.get(delimiter.strip().lower(), delimiter.strip() or delimiter[0])
    if len(character) != 1 or character.isalnum() or character in '"\r\n\0.-+':
        raise TerraFitError(
            tr("DELIMITER is “{text}”. Give one character, such as ; or |, or the word tab or space.").format(
                text=delimiter
            )
        )
    return character


def _tried(delimiter: str, sample: list[Line], filled: list[Line]) -> list[tuple[int, TextLayout]]:
    """How well the delimiter fits, and the layout that it gives; nothing if it gives no rows of numbers."""
    rows = []
    for number, line in sample:
        fields = [field.strip() for field in split_fields(line, delimiter)]
        numbers = [is_number(field) for field in fields]
        # Spaces inside a comma-separated row are not its delimiter.
        is_cut_wrongly = delimiter == SPACES and any(
            not is_value and re.search(r"\d[,;]$|\d[,;].*\d[,;]", field[:200])
            for field, is_value in zip(fields, numbers)
        )
        if len(fields) >= 3 and sum(numbers) >= 2 and not is_cut_wrongly:
            rows.append((number, fields, numbers))
    if not rows:
        return []
    # The last rows vote first, so that in a tie a title loses.
    width = Counter(len(fields) for _, fields, _ in reversed(rows)).most_common(1)[0][0]
    fitting = [row for row in rows if len(row[1]) == width]
    columns = list(zip(*(fields for _, fields, _ in fitting)))
    numeric = [index for index, cells in enumerate(columns) if _holds_numbers(cells)]
    first = next(
        (
            number
            for number, fields, numbers in rows
            if len(fields) >= width and all(numbers[i] or fields[i].lower() in NULLS for i in numeric)
            if position_pair([meaning_of(field) for field in fields]) is None
        ),
        fitting[0][0],
    )
    above = [entry for entry in filled if entry[0] < first][-_SAMPLE_ROWS:]
    used = max(index for index, cells in enumerate(columns) if any(cells)) + 1
    header_line, names, misfit = _header(above, delimiter, used, numeric)
    for number, line in reversed(above):
        fields = split_fields(line, delimiter)
        if number <= header_line or not (header_line or 2 * sum(map(is_number, fields)) >= max(len(fields), 3)):
            break
        if any(map(is_number, fields)):  # Not a row of units, or a rule.
            first = number
    if not (delimiter == SPACES and names):
        names += [""] * (width - len(names))
    numeric = [index for index in numeric if index < len(names)]
    has_label = len(numeric) > 1 and _looks_like_label(columns[numeric[0]], columns[numeric[1]])
    score = sum(1 + (sum(numbers) >= 3) for _, _, numbers in fitting)
    return [(score, TextLayout(delimiter, names, numeric, has_label, header_line, first, misfit))]


def _holds_numbers(cells: Sequence[str]) -> bool:
    values = [cell for cell in cells if cell.lower() not in NULLS]
    if not values:  # As at the edge of a grid, where every z is NaN.
        return any(cell.lower() == "nan" for cell in cells)
    return 2 * sum(map(is_number, values)) >= len(values)


def _looks_like_label(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Whole numbers that count up, or that stand before fractions, as an x would not before its y."""
    numbers = [int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,18}", cell)]
    counts_up = all(a < b for a, b in zip(numbers, numbers[1:]))
    return len(numbers) > 0.9 * len(cells) and (counts_up or any(re.search("[.,]", cell) for cell in following))


def _header(above: list[Line], delimiter: str, width: int, numeric: list[int]) -> tuple[int, list[str], Line | None]:
    """The header's line and names, or else a line that names x and y but does not fit the columns."""
    plain: list[tuple[int, list[str]]] = []
    misfit = None
    for number, line in reversed(above):
        comment = COMMENT.match(line)
        text = re.sub(r"(?i)^\s*(columns|fields)\s*[:=]\s*", "", line[comment.end() :]) if comment else line
        for names in _readings(text, delimiter):
            meanings = [meaning_of(name) for name in names]
            pair = position_pair(meanings)
            if _fits(names, delimiter, width, numeric):
                if pair:
                    return number, names, None
                if not comment and 2 * sum(is_number(names[i]) for i in numeric if i < len(names)) < len(numeric):
                    plain.append((number, names))
            # A remark such as “x y z from the 2019 survey” says nothing against the usual order.
            elif pair and not (comment and meanings[:2] == list(pair)):
                misfit = misfit or (number, line)
    if misfit or not plain:
        return 0, [], misfit
    number, names = max(plain, key=lambda entry: sum(bool(meaning_of(name)) for name in entry[1]))
    return number, names, None


def _readings(line: str, delimiter: str) -> list[list[str]]:
    """The ways to cut a header. Between spaces, its names may have spaces of their own."""
    readings = [split_fields(line, delimiter)]
    if delimiter == SPACES:
        with_units = re.findall(r"[^\s(\[]+(?:\s*[(\[][^()\[\]]{0,40}[)\]])?", line) if '"' not in line else []
        readings = [with_units, *readings, re.split(r"\s{2,}|\t", line.strip())]
    readings += [re.split(r"[,;\t]", line), line.split()] if len(max(readings, key=len)) < 3 or "," in line else []
    return [[" ".join(name.split()) for name in names] for names in readings if names]


def _fits(names: list[str], delimiter: str, width: int, numeric: list[int]) -> bool:
    if sum(map(bool, names)) < 3:  # A title, which a spreadsheet pads with delimiters.
        return False
    if delimiter != SPACES:
        return len(names) >= width  # Rows may leave out their last, empty fields.
    # A last column of text may run to several words.
    return len(names) == width or (len(names) < width and len(names) - 1 not in numeric)
