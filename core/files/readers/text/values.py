"""From a column's cells to its values: which decimal mark it uses, and whether it holds numbers at all."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ...numbers import read_number
from .layout import NULLS
from .rows import EDGE, cells_in

_OTHER = {".": ",", ",": "."}
_EITHER = r"[1-9]\d{0,2}[%s]\d{3}"  # A fraction, or a thousand and more.


def _cell(pattern: str) -> re.Pattern[str]:
    return re.compile(f"{EDGE}[-+\u2212\u2013]?(?:{pattern}){EDGE}")


_DOUBT = {mark: _cell(_EITHER % mark) for mark in _OTHER}
_PROOF = {
    mark: _cell(
        rf"(?!{_EITHER % mark}{EDGE})\d*(?:[{other} '\u2019\xa0\u202f]\d{{3}})*[{mark}]\d+(?:[eE][-+]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?:[{other}]\d{{3}}){{2,}}"
    )
    for mark, other in _OTHER.items()
}
_TWICE = {mark: re.compile(rf"[{mark}]\d{{3}}[{mark}]") for mark in _OTHER}
_SMALL_WHOLE = _cell(r"[1-9]\d{0,2}")
_CODE = _cell(r"0\d+(?:\.\d+)?|\d{19,}")  # As a number, it would lose its leading zeros or its last digits.
_NOT_WHOLE = re.compile(f"[^-+0-9{EDGE}]")


def _first(pattern: re.Pattern[str], blocks: Iterable[str], progress: Progress) -> str:
    for block in blocks:
        progress.check()
        if found := pattern.search(block):
            return found[0].strip(EDGE)
    return ""


def proven_marks(blocks: Sequence[str], progress: Progress) -> set[str]:
    """The decimal marks of the cells that can be read only one way."""
    return {
        mark
        for mark, proof in _PROOF.items()
        if _first(proof, (block for block in blocks if _may_prove(block, mark, progress)), progress)
    }


def _may_prove(block: str, mark: str, progress: Progress) -> bool:
    """A quick look, which spares most files a search of every cell for the mark that they do not use."""
    return mark in block or bool(_first(_TWICE[_OTHER[mark]], [block], progress))


def mark_of(
    blocks: Sequence[str], name: str, own: set[str], others: set[str], delimiter: str, progress: Progress
) -> str:
    """The column's decimal mark, by the marks proven in it or else in the other columns."""
    proven = own or others
    if len(proven) == 1:
        (mark,) = proven
        grouped = "" if own else _first(_DOUBT[_OTHER[mark]], blocks, progress)
        if grouped:
            progress.warn(
                tr(
                    "In column {column}, “{value}” was read as {number:g}, since the other columns mark decimals "
                    "with “{mark}”. If that is wrong, set DECIMAL_MARK."
                ).format(column=name, value=grouped, number=read_number(grouped, mark), mark=mark)
            )
        return mark
    comma, point = (_first(_DOUBT[mark], blocks, progress) for mark in ",.")
    # 987 beside 1.234, and no other fraction anywhere, is how a European spreadsheet writes whole numbers.
    is_doubtful = proven or (delimiter != "," and _first(_SMALL_WHOLE, blocks, progress))
    if comma or (point and is_doubtful):
        raise TerraFitError(
            tr(
                "In column {column}, the mark in “{value}” may stand for decimals or for thousands. Choose the file's "
                "decimal mark in DECIMAL_MARK."
            ).format(column=name, value=comma or point)
        )
    if point and delimiter == ";":
        progress.warn(
            tr("The point in “{value}” was read as a decimal mark. If it marks thousands, set DECIMAL_MARK.").format(
                value=point
            )
        )
    return "."


def numbers_of(blocks: Sequence[str], mark: str, progress: Progress) -> np.ndarray:
    """NaN for whatever is not a number."""
    parts = [np.empty(0)]
    for block in blocks:
        progress.check()
        parts.append(_numbers_in(block, mark))
    return np.concatenate(parts)


def _numbers_in(block: str, mark: str) -> np.ndarray:
    if _OTHER[mark] not in block and "_" not in block:  # Python would read 1_000.
        try:
            return np.array(cells_in(block.replace(",", ".")), float)
        except ValueError:
            pass
    return np.array([read_number(cell, mark) for cell in cells_in(block)], float)


def attribute_of(blocks: Sequence[str], kept: Sequence[np.ndarray], mark: str | None, progress: Progress) -> np.ndarray:
    """The kept cells as whole numbers, as fractions if there is a mark, or as text: whichever loses nothing."""
    blocks = [_only(block, rows) for block, rows in zip(blocks, kept) if rows.any()]
    numbers = None if _first(_CODE, blocks, progress) else _all_numbers(blocks, mark, progress)
    if numbers is not None:
        return numbers
    parts = []
    for block in blocks:
        progress.check()
        parts.append(np.array([cell or None for cell in cells_in(block)], object))
    return np.concatenate(parts)


def _only(block: str, rows: np.ndarray) -> str:
    return block if rows.all() else EDGE + EDGE.join(np.array(cells_in(block), object)[rows]) + EDGE


def _all_numbers(blocks: Sequence[str], mark: str | None, progress: Progress) -> np.ndarray | None:
    parts, is_whole = [], True
    for block in blocks:
        progress.check()
        values = _numbers_in(block, mark or ".")
        known = np.isfinite(values)
        if not known.all() and any(cell.lower() not in NULLS for cell in cells_in(_only(block, ~known))):
            return None
        block = _only(block, known)
        is_whole = is_whole and not _NOT_WHOLE.search(block)
        if is_whole:
            values = np.ma.array(np.zeros(len(known), np.int64), mask=~known)
            values[known] = list(map(int, cells_in(block))) if known.any() else 0
        elif mark is None:
            return None
        parts.append(values)
    joined = np.ma.concatenate(parts)
    if not joined.count():
        return None
    return joined if is_whole and np.ma.is_masked(joined) else joined.filled(0 if is_whole else np.nan)
