"""The search from end to end: candidates in each view, tested against the data, then joined into a network."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ...base.errors import require_between, require_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...data.job import Job, with_breaks
from ...geometry.segments import distances_along
from ...geometry.table import Table
from . import joining
from .candidates import candidates
from .joining import Strand
from .level_set import LevelSet, segmentation
from .merging import distinct, simplified
from .placement import REACH
from .points import FEWEST_POINTS, NormalisedPoints
from .pyramid import PyramidLevel, views_of
from .result import Detection, Gauged, fault_table
from .sealing import in_region, less, network_with
from .steps import fit_steps
from .traces import Traces
from .verdict import StepTest, Stretch

# The default for the shortest fault: in spacings of the view that found it, and as a share of the data's width.
_SHORTEST, _SHORTEST_SHARE = 6.0, 0.02
_STRICTNESS_RANGE = 9.0  # The thresholds at sensitivity 0 over those at 1.


@dataclass(frozen=True, eq=False)
class _Found:
    detection: Detection
    used: Table  # The detected faults as far as they seal.


def detect_faults(
    job: Job,
    sensitivity: float = 0.5,
    min_throw: float | None = None,
    min_length: float | None = None,
    seeds: np.ndarray | None = None,
    level_set: LevelSet | None = None,
    progress: Progress | None = None,
) -> Detection:
    """Find the faults in the job's data, other than those that it already has.

    sensitivity runs from 0, only the plainest faults, to 1. A fault is kept if its largest throw reaches min_throw, in
    the unit of the values, and its length min_length, in map units, or in metres for longitude and latitude. seeds
    are (n, 2) map coordinates from which fronts grow, besides the automatic ones.
    """
    require_kind("job", job, Job, "make_job(…)")
    require_between("SENSITIVITY", sensitivity, 0, 1)
    for name, value in (("MIN_THROW", min_throw), ("MIN_LENGTH", min_length)):
        require_between(name, value, 0, np.inf)
    places = job.frame.line_to_plane(np.reshape([] if seeds is None else seeds, (-1, 2)).astype(float))
    progress = progress or Progress()
    return _search(job, sensitivity, min_throw, min_length, places, level_set or LevelSet(), progress).detection


def with_detected_faults(job: Job, progress: Progress | None = None) -> tuple[Job, Table]:
    """The job with the faults found in its data added to its own, and all those lines. Given ones have confidence 1."""
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    found = _search(job, 0.5, None, None, np.empty((0, 2)), LevelSet(), progress)
    given, used = _given_faults(found.detection, progress), found.used
    columns = {name: np.concatenate([given.columns[name], used.columns[name]]) for name in used.columns}
    columns["detected"] = np.repeat([False, True], [len(given), len(used)])
    if found.detection.breaks is not job.breaks:
        job = with_breaks(job, found.detection.breaks, progress)
    return job, Table("LineString", [*given.shapes, *used.shapes], columns)


def _search(
    job: Job,
    sensitivity: float,
    min_throw: float | None,
    min_length: float | None,
    seeds: np.ndarray,
    level_set: LevelSet,
    progress: Progress,
) -> _Found:
    segmentation()  # Its absence is reported before the work, and whatever the data.
    nothing = fault_table(job, [], Gauged(np.empty((0, 2)), np.empty(0), np.empty(0)), 1)
    cloud = run_cancellable(lambda: NormalisedPoints.of(job.samples), progress)
    if cloud is None:
        progress.info(
            tr(
                "No faults were found: that takes at least {count} data, not all in one line and not all of one value."
            ).format(count=FEWEST_POINTS)
        )
        return _Found(Detection(job, nothing, job.breaks), nothing)

    views = run_cancellable(lambda: views_of(cloud, level_set.blur, progress), progress)
    progress.reach(0.25)
    finest = views[0]
    judge = StepTest(cloud, finest, _STRICTNESS_RANGE ** (0.5 - sensitivity), cloud.least_throw())
    seeds = cloud.from_plane(seeds[np.isfinite(seeds).all(axis=1)])
    stretches: list[Stretch] = []
    for view in views:
        traces, hinted = run_cancellable(
            partial(candidates, view, seeds / view.scale, level_set, judge.strictness, progress), progress
        )
        progress.reach(0.9 - 0.5 / view.scale)
        stretches += run_cancellable(partial(judge.faults_among, traces, hinted, view, progress), progress)
    barriers = [cloud.from_plane(wall) for wall in job.breaks.faults + job.breaks.edges]
    stretches = distinct(stretches, barriers, progress)
    strands = _strands(stretches, cloud, finest, (min_throw or 0) / cloud.relief, min_length, progress)
    if not strands:
        progress.info(tr("No faults were found. To look for fainter ones, raise the sensitivity of “Detect faults”."))
        return _Found(Detection(job, nothing, job.breaks, cloud, finest), nothing)

    drawn, sealed = _ends(job, cloud, finest, strands, barriers)
    progress.reach(0.95)
    breaks, dropped = network_with(job, sealed, progress)
    xy, throw, confidence = (np.concatenate([stretch[field] for stretch in stretches]) for field in range(3))
    gauged = Gauged(cloud.to_plane(xy), throw * cloud.relief, confidence)
    faults, used = (
        fault_table(job, less(some, dropped, job.full_grid.cell), gauged, cloud.spacing) for some in (drawn, sealed)
    )
    progress.info(
        tr("Faults found: {count}, in data about {spacing:.3g} apart.").format(count=len(faults), spacing=cloud.spacing)
    )
    return _Found(Detection(job, faults, breaks, cloud, finest), used)


def _strands(
    stretches: list[Stretch],
    cloud: NormalisedPoints,
    view: PyramidLevel,
    min_throw: float,
    min_length: float | None,
    progress: Progress,
) -> list[Strand]:
    """Simplified and chained lines that are long and high enough."""
    if not stretches:
        return []
    stations = np.concatenate([stretch.xy for stretch in stretches])
    data = cKDTree(cloud.xy[view.near(stations, REACH, cloud.xy)])
    parts = []
    for stretch in stretches:
        progress.check()
        parts.append(Strand.of(simplified(stretch, data), stretch))
    kept = []
    for chain in joining.chains(parts, view):
        strand, members = joining.spliced(parts, chain), [stretches[part] for part in chain]
        usual = max(_SHORTEST * strand.scale, 0 if strand.is_ring else _SHORTEST_SHARE * view.across)
        is_long = distances_along(strand.line)[-1] >= (usual if min_length is None else min_length / cloud.spacing)
        is_high = max(member.throw.max() for member in members) >= min_throw
        if is_long and is_high and any(member.is_sure for member in members):
            kept.append(strand)
    return kept


def _ends(
    job: Job, cloud: NormalisedPoints, view: PyramidLevel, strands: list[Strand], barriers: list[np.ndarray]
) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The lines in the plane, carried on to what they nearly reach: as drawn, and as far as it takes to seal."""
    bridges = joining.bridge_ends(strands, barriers)
    exits, ways = joining.exits(strands, view)
    free = np.isnan(bridges)
    beyond = exits + ways * 2 * job.full_grid.extent.diagonal / cloud.spacing
    # A line that leaves the data close to the rim of the output is drawn up to that rim, so that it seals when reused.
    onward = exits + joining.REACH * ways
    by_rim = ~job.grid.extent.contains(*job.frame.to_map(*cloud.to_plane(np.nan_to_num(onward)).T))
    drawn, sealed = (
        in_region([cloud.to_plane(line) for line in joining.with_ends(strands, np.where(free, ends, bridges))], job)
        for ends in (np.where(by_rim[:, None], onward, exits), beyond)
    )
    return drawn, sealed


def _given_faults(detection: Detection, progress: Progress) -> Table:
    """The user's fault lines, turned to have the high side on the left, with their throw where data show it."""
    job, cloud, view = detection.job, detection.cloud, detection.view
    lines = list(job.breaks.faults)
    if not lines or cloud is None or view is None:
        return fault_table(job, lines, Gauged(np.zeros((1, 2)), np.full(1, np.nan), np.ones(1)), job.full_grid.cell)
    traces = Traces.along([cloud.from_plane(line) for line in lines])
    steps = fit_steps(view, traces, False, progress)
    known = steps.supported & view.covered[view.pixel_of(traces.xy)]
    rise = np.bincount(traces.number, np.where(known, steps.throw, 0))
    lines = [line[::-1] if total < 0 else line for line, total in zip(lines, rise)]
    known |= np.bincount(traces.number, known)[traces.number] == 0
    throw = np.where(steps.supported, np.abs(steps.throw) * cloud.relief, np.nan)[known]
    return fault_table(job, lines, Gauged(cloud.to_plane(traces.xy[known]), throw, np.ones(len(throw))), cloud.spacing)
