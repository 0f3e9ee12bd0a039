"""Methods that are made of other methods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

import numpy as np

from ..base.progress import Progress
from ..base.settings import Setting
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Derived, Surface
from ..data.transforms import Transform, mapped
from ..prepare.levelling.tracks import level_samples
from ..regression.drift import DriftSurface, drift_of
from ..validation.held_out import Validation
from ..validation.tuning import DriftSettings
from .finishing import bent
from .fit import Fit
from .method import Call, Input, Method


@dataclass(frozen=True)
class _Wrapper(Method):
    """Fits other samples in place of the job's."""

    method: Method

    def _prepared(self, job: Job, progress: Progress) -> Job:
        raise NotImplementedError

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        return [replace(self, method=each) for each in self.method.tuned(self._prepared(job, progress), progress)]

    def solve(self, job: Job, progress: Progress) -> Fit:
        return replace(self.method.solve(self._prepared(job, progress), progress), job=job, solver=self)

    def surface(self, job: Job, progress: Progress) -> Surface:
        return self.method.surface(self._prepared(job, progress), progress)

    def memory(self, job: Job) -> int:
        return self.method.memory(job)

    def tiles(self, job: Job) -> bool:
        return self.method.tiles(job)

    def refused(self, job: Job) -> list[Input]:
        return self.method.refused(job)

    def settings(self) -> list[Setting]:
        return self.method.settings()


@dataclass(frozen=True)
class Levelled(_Wrapper):
    """The method, on tracks that are first levelled and weighted by their crossovers."""

    def _prepared(self, job: Job, progress: Progress) -> Job:
        return job.once(Levelled, lambda: job.with_samples(level_samples(job.samples, progress.silent())))

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """The method's best on the tracks as they are, which saves a second search."""
        if self._prepared(job, progress).samples is job.samples:
            return []
        return [Levelled(best) for best in self.method.candidates(job, progress)[:1]]

    def calls(self) -> list[Call]:
        return [call._replace(levelled=True) for call in self.method.calls()]


@dataclass(frozen=True)
class Transformed(_Wrapper):
    """The method, fitted to φ(z) and mapped back by φ⁻¹: Gout and others, section 5.2."""

    transform: type[Transform]

    def _map(self, job: Job) -> Transform:
        return job.source.once(self.transform, lambda: self.transform(job.pinned(job.source.samples).z))

    def _prepared(self, job: Job, progress: Progress) -> Job:
        samples, boundary = (mapped(each, self._map(job)) for each in (job.samples, job.boundary_samples))
        unbounded = replace(job.with_samples(samples), z_min=None, z_max=None, bounds=Job.bounds)
        return job.once((Transformed, self.transform), lambda: replace(unbounded, boundary_samples=boundary))

    def solve(self, job: Job, progress: Progress) -> Fit:
        fit, back = super().solve(job, progress), self._map(job).back
        error = fit.error and Derived(lambda u, std: (back(u + std) - back(u - std)) / 2, [fit.surface, fit.error])
        return replace(fit, surface=Derived(back, [fit.surface]), error=error)

    def surface(self, job: Job, progress: Progress) -> Surface:
        return Derived(self._map(job).back, [super().surface(job, progress)])

    def settings(self) -> list[Setting]:
        name, value, _ = self.transform.setting
        return [each._replace(value=value) if each.name == name else each for each in self.method.settings()]

    def calls(self) -> list[Call]:
        name, value, _ = self.transform.setting
        return [call._replace(settings={**call.settings, name: value}) for call in self.method.calls()]


@dataclass(frozen=True)
class Driven(_Wrapper):
    """The method, fitted to what the job's driver and covariates leave unexplained. They are then added back."""

    def _prepared(self, job: Job, progress: Progress) -> Job:
        drift = _drift(job, progress)
        if drift is None:
            return job

        def less(samples: Samples) -> Samples:
            return samples.with_values(samples.z - np.nan_to_num(drift.at(samples.x, samples.y)))

        def make() -> Job:
            free = replace(job.with_samples(less(job.samples)), z_min=None, z_max=None, bounds=Job.bounds)
            return replace(free, boundary_samples=less(job.boundary_samples), driver=None, covariates=())

        return job.once(Driven, make)

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        return self.method.tuned(job, progress) if _drift(job, progress) is None else super().tuned(job, progress)

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        found = self.method.candidates(self._prepared(job, progress), progress)
        return found if _drift(job, progress) is None else [Driven(each) for each in found]

    def solve(self, job: Job, progress: Progress) -> Fit:
        fit, drift = super().solve(job, progress), _drift(job, progress)
        return fit if drift is None else replace(fit.plus(drift), found=[*fit.found, *drift.coefficients])

    def surface(self, job: Job, progress: Progress) -> Surface:
        surface, drift = super().surface(job, progress), _drift(job, progress)
        return surface if drift is None else Derived(np.add, [surface, drift])

    def refused(self, job: Job) -> list[Input]:
        return [kind for kind in self.method.refused(job) if kind != Input.DRIFT]

    def calls(self) -> list[Call]:
        return self.method.calls()


def _drift(job: Job, progress: Progress) -> DriftSurface | None:
    """Σ coefficient·term. The coefficients come from differences between near data, which a broad bias leaves alone."""
    drift, source = drift_of(job, progress), job.source
    if drift is None:
        return None

    def make() -> DriftSurface:
        smoothing = 2 * max(source.footprint.reach / source.full_grid.cell, 1)
        found = cast(DriftSurface, DriftSettings(smoothing, 0.5).surface(source, progress.silent())).coefficients
        return DriftSurface(partial(_weighted_sum, [each.value for each in found]), drift.terms, found)

    return source.once(_drift, make)


@dataclass(frozen=True)
class Mean(Method):
    """The weighted mean of the surfaces of methods that are tuned. Without weights, they count alike."""

    methods: tuple[Method, ...]
    weights: tuple[float, ...] = ()

    @classmethod
    def of(cls, methods: Sequence[Method], weights: Sequence[float]) -> Method:
        """With the heaviest first, and any means among them taken apart."""
        total: dict[Method, float] = {}
        for method, weight in zip(methods, weights):
            for member, share in zip(method.methods, method.shares) if isinstance(method, Mean) else [(method, 1.0)]:
                total[member] = total.get(member, 0) + weight * share
        kept = sorted(filter(total.__getitem__, total), key=lambda member: -total[member])
        return kept[0] if len(kept) == 1 else cls(tuple(kept), tuple(round(total[member], 3) for member in kept))

    @property
    def shares(self) -> list[float]:
        weights = self.weights or (1.0,) * len(self.methods)
        return [weight / sum(weights) for weight in weights]

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        return [self]

    def memory(self, job: Job) -> int:
        return max(method.memory(job) for method in self.methods)

    def tiles(self, job: Job) -> bool:
        return all(method.fits(job) for method in self.methods) and any(method.tiles(job) for method in self.methods)

    def refused(self, job: Job) -> list[Input]:
        return [kind for method in self.methods for kind in method.refused(job)]

    def solve(self, job: Job, progress: Progress) -> Fit:
        """Each keeps the bounds by itself: one that broke them would drag the mean off its place within them."""
        surfaces, steps = [], np.linspace(0, 1, len(self.methods) + 1)
        for method, start, end in zip(self.methods, steps, steps[1:]):
            fit = method.solve(job, progress.part(start, end))
            surfaces.append(bent(fit.surface, replace(fit, job=replace(job, streams=())), progress.part(end, end)))
        return Fit(job, self, Derived(partial(_weighted_sum, self.shares), surfaces))

    def surface(self, job: Job, progress: Progress) -> Surface:
        return Derived(partial(_weighted_sum, self.shares), [method.surface(job, progress) for method in self.methods])

    def errors(self, validation: Validation, progress: Progress) -> np.ndarray:
        errors = _weighted_sum(self.shares, *(each.errors(validation, progress) for each in self.methods))
        return validation.tried.setdefault(self, errors)

    def settings(self) -> list[Setting]:
        return [
            setting._replace(name=f"{method.calls()[0].algorithm.upper()}_{number}_{setting.name}")
            for number, (method, share) in enumerate(zip(self.methods, self.shares), 1)
            for setting in [Setting("SHARE", round(share, 3)), *method.settings()]
        ]

    def calls(self) -> list[Call]:
        pairs = zip(self.methods, self.shares)
        return [call._replace(share=share * call.share) for method, share in pairs for call in method.calls()]


def _weighted_sum(weights: Sequence[float], *values: np.ndarray) -> np.ndarray:
    return sum(weight * each for weight, each in zip(weights, values))
