"""The accuracy that each algorithm must reach, as mean error over the best peer's."""

from __future__ import annotations

from typing import NamedTuple


class Target(NamedTuple):
    algorithm: str
    case: str
    most: float
    settings: tuple[tuple[str, object], ...] = ()  # None leaves out an input of the case.

    def __str__(self) -> str:
        return " ".join([self.algorithm, self.case, *(f"{name}={value}" for name, value in self.settings)])

    def applied_to(self, parameters: dict[str, object]) -> dict[str, object]:
        return {name: value for name, value in {**parameters, **dict(self.settings)}.items() if value is not None}


ONE_STEP = (("MODE", 1),)
DEVELOPED_ON, OTHER_TERRAINS = ("abyss", "creeks", "landslide", "scarp"), ("canyon", "glacier", "river", "valley")
# auto's cases, and the most that their geometric mean may be.
GROUPS = {
    **{
        f"terrain {kind}, {half}": ([f"{terrain}-{kind}" for terrain in terrains], most)
        for kind, most in (("scatter", 0.9), ("lines", 0.9), ("contours", 0.85))
        for half, terrains in (("developed on", DEVELOPED_ON), ("others", OTHER_TERRAINS))
    },
    "surveys": (
        [
            "river-bend",
            "rio-magnetic",
            "autzen-lidar",
            "ebergoetzen-contours",
            "walker-lake",
            "meuse-zinc",
            "sic2004-release",
        ],
        0.99,
    ),
    "mixed": (
        [
            "baja-tracks",
            "tujunga-tracks",
            "kilauea-scatter",
            "helens-contours",
            "reek-faults",
            "franke-noisy",
            "tujunga-fusion",
            "opinicon-lake",
            "colorado-temperature",
            "alps-gnss",
            "north-america-gnss",
            "sic97",
        ],
        0.94,
    ),
    "faults given": (["gout-fault", "drogon-faults"], 1.0),
}
TARGETS = [
    Target("odetlap", "tujunga-tracks", 1.0, ONE_STEP),
    Target("odetlap", "helens-contours", 1.0, ONE_STEP),
    Target("odetlap", "kilauea-scatter", 1.02, ONE_STEP),
    Target("odetlap", "baja-tracks", 1.08, (*ONE_STEP, ("TENSION", 0.35))),
    Target("odetlap", "baja-tracks", 1.2),
    Target("odetlap", "gout-fault", 0.2, ONE_STEP),
    Target("spline", "gout-fault", 0.05),
    Target("spline", "reek-faults", 0.85),
    Target("spline", "franke-noisy", 1.05),
    Target("spline", "kilauea-scatter", 1.1),
    Target("spline", "opinicon-lake", 1.15),
    Target("spaa", "north-america-gnss", 1.3),
    Target("hasm", "tujunga-fusion", 0.85),
    Target("hasm", "colorado-temperature", 1.05),
    Target("hasm", "kilauea-scatter", 1.05),
    Target("spline", "gout-fault", 0.85, (("FAULTS", None), ("DETECT_FAULTS", True))),
    Target("fillvoids", "tujunga-voids", 0.98),
    Target("fillvoids", "tujunga-voids", 0.98, (("LEARNED", True),)),
]
