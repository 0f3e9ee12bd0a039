import pytest

from benchmarks.cases import Case
from benchmarks.stripes import footprint
from benchmarks.targets import TARGETS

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
