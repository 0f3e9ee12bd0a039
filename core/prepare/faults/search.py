"""The search from end to end: candidates in each view, tested against the data, then joined into a network."""

from __future__ import annotations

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
from .joining import Strand
from .level_set import LevelSet, segmentation
from .merging import distinct, simplified
from .points import FEWEST_POINTS, NormalisedPoints
from .pyramid import PyramidLevel, views_of
from .result import Detection, Gauged, fault_table
from .sealing import in_region, less, network_with
from .tracing import Traced, Tracer
from .verdict import Demands, Stretch

# The default for the shortest fault: in spacings of the view that found it, and as a share of the data's width.
_SHORTEST, _SHORTEST_SHARE = 6.0, 0.02
_STRICTNESS_RANGE = 9.0  # The thresholds at sensitivity 0 over those at 1.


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
    progress = progress or Progress()
    segmentation()  # Its absence is reported before the work, and whatever the data.
    cloud = run_cancellable(lambda: NormalisedPoints.of(job.samples), progress)
    if cloud is None:
        progress.info(
            tr(
                "No faults were found: that takes at least {count} data, not all in one line and not all of one value."
            ).format(count=FEWEST_POINTS)
        )
        return Detection(job, fault_table(job, [], None), job.breaks)

    level_set = level_set or LevelSet()
    views = run_cancellable(lambda: views_of(cloud, level_set.blur, progress), progress)
    places = job.frame.line_to_plane(np.reshape([] if seeds is None else seeds, (-1, 2)).astype(float))
    places = cloud.from_plane(places[np.isfinite(places).all(axis=1)])
    barriers = [cloud.from_plane(wall) for wall in job.breaks.faults + job.breaks.edges]
    strictness, least_throw = _STRICTNESS_RANGE ** (0.5 - sensitivity), cloud.least_throw()

    found: list[Traced] = []
    for view in reversed(views):
        part = progress.part(0.1 + 0.4 / view.scale, 0.1 + 0.8 / view.scale)
        demands = Demands(strictness, least_throw, view, any(each.faults for each in found))
        found.insert(0, run_cancellable(partial(_traced, demands, barriers, places, level_set, part), progress))
        part.reach(1)
    stretches, finest = distinct([stretch for each in found for stretch in each.faults], barriers, progress), views[0]
    strands = _strands(stretches, cloud, finest, (min_throw or 0) / cloud.relief, min_length, progress)
    if not strands:
        _say_none_found(max(min(each.faintest for each in found) * cloud.relief, min_throw or 0), progress)
        return Detection(job, fault_table(job, [], None), job.breaks, cloud, finest)

    drawn, sealed = _ends(job, cloud, finest, strands, barriers)
    progress.reach(0.95)
    breaks, dropped = network_with(job, sealed, progress)
    drawn, sealed = (less(lines, dropped, job.full_grid.cell) for lines in (drawn, sealed))
    gauged = Gauged.along([stretch.sound_part() for stretch in stretches], cloud)
    faults = fault_table(job, drawn, gauged)
    progress.info(
        tr("Faults found: {count}, in data about {spacing:.3g} apart.").format(count=len(faults), spacing=cloud.spacing)
    )
    return Detection(job, faults, breaks, cloud, finest, sealed, gauged)


def with_detected_faults(job: Job, progress: Progress | None = None, sensitivity: float = 0.5) -> tuple[Job, Table]:
    """The job with the faults found in its data added to its own, and all those lines. Given ones have confidence 1."""
    progress = progress or Progress()
    detection = detect_faults(job, sensitivity, progress=progress)
    return with_lines(detection, detection.sealed, progress)


def with_lines(detection: Detection, lines: list[np.ndarray], progress: Progress) -> tuple[Job, Table]:
    """As with_detected_faults, with only these of the sealed lines."""
    job, given, used = (
        detection.job,
        _given_faults(detection, progress),
        fault_table(detection.job, lines, detection.gauged),
    )
    columns = {name: np.concatenate([given.columns[name], used.columns[name]]) for name in used.columns}
    columns["detected"] = np.repeat([False, True], [len(given), len(used)])
    if lines:
        is_whole = len(lines) == len(detection.sealed)
        job = with_breaks(job, detection.breaks if is_whole else network_with(job, lines, progress)[0], progress)
    return job, Table("LineString", [*given.shapes, *used.shapes], columns)


def _traced(
    demands: Demands, barriers: list[np.ndarray], seeds: np.ndarray, level_set: LevelSet, progress: Progress
) -> Traced:
    scale = demands.view.scale
    tracer = Tracer.of(demands.view, [wall / scale for wall in barriers], progress)
    return tracer.faults(demands, seeds / scale, level_set)


def _say_none_found(faintest: float, progress: Progress) -> None:
    progress.info(tr("No faults were found. To look for fainter ones, raise the sensitivity."))
    if np.isfinite(faintest):
        progress.info(
            tr(
                "In ground of the usual roughness, a long fault needed a throw of about {throw:.2g} to be found."
            ).format(throw=faintest)
        )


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
    data = cKDTree(cloud.xy[view.near(stations, 2, cloud.xy)])
    parts = [Strand.of(stretch) for stretch in stretches]
    kept = []
    for chain in joining.chains(parts, view):
        progress.check()
        strand, members = joining.spliced(parts, chain), [stretches[part] for part in chain]
        usual = max(_SHORTEST * strand.spacing, 0 if strand.is_ring else _SHORTEST_SHARE * view.across)
        is_long = distances_along(strand.line)[-1] >= (usual if min_length is None else min_length / cloud.spacing)
        is_high = max(member.throw.max() for member in members) >= min_throw
        if is_long and is_high:
            kept.append(strand._replace(line=simplified(strand.line, strand.spacing, data)))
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
    gauged = None
    if lines and cloud is not None and view is not None:
        walls = [cloud.from_plane(line) for line in lines]
        stretches = Tracer.of(view, walls, progress).stretches(walls, [], ())
        lines = [line[::-1] if each.throw[each.t != 0].sum() < 0 else line for line, each in zip(lines, stretches)]
        gauged = Gauged.along(stretches, cloud)
        seen = gauged.confidence > 0
        kept = np.concatenate([(each.t != 0) | ~each.t.any() for each in stretches])
        gauged = gauged._replace(throw=np.where(seen, np.abs(gauged.throw), np.nan)).where(kept)
    table = fault_table(job, lines, gauged)
    table.columns["confidence"][:] = 1
    return table
