"""A penalty with a direction: slope·∇zᵀD∇z + bending·tr(D H D H), for the Hessian H and each cell's tensor D.

D is symmetric with determinant 1, and is held as (D_rr, D_rc, D_cc), for r down the rows and c along them. The surface
is stiff along its larger axis. With D = I this is the plain penalty.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..geometry.cuts import Links
from .grid import GridSpace

_CENTRE, _SECOND = np.array([0.0, 1, 0]), np.array([1.0, -2, 1])
_ONE_SIDED = np.array([-1.0, 1, 0]), np.array([0.0, -1, 1])

Product = tuple[np.ndarray, np.ndarray, np.ndarray]  # Two 3 × 3 stencils, and the weight of their product.


def anisotropic_products(
    space: GridSpace, tensor: np.ndarray, slope: np.ndarray | float, bending: np.ndarray | float
) -> Iterator[Product]:
    """The mean over each cell's four quadrants, by one-sided differences: central ones would not see a chequer."""
    a, b, c = tensor
    straight = [np.outer(_SECOND, _CENTRE), np.outer(_CENTRE, _SECOND)]
    shared = np.zeros((2, 2, *a.shape))
    for down, across in product(_ONE_SIDED, repeat=2):
        stencils = [*straight, np.outer(down, across)]
        form = np.array(
            [[a * a, b * b, 2 * a * b], [b * b, c * c, 2 * b * c], [2 * a * b, 2 * b * c, 2 * (a * c + b * b)]]
        )
        form = _where_they_fit(form, stencils, space.smooth) * (bending / 4)
        shared += form[:2, :2]
        yield from ((stencil, stencils[2], (1 + (i < 2)) * form[i, 2]) for i, stencil in enumerate(stencils))
        if np.any(slope):
            yield from _slope_products(space, tensor, down, across, slope / 4)
    yield from _pair(straight, shared)


def _slope_products(
    space: GridSpace, tensor: np.ndarray, down: np.ndarray, across: np.ndarray, weight: np.ndarray | float
) -> Iterator[Product]:
    """The gradient at the quadrant's middle. One-sided, it would smear a channel that runs aslant the grid."""
    a, b, c = tensor
    form, twist = np.array([[a, b], [b, c]]), np.outer(down, across)
    whole = fits_at_centre(twist, space.joined)
    yield from _pair([np.outer(down, np.abs(across) / 2), np.outer(np.abs(down) / 2, across)], form * whole * weight)
    # That is blind to a chequer, which is therefore given the weaker of the two stiffnesses.
    yield twist, twist, ((a + c) / 2 - np.hypot((a - c) / 2, b)) / 2 * whole * weight
    one_sided = [np.outer(down, _CENTRE), np.outer(_CENTRE, across)]
    yield from _pair(one_sided, _where_they_fit(form, one_sided, space.joined) * ~whole * weight)


def fits_at_centre(stencil: np.ndarray, links: Links) -> np.ndarray:
    """For each cell, whether a 3 × 3 stencil about it spans no break and no edge."""
    row, column = np.nonzero(stencil)
    fits = links.fits(np.ptp(row) + 1, np.ptp(column) + 1)
    return np.pad(fits, ((1 - row.min(), row.max() - 1), (1 - column.min(), column.max() - 1)))


def _where_they_fit(form: np.ndarray, stencils: list[np.ndarray], links: Links) -> np.ndarray:
    """A derivative that spans a break takes the value that costs least, by a Schur complement: the edge is free."""
    fitting = [fits_at_centre(stencil, links) for stencil in stencils]
    any_fits = np.logical_or.reduce(fitting)
    form *= any_fits  # Cells outside a boundary then cost no more.
    for index, fits in enumerate(fitting):
        missing = any_fits & ~fits
        part = form[:, :, missing]
        part -= part[:, index, None] * part[index] / part[index, index]
        part[index] = part[:, index] = 0
        form[:, :, missing] = part
    return form


def _pair(stencils: list[np.ndarray], form: np.ndarray) -> list[Product]:
    first, second = stencils
    return [(first, first, form[0, 0]), (first, second, 2 * form[0, 1]), (second, second, form[1, 1])]
