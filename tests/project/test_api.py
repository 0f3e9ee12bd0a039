"""The slips that a first script makes, and what the Python API says of them."""

from pathlib import Path

import numpy as np
import pytest

from terrafit import core

X, Y = np.random.default_rng(0).random((2, 200))
POINTS = core.Points(X, Y, 2 * X - Y)
ARRAY = np.ones((20, 20))
FIELD = core.Field(ARRAY, (0, 0.05, 0, 1, 0, -0.05))
TAKE_A_JOB = [
    "best_surface",
    "odetlap",
    "spline",
    "spaa",
    "hasm",
    "kriging",
    "adaptive",
    "detect_faults",
    "with_detected_faults",
]
SLIPS = [
    (lambda job: core.make_job(X, Y, X), "data .* ndarray. Give Points"),
    (lambda job: core.make_job([POINTS]), "data .* list. Give Points"),
    (lambda job: core.make_job(POINTS, faults="faults.shp"), "geometry .* str. Give shapely"),
    (lambda job: core.make_job(POINTS, boundary=Path("shore.shp")), "geometry .*Path. Give shapely"),
    (lambda job: core.make_job(POINTS, creases=[[(0, 0), (1, 1)]]), "geometry .* int. Give shapely"),
    (lambda job: core.hasm(job, driver=ARRAY), "driver .* ndarray. Give Field"),
    (lambda job: core.hasm(job, covariates=FIELD), r"covariates .* Field. Give \[Field"),
    (lambda job: core.best_surface(job, covariates=[FIELD, ARRAY]), r"covariates\[1\] .* ndarray. Give Field"),
    (lambda job: core.fill_voids(ARRAY, driver=ARRAY), "driver .* ndarray. Give Field"),
    (lambda job: core.spaa(job, differences=ARRAY), "differences .* ndarray. Give Differences"),
    (lambda job: core.spline(job, mesh=core.make_mesh(POINTS, elements=50)), "mesh .* tuple. Give frame"),
    (lambda job: core.make_mesh(job), "points .* Job. Give Points"),
    (lambda job: core.level_tracks(job), "data .* Job. Give Points"),
]


@pytest.mark.parametrize("name", TAKE_A_JOB)
def test_points_in_place_of_a_job_are_sent_to_make_job(name):
    with pytest.raises(core.TerraFitError, match=r"job cannot be of type Points\. Give make_job"):
        getattr(core, name)(POINTS)


@pytest.mark.parametrize(("call", "message"), SLIPS)
def test_an_argument_of_the_wrong_kind_is_named_with_what_to_give(call, message):
    with pytest.raises(core.TerraFitError, match=message):
        call(core.make_job(POINTS, cell_size=0.05))


@pytest.mark.parametrize("geographic", [False, True])
def test_the_remedy_for_a_mesh_object_gives_that_mesh_to_the_spline(geographic):
    mesh, frame = core.make_mesh(POINTS, extent=(0, 1, 0, 1), elements=50, geographic=geographic)
    job = core.make_job(POINTS, cell_size=0.05, geographic=geographic)
    with pytest.raises(core.TerraFitError) as refusal:
        core.spline(job, mesh=mesh)
    corners = frame.line_to_map(mesh.corners.reshape(-1, 2)).reshape(-1, 3, 2)
    assert "frame.line_to_map(mesh.corners.reshape(-1, 2)).reshape(-1, 3, 2)" in str(refusal.value)
    fit = core.spline(job, mesh=corners)
    assert fit.figures["ELEMENT_COUNT"] == len(mesh)
    assert fit.at(np.array([0.4]), np.array([0.3])) == pytest.approx(0.5, abs=1e-4)
