"""The weighted adjustment of values and differences on joined patches.

Koohzare, Vaníček and Santos, eqs. 11 to 20. With Z a basis of the null space of the conditions D, their solution
(the second eq. 15) is Z (ZᵀNZ)⁻¹ Zᵀu and its covariance (eq. 19) is Z (ZᵀNZ)⁻¹ Zᵀ. This form needs no inverse of
N = AᵀC⁻¹A, which differences and thin patches make singular.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, sparse

from ...base.blas import times
from ...base.errors import TerraFitError
from ...base.indexing import groups
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...data.differences import Observations
from .patch_joins import JoinedBasis
from .patches import PatchSpace, PatchSurface

_ROWS_AT_ONCE = 100_000
_ROUNDING = 1e-13  # Of the observations' sum of squares: a misfit below it is none.
_DAMPING_RANGE = (-13.0, 2.0)  # Powers of ten, times the mean weight.
_QUICK = 2500  # Parameters. Up to here LAPACK returns within a second.


@dataclass(frozen=True, eq=False)
class Solution:
    parameters: np.ndarray
    cofactors: np.ndarray  # Their covariance, for a variance factor of 1.
    root: np.ndarray  # cofactors = root @ root.T
    damping: float
    misfit: float  # The weighted sum of squared residuals.
    residual_dof: float  # Observations, less the parameters that they determine.

    @property
    def variance_factor(self) -> float:
        """Eq. 20. NaN with no observation to spare."""
        return self.misfit / self.residual_dof if self.residual_dof > 0.5 else math.nan


class Adjustment:
    """The normal equations in the free parameters. Damping adds that multiple of the roughness to them."""

    def __init__(self, space: PatchSpace, basis: JoinedBasis, observations: Observations, progress: Progress) -> None:
        self.space, self.basis, self.count = space, basis, len(observations)
        values = ~observations.is_difference
        self._level = float(np.average(observations.value[values], weights=observations.weight[values]))
        reduced = observations.value - self._level * values
        self._unit = float(observations.weight.mean())
        self._total = float(observations.weight @ reduced**2)
        # The second part is for values that are all alike, and differ from their level by rounding alone.
        self.rounding = _ROUNDING * self._total + max(self._unit * (_ROUNDING * self._level) ** 2, 1e-200)
        normal, right_side = _normal_equations(space, observations, reduced, progress)
        self.normal, self._right_side = basis.reduced_matrix(normal, progress), basis.reduced_vector(right_side)
        patches = np.arange(len(space.layout) + 1)
        roughness = sparse.bsr_matrix((space.roughness(), patches[:-1], patches))
        self._roughness = basis.reduced_matrix(roughness, progress)

    def surface(self, parameters: np.ndarray) -> PatchSurface:
        coefficients = self.basis.coefficients(parameters)
        coefficients[:, 0] += self._level
        return PatchSurface(self.space, coefficients)

    def solve(self, damping: float, progress: Progress) -> Solution:
        """With no damping, a trace of it still settles whatever the data leave wholly open."""
        factor = self._factor(damping, progress)
        while factor is None:
            damping = max(100 * damping, self._unit * 10 ** _DAMPING_RANGE[0])
            if damping > self._unit * 10 ** _DAMPING_RANGE[1]:
                raise TerraFitError(
                    tr("The adjustment cannot be solved: the sigmas differ too widely. Check them, and their units.")
                )
            factor = self._factor(damping, progress)
        parameters = self._solved(factor)
        _invert_triangle(factor, progress)
        return self.solution(parameters, factor.T, damping, progress)

    def whitened(self, solution: Solution) -> np.ndarray:
        """The vector that the solution's root takes to its parameters."""
        return self._right_side @ solution.root

    def solution(self, parameters: np.ndarray, root: np.ndarray, damping: float, progress: Progress) -> Solution:
        cofactors = run_cancellable(lambda: times(root, root.T), progress)
        # |l − Ac|² = lᵀl − 2cᵀu + cᵀNc, and the parameters determined number tr(cofactors · N).
        misfit = self._total - parameters @ (2 * self._right_side - self.normal @ parameters)
        residual_dof = self.count - float(np.vdot(cofactors, self.normal))
        return Solution(parameters, cofactors, root, damping, max(misfit, 0) + self.rounding, max(residual_dof, 0))

    def likeliest_damping(self, progress: Progress) -> float:
        """By restricted maximum likelihood. It vanishes for data that the patches fit exactly.

        With n observations, p parameters and roughness R, the damping d minimises
        (n − 1) log(misfit + d · roughness) + log det(N + dR) − (p − 1) log d.
        """

        def unlikelihood(power: float) -> float:
            damping = self._unit * 10**power
            factor = self._factor(damping, progress)
            if factor is None:
                return 1e15 * (1 + _DAMPING_RANGE[1] - power)
            energy = max(self._total - self._right_side @ self._solved(factor), 0) + self.rounding
            log_determinant = 2 * np.log(factor.diagonal()).sum()
            volume = log_determinant - (self.basis.size - 1) * math.log(damping)
            return (self.count - 1) * math.log(energy / self.rounding) + volume

        best = optimize.minimize_scalar(unlikelihood, bounds=_DAMPING_RANGE, method="bounded", options={"xatol": 0.01})
        return self._unit * 10 ** float(best.x)

    def _factor(self, damping: float, progress: Progress) -> np.ndarray | None:
        """Cholesky's lower triangle, or None if the matrix is singular to rounding."""
        progress.check()
        matrix = damping * self._roughness
        matrix += self.normal
        diagonal = matrix.diagonal().copy()
        if len(matrix) <= _QUICK:
            factor, failed = linalg.lapack.dpotrf(matrix.T, lower=True, overwrite_a=True)
        else:
            try:
                factor, failed = run_cancellable(lambda: np.linalg.cholesky(matrix), progress), False
            except np.linalg.LinAlgError:
                return None
        return None if failed or (factor.diagonal() ** 2 < _ROUNDING * diagonal).any() else factor

    def _solved(self, factor: np.ndarray) -> np.ndarray:
        half = linalg.solve_triangular(factor, self._right_side, lower=True, check_finite=False)
        return linalg.solve_triangular(factor, half, "T", lower=True, check_finite=False)


def _invert_triangle(lower: np.ndarray, progress: Progress) -> None:
    """By halves, since SciPy's own routine would hold the interpreter, and Cancel with it."""
    if len(lower) <= _QUICK:
        lower[:] = linalg.lapack.dtrtri(lower, lower=True)[0]
        return
    half = len(lower) // 2
    first, corner, last = lower[:half, :half], lower[half:, :half], lower[half:, half:]
    _invert_triangle(first, progress)
    _invert_triangle(last, progress)
    corner[:] = run_cancellable(lambda: -(times(times(last, corner), first)), progress)


def _design(
    space: PatchSpace, observations: Observations, progress: Progress
) -> Iterator[tuple[np.ndarray, list[tuple[int, np.ndarray]]]]:
    """The paper's A in dense pieces: indices of observations, and their rows in the one or two patches touched."""
    for offset in range(0, len(observations), _ROWS_AT_ONCE):
        part = observations[offset : offset + _ROWS_AT_ONCE]
        paired = part.is_difference
        last, at_end = space.basis_at(part.end)
        first, at_start = last.copy(), np.zeros(at_end.shape)
        first[paired], at_start[paired] = space.basis_at(part.start[paired])
        for rows in groups(last * len(space.layout) + first):
            progress.check()
            end, start = int(last[rows[0]]), int(first[rows[0]])
            if end == start:
                yield offset + rows, [(end, at_end[rows] - at_start[rows])]
            else:
                yield offset + rows, [(end, at_end[rows]), (start, -at_start[rows])]


def _normal_equations(
    space: PatchSpace, observations: Observations, values: np.ndarray, progress: Progress
) -> tuple[sparse.bsr_matrix, np.ndarray]:
    patches = len(space.layout)
    blocks: dict[tuple[int, int], np.ndarray] = {}
    right_side = np.zeros((patches, space.terms))
    for rows, pieces in _design(space, observations, progress):
        for patch, design in pieces:
            weighted = design.T * observations.weight[rows]
            right_side[patch] += weighted @ values[rows]
            for other, other_design in pieces:
                blocks[patch, other] = blocks.get((patch, other), 0) + times(weighted, other_design)
    pairs = sorted(blocks)
    row, column = np.array(pairs).T
    layout = (np.array([blocks[pair] for pair in pairs]), column, np.searchsorted(row, np.arange(patches + 1)))
    return sparse.bsr_matrix(layout, (right_side.size, right_side.size)), right_side


def fitted_cofactors(
    space: PatchSpace, basis: JoinedBasis, cofactors: np.ndarray, observations: Observations, progress: Progress
) -> np.ndarray:
    """The variance of each adjusted observation, for a variance factor of 1."""
    own = [basis.covariance(cofactors, patch, patch) for patch in range(len(space.layout))]
    variance = np.zeros(len(observations))
    for rows, pieces in _design(space, observations, progress):
        for patch, design in pieces:
            variance[rows] += np.einsum("nt,nt->n", times(design, own[patch]), design)
        if len(pieces) == 2:
            (end, at_end), (start, at_start) = pieces
            variance[rows] += 2 * np.einsum("nt,nt->n", at_end @ basis.covariance(cofactors, end, start), at_start)
    return variance
