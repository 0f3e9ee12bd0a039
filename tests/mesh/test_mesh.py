import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsMeshLayer
from shapely.geometry import LineString, Point, Polygon, box
from support import EPSG, EXTENT, SOUTH, WEST

from terrafit.core import TerraFitError, make_mesh
from terrafit.core.data.inputs import Points
from terrafit.core.geometry.segments import crossings, segments_of
from tools.layers import read_features, write_lines

SQUARE = (0, 100, 0, 100)


def lines(*paths):
    return [LineString(path) for path in paths]


def assert_uncrossed(mesh, faults, slack=1e-6):
    """No fault passes through the inside of a triangle."""
    inner = mesh.centres[:, None] + (1 - slack) * (mesh.corners - mesh.centres[:, None])
    sides = np.stack([inner, np.roll(inner, 1, axis=1)], axis=2).reshape(-1, 2, 2)
    assert not len(crossings(sides, segments_of([np.array(fault.coords) for fault in faults])).first)


@pytest.mark.parametrize(
    ("faults", "patches"),
    [
        (lines([(-10, 40), (110, 60)], [(50, -10), (45, 110)]), 4),
        (lines([(20, 20), (60, 70)]), 1),
        (lines([(0, 50), (100, 50)], [(50, 50), (80, 100)]), 3),
        (lines([(30, 30), (70, 30), (70, 30), (70, 70), (30, 30)]), 2),
        (lines([(0, 50), (100, 50)], [(50, 100), (50, 50.2)]), 3),
        (lines([(0, 50), (100, 50)], [(50, 100), (50, 45)]), 3),
        (lines([(0.2, 50), (99.9, 55)]), 2),
        (lines([(30, 30), (70, 30), (70, 70), (30.1, 30.2)]), 2),
        (lines([(0, 50), (100, 50)], [(100, 50), (20, 50)]), 2),
    ],
    ids=["cross", "tip", "branch", "ring", "near miss", "overshoot", "short of the edge", "open ring", "drawn twice"],
)
def test_networks_as_people_draw_them(mesh_library, faults, patches):
    mesh, _ = make_mesh(faults=faults, extent=SQUARE, elements=400)
    assert mesh.patch.max() + 1 == patches
    assert mesh.areas.sum() == pytest.approx(10_000)
    assert mesh.smallest_angles.min() >= 20 - 1e-6
    assert 370 <= len(mesh) <= 500
    assert_uncrossed(mesh, faults)


def test_invalid_fault_polygons_and_islands_are_holes(mesh_library):
    bow_tie = Polygon([(20, 20), (40, 40), (40, 20), (20, 40)])
    lake = box(0, 0, 100, 100).difference(Point(70, 70).buffer(10))
    mesh, _ = make_mesh(faults=bow_tie, boundary=lake)
    assert mesh.areas.sum() == pytest.approx(lake.area - 200)


def test_triangles_are_finer_near_faults_and_among_data(mesh_library):
    x, y = np.random.default_rng(0).uniform([[70], [70]], 100, (2, 500))
    mesh, _ = make_mesh(Points(x, y, x), lines([(20, 0), (20, 100)]), extent=SQUARE, elements=2000, refinement=4)
    at_fault, among_data, elsewhere = mesh.areas[mesh.locate(np.array([[20.1, 30], [85, 85], [70, 20]]))]
    assert max(at_fault, among_data) < elsewhere / 3


def test_points_are_found_in_their_triangle(mesh_library):
    mesh, _ = make_mesh(boundary=box(0, 0, 100, 100).difference(box(49.9, -1, 50.1, 90)))
    shares = np.random.default_rng(0).dirichlet([0.5] * 3, len(mesh))
    assert np.array_equal(mesh.locate(np.einsum("tk,tkd->td", shares, mesh.corners)), np.arange(len(mesh)))


coordinate = st.builds(
    float.__add__, st.integers(-1, 11).map(lambda n: 10.0 * n), st.sampled_from([0, 0, 1e-9, 1e-3, 0.2, 3.7]).map(float)
)
path = st.lists(st.tuples(coordinate, coordinate), min_size=2, max_size=5)


@given(st.lists(path, max_size=5), st.lists(path, max_size=2), path)
def test_any_network_is_meshed_or_refused(mesh_library, faults, creases, ring):
    zones = [Polygon(ring)] if len(ring) > 3 else []
    try:
        mesh, _ = make_mesh(faults=lines(*faults) + zones, creases=lines(*creases), extent=SQUARE, elements=100)
    except TerraFitError:
        return
    assert mesh.areas.min() > 0
    assert mesh.areas.sum() <= 10_000.001
    assert zones or mesh.areas.sum() == pytest.approx(10_000)


def test_polygons_and_the_mesh_layer_agree(run, tmp_path, mesh_library):
    fault = write_lines(tmp_path / "fault.gpkg", [np.array([[WEST, SOUTH + 300], [WEST + 1000, SOUTH + 700]])], EPSG)
    result = run("mesh", FAULTS=fault, EXTENT=EXTENT, ELEMENTS=200, OUTPUT_MESH=tmp_path / "mesh.nc")
    triangles, fields = read_features(result["OUTPUT"])
    assert set(fields["patch"]) == {1, 2}
    assert sum(triangle.area for triangle in triangles) == pytest.approx(1e6)
    layer = QgsMeshLayer(result["OUTPUT_MESH"], "mesh", "mdal")
    assert layer.dataProvider().faceCount() == len(triangles)
    assert layer.crs().authid() == f"EPSG:{EPSG}"


def test_no_area_and_too_many_elements_are_refused(run):
    assert "no area" in run.error("mesh")
    assert "limit is" in run.error("mesh", EXTENT=EXTENT, ELEMENTS=10**8)
