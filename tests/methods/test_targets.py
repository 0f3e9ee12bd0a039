import pytest

from benchmarks.cases import Case
from benchmarks.stripes import footprint
from benchmarks.targets import TARGETS
from benchmarks.trust import coverage

pytestmark = pytest.mark.shared


@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_accuracy_on_the_scored_cases(run, tmp_path, target):
    case = Case(target.case)
    result = run(target.algorithm, **target.applied_to(case.parameters(tmp_path)))
    assert case.score(result["OUTPUT"]) <= target.most


@pytest.mark.parametrize("name", ["tujunga-tracks", "baja-tracks"])
def test_two_steps_hide_the_tracks(run, tmp_path, name):
    case = Case(name)
    points = case.table("points")
    assert footprint(*run.surface("odetlap", **case.parameters(tmp_path)), points["x"], points["y"]) <= 1.4


@pytest.mark.parametrize("name", ["tujunga-tracks", "franke-noisy"])
def test_the_error_band_holds_the_check_points(run, tmp_path, name):
    case = Case(name)
    result = run("auto", **case.parameters(tmp_path), OUTPUT_STD=tmp_path / "std.tif")
    assert 0.88 <= coverage(case, result) <= 0.99
