"""An external drift: a driver and covariates, scaled by regression and corrected by a smooth bias."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..base.settings import Setting
from ..data.field import Field
from ..data.inputs import warn_of_undeclared_nodata
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Derived, Surface
from ..geometry.network import Breaks
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from .resampling import Resampler
from .windowed import working_grid

_MOST_CELLS = 4_000_000  # Of the grid on which fields are read, where it is larger than the output.
_SAMPLES_PER_COEFFICIENT = 6
_DRIVER_DOUBT = 0.1  # The standard error, before any data, of the driver's coefficient of 1.


@dataclass(frozen=True, eq=False)
class DriftSurface(Derived):
    coefficients: list[Setting]


@dataclass(frozen=True, eq=False)
class ExternalDrift:
    driver: Field | None
    names: list[str]
    terms: list[Surface]  # The driver first, if there is one.

    @classmethod
    def of(cls, job: Job, progress: Progress) -> ExternalDrift:
        """Each field is read once, on a grid in the plane."""
        driver, covariates = job.driver, job.covariates
        grid = job.full_grid if job.full_grid == working_grid(job) else job.full_grid.coarsened(_MOST_CELLS)
        fields = [*filter(None, [driver]), *covariates]
        names = [field.name or f"#{number}" for number, field in enumerate(fields, 1)]
        if len(job.samples) < _SAMPLES_PER_COEFFICIENT * len(covariates):
            raise TerraFitError(
                tr(
                    "The data are too few for a regression: each covariate needs {count}. Add data, or drop a "
                    "covariate."
                ).format(count=_SAMPLES_PER_COEFFICIENT)
            )
        terms: list[Surface] = []
        for field, name in zip(fields, names):
            _check_cover(job, field, name, field is driver, progress)
            warn_of_undeclared_nodata(field.values, progress)
            values = np.empty(grid.shape)
            read = Resampler(field).smooth if field is driver else Resampler(field).linear
            for window in grid.blocks(max(1, 200_000 // grid.columns), grid.columns):
                progress.check()
                x, y = job.frame.to_map(*window.centres())
                values[grid.slices_of(window)] = read(x, y).reshape(window.shape)
            terms.append(GridSurface(GridSpace(grid, Breaks()), values))
            at_data = terms[-1].at(job.samples.x, job.samples.y)
            if field is not driver and not np.nanstd(at_data) > 1e-9 * np.nanmax(np.abs(at_data)):
                raise TerraFitError(
                    tr("The covariate “{name}” is constant at the data, so it explains nothing. Leave it out.").format(
                        name=name
                    )
                )
        return cls(driver, names, terms)

    def fit(self, samples: Samples, smooth: Callable[[Samples], Surface]) -> DriftSurface:
        """The surface Σ coefficient·term + bias.

        Both are fitted together, as a partial spline: the regression sees only what the smoother leaves of the values
        and of each term, so a broad bias is not mistaken for a scale.
        """
        columns = np.array([samples.z, *(term.at(samples.x, samples.y) for term in self.terms)])
        usable = np.isfinite(columns).all(axis=0)
        samples, columns = samples[usable], columns[:, usable]
        smoothed = [smooth(samples.with_values(column)) for column in columns]
        left = np.nan_to_num(columns - [surface.at(samples.x, samples.y) for surface in smoothed])
        products = (left * samples.weight) @ (columns - columns.mean(axis=1, keepdims=True)).T
        expected = np.zeros(len(self.terms))
        prior_precision = 1e-9 * samples.weight.sum() * columns[1:].var(axis=1) + 1e-300
        if self.driver is not None:
            expected[0] = 1
            unexplained = abs(products[0, 0] - 2 * products[0, 1] + products[1, 1]) / max(len(samples) - 3, 1)
            prior_precision[0] += unexplained / _DRIVER_DOUBT**2
        scale = 1 / np.sqrt(np.abs(np.diag(products)[1:]) + prior_precision)
        matrix = (products[1:, 1:] + np.diag(prior_precision)) * np.outer(scale, scale)
        coefficients = (
            expected + scale * np.linalg.lstsq(matrix, scale * (products[1:, 0] - products[1:, 1:] @ expected), 1e-6)[0]
        )
        weights, found = [1, *-coefficients, *coefficients], self.settings(coefficients)
        return DriftSurface(
            lambda *parts: sum(w * part for w, part in zip(weights, parts)), [*smoothed, *self.terms], found
        )

    def settings(self, coefficients: np.ndarray) -> list[Setting]:
        reason, named = tr("the regression coefficient of “{name}”"), zip(self.names, coefficients.tolist())
        return [
            Setting(f"COEFFICIENT_{number}", value, reason.format(name=name))
            for number, (name, value) in enumerate(named, 1)
        ]


def drift_of(job: Job, progress: Progress) -> ExternalDrift | None:
    if job.driver is None and not job.covariates:
        return None
    return job.source.once(ExternalDrift, lambda: ExternalDrift.of(job.source, progress))


def _check_cover(job: Job, field: Field, name: str, is_driver: bool, progress: Progress) -> None:
    share = field.covers(*job.grid.coarsened(10_000).centres()).mean()
    some = job.samples[:: len(job.samples) // 10_000 + 1]
    if not share or not (is_driver or field.covers(*job.frame.to_map(some.x, some.y)).any()):
        raise TerraFitError(
            tr("The raster “{name}” misses the area: it has no values there. Check its extent and its CRS.").format(
                name=name
            )
        )
    if share < 0.98:
        progress.warn(
            tr("The raster “{name}” covers only {share:.0%} of the area. Elsewhere it was filled in smoothly.").format(
                name=name, share=share
            )
        )
