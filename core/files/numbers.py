"""Numbers as people type them: one at a time, and the decimal mark that a whole column bears out."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress

# A column's cells are kept as a few long strings, each cell between two of these. That is a tenth of the memory of
# separate strings, and one regular expression can search a whole block.
EDGE = "\0"
OTHER_MARK = {".": ",", ",": "."}
CENSORED = re.compile(r"(?i)(?:[<>]=?|[≤≥＜＞]) ?(?:[-+]?[\d.,]{1,20}(?:e[-+]?\d+)?|[a-z.]{2,6})|n\.?d\.?|bdl|lo[dq]")
_TIDY = str.maketrans({"\u2212": "-", "\u2013": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})
_TIDY.update(zip(map(ord, "．，－＋"), ".,-+"))  # Full-width, as typed in East Asia. Python reads such digits itself.
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_EITHER = r"[1-9]\d{0,2}[%s]\d{3}"  # 1,234 or 1.234: a fraction, or a thousand and more.
_ONE_GROUP = re.compile("[+-]?" + _EITHER % ".,")


def whole_cell(pattern: str) -> re.Pattern[str]:
    return re.compile(f"{EDGE}[-+\u2212\u2013]?(?:{pattern}){EDGE}")


DOUBT = {mark: whole_cell(_EITHER % mark) for mark in OTHER_MARK}
_PROOF = {
    mark: whole_cell(
        rf"(?!{_EITHER % mark}{EDGE})\d*(?:[{other} '\u2019\xa0\u202f]\d{{3}})*[{mark}]\d+(?:[eE][-+]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?:[{other}]\d{{3}}){{2,}}"
    )
    for mark, other in OTHER_MARK.items()
}
_TWICE = {mark: re.compile(rf"[{mark}]\d{{3}}[{mark}]") for mark in OTHER_MARK}
_SMALL_WHOLE = whole_cell(r"[1-9]\d{0,2}")


def tidy(text: str) -> str:
    return (text if text.isascii() else text.translate(_TIDY)).strip()


def read_number(text: str, mark: str) -> float:
    """NaN if it is no number. The mark settles only the texts that can be read both ways."""
    if mark == "." and text.removeprefix("-").replace(".", "", 1).isdecimal():  # As nearly all are.
        return float(text)
    text = tidy(text)
    grouped = _GROUPED.fullmatch(text)
    if grouped and not (_ONE_GROUP.fullmatch(text) and grouped[1] == mark):
        text = text.replace(grouped[1], "")
    try:
        return math.nan if "_" in text else float(text.replace(",", "."))
    except ValueError:
        return math.nan


def as_block(cells: Iterable[str]) -> str:
    return EDGE + EDGE.join(cells) + EDGE


def cells_in(block: str) -> list[str]:
    return block[1:-1].split(EDGE)


def first_cell(pattern: re.Pattern[str], blocks: Iterable[str], progress: Progress) -> str:
    for block in blocks:
        progress.check()
        if found := pattern.search(block):
            return found[0].strip(EDGE)
    return ""


def proven_marks(blocks: Sequence[str], progress: Progress) -> set[str]:
    """The decimal marks of the cells that can be read only one way."""

    def may_prove(block: str, mark: str) -> bool:  # Spares most files a search for the mark that they do not use.
        return mark in block or bool(first_cell(_TWICE[OTHER_MARK[mark]], [block], progress))

    return {
        mark
        for mark, proof in _PROOF.items()
        if first_cell(proof, (block for block in blocks if may_prove(block, mark)), progress)
    }


def doubtful_cell(blocks: Sequence[str], proven: set[str], progress: Progress, trusts_points: bool = False) -> str:
    """A cell whose mark may stand for decimals or for thousands, for all that is proven; or ""."""
    if len(proven) == 1:
        return ""
    # 987 beside 1.234, and no other fraction anywhere, is how a European spreadsheet writes whole numbers.
    doubts_points = proven or (not trusts_points and first_cell(_SMALL_WHOLE, blocks, progress))
    return first_cell(DOUBT[","], blocks, progress) or first_cell(DOUBT["."], blocks if doubts_points else [], progress)


def warn_of_censored(cells: Iterable[str], name: str, progress: Progress) -> None:
    """cells are those that are no numbers."""
    counts = Counter(cell for cell in cells if CENSORED.fullmatch(cell))
    if counts:
        progress.warn(
            tr(
                "{count} values of {column} are censored, and were left out, which biases a surface: {values}. To use "
                "them, replace each by a number, such as half the limit."
            ).format(
                count=sum(counts.values()),
                column=name,
                values=", ".join(f"{count} × “{cell}”" for cell, count in counts.most_common(5)),
            )
        )


def field_numbers(values: Sequence[object], name: str, progress: Progress) -> np.ndarray:
    """A field's values as floats, with NaN for whatever is not a number."""
    texts = [tidy(value) for value in values if isinstance(value, str)]
    proven = proven_marks(blocks := [as_block(texts)], progress)
    if doubtful := doubtful_cell(blocks, proven, progress):
        raise TerraFitError(
            tr(
                "In the field “{name}”, the mark in “{value}” may stand for decimals or for thousands. Convert the "
                "field to numbers with the field calculator."
            ).format(name=name, value=doubtful)
        )
    warn_of_censored(texts, f"“{name}”", progress)
    mark = "," if proven == {","} else "."
    numbers = (read_number(value, mark) if isinstance(value, str) else value for value in values)
    return np.array([number if isinstance(number, (int, float)) else math.nan for number in numbers], float)
