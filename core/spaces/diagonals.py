"""Sums of squared differences, added diagonal by diagonal: far less work than a product of sparse matrices."""

from __future__ import annotations

import numpy as np

from ..linalg.stencils import VaryingStencil


def add_squared(total: VaryingStencil, stencil: np.ndarray, weight: np.ndarray) -> None:
    """Add Σ weight·(stencil·z)², with weight given at each place of the stencil's north-west corner."""
    padded = np.zeros(total.shape)
    padded[: weight.shape[0], : weight.shape[1]] = weight
    _add(total, np.outer(stencil, stencil), stencil.shape, 0, padded)


def add_product(total: VaryingStencil, first: np.ndarray, second: np.ndarray, weight: np.ndarray) -> None:
    """Add Σ weight·(first·z)·(second·z), for 3 × 3 stencils and a weight at their centre."""
    product = np.outer(first, second)
    _add(total, (product + product.T) / 2, first.shape, total.shape[1] + 1, weight)


def _add(total: VaryingStencil, product: np.ndarray, shape: tuple[int, ...], origin: int, weight: np.ndarray) -> None:
    """A stencil may hang over the edge, where its weight is zero."""
    row, column = np.divmod(np.arange(len(product)), shape[1])
    place, weight = (row * total.shape[1] + column - origin).tolist(), weight.ravel()
    scaled: dict[float, np.ndarray] = {1: weight}
    for one, other in zip(*np.nonzero(product)):
        if place[other] >= place[one]:
            factor, diagonal = product[one, other], total.diagonal(place[other] - place[one], place[one])
            if abs(factor) not in scaled:
                scaled[abs(factor)] = abs(factor) * weight
            (np.add if factor > 0 else np.subtract)(diagonal, scaled[abs(factor)], out=diagonal)
