"""Solves A x = b, with A symmetric positive definite and one unknown for each cell of a grid.

It is conjugate gradients in the flexible form (Notay, "Flexible conjugate gradients"), preconditioned by one multigrid
V-cycle. The coarse operators are Galerkin's, Pᵀ A P. The smoother is ℓ1-Jacobi with Chebyshev's step lengths (Baker,
Falgout, Kolev and Yang, "Multigrid smoothers for ultraparallel computing"). Time and memory are linear in the cells.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from .direct import Factorisation
from .level import Level
from .stencils import VaryingStencil
from .strips import in_parallel
from .transfer import Transfer

TOLERANCE = 5e-5  # Of the relief: the largest change of any cell in the last iteration.
DIRECT_BELOW = 20_000  # Unknowns. Up to this many are solved directly, and so exactly, though multigrid is quicker
QUICKER_ABOVE = 7_000  # above this many.
_COARSEST = 6_000  # Or a 150th of a large grid, up to DIRECT_BELOW: each further level costs iterations.
_MOST_ITERATIONS = 1000
_SOLVED = 1e-11  # Of the right side.
# Of the smoother on each level, in powers of two. Coarse levels are cheap, and there the data make the matrix harder
# to smooth. A penalty that varies is as hard on the finest.
_DEGREES, _VARYING_DEGREES = (2, 4, 8, 16), (4, 4, 4, 8)


@dataclass(frozen=True, eq=False)
class Solution:
    values: np.ndarray
    iterations: int


class Multigrid:
    """Set up once for a matrix; then solves for any right side."""

    def __init__(self, finest: Level, progress: Progress) -> None:
        """A level with no nodes is solved directly, and must be packed."""
        self._levels = [finest]
        self._transfers: list[Transfer] = []
        self._degrees = _VARYING_DEGREES if isinstance(finest.operator.stencil, VaryingStencil) else _DEGREES
        coarsest = min(max(_COARSEST, finest.size // 150), DIRECT_BELOW)
        while finest.nodes is not None and self._levels[-1].size > coarsest:
            progress.check()
            fine = self._levels[-1]
            coarse, transfer = fine.coarser(coarsest)
            # Scattered specks do not coarsen, but factorise easily.
            if coarse.size > 0.9 * fine.size and fine.operator.stencil is None:
                break
            self._levels.append(coarse)
            self._transfers.append(transfer)
        sums = [level.row_sums() for level in self._levels[:-1]]
        self._inverse_sums = [np.divide(1, each, out=each, where=each > 1e-30) for each in sums]
        self._coarsest = Factorisation(self._levels[-1].operator.stored, ridge=1e-11 if sums else 1e-14)

    @property
    def level_sizes(self) -> list[int]:
        return [level.size for level in self._levels]

    def solve(
        self, right_side: np.ndarray, precision: float, progress: Progress, start: np.ndarray | None = None
    ) -> Solution:
        """Iterate until no value changes by more than precision. The right side is overwritten."""
        level = self._levels[0]
        residual = right_side.astype(float, copy=False) if start is None else _residual(level, right_side, start)
        # Single precision needs values of a moderate size, whatever their unit.
        scale = float(np.abs(residual).max(initial=0))
        if scale == 0:
            return Solution(np.zeros(level.size) if start is None else start, 0)
        residual /= scale
        if len(self._levels) == 1:
            x = self._coarsest.solve(residual)
            if np.abs(_residual(level, residual, x)).max() < _SOLVED:  # Else the factor needed its ridge.
                return Solution(scale * x if start is None else scale * x + start, 1)
        descent = _Descent(level, residual)
        largest = 0.0
        for iteration in range(1, _MOST_ITERATIONS + 1):
            change = scale * descent.step(self._cycle(0, descent.rounded_residual, progress))
            if change <= precision:
                descent.x *= scale
                return Solution(descent.x if start is None else descent.x + start, iteration)
            if not math.isfinite(change):
                break
            largest = max(largest, change)
            progress.reach(math.log(largest / change) / math.log(largest / precision))
        raise TerraFitError(
            tr(
                "The solver did not converge. Raise the smoothing, add a little tension, or narrow the range of the "
                "sigmas."
            )
        )

    def _cycle(self, depth: int, right_side: np.ndarray, progress: Progress) -> np.ndarray:
        level = self._levels[depth]
        if depth == len(self._levels) - 1:
            return self._coarsest.solve(right_side)
        progress.check()
        x = self._smoothed(depth, right_side, None)
        coarse = self._transfers[depth].restrict(_residual(level, right_side, x))
        coarse = self._cycle(depth + 1, coarse.astype(self._levels[depth + 1].dtype, copy=False), progress)
        self._transfers[depth].add_prolonged(coarse, x)
        return self._smoothed(depth, right_side, x)

    def _smoothed(self, depth: int, right_side: np.ndarray, start: np.ndarray | None) -> np.ndarray:
        """x ← x + ω (b − A x) / Σⱼ|Aᵢⱼ|, for each step length ω of the level."""
        level, inverse_sums = self._levels[depth], self._inverse_sums[depth]
        lengths = _step_lengths(self._degrees[min(depth, len(self._degrees) - 1)])
        if start is None:
            start = inverse_sums * right_side
            start *= lengths.pop()

        def relax(x: np.ndarray, relaxed: np.ndarray, length: float, strip: slice, product: np.ndarray) -> None:
            np.subtract(right_side[strip], product, out=product)
            product *= inverse_sums[strip]
            product *= length
            np.add(x[strip], product, out=relaxed[strip])

        x, spare = start, np.empty_like(start)
        for length in lengths:
            level.multiply(x, partial(relax, x, spare, length))
            x, spare = spare, x
        return x


def _residual(level: Level, right_side: np.ndarray, x: np.ndarray) -> np.ndarray:
    residual = np.empty_like(x)
    level.multiply(x, lambda strip, product: np.subtract(right_side[strip], product, out=residual[strip]))
    return residual


def _step_lengths(degree: int) -> list[float]:
    """The inverse roots of the Chebyshev polynomial on [lowest, 1], the eigenvalues that the smoother must damp."""
    lowest = 1 / (3 * degree**2)
    # Each long step is followed by its mirror image, a short one, so that rounding errors do not grow.
    order = [0]
    while len(order) < degree:
        order = [index for low in order for index in (low, 2 * len(order) - 1 - low)]
    roots_on_unit_interval = np.sin(np.pi * (np.array(order) + 0.5) / (2 * degree)) ** 2
    roots = lowest + (1 - lowest) * roots_on_unit_interval
    return (1 / roots).tolist()


class _Descent:
    """The state of conjugate gradients. It works strip by strip, and adds sums in a fixed order so that runs repeat."""

    def __init__(self, level: Level, residual: np.ndarray) -> None:
        self._level, self._residual = level, residual
        self.x, self._direction, self._product = (np.zeros(level.size) for _ in range(3))
        self.rounded_residual = residual.astype(level.dtype)
        self._curvature = 1.0

    def step(self, guess: np.ndarray) -> float:
        """With g the preconditioned residual: p ← g − (gᵀAp / pᵀAp) p, then x ← x + (pᵀr / pᵀAp) p.

        Returns the largest change of x.
        """
        x, residual, direction, product = self.x, self._residual, self._direction, self._product

        def dot(a: np.ndarray, b: np.ndarray) -> float:
            return sum(in_parallel(lambda strip: float(np.einsum("i,i", a[strip], b[strip])), self._level.strips))

        def turn(strip: slice) -> None:
            direction[strip] *= overlap
            direction[strip] += guess[strip]

        def advance(strip: slice) -> float:
            residual[strip] -= length * product[strip]
            self.rounded_residual[strip] = residual[strip]
            x[strip] += length * direction[strip]
            return abs(length) * max(direction[strip].max(), -direction[strip].min())

        # This flexible form tolerates a cycle that rounding has made slightly unsymmetric.
        overlap = -dot(guess, product) / self._curvature
        in_parallel(turn, self._level.strips)
        self._level.multiply(direction, product.__setitem__)
        self._curvature = dot(direction, product)
        if self._curvature == 0:
            return 0.0
        length = dot(direction, residual) / self._curvature
        return max(in_parallel(advance, self._level.strips))
