"""Dropping the terms that the data do not support: Koohzare, Vaníček and Santos, eqs. 21 to 26.

Setting a term to zero is one more condition on the joined surface, so continuity is kept. Patches take turns, and each
is tested on what the earlier ones left: its neighbours' terms are largely its own, and must not be dropped twice.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...base.blas import times
from ...base.machine import run_cancellable
from ...base.progress import Progress
from .adjustment import Adjustment, Solution

_MEASURED = 0.5  # A term that owes less than this to the data is left to the damping: forcing it moves empty ground.
_BATCH = 16  # Patches projected off the earlier ones together: one at a time is bound by memory traffic.
_FIXED = 1e-4  # A term with less than this share of its first standard error left is fixed by others.


@dataclass(frozen=True, eq=False)
class Filtered:
    solution: Solution
    degrees: np.ndarray  # Of each patch.
    kept: np.ndarray  # Its terms, less those that the test dropped.


def filtered(
    adjustment: Adjustment, solution: Solution, confidence: float, may_lower: bool, progress: Progress
) -> Filtered:
    """Lower each patch's degree while the variance factor does not rise, then drop the terms that fail the t test."""
    space, basis = adjustment.space, adjustment.basis
    patches = len(space.layout)
    degrees, kept = np.full(patches, space.degree), np.full(patches, space.terms)
    factor = solution.variance_factor
    if np.isnan(factor) or not (confidence or may_lower):
        return Filtered(solution, degrees, kept)
    limit = special.stdtrit(solution.residual_dof, (1 + confidence) / 2) if confidence else 0
    term_degree = space.powers.max(axis=1)
    # In these coordinates the estimates are uncorrelated, with variance 1, and dropping a term is a projection.
    # Updating the covariance instead would square the rounding errors, which then grow from patch to patch.
    root, whitened = solution.root, adjustment.whitened(solution)
    from_data = None
    if solution.damping:
        weighted = run_cancellable(lambda: times(adjustment.normal, root), progress)
        from_data = run_cancellable(lambda: times(root.T, weighted), progress)
    removed, count = np.empty((basis.size, basis.size)), 0
    settled = 0
    for patch in range(patches):
        progress.reach(patch / patches)
        if patch % _BATCH == 0:
            batch = slice(patch, patch + _BATCH)
            terms = np.stack(
                [times(block, root[columns]) for columns, block in zip(basis.columns[batch], basis.blocks[batch])]
            )
            negligible = _FIXED * np.linalg.norm(terms, axis=2)
            terms = _without(terms.reshape(-1, basis.size), removed[:settled]).reshape(terms.shape)
        own = patch % _BATCH
        free, directions = orthogonal_terms(_without(terms[own], removed[settled:count]), negligible[own])
        square = (directions @ whitened) ** 2 / factor
        # Damping shrinks an estimate and its scatter alike.
        scatter = (
            np.ones(len(free)) if from_data is None else np.einsum("tk,tk->t", times(directions, from_data), directions)
        )
        while may_lower and degrees[patch] > 1:
            highest = term_degree[free] == degrees[patch]
            if square[highest].sum() > scatter[highest].sum():
                break
            degrees[patch] -= 1
        dropped = term_degree > degrees[patch]
        insignificant = square < limit**2 * scatter  # Eq. 25, squared.
        dropped[free] |= insignificant & (scatter > _MEASURED)
        # A term stays below one that stays, as x does below x²y: its size depends on where the origin was put.
        staying = space.powers[free[~dropped[free]]]
        dropped &= ~(space.powers[:, None] <= staying).all(axis=2).any(axis=1)
        dropped[0] = False  # The level's zero is arbitrary.
        kept[patch] -= dropped.sum()
        new = _without(directions[dropped[free]], removed[settled:count])
        removed[count : count + len(new)] = new
        count += len(new)
        if own == len(terms) - 1:
            removed[settled:count] = _without(removed[settled:count], removed[:settled])
            settled = count
    parameters = root @ _without(whitened, removed[:count])
    left = run_cancellable(lambda: _without(root, removed[:count]), progress)
    return Filtered(adjustment.solution(parameters, left, solution.damping, progress), degrees, kept)


def _without(rows: np.ndarray, directions: np.ndarray) -> np.ndarray:
    return rows - times(times(rows, directions.T), directions)


def orthogonal_terms(terms: np.ndarray, negligible: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The terms that higher ones do not fix, and a unit row for each, at right angles to the others.

    Each row of terms gives a coefficient from uncorrelated estimates. Gram–Schmidt on those rows, from the highest
    down, gives the coefficients of the basis made orthogonal over the observations from the lowest up (eq. 23).
    """
    free: list[int] = []
    directions = np.empty(terms.shape)
    for term in reversed(range(len(terms))):
        found = directions[: len(free)]
        row = _without(_without(terms[term], found), found)
        length = np.linalg.norm(row)
        if length > negligible[term]:
            directions[len(free)] = row / length
            free.append(term)
    return np.array(free, np.intp), directions[: len(free)]
