"""Methods that are made of other methods."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.progress import Progress
from ..base.settings import Setting
from ..data.job import Job
from ..data.surface import Derived, Surface
from ..data.transforms import Transform, mapped
from ..prepare.levelling.tracks import level_samples
from ..validation.held_out import Validation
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
        unbounded = replace(job.with_samples(samples), z_min=None, z_max=None)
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
class Mean(Method):
    """The mean of the surfaces of methods that are tuned."""

    methods: tuple[Method, ...]

    def solve(self, job: Job, progress: Progress) -> Fit:
        return Fit(job, self, Derived(_mean, [method.surface(job, progress) for method in self.methods]))

    def errors(self, validation: Validation, progress: Progress) -> np.ndarray:
        return validation.tried.setdefault(self, _mean(*(each.errors(validation, progress) for each in self.methods)))

    def settings(self) -> list[Setting]:
        return [
            setting._replace(name=f"{method.calls()[0].algorithm.upper()}_{number}_{setting.name}")
            for number, method in enumerate(self.methods, 1)
            for setting in method.settings()
        ]

    def calls(self) -> list[Call]:
        return [call for method in self.methods for call in method.calls()]


def _mean(*values: np.ndarray) -> np.ndarray:
    return sum(values) / len(values)
