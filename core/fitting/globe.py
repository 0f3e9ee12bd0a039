"""Worldwide jobs: each face of a cube is fitted with true distances, and the six are blended where they overlap."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from scipy.spatial import cKDTree

from ..base.messages import tr
from ..base.progress import Progress
from ..data.cover import Cover
from ..data.job import MARGIN, Job, confined
from ..data.samples import NO_TRACK, Samples
from ..data.surface import Surface
from ..geometry.cube import FACE, FARTHEST, breaks_on_face, directions, face_frames, face_weights, lines_on_face
from ..geometry.frame import METRES_PER_DEGREE, AzimuthalFrame, WorldFrame
from ..geometry.grid import Extent, Grid
from ..geometry.table import Table
from ..validation.folds import gap_of
from .fit import Fit

_MARGIN = 8  # Usual gaps, or cells if those are larger. Data this far outside a face still shape it.
_FEWEST_SAMPLES = 50  # A face with fewer takes the nearest.
_NEAR = 2.5  # Reaches.
_MEANS = ("EXPECTED_ERROR", "CV_MAE", "CV_RMSE")


@dataclass(frozen=True, eq=False)
class Globe:
    fits: Sequence[Any]  # For each face; None for one that is not wanted, or that no datum is near.
    data: cKDTree  # On the unit sphere.
    max_distance: float  # In degrees of arc.

    def surface(self, of: Callable[[Any], Surface], elsewhere: float = np.nan) -> Surface:
        return _Blend(self, [fit and of(fit) for fit in self.fits], elsewhere)

    def shows(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        if self.max_distance >= 180:
            return np.ones(len(x), bool)
        chord = 2 * math.sin(math.radians(self.max_distance) / 2)
        return np.isfinite(self.data.query(directions(x, y), distance_upper_bound=chord)[0])

    def table(self, of: Callable[[Any], Table]) -> Table:
        """Each face's features on its own ground."""
        tables, shapes, kept = [(number, of(fit)) for number, fit in enumerate(self.fits) if fit], [], []
        for number, table in tables:
            corners = np.reshape([np.reshape(shape, (-1, 2))[0] for shape in table.shapes], (-1, 2))
            kept.append(face_weights(*corners.T).argmax(axis=0) == number)
            shapes += [shape for shape, is_own in zip(table.shapes, kept[-1]) if is_own]
        names, is_kept = tables[0][1].columns, np.concatenate(kept)
        columns = {name: np.concatenate([table.columns[name] for _, table in tables])[is_kept] for name in names}
        return Table(tables[0][1].kind, shapes, columns)

    def mean(self, of: Callable[[Any], float]) -> float:
        """By the faces' counts of data."""
        values, counts = np.array([(of(fit), len(fit.job.samples)) for fit in self.fits if fit]).T
        known = np.isfinite(values)
        return float(np.average(values[known], weights=counts[known])) if known.any() else np.nan


@dataclass(frozen=True, eq=False)
class _Blend(Surface):
    globe: Globe
    faces: Sequence[Surface | None]
    elsewhere: float

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        total, known = np.zeros((2, len(x)))
        for fit, surface, weight in zip(self.globe.fits, self.faces, face_weights(x, y) * self.globe.shows(x, y)):
            near = np.flatnonzero(weight > 0)
            z = surface.at(*fit.job.frame.to_plane(x[near], y[near])) if surface and len(near) else self.elsewhere
            total[near] += weight[near] * np.nan_to_num(z)
            known[near] += weight[near] * np.isfinite(z)
        return total / np.where(known > 0, known, np.nan)


def on_globe(job: Job, fit_face: Callable[[Job, Progress], Fit], progress: Progress) -> Fit:
    """The settings are chosen on each face. Those of the one with the most data are logged and kept."""
    x, y = np.meshgrid(np.linspace(*job.grid.extent[:2], 361), np.linspace(*job.grid.extent[2:], 181))
    frames, is_wanted = face_frames(cast(WorldFrame, job.frame)), face_weights(x.ravel(), y.ravel()).any(axis=1)
    jobs = [_face_job(job, frame, progress) if wanted else None for frame, wanted in zip(frames, is_wanted)]
    main = int(np.argmax([len(face.samples) if face else 0 for face in jobs]))
    progress.info(tr("The globe is fitted as six overlapping faces. The settings below are those of one of them."))
    fits = []
    for number, face in enumerate(jobs):
        part = progress.part(number / len(jobs), (number + 1) / len(jobs))
        quiet = replace(progress.silent(), on_fraction=part.reach, on_warning=progress.warn)
        fits.append(face and fit_face(face, part if number == main else quiet))
    most = job.max_distance or math.inf
    if job.cover == Cover.NEAR_DATA:  # On a sphere every gap is an inner one, so only distance can tell.
        most = min(most, _NEAR * float(np.median([fit.job.footprint.reach for fit in fits if fit])) / METRES_PER_DEGREE)
    globe, fit = Globe(fits, cKDTree(directions(*job.places.T), balanced_tree=False), most), cast(Fit, fits[main])
    means = {name: globe.mean(lambda fit, name=name: fit.figures[name]) for name in _MEANS if name in fit.figures}  # type: ignore[misc]
    figures = {**fit.figures, **means, "OUTLIER_COUNT": len(job.outliers or ())}
    surface = globe.surface(lambda fit: fit.surface, job.samples.z.mean())
    world = replace(job, cover=Cover.EXTENT, max_distance=None)
    return replace(fit, job=world, surface=surface, figures=figures, globe=globe)


def _face_job(job: Job, frame: AzimuthalFrame, progress: Progress) -> Job | None:
    cell = job.grid.cell * METRES_PER_DEGREE
    outside = np.abs(frame.to_plane(job.samples.x, job.samples.y)).max(axis=0)
    enough = np.partition(outside, rank := min(_FEWEST_SAMPLES, len(outside)) - 1)[rank]
    reach = max(FACE.east + _MARGIN * max(gap_of(job) * METRES_PER_DEGREE, cell), enough)
    reach = min(reach, FARTHEST - MARGIN * cell)

    def move(samples: Samples) -> Samples:
        x, y = frame.to_plane(samples.x, samples.y)
        is_near = (np.maximum(np.abs(x), np.abs(y)) <= reach) & (np.hypot(x, y) <= FARTHEST)
        # A line that leaves the face and comes back is two lines.
        track = np.unique(samples.track + 1j * np.cumsum(~is_near), return_inverse=True)[1].astype(np.int32)
        return replace(samples, x=x, y=y, track=np.where(samples.track == NO_TRACK, NO_TRACK, track))[is_near]

    face = job.moved(move)
    if not len(face.samples):
        return None
    full_grid = Grid(0, 0, cell, 1, 1).window_over(face.samples.extent.union(FACE).padded(MARGIN * cell))
    face = replace(
        face,
        frame=frame,
        full_grid=full_grid,
        face=FACE,
        area=Extent(frame.longitude, frame.longitude, *[np.clip(frame.latitude, -80, 80)] * 2).padded(5),
        breaks=breaks_on_face(job.breaks, frame, full_grid.extent, cell) if job.breaks else job.breaks,
        streams=lines_on_face(list(job.streams), frame),
        guides=lines_on_face(list(job.guides), frame),
        cover=Cover.EXTENT,
        max_distance=None,
        outliers=job.samples[:0],
    )
    return confined(face, progress.silent()) if len(face.admitted(face.samples)) else None
