"""Penalised least squares in a finite element space: (PᵀWP + εQ) α = PᵀWz. Gout and others, section 5.1."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import sparse

from ..base.machine import parallel_map
from ..base.progress import Progress
from ..base.sparse_rows import normal_matrix
from ..data.samples import Samples
from ..data.surface import Surface
from ..linalg.direct import Factorisation
from ..linalg.frontal import Dissection
from ..spaces.penalty import Penalty
from .trend import LinearTrend

_ROWS_AT_ONCE = 50_000
_DEFICIENT_TENSION = 0.5
_LEAST_TENSION = 1e-9  # Settles what the data and the energy both leave free.


class Space(Protocol):
    order: int  # The m of the D^m spline.
    size: int
    element_count: int
    block_count: int

    def supports(self) -> tuple[sparse.csr_matrix, np.ndarray]:
        """A row for each element, with an entry at each of its unknowns; and the elements' centres."""

    def __hash__(self) -> int: ...
    def locate(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]: ...
    def basis_at(self, x: np.ndarray, y: np.ndarray, element: np.ndarray) -> sparse.csr_matrix: ...
    def evaluator(self, coefficients: np.ndarray) -> Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]: ...
    def energy(self, order: int, blocks: np.ndarray | None = None) -> sparse.csr_matrix: ...


@dataclass(frozen=True, eq=False)
class ElementSurface(Surface):
    space: Space
    evaluate: Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]
    trend: LinearTrend

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        element, block = self.space.locate(x, y)
        return np.where(self.trend.has_data[block], self.evaluate(x, y, element) + self.trend.at(x, y, block), np.nan)


class Discretisation:
    """A space, with what all fits in it share. Its energies are scaled so that they balance at the data's spacing."""

    def __init__(self, space: Space, spacing: float, resolution: float) -> None:
        """spacing is in the space's unit. resolution is in the plane's: data spread over less fix no slope."""
        self.space, self.spacing, self.resolution = space, spacing, resolution
        self._energies: dict[int, sparse.csr_matrix] = {}

    @cached_property
    def dissection(self) -> Dissection:
        return Dissection(*self.space.supports())

    def energy(self, order: int, blocks: np.ndarray | None = None) -> sparse.csr_matrix:
        scale = self.spacing ** (2 * (order - self.space.order))
        if blocks is not None:
            return scale * self.space.energy(order, blocks)
        if order not in self._energies:
            self._energies[order] = scale * self.space.energy(order)
        return self._energies[order]


class Design:
    """Samples placed in a space. Their rows are kept in parts, which bounds the memory of each product."""

    def __init__(self, elements: Discretisation, samples: Samples, progress: Progress) -> None:
        self.elements, self.samples, self._progress = elements, samples, progress
        self._parts = [slice(start, start + _ROWS_AT_ONCE) for start in range(0, len(samples), _ROWS_AT_ONCE)]

        def placed(part: slice) -> tuple[np.ndarray, np.ndarray, sparse.csr_matrix]:
            progress.check()
            element, block = elements.space.locate(samples.x[part], samples.y[part])
            return element, block, elements.space.basis_at(samples.x[part], samples.y[part], element)

        located, blocks, self._rows = zip(*parallel_map(placed, self._parts))
        self.element, self.block = np.concatenate(located), np.concatenate(blocks)

    def at_samples(self, coefficients: np.ndarray) -> np.ndarray:
        return np.concatenate([rows @ coefficients for rows in self._rows])

    def onto_space(self, values: np.ndarray) -> np.ndarray:
        return sum(rows.T @ values[part] for part, rows in zip(self._parts, self._rows))

    def normal(self, weight: np.ndarray) -> sparse.csr_matrix:
        def product(index: int) -> sparse.csr_matrix:
            self._progress.check()
            return normal_matrix(self._rows[index], weight[self._parts[index]])

        total = 0
        for start in range(0, len(self._parts), 4):
            total += sum(parallel_map(product, range(start, min(start + 4, len(self._parts)))))
        return total


class System:
    """The normal equations of the observations, less those held out."""

    def __init__(self, design: Design, held_out: np.ndarray | None = None) -> None:
        self.design = design
        self.weight = design.samples.weight * (1 if held_out is None else ~held_out)
        self._normal = design.normal(self.weight)
        self.trend = self._trend_through(design.samples.z)

    def _trend_through(self, z: np.ndarray) -> LinearTrend:
        samples, elements = self.design.samples, self.design.elements
        weighted = replace(samples, z=z, weight=self.weight)
        return LinearTrend.through(weighted, self.design.block, elements.space.block_count, elements.resolution)

    def factorise(self, smoothing: float, tension: float) -> Factorisation:
        """The penalty is ε·((1 − tension)·|v|²_m + tension·|v|²_1)."""
        elements, deficient = self.design.elements, self.trend.rank_deficient | ~self.trend.has_data
        weights = np.array([max(tension, _LEAST_TENSION * elements.spacing**2), 0, 0])
        weights[elements.space.order - 1] += 1 - tension
        matrix = Penalty(*weights).matrix(elements)
        if deficient.any():
            matrix += _DEFICIENT_TENSION * elements.energy(1, deficient)
        return Factorisation(self._normal + smoothing * matrix, dissection=elements.dissection)

    def solve(self, factors: Factorisation, z: np.ndarray) -> tuple[np.ndarray, LinearTrend, np.ndarray]:
        """The coefficients, the planes that they are added to, and the fit at every sample."""
        design = self.design
        trend = self.trend if z is design.samples.z else self._trend_through(z)
        on_trend = trend.at(design.samples.x, design.samples.y, design.block)
        coefficients = factors.solve(design.onto_space(self.weight * (z - on_trend)))
        fitted = np.where(trend.has_data[design.block], on_trend + design.at_samples(coefficients), np.nan)
        return coefficients, trend, fitted

    def surface(self, factors: Factorisation, z: np.ndarray) -> Surface:
        coefficients, trend, _ = self.solve(factors, z)
        space = self.design.elements.space
        return ElementSurface(space, space.evaluator(coefficients), trend)
