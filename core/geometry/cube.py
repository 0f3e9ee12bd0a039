"""The globe as six overlapping faces, each on an azimuthal equidistant plane of its own."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

from .frame import METRES_PER_DEGREE, AzimuthalFrame, Frame, WorldFrame
from .grid import Extent
from .network import Breaks, clean_breaks
from .segments import densify
from .shapes import lines_of, noded, valid_area

_BLENDED = 7  # Degrees, on each side of the 45° at which two faces meet.
FACE = Extent(0, 0, 0, 0).padded((45 + _BLENDED) * METRES_PER_DEGREE)  # Where a face has any weight.
FARTHEST = 120 * METRES_PER_DEGREE  # Past this the plane is stretched too much to be of use.
_CENTRES = ((0, 0), (90, 0), (180, 0), (-90, 0), (0, 90), (0, -90))
_STEP = 0.5  # Degrees between the vertices of a line that is moved to a face.


def face_frames(world: WorldFrame) -> list[AzimuthalFrame]:
    return [AzimuthalFrame(longitude, latitude, world.longitude) for longitude, latitude in _CENTRES]


def directions(longitude: np.ndarray, latitude: np.ndarray) -> np.ndarray:
    """(n, 3) points on the unit sphere."""
    east, north = np.radians(longitude), np.radians(latitude)
    return np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])


def face_weights(longitude: np.ndarray, latitude: np.ndarray) -> np.ndarray:
    """(6, n), smooth over the whole sphere, and summing to 1."""
    x, y, z = directions(longitude, latitude).T

    def inside(along: np.ndarray, across: np.ndarray) -> np.ndarray:
        t = np.clip((45 + _BLENDED - np.degrees(np.arctan2(np.abs(across), along))) / (2 * _BLENDED), 0, 1)
        return t**3 * (10 + t * (6 * t - 15))

    axes = (x, y, z), (y, x, z), (-x, y, z), (-y, x, z), (z, x, y), (-z, x, y)
    weights = np.array([inside(along, first) * inside(along, second) for along, first, second in axes])
    return weights / weights.sum(axis=0)


def lines_on_face(lines: list[np.ndarray], frame: AzimuthalFrame) -> list[np.ndarray]:
    """From plain degrees. They are broken off near the antipode, and at the edges of the map."""
    sheet, found = Polygon(Extent(frame.meridian - 180, frame.meridian + 180, -90, 90).outline()), []
    for line in lines_of([LineString(line).intersection(sheet) for line in lines]):
        line = frame.line_to_plane(densify(line, _STEP)).round(3)
        is_near = np.hypot(*line.T) < 176 * METRES_PER_DEGREE
        runs = np.split(np.arange(len(line)), np.flatnonzero(np.diff(is_near)) + 1)
        found += [LineString(line[run]) for run in runs if is_near[run[0]] and len(run) > 1]
    return lines_of(found)


def breaks_on_face(breaks: Breaks, frame: AzimuthalFrame, limits: Extent, cell: float) -> Breaks:
    """From plain degrees. The region is put together again from the pieces that its edges cut the face into."""
    region = None
    if breaks.region is not None:
        sheet = Polygon(Extent(frame.meridian - 180, frame.meridian + 180, -90, 90).outline())
        edges = lines_on_face(Breaks(region=breaks.region.intersection(sheet)).edges, frame)
        pieces = list(polygonize(noded([limits.padded(cell).outline(), *edges])))
        # Nudged, since the middle of a face may be a pole, or on the map's edge.
        inside = np.array([piece.representative_point().coords[0] for piece in pieces]) + np.array([0.3, 0.4])
        held = breaks.holds(*frame.to_map(*inside.T)) & limits.padded(cell).contains(*inside.T)
        # The two sides of the map's edge must join up.
        region = unary_union([piece.buffer(1, join_style=2) for piece, keep in zip(pieces, held) if keep])
        if region.is_empty:
            return Breaks(region=Polygon())
    faults, creases = (list(map(LineString, lines_on_face(each, frame))) for each in (breaks.faults, breaks.creases))
    return clean_breaks(faults, creases, region and valid_area(region), Frame(), limits, limits, cell)
