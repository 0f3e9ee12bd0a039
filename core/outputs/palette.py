"""The colours of a map, by what its values are. The canvas and the report both take them from here.

Each ramp runs one way in lightness, or one way on each side of zero, so that it can be read without telling hues apart.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..data.value_kind import ValueKind
from ..geometry.grid import round_size

NEUTRAL = ("#4a4a8f", "#3f74a3", "#3d9ba1", "#6dbd8e", "#b9d985", "#f8f0a8")
LAND = ("#4f8560", "#7da368", "#b0ba76", "#d8c78e", "#eedebb", "#fbf7ec")
WATER = ("#e6f5fb", "#b7e0ef", "#80c1e1", "#4e9bcd", "#2f70b2", "#1e4788")  # From shallow to deep.
AMOUNT = ("#fffadc", "#fddf8e", "#f9ab55", "#e66a43", "#ad335d", "#5c1d66")
FALLING = ("#f7f7f7", "#c4dfec", "#79b4d6", "#3580ba", "#16508f")  # From zero outwards.
RISING = ("#f7f7f7", "#fbd0b8", "#ec9372", "#cb4a42", "#94122a")
DOUBT = ("#fcfbfd", "#dadaeb", "#aaa6cf", "#7a6cb2", "#4a1486")
CONTOUR_COLOUR, ISOBATH_COLOUR, FAULT_COLOUR = "#33302b", "#10294f", "#8b0000"

_STEPS = 7
_MOST_LOG_STOPS = 10
_SKEWED = 0.25  # Of the range: half of the ground lies below this.
_DECADES = 3
_COAST = 0.05  # Of the range: with less than this on one side of zero, a map is all land or all sea.
_LOG_DIGITS = ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))


@dataclass(frozen=True)
class Palette:
    stops: Sequence[float]  # Round and rising. Colours blend between them, and a repeated stop makes a step.
    colours: Sequence[str]
    up: int = 0  # For relief: 1 if greater values are higher, -1 if they are lower, and 0 for none.
    is_log: bool = False

    def rgb(self, values: np.ndarray) -> np.ndarray:
        channels = _channels(self.colours).T
        return np.stack([np.interp(np.nan_to_num(values), self.stops, channel) for channel in channels], axis=-1)


Colouring = Callable[[np.ndarray], Palette]


def palette_for(values: np.ndarray, kind: ValueKind = ValueKind.NOT_STATED) -> Palette:
    """Ranged on the cells that have a value."""
    low, high = colour_range(values)
    if kind == ValueKind.AMOUNTS:
        low = max(low, 0) if high > 0 else low
        is_skewed = low >= 0 and np.isfinite(values).any() and np.nanmedian(values) < low + _SKEWED * (high - low)
        if is_skewed and high > 4 * low:
            stops = log_stops(low, high)
            return Palette(stops, spread(AMOUNT, len(stops)), is_log=True)
        return _even(AMOUNT, low, high)
    if kind == ValueKind.RATES:
        stops = round_stops(min(low, 0), max(high, 0))
        reach = max(-stops[0], stops[-1])
        return Palette(stops, [_blend(RISING if stop > 0 else FALLING, abs(stop) / reach) for stop in stops])
    if kind == ValueKind.NOT_STATED:
        return _even(NEUTRAL, low, high, up=1)
    if high <= _COAST * (high - low):  # Depths too are often written as negative numbers.
        return _even(WATER[::-1], low, min(high, 0) if low < 0 else high, up=1)
    if kind == ValueKind.DEPTHS:
        return _even(WATER, low, high, up=-1)
    if low >= -_COAST * (high - low):
        return _even(LAND, max(low, 0), high, up=1)
    stops = round_stops(low, high)
    sea, land = [stop for stop in stops if stop <= 0], [stop for stop in stops if stop >= 0]
    return Palette([*sea, *land], [*spread(WATER[::-1], len(sea)), *spread(LAND, len(land))], up=1)


def bed_palette(values: np.ndarray, level: float, down: int) -> Palette:
    """For ground under water at this level. down is 1 if greater values are deeper, else -1."""
    low, high = colour_range(values)
    return (
        _even(WATER, level, max(high, level + 1e-9), up=-1)
        if down > 0
        else _even(WATER[::-1], min(low, level - 1e-9), level, up=1)
    )


def error_palette(values: np.ndarray) -> Palette:
    """For values from nothing upwards."""
    return _even(DOUBT, 0, max(colour_range(values, 2)[1], 1e-30))


def colour_range(values: np.ndarray, percent: float = 0.5) -> tuple[float, float]:
    """The range of a colour ramp, which a few extreme cells do not stretch."""
    finite = values[np.isfinite(values)]
    low, high = np.percentile(finite, [percent, 100 - percent]).tolist() if len(finite) else (0.0, 1.0)
    if high - low > 1e-7 * abs(high):
        return low, high
    return low, low + (0.01 * abs(low) or 1.0)


def round_stops(low: float, high: float) -> list[float]:
    step = round_size((high - low) / _STEPS)
    first, last = math.floor(low / step + 0.05), math.ceil(high / step - 0.05)
    return [float(f"{index * step:.12g}") for index in range(first, last + 1)]


def log_stops(low: float, high: float) -> list[float]:
    """Such as 100, 200, 500 and 1000. Values that come close to nothing get a stop at zero."""
    floor = max(low, high / 10**_DECADES)
    powers = range(math.floor(math.log10(floor)) - 1, math.ceil(math.log10(high)) + 1)
    for digits in _LOG_DIGITS:
        ladder = [float(f"{digit}e{power}") for power in powers for digit in digits]
        stops = ladder[int(np.searchsorted(ladder, floor, "right")) - 1 : int(np.searchsorted(ladder, high)) + 1]
        if len(stops) <= _MOST_LOG_STOPS:
            break
    return stops if low >= stops[0] else [0.0, *stops[1:]]


def plain(value: float, digits: int = 9) -> str:
    """A number as it is written on a map: with no exponent, unless it is tiny or vast."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    return f"{rounded:,.12g}" if 1e-4 <= abs(rounded) < 1e12 else f"{rounded:g}"


def _even(ramp: Sequence[str], low: float, high: float, up: int = 0) -> Palette:
    stops = round_stops(low, high)
    return Palette(stops, spread(ramp, len(stops)), up)


def spread(ramp: Sequence[str], count: int) -> list[str]:
    return [_blend(ramp, share) for share in np.linspace(0, 1, count)]


def _blend(ramp: Sequence[str], share: float) -> str:
    mixed = (np.interp(share, np.linspace(0, 1, len(ramp)), channel) for channel in _channels(ramp).T)
    return "#" + bytes(round(255 * float(channel)) for channel in mixed).hex()


def _channels(colours: Sequence[str]) -> np.ndarray:
    return np.array([list(bytes.fromhex(colour[1:7])) for colour in colours]) / 255
