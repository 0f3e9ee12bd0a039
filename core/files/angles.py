"""Coordinates with a hemisphere letter, or in degrees, minutes and seconds."""

from __future__ import annotations

import math
import re

import numpy as np

from .numbers import tidy

AXIS_OF_LETTER = {"N": "y", "S": "y", "E": "x", "W": "x"}
_PART = r"(\d{1,10}(?:[.,]\d+(?:e[-+]\d\d?)?)?)"
_SECONDS = rf"""(?: ?['′:] ?| +|-){_PART}(?: ?(?:["″”]|''|′′))?"""
_ANGLE = re.compile(
    rf"(?i)([NSEW])? ?([-+])?{_PART}(?:(?: ?[°º˚d:] ?| +|-){_PART}(?:{_SECONDS}| ?['′])?| ?[°º˚d])? ?([NSEW])?"
)
_IN_LETTERS = re.compile(r"(?i)(\d)m(?: ?([\d.,]+)s)?")  # As in 48d18m39.5s, whose s is not south.


def read_angle(text: str) -> tuple[float, str]:
    """The value, with south and west negative; and "x" or "y" if a letter tells which it is. NaN if it is no angle."""
    text = tidy(text)
    if "d" in text.lower():
        text = _IN_LETTERS.sub(r"\1'\2", text)
    found = _ANGLE.fullmatch(text)
    if not found or (found[1] and found[6]):
        return math.nan, ""
    parts = [part for part in found.groups()[2:5] if part]
    numbers = [float(part.replace(",", ".")) for part in parts]
    if not all(map(str.isdigit, parts[:-1])) or (parts[1:] and (numbers[0] > 360 or max(numbers[1:]) > 60)):
        return math.nan, ""
    letter = (found[1] or found[6] or "").upper()
    value = sum(number / 60**place for place, number in enumerate(numbers))
    is_reversed = letter in ("S", "W") and value <= 18100  # After a UTM northing, S only names the hemisphere.
    return -value if found[2] == "-" or is_reversed else value, AXIS_OF_LETTER.get(letter, "")


def unpacked(packed: np.ndarray) -> np.ndarray:
    """From NMEA's form, in which 4818.5 is 48° 18.5′. NaN where the minutes cannot be minutes."""
    degrees, minutes = np.divmod(np.fmin(np.abs(packed), 1e9), 100)
    return np.where(minutes <= 60, np.sign(packed) * (degrees + minutes / 60), np.nan)


def on_globe(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return (np.abs(x) <= 360) & (np.abs(y) <= 90)
