"""Which columns hold x, y and z. Each possible choice is weighed by all the evidence, and one must clearly win.

The weights add up, as the logarithms of odds do. Those of names are in names.py.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple, TypeVar

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ...angles import on_globe
from ..survey import Column, Request
from .evidence import Candidate, coherence, fits_globe, places
from .layout import TextLayout
from .names import describe_column, is_plain, words_of

PARAMETERS = ("X_COLUMN", "Y_COLUMN", "Z_COLUMN")
CLEAR_LEAD = 2
_MOST_BY_ORDER = 10  # Unnamed columns of numbers. More are a grid or a log, which rarely start with x, y and z.
_LARGE = 10_000  # Past any height or depth, and so a coordinate on a national grid.
T = TypeVar("T")


class Roles(NamedTuple):
    x: Candidate
    y: Candidate
    z: Candidate | None
    passed_over: Candidate | None  # It has the best name for z, but never changes.
    is_guess: bool  # No name says which are x and y.


def choose_roles(columns: list[Candidate], layout: TextLayout, request: Request, may_be_flat: bool) -> Roles:
    """With may_be_flat, as for outlines, z may be constant or absent."""
    asked = [_find(column, columns, layout, name) for column, name in zip(request.columns, PARAMETERS)]
    if len({column for column in asked if column}) < sum(map(bool, asked)):
        raise TerraFitError(tr("X_COLUMN, Y_COLUMN and Z_COLUMN must name three different columns."))
    # One that is plainly named stays in even if it holds no numbers, so that the user is told so.
    usable = [column for column in columns if column in asked or column.is_numeric or is_plain(column.meaning)]
    if asked[0] and asked[1]:
        x, y = asked[0], asked[1]
    else:
        x, y = _choose_pair(usable, asked, layout, request)
    is_guess = not any(column.meaning.family or column in asked for column in (x, y))
    if asked[2]:
        return Roles(x, y, asked[2], None, is_guess)
    others = [column for column in usable if column not in (x, y)]
    return Roles(x, y, *_choose_z(x, y, others, layout, may_be_flat), is_guess)


def _choose_pair(
    columns: list[Candidate], asked: list[Candidate | None], layout: TextLayout, request: Request
) -> tuple[Candidate, Candidate]:
    weights = _weighed_pairs(columns, asked, layout, request)
    pairs = _leaders(weights)
    rivals = [column for pair in pairs for column in pair]
    is_named = any(column.meaning.family or column in asked for column in rivals)
    # Two copies of the same coordinates are no doubt.
    if len({(x.values.tobytes(), y.values.tobytes()) for x, y in pairs}) == 1 and weights[pairs[0]] > -CLEAR_LEAD:
        x, y = pairs[0]
        # Unnamed columns that lie apart only cast doubt on the others: decimal commas may have been cut.
        if is_named or asked[2] or abs(columns.index(x) - columns.index(y)) == 1:
            return x, y
    axes = [axis for axis in range(2 if any(layout.names) else 3) if not asked[axis]]
    raise _unsettled(axes, rivals if is_named and len(pairs) > 1 else columns, layout)


def _choose_z(
    x: Candidate, y: Candidate, others: list[Candidate], layout: TextLayout, may_be_flat: bool
) -> tuple[Candidate | None, Candidate | None]:
    """z, and any column that would have won had it varied."""
    after = [column for column in others if column.parts > max(x.parts, y.parts)][:1]
    weights = {column: weight for column in others if (weight := _z_weight(column, column in after)) >= -CLEAR_LEAD}
    varying = [column for column in weights if column.varies()] or list(weights) * may_be_flat
    if not varying:
        if may_be_flat:
            return None, None
        raise _no_values(list(weights), others, layout)
    close = _leaders({z: weights[z] + (coherence(x, y, z) if len(varying) > 1 else 0) for z in varying})
    if len({column.values.tobytes() for column in close}) > 1:
        raise _unsettled([2], close, layout)
    return close[0], next(
        (column for column in weights if weights[column] > weights[close[0]] and not column.varies()), None
    )


def _leaders(weights: Mapping[T, float]) -> list[T]:
    """The best, and all that it does not clearly lead."""
    ranked = sorted(weights, key=weights.__getitem__, reverse=True)
    return [choice for choice in ranked if weights[ranked[0]] - weights[choice] < CLEAR_LEAD]


def _weighed_pairs(
    columns: list[Candidate], asked: list[Candidate | None], layout: TextLayout, request: Request
) -> dict[tuple[Candidate, Candidate], float]:
    free = [column for column in columns if column is not asked[2]]
    named = [column for column in free if column.meaning.family][:20]
    has_pair = any(_name_weight(x, y) >= 8 for x in named for y in named if x is not y)
    in_order = [column for column in free if column.meaning.role in ("", "x", "y")]
    in_order *= not has_pair and len(in_order) <= _MOST_BY_ORDER
    pool = [column for column in free if column.meaning.role not in ("label", "aside")][:30] if in_order else named
    ids = 0
    while len(in_order) - ids > 3 - bool(asked[2]) and _is_id(*in_order[ids : ids + 2]):
        ids += 1
    weights = {}
    for x, y in product(*([column] if column else pool for column in asked[:2])):
        if x is y:
            continue
        weight = _name_weight(x, y) + _range_weight(x, y, request) + 4 * any(asked[:2])
        weight -= 3 * (not x.is_numeric) + 3 * (not y.is_numeric)
        if x in in_order and y in in_order:
            # x and y are the first numbers after any ids, stand side by side, and are written alike.
            start, end = sorted(in_order.index(column) - ids for column in (x, y))
            weight += 3 * (start == 0) - 2 * abs(start - 1) * (start != 0) - 3 * (end - start - 1)
            weight -= 3 * (x.is_whole != y.is_whole)
            # And x is first, unless a point's name is: surveyors then put the northing next.
            is_listed = ids or (in_order[0].parts[0] > 0 and not any(layout.names) and not fits_globe(x, y))
            weight += 2 * (in_order[ids] is x and end == 1 and not (is_listed or layout.is_order_doubted))
        weights[x, y] = weight
    return weights


def _is_id(column: Candidate, following: Candidate) -> bool:
    """Whole numbers that count up, stay the same or stand before fractions, as an x would not before its y."""
    is_steady = (column.steps > 0).all() or not column.varies()
    is_id = bool(is_steady or not following.is_whole) if column.is_whole else column.counts and not following.counts
    return is_id and not column.meaning.family


def _name_weight(x: Candidate, y: Candidate) -> float:
    (x_role, x_weight, family), (y_role, y_weight, y_family) = x.meaning, y.meaning
    if "z" in (x_role, y_role):  # Only if a title was taken for the header.
        return -3
    weight = x_weight + y_weight - 3 * (bool(family and y_family) and family != y_family)
    if x_role != "y" and y_role != "x":
        return weight
    if (x_role, y_role) != ("y", "x"):
        return -weight
    if family == "degrees" and not (fits_globe(x, y) or fits_globe(y, x)):  # The names are wrong in any case.
        return weight - 2
    # Much of the world calls the northing X, so the CRS may overrule that letter. A name in full it can only doubt.
    return weight - (5 if family == "letters" else 9)


def _range_weight(x: Candidate, y: Candidate, request: Request) -> float:
    """How well the values suit the CRS."""
    east, north = places(x, y)
    if not len(east):
        return 0
    is_named, area = x.meaning.family == y.meaning.family == "degrees", request.area
    if request.geographic or (is_named and fits_globe(x, y)):
        if request.geographic is False:
            return -6
        is_inside = area is not None and area.contains((east + 180) % 360 - 180, north).mean() > 0.5
        share = on_globe(east, north).mean()
        return 8 * (share > (0.5 if is_named else 0.9)) + 2 * (share == 1) + 2 * is_inside
    middle = np.median([east, north], axis=1)
    if np.abs(middle).min() < _LARGE:  # A local grid, of which the CRS says nothing.
        return 0
    if area is None:
        return 5 + 2 * (1e5 < middle[0] < 9e5 and 3e6 < middle[1] < 1e7)  # As in UTM.
    return 5 + 6 * area.padded(min(area.width, area.height)).contains(*middle) + 2 * area.contains(*middle)


def _z_weight(column: Candidate, follows_pair: bool) -> float:
    role, weight, family = column.meaning
    if family:  # Of another pair of coordinates; or n, a count.
        return -4 if weight > 4 else 0
    is_row_number = column.counts and column.is_whole and not role
    by_order = 0 if column.name else 2.5 if follows_pair else -0.5
    return weight + by_order - 3 * (not column.is_numeric) - 2 * is_row_number


def _listed(columns: Sequence[int], layout: TextLayout) -> str:
    return ", ".join(describe_column(index, layout.names) for index in sorted(set(columns))[:30])


def _find(column: Column, columns: list[Candidate], layout: TextLayout, parameter: str) -> Candidate | None:
    text = "" if column is None else str(column).strip()
    if not text:
        return None
    if isinstance(column, str):
        found = [other for other in columns if other.name == text]
        found = found or [other for other in columns if words_of(other.name) == words_of(text) != []]
        found = found or [other for other in columns if other.name.casefold() == text.casefold()]
        if len(found) > 1:
            raise _unsettled([PARAMETERS.index(parameter)], found, layout)
        if found:
            return found[0]
    if re.fullmatch(r"[0-9]{1,6}", text) and 1 <= int(text) <= len(layout.names):
        return next(other for other in columns if int(text) - 1 in other.parts)
    raise TerraFitError(
        tr("{parameter} is “{name}”, but the file has no such column. Give a name or a number: {columns}.").format(
            parameter=parameter, name=text, columns=_listed(range(len(layout.names)), layout)
        )
    )


def _unsettled(axes: Sequence[int], rivals: Sequence[Candidate], layout: TextLayout) -> TerraFitError:
    if len(rivals) < min(len(axes), 2):
        return _no_values([], [], layout)
    return TerraFitError(
        tr(
            "It is not clear which of these columns to use for {axes}: {columns}. Give a name or a number in "
            "{parameters}."
        ).format(
            axes=", ".join("xyz"[axis] for axis in axes),
            columns=_listed([column.parts[0] for column in rivals], layout),
            parameters=", ".join(PARAMETERS[axis] for axis in axes),
        )
    )


def _no_values(constant: Sequence[Candidate], others: Sequence[Candidate], layout: TextLayout) -> TerraFitError:
    if constant:
        message = tr(
            "Every row has the same value in column {columns}. If that is z all the same, give it in Z_COLUMN."
        )
    elif others:
        message = tr("No column looks like z. If one of these is, give it in Z_COLUMN: {columns}.")
    else:
        message = tr(
            "Too few columns hold plain numbers for x, y and z. The columns are: {columns}. Check the file, or "
            "set DELIMITER, X_COLUMN, Y_COLUMN and Z_COLUMN."
        )
    shown = [column.parts[0] for column in constant or others] or range(len(layout.names))
    return TerraFitError(message.format(columns=_listed(shown, layout)))
