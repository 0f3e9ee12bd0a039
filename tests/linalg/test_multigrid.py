from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve
from shapely.geometry import Point, box
from support import extra

from terrafit.core.base.errors import TerraFitError
from terrafit.core.base.progress import Progress
from terrafit.core.base.sparse_rows import normal_matrix
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from terrafit.core.geometry.network import Breaks
from terrafit.core.linalg import multigrid
from terrafit.core.linalg.level import Level
from terrafit.core.methods.adaptive.grain import Grain
from terrafit.core.regression.grid_fit import GridSolver
from terrafit.core.spaces.grid import GridSpace
from terrafit.core.spaces.penalty import Penalty


def system(rows, columns, breaks=None):
    grid = Grid(0, rows, 1, rows, columns)
    space, points = GridSpace(grid, breaks or Breaks()), survey(grid, seafloor(grid))
    design = space.basis_at(points.x, points.y)
    return space, normal_matrix(design, np.ones(len(points.z))), design.T @ (points.z + 3000)


FAULTS = [np.array([[-5, 100.2], [250.3, 260.1]]), np.array([[200.4, -5], [310.2, 420]])]
LAKE = Point(200, 200).buffer(230).difference(Point(90, 290).buffer(40))
BREAKS = {
    "none": Breaks(),
    "faults": Breaks(FAULTS),
    "creases": Breaks([], FAULTS),
    "lake": Breaks(FAULTS, [], LAKE),
    "pond": Breaks(region=Point(100, 100).buffer(90)),
}


def penalty_of(kind, shape):
    row, column = np.indices(shape)
    angle, weight = row / 40 + column / 70, np.exp(2 * np.sin(row / 9) * np.cos(column / 13))
    grain = Grain(0.9 * np.exp(2j * angle), weight)
    return {
        "plate": Penalty.of(1),
        "stiff": Penalty(0.1, 1, 1),
        "weighted": Penalty(0.03, 0.07, scale=weight),
        "stretched": Penalty(0.003, 0.06, 0, weight, grain.tensor),
    }[kind]


def plain_matrix(penalty, space, data):
    """With every row summed by itself."""
    varying = replace(penalty, scale=np.ones(space.grid.shape)) if penalty.is_uniform else penalty
    return varying.matrix(space, np.zeros(space.grid.shape, bool)) + data


def solver_of(penalty, space, data):
    unknown = space.active.ravel()
    operator = penalty.operator(space, unknown, np.zeros(space.grid.shape, bool)).plus(data)
    return GridSolver(space, operator, unknown, Progress())


@pytest.mark.parametrize("breaks", BREAKS)
@pytest.mark.parametrize("kind", ["plate", "stiff", "weighted", "stretched"])
def test_each_level_is_the_galerkin_product_of_the_plain_matrix(breaks, kind):
    space, data, _ = system(260, 271, BREAKS[breaks])
    penalty, unknown = penalty_of(kind, space.grid.shape), space.active.ravel()
    level = Level(penalty.operator(space, unknown, np.zeros(space.grid.shape, bool)).plus(data), space.nodes(unknown))
    random = np.random.default_rng(0)
    x = random.normal(size=level.size) * unknown
    np.testing.assert_allclose(level.operator.times(x), plain_matrix(penalty, space, data) @ x, atol=1e-9)
    for _ in range(4):
        assert (np.abs(level.operator.times(np.sign(x))) <= 1.0001 * level.row_sums()).all()
        coarse, transfer = level.coarser(1000)
        x, prolonged = random.normal(size=coarse.size) * (coarse.row_sums() > 0), np.zeros(level.size)
        transfer.add_prolonged(x, prolonged)
        expected = transfer.restrict(level.operator.times(prolonged))
        np.testing.assert_allclose(coarse.operator.times(x), expected, atol=1e-9)
        level = coarse


@pytest.mark.parametrize(
    ("shape", "breaks", "kind"),
    [
        ((6, 4001), "none", "plate"),
        ((1501, 17), "none", "stiff"),
        extra((200, 230), "none", "plate"),
        ((200, 230), "creases", "plate"),
        ((300, 300), "lake", "plate"),
        ((300, 300), "pond", "stretched"),
        ((200, 230), "faults", "stretched"),
    ],
)
def test_solution_is_within_the_stated_precision_of_a_direct_solve(shape, breaks, kind):
    space, data, right_side = system(*shape, BREAKS[breaks])
    penalty, unknown = penalty_of(kind, shape), space.active.ravel()
    solver = solver_of(penalty, space, data)
    assert len(solver.multigrid.level_sizes) > 1
    exact = spsolve(sparse.csc_matrix(plain_matrix(penalty, space, data)[unknown][:, unknown]), right_side[unknown])
    assert np.abs(solver.solve(right_side, 0.005, Progress())[unknown] - exact).max() < 0.02


@pytest.mark.parametrize(("side", "breaks", "most"), [(200, "none", 14), (800, "none", 14), (400, "lake", 20)])
def test_iterations_grow_neither_with_the_grid_nor_at_faults_and_islands(side, breaks, most):
    space, data, right_side = system(side, side, BREAKS[breaks])
    assert solver_of(Penalty.of(1), space, data).multigrid.solve(right_side, 0.05, Progress()).iterations <= most


def test_a_fault_stores_only_the_rows_beside_it():
    space, _, _ = system(400, 400, BREAKS["faults"])
    unknown = space.active.ravel()
    level = Level(Penalty().operator(space, unknown), space.nodes(unknown))
    for each, most in ((level, 0.05), (level.coarser(1000)[0], 0.2)):
        assert np.mean(np.diff(each.operator.stored.indptr) > 0) < most


def test_failure_to_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(multigrid, "_MOST_ITERATIONS", 2)
    space, data, right_side = system(200, 200)
    with pytest.raises(TerraFitError, match="did not converge"):
        solver_of(Penalty.of(1), space, data).solve(right_side, 1e-6, Progress())


def test_a_bay_behind_a_neck_one_cell_wide_cannot_spin():
    shore = box(0, 0, 6, 7).union(box(6, 3, 8, 4)).union(box(8, 1, 12, 6))
    space = GridSpace(Grid(0, 7, 1, 7, 12), Breaks(region=shore))
    matrix = Penalty().matrix(space, np.zeros((7, 12), bool)).toarray()
    bay = space.active.ravel() & (space.grid.centres()[0] > 6)
    assert np.linalg.eigvalsh(matrix[bay][:, bay])[0] > 1e-4
