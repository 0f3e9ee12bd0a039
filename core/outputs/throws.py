"""The throw of the user's faults, read from a fitted surface."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString

from ..data.value_kind import ValueKind
from ..fitting.fit import Fit
from ..geometry.segments import densify, lengths, segments_of
from ..geometry.shapes import lines_of
from ..geometry.table import Table


def table_of_throws(fit: Fit) -> Table:
    """The fault lines within the output, high side on the left, with the same fields as detected ones."""
    job = fit.job
    lines, throws = [], []
    for line in lines_of([LineString(fault).intersection(job.outline) for fault in job.breaks.faults]):
        steps = segments_of([densify(line, job.full_grid.extent.diagonal / 500)])
        left = 0.1 * job.full_grid.cell * (steps[:, 1] - steps[:, 0])[:, ::-1] * [-1, 1] / lengths(steps)[:, None]
        on_left, on_right = (fit.at(*job.frame.line_to_map(steps.mean(axis=1) + side).T) for side in (left, -left))
        rise = on_left - on_right
        rise = rise[np.isfinite(rise)]
        lines.append(
            job.frame.line_to_map(line[::-1] if (rise.sum() < 0) != (job.value_kind == ValueKind.DEPTHS) else line)
        )
        throws.append((np.abs(rise).mean(), np.abs(rise).max()) if len(rise) else (np.nan, np.nan))
    mean, largest = np.reshape(throws, (-1, 2)).T
    given = {"confidence": np.ones(len(lines)), "detected": np.zeros(len(lines), bool)}
    return Table("LineString", lines, {"throw_mean": mean, "throw_max": largest, **given})
