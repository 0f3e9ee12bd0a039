"""A method that solves another job in place of its own, and brings the surface back."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace

from ...base.progress import Progress
from ...base.settings import Setting
from ...data.job import Job
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...fitting.method import Call, Method


@dataclass(frozen=True)
class Recast(Method):
    method: Method  # Tuned on the other job.

    @abstractmethod
    def _recast(self, job: Job) -> Job: ...

    @abstractmethod
    def back(self, surface: Surface) -> Surface: ...

    def job(self, job: Job) -> Job:
        """The other job. That of a fold is a fold of the other job, so that it shares no work with the first."""
        key = replace(self, method=None)  # type: ignore[arg-type]
        return job.once(key, lambda: replace(self._recast(job), origin=job.origin and self.job(job.origin)))

    def solve(self, job: Job, progress: Progress) -> Fit:
        return Fit(job, self, self.surface(job, progress))

    def surface(self, job: Job, progress: Progress) -> Surface:
        return self.back(self.method.surface(self.job(job), progress))

    def settings(self) -> list[Setting]:
        return self.method.settings()

    def calls(self) -> list[Call]:
        return self.method.calls()
