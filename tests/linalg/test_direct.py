"""The direct solvers against a dense one, and the BLAS threads that they run on."""

import os
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from shapely.geometry import LineString

from terrafit.core import make_mesh
from terrafit.core.base.blas import times
from terrafit.core.geometry.grid import Extent
from terrafit.core.linalg.direct import Factorisation
from terrafit.core.linalg.frontal import Dissection, FrontalCholesky
from terrafit.core.spaces.argyris import ArgyrisSpace
from terrafit.core.spaces.rectangles import RectangleSpace
from tools import BUILD

UNIT = Extent(0, 1, 0, 1)
CUT = {"faults": LineString([(0.5, 0), (0.5, 1)]), "creases": LineString([(0, 0.3), (0.3, 0.4), (0.5, 0.3)])}
SPACES = {
    "two triangles": lambda: ArgyrisSpace(make_mesh(extent=UNIT, elements=1)[0], 1.0),
    "two blocks and a crease": lambda: ArgyrisSpace(make_mesh(extent=UNIT, elements=250, **CUT)[0], 1.0),
    "C0": lambda: RectangleSpace(UNIT, 900, 0, 1.0),
    "C2": lambda: RectangleSpace(UNIT, 100, 2, 1.0),
    "one row": lambda: RectangleSpace(Extent(0, 1, 0, 0.001), 150, 1, 1.0),
}
LAYOUTS = (np.asarray, np.asfortranarray, np.flipud, np.float32)


def random_matrix(space):
    """Positive definite, with an entry wherever two unknowns share an element."""
    rows = space.supports()[0].copy()
    rows.data = np.random.default_rng(0).normal(size=rows.nnz)
    matrix = (rows.T @ rows).tocsr()
    matrix.setdiag(matrix.diagonal() + 1)
    return matrix


@pytest.mark.parametrize("name", SPACES)
@pytest.mark.parametrize("columns", [(), (3,)])
def test_fronts_solve_as_a_dense_matrix_does(name, columns):
    space = SPACES[name]()
    matrix, right_side = random_matrix(space), np.random.default_rng(1).normal(size=(space.size, *columns))
    found = FrontalCholesky(matrix, Dissection(*space.supports())).solve(right_side)
    assert found == pytest.approx(np.linalg.solve(matrix.toarray(), right_side), abs=1e-10)


def test_a_matrix_that_cholesky_refuses_is_still_solved():
    space = SPACES["C0"]()
    matrix, dissection = random_matrix(space), Dissection(*space.supports())
    matrix[0, 1] = matrix[1, 0] = 100
    with pytest.raises(np.linalg.LinAlgError):
        FrontalCholesky(matrix, dissection)
    assert matrix @ Factorisation(matrix, dissection=dissection).solve(np.ones(space.size)) == pytest.approx(1)


def test_blas_has_one_thread_while_ours_work_and_then_its_own_again():
    script = """
from terrafit.core.base.blas import controls, one_blas_thread
control = controls()[0]
control.set_threads(2)
with one_blas_thread:
    with one_blas_thread:
        print(control.threads())
    print(control.threads())
print(control.threads())
"""
    environment = {**os.environ, "PYTHONPATH": str(BUILD / "site")}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment, text=True).split() == list("112")


@pytest.mark.parametrize(
    "shapes", [((70, 50), (50, 60)), ((300,), (300, 200)), ((200, 300), (300,)), ((300, 1), (1, 200))]
)
def test_products_match_numpys_in_any_layout(shapes):
    for layouts in product(LAYOUTS, repeat=2):
        a, b = (layout(np.random.default_rng(0).normal(size=shape)) for layout, shape in zip(layouts, shapes))
        is_single = a.dtype == b.dtype == np.float32
        assert times(a, b).dtype == (np.float32 if is_single else float)
        np.testing.assert_allclose(times(a, b), a.astype(float) @ b.astype(float), atol=1e-4 if is_single else 1e-12)
