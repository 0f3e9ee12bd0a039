import numpy as np
import pytest
from shapely.geometry import LineString, box

from terrafit.core import (
    Points,
    Progress,
    TerraFitError,
    adaptive,
    best_surface,
    hasm,
    kriging,
    make_job,
    odetlap,
    spaa,
    spline,
)
from terrafit.core.fitting.wrappers import Mean
from terrafit.core.methods.odetlap.method import Odetlap
from terrafit.core.methods.spline.method import Element, Rank, Spline
from terrafit.core.tasks.auto import best_of

WIDE = {"extent": (-400, 1400, -400, 1400), "cell_size": 40}


def layout(name, random):
    u, (a, b) = random.random(120), random.normal(size=(2, 120))
    return {
        "corridor": (1000 * u, 500 + 300 * np.sin(4 * u) + 6 * a),
        "ring": (500 + (400 + 8 * a) * np.cos(7 * u), 500 + (400 + 8 * a) * np.sin(7 * u)),
        "clusters": random.uniform(0, 1000, (2, 4))[:, np.arange(120) % 4] + 15 * np.array([a, b]),
        "one line": (1000 * u, 200 + 500 * u),
        "sparse": random.uniform(0, 1000, (2, 9)),
    }[name]


METHODS = {
    "odetlap": odetlap,
    "spline": lambda job: spline(job, elements=60),
    "unsmoothed C2": lambda job: spline(job, Element.RECTANGLES_C2, 30, 1e-14, 0, Rank.OFF),
    "spaa": spaa,
    "hasm": lambda job: hasm(job, max_passes=1, min_passes=1),
    "kriging": kriging,
    "adaptive": lambda job: adaptive(job, None, 1, 1, 0, 0, 2),
    "auto": best_surface,
}
LAYOUTS = "corridor", "ring", "clusters", "one line", "sparse"
# The two that search longest take one layout each.
TRIED = [(layout, name) for layout in LAYOUTS for name in METHODS if name not in ("hasm", "auto")]


@pytest.mark.parametrize(("name", "method"), [*TRIED, ("ring", "hasm"), ("corridor", "auto")])
def test_no_layout_makes_any_method_swing(name, method):
    random = np.random.default_rng([LAYOUTS.index(name), list(METHODS).index(method)])
    x, y = layout(name, random)
    z = 20 + 10 * np.sin(x / 130) + 8 * np.cos(y / 90) + random.normal(0, 0.5, len(x))
    job = make_job(Points(x, y, z), value_kind=3, **WIDE)
    if (name, method) == ("one line", "spaa"):
        with pytest.raises(TerraFitError, match="one line"):
            spaa(job)
        return
    values, most = METHODS[method](job).raster(), np.ptp(z) * (1 if name == "sparse" else 0.5)
    assert np.isfinite(values).all()
    assert max(0, z.min() - most) <= values.min() <= values.max() <= z.max() + most


def test_a_plane_is_exact_among_the_data_and_level_far_from_them():
    x, y = np.random.default_rng(0).uniform(0, 1000, (2, 200))
    fit = odetlap(make_job(Points(x, y, 0.1 * x), extent=(-3000, 4000, 0, 1000), cell_size=20), mode=1)
    values, east = fit.raster(), fit.job.grid.x
    among = (east > 0) & (east < 1000)
    np.testing.assert_allclose(values[:, among] - 0.1 * east[among], 0, atol=1e-6)
    assert np.abs(np.diff(values[:, east > 2000])).max() < 0.01
    assert values.max() < 140


def test_auto_rejects_a_candidate_that_holds_out_best_but_swings():
    random, log = np.random.default_rng(0), []
    x, y = 1000 * random.random(400), 10 * random.normal(size=400)
    y += 300 * np.sin(x / 250)
    job = make_job(Points(x, y, 5 * np.sin(x / 70) + np.cos(y / 20) + random.normal(0, 0.02, 400)), cell_size=10)
    swinging = Spline(Element.RECTANGLES_C2, 100, 1e-16, 0.0, Rank.OFF).tuned(job, Progress())[0]
    steady = Odetlap(smoothing=30.0, tension=0.5)
    fit = best_of([Mean((steady,)), Mean((swinging,))], job, Progress(on_info=log.append))
    assert fit.method == "odetlap"
    assert any(line.startswith("Rejected") and "spline" in line for line in log)


def test_a_block_with_a_few_clustered_wells_takes_its_neighbours_tilt():
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 4000, (2, 150))
    x, y = (
        np.append(x[abs(x - 2000) > 300], [1950, 2060, 2000, 2040]),
        np.append(y[abs(x - 2000) > 300], [300, 330, 420, 260]),
    )
    in_block = abs(x - 2000) < 300
    # The wells sit on a local slope that the rest of their block does not share.
    z = 0.01 * y + np.where(in_block, 50 - 0.05 * (y - 330), 0)
    faults = [LineString([(east, 0), (east, 4000)]) for east in (1700, 2300)]
    fit = odetlap(make_job(Points(x, y, z), faults=faults, extent=(0, 4000, 0, 4000), cell_size=50), mode=1)
    assert 45 < fit.at([2000], [3500])[0] < 90
    assert fit.job.render(fit.standard_error())[10, 40] > 5 * np.median(fit.job.render(fit.standard_error()))


def ring():
    turn, radius = np.random.default_rng(0).uniform([[0], [380]], [[7], [420]], (2, 900))
    return Points(500 + radius * np.cos(turn), 500 + radius * np.sin(turn), np.sin(turn))


@pytest.mark.parametrize(
    ("options", "shown"),
    [
        ({}, [1, 1, 1, 1]),
        ({"cover": 1}, [1, 1, 1, 0]),
        ({"cover": 2}, [1, 1, 0, 0]),
        ({"max_distance": 100}, [0, 1, 1, 0]),
        ({"cover": 1, "boundary": box(0, 0, 1000, 1000)}, [1, 1, 1, 1]),
    ],
)
def test_cover_and_the_greatest_distance_hide_cells_and_change_none(options, shown):
    on_grid = {"extent": (0, 1000, 0, 1000), "cell_size": 10}
    fit = odetlap(make_job(ring(), **on_grid, **options), mode=1)
    x, y = np.array([(505, 505), (905, 505), (925, 505), (985, 985)], float).T
    values = fit.raster()
    assert (
        np.isfinite(values.ravel()[fit.job.grid.cell_of(x, y)]).tolist() == np.isfinite(fit.at(x, y)).tolist() == shown
    )
    if "boundary" not in options:
        whole = odetlap(make_job(ring(), **on_grid), mode=1).raster()
        assert np.array_equal(values[np.isfinite(values)], whole[np.isfinite(values)])


def test_a_distance_that_hides_every_cell_is_refused():
    with pytest.raises(TerraFitError, match="MAX_DISTANCE"):
        odetlap(make_job(ring(), cell_size=10, max_distance=1e-4), mode=1)


def test_a_pinned_boundary_is_covered_whole():
    job = make_job(ring(), boundary=box(-200, 0, 1000, 1300), boundary_z=0, cell_size=20)
    assert job.grid.extent == (-200, 1000, 0, 1300)
