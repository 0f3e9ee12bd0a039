"""The methods that auto tries. With too few data to compare them, it takes the first that suits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..base.progress import Progress
from ..data.job import Job
from ..fitting.method import Method
from ..fitting.wrappers import Driven, Levelled, Mean
from .adaptive.method import USUAL_STRENGTH, Adaptive
from .hasm.method import Hasm
from .kriging.method import Kriging
from .learned.method import Learned
from .odetlap.method import Odetlap
from .spline.method import Spline

METHODS = (Odetlap(), Levelled(Odetlap()), Spline(), Hasm(), Driven(Adaptive()), Levelled(Adaptive()), Kriging())

# Held-out contours leave twice the true gap, lie in the very middle of it, and have no band. So they cannot tune a
# method. These blends were the best on 22 terrains; the second lacks the membrane, which only rough ground needs.
_PLATE, _MEMBRANE = Odetlap(smoothing=0.5), Odetlap(smoothing=0.5, tension=0.9)
_ADAPTIVE = Adaptive(USUAL_STRENGTH, 0.5, 0.0, 0.0, 1, 1.0)
FOR_CONTOURS = (Mean((_ADAPTIVE, _PLATE, _MEMBRANE), (0.48, 0.28, 0.24)), Mean((_ADAPTIVE, _PLATE), (0.5, 0.5)))


@dataclass(frozen=True)
class _LearnedOnContours(Learned):
    """With a fifth of the membrane, which on level ground with sharp creeks gains more than it loses elsewhere."""

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        return [Mean((best, _MEMBRANE), (0.8, 0.2)) for best in super().candidates(job, progress)]


class Entrants(NamedTuple):
    methods: list[Method]
    in_order: bool  # Whether the first stands unless held-out data overrule it by far.


def methods_for(job: Job, learned: bool) -> Entrants:
    if job.samples.are_contours and not FOR_CONTOURS[0].refused(job) and FOR_CONTOURS[0].fits(job):
        return Entrants([*[_LearnedOnContours(Adaptive())] * learned, *FOR_CONTOURS], True)
    return Entrants([*METHODS, *[Learned(Adaptive())] * learned], False)
