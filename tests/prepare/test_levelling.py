from dataclasses import replace

import numpy as np
import pytest
from osgeo import ogr
from qgis.core import QgsFeatureRequest, QgsRenderContext, QgsVectorLayer
from support import EPSG

from benchmarks.cases import Case, bilinear
from benchmarks.levelling import BAD_TRACK, planted
from terrafit.algorithms.writing.styles import suspects_in_red
from terrafit.core import CancelledError, Lines, Points, Progress, make_job, odetlap
from terrafit.core.prepare.levelling import crossovers
from terrafit.core.prepare.levelling.tracks import level_samples, level_tracks
from tools.layers import read_features, write_layer, write_points


def lattice(offsets, east=0.0):
    """Lines over a plane that cross at their vertices, half running east and half north."""
    along, lines = np.arange(0.0, 13), []
    for index, offset in enumerate(offsets):
        across = np.full(len(along), 1.0 + index)
        x, y = (along, across) if index % 2 else (across, along)
        lines.append(np.column_stack([x + east, y, 2 * x - y + offset]))
    return lines


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("bad_offset", "bad_noise"), [(25, 0.5), (0, 3)])
def test_planted_offsets_and_the_one_bad_track(seed, bad_offset, bad_noise):
    points, offset = planted(seed, bad_offset, bad_noise)
    errors = level_tracks(points).errors
    miss = np.delete(errors.offset - offset, BAD_TRACK)
    assert np.abs(miss - miss.mean()).max() < 0.5
    assert np.flatnonzero(errors.suspect).tolist() == [BAD_TRACK]
    assert np.median(errors.sigma) == pytest.approx(0.5, rel=0.2)
    assert errors.spread[BAD_TRACK] == pytest.approx(bad_noise, rel=0.5)


def test_one_wrong_track_does_not_move_the_common_level():
    offsets = [0, 0, 0, 9, 0, 0, 0, 0]
    levelling = level_tracks(Lines(lattice(offsets)))
    assert len(levelling.crossovers) == 16
    assert levelling.errors.offset == pytest.approx(offsets, abs=1e-4)
    assert levelling.errors.suspect.tolist() == [bool(offset) for offset in offsets]
    assert (levelling.rms_before, levelling.rms_after) == pytest.approx((4.5, 0), abs=1e-4)


def test_groups_keep_their_own_level_and_a_lone_track_its_values():
    progress = Progress()
    lines = lattice([1, 3]) + lattice([50, 56], east=100) + lattice([7], east=200)
    errors = level_tracks(Lines(lines), progress=progress).errors
    assert errors.offset == pytest.approx([-1, 1, -3, 3, 0], abs=1e-6)
    assert errors.sigma[4] == np.median(errors.sigma[:4]) > 0
    assert "2 groups" in progress.warnings[0]


def test_nothing_is_interpolated_across_a_jump_or_between_parts():
    short = np.column_stack([np.arange(5.0), np.zeros(5), np.zeros(5)])
    far, tie = short + np.array([100, 0, 0]), np.array([[50.0, -1, 5], [50, 1, 5]])
    assert not len(level_tracks(Lines([np.vstack([short, far]), tie])).crossovers)
    assert not len(level_tracks(Lines([short[::4], far[::4], tie], np.array([0, 0, 1]))).crossovers)


def test_spikes_units_and_interleaving_change_nothing():
    points, _ = planted(0)
    clean = level_tracks(points).errors
    mixed = np.argsort(np.tile(np.arange(200), 30), kind="stable")
    feet = Points(points.x[mixed] / 0.3048 + 1e6, points.y[mixed] / 0.3048, -points.z[mixed] / 0.3048 + 1e6)
    assert level_tracks(replace(feet, track=points.track[mixed])).errors.offset * -0.3048 == pytest.approx(
        clean.offset, abs=1e-4
    )
    spiked = level_tracks(replace(points, z=np.where(np.arange(6000) % 97, points.z, -9999))).errors
    assert spiked.offset == pytest.approx(clean.offset, abs=0.3)


def test_crossovers_on_steep_ground_count_for_less():
    points, offset = planted(1)
    # Each track's fixes are a few metres out, which matters only on the scarps in the east.
    true_x = points.x + np.random.default_rng(0).normal(0, 3, 30)[points.track]
    errors = level_tracks(replace(points, z=points.z + 60 * np.sin(np.maximum(true_x - 600, 0) / 25))).errors
    miss = errors.offset - offset
    assert np.std(miss[::2]) < 0.4  # The tracks that run east, and so cross both kinds of ground.


def test_a_copy_does_not_vouch_for_a_bad_track():
    points, _ = planted(0, 0, 4)
    copy = points.track == BAD_TRACK
    x, y, z = (np.append(column, column[copy]) for column in (points.x, points.y, points.z))
    x[-200:] += np.random.default_rng(0).normal(0, 1e-3, 200)
    errors = level_tracks(Points(x, y, z, track=np.append(points.track, np.full(200, 30)))).errors
    assert np.flatnonzero(errors.suspect).tolist() == [BAD_TRACK, 30]


def test_a_track_that_is_wrong_in_part_is_suspect():
    points, offset = planted(0, 0)
    met = level_tracks(points).crossovers
    cut = np.quantile(met.y[(met.track == BAD_TRACK).any(axis=0)], 0.3)
    errors = level_tracks(replace(points, z=points.z - 50 * ((points.track == BAD_TRACK) & (points.y < cut)))).errors
    assert np.flatnonzero(errors.suspect).tolist() == [BAD_TRACK]
    assert errors.sigma[BAD_TRACK] > 10  # No one offset suits that track, and its sigma says so.
    assert np.delete(errors.offset - offset, BAD_TRACK) == pytest.approx(0, abs=0.5)


def test_halving_the_area_loses_no_crossover(monkeypatch):
    points, found = planted(2)[0], []
    for size in (10**6, 100):
        monkeypatch.setattr(crossovers, "_SEGMENTS_AT_ONCE", size)
        found.append(level_tracks(points).crossovers.difference)
    np.testing.assert_array_equal(*found)


def test_degrees_across_the_antimeridian():
    points, _ = planted(0)
    longitude = (179.995 + points.x / 111_320 + 180) % 360 - 180
    levelling = level_tracks(replace(points, x=longitude, y=points.y / 110_574), geographic=True)
    assert levelling.errors.offset == pytest.approx(level_tracks(points).errors.offset, abs=0.01)
    assert (np.abs(np.abs(levelling.crossovers.x) - 179.995) <= 0.005).all()


def test_samples_are_levelled_and_weighted():
    points, offset = planted(0, 0, 5)
    samples = make_job(points).samples
    levelled, bad = level_samples(samples, Progress()), points.track == BAD_TRACK
    assert np.std((samples.z - levelled.z - offset[points.track])[~bad]) < 0.25
    assert (levelled.weight / samples.weight)[bad].max() < 0.1
    assert np.median(levelled.weight / samples.weight) == pytest.approx(1, abs=0.05)
    for uncrossed in (samples[bad], make_job(replace(points, track=None)).samples):
        assert level_samples(uncrossed, Progress()) is uncrossed
    with pytest.raises(CancelledError):
        level_samples(samples, Progress(is_cancelled=lambda: True))


@pytest.mark.shared
@pytest.mark.parametrize(("name", "most"), [("baja-tracks", 0.99), ("opinicon-lake", 1.0)])
def test_levelling_helps_on_real_surveys(name, most):
    case = Case(name)
    table, check = case.table("points"), case.table("check")
    points = Points(table["x"], table["y"], table["z"], track=table["track"])
    job = make_job(points, extent=case.about["extent"], cell_size=case.about["cell_size"])
    errors = []
    for trial in (job, replace(job, samples=level_samples(job.samples, Progress()))):
        values = trial.render(odetlap(trial, mode=1, tension=0.35).surface)
        errors.append(np.abs(bilinear(values, job.grid, check["x"], check["y"]) - check["z"]).mean())
    assert errors[1] < most * errors[0]


def test_points_in_qgis_feed_a_fit(run, tmp_path):
    points, offset = planted(0)
    names = [None, *(f"0{track} 'å'" for track in points.track[1:])]
    layer = write_points(tmp_path / "in.gpkg", points.x, points.y, EPSG, depth=[*points.z[:-1], None], cruise=names)
    more = {"OUTPUT_TRACKS": tmp_path / "tracks.gpkg", "OUTPUT_CROSSOVERS": tmp_path / "crossovers.shp"}
    result = run("leveltracks", POINTS=layer, Z_FIELD="depth", TRACK_FIELD="cruise", **more)
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"], result["SUSPECT_COUNT"]) == (5999, 1, 1)
    assert result["RMS_AFTER"] < 0.7 < 5 < result["RMS_BEFORE"]
    assert run.warned("1 points have no track label")

    (_, levelled), (_, tracks), (_, met) = (read_features(result[name]) for name in ("OUTPUT", *more))
    assert levelled["track"].tolist() == names[:-1]
    assert levelled["z"][1:] == pytest.approx((points.z - offset[points.track])[1:-1], abs=0.5)
    assert tracks["track"][tracks["suspect"]].tolist() == ["07 'å'"]
    assert np.sqrt(np.mean(met["after"] ** 2)) == pytest.approx(result["RMS_AFTER"])
    fields = {"Z_FIELD": "z", "SIGMA_FIELD": "sigma", "TRACK_FIELD": "track"}
    assert run("odetlap", POINTS=result["OUTPUT"], MODE=1, CELL_SIZE=10, **fields)["RMSE"] < 0.7

    drawn, context = QgsVectorLayer(result["OUTPUT_TRACKS"]), QgsRenderContext()
    suspects_in_red(drawn)
    drawn.renderer().startRender(context, drawn.fields())
    context.expressionContext().setFeature(
        suspect := next(drawn.getFeatures(QgsFeatureRequest().setFilterExpression("suspect")))
    )
    assert drawn.renderer().symbolForFeature(suspect, context).color().name() == "#d7191c"
    drawn.renderer().stopRender(context)


@pytest.mark.parametrize(("field", "labels"), [(None, [2, 3, 4, 5, 6, 7]), ("line", [10, 20, 30, 40, 50, 60])])
def test_lines_in_qgis(run, tmp_path, field, labels):
    offsets = [0, 0, 4, 0, 0, 0]
    shapes = [f"LINESTRING Z ({', '.join(f'{x} {y} {z}' for x, y, z in line)})" for line in lattice(offsets)]
    layer = write_layer(tmp_path / "in.gpkg", [None, *shapes], ogr.wkbLineString25D, EPSG, line=np.arange(7) * 10)
    result = run("leveltracks", LINES=layer, LINES_TRACK_FIELD=field, OUTPUT_TRACKS="memory:")
    tracks = list(result["OUTPUT_TRACKS"].getFeatures())
    assert [track["track"] for track in tracks] == labels
    assert [track["offset"] for track in tracks] == pytest.approx(offsets, abs=1e-4)
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (6, 1)


def test_messages_in_qgis(run, tmp_path):
    x = np.arange(6.0)
    layer = write_points(tmp_path / "in.gpkg", x, x % 2, EPSG, z=x, track=[1, 1, 1, 2, 2, None], none=[None] * 6)
    flat = write_layer(tmp_path / "flat.gpkg", ["LINESTRING (0 0, 1 1)"], ogr.wkbLineString, EPSG)
    assert "either" in run.error("leveltracks")
    assert "TRACK_FIELD" in run.error("leveltracks", POINTS=layer, Z_FIELD="z")
    assert "No point has a track" in run.error("leveltracks", POINTS=layer, Z_FIELD="z", TRACK_FIELD="none")
    assert "no Z" in run.error("leveltracks", LINES=flat)
    result = run("leveltracks", POINTS=layer, Z_FIELD="z", TRACK_FIELD="track", OUTPUT_CROSSOVERS=tmp_path / "x.gpkg")
    fields = read_features(result["OUTPUT"])[1]
    assert run.warned("No two tracks cross")
    assert result["RMS_AFTER"] is None
    assert (fields["z"].tolist(), fields["track"].tolist()) == (x.tolist(), [1, 1, 1, 2, 2, None])
    assert (fields["sigma"] > 0).all()
