"""The inputs of an adjustment, which include measured differences."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.data.differences import Differences
from ...core.data.job import Job, make_job, pinned_outline, with_drawn
from ...core.data.layout import positions
from ...core.geometry.shapes import parts_of
from ...core.methods.spaa.method import no_level
from .inputs import Inputs
from .vector_input import VectorInput


@dataclass
class SpaaInputs(Inputs):
    differences: Differences | None = None

    def read_differences(self) -> None:
        layer = VectorInput(self.run, "DIFFERENCES", self.crs)
        fields = [layer.field("DIFFERENCE_FIELD"), layer.field("DIFFERENCE_SIGMA_FIELD")]
        if not fields[0]:
            raise TerraFitError(
                tr("The differences have no values. Choose the field that holds them, in {field}.").format(
                    field=self.run.label("DIFFERENCE_FIELD")
                )
            )
        shapes, (value, sigma) = layer.shapes_and_numbers(fields)
        ends = np.full((len(shapes), 2, 2), np.nan)
        for index, shape in enumerate(shapes):
            if index % 4096 == 0:
                self.run.progress.check()
            parts = [list(line.coords) for line in parts_of(shape, "LineString")]
            if parts:
                ends[index] = parts[0][0][:2], parts[-1][-1][:2]
        start, end = layer.projected([ends[:, 0], ends[:, 1]]) if shapes else ends.swapaxes(0, 1)
        factor = layer.value_factor()
        self.differences = Differences(start, end, value * factor, sigma * abs(factor))
        self.count += layer.count
        self.unusable += int((~self.differences.usable).sum())

    def job(self, **more: Any) -> Job:
        """The boundary only masks: data outside it still count."""
        ends = [] if self.differences is None else [self.differences.ends()]
        if ends and len(ends[0].z) and not any(len(positions(item)[0]) for item in self.data):
            raise no_level()
        self.warn_of_unusable()
        options = self.options()
        ends += pinned_outline(options)
        mask = {name: options.pop(name, None) for name in ("boundary", "boundary_z")}
        return with_drawn(make_job(*self.data, also_cover=ends, **options, **more), **mask)
