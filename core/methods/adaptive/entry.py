"""adaptive(), with or without the learnt correction."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from ...base.errors import require_between, require_kind
from ...base.messages import tr
from ...base.progress import Progress
from ...data.field import Field
from ...data.job import Job, lines_in_plane
from ...fitting.method import run
from ...fitting.wrappers import Driven
from ...geometry.shapes import Geometry
from ...tiles.tiling import Tiling
from ..learned.method import Learned, is_ground
from .method import Adaptive, AdaptiveFit


def adaptive(
    job: Job,
    guides: Geometry = None,
    strength: float | None = None,
    smoothing: float | None = None,
    tension: float | None = None,
    stiffness: float | None = None,
    passes: int | None = None,
    stretch: float | None = None,
    driver: Field | None = None,
    covariates: Sequence[Field] = (),
    learned: bool = False,
    progress: Progress | None = None,
    tiling: Tiling | None = None,
) -> AdaptiveFit:
    """Fit the job. guides are Shapely lines that the ground runs along, and stretch is how strongly they lead."""
    require_kind("job", job, Job, "make_job(…)")
    require_between("STRENGTH", strength, 0, 1)
    require_between("SMOOTHING", smoothing, 0.001, 10_000)
    require_between("TENSION", tension, 0, 1)
    require_between("STIFFNESS", stiffness, 0, 100)
    require_between("PASSES", passes, 1, 20)
    require_between("STRETCH", stretch, 1, 100)
    job = replace(job.driven_by(driver, covariates), guides=lines_in_plane(job, guides) or job.guides)
    method, progress = Adaptive(strength, smoothing, tension, stiffness, passes, stretch), progress or Progress()
    if learned and not is_ground(job):
        progress.warn(
            tr(
                "LEARNED was not used: the network knows only heights and depths, with no driver or covariate. Check "
                "VALUE_KIND, or turn it off."
            )
        )
    chosen = Learned(method) if learned and is_ground(job) else Driven(method)
    return cast(AdaptiveFit, run(chosen, job.tiled_by(tiling), progress))
