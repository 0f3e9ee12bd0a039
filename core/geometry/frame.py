"""The plane in which surfaces are fitted.

Map coordinates are those of the output's CRS. Projected ones are used as they are. Longitude and latitude go to
metres on an azimuthal equidistant projection about the data, which is regular at the poles and across 180°.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .grid import Extent

EQUATORIAL_RADIUS = 6378137.0
ECCENTRICITY_SQUARED = 6.69437999e-3
METRES_PER_DEGREE = math.radians(EQUATORIAL_RADIUS)
_WIDEST_CAP = math.radians(120)  # Nearer the antipode, the projection stretches more than plain degrees do.


@dataclass(frozen=True)
class Frame:
    """Map coordinates that are fitted as they are."""

    def to_plane(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return x, y

    def to_map(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return x, y

    @property
    def scale(self) -> float:
        """Plane units to a map unit, on average."""
        return 1.0

    @property
    def is_identity(self) -> bool:
        return type(self) is Frame

    def line_to_plane(self, vertices: np.ndarray) -> np.ndarray:
        return np.column_stack(self.to_plane(vertices[:, 0], vertices[:, 1]))

    def line_to_map(self, vertices: np.ndarray) -> np.ndarray:
        return np.column_stack(self.to_map(vertices[:, 0], vertices[:, 1]))

    def outline_in_plane(self, extent: Extent) -> np.ndarray:
        """A closed ring, with vertices enough to follow the sides where they curve."""
        return self.line_to_plane(extent.outline(1 if self.is_identity else 64))

    def extent_to_plane(self, extent: Extent) -> Extent:
        return Extent.around(*self.outline_in_plane(extent).T)


@dataclass(frozen=True)
class WorldFrame(Frame):
    """Plain degrees about a central meridian, for areas that no one projection can hold. Fits go face by face."""

    longitude: float

    def to_plane(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return wrap_longitude(x, self.longitude), y


@dataclass(frozen=True)
class AzimuthalFrame(Frame):
    longitude: float
    latitude: float
    meridian: float  # Longitudes come back within 180° of this one.

    @property
    def scale(self) -> float:
        return METRES_PER_DEGREE * math.sqrt(max(math.cos(math.radians(self.latitude)), 0.25))

    def _constants(self) -> tuple[float, float, float, float]:
        """Sine and cosine of the centre's latitude, and the ellipsoid's east and north radii there."""
        sine, cosine = math.sin(math.radians(self.latitude)), math.cos(math.radians(self.latitude))
        flattened = 1 - ECCENTRICITY_SQUARED * sine**2
        east_radius = EQUATORIAL_RADIUS / math.sqrt(flattened)
        return sine, cosine, east_radius, east_radius * (1 - ECCENTRICITY_SQUARED) / flattened

    def to_plane(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        sine, cosine, east_radius, north_radius = self._constants()
        longitude, latitude = np.radians(x - self.longitude), np.radians(y)
        polar, equatorial = np.sin(latitude), np.cos(latitude)
        east, forward = equatorial * np.sin(longitude), equatorial * np.cos(longitude)
        north = cosine * polar - sine * forward
        chord = np.maximum(np.hypot(east, north), 1e-300)
        stretch = np.arctan2(chord, sine * polar + cosine * forward) / chord
        return east_radius * stretch * east, north_radius * stretch * north

    def to_map(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        sine, cosine, east_radius, north_radius = self._constants()
        angle = np.hypot(x / east_radius, y / north_radius)
        shrink = np.sinc(angle / np.pi)
        east, north, up = shrink * x / east_radius, shrink * y / north_radius, np.cos(angle)
        forward, polar = cosine * up - sine * north, sine * up + cosine * north
        longitude = self.longitude + np.degrees(np.arctan2(east, forward))
        return wrap_longitude(longitude, self.meridian), np.degrees(np.arctan2(polar, np.hypot(east, forward)))


def wrap_longitude(longitude: np.ndarray, meridian: float) -> np.ndarray:
    """The same longitudes, within 180° of the meridian."""
    return longitude - 360 * np.round((longitude - meridian) / 360)


def central_meridian(longitude: np.ndarray) -> float:
    """The middle of the shortest span of longitude that holds them all, in their own convention if that is as short."""
    low, high = float(np.min(longitude)), float(np.max(longitude))
    if high - low <= 180:
        return (low + high) / 2
    taken = np.unique(np.round(np.mod(longitude, 360), 1))
    gaps = np.diff(taken, append=taken[0] + 360)
    widest = int(np.argmax(gaps))
    if gaps[widest] < 360 - (high - low) + 30:
        return (low + high) / 2
    return float(taken[widest] + gaps[widest] / 2 + 180) % 360


def geographic_frame(data: Extent, output: Extent) -> Frame:
    """The frame for data and an output in degrees. It is centred on the data, so that a crop does not move it."""
    for centred_on, held in ((data, data.union(output)), (output, output)):  # Worldwide data may serve one region.
        longitude, latitude = centred_on.centre
        if centred_on.width > 180 and centred_on.south * centred_on.north > 0:
            latitude = math.copysign(90, latitude)
        frame = AzimuthalFrame(longitude, latitude, output.centre[0])
        x, y = np.meshgrid(np.linspace(held.west, held.east, 25), np.linspace(held.south, held.north, 25))
        if np.hypot(*frame.to_plane(x, y)).max() <= _WIDEST_CAP * EQUATORIAL_RADIUS:
            return frame
    return WorldFrame(output.centre[0])
