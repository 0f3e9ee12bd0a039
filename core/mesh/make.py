"""A mesh for its own sake: from breaks, points and an extent in map coordinates."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from shapely.geometry import Polygon

from ..base.errors import TerraFitError, require_kind
from ..base.messages import tr
from ..base.progress import Progress
from ..data.inputs import Points
from ..data.layout import frame_for, positions, without_strays
from ..geometry.frame import Frame, central_meridian, wrap_longitude
from ..geometry.grid import Extent
from ..geometry.network import clean_breaks
from ..geometry.shapes import Geometry, lines_of, rings_of, valid_area
from .mesh import Mesh
from .meshing import Mesher, triangle_library

_USUAL_ELEMENTS = (500, 10_000)  # One for each point, within this range.


def make_mesh(
    points: Points | None = None,
    faults: Geometry = None,
    creases: Geometry = None,
    boundary: Geometry = None,
    extent: Sequence[float] | None = None,
    elements: int | None = None,
    min_angle: float = 20.0,
    refinement: float = 2.0,
    geographic: bool = False,
    progress: Progress | None = None,
) -> tuple[Mesh, Frame]:
    """The mesh, and the frame in whose plane it lies."""
    progress = progress or Progress()
    asked = None if extent is None else Extent(*extent)
    xy = np.empty((0, 2))
    if points is not None:
        require_kind("points", points, Points, "Points(x, y, z)")
        xy = np.column_stack(positions(without_strays(points, asked, geographic, progress)))
    area = asked or _area_of([xy, *rings_of(boundary)], geographic)
    area = area or _area_of([xy, *lines_of([faults, creases]), *rings_of(faults)], geographic)
    if area is None or not min(area.width, area.height) > 1e-4 * area.diagonal:
        raise TerraFitError(
            tr("The inputs span no area to mesh. Give an extent, a boundary, or points not in one line.")
        )
    frame = frame_for(area, area, geographic)
    if geographic and boundary is None:  # The extent's edges are curved in the plane.
        boundary = valid_area(Polygon(area.outline()))
    limits = frame.extent_to_plane(area)
    breaks = clean_breaks(faults, creases, boundary, frame, area, limits)
    if geographic:
        breaks = breaks.simplified(limits.diagonal / 1000)
    count = int(np.clip(len(xy), *_USUAL_ELEMENTS)) if elements is None else elements
    mesh = Mesher(breaks, limits, progress, min_angle).build(count, frame.line_to_plane(xy), refinement)
    progress.info(
        tr("{count:,} triangles in {patches} patches, made with {library}. The smallest angle is {angle:.1f}°.").format(
            count=len(mesh),
            patches=mesh.patch.max() + 1,
            library="triangle" if triangle_library() else "SciPy",
            angle=mesh.smallest_angles.min(),
        )
    )
    return mesh, frame


def _area_of(lines: list[np.ndarray], geographic: bool) -> Extent | None:
    x, y = np.concatenate(lines).T
    if not len(x):
        return None
    area = Extent.around(wrap_longitude(x, central_meridian(x)) if geographic else x, y)
    return area if area.width > 0 and area.height > 0 else None
