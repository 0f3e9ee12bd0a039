"""How a text table is laid out, judged from its first lines: the delimiter, the header and where the data start.

Each delimiter is tried, and with it each line above the data, cut in each way, as the header. The best fit wins.
"""

from __future__ import annotations

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ...angles import read_angle
from ...numbers import CENSORED, read_number
from .compound import compound_columns
from .names import FILLERS, meaning_of, position_pair

SPACES = " "  # As a delimiter, any run of spaces and tabs.
PADDING = ' \t,;|"\x0c\xa0'  # All that a spreadsheet writes for an empty row.
NULLS = frozenset(["", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-"])
COMMENT = re.compile(r"""\s*"?(?:#(?!N/A|[A-Z/0]+[!?])|%|//|!)+""")  # Excel's #N/A and #REF! are bad values.
# GMT's >, which is not a censored first value; or a row that is all 999 or 1e30, as between the polygons of a .pol.
SEGMENT = re.compile(
    r"""(?im)[ \t]*(?:"?>(?![\d.]+([,;|\t])[-\d.,]+\1[-\d])(?P<name>.*)"""
    r"""|(?P<code>"?-?(?:9{3,}(?:[.,]\d*)?|1(?:[.,]0*)?e\+?0?3\d)"?)[ \t,;|]+(?P=code)"""
    r"""(?:[ \t,;|]*$|[ \t,;|]+(?P=code)(?:[ \t,;|].*)?$))"""
)
MOST_COLUMNS = 1000
_DELIMITERS = ("\t", ";", "|", SPACES, ",")  # In a tie the comma is last, since it may mark decimals.
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES, "spaces": SPACES, "comma": ",", "semicolon": ";"}
_SPACED_FIELD = re.compile(r""""((?:[^"]|"")*)"(?![^ \t])|([^ \t]+(?:(?<=[°º'′]) \d[\d.,]*['′"″][^ \t]*){0,2})""")
_NAME = r"[^\s,;(\[]+(?:\s*[(\[][^()\[\]]{0,40}[)\]])?"  # With its unit.
_LONG_NAME = re.compile(rf"(?i)(?:(?:{FILLERS}|rod|antenna|transducer) )?{_NAME}(?: (?:error|rms|accuracy)\b)?")
_LEAD_IN = r"^[^(\[]{0,60}[:=]"  # As in “Format:”.
_PREPOSITIONS = ("from", "to", "in", "as", "at")  # Which are also the names of columns.
_PROSE = re.compile(r"(?i)and|are|is|of|the|have|has|with|for|by|was|were|columns?|fields|format|records")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[\s,;]*', re.IGNORECASE)
_SAMPLE_ROWS, _HEADER_ROWS = 1000, 200

Line = tuple[int, str]  # With its number, from 1.


@dataclass(frozen=True)
class TextLayout:
    delimiter: str
    names: list[str]  # One for each column; empty where it has none.
    numeric: list[int]  # The columns that hold numbers.
    header_line: int  # 0 if there is none.
    first_line: int  # From here on, a row that cannot be read is a bad row, and not a title.
    misfit: Line | None  # A header whose names do not line up with the columns.
    is_order_doubted: bool  # By a remark above the data, which names x and y but does not start with them.


def split_fields(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        line = line if '"' in line else re.sub(r"\s#\s.*", "", line)
        return [bare or quoted.replace('""', '"') for quoted, bare in _SPACED_FIELD.findall(line)]
    if '"' in line:
        try:
            return next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:  # Padding after a quote, or a quote that is only an inch mark.
            if line.count('"') % 2 == 0:
                return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return line.split(delimiter)


@lru_cache(4096)
def as_value(text: str) -> float:
    """1 for a number, a little less for an angle or a censored value, and 0 for other text."""
    text = text.strip()
    if not text.endswith(",") and math.isfinite(read_number(text, ".")):
        return 1
    # Two whole numbers are left where decimal commas are taken for delimiters, and S12 is a station's name.
    is_other = re.fullmatch(r"-?\d+ +\d+|\w\d+|\d+-\d+(-\d+)?", text)
    return 0.9 if CENSORED.fullmatch(text) or not (is_other or math.isnan(read_angle(text)[0])) else 0


def find_layout(lines: Sequence[str], delimiter: str | None, may_be_flat: bool, progress: Progress) -> TextLayout:
    """lines are the first of the file. With may_be_flat, or with segments, two columns are enough."""
    plain = (number for number, line in enumerate(lines, 1) if line.strip(PADDING) and not COMMENT.match(line))
    end = next(islice(plain, _SAMPLE_ROWS, None), None)
    filled = [(number, line) for number, line in enumerate(lines[:end], 1) if line.strip(PADDING)]
    hint = _EXCEL_HINT.fullmatch(filled[0][1]) if filled else None
    unbroken = [(number, line) for number, line in filled[bool(hint) :] if not SEGMENT.match(line)]
    fewest = 2 if may_be_flat or len(unbroken) + bool(hint) < len(filled) else 3
    sample = [entry for entry in unbroken if not COMMENT.match(entry[1])]
    if not any(re.search(r"\d", line) for _, line in sample):
        raise TerraFitError(tr("The file has no rows of data. Check that it is the right one, and that it is whole."))
    stated = _checked(delimiter) if delimiter else hint[1] if hint and hint[1] != '"' else None
    trials: list[tuple[float, bool, TextLayout]] = []
    for candidate in [stated] if stated else _DELIMITERS:
        progress.check()
        trials += _tried(candidate, sample, unbroken, fewest)
    if not trials:
        number, line = sample[min(1, len(sample) - 1)]
        raise TerraFitError(
            tr(
                "No rows with numbers for x, y and z were found: line {line} is “{text}”. Each row needs three plain "
                "numbers. If it has them, give the character between them in DELIMITER."
            ).format(line=number, text=line[:80])
        )
    most = max(fit for fit, _, _ in trials)
    return max(trials, key=lambda trial: trial[0] / most + 0.4 * trial[1])[2]


def _checked(delimiter: str) -> str:
    character = _DELIMITER_NAMES.get(delimiter.strip().lower(), delimiter.strip() or delimiter[0])
    if len(character) != 1 or character.isalnum() or character in '"\r\n\0.-+':
        raise TerraFitError(
            tr("DELIMITER is “{text}”. Give one character, such as ; or |, or the word tab or space.").format(
                text=delimiter
            )
        )
    return character


def _tried(
    delimiter: str, sample: list[Line], filled: list[Line], fewest: int
) -> Iterator[tuple[float, bool, TextLayout]]:
    """How well the delimiter fits the rows, whether the header then names x and y, and the layout that it gives."""
    rows = []
    for number, line in sample:
        fields = [field.strip() for field in split_fields(line, delimiter)]
        if len(fields) < fewest:
            continue
        values = sorted(map(as_value, fields), reverse=True)
        # Spaces inside a comma-separated row are not its delimiter.
        is_cut_wrongly = delimiter == SPACES and any(
            re.search(r"\d[,;]$|\d[,;].*\d[,;]|^\W*[NSEW][,;]", field[:200]) for field in fields if not as_value(field)
        )
        if values[1] and not is_cut_wrongly:
            rows.append((number, fields, 1 + values[fewest - 1]))
    if not rows:
        return
    # The last rows vote first, so that in a tie a title loses.
    width = Counter(len(fields) for _, fields, _ in reversed(rows)).most_common(1)[0][0]
    fitting = [row for row in rows if len(row[1]) == width]
    columns = list(zip(*(fields for _, fields, _ in fitting)))
    numeric = [index for index, cells in enumerate(columns) if holds_values(cells)]
    first = next(
        (
            number
            for number, fields, _ in rows
            if len(fields) >= width and all(as_value(fields[i]) or fields[i].lower() in NULLS for i in numeric)
            if position_pair([fields[i] for i in numeric]) is None
        ),
        fitting[0][0],
    )
    above = [entry for entry in filled if entry[0] < first][-_HEADER_ROWS:]
    used = max(index for index, cells in enumerate(columns) if any(cells)) + 1
    parts = {part for _, group in compound_columns([""] * width, columns) for part in group[1:]}
    headers = list(_headers(above, delimiter, used, numeric, parts))
    weight, header_line, names = max(headers, default=(0, 0, []))
    misfit, is_order_doubted = (None, False) if weight >= 4 else _remarks(above)
    header_line, names = (0, []) if misfit else (header_line, names)
    for number, line in reversed(above):
        values = [as_value(field) > 0 for field in split_fields(line, delimiter)]
        if number <= header_line or not (header_line or 2 * sum(values) >= max(len(values), 3)):
            break
        first = number if any(values) else first  # Not a row of units, or a rule.
    if not (delimiter == SPACES and names):
        names += [""] * (width - len(names))
    numeric = [index for index in numeric if index < len(names)]
    layout = TextLayout(delimiter, names, numeric, header_line, first, misfit, is_order_doubted)
    yield sum(fit for _, _, fit in fitting), position_pair([names[index] for index in numeric]) is not None, layout


def holds_values(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell.lower() not in NULLS]
    if not filled:  # As at the edge of a grid, where every z is NaN.
        return any(cell.lower() == "nan" for cell in cells)
    return 2 * sum(as_value(cell) > 0 for cell in filled) >= len(filled)


def _headers(
    above: list[Line], delimiter: str, width: int, numeric: list[int], parts: set[int]
) -> Iterator[tuple[float, int, list[str]]]:
    """Each possible header's weight, line and names. From a weight of 4 up, it names x and y.

    parts are the columns that only continue another, as S does 33.8, and that may have no name of their own.
    """
    for number, line in above:
        comment = COMMENT.match(line)
        text = re.sub(_LEAD_IN, "", line[comment.end() :]) if comment else line
        for rank, names in enumerate(_cuts(text, delimiter, width if comment else 0)):
            if parts and len(names) == width - len(parts):
                rest = iter(names)
                names = ["" if index in parts else next(rest) for index in range(width)]
            is_plain = rank == 0 and delimiter != SPACES
            # Rows may leave out their last, empty fields; and between spaces, text at the end may run to several words.
            is_fit = len(names) == width or (
                len(names) > width
                if is_plain
                else delimiter == SPACES and max(numeric, default=0) + 1 < len(names) < width
            )
            is_prose = (comment or not is_plain) and any(map(_PROSE.fullmatch, names))
            if not is_fit or is_prose or sum(map(bool, names)) < min(width, 3):  # A spreadsheet pads a title.
                continue
            roles = [meaning_of(name).role for name in names]
            weight = 2 * is_plain + sum(map(bool, roles)) / (len(names) + 1)
            # “# Projected easting northing” has a word for each of three columns, by chance.
            if position_pair(names, 4 if rank else 3) and not (
                comment and roles[:1] == [""] and len(roles) == 3 and not is_plain
            ):
                yield 4 + weight, number, names
                break
            if not comment and sum(as_value(names[i]) > 0 for i in numeric) < (len(numeric) / 2 if is_plain else 1):
                yield weight - rank / 1000, number, names


def _cuts(line: str, delimiter: str, window: int) -> Iterator[list[str]]:
    """The ways to cut a header, the likeliest first. In a comment, the names may be part of a sentence."""
    words = re.findall(_NAME, line[:2000])
    cuts = [split_fields(line, delimiter), re.split(r"[,;\t]", line), re.split(r"\s{2,}|\t", line.strip())]
    cuts += [words, [found[0] for found in _LONG_NAME.finditer(line[:2000])]]
    for start in range(len(words) - window, -1, -1) if window else []:
        names, after = words[start : start + window], words[start + window :]
        has_end = not after or (_is_prose(after[0]) and any(meaning_of(name).role == "z" for name in names))
        if has_end and (not start or _is_prose(words[start - 1])):
            cuts.append(names)
    return ([" ".join(name.split()) for name in names] for names in cuts)


def _is_prose(word: str) -> bool:
    return bool(_PROSE.fullmatch(word)) or word.lower() in _PREPOSITIONS


def _remarks(above: list[Line]) -> tuple[Line | None, bool]:
    """Where no line fits as a header: one that was meant as one, and whether any other casts doubt on the order."""
    misfit, is_doubted = None, False
    for number, line in above:
        is_comment = bool(COMMENT.match(line))
        words = re.findall(r"\w+", re.sub(_LEAD_IN, "", line[:2000]) if is_comment else line[:2000])
        prose = [index for index, word in enumerate(words) if _is_prose(word)]
        pair = position_pair(words, 6 if prose else 3)
        if pair and not (prose and meaning_of(words[pair[0]])[1:] == (6, "grid")):  # As in “North of East Bay”.
            start = max((index + 1 for index in prose if index < min(pair)), default=0)
            values = [index for index, word in enumerate(words) if index > start and meaning_of(word).role == "z"]
            is_usual = pair == (start, start + 1) and values[:1] in ([], [start + 2])
            if (not is_comment and len(prose) < 2) or not (prose or is_usual):
                misfit = number, line
            is_doubted |= not is_usual
    return misfit, is_doubted
