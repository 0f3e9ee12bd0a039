"""Where breaks cut the links between neighbouring cells of a grid."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.indexing import expand
from .grid import Grid
from .network import Breaks
from .segments import segments_of

# Cell centres are tested this far off, in cells, so that a line through a centre passes it on one definite side.
NUDGE = np.array([1.0e-6, 0.618034e-6])


class LinkCrossings(NamedTuple):
    """Crossings of the links along one axis."""

    line: np.ndarray  # The row (or column) that the link lies in.
    link: np.ndarray  # The cell before the crossing; it may be outside the grid.
    fraction: np.ndarray  # How far past that cell.
    segment: np.ndarray


def link_crossings(grid: Grid, segments: np.ndarray, axis: int) -> LinkCrossings:
    """Axis 0 is the links between rows, and axis 1 those between columns."""
    position = grid.position(segments[..., 0] - NUDGE[0] * grid.cell, segments[..., 1] - NUDGE[1] * grid.cell)
    along, across = position[axis], position[1 - axis]
    first, end = (np.ceil(edge).clip(0, grid.shape[1 - axis]).astype(np.intp) for edge in np.sort(across, axis=1).T)
    segment, rank = expand(end - first)
    line = first[segment] + rank
    share = (line - across[segment, 0]) / (across[segment, 1] - across[segment, 0])
    place = along[segment, 0] + share * (along[segment, 1] - along[segment, 0])
    return LinkCrossings(line, np.floor(place).astype(np.intp), place - np.floor(place), segment)


def cut_links(grid: Grid, segments: np.ndarray, axis: int) -> np.ndarray:
    """Whether each link is crossed. The array is one shorter than the grid along the axis."""
    line, link, *_ = link_crossings(grid, segments, axis)
    cut = np.zeros((grid.shape[1 - axis], grid.shape[axis] - 1), bool)
    inside = (link >= 0) & (link < cut.shape[1])
    cut[line[inside], link[inside]] = True
    return cut if axis == 1 else cut.T


def region_mask(grid: Grid, breaks: Breaks) -> np.ndarray:
    """The cells whose centres lie in the region: those with an odd number of its edges to their west."""
    if breaks.region is None:
        return np.ones(grid.shape, bool)
    line, link, *_ = link_crossings(grid, segments_of(breaks.edges), axis=1)
    flips = np.zeros((grid.rows, grid.columns + 1), np.uint8)
    np.bitwise_xor.at(flips, (line, np.clip(link + 1, 0, grid.columns)), 1)
    return np.bitwise_xor.accumulate(flips, axis=1)[:, :-1].astype(bool)


def ends_of_links(cells: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray]:
    return (cells[:-1], cells[1:]) if axis == 0 else (cells[:, :-1], cells[:, 1:])


@dataclass(frozen=True, eq=False)
class Links:
    """Which cells exist, and which links between rows and between columns are whole."""

    active: np.ndarray
    whole: tuple[np.ndarray, np.ndarray]

    @classmethod
    def between(cls, active: np.ndarray, grid: Grid, segments: np.ndarray) -> Links:
        down, right = (
            np.logical_and(*ends_of_links(active, axis)) & ~cut_links(grid, segments, axis) for axis in (0, 1)
        )
        return cls(active, (down, right))

    def fits(self, rows: int, columns: int) -> np.ndarray:
        """Whether a box of cells of this size, with its north-west corner at each cell, has all its links whole."""
        height, width = (max(0, size - box + 1) for size, box in zip(self.active.shape, (rows, columns)))
        fits = self.active[:height, :width].copy()
        for whole, reach in zip(self.whole, ((rows - 1, columns), (rows, columns - 1))):
            for row, column in np.ndindex(*reach):
                fits &= whole[row : row + height, column : column + width]
        return fits

    @cached_property
    def necks(self) -> list[np.ndarray]:
        """For each axis, the links of strips one cell wide, and those across their ends.

        A strip passes on only the slope along it. Without the second kind, a bay behind one could spin about it freely.
        """
        squares = np.pad(self.fits(2, 2), 1)
        in_square = squares[1:-1, :-1] | squares[1:-1, 1:], squares[:-1, 1:-1] | squares[1:, 1:-1]
        strips = [whole & ~wide for whole, wide in zip(self.whole, in_square)]
        found = []
        for axis in (0, 1):
            cells = np.zeros(self.active.shape, bool)
            for end in ends_of_links(cells, 1 - axis):
                end |= strips[1 - axis]
            found.append(strips[axis] | np.logical_or(*ends_of_links(cells, axis)))
        return found
