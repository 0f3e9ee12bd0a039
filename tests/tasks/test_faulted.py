from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from shapely.geometry import LineString
from support import EPSG, SIDE, SOUTH, WEST

from terrafit.core import Points, Progress, detect_faults, make_job, odetlap
from terrafit.core.data.synthetic import franke_function
from terrafit.core.geometry.shapes import lines_of
from terrafit.core.prepare.faults.sealing import network_with
from terrafit.core.tasks import faulted
from terrafit.core.tasks.faulted import fit_with_detected_faults
from tools.layers import read_features, write_lines, write_points

X, Y = np.random.default_rng(0).random((2, 700))
PLATE = partial(odetlap, mode=1)


def east_of_fault(x, y):
    return x - 0.5 - 0.1 * np.sin(5 * y)


def horizon(x, y, heave=1e-9):
    return franke_function(x, y) + 0.5 * np.clip(east_of_fault(x, y) / heave, -0.5, 0.5)


def job_of(heave=1e-9):
    return make_job(Points(X, Y, horizon(X, Y, heave)), cell_size=0.0125)


def test_the_fit_gains_keeps_its_picks_and_shows_where_the_fault_is_in_doubt():
    job, (x, y) = job_of(), np.random.default_rng(1).uniform(0.05, 0.95, (2, 8000))
    fit, table = fit_with_detected_faults(job, PLATE)
    assert table.columns["detected"].tolist() == [True]
    error, sharp, plain = (np.abs(each.at(x, y) - horizon(x, y)) for each in (fit, PLATE(fit.job), PLATE(job)))
    assert error.mean() < 0.5 * plain.mean()
    assert np.mean(error**2) < 0.9 * np.mean(sharp**2)
    assert np.abs(fit.residuals).max() < 0.02
    std, wrong_side = fit.standard_error().at(x, y), sharp > 0.25
    near = np.abs(east_of_fault(x, y)) < 0.02
    assert 0.4 < np.mean(error[near] ** 2) / np.mean(std[near] ** 2) < 2.5
    assert np.median(std[wrong_side]) > 10 * np.median(std)


def test_a_fault_with_picks_on_its_face_becomes_a_ramp():
    fit, _ = fit_with_detected_faults(job_of(0.025), PLATE)
    x, y = np.random.default_rng(1).uniform(0.05, 0.95, (2, 20_000))
    x, y = (each[np.abs(east_of_fault(x, y)) < 0.0125] for each in (x, y))
    assert np.abs(fit.at(x, y) - horizon(x, y, 0.025)).mean() < 0.07  # A sharp step is 0.125 off.


def test_a_line_that_spoils_the_prediction_is_left_out(monkeypatch):
    job, said = job_of(), []
    found = detect_faults(job)
    lines = [*found.sealed, np.array([[0.2, -1], [0.25, 2]])]
    with_false = replace(found, sealed=lines, breaks=network_with(job, lines, Progress())[0])
    monkeypatch.setattr(faulted, "detect_faults", lambda *_, **__: with_false)
    fit, table = fit_with_detected_faults(job, PLATE, progress=Progress(on_info=said.append))
    assert len(table) == len(fit.job.breaks.faults) == 1
    assert table.shapes[0][:, 0].min() > 0.35
    assert any("left out" in message for message in said)


@pytest.mark.parametrize("given", [False, True])
def test_in_qgis_the_deep_side_is_on_the_right(run, tmp_path, given):
    depth = np.random.default_rng(1).normal(100, 1, len(X)) + 3 * (X > 0.5)
    parameters = {
        "POINTS": write_points(tmp_path / "picks.gpkg", WEST + SIDE * X, SOUTH + SIDE * Y, EPSG, z=depth),
        "Z_FIELD": "z",
        "VALUE_KIND": 2,
        "ELEMENTS": 50,
        "OUTPUT_FAULTS": tmp_path / "used.gpkg",
    }
    if given:
        southwards = np.array([[0.5, 1], [0.5, 0]]) * SIDE + (WEST, SOUTH)
        parameters["FAULTS"] = write_lines(tmp_path / "fault.gpkg", [southwards], EPSG)
    else:
        parameters.update(DETECT_FAULTS=True, SENSITIVITY=0)
        assert read_features(run("spline", **parameters)["OUTPUT_FAULTS"])[0] == []
        parameters["SENSITIVITY"] = 0.9
    line = max(
        lines_of(read_features(run("spline", **parameters)["OUTPUT_FAULTS"])[0]),
        key=lambda each: LineString(each).length,
    )
    assert line[-1, 1] - line[0, 1] > SIDE / 2
