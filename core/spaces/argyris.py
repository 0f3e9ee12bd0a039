"""Argyris's C1 quintic triangles, split along faults and partly tied along creases.

The space V_h of Gout, Le Guyader, Romani and Saint-Guirons, eq. 5. Each corner has a value and five derivatives, and
each side a normal derivative. On a triangle, a function is a polynomial in the coordinates (u, v) of the reference
triangle (0, 0), (1, 0), (0, 1). Its freedoms are derivatives along x and y in the plane, with lengths in the unit.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, cached_property

import numpy as np
from scipy import linalg, sparse

from ..base.sparse_rows import fixed_width_rows
from ..mesh.mesh import LAST, NEXT, Mesh, ends_of
from ..mesh.planar_graph import Edge

_POWERS = np.array([(i, total - i) for total in range(6) for i in range(total + 1)])
_CORNERS = np.array([[0.0, 0], [1, 0], [0, 1]])
_FIRST, _SECOND = [(1, 0), (0, 1)], [(2, 0), (1, 1), (0, 2)]
_POINTS_AT_ONCE = 2000


def _derivative(order: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
    """The factors and powers of the monomials' derivative."""
    factors = np.array([math.perm(i, order[0]) * math.perm(j, order[1]) for i, j in _POWERS], float)
    return factors, np.maximum(_POWERS - order, 0)


def _monomials(points: np.ndarray, order: tuple[int, int] = (0, 0)) -> np.ndarray:
    """(n, 21) on the reference triangle."""
    factors, powers = _derivative(order)
    u, v = (np.vander(column, 6, increasing=True) for column in points.T)
    return factors * u[:, powers[:, 0]] * v[:, powers[:, 1]]


@cache
def _integrals(order: int) -> np.ndarray:
    """Of the products of the monomials' derivatives over the reference triangle: [derivative, derivative, 21, 21].

    There ∫ uⁱ vʲ = i! j! / (i + j + 2)!.
    """
    factorial = np.array([math.factorial(n) for n in range(24)], float)
    derivatives = [_derivative(which) for which in (_FIRST if order == 1 else _SECOND)]

    def products(one: tuple[np.ndarray, np.ndarray], other: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
        i, j = (one[1][:, None] + other[1]).transpose(2, 0, 1)
        return np.outer(one[0], other[0]) * factorial[i] * factorial[j] / factorial[i + j + 2]

    return np.array([[products(one, other) for other in derivatives] for one in derivatives])


def _on_second_derivatives(matrix: np.ndarray) -> np.ndarray:
    """If (n, 2, 2) matrices turn gradients, these (n, 3, 3) turn (xx, xy, yy)."""
    (a, b), (c, d) = matrix.transpose(1, 2, 0)
    rows = [
        [a * a, 2 * a * b, b * b],
        [a * c, a * d + b * c, b * d],
        [c * c, 2 * c * d, d * d],
    ]
    return np.array(rows).transpose(2, 0, 1)


class ArgyrisSpace:
    order = 2

    def __init__(self, mesh: Mesh, unit: float) -> None:
        """Derivatives and energies are taken with lengths in this unit."""
        self.mesh, self._unit = mesh, unit
        self.element_count, self.block_count = len(mesh), int(mesh.patch.max()) + 1
        self._axes = (mesh.corners[:, 1:] - mesh.corners[:, :1]) / unit  # Turns a gradient into the reference one.
        self._inverse_axes = np.linalg.inv(self._axes)
        self._numbers, self._ties = _number_freedoms(mesh)
        self.size = self._ties.shape[1]

    @cached_property
    def _shapes(self) -> np.ndarray:
        """[triangle, monomial, freedom]. They are solved for on the reference triangle, which slivers do not upset."""
        mesh = self.mesh
        at_corners = np.stack([_monomials(_CORNERS, order) for order in [(0, 0), *_FIRST, *_SECOND]], axis=1)
        at_middles = np.stack([_monomials((_CORNERS[NEXT] + _CORNERS[LAST]) / 2, order) for order in _FIRST], axis=1)
        outwards = np.where(mesh.triangles[:, NEXT] < mesh.triangles[:, LAST], 1, -1)  # Neighbours must agree.
        normals = mesh.sides[..., ::-1] * [1, -1] * (outwards / mesh.side_lengths)[..., None]
        normals = normals @ self._inverse_axes
        size = np.linalg.norm(normals, axis=2)
        conditions = np.empty((len(mesh), 21, 21))
        conditions[:, :18] = at_corners.reshape(18, 21)
        conditions[:, 18:] = np.einsum("tsd,sdm->tsm", normals / size[..., None], at_middles)
        shapes = np.linalg.inv(conditions)
        second = _on_second_derivatives(self._axes)
        for start in (0, 6, 12):
            shapes[:, :, start + 1 : start + 3] = shapes[:, :, start + 1 : start + 3] @ self._axes
            shapes[:, :, start + 3 : start + 6] = shapes[:, :, start + 3 : start + 6] @ second
        shapes[:, :, 18:] /= size[:, None]
        return shapes

    def locate(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The element and the block of each point."""
        triangle = self.mesh.locate(np.column_stack([x, y]))
        return triangle, self.mesh.patch[triangle]

    def _monomials_at(self, x: np.ndarray, y: np.ndarray, triangle: np.ndarray) -> np.ndarray:
        offset = (np.column_stack([x, y]) - self.mesh.corners[triangle, 0]) / self._unit
        return _monomials(np.einsum("nd,nde->ne", offset, self._inverse_axes[triangle]).clip(-1, 2))

    def basis_at(self, x: np.ndarray, y: np.ndarray, element: np.ndarray) -> sparse.csr_matrix:
        weights = self._monomials_at(x, y, element)
        for start in range(0, len(x), _POINTS_AT_ONCE):
            some = slice(start, start + _POINTS_AT_ONCE)
            weights[some] = np.einsum("nm,nmf->nf", weights[some], self._shapes[element[some]])
        basis = fixed_width_rows(self._numbers[element], weights, self._ties.shape[0])
        return basis if self._ties.shape[0] == self.size else basis @ self._ties

    def supports(self) -> tuple[sparse.csr_matrix, np.ndarray]:
        touches = fixed_width_rows(self._numbers, np.ones(self._numbers.shape), self._ties.shape[0])
        return touches @ abs(self._ties), self.mesh.centres

    def evaluator(self, coefficients: np.ndarray) -> Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]:
        polynomials = np.einsum("tmf,tf->tm", self._shapes, (self._ties @ coefficients)[self._numbers])
        return lambda x, y, element: np.einsum("nm,nm->n", self._monomials_at(x, y, element), polynomials[element])

    def energy(self, order: int, blocks: np.ndarray | None = None) -> sparse.csr_matrix:
        """The matrix of |v|²_m in eq. 6, over all blocks or those marked.

        Order 1 is ∫ v_x² + v_y², and order 2 is ∫ v_xx² + 2v_xy² + v_yy².
        """
        chosen = slice(None) if blocks is None else blocks[self.mesh.patch]
        turn = self._inverse_axes[chosen]
        if order == 2:
            turn = _on_second_derivatives(turn) * np.sqrt([1, 2, 1])[:, None]
        jacobian = 2 * self.mesh.areas[chosen] / self._unit**2
        metric = turn.transpose(0, 2, 1) @ turn * jacobian[:, None, None]
        shapes, numbers = self._shapes[chosen], self._numbers[chosen]
        local = shapes.transpose(0, 2, 1) @ np.tensordot(metric, _integrals(order)) @ shapes
        places = np.repeat(numbers, 21, axis=1).ravel(), np.tile(numbers, 21).ravel()
        matrix = sparse.csr_matrix((local.ravel(), places), shape=(self._ties.shape[0],) * 2)
        return matrix if self._ties.shape[0] == self.size else (self._ties.T @ matrix @ self._ties).tocsr()


def _number_freedoms(mesh: Mesh) -> tuple[np.ndarray, sparse.csr_matrix]:
    """Each triangle's 21 freedoms, and the matrix that gives them from the independent ones.

    A vertex has one set for each fan of triangles that no break divides, so tips, junctions and loops are all alike.
    """
    sides = np.arange(3 * len(mesh))
    ordinary = mesh.side_kinds == Edge.ORDINARY
    hinged = (mesh.side_kinds == Edge.CREASE) | _hips(mesh)
    fan = mesh.fans(ordinary & ~hinged)
    edge = np.unique(np.where(ordinary, np.minimum(sides, mesh.twins), sides), return_inverse=True)[1]
    fans = int(fan.max()) + 1
    numbers = np.hstack([(6 * fan[:, None] + np.arange(6)).reshape(-1, 18), 6 * fans + edge.reshape(-1, 3)])
    return numbers.astype(np.int32), _crease_ties(mesh, sides[hinged], fan, int(numbers.max()) + 1)


def _hips(mesh: Mesh) -> np.ndarray:
    """One more hinged edge at each bend of a crease, as on a roof whose ridge turns.

    Without it, a value that is continuous along both arms would force the slope to be continuous at the bend.
    """
    vertex, direction = mesh.triangles[:, NEXT].ravel(), (mesh.sides / mesh.side_lengths[..., None]).reshape(-1, 2)
    crease, count = mesh.side_kinds == Edge.CREASE, len(mesh.graph.vertices)
    inwards = np.column_stack([np.bincount(vertex[crease], direction[crease, axis], count) for axis in (0, 1)])
    bent = (np.bincount(vertex[crease], minlength=count) == 2) & (np.hypot(*inwards.T) > 1e-6)
    candidates = np.flatnonzero(bent[vertex] & (mesh.side_kinds == Edge.ORDINARY))
    candidates = candidates[np.argsort(np.sum(direction * inwards[vertex], axis=1)[candidates], kind="stable")]
    chosen = candidates[np.unique(vertex[candidates], return_index=True)[1]]
    hips = np.zeros(len(vertex), bool)
    hips[chosen] = hips[mesh.twins[chosen]] = True
    return hips


def _crease_ties(mesh: Mesh, hinged: np.ndarray, fan: np.ndarray, size: int) -> sparse.csr_matrix:
    """Across a hinged side, the value and its two derivatives along the side are the same at both ends."""
    at_vertex: dict[int, list[tuple[int, int, np.ndarray]]] = {}
    start, other = ends_of(hinged)[0], ends_of(mesh.twins[hinged])[1]
    tangents = (mesh.sides / mesh.side_lengths[..., None]).reshape(-1, 2)[hinged]
    for vertex, one, two, (tx, ty) in zip(mesh.triangles.ravel()[start], fan[start], fan[other], tangents):
        if one != two:
            along = linalg.block_diag(1, [tx, ty], [tx * tx, 2 * tx * ty, ty * ty])
            at_vertex.setdefault(vertex, []).append((one, two, along))
    blocks, tied = [], [np.empty(0, int)]
    for ties in at_vertex.values():
        fans = np.unique([tie[:2] for tie in ties])
        rows = [np.kron(1 * (fans == one) - (fans == two), along) for one, two, along in ties]
        blocks.append(linalg.null_space(np.vstack(rows), rcond=1e-7))
        tied.append((6 * fans[:, None] + np.arange(6)).ravel())
    free = np.setdiff1d(np.arange(size), np.concatenate(tied))
    matrix = sparse.block_diag([*blocks, sparse.identity(len(free))], "csr")
    return matrix[np.argsort(np.concatenate([*tied, free]))]
