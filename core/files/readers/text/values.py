"""From a column's cells to its values: which decimal mark it uses, and whether it holds numbers at all."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ...angles import read_angle
from ...numbers import (
    CENSORED,
    DOUBT,
    EDGE,
    OTHER_MARK,
    as_block,
    cells_in,
    doubtful_cell,
    first_cell,
    read_number,
    whole_cell,
)
from .layout import NULLS

_CODE = whole_cell(r"0\d+(?:\.\d+)?|\d{19,}")  # As a number, it would lose its leading zeros or its last digits.
_NOT_WHOLE = re.compile(f"[^-+0-9{EDGE}]")


def mark_of(
    blocks: Sequence[str], name: str, own: set[str], others: set[str], delimiter: str, progress: Progress
) -> str:
    """The column's decimal mark, by the marks proven in it or else in the other columns."""
    proven = own or others
    if len(proven) == 1:
        (mark,) = proven
        grouped = "" if own else first_cell(DOUBT[OTHER_MARK[mark]], blocks, progress)
        if grouped:
            progress.warn(
                tr(
                    "In column {column}, “{value}” was read as {number:g}, since the other columns mark decimals "
                    "with “{mark}”. If that is wrong, set DECIMAL_MARK."
                ).format(column=name, value=grouped, number=read_number(grouped, mark), mark=mark)
            )
        return mark
    if doubtful := doubtful_cell(blocks, proven, progress, trusts_points=delimiter == ","):
        raise TerraFitError(
            tr(
                "In column {column}, the mark in “{value}” may stand for decimals or for thousands. Choose the file's "
                "decimal mark in DECIMAL_MARK."
            ).format(column=name, value=doubtful)
        )
    if delimiter == ";" and (point := first_cell(DOUBT["."], blocks, progress)):
        progress.warn(
            tr("The point in “{value}” was read as a decimal mark. If it marks thousands, set DECIMAL_MARK.").format(
                value=point
            )
        )
    return "."


def numbers_of(blocks: Sequence[str], mark: str, progress: Progress, or_angles: bool = False) -> np.ndarray:
    """NaN for whatever is not a number."""
    parts = [np.empty(0)]
    for block in blocks:
        progress.check()
        parts.append(values := _numbers_in(block, mark))
        if or_angles and (unread := np.isnan(values)).any():
            values[unread] = [read_angle(cell)[0] for cell in cells_in(only(block, unread))]
    return np.concatenate(parts)


def varies(blocks: Sequence[str], progress: Progress) -> bool:
    """False if it has three values or more, and all are the same."""
    seen, count = set(), 0
    for block in blocks:
        progress.check()
        cells = cells_in(block)
        for cell in set(cells):
            value = cell if CENSORED.fullmatch(cell) else read_number(cell, ".")
            if value == value:
                seen.add(value)
                if len(seen) > 1:
                    return True
                count += cells.count(cell) if count < 3 else 0
    return count < 3


def _numbers_in(block: str, mark: str) -> np.ndarray:
    if OTHER_MARK[mark] not in block and "_" not in block:  # Python would read 1_000.
        try:
            return np.array(cells_in(block.replace(",", ".")), float)
        except ValueError:
            pass
    return np.array([read_number(cell, mark) for cell in cells_in(block)], float)


def attribute_of(blocks: Sequence[str], kept: Sequence[np.ndarray], mark: str | None, progress: Progress) -> np.ndarray:
    """The kept cells as whole numbers, as fractions if there is a mark, or as text: whichever loses nothing."""
    blocks = [only(block, rows) for block, rows in zip(blocks, kept) if rows.any()]
    numbers = None if first_cell(_CODE, blocks, progress) else _all_numbers(blocks, mark, progress)
    if numbers is not None:
        return numbers
    parts = []
    for block in blocks:
        progress.check()
        parts.append(np.array([cell or None for cell in cells_in(block)], object))
    return np.concatenate(parts)


def only(block: str, rows: np.ndarray) -> str:
    return block if rows.all() else as_block(np.array(cells_in(block), object)[rows])


def _all_numbers(blocks: Sequence[str], mark: str | None, progress: Progress) -> np.ndarray | None:
    parts, is_whole = [], True
    for block in blocks:
        progress.check()
        values = _numbers_in(block, mark or ".")
        known = np.isfinite(values)
        if not known.all() and any(cell.lower() not in NULLS for cell in cells_in(only(block, ~known))):
            return None
        block = only(block, known)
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
