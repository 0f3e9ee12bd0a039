"""The output grid: the one asked for, or one chosen from the data."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..geometry import limits
from ..geometry.frame import Frame, central_meridian, geographic_frame, wrap_longitude
from ..geometry.grid import Extent, Grid, round_size
from .inputs import Cells, Data, Lines, Points

_FEWEST_ACROSS = 200  # Cells along the longer side of a default grid.
_AMPLE_CELLS = 4_000_000  # Past this, a default grid has no more cells than data.
_STRAY = 10  # Times as far from the middle as any other point.


@dataclass(frozen=True)
class Layout:
    grid: Grid
    frame: Frame
    data_extent: Extent  # In map coordinates.


def positions(data: Data) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of the finite data."""
    if isinstance(data, Lines):
        x, y, z = np.concatenate([np.empty((0, 3)), *data.parts]).T
    else:
        x, y, z = data.x, data.y, data.z
    usable = np.isfinite(x) & np.isfinite(y) & np.isfinite(z)
    return (x, y) if usable.all() else (x[usable], y[usable])


def without_strays(data: Data, extent: Extent | None, geographic: bool, progress: Progress) -> Data:
    """Blank the few points that lie far from all others, such as a failed fix at (0, 0), unless the extent has them."""
    if not isinstance(data, Points):
        return data
    x, y = positions(data)
    if len(x) < 8:
        return data
    every = slice(None, None, len(x) // 100_000 + 1)
    middle = np.sort(x[every])[round((len(x[every]) - 1) / 2)], np.median(y[every])
    across = wrap_longitude(data.x, middle[0]) if geographic else data.x
    distance = np.nan_to_num(np.hypot(across - middle[0], data.y - middle[1]), posinf=0)
    at_origin = (data.x == 0) & (data.y == 0)
    others = distance[~at_origin]
    few = min(max(1, len(x) // 1000), len(others) - 1)
    reach = np.partition(others, -few - 1)[-few - 1] if len(others) > len(x) / 2 else 0
    stray = (distance > np.where(at_origin, 3, _STRAY) * reach) & np.isfinite(data.z)
    if extent is not None:
        stray &= ~extent.contains(data.x, data.y)
    if reach == 0 or not stray.any():
        return data
    places = ", ".join(dict.fromkeys(f"({x:.8g}, {y:.8g})" for x, y in zip(data.x[stray][:3], data.y[stray][:3])))
    progress.warn(
        tr(
            "{count} stray points lie far from all the others and were left out: {places}. To use them, set an extent "
            "that holds them."
        ).format(count=int(stray.sum()), places=places)
    )
    return replace(data, z=np.where(stray, np.nan, data.z))


def lay_out(
    data: Sequence[Data],
    extent: Extent | None,
    cell_size: float | None,
    geographic: bool,
    progress: Progress,
    unseen: int = 0,
    outline: Sequence[np.ndarray] = (),
) -> Layout:
    """unseen counts further points among these, if they are only a sketch. A default grid covers the outline too."""
    found = [(item, *positions(item)) for item in data]
    found = [entry for entry in found if len(entry[1])]
    count = sum(len(x) for _, x, _ in found)
    require_usable(count)
    if geographic:
        meridian = central_meridian(np.concatenate([x for _, x, _ in found])) if extent is None else extent.centre[0]
        found = [(item, wrap_longitude(x, meridian), y) for item, x, y in found]
    extents = [Extent.around(x, y).padded(item.size / 2 if isinstance(item, Cells) else 0) for item, x, y in found]
    covered = reduce(Extent.union, extents)
    if geographic:
        for _, _, y in found:
            require_on_globe(y, covered)
    if outline and extent is None:
        x, y = np.concatenate(outline).T
        drawn = Extent.around(wrap_longitude(x, meridian) if geographic else x, y)
        covered = covered.union(drawn) if drawn.intersection(covered) else covered
    _check_extent(extent, covered)
    if cell_size is None:
        cell_size = _default_cell_size(
            [item for item, _, _ in found], count + unseen, covered, extent or covered, geographic
        )
        progress.info(tr("Cell size chosen from the data's spacing: {size:g}").format(size=cell_size))
    grid = checked_grid(extent or covered, cell_size, geographic)
    limits.require_line_length(sum(_length(item) for item in data if isinstance(item, Lines)), cell_size)
    frame = frame_for(covered, grid.extent, geographic)
    # A box that reaches round to the antipode has no outline in the plane.
    return Layout(grid, frame, (covered.intersection(grid.extent.padded(45)) or covered) if geographic else covered)


def require_usable(count: int) -> None:
    if not count:
        raise TerraFitError(
            tr("There are no usable data. Check that the layer has features, and that they have values.")
        )
    limits.require_points(count)


def require_on_globe(latitude: np.ndarray, extent: Extent) -> None:
    if np.abs(latitude).max() > 90 + 1e-6:
        raise TerraFitError(
            tr(
                "The CRS is in degrees, but the data lie at {extent}, which is off the globe. Set the layer's real "
                "CRS, or swap longitude and latitude."
            ).format(extent=extent)
        )


def frame_for(data: Extent, output: Extent, geographic: bool) -> Frame:
    return geographic_frame(data, output) if geographic else Frame()


def checked_grid(extent: Extent, cell_size: float, geographic: bool) -> Grid:
    if not (math.isfinite(cell_size) and cell_size > 0):
        raise TerraFitError(tr("The cell size must be greater than zero. Leave it empty to have one chosen."))
    if geographic and cell_size >= 1 and cell_size > min(max(extent.width, extent.height) / 4, 20):
        raise TerraFitError(
            tr(
                "The cell size is {size:g}, but the CRS is in degrees. If you meant metres, enter {degrees:.3g}, or "
                "choose a projected target CRS."
            ).format(size=cell_size, degrees=cell_size / 111_320)
        )
    grid = Grid.covering(extent, cell_size)
    limits.require_cells(grid)
    return grid


def _check_extent(extent: Extent | None, data: Extent) -> None:
    if extent is None:
        if data.diagonal == 0:
            raise TerraFitError(
                tr("All the data lie at one point, so they span no area. Add points, or set an extent.")
            )
    elif not (np.isfinite(extent).all() and extent.width > 0 and extent.height > 0):
        raise TerraFitError(tr("The extent is empty. Give it as west, east, south, north, or leave it out."))
    elif extent.intersection(data) is None:
        raise TerraFitError(
            tr(
                "The data ({data}) lie outside the extent ({extent}). Correct the extent or the layer's CRS, or leave "
                "the extent empty."
            ).format(data=data, extent=extent)
        )


def _default_cell_size(data: Sequence[Data], count: int, covered: Extent, output: Extent, geographic: bool) -> float:
    rasters = [item.size for item in data if isinstance(item, Cells)]
    if rasters:
        return float(f"{min(rasters):.12g}")
    width = covered.width * (math.cos(math.radians(covered.centre[1])) if geographic else 1)
    spacing = math.sqrt(width * covered.height / count)
    longest = max(width, covered.height) or max(output.width, output.height)
    size = min(spacing / 2 or math.inf, longest / _FEWEST_ACROSS)
    return round_size(max(size, math.sqrt(output.width * output.height / max(count, _AMPLE_CELLS)), longest / 100_000))


def _length(lines: Lines) -> float:
    return float(sum(np.nansum(np.hypot(*np.diff(part[:, :2], axis=0).T)) for part in lines.parts))
