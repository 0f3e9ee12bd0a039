"""The stated limits, checked before any work starts. docs/limits.md lists them."""

from __future__ import annotations

import math

from ..base.errors import TerraFitError
from ..base.machine import usable_memory
from ..base.messages import tr
from .grid import Grid, round_size

MOST_CELLS = 10_000_000_000
MOST_POINTS = 200_000_000
MOST_LINE_CELLS = 50_000_000
MOST_ELEMENTS = 200_000


def cell_size_for(grid: Grid, cells: float) -> float:
    """A round cell size at which the grid's area has at most this many cells."""
    ratio = float(grid.rows) * grid.columns / cells
    return round_size(grid.cell * max(math.sqrt(ratio), max(grid.shape) / cells), up=True)


def require_cells(grid: Grid) -> None:
    if grid.size > MOST_CELLS:
        raise TerraFitError(
            tr(
                "The grid is too large: {columns:,} × {rows:,} cells, where the limit is {limit:,} and memory or disk "
                "may allow fewer. A cell size of {size:g} would fit; or set a smaller extent."
            ).format(
                columns=grid.columns,
                rows=grid.rows,
                limit=MOST_CELLS,
                size=cell_size_for(grid, usable_memory() / 1000),
            )
        )


def require_memory(output: Grid, needed: float, allowed: float | None = None) -> None:
    """Refuse a fit that needs more bytes than are free, and name a cell size of the output that would do."""
    allowed = allowed or usable_memory()
    if needed > allowed:
        raise TerraFitError(
            tr(
                "The grid is too large for memory: {columns:,} × {rows:,} cells need about {needed:,.2f} GB, and "
                "{free:,.2f} GB can be used. A cell size of {size:g} would fit; or set a smaller extent, or use "
                "terrafit:auto, adaptive, kriging or odetlap, which work in tiles."
            ).format(
                columns=output.columns,
                rows=output.rows,
                needed=needed / 1e9,
                free=allowed / 1e9,
                size=cell_size_for(output, output.size * allowed / needed),
            )
        )


def require_points(count: int) -> None:
    if count > MOST_POINTS:
        raise TerraFitError(
            tr(
                "The data have {count:,} points or cells, and the limit is {limit:,}. Thin them, or split the area."
            ).format(count=count, limit=MOST_POINTS)
        )


def require_line_length(length: float, cell: float) -> None:
    if length / cell > MOST_LINE_CELLS:
        raise TerraFitError(
            tr(
                "The lines are {count:,.0f} cells long in all, and the limit is {limit:,}. A cell size of {size:g} "
                "would fit; or clip the lines to the area."
            ).format(count=length / cell, limit=MOST_LINE_CELLS, size=round_size(length / MOST_LINE_CELLS, up=True))
        )


def require_elements(count: int) -> None:
    if count > MOST_ELEMENTS:
        raise TerraFitError(
            tr(
                "That would take {count:,} elements or more, and the limit is {limit:,}. Ask for fewer, or simplify "
                "the faults and the boundary."
            ).format(count=count, limit=MOST_ELEMENTS)
        )


def require_element_memory(count: int, bytes_each: float, other_bytes: float) -> None:
    fitting = int((usable_memory() - other_bytes) / bytes_each)
    if count > fitting:
        raise TerraFitError(
            tr(
                "The spline is too large for memory: with these data, about {count:,} elements would fit. Ask for "
                "fewer, thin the data, or use ODETLAP."
            ).format(count=max(fitting, 0))
        )
