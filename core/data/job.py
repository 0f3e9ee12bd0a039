"""A job: data, breaks and an output grid, checked and moved into the plane of the fit."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from shapely.geometry import Polygon

from ..base.errors import TerraFitError, require_between, require_kind
from ..base.machine import run_cancellable, usable_memory
from ..base.messages import tr
from ..base.progress import Progress
from ..geometry.cuts import region_mask
from ..geometry.footprint import Footprint
from ..geometry.frame import Frame
from ..geometry.grid import Extent, Grid
from ..geometry.network import Breaks, clean_breaks, merged, unwrapped
from ..geometry.segments import densify
from ..geometry.shapes import Geometry, contains, lines_of, rings_of, valid_area
from .cover import Cover, Mask
from .differences import Differences
from .field import Field, require_fields
from .inputs import Cells, Data, Lines, Points, warn_of_sentinels, warn_of_undeclared_nodata
from .layout import lay_out, without_strays
from .repeats import warn_of_shared_positions
from .samples import NO_TRACK, Samples, gather
from .surface import Surface
from .value_kind import ValueKind

if TYPE_CHECKING:
    from ..tiles.tiling import Tiling

T = TypeVar("T")

MARGIN = 2  # Cells around the data, so that every datum has cells on all sides.
BOUNDARY_WEIGHT_PER_CELL = 20.0  # Of the boundary's length. A drawn line has 2.


@dataclass(frozen=True, eq=False)
class Job:
    samples: Samples
    boundary_samples: Samples  # The boundary's edge, where it is held at a value. Fitted like data, but never scored.
    breaks: Breaks
    grid: Grid  # The output, in map coordinates.
    frame: Frame
    full_grid: Grid  # A lattice in the plane that covers both the data and the output. It may be too large to allocate.
    area: Extent  # The same, in map coordinates and without a margin.
    z_min: float | None = None
    z_max: float | None = None
    driver: Field | None = None
    covariates: Sequence[Field] = ()
    differences: Differences | None = None
    origin: Job | None = None  # The job of which this one is a fold, or has other values.
    trial_grid: Grid | None = None  # If given, the surface is needed only there, and no finer.
    is_trial: bool = False  # Whether it only serves to compare settings, and may be solved more roughly.
    value_kind: ValueKind = ValueKind.NOT_STATED
    bounds: tuple[float, float] = (-math.inf, math.inf)  # The surface bends to keep them. z_min and z_max cut it off.
    streams: Sequence[np.ndarray] = ()  # (n, 2) lines in the plane, from junction to junction.
    guides: Sequence[np.ndarray] = ()
    cover: Cover = Cover.EXTENT
    max_distance: float | None = None  # In map units.
    drops_outliers: bool = False
    outliers: Samples | None = None  # None until they have been looked for.
    tiling: Tiling | None = None
    face: Extent | None = None  # In the plane: the part of a worldwide output that this job is for.

    @property
    def source(self) -> Job:
        return self.origin or self

    @cached_property
    def known(self) -> dict[Hashable, Any]:
        return {}

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Work that several steps need. Asked of the source, it is shared with every fold."""
        if key not in self.known:
            self.known[key] = make()
        return self.known[key]

    def with_samples(self, samples: Samples) -> Job:
        return replace(self, samples=samples, origin=self.source)

    def driven_by(self, driver: Field | None, covariates: Sequence[Field] = ()) -> Job:
        require_fields(driver, covariates)
        return replace(self, driver=driver or self.driver, covariates=covariates or self.covariates)

    def tiled_by(self, tiling: Tiling | None) -> Job:
        return self if tiling is None else replace(self, tiling=tiling)

    def moved(self, move: Callable[[Samples], Samples]) -> Job:
        """With all its samples put elsewhere, or left out."""
        return replace(self, samples=move(self.samples), boundary_samples=move(self.boundary_samples))

    @property
    def memory(self) -> float:
        """The bytes that a solve may take."""
        return usable_memory() if self.tiling is None else self.tiling.memory

    @cached_property
    def window(self) -> Grid:
        """The part of the plane's lattice that the output needs."""
        wanted = self.face or self.frame.extent_to_plane(self.grid.extent)
        return self.full_grid.window_over(wanted.padded(MARGIN * self.full_grid.cell))

    @cached_property
    def outline(self) -> Geometry:
        """The output, as a polygon in the plane."""
        return valid_area(Polygon(self.face.outline() if self.face else self.frame.outline_in_plane(self.grid.extent)))

    @property
    def places(self) -> np.ndarray:
        """Where anything is known, as (n, 2)."""
        places = self.pinned(self.samples).xy
        if self.differences is None:
            return places
        ends = self.differences.ends()
        return np.vstack([places, np.column_stack(self.frame.to_plane(ends.x, ends.y))])

    @property
    def footprint(self) -> Footprint:
        source = self.source

        def make() -> Footprint:
            # Contours crowd on slopes, but speak for the flats between them as well.
            wide = 0.995 if source.samples.are_contours else 0.9
            return Footprint.of(*source.places.T, source.full_grid.cell, wide)  # type: ignore[call-arg]

        return source.once(Footprint, make)

    @cached_property
    def mask(self) -> Mask | None:
        if self.cover == Cover.EXTENT and self.max_distance is None:
            return None
        distance = self.max_distance and self.max_distance * self.frame.scale
        return Mask(self.cover, distance, self.places, self.footprint, self.full_grid.cell)

    def shows(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Whether the output has a value at these places in the plane."""
        return self.breaks.holds(x, y) & (True if self.mask is None else self.mask.holds(x, y))

    def is_outlier(self, samples: Samples) -> np.ndarray:
        """1 or 0 for each."""
        found = samples[:0] if self.outliers is None else self.outliers
        return np.isin(samples.x + 1j * samples.y, found.x + 1j * found.y) * np.isin(samples.z, found.z).astype(int)

    def as_amounts(self) -> Job:
        return replace(self, value_kind=ValueKind.AMOUNTS, bounds=(0.0, math.inf))

    def admitted(self, samples: Samples) -> Samples:
        """Those in the region, and not so near a fault that their side is unknown."""
        on_fault = self.breaks.on_fault(samples.x, samples.y, 1e-5 * self.full_grid.cell)
        return samples[self.breaks.holds(samples.x, samples.y) & ~on_fault]

    def pinned(self, samples: Samples) -> Samples:
        return Samples.join([samples, self.boundary_samples])

    def bounded(self, z: np.ndarray) -> np.ndarray:
        z = np.clip(z, *self.bounds) if np.isfinite(self.bounds).any() else z
        return z if self.z_min is None and self.z_max is None else np.clip(z, self.z_min, self.z_max)

    def render(self, surface: Surface, window: Grid | None = None) -> np.ndarray:
        """The surface on the output grid, or on another in map coordinates. NaN where it is not shown."""
        window = window or self.grid
        if self.frame.is_identity:
            if self.breaks.region is None and self.mask is None:
                return surface.on(window)
            inside = region_mask(window, self.breaks)
            if self.mask is not None:
                inside = inside & self.mask.holds(*window.centres()).reshape(window.shape)
            return np.where(inside, surface.on(window, inside), np.nan)
        x, y = self.frame.to_plane(*window.centres())
        inside = self.shows(x, y)
        values = np.full(window.size, np.nan)
        values[inside] = surface.at(x[inside], y[inside])
        return values.reshape(window.shape)


def make_job(
    *data: Data,
    extent: Sequence[float] | None = None,
    cell_size: float | None = None,
    geographic: bool = False,
    faults: Geometry = None,
    creases: Geometry = None,
    boundary: Geometry = None,
    boundary_z: float | None = None,
    z_min: float | None = None,
    z_max: float | None = None,
    also_cover: Sequence[Data] = (),
    progress: Progress | None = None,
    value_kind: int = ValueKind.NOT_STATED,
    cover: int = Cover.EXTENT,
    max_distance: float | None = None,
    outliers: int = 0,
    streams: Geometry = None,
) -> Job:
    """Prepare any mix of Points, Lines and Cells for fitting.

    extent is (west, east, south, north). With geographic, x and y are longitude and latitude in degrees. faults,
    creases, boundary and streams are Shapely geometries, or lists of them. A value left as None is chosen
    from the data. also_cover counts towards the default grid, but is not fitted.
    """
    progress = progress or Progress()
    for item in data:
        require_kind("data", item, (Points, Lines, Cells), "Points(x, y, z) | Lines(parts) | Cells.from_array(…)")
    if z_min is not None and z_max is not None and z_min > z_max:
        raise TerraFitError(tr("The lowest value allowed is above the highest. Swap them, or leave one empty."))
    require_between("VALUE_KIND", value_kind, 0, max(ValueKind))
    require_between("COVER", cover, 0, max(Cover))
    require_between("OUTLIERS", outliers, 0, 1)
    if max_distance is not None and not max_distance > 0:
        raise TerraFitError(tr("MAX_DISTANCE must be greater than zero. Leave it empty to set no limit."))
    asked = None if extent is None else Extent(*map(float, extent))
    kept = [without_strays(item, asked, geographic, progress) for item in data]
    shore = rings_of(boundary) if boundary_z is not None else []
    layout = lay_out([*kept, *also_cover], asked, cell_size, geographic, progress, outline=shore)
    grid, frame = layout.grid, layout.frame
    cell = grid.cell * frame.scale
    samples = run_cancellable(lambda: gather(kept, frame, cell), progress)
    progress.reach(0.5)
    _warn_of_doubtful_values(kept, samples, progress)

    covered = (gather([*kept, *also_cover], frame, cell) if also_cover else samples).extent.union(
        frame.extent_to_plane(grid.extent)
    )
    lattice = grid if frame.is_identity else Grid(0, 0, cell, 1, 1)
    full_grid = lattice.window_over(covered.padded(MARGIN * cell))
    area = layout.data_extent.union(asked or layout.data_extent)
    job = Job(
        samples, samples[:0], Breaks(), grid, frame, full_grid, area, z_min, z_max, value_kind=ValueKind(value_kind)
    )
    job = replace(job, cover=Cover(cover), max_distance=max_distance, drops_outliers=bool(outliers))
    job = replace(job, streams=merged(lines_in_plane(job, streams)))
    job = job.as_amounts() if value_kind == ValueKind.AMOUNTS else job
    job = with_drawn(job, faults, creases, boundary, boundary_z)
    outside = np.count_nonzero(replace(job, bounds=Job.bounds).bounded(samples.z) != samples.z)
    if outside > len(samples) / 2:
        progress.warn(
            tr(
                "Most of the data, which run from {low:g} to {high:g}, lie beyond the lowest or highest value allowed. "
                "Check the sign and the unit of Z_MIN and Z_MAX."
            ).format(low=samples.z.min(), high=samples.z.max())
        )
    if asked is None and boundary is not None:
        _note_uncovered_boundary(boundary, grid, progress)
    return with_breaks(job, job.breaks, progress)


def pinned_outline(options: Mapping[str, Any]) -> list[Points]:
    """For also_cover, where make_job's options hold a boundary that is added later."""
    rings = rings_of(options.get("boundary")) if options.get("boundary_z") is not None else []
    return [Points(*ring.T, np.zeros(len(ring))) for ring in rings if options.get("extent") is None]  # type: ignore[call-arg]


def lines_in_plane(job: Job, drawn: Geometry) -> list[np.ndarray]:
    if job.frame.is_identity:
        return lines_of(drawn)
    return [job.frame.line_to_plane(densify(unwrapped(line), job.area.diagonal / 100)) for line in lines_of(drawn)]


def with_drawn(
    job: Job,
    faults: Geometry = None,
    creases: Geometry = None,
    boundary: Geometry = None,
    boundary_z: float | None = None,
) -> Job:
    """The job with breaks that are drawn in map coordinates, and with their pins. No datum is left out."""
    if boundary_z is not None and boundary is None:
        raise TerraFitError(tr("A value at the boundary needs a boundary. Choose a polygon layer, or leave it empty."))
    breaks = clean_breaks(faults, creases, boundary, job.frame, job.area, job.full_grid.extent, job.full_grid.cell)
    whole_boundary = boundary is not None and job.cover == Cover.NEAR_DATA
    job = replace(job, breaks=breaks, cover=Cover.EXTENT if whole_boundary else job.cover)
    return job if boundary_z is None else replace(job, boundary_samples=_boundary_samples(job, boundary, boundary_z))


def with_breaks(job: Job, breaks: Breaks, progress: Progress) -> Job:
    """The job confined by these breaks, with a warning of the data that they shut out."""
    if not breaks:
        return job
    kept = confined(replace(job, breaks=breaks), progress)
    warn_of_left_out(job.samples.feature_count - kept.samples.feature_count, progress)
    return kept


def confined(job: Job, progress: Progress) -> Job:
    """The job less the data that its breaks shut out, and the blocks that have none."""
    if not job.breaks:
        return job
    job = replace(job, samples=job.admitted(job.samples))
    if not len(job.samples):
        raise TerraFitError(
            tr("All the data lie outside the boundary or inside fault polygons. Check those layers and their CRS.")
        )
    samples = job.pinned(job.samples)
    empty = [patch for patch in job.breaks.patches(job.full_grid.extent) if not has_data(patch, samples)]
    if not empty:
        return job
    _warn_of_empty_blocks(job, empty, progress)
    return replace(job, breaks=job.breaks.without(empty, job.full_grid.extent))


def has_data(block: Geometry, samples: Samples, fewest: int = 1) -> bool:
    """A few of the samples nearly always settle it, so those are tried first."""
    west, south, east, north = block.bounds
    near = np.flatnonzero(Extent(west, east, south, north).contains(samples.x, samples.y))
    trials = near[:: len(near) // 100 + 1], near
    return any(contains(block, samples.x[some], samples.y[some]).sum() >= fewest for some in trials)


def warn_of_left_out(count: int, progress: Progress) -> None:
    if count:
        progress.warn(
            tr("{count} features or cells lie outside the boundary or on a fault, and were left out.").format(
                count=count
            )
        )


def warn_of_no_sigma(count: int, progress: Progress) -> None:
    if count:
        progress.warn(tr("{count} points have no sigma, and were given the usual weight.").format(count=count))


def _note_uncovered_boundary(boundary: Geometry, grid: Grid, progress: Progress) -> None:
    if not grid.extent.padded(grid.cell).contains(*np.concatenate(rings_of(boundary)).T).all():
        progress.info(tr("The output ends with the data. To fill the whole boundary, give its layer as the extent."))


def _warn_of_empty_blocks(job: Job, blocks: list[Geometry], progress: Progress) -> None:
    shown = sorted((block.intersection(job.outline) for block in blocks), key=lambda block: -block.area)
    inside = [block.representative_point().coords[0] for block in shown if block.area > job.full_grid.cell**2 / 2]
    if inside:
        places = ", ".join(f"({x:.8g}, {y:.8g})" for x, y in job.frame.line_to_map(np.array(inside[:5])))
        progress.warn(
            tr(
                "{count} blocks cut off by faults or the boundary have no data, and are NoData: around {places}. Add "
                "data there, or shorten a fault."
            ).format(count=len(inside), places=places)
        )


def _boundary_samples(job: Job, boundary: Geometry, z: float) -> Samples:
    """Nodes a hair inside the boundary's edge, so that their side of it is certain."""
    full_grid = job.full_grid
    shore = clean_breaks(
        None, None, boundary, job.frame, job.area, full_grid.extent.padded(2 * full_grid.cell), full_grid.cell
    ).region
    rings = rings_of(shore.buffer(-1e-3 * full_grid.cell, join_style=2))  # type: ignore[union-attr]
    boundary_samples = gather([Lines([np.insert(ring, 2, z, axis=1) for ring in rings])], Frame(), full_grid.cell)
    boundary_samples = boundary_samples[
        full_grid.extent.contains(boundary_samples.x, boundary_samples.y)
        & job.breaks.holds(boundary_samples.x, boundary_samples.y)
    ]
    return replace(
        boundary_samples,
        weight=BOUNDARY_WEIGHT_PER_CELL / 2 * boundary_samples.weight,
        track=np.full(len(boundary_samples), NO_TRACK, np.int32),
    )


def _warn_of_doubtful_values(data: Sequence[Data], samples: Samples, progress: Progress) -> None:
    low, high = samples.z.min(), samples.z.max()
    for item in data:  # As given: along a line or a track, the samples blend a code with its neighbours.
        z = np.concatenate([np.empty(0), *(part[:, 2] for part in item.parts)]) if isinstance(item, Lines) else item.z
        (warn_of_undeclared_nodata if isinstance(item, Cells) else warn_of_sentinels)(z[np.isfinite(z)], progress)
    if max(-low, high) > 1e37:
        raise TerraFitError(
            tr("Some values are as large as {value:g}, which a raster cannot hold. Set them to NULL or NoData.").format(
                value=low if -low > high else high
            )
        )
    for item in data:
        if isinstance(item, Points) and item.sigma is not None:
            warn_of_no_sigma(int((~np.isfinite(item.sigma) & np.isfinite(item.z)).sum()), progress)
        if isinstance(item, Points):
            warn_of_shared_positions(item, progress)
