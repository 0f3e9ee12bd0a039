"""A plot that a fit brings to its report, such as a variogram. It holds numbers only: the report draws it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Series(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    label: str = ""
    as_dots: bool = False  # Else a line.


class Plot(NamedTuple):
    caption: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    y_downwards: bool = False
