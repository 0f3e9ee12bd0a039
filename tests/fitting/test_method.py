"""A new method needs only its settings and solve."""

import pickle
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pytest
from scipy.spatial import cKDTree
from shapely.geometry import LineString

from terrafit.core import Cells, Fit, Points, Progress, TerraFitError, make_job, odetlap, spline
from terrafit.core.data.surface import Surface
from terrafit.core.data.transforms import RankTransform
from terrafit.core.fitting.method import Method, run
from terrafit.core.fitting.wrappers import Mean, Transformed
from terrafit.core.methods.catalogue import METHODS
from terrafit.core.outputs.report import report_page
from terrafit.core.spaces.penalty import Penalty
from terrafit.core.tasks.auto import best_of
from terrafit.core.tiles.tiling import Key


class Weighted(Surface):
    def __init__(self, samples, power):
        self.tree, self.z, self.power = cKDTree(samples.xy), samples.z, power

    def _at(self, x, y):
        distance, index = self.tree.query(np.column_stack([x, y]), 8)
        weight = (distance + 1e-9) ** -self.power
        return (weight * self.z[index]).sum(axis=1) / weight.sum(axis=1)


@dataclass(frozen=True)
class InverseDistance(Method):
    name = "idw"
    choices: ClassVar = {"power": (2, 0, 8)}
    power: float = None

    def solve(self, job, progress):
        return Fit(job, self, Weighted(job.samples, self.power))


X, Y, NOISE = *np.random.default_rng(0).random((2, 150)), np.random.default_rng(1).normal(size=150)


def job_of(z, **options):
    return make_job(Points(X, Y, z), cell_size=0.04, **options)


def test_a_toy_method_is_tuned():
    assert run(InverseDistance(), job_of(NOISE)).solver.power == 0
    assert run(InverseDistance(), job_of(1.0 * (X > 0.5))).solver.power == 8
    assert run(InverseDistance(2), job_of(NOISE)).settings == [("POWER", 2, "")]


def test_a_toy_method_gets_an_error_map_and_a_report():
    fit = run(InverseDistance(), job_of(np.sin(5 * X) * Y))
    x, y = fit.job.grid.centres()
    error = fit.standard_error()
    assert 0.85 < np.mean(np.abs(fit.at(x, y) - np.sin(5 * x) * y) < 1.96 * error.at(x, y)) < 0.999
    assert all(words in report_page(fit, error) for words in ("idw", "POWER", "by cross-validation"))


def test_a_toy_method_has_a_place_in_the_ranking():
    fit = best_of([METHODS[0], InverseDistance()], job_of(1.0 * (X > 0.5)), Progress())
    assert fit.ranking[0][0] == "idw POWER=8"
    assert any(name.startswith("odetlap") for name, _, _ in fit.ranking)


def test_a_method_refuses_what_it_cannot_use_and_auto_passes_over_it():
    job = job_of(X, faults=LineString([(0.5, 0), (0.5, 1)]))
    with pytest.raises(TerraFitError, match="idw cannot use FAULTS"):
        run(InverseDistance(), job)
    assert not any("idw" in name for name, _, _ in best_of([InverseDistance(), METHODS[0]], job, Progress()).ranking)


def test_wrappers_compose():
    job, near, wide = job_of(np.exp(3 * NOISE)), InverseDistance(8), InverseDistance(0)
    one, other = (run(method, job).raster() for method in (near, wide))
    np.testing.assert_allclose(run(Mean((near, wide)), job).raster(), (one + other) / 2)
    # The mean of ranks is near a median, which the largest values do not drag up.
    assert run(Transformed(wide, RankTransform), job).raster().mean() < other.mean() / 3


def test_a_tuned_method_pickles():
    fit = spline(job_of(X * Y), elements=30)
    again = pickle.loads(pickle.dumps(fit.solver)).solve(fit.job, Progress())
    np.testing.assert_allclose(again.raster(), fit.raster(), atol=1e-9)


def test_the_best_of_many_guesses_is_not_reported_as_better_than_they_are():
    @dataclass(frozen=True)
    class Guess(Method):
        name = "guess"
        choices: ClassVar = {"seed": range(200)}
        seed: int = None

        def solve(self, job, progress):
            guesses = np.random.default_rng(self.seed + 2).normal(size=40)
            return Fit(job, self, Weighted(job.source.samples.with_values(guesses), 20))

    job = make_job(Points(X[:40], Y[:40], NOISE[:40]))
    fit = best_of([Guess()], job, Progress())
    fair = np.abs(NOISE[:40] - np.random.default_rng(0).normal(size=(1000, 40))).mean()
    assert np.abs(fit.residuals).mean() < 0.8 * fair
    assert fit.figures["CV_MAE"] == pytest.approx(fair, rel=0.12)


@pytest.mark.parametrize("method", [lambda job: spline(job, elements=200), odetlap])
def test_rasters_count_by_area(method):
    fine, coarse = (Cells.from_array(np.full((n, n), z), (0, 50 / n, 0, 50, 0, -50 / n)) for n, z in ((50, 0), (10, 1)))
    assert method(make_job(fine, coarse, cell_size=1)).raster().mean() == pytest.approx(0.5, abs=0.05)


def test_each_cells_weight_enters_the_key_of_the_tiles():
    scale = np.ones((100, 100))
    before = Key(Penalty(scale=scale)).text
    scale[50, 50] = 2
    assert Key(Penalty(scale=scale)).text != before
