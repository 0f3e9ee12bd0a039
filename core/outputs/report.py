"""One self-contained HTML page about a fit: first what a client asks, and last how it was made."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..data.surface import Surface
from ..data.value_kind import ValueKind
from ..fitting.fit import Fit
from ..fitting.plot import Plot, Series
from ..validation.held_out import trial_validation
from .contours import contours
from .maps import Maps
from .page import block, page, paragraph, picture, plotted, section, table
from .palette import Palette, palette_for
from .plots import histogram
from .summary import Subject, how_far_to_trust, method_name, what_was_done, what_went_in


def report_page(
    fit: Fit,
    error: Surface | None = None,
    subject: Subject | None = None,
    warnings: Sequence[str] = (),
    progress: Progress | None = None,
) -> str:
    progress, subject = progress or Progress(), subject or Subject()
    maps = Maps(fit, subject.earth)
    errors = None if error is None else np.where(np.isnan(maps.values), np.nan, fit.job.render(error, maps.grid))
    held_out = _held_out(fit, progress)
    parts = [
        _first_page(fit, subject, maps, errors, held_out, len(warnings), progress),
        subject.more,
        section(tr("How far to trust it"), block("pair", *_evidence(fit, subject, maps, errors, held_out, progress))),
        section(tr("What was skipped, and warnings"), "".join(map(paragraph, warnings or [tr("Nothing.")]))),
        section(tr("Inputs and figures"), block("small", table(_details(fit, subject)))),
        section(
            tr("Settings"),
            block("pair", *map(plotted, fit.plots))
            + block("small", table(_settings(fit, subject), [tr("Method"), tr("Setting"), tr("Value"), tr("Why")])),
        ),
        section(tr("Methods tried"), block("small", _ranking(fit, subject))),
    ]
    return page(subject.title or tr("TerraFit surface report"), parts)


def _held_out(fit: Fit, progress: Progress) -> tuple[np.ndarray, np.ndarray] | None:
    """Observed values, and what the method predicted for them when it was not given them."""
    try:
        validation = trial_validation(fit.job, progress)
        if validation is None:
            return None
        observed = validation.job.samples.z[validation.index][validation.in_folds]
        return observed, observed - fit.solver.errors(validation, progress)[validation.in_folds]
    except TerraFitError:  # A part of the data may be too few for the method.
        progress.check()
        return None


def _first_page(
    fit: Fit,
    subject: Subject,
    maps: Maps,
    errors: np.ndarray | None,
    held_out: tuple[np.ndarray, np.ndarray] | None,
    warning_count: int,
    progress: Progress,
) -> str:
    palette = subject.colouring(maps.values) if subject.colouring else palette_for(maps.values, fit.job.value_kind)
    lines = contours(fit, None, progress.silent()) if subject.contours is None else subject.contours
    drawn = maps.surface(palette, lines, subject.contour_field)
    expected = fit.figures.get("EXPECTED_ERROR", math.nan)
    if math.isnan(expected) and held_out is not None:
        expected = float(np.abs(held_out[0] - held_out[1]).mean())
    words = [
        paragraph(what_went_in(fit, subject), tr("What went in")),
        paragraph(what_was_done(fit, subject), tr("What was done")),
        paragraph(how_far_to_trust(expected, errors, subject), tr("How far to trust it")),
        table(subject.headlines.items()),
    ]
    if warning_count:
        words.append(block("axis", paragraph(tr("Warnings below: {count}.").format(count=warning_count))))
    caption = _map_caption(fit, subject, palette, lines.columns[subject.contour_field], maps.has_dots)
    return block("first", picture(drawn, caption), block("words", *words))


def _map_caption(fit: Fit, subject: Subject, palette: Palette, levels: np.ndarray, has_dots: bool) -> str:
    kinds = {
        ValueKind.HEIGHTS: tr("Height"),
        ValueKind.DEPTHS: tr("Depth"),
        ValueKind.AMOUNTS: tr("Amount"),
        ValueKind.RATES: tr("Rate or anomaly"),
    }
    steps = np.diff(np.unique(levels))
    is_even = len(steps) and np.allclose(steps, steps[0])
    notes = [
        (True, subject.with_unit(subject.quantity or kinds.get(fit.job.value_kind, tr("Value"))) + "."),
        (palette.is_log, tr("The scale is logarithmic.")),
        (is_even, tr("Contours every {interval}.").format(interval=subject.amount(steps.min(initial=math.inf), 6))),
        (has_dots, tr("Dots are the data.")),
        (fit.job.breaks.faults, tr("Red lines are faults.")),
    ]
    return " ".join(text for applies, text in notes if applies)


def _evidence(
    fit: Fit,
    subject: Subject,
    maps: Maps,
    errors: np.ndarray | None,
    held_out: tuple[np.ndarray, np.ndarray] | None,
    progress: Progress,
) -> Iterator[str]:
    if errors is not None:
        about = tr("The truth should lie within twice this of the map in 19 places of 20. Dots are the data.")
        yield picture(maps.errors(errors), f"{subject.with_unit(tr('Standard error'))}. {about}")
    progress.check()
    if held_out is not None:
        ends = np.array([held_out[0].min(), held_out[0].max()])
        about = tr("Some data were hidden, and predicted from the rest. The closer to the line, the better.")
        series = [Series(*held_out, as_dots=True), Series(ends, ends)]
        yield plotted(Plot(about, subject.with_unit(tr("Measured")), subject.with_unit(tr("Predicted")), series))
    misfit = subject.with_unit(tr("Measured less mapped"))
    yield picture(maps.residuals(), f"{misfit}. {tr('Red data are greater than the map, and blue ones less.')}")
    progress.check()
    about = tr("The count of residuals by size. The end bars hold all that lie beyond.")
    yield plotted(Plot(about, misfit, tr("Count"), ()), histogram(fit.residuals))


def _details(fit: Fit, subject: Subject) -> list[tuple[str, object]]:
    grid = fit.job.grid
    size = tr("{columns:,} × {rows:,} cells of {size:g}").format(columns=grid.columns, rows=grid.rows, size=grid.cell)
    rows: list[tuple[str, object]] = [(tr("Grid"), size + subject.map_unit), (tr("Extent"), grid.extent)]
    return [*subject.inputs.items(), *rows, *subject.figures.items()]


def _settings(fit: Fit, subject: Subject) -> Iterator[tuple[object, ...]]:
    calls, own = fit.solver.calls(), {setting.name for setting in fit.solver.settings()}
    for name, value, reason in fit.settings:
        if len(calls) == 1 or name not in own:
            method = method_name(calls[0].algorithm) if len(calls) == 1 else ""
            yield method, *subject.worded(calls[0].algorithm, name, value), reason or tr("as given")
    for call in calls if len(calls) > 1 else []:
        chosen = (": ".join(subject.worded(call.algorithm, *setting)) for setting in call.settings.items())
        yield method_name(call.algorithm), "; ".join(chosen), f"{call.share:.0%}", tr("its share of the blend")


def _ranking(fit: Fit, subject: Subject) -> str:
    errors = map(subject.with_unit, (tr("Mean error on held-out data"), tr("RMS error on held-out data")))
    rows = []
    for place, (calls, mean, rms) in enumerate(fit.ranking, 1):
        names = re.sub(r" [A-Z_]+=\S+", "", calls)  # The log has the settings of each.
        rows.append((place, mean, rms, "".join(map(method_name, re.split("([a-z]+)", names)))))
    return table(rows, [tr("Rank"), *errors, tr("Method")])
