import numpy as np
import pytest
from shapely.geometry import LineString

from terrafit.core import make_mesh
from terrafit.core.geometry.grid import Extent
from terrafit.core.linalg.direct import Factorisation
from terrafit.core.spaces.argyris import ArgyrisSpace
from terrafit.core.spaces.rectangles import RectangleSpace

UNIT = Extent(0, 1, 0, 1)
X, Y = np.random.default_rng(0).random((2, 20_000))


def make_space(name, count):
    if name == "Argyris":
        return ArgyrisSpace(make_mesh(extent=UNIT, elements=count)[0], 1.0)
    return RectangleSpace(UNIT, count, int(name[1]), 1.0)


def closest(space, function):
    """The coefficients of the least-squares fit, and its RMS error."""
    basis = space.basis_at(X, Y, space.locate(X, Y)[0])
    coefficients = Factorisation(basis.T @ basis).solve(basis.T @ function(X, Y))
    return coefficients, np.sqrt(np.mean((basis @ coefficients - function(X, Y)) ** 2))


@pytest.mark.parametrize(
    ("name", "polynomial", "energy"),
    [
        ("Argyris", lambda x, y: x**3 * y**2 + y, 36 / 15 + 72 / 15 + 4 / 7),
        ("C0", lambda x, y: x * y + 1, 2 / 3),
        ("C1", lambda x, y: x**3 * y**3, 2 * 36 / 21 + 2 * 81 / 25),
        ("C2", lambda x, y: x**5 * y**5, 2 * 3600 / 55 + 6 * 10_000 / 63),
    ],
)
def test_each_element_reproduces_its_polynomials_and_their_energy(name, polynomial, energy):
    space = make_space(name, 20)
    coefficients, error = closest(space, polynomial)
    assert error < 1e-9
    assert coefficients @ space.energy(space.order) @ coefficients == pytest.approx(energy, rel=1e-5)


@pytest.mark.parametrize(("name", "order"), [("Argyris", 6), ("C0", 2), ("C1", 4), ("C2", 6)])
def test_each_element_converges_at_its_order(name, order):
    spaces = [make_space(name, count) for count in ((70, 280) if name == "Argyris" else (36, 144))]
    coarse, fine = (closest(space, lambda x, y: np.sin(5 * x + 1) * np.cos(4 * y))[1] for space in spaces)
    measured = 2 * np.log(coarse / fine) / np.log(spaces[1].element_count / spaces[0].element_count)
    assert order - 0.7 < measured < order + 1


def jumps(space, places, normal, seed=1):
    """How much a random function's value and slope change across each place, beside their sizes."""
    evaluate, step = space.evaluator(np.random.default_rng(seed).normal(size=space.size)), 1e-6
    x, y = np.transpose(places)
    points = [(x + k * step * normal[0], y + k * step * normal[1]) for k in (-2, -1, 1, 2)]
    far_left, left, right, far_right = (evaluate(x, y, space.locate(x, y)[0]) for x, y in points)
    return np.abs((2 * right - far_right) - (2 * left - far_left)), np.abs(
        (far_right - right) - (left - far_left)
    ) / step


def test_continuity_across_edges_creases_faults_and_beyond_a_tip(mesh_library):
    fault, crease = LineString([(0.3, 0), (0.3, 0.6)]), LineString([(0.7, 0), (0.7, 0.5), (0.75, 1)])
    mesh, _ = make_mesh(faults=fault, creases=crease, extent=UNIT, elements=150)
    space, along = ArgyrisSpace(mesh, 1.0), np.linspace(0.03, 0.47, 12)

    middles = ((mesh.corners + np.roll(mesh.corners, 1, axis=1)) / 2).reshape(-1, 2)
    ordinary = middles[(np.abs(middles - 0.5) < 0.49).all(axis=1) & (middles[:, 0] < 0.55) & (middles[:, 0] != 0.3)]
    beyond_tip = [(0.3, 0.61 + y / 2) for y in along]
    for places in (ordinary, beyond_tip):
        value, slope = jumps(space, places, (0.8, 0.6))
        assert value.max() < 1e-6
        assert slope.max() < 0.05

    value, slope = jumps(space, [(0.7, y) for y in along] + [(0.7 + y / 10, 0.5 + y) for y in along], (1, 0))
    assert value.max() < 1e-6
    assert np.median(slope) > 0.3
    # The bend does not lock the hinge.
    assert max(jumps(space, [(0.7, 0.4999)], (1, 0), seed)[1] for seed in range(5)) > 0.1

    value, slope = jumps(space, [(0.3, y) for y in along], (1, 0))
    assert np.median(value) > 0.1
    assert np.median(slope) > 0.3
