"""A fit with the faults that are found in its data, as far as they make it predict better."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np
from scipy.spatial import cKDTree

from ..base.messages import tr
from ..base.progress import Progress
from ..data.job import Job
from ..fitting.fit import Fit
from ..geometry.segments import densify
from ..geometry.table import Table
from ..prepare.faults.faces import Faces
from ..prepare.faults.result import Detection
from ..prepare.faults.search import detect_faults, with_lines
from ..validation.held_out import Validation
from ..validation.tuning import GridSettings, tension_for_length

F = TypeVar("F", bound=Fit)

_JUDGED_WITHIN, _FITTED_WITHIN = 2.0, 6.0  # Spacings from a fault.


def fit_with_detected_faults(
    job: Job, method: Callable[..., F], sensitivity: float = 0.5, progress: Progress | None = None
) -> tuple[F, Table]:
    """The fit by method(job, progress=…), such as spline, and its lines, as with_detected_faults lists them."""
    progress = progress or Progress()
    detection = detect_faults(job, sensitivity, progress=progress.part(0, 0.25))
    lines = _helpful(detection, progress.part(0.25, 0.35))
    faulted, table = with_lines(detection, lines, progress)
    if not lines or detection.gauged is None:
        return method(faulted, progress=progress.part(0.35, 1)), table
    faces, samples = Faces.of(lines, detection.gauged), faulted.samples
    in_blocks = replace(faulted, samples=samples[~faces.on_face(samples.xy)])
    if on_faces := len(samples) - len(in_blocks.samples):
        progress.info(
            tr("Data on the face of a fault, which were left out of the fit: {count}.").format(count=on_faces)
        )
    fit = method(in_blocks, progress=progress.part(0.35, 1))
    surface, doubt = faces.on(fit.surface, in_blocks.samples.xy)
    return replace(fit, surface=surface, further_error=doubt), table


def _helpful(detection: Detection, progress: Progress) -> list[np.ndarray]:
    """The lines near which a quick fit that has them all misses held-out data by less than one that has none.

    The lines were placed with all the data, so this is lenient. It rejects those that do harm.
    """
    job, lines, gauged = detection.job, detection.sealed, detection.gauged
    if not lines or gauged is None:
        return lines
    spacing, samples = float(np.median(gauged.spacing)), job.samples
    places = [densify(line, spacing / 2) for line in lines]
    owner = np.repeat(np.arange(len(lines)), [len(each) for each in places])
    faults = cKDTree(np.concatenate(places))
    distance, nearest = faults.query(samples.xy, distance_upper_bound=_FITTED_WITHIN * spacing)
    near = np.isfinite(distance) & ~Faces.of(lines, gauged).on_face(samples.xy)
    plain = Validation.of(replace(job, samples=samples[near]), progress, math.inf)
    if not plain.masks:
        return lines
    plain = plain.on_trial_grid()
    broken = replace(plain, job=replace(plain.job, breaks=detection.breaks, origin=None))
    quick = GridSettings(
        max(plain.folds.gap / job.full_grid.cell / 2, 1), tension_for_length(3 * spacing / job.full_grid.cell)
    )
    gain = plain.losses(plain.errors(quick, progress)) - plain.losses(broken.errors(quick, progress))
    distance, nearest = distance[near][plain.index], nearest[near][plain.index]
    gains = np.bincount(owner[nearest], gain * (distance < _JUDGED_WITHIN * spacing), len(lines))
    if (gains < 0).any():
        progress.info(
            tr("Faults left out, since held-out data were predicted better without them: {count}.").format(
                count=np.count_nonzero(gains < 0)
            )
        )
    return [line for line, total in zip(lines, gains) if total >= 0]
