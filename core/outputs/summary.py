"""A fit in three plain sentences: what went in, what was done, and how far to trust it."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..base.messages import tr
from ..fitting.fit import Fit
from ..geometry.earth import Earth
from ..geometry.table import Table
from .palette import Colouring, plain


@dataclass(frozen=True)
class Subject:
    """What a report tells that the fit does not know."""

    title: str = ""
    sources: Sequence[str] = ()  # The names of the data's layers.
    unit: str = ""  # Of the values. Empty if it is not known, as is the next.
    map_unit: str = ""
    earth: Earth | None = None
    quantity: str = ""  # Both of these go by the kind of value, unless they are given.
    colouring: Colouring | None = None
    contours: Table | None = None
    contour_field: str = "z"
    headlines: Mapping[str, str] = field(default_factory=dict)  # Rows for the first page, by their labels.
    inputs: Mapping[str, str] = field(default_factory=dict)
    figures: Mapping[str, float] = field(default_factory=dict)
    more: str = ""  # HTML that follows the first page.
    # The label of an algorithm's setting, and its value in words.
    worded: Callable[[str, str, float], tuple[str, str]] = field(default=lambda _, name, value: (name, plain(value, 4)))

    def amount(self, value: float, digits: int = 2) -> str:
        return f"{plain(value, digits)}\N{NO-BREAK SPACE}{self.unit}".strip()

    def with_unit(self, label: str) -> str:
        return f"{label} ({self.unit})" if self.unit else label


def method_name(algorithm: str) -> str:
    names = {
        "odetlap": tr("minimum curvature (ODETLAP)"),
        "spline": tr("a smoothing spline"),
        "spaa": tr("a least-squares adjustment (SPAA)"),
        "hasm": tr("surface modelling (HASM)"),
        "leveltracks": tr("levelling of the tracks"),
        "kriging": tr("kriging"),
        "adaptive": tr("adaptive smoothing"),
    }
    return names.get(algorithm, algorithm)


def what_went_in(fit: Fit, subject: Subject) -> str:
    z = fit.job.samples.z
    low, high = float(z.min()), float(z.max())
    digits = 3 + min(6, max(0, math.ceil(math.log10(max(-low, high) / (high - low))))) if high > low else 6
    if fit.job.samples.are_contours:
        sentence = tr("{count:,} contour lines from “{source}”, with values from {low} to {high}.")
    else:
        sentence = tr("{count:,} measurements from “{source}”, with values from {low} to {high}.")
    source = ", ".join(subject.sources) or tr("the data")
    return sentence.format(
        count=fit.used_count, source=source, low=plain(low, digits), high=subject.amount(high, digits)
    )


def what_was_done(fit: Fit, subject: Subject) -> str:
    names = list(dict.fromkeys(method_name(call.algorithm) for call in fit.solver.calls()))
    method = (
        names[0]
        if len(names) == 1
        else tr("a blend of {first} and {second}").format(first=", ".join(names[:-1]), second=names[-1])
    )
    cell = f"{plain(fit.job.grid.cell, 4)}{subject.map_unit}"
    if len(fit.ranking) > 1:
        sentence = tr(
            "The gaps between them were filled, in cells of {cell}, by {method}: of {count} ways that were tried, this "
            "one best predicted data that it had not seen."
        )
    else:
        sentence = tr("The gaps between them were filled, in cells of {cell}, by {method}.")
    if any(call.settings.get("LEARNED") for call in fit.solver.calls()):
        sentence += " " + tr("A small network, trained on real ground elsewhere, helped to shape it.")
    return sentence.format(cell=cell, method=method, count=len(fit.ranking))


def how_far_to_trust(expected: float, errors: np.ndarray | None, subject: Subject) -> str:
    """errors is the standard error of the map's cells."""
    if not math.isfinite(expected):
        return tr("The data are too few to test the map against, so its error is not known.")
    unit = "" if subject.unit else " " + tr("(in the unit of the data)")
    if errors is None or not np.isfinite(errors).any():
        return tr("Near the data, expect the map to be off by about {mean}.").format(
            mean=subject.amount(expected) + unit
        )
    return tr(
        "Near the data, expect the map to be off by about {mean}; on the least certain tenth of it, the error may "
        "reach {most} or more."
    ).format(mean=subject.amount(expected) + unit, most=subject.amount(1.96 * np.nanpercentile(errors, 90)))
