"""The scored runs that are quick. make accuracy has the rest."""

import pytest

from benchmarks.cases import Case
from benchmarks.stripes import footprint
from benchmarks.targets import TARGETS

pytestmark = pytest.mark.shared
QUICK = [
    target for target in TARGETS if target.algorithm in ("odetlap", "spaa", "fillvoids") and "baja" not in target.case
]


@pytest.mark.parametrize("target", QUICK, ids=str)
@pytest.mark.extra
def test_accuracy_on_the_scored_cases(run, tmp_path, target):
    case = Case(target.case)
    result = run(target.algorithm, **target.applied_to(case.parameters(tmp_path)))
    assert case.score(result["OUTPUT"]) <= target.most


def test_two_steps_hide_the_tracks(run, tmp_path):
    case = Case("tujunga-tracks")
    points = case.table("points")
    assert footprint(*run.surface("odetlap", **case.parameters(tmp_path)), points["x"], points["y"]) <= 1.4


@pytest.mark.extra
def test_auto_on_real_contours_beats_the_peers_and_states_its_error(run, tmp_path):
    case = Case("canyon-contours")
    result = run("auto", **case.parameters(tmp_path), OUTPUT_STD=tmp_path / "std.tif")
    assert case.score(result["OUTPUT"]) < 0.95
    assert 0.88 <= case.coverage(result) <= 0.99
