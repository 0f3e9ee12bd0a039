"""Numbers as people type them."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr

_TIDY = str.maketrans({"\u2212": "-", "\u2013": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})
_TIDY.update(zip(map(ord, "．，－＋"), ".,-+"))  # Full-width, as typed in East Asia. Python reads such digits itself.
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234: a fraction, or a thousand and more.


def to_float(text: str) -> float:
    try:
        return math.nan if "_" in text else float(text)
    except ValueError:
        return math.nan


def decimal_mark(texts: Sequence[str]) -> str | None:
    """The decimal mark, "." or ",", that the texts bear out; None if all that have a comma can be read both ways."""
    votes = {".": 0, ",": 0}
    doubt = False
    for text in texts:
        text = text.translate(_TIDY).strip()
        if _EITHER.fullmatch(text):
            doubt |= "," in text
        elif math.isfinite(read_number(text, ".")):
            mark = text[max(text.rfind("."), text.rfind(","))]
            if mark in votes:
                votes[mark if text.count(mark) == 1 else ".,".replace(mark, "")] += 1
    if doubt and not any(votes.values()):
        return None
    return "," if votes[","] > votes["."] else "."


def read_number(text: str, mark: str) -> float:
    """NaN if it is no number. The mark settles only the texts that can be read both ways."""
    text = text.translate(_TIDY).strip()
    grouped = _GROUPED.fullmatch(text)
    if grouped and not (_EITHER.fullmatch(text) and grouped[1] == mark):
        text = text.replace(grouped[1], "")
    return to_float(text.replace(",", "."))


def field_numbers(values: Sequence[object], name: str) -> np.ndarray:
    """A field's values as floats, with NaN for whatever is not a number."""
    texts = [value for value in values if isinstance(value, str)]
    mark = decimal_mark(texts) if any("," in text for text in texts) else "."
    if mark is None:
        raise TerraFitError(
            tr(
                "In the field “{name}”, the comma in “{value}” may mark decimals or thousands. Convert the field to "
                "numbers with the field calculator."
            ).format(name=name, value=next(text for text in texts if _EITHER.fullmatch(text.translate(_TIDY).strip())))
        )
    return np.array(
        [
            read_number(value, mark)
            if isinstance(value, str)
            else value
            if isinstance(value, (int, float))
            else math.nan
            for value in values
        ],
        float,
    )
