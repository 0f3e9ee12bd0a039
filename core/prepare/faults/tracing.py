"""The faults in one view: marks are linked into traces, which are then placed, tested, cut back and carried on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...base.machine import parallel_map
from ...base.progress import Progress
from . import joining
from .blocks import between_seeds, bridges, edge_image
from .evidence import Marks, marks_at, nodes_in
from .ground import AT_ONCE, Ground, Walls
from .level_set import LevelSet
from .linking import linked, linked_across_lines
from .merging import distinct
from .placement import Placed, placed
from .pyramid import PyramidLevel
from .traces import Traces
from .verdict import Demands, Stretch, measured

_ONWARD = 4  # Spacings by which a trace is carried on for a trial.
_LAP = 5  # Stations.
_AMONG_PICKS = 0.85  # The share of the toll that marks pay to be linked there: a fault is yet to be placed among them.
_HOPEFUL = 0.3  # The share of the demands that a trace must meet when it is first placed.
# The spacings by which a trace may move in each pass, when it is new, when it is carried on, and at last.
_ROUGH, _NEAR, _FINE = (1.5, 0.8), (1.2, 0.6), (0.8, 0.4)
# The widths that a fault may have, and that of a slope which is steep but no fault. Cells blur both.
_FACES, _BANK = np.array([0, 0.35, 0.7, 1.2]), 1.6
_FACES_IN_CELLS, _BANK_IN_CELLS = np.array([0, 0.6, 1.3, 2.2]), 5.0


class Traced(NamedTuple):
    faults: list[Stretch]  # In the units of the cloud.
    faintest: float  # The least throw that could have been found on usual ground.


@dataclass(frozen=True, eq=False)
class Tracer:
    """Lengths are in the units of the view."""

    view: PyramidLevel
    ground: Ground
    barriers: list[np.ndarray]
    progress: Progress

    @classmethod
    def of(cls, view: PyramidLevel, barriers: list[np.ndarray], progress: Progress) -> Tracer:
        ground = Ground.of(view.xy, view.z, view.weight, view.line)
        return cls(view, ground.calibrated(Walls(barriers), view.has_cells), barriers, progress)

    def faults(self, demands: Demands, seeds: np.ndarray, level_set: LevelSet) -> Traced:
        view, progress, nodes = self.view, self.progress, nodes_in(self.view, self.ground)
        lines = linked_across_lines(view.steps, demands.toll, progress)
        tracer, found = self._knowing(
            self._faults_on(lines, lines, _FINE, demands), demands, np.zeros(view.covered.shape, bool)
        )
        marks, found = tracer._scanned(nodes, found, demands)
        progress.reach(0.35)
        hinted = between_seeds(view, marks, seeds, level_set, progress)
        tracer, found = tracer._knowing(found, demands, hinted)
        if found:  # The plainest faults hid their neighbours.
            marks, found = tracer._scanned(nodes, found, demands)
        progress.reach(0.7)
        for reaches in (_NEAR, _NEAR, _FINE):
            strands = joining.chained([each.sound_part() if reaches is _NEAR else each for each in found], view)
            lines = joining.carried_on(strands, _ONWARD * (reaches is _NEAR))
            found = tracer._faults_on(lines, [strand.line for strand in strands], reaches, demands)
        found = tracer._bridged(demands.met_by(found, hinted, 1), marks, demands, level_set)
        if view.has_cells:  # The data themselves show the shape of a face that is as wide as cells.
            found = [stretch._replace(face=0 * stretch.face) for stretch in found]
        return Traced([stretch.scaled(view.scale) for stretch in found], demands.faintest(marks.throw_error))

    def stretches(self, lines: list[np.ndarray], walls: list[np.ndarray], reaches: Sequence[float]) -> list[Stretch]:
        """The lines, moved by each of the reaches in turn, and measured. The first walls stand for the lines."""
        if not lines:
            return []
        # A ring runs on over its own start, so that it has no ends to go astray.
        laps = [_LAP * bool(reaches and (line[0] == line[-1]).all() and len(line) > _LAP + 1) for line in lines]
        lines = [np.vstack([line[-lap - 1 : -1], line, line[1 : lap + 1]]) for line, lap in zip(lines, laps)]
        whole, barriers = Traces.along(lines, self.ground.spacing_at), Walls(walls + self.barriers)
        faces, bank = (_FACES_IN_CELLS, _BANK_IN_CELLS) if self.view.has_cells else (_FACES, _BANK)

        def measure(stations: np.ndarray) -> list[Stretch]:
            windows = self.ground.windows(whole.xy[stations], barriers, whole.number[stations])
            moved = Placed(Traces(whole.xy[stations], whole.number[stations]), *np.zeros((2, len(stations))))
            for reach in reaches:
                self.progress.check()
                # A face cannot be told while the trace may be far off.
                moved = placed(moved.traces, windows, reach, faces if reach < 1 else faces[1:2])
            return measured(moved, windows, bank)

        batch = np.searchsorted(whole.number, whole.number) // AT_ONCE
        batches = np.split(np.arange(len(whole)), np.flatnonzero(np.diff(batch)) + 1)
        found = [stretch for some in parallel_map(measure, batches) for stretch in some]
        return [stretch.part(slice(lap, len(stretch.t) - lap)) for stretch, lap in zip(found, laps)]

    def _knowing(self, found: list[Stretch], demands: Demands, hinted: np.ndarray) -> tuple[Tracer, list[Stretch]]:
        """The stretches that may well be faults, and the ground measured anew, since they made it seem rough."""
        found = demands.met_by(found, hinted, _HOPEFUL)
        walls = Walls([stretch.xy for stretch in found] + self.barriers)
        return replace(self, ground=self.ground.calibrated(walls, self.view.has_cells)) if found else self, found

    def _scanned(self, nodes: np.ndarray, found: list[Stretch], demands: Demands) -> tuple[Marks, list[Stretch]]:
        known, share = [stretch.xy for stretch in found], 1.0 if self.view.has_cells else _AMONG_PICKS
        marks = marks_at(nodes, self.ground, Walls(known + self.barriers), self.progress)
        lines = [marks.xy[path] for path in linked(marks, share * demands.toll, self.progress)]
        found = found + self._faults_on(lines, lines + known, _ROUGH, demands)
        return marks, distinct(found, self.barriers, self.progress)

    def _faults_on(
        self, lines: list[np.ndarray], walls: list[np.ndarray], reaches: Sequence[float], demands: Demands
    ) -> list[Stretch]:
        parts = [part for trace in self.stretches(lines, walls, reaches) for part in demands.parts_of(trace)]
        return distinct(parts, self.barriers, self.progress)

    def _bridged(self, found: list[Stretch], marks: Marks, demands: Demands, level_set: LevelSet) -> list[Stretch]:
        if not found:
            return []
        strands, edge = joining.chained(found, self.view), edge_image(self.view, marks, level_set)
        gaps = bridges(strands, self.barriers, self.view, edge, level_set, self.progress)
        lines = [gap.line for gap in gaps]
        tested = self.stretches(lines, lines + [stretch.xy for stretch in found], _FINE)
        found = found + [each for each, gap in zip(tested, gaps) if demands.is_bridge(each, gap.throw, gap.joins_tips)]
        return distinct(found, self.barriers, self.progress)
