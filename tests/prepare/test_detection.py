import re
import sys

import numpy as np
import pytest
from fault_networks import Network, cell_centres, precision_and_recall, share_near
from shapely.geometry import LineString, Point, box
from support import EPSG, EXTENT, SIDE, SOUTH, WEST, Log, extra

from benchmarks.horizons import Horizon
from terrafit.core import (
    Cells,
    Grid,
    LevelSet,
    Lines,
    Points,
    Progress,
    detect_faults,
    make_job,
    with_detected_faults,
    write_raster,
)
from terrafit.core.data.synthetic import GOUT_FAULT, franke_function, gout_function, survey
from terrafit.core.data.value_kind import ValueKind
from terrafit.core.geometry.shapes import contains, lines_of, rings_of
from terrafit.core.prepare.faults import blocks
from terrafit.core.prepare.faults.level_set import arrivals, borders, patches
from terrafit.core.prepare.faults.sealing import network_with
from tools import SHARED
from tools.layers import read_features, read_grid, write_lines, write_points

SQUARE = (0, 1, 0, 1)
SLANTED = np.array([[0.3, 0], [0.6, 1]])
CORNER = np.array([WEST, SOUTH])


def scattered(count, seed=0):
    return np.random.default_rng(seed).random((2, count))


def noise(x, size, seed=1):
    return np.random.default_rng(seed).normal(0, size, np.shape(x))


def found_in(x, y, z, **settings):
    return detect_faults(make_job(Points(x, y, z), extent=SQUARE), **settings).faults


def gout_job(count=1500, seed=0, **more):
    x, y = scattered(count, seed)
    return make_job(Points(x, y, gout_function(x, y)), extent=SQUARE, cell_size=0.005, **more)


def gout_layer(folder):
    x, y = scattered(1500)
    return write_points(folder / "gout.gpkg", WEST + SIDE * x, SOUTH + SIDE * y, EPSG, z=gout_function(x, y))


def lines_in(address):
    return lines_of(read_features(address)[0])


@pytest.mark.parametrize("seed", range(2))
def test_the_papers_fault_passes_between_its_points(seed):
    job = gout_job(seed=seed)
    detection = detect_faults(job)
    assert min(precision_and_recall(detection.faults.shapes, [GOUT_FAULT], 1500**-0.5)) >= 0.97
    x, y = job.samples.x, job.samples.y
    sides = detection.breaks.patches(job.full_grid.extent)
    (upper,) = [block for block in sides if block.contains(Point(0.1, 0.9))]
    assert len(sides) == 2
    assert (contains(upper, x, y) == (y > np.interp(x, *GOUT_FAULT.T))).all()


def test_a_line_has_the_high_side_on_its_left_and_knows_its_throw():
    x, y = scattered(800)
    for sign, kind in ((1, ValueKind.HEIGHTS), (-1, ValueKind.HEIGHTS), (1, ValueKind.DEPTHS)):
        points = Points(x, y, 3 * x + y * y + sign * (1 + x) * (y > 0.4))
        faults = detect_faults(make_job(points, extent=SQUARE, value_kind=kind)).faults
        (line,) = faults.shapes
        assert np.sign(line[-1, 0] - line[0, 0]) == (-sign if kind == ValueKind.DEPTHS else sign)
        assert len(line) < 25
        assert faults.columns["throw_mean"] == pytest.approx(1.5, abs=0.05)
        assert faults.columns["throw_max"] == pytest.approx(2, abs=0.12)
        assert 0.95 < faults.columns["confidence"][0] <= 1


@pytest.mark.parametrize(
    ("seed", "count", "size", "gridded"), [(20, 1500, 0.02, False), (21, 2000, 0.1, False), (22, 6400, 0.1, True)]
)
def test_rings_tips_and_junctions_in_noise(seed, count, size, gridded):
    network = Network(seed)
    found = found_in(*network.sample(count, size, gridded))
    assert min(precision_and_recall(found.shapes, network.faults(), count**-0.5)) >= 0.9


def test_junctions_and_rings_seal_and_tips_stay_open():
    job = make_job(Points(*Network(1).sample(2000, 0.02)), extent=SQUARE)
    detection = detect_faults(job)
    assert len(detection.patches()) == 4
    assert sum((line[0] == line[-1]).all() for line in detection.faults.shapes) == 1


@pytest.mark.parametrize(("side", "cells"), [(100, 3), (200, 5)])
def test_a_scarp_a_few_cells_wide_is_one_fault(side, cells):
    x, y = cell_centres(side)
    scarp = 0.4 * np.clip((x - 0.3 - 0.3 * y) * side / cells, 0, 1)
    found = found_in(x, y, franke_function(x, y) + scarp + noise(x, 0.005))
    assert len(found) == 1
    assert min(precision_and_recall(found.shapes, [SLANTED + np.array([cells / side / 2, 0])], 1 / side)) >= 0.97


def test_blunders_do_not_hide_a_fault():
    x, y = scattered(2500)
    z = np.where(np.arange(2500) % 100 == 0, 5, gout_function(x, y))
    assert min(precision_and_recall(found_in(x, y, z).shapes, [GOUT_FAULT], 0.02)) >= 0.9


@pytest.mark.parametrize("count", [30, 34])
def test_tracklines_show_a_fault_and_their_vertices_none(count):
    t = np.linspace(0, 1, 200)
    lines = [np.column_stack([np.full(200, x), t, gout_function(x + 0 * t, t)]) for x in np.linspace(0, 1, count)]
    found = detect_faults(make_job(Lines(lines))).faults
    assert min(precision_and_recall(found.shapes, [GOUT_FAULT], 1 / count)) >= 0.9


def test_steps_are_linked_from_line_to_line_and_mis_ties_are_no_faults():
    y, x = np.mgrid[0.04:1:12j, 0:1:400j]
    ground = franke_function(x, y) + 0.2 * noise(y[:, :1], 1)
    assert len(found_in(x.ravel(), y.ravel(), ground.ravel())) == 0
    (line,) = found_in(x.ravel(), y.ravel(), (ground + 0.03 * (x > 0.3 + 0.3 * y)).ravel()).shapes
    # Each line places it to within a few picks, though the lines are 35 picks apart.
    assert np.interp(y[:, 0], *line[::-1, ::-1].T) == pytest.approx(0.3 + 0.3 * y[:, 0], abs=0.008)


def test_a_small_fault_is_found_where_the_picks_are_dense():
    x, y = np.hstack([scattered(500), 0.4 + 0.2 * scattered(600, 1)])
    slip = 0.05 * np.sign(y - 0.5) * np.maximum(1 - np.hypot(x - 0.5, y - 0.5) / 0.09, 0)
    found = found_in(x, y, franke_function(x, y) + slip).shapes
    assert min(precision_and_recall(found, [np.array([[0.41, 0.5], [0.59, 0.5]])], 0.01)) >= 0.8


UNFAULTED = {
    "noisy hills": lambda x, y: franke_function(x, y) + noise(x, 0.02),
    "plane": lambda x, y: 1e6 + 3 * x - y,
    "noise": lambda x, y: noise(x, 1),
    "steep slope": lambda x, y: np.tanh((x - 0.5 + 0.2 * y) / 0.04) + noise(x, 0.01),
    "rounded values": lambda x, y: np.round(13 * x + 4 * y),
}


@pytest.mark.parametrize("name", UNFAULTED)
def test_no_fault_where_there_is_none(name):
    for x, y in (scattered(2000), cell_centres(120)):
        assert len(found_in(x, y, UNFAULTED[name](x, y))) == 0


def test_no_fault_along_the_edge_of_nodata():
    x, y = cell_centres(120)
    z = np.where(
        (np.hypot(x - 0.5, y - 0.5) < 0.45) & (np.hypot(x - 0.3, y - 0.4) > 0.1), 5 + franke_function(x, y), np.nan
    )
    job = make_job(Cells.from_array(z.reshape(120, 120), Grid(0, 120, 1, 120, 120).transform))
    assert len(detect_faults(job).faults) == 0


@pytest.mark.parametrize("seed", [1, extra(2)])
def test_no_fault_along_a_track_with_an_offset(seed):
    grid = Grid(0, 1, 0.005, 200, 200)
    tracks = survey(grid, franke_function(*grid.centres()).reshape(grid.shape), 0.15, 0.002, seed)
    tracks.z[tracks.track == 1] += 0.3
    assert len(detect_faults(make_job(tracks)).faults) == 0
    x, y = cell_centres(150)
    assert len(found_in(x, y, franke_function(x, y) + 0.3 * (np.abs(y - 0.3 - 0.2 * seed * x) < 0.004))) == 0


@pytest.mark.parametrize("gridded", [False, True])
def test_units_offsets_and_order_do_not_matter(gridded):
    x, y, z = Network(3).sample(2500, 0.03, gridded)
    plain = found_in(x, y, z)
    order = np.random.default_rng(0).permutation(len(x))
    points = Points(1e6 + 3280 * x[order], 5e6 + 3280 * y[order], 1e4 + 0.3048 * z[order])
    moved = detect_faults(make_job(points, extent=(1e6, 1e6 + 3280, 5e6, 5e6 + 3280))).faults
    back = [(line - (1e6, 5e6)) / 3280 for line in moved.shapes]
    assert min(precision_and_recall(back, plain.shapes, 1e-3)) == 1
    assert moved.columns["throw_mean"] == pytest.approx(0.3048 * plain.columns["throw_mean"], rel=1e-3)


def test_least_throw_and_length_choose_among_faults():
    x, y = scattered(1500)
    z = 1.0 * (y > 0.7) + 3 * (np.hypot(x - 0.5, y - 0.3) < 0.11) + noise(x, 0.01)
    assert found_in(x, y, z, min_throw=2).columns["throw_mean"] == pytest.approx([3], abs=0.1)
    assert found_in(x, y, z, min_length=0.85).columns["throw_mean"] == pytest.approx([1], abs=0.1)


def test_the_throw_that_could_have_been_found_is_about_right_and_settings_lower_it():
    x, y = scattered(900)
    ground, said = noise(x, 0.2), []
    detect_faults(make_job(Points(x, y, ground)), progress=Progress(on_info=said.append))
    least = float(re.search(r"a throw of about (\S+) ", said[-1])[1])

    def recall(share, **settings):
        found = found_in(x, y, ground + share * least * (x > 0.3 + 0.3 * y), **settings)
        return share_near([SLANTED], found.shapes, 1 / 30)

    assert recall(1.4) > 0.9
    assert recall(1.4, sensitivity=0) == recall(0.7) == 0
    assert recall(0.7, sensitivity=1) > 0.5
    assert recall(0.7, seeds=[[0.1, 0.5], [0.9, 0.5]]) > 0.5


def test_the_level_set_closes_a_block_across_a_void(monkeypatch):
    x, y = scattered(1500)
    x, y = (each[np.hypot(x - 0.75, y - 0.5) > 0.15] for each in (x, y))
    job = make_job(Points(x, y, x * y + (np.hypot(x - 0.5, y - 0.5) < 0.25) + noise(x, 0.05)))
    assert len(detect_faults(job).patches()) == 2
    monkeypatch.setattr(blocks, "patches", lambda edge, covered, *_: covered.astype(int))
    assert len(detect_faults(job).patches()) == 1


def test_a_front_stops_at_an_edge_and_fronts_meet_on_its_crest():
    radius = np.hypot(*np.mgrid[-20:21, -20:21])
    edge, covered = 10 * np.exp(-((radius - 8) ** 2) / 4), radius < 19
    arrival = arrivals(radius < 3, edge, covered, LevelSet(), Progress())
    assert arrival[radius < 4.5].max() < 20
    assert (arrival[covered & (radius > 8)] == arrival.max()).all()
    assert arrivals(radius < 3, 0 * edge, covered, LevelSet(), Progress())[radius < 9].max() < 25
    border = borders(patches(edge, covered, (radius < 3) + 2 * (radius > 17), LevelSet(), Progress()))
    assert border.sum() > 40
    assert np.abs(radius[border] - 8).max() < 1.5


def test_a_given_fault_is_not_found_again_but_is_continued():
    whole, table = with_detected_faults(gout_job(faults=LineString(GOUT_FAULT[::-1])))
    assert table.columns["detected"].tolist() == [False]
    assert table.shapes[0][0, 0] < table.shapes[0][-1, 0]
    assert table.columns["throw_max"] == pytest.approx([1.35], abs=0.1)
    half, table = with_detected_faults(gout_job(faults=LineString(GOUT_FAULT[:6])))
    assert table.columns["detected"].tolist() == [False, True]
    assert share_near(table.shapes[1:], table.shapes[:1], 0.02) < 0.1
    assert [len(job.breaks.patches(job.full_grid.extent)) for job in (whole, half)] == [2, 2]


def test_faults_seal_through_empty_ground_and_against_a_boundary():
    x, y = scattered(3000)
    inside = np.hypot(x - 0.5, y - 0.5) < 0.4
    points = Points(x[inside], y[inside], gout_function(x, y)[inside])
    for boundary in (None, Point(0.5, 0.5).buffer(0.41)):
        job, _ = with_detected_faults(make_job(points, extent=(-1, 2, -1, 2), cell_size=0.01, boundary=boundary))
        assert len(job.breaks.patches(job.full_grid.extent)) == 2


def test_no_block_is_cut_off_without_data():
    x, y = scattered(500)
    job = make_job(Points(0.6 * x, y, y), extent=SQUARE)
    cuts = [np.array([[place, -1], [place, 2.0]]) for place in (0.3, 0.8)]
    breaks, dropped = network_with(job, cuts, Progress())
    assert [line[0, 0] for line in breaks.faults] == [0.3]
    assert [line[0, 0] for line in dropped] == [0.8]


def test_the_outputs_in_qgis_and_their_reuse_as_faults(run, tmp_path):
    points = {"POINTS": gout_layer(tmp_path), "Z_FIELD": "z"}
    more = {"OUTPUT_PATCHES": tmp_path / "patches.gpkg", "OUTPUT_STRENGTH": tmp_path / "strength.tif"}
    result = run("detectfaults", **points, **more, EXTENT=EXTENT)
    assert result["FAULT_COUNT"] == 1
    assert list(read_features(result["OUTPUT"])[1]) == ["throw_mean", "throw_max", "confidence"]
    sides, _ = read_features(result["OUTPUT_PATCHES"])
    below = sum(np.diff(GOUT_FAULT[:, 0]) * (GOUT_FAULT[1:, 1] + GOUT_FAULT[:-1, 1]) / 2)
    assert sorted(block.area / SIDE**2 for block in sides) == pytest.approx([below, 1 - below], abs=0.01)
    strength, grid = read_grid(result["OUTPUT_STRENGTH"])
    on_fault, away = strength.ravel()[grid.cell_of(*(CORNER + SIDE * np.array([[0.49, 0.5], [0.8, 0.2]])).T)]
    assert on_fault == pytest.approx(1.35, rel=0.3)
    assert away < 0.01
    surface, grid = run.surface("odetlap", **points, FAULTS=result["OUTPUT"], MODE=1, EXTENT=EXTENT)
    x, y = grid.centres()
    assert np.abs(surface.ravel() - gout_function((x - WEST) / SIDE, (y - SOUTH) / SIDE)).mean() < 0.008


def test_the_papers_raster_in_qgis(run, tmp_path):
    grid = Grid(WEST, SOUTH + SIDE, SIDE / 40, 40, 40)
    write_raster(str(tmp_path / "gout.tif"), grid, gout_function(*cell_centres(40)).reshape(40, 40), f"EPSG:{EPSG}")
    found = lines_in(run("detectfaults", RASTER=tmp_path / "gout.tif")["OUTPUT"])
    assert min(precision_and_recall(found, [CORNER + SIDE * GOUT_FAULT], grid.cell)) >= 0.97


def test_an_extent_only_crops(run, tmp_path):
    points = {"POINTS": gout_layer(tmp_path), "Z_FIELD": "z"}
    (whole,), _ = read_features(run("detectfaults", **points)["OUTPUT"])
    result = run("detectfaults", **points, EXTENT=f"{WEST + 300},{WEST + 700},{SOUTH},{SOUTH + SIDE}")
    (part,), _ = read_features(result["OUTPUT"])
    assert part.hausdorff_distance(whole.intersection(box(WEST + 300, SOUTH, WEST + 700, SOUTH + SIDE))) < 0.01


def test_longitude_and_latitude_across_180_degrees_with_a_length_in_metres(run, tmp_path):
    x, y = scattered(1500)
    layer = write_points(tmp_path / "sea.gpkg", (359 + 2 * x) % 360 - 180, 60 + y, 4326, z=gout_function(x, y))
    seeds = write_points(tmp_path / "seeds.gpkg", np.array([179.2, -179.2]), np.array([60.9, 60.1]), 4326)
    found = lines_in(run("detectfaults", POINTS=layer, Z_FIELD="z", MIN_LENGTH=100_000, SEEDS=seeds)["OUTPUT"])
    back = [np.column_stack([(line[:, 0] % 360 - 179) / 2, line[:, 1] - 60]) for line in found]
    assert min(precision_and_recall(back, [GOUT_FAULT], 1500**-0.5)) >= 0.97
    assert run("detectfaults", POINTS=layer, Z_FIELD="z", MIN_LENGTH=200_000)["FAULT_COUNT"] == 0


@pytest.mark.parametrize("name", ["1", "2", "3", "in line", "level line", "constant"])
def test_too_little_to_go_on_gives_an_empty_layer_and_a_message(run, tmp_path, name):
    x, y = SIDE * scattered(int(name) if name.isdigit() else 200)
    y = {"in line": 2 * x, "level line": 0 * x}.get(name, y)
    layer = write_points(tmp_path / "few.gpkg", WEST + x, SOUTH + y, EPSG, z=7.0 + (x > 500) * (name != "constant"))
    more = {"OUTPUT_PATCHES": tmp_path / "patches.gpkg", "OUTPUT_STRENGTH": tmp_path / "strength.tif"}
    result = run("detectfaults", POINTS=layer, Z_FIELD="z", **more)
    assert result["FAULT_COUNT"] == len(lines_in(result["OUTPUT"])) == 0
    assert any("No faults were found" in message for message in run.log.infos)


def test_contours_of_a_smooth_hill_have_no_faults(run, tmp_path):
    turn, radii = np.linspace(0, 2 * np.pi, 100), np.arange(20.0, 500, 20)
    rings = [CORNER + radius * np.column_stack([np.cos(turn), np.sin(turn)]) for radius in radii]
    layer = write_lines(tmp_path / "contours.gpkg", rings, EPSG, z=-radii)
    assert run("detectfaults", LINES=layer, LINES_Z_FIELD="z")["FAULT_COUNT"] == 0


def test_without_scikit_image_the_error_points_to_the_set_up(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "skimage", None)
    monkeypatch.setitem(sys.modules, "skimage.segmentation", None)
    assert "terrafit:setup" in run.error("detectfaults", POINTS=gout_layer(tmp_path), Z_FIELD="z")


def test_cancel_leaves_nothing(run, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 30 and log.cancel())
    output = tmp_path / "faults.gpkg"
    assert "Cancelled" in run.error("detectfaults", log=log, POINTS=gout_layer(tmp_path), Z_FIELD="z", OUTPUT=output)
    assert not output.exists()


def test_the_ticks_are_drawn_on_the_low_side(qgis_app, tmp_path):
    from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle, QgsVectorLayer
    from qgis.PyQt.QtCore import QSize

    from terrafit.algorithms.writing.styles import fault_lines

    layer = QgsVectorLayer(write_lines(tmp_path / "east.gpkg", [np.array([[0.0, 50], [100, 50]])], EPSG))
    fault_lines(layer)
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(100, 100))
    settings.setOutputDpi(96)
    settings.setExtent(QgsRectangle(0, 0, 100, 100))
    drawing = QgsMapRendererSequentialJob(settings)
    drawing.start()
    drawing.waitForFinished()
    image = drawing.renderedImage()
    north, south = (sum(image.pixelColor(column, row).green() < 200 for column in range(100)) for row in (46, 53))
    assert north == 0 < south


@pytest.mark.shared
@pytest.mark.parametrize("seed", [30, 31])
def test_faults_that_are_small_beside_the_relief_of_real_ground(seed):
    horizon = Horizon(seed, blur=3)
    assert min(precision_and_recall(found_in(*horizon.picks()).shapes, horizon.faults(), 2000**-0.5)) >= 0.7
    assert len(found_in(*Horizon(seed, faults=0, blur=1).picks())) == 0


@pytest.mark.shared
@pytest.mark.extra
def test_the_reek_horizon(run):
    found = lines_in(run("detectfaults", RASTER=SHARED / "data/reek/top_reek.tif")["OUTPUT"])
    mapped = rings_of(read_features(SHARED / "data/reek/fault_polygons.geojson")[0])
    assert min(precision_and_recall(found, mapped, 120)) >= 0.75
