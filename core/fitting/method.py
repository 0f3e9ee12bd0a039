"""The one interface of a method, and the driver that runs any."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from enum import Enum
from functools import partial
from itertools import product
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np

from ..base.errors import TerraFitError, require_kind
from ..base.messages import tr
from ..base.progress import Progress
from ..base.settings import Setting, log_choices
from ..data.job import Job
from ..data.surface import Surface
from ..geometry import limits
from ..geometry.frame import WorldFrame
from ..validation.held_out import Validation, trial_validation
from .finishing import finished, screened
from .fit import Fit
from .globe import on_globe

M = TypeVar("M", bound="Method")


class Input(Enum):
    """What a job may have besides values and a boundary."""

    FAULTS = "FAULTS"
    CREASES = "CREASES"
    DIFFERENCES = "DIFFERENCES"
    DRIFT = "DRIVER, COVARIATES"


class Call(NamedTuple):
    """One direct run of an algorithm."""

    algorithm: str
    settings: dict[str, float]
    levelled: bool = False
    share: float = 1.0  # In a weighted mean.

    def __str__(self) -> str:
        name = f"leveltracks, {self.algorithm}" if self.levelled else self.algorithm
        name = name if self.share == 1 else f"{self.share:.2f} × {name}"
        return " ".join([name, *(f"{key}={value:.4g}" for key, value in self.settings.items())])


class Method(ABC):
    """A frozen dataclass of settings, named as the algorithm's parameters. None means "choose it".

    Only name and solve are required. A field with repr=False is no setting: it holds what tuning built, such as a mesh.
    """

    name: ClassVar[str]  # The algorithm's id.
    accepts: ClassVar[frozenset[Input]] = frozenset()
    choices: ClassVar[Mapping[str, Sequence[Any]]] = {}  # What the default tuning tries for each setting, usual first.
    error_is_stated: ClassVar[bool] = False  # Whether its own standard error stands, without a check on held-out data.
    reasons: Mapping[str, str] = {}  # Why each setting that the caller left open has its value.

    @abstractmethod
    def solve(self, job: Job, progress: Progress) -> Fit:
        """Fit the job with all settings filled. It makes no search."""

    def surface(self, job: Job, progress: Progress) -> Surface:
        """All that cross-validation needs of solve."""
        return self.solve(job, progress).surface

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        """With all settings filled, best first. Score them on trial_validation(job), which all methods share."""
        left_open = {name: values for name, values in self.choices.items() if getattr(self, name) is None}
        validation = trial_validation(job, progress) if left_open else None
        reason = tr("by cross-validation") if validation else tr("the data are too few to choose by")
        tried = [self.chosen(reason, **dict(zip(left_open, values))) for values in product(*left_open.values())]
        if validation:
            tried.sort(key=lambda method: validation.score(method.errors(validation, progress)))
        return [tried[0]]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """What it enters in auto's ranking: nothing, if it does not suit the job or is not worth its time."""
        return self.tuned(job, progress)

    def errors(self, validation: Validation, progress: Progress) -> np.ndarray:
        return validation.errors(self, progress)

    def memory(self, job: Job) -> int:
        """Peak bytes, as far as they are known before tuning."""
        return 0

    def tiles(self, job: Job) -> bool:
        """Whether it solves this job in tiles, and so within any memory."""
        return False

    def fits(self, job: Job) -> bool:
        return self.tiles(job) or self.memory(job) <= job.memory

    @property
    def wraps_round(self) -> bool:
        """Whether a worldwide job may be fitted face by face."""
        return True

    def refused(self, job: Job) -> list[Input]:
        drift = job.driver or job.covariates
        given = job.breaks.faults, job.breaks.creases, job.differences, drift
        return [kind for kind, is_given in zip(Input, given) if is_given and kind not in self.accepts]

    def chosen(self: M, reason: str, **values: Any) -> M:
        """With these settings filled. Those that it had already keep their reasons."""
        method = replace(self, **values)  # type: ignore[type-var]
        new = {name: reason for name, value in values.items() if getattr(self, name) != value}
        object.__setattr__(method, "reasons", {**self.reasons, **new})
        return method

    def settings(self) -> list[Setting]:
        own = {field.name: getattr(self, field.name) for field in fields(self) if field.repr}  # type: ignore[arg-type]
        return [
            Setting(name.upper(), +value, self.reasons.get(name, ""))
            for name, value in own.items()
            if value is not None
        ]

    def calls(self) -> list[Call]:
        """The runs that repeat it. Several are averaged."""
        return [Call(self.name, {name: value for name, value, _ in self.settings()})]


def run(method: Method, job: Job, progress: Progress | None = None) -> Fit:
    """Check that the method can fit the job, choose the settings that are left open, and solve."""
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    if isinstance(job.frame, WorldFrame):
        if method.wraps_round:
            return on_globe(screened(job, progress), partial(run, method), progress)
        progress.warn(
            tr(
                "The area covers most of the globe, and this fit is made in plain degrees, with a seam. For true "
                "distances, use terrafit:auto."
            )
        )
    require_suited(method, job)
    job = screened(job, progress)
    return solved(method.tuned(job, progress.part(0, 0.8))[0], job, progress.part(0.8, 1))


def require_suited(method: Method, job: Job) -> None:
    for kind in method.refused(job):
        message = tr("terrafit:{method} cannot use {input}. Leave that out, or use terrafit:auto.")
        raise TerraFitError(message.format(method=method.name, input=kind.value))
    if method.tiles(job):
        return
    if job.tiling and job.tiling.is_on_cluster:
        raise TerraFitError(
            tr(
                "terrafit:{method} cannot work in tiles. Leave SCHEDULER empty, or use terrafit:auto, adaptive, "
                "kriging or odetlap."
            ).format(method=method.calls()[0].algorithm)
        )
    limits.require_memory(job.grid, method.memory(job), job.memory)


def solved(method: Method, job: Job, progress: Progress) -> Fit:
    fit = method.solve(job, progress.part(0, 0.7))
    log_choices(fit.settings, progress)
    return finished(fit, progress.part(0.7, 1))
