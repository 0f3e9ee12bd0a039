"""Choosing the size of the patches and their degree, by the a posteriori variance factor of the paper's eq. 20."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...base.machine import usable_memory
from ...base.progress import Progress
from ...data.differences import Observations
from .adjustment import Adjustment, Solution
from .patch_joins import joined_basis
from .patch_layout import MOST_PATCHES, Axes, PatchLayout, lay_patches, too_many_patches
from .patches import PatchSpace

MOST_PARAMETERS = 4500
_AMPLE_PARAMETERS = 2500  # Nothing larger is tried unasked.
_MATRICES = 10  # Of parameters × parameters, held at once.
_USUAL_DEGREE = 3  # The paper's, and the lowest at which patches with continuous slopes bend freely.
_HIGHEST_CHOSEN = 5
_HALVINGS = 8
_WORTH_CUTTING = 7  # Sites to a patch, on average. Below that a finer lattice only shifts the borders about.
_CHANCE = 30  # Observations' worth of misfit, by which two fits of the same data may differ by chance.
_FEWEST_FOR_CURVES = 6  # Sites.


@dataclass(frozen=True, eq=False)
class Trial:
    adjustment: Adjustment
    solution: Solution

    @property
    def space(self) -> PatchSpace:
        return self.adjustment.space

    @property
    def is_exact(self) -> bool:
        return self.solution.residual_dof > 0.5 and self.solution.misfit < 10 * self.adjustment.rounding

    @property
    def score(self) -> float:
        """The variance factor to expect of new observations. The plain one would reward any number of idle terms."""
        solution = self.solution
        if solution.residual_dof <= 0.5:
            return math.inf
        variance_factor = max(solution.misfit, 10 * self.adjustment.rounding) / solution.residual_dof
        return variance_factor * self.adjustment.count / solution.residual_dof


class PatchChooser:
    def __init__(self, observations: Observations, smooth: bool, damped: bool, turned: bool) -> None:
        self._observations, self._smooth, self._damped = observations, smooth, damped
        self._tie = 1 + _CHANCE / len(observations) if damped else 1
        sites, self._share = observations.sites()
        self._axes = Axes.around(sites, turned)
        self._sites = self._axes.to_local(sites)

    def choose(self, size: float | None, degree: int | None, progress: Progress) -> Trial:
        """The best fit with whichever of the size, in the plane's units, and the degree is not given."""
        known = min(self._share.sum(), len(self._observations))
        if degree is None and known < _FEWEST_FOR_CURVES:
            return self._trial(PatchSpace(self._layout(1, 1, progress), 1, is_plane=True), progress)
        first = degree or min(_USUAL_DEGREE, int(math.sqrt(known)) - 1)
        if size is None:
            best = self._best_size(first, progress.part(0, 0.7))
        else:
            layout = self._layout(size / self._axes.length, (max(first, 2) + 1) ** 2, progress)
            best = self._trial(PatchSpace(layout, first), progress)
        progress.reach(0.7)
        return best if degree else self._best_degree(best, progress.part(0.7, 1))

    def _best_size(self, degree: int, progress: Progress) -> Trial:
        """Halve the size until that has twice done harm.

        A tie goes to the smaller patches. Damped, they cost nothing, and a large one swings at its empty end to fit its
        crowded end, which no residual shows.
        """
        # Undamped, a patch needs a site for each term. Damped, those that fix a plane will do.
        fewest = 3 if self._damped else (max(degree, 2) + 1) ** 2
        best = self._trial(PatchSpace(self._layout(1, fewest, progress), degree), progress)
        count, failures, lowest = 1, 0, best.score
        for halving in range(1, _HALVINGS + 1):
            if best.is_exact or failures == 2 or count * _WORTH_CUTTING > self._share.sum():
                break
            progress.reach(halving / _HALVINGS)
            space = PatchSpace(self._layout(0.5**halving, fewest, progress), degree)
            if self._parameters(space) > _AMPLE_PARAMETERS:
                break
            if len(space.layout) > count:
                count, trial = len(space.layout), self._trial(space, progress)
                best, failures = (trial, 0) if trial.score < self._tie * lowest else (best, failures + 1)
                lowest = min(lowest, trial.score)
        return best

    def _best_degree(self, best: Trial, progress: Progress) -> Trial:
        """Go down from the first degree while that helps, or else up."""
        first = best.space.degree
        for degrees in (range(first - 1, 0, -1), range(first + 1, _HIGHEST_CHOSEN + 1)):
            for degree in degrees:
                space = PatchSpace(best.space.layout, degree)
                parameters = self._parameters(space)
                if degree > first and (best.is_exact or parameters > min(_AMPLE_PARAMETERS, self._share.sum() / 2)):
                    break
                trial = self._trial(space, progress)
                if not trial.is_exact and not trial.score * (self._tie if degree > first else 1) < best.score:
                    break
                best = trial
            if best.space.degree != first:
                break
        return best

    def _layout(self, size: float, fewest: int, progress: Progress) -> PatchLayout:
        return lay_patches(self._axes, self._sites, self._share, size, fewest, progress)

    def _parameters(self, space: PatchSpace) -> float:
        """About how many the conditions will leave free."""
        added = max(space.degree - self._smooth, 1)  # By each further patch along an axis.
        return (added * (math.sqrt(len(space.layout)) - 1) + space.degree + 1) ** 2

    def _trial(self, space: PatchSpace, progress: Progress) -> Trial:
        most = min(MOST_PARAMETERS, math.sqrt(usable_memory() / (8 * _MATRICES)))
        if len(space.layout) > MOST_PATCHES or self._parameters(space) > most:
            raise too_many_patches(len(space.layout))
        adjustment = Adjustment(space, joined_basis(space, self._smooth, progress), self._observations, progress)
        damping = adjustment.likeliest_damping(progress) if self._damped and not space.is_plane else 0.0
        return Trial(adjustment, adjustment.solve(damping, progress))
