"""Coordinates that are spread over several columns: degrees, minutes, seconds and a hemisphere."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...angles import AXIS_OF_LETTER, read_angle
from .names import meaning_of, words_of

Cells = Sequence[str]
Compound = tuple[str, list[int]]  # "x" or "y", and its columns: the numbers in order, and then any letter.
_HEMISPHERE = re.compile(r"(?i)[nsew]|north|south|east|west")
_SUBDIVISIONS = ({"m", "mm", "min", "mins", "minute", "minutes"}, {"s", "ss", "sec", "secs", "second", "seconds"})


def joined(cells: Cells) -> str:
    """The cells of one compound, as read_angle takes them."""
    return " ".join(cell[0] if cell.isalpha() else cell for cell in cells)


def compound_columns(names: Sequence[str], columns: Sequence[Cells]) -> list[Compound]:
    """Found by the header's names, or else by a column of N and S with one of E and W a few columns from it."""
    letters = {index: axis for index, cells in enumerate(columns) if (axis := _axis_of_letters(cells))}
    named: list[Compound] = []
    for index, name in enumerate(names):
        role, _, family = meaning_of(name)
        if family == "degrees" and index not in letters and not any(index in group for _, group in named):
            group = [index]
            for part, words in zip(range(index + 1, len(names)), _SUBDIVISIONS):
                is_named_so = words & set(words_of(names[part])) or not (names[part] or part in letters)
                if not (is_named_so and _are_angles([*group, part], columns)):
                    break
                group.append(part)
            own = [part for part in letters if letters[part] == role]
            is_sure = len(set(letters.values())) == 2  # Alone, a column of S may stand for sand.
            own = [
                part for part in own if part in (index - 1, group[-1] + 1) and not _is_code(names[part])
            ] or own * is_sure
            named.append((role, group + own[:1]))
    if any(len(group) > 1 for _, group in named):
        return [(role, group) for role, group in named if len(group) > 1]
    for first, second in zip(letters, list(letters)[1:]):
        count = second - first - 1
        for step in (-count, 1) if letters[first] != letters[second] and 1 <= count <= 3 else ():
            groups = [[*range(letter + step, letter + step + count), letter] for letter in (first, second)]
            if groups[0][0] >= 0 and groups[1][-2] < len(columns) and _are_alike(groups, columns):
                return [(letters[group[-1]], group) for group in groups]
    return []


def _is_code(name: str) -> bool:
    """Whether a column of letters is named as something else than a hemisphere."""
    return not re.search(r"(?i)^\W*$|^[nsew\W_]+$|lat|lon|hem|dir|ref|ind|north|east", name)


def _axis_of_letters(cells: Cells) -> str:
    filled = [cell for cell in cells if cell]
    axes = [AXIS_OF_LETTER[cell[0].upper()] for cell in filled if _HEMISPHERE.fullmatch(cell) and cell.isascii()]
    return axes[0] if len(set(axes)) == 1 and 2 * len(axes) > len(filled) else ""


def _are_angles(group: list[int], columns: Sequence[Cells]) -> bool:
    values = [read_angle(joined(cells))[0] for cells in zip(*(columns[index] for index in group)) if all(cells)]
    return 2 * sum(value == value for value in values) > len(values)


def _are_alike(groups: list[list[int]], columns: Sequence[Cells]) -> bool:
    """Both are angles, and both end in fractions or neither does: a point's number before N is no latitude."""
    fractions = {any(re.search("[.,]", cell) for cell in columns[group[-2]]) for group in groups}
    return len(fractions) == 1 and all(_are_angles(group, columns) for group in groups)
