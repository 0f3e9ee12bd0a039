import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve
from shapely.geometry import Point, box

from terrafit.core.base.errors import TerraFitError
from terrafit.core.base.progress import Progress
from terrafit.core.base.sparse_rows import normal_matrix
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from terrafit.core.geometry.network import Breaks
from terrafit.core.linalg import multigrid
from terrafit.core.linalg.multigrid import Multigrid
from terrafit.core.linalg.stencil_level import StencilLevel
from terrafit.core.regression.grid_fit import cut_solver
from terrafit.core.spaces.grid import GridSpace
from terrafit.core.spaces.penalty import Penalty


def system(rows, columns, breaks=None):
    grid = Grid(0, rows, 1, rows, columns)
    space, points = GridSpace(grid, breaks or Breaks()), survey(grid, seafloor(grid))
    design = space.basis_at(points.x, points.y)
    return space, normal_matrix(design, np.ones(len(points.z))), design.T @ (points.z + 3000)


@pytest.mark.parametrize("shape", [(5, 5), (6, 301), (301, 7), (64, 65), (400, 401)])
@pytest.mark.parametrize("roughness", [Penalty(), Penalty(0.3, 0.7), Penalty(0.1, 1, 1)])
def test_stencil_levels_equal_plain_matrices(shape, roughness):
    space, data, _ = system(*shape)
    level = StencilLevel(roughness.factors(*shape), data)
    assert abs(level.matrix() - roughness.matrix(space) - data).max() < 1e-12
    random = np.random.default_rng(0)
    for _ in range(3):
        x, product = random.normal(size=level.size), np.empty(level.size)
        level.multiply(x, product.__setitem__)
        np.testing.assert_allclose(product, level.matrix() @ x, atol=1e-10)
        assert (level.row_sums() >= (1 - 1e-5) * (abs(level.matrix()) @ np.ones(level.size))).all()
        coarse = level.coarser()
        rough, prolonged = random.normal(size=coarse.size), np.zeros(level.size)
        level.add_prolonged(rough, prolonged)
        np.testing.assert_allclose(level.restrict(level.matrix() @ prolonged), coarse.matrix() @ rough, atol=1e-10)
        level = coarse


def test_solution_is_within_the_stated_precision_of_a_direct_solve():
    _, data, right_side = system(200, 230)
    level = StencilLevel(Penalty.of(1).factors(200, 230), data)
    solver = Multigrid(level, Progress())
    assert len(solver.level_sizes) > 1
    exact = spsolve(level.matrix().tocsc(), right_side)
    assert np.abs(solver.solve(right_side, 0.01, Progress()).values - exact).max() < 0.01


def test_iterations_do_not_grow_with_the_grid():
    for side in (200, 800):
        _, data, right_side = system(side, side)
        solver = Multigrid(StencilLevel(Penalty.of(1).factors(side, side), data), Progress())
        assert solver.solve(right_side, 0.05, Progress()).iterations <= 14


def test_faults_and_islands_do_not_stall_convergence():
    faults = [np.array([[-5, 100.2], [250.3, 260.1]]), np.array([[200.4, -5], [310.2, 420]])]
    region = Point(200, 200).buffer(230).difference(Point(90, 290).buffer(40))
    space, data, right_side = system(400, 400, Breaks(faults, [], region))
    unknown = space.active.ravel()
    matrix = Penalty.of(1).matrix(space, rank_deficient=np.zeros((400, 400), bool)) + data
    solution = cut_solver(space, matrix, unknown, Progress()).solve(right_side[unknown], 0.02, Progress())
    assert solution.iterations <= 20
    exact = spsolve(sparse.csc_matrix(matrix[unknown][:, unknown]), right_side[unknown])
    assert np.abs(solution.values - exact).max() < 0.05


def test_failure_to_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(multigrid, "_MOST_ITERATIONS", 2)
    _, data, right_side = system(200, 200)
    with pytest.raises(TerraFitError, match="did not converge"):
        Multigrid(StencilLevel(Penalty.of(1).factors(200, 200), data), Progress()).solve(right_side, 1e-6, Progress())


def test_a_bay_behind_a_neck_one_cell_wide_cannot_spin():
    shore = box(0, 0, 6, 7).union(box(6, 3, 8, 4)).union(box(8, 1, 12, 6))
    space = GridSpace(Grid(0, 7, 1, 7, 12), Breaks(region=shore))
    matrix = Penalty().matrix(space, np.zeros((7, 12), bool)).toarray()
    bay = space.active.ravel() & (space.grid.centres()[0] > 6)
    assert np.linalg.eigvalsh(matrix[bay][:, bay])[0] > 1e-4
