"""terrafit:leveltracks"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm

if TYPE_CHECKING:
    import numpy as np

    from ..core.data.inputs import Lines, Points
    from .reading.vector_input import VectorInput
    from .run import Run
    from .writing.outputs import Outputs


class LevelTracksAlgorithm(Algorithm):
    ID = "leveltracks"
    GROUP = "prepare"
    TAGS = "level,levelling,crossover,tie lines,ship tracks,cruises,offset,bias,soundings,bathymetry,stripes"

    def displayName(self) -> str:
        return tr("Level tracks")

    def about(self) -> str:
        return tr(
            "Use this before gridding when survey lines or cruises disagree. It finds where tracks cross, takes off "
            "each track's constant error, gives each a sigma, and marks the suspect ones. Fit the output with z as "
            "the value field, sigma as the sigma field and track as the track field."
        )

    def example(self) -> str:
        return tr("Example: soundings from twenty cruises, with the cruise's name as the track field.")

    def declare(self) -> list[Any]:
        return [
            *shared.points(),
            p.field(
                "TRACK_FIELD",
                tr("Track field"),
                tr("Names each point's track or cruise. Points are joined in layer order, but not across long jumps."),
                "POINTS",
            ),
            p.source("LINES", tr("Tracklines"), tr("In place of points: lines with a Z at each vertex."), p.LINE),
            p.field(
                "LINES_TRACK_FIELD",
                tr("Track field of the lines"),
                tr("Names each line's track. If empty, each feature is one track, numbered from 1."),
                "LINES",
            ),
            p.vector_output("OUTPUT", tr("Levelled points"), tr("With z corrected, a sigma and the track."), p.POINT),
            p.vector_output(
                "OUTPUT_CROSSOVERS", tr("Crossovers"), tr("With the difference before and after levelling."), p.POINT
            ),
            p.vector_output(
                "OUTPUT_TRACKS", tr("Tracks"), tr("With each one's offset and spread, and if it is suspect."), p.LINE
            ),
            p.figure("RMS_BEFORE", tr("RMS crossover difference before")),
            p.figure("RMS_AFTER", tr("RMS crossover difference after")),
            p.figure("CROSSOVER_COUNT", tr("Crossovers")),
            p.figure("SUSPECT_COUNT", tr("Suspect tracks")),
            *p.counts(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        from ..core.data.inputs import Lines
        from ..core.prepare.levelling.tracks import level_tracks
        from .reading.inputs import Inputs
        from .reading.vector_input import VectorInput
        from .writing import styles

        if run.given("POINTS") == run.given("LINES"):
            raise TerraFitError(tr("Choose either a layer of points with a track field, or a layer of tracklines."))
        layer = VectorInput(run, "POINTS" if run.given("POINTS") else "LINES")
        outputs.rehearse(layer.crs)
        read = Inputs(run, layer.crs)
        data: Points | Lines
        if run.given("POINTS"):
            data = _points(run, layer)
            read.count_in(data, layer.count)
        else:
            lines, labels = _lines(run, layer)
            read.count_in(lines, layer.count)
            data = Lines(lines.parts, labels)
        read.warn_of_unusable()
        levelling = level_tracks(data, layer.crs.isGeographic(), run.progress.part(0.1, 0.6))
        levelled = levelling.point_table()
        outputs.table("OUTPUT", lambda: levelled, layer.crs, styles.by_value("z", levelled.columns["z"]))
        outputs.table("OUTPUT_TRACKS", levelling.track_table, layer.crs, styles.suspects_in_red)
        by_residual = styles.signed("after", levelling.residuals)
        outputs.table("OUTPUT_CROSSOVERS", levelling.crossover_table, layer.crs, by_residual)
        outputs.figures(
            RMS_BEFORE=levelling.rms_before,
            RMS_AFTER=levelling.rms_after,
            CROSSOVER_COUNT=len(levelling.crossovers),
            SUSPECT_COUNT=levelling.errors.suspect.sum(),
            USED_COUNT=read.count - read.unusable,
            SKIPPED_COUNT=read.unusable,
        )


def _points(run: Run, layer: VectorInput) -> Points:
    if not run.given("TRACK_FIELD"):
        raise TerraFitError(
            tr("Choose the field that names each point's track or cruise, in {field}.").format(
                field=run.label("TRACK_FIELD")
            )
        )
    return layer.points("Z_FIELD", "", "TRACK_FIELD")


def _lines(run: Run, layer: VectorInput) -> tuple[Lines, np.ndarray]:
    """The lines, and the track label of each part."""
    import numpy as np

    if not layer.may_have_z:
        raise TerraFitError(
            tr("{layer} has no Z in its geometry. Give lines with a Z at each vertex, or points.").format(
                layer=run.label("LINES")
            )
        )
    lines = layer.lines("")
    assert lines.feature is not None  # nosec B101
    if not run.given("LINES_TRACK_FIELD"):
        return lines, lines.feature + 1
    vertices = layer.points("", "", "LINES_TRACK_FIELD")
    assert vertices.track is not None  # nosec B101
    return lines, vertices.track[np.searchsorted(vertices.feature, lines.feature)]
