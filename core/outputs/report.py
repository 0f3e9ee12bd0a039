"""One self-contained HTML page about a fit."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Mapping, Sequence
from html import escape

import numpy as np

from ..base.messages import tr
from ..base.progress import Progress
from ..data.surface import Surface
from ..fitting.fit import Fit
from .figures import Figures

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2433; background: #fff }
body { max-width: 62em; margin: 2em auto; padding: 0 1em }
h1, h2 { color: #22306b; font-weight: 600 }
h2 { margin-top: 1.8em; border-bottom: 1px solid #d8dce0 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em 1.2em .3em 0; border-bottom: 1px solid #eceef1 }
td:last-child { overflow-wrap: anywhere }
figure { margin: 1em 0; break-inside: avoid; flex: 1 1 22em }
figcaption { color: #566; font-size: .9em }
img { max-width: 100% }
.pair { display: flex; flex-wrap: wrap; gap: 1em }
"""


def report_page(
    fit: Fit,
    error: Surface | None = None,
    inputs: Mapping[str, str] | None = None,
    figures: Mapping[str, float] | None = None,
    warnings: Sequence[str] = (),
    progress: Progress | None = None,
) -> str:
    """inputs and figures are further rows, by their labels. All text is escaped."""
    progress = progress or Progress()
    draw, grid = Figures(fit), fit.job.grid

    def picture(png: bytes, caption: str) -> str:
        progress.check()
        source = "data:image/png;base64," + base64.b64encode(png).decode()
        return (
            f'<figure><img src="{source}" alt="{escape(caption)}"><figcaption>{escape(caption)}</figcaption></figure>'
        )

    size = tr("{columns:,} × {rows:,} cells of {size:g}").format(columns=grid.columns, rows=grid.rows, size=grid.cell)
    summary: list[tuple[str, object]] = [(tr("Method"), fit.method), (tr("Grid"), size), (tr("Extent"), grid.extent)]
    maps = [picture(draw.residual_map(), tr("Residuals: observed less fitted. Red data lie above the surface."))]
    if error is not None:
        caption = tr("Standard error. The truth should lie within twice this of the surface in 19 places of 20.")
        maps.append(picture(draw.error_map(error), caption))
    sections = {
        tr("Surface"): picture(draw.surface(), tr("Shaded relief, with the data as dots and breaks as red lines."))
        + _table([*summary, *(inputs or {}).items()]),
        tr("How far to trust it"): _table((figures or {}).items())
        + f'<div class="pair">{"".join(maps)}</div>'
        + picture(draw.histogram(), tr("The count of residuals by size. The end bars hold all that lie beyond.")),
        tr("Methods tried"): fit.ranking
        and _table(
            [(place, mean, rms, name) for place, (name, mean, rms) in enumerate(fit.ranking, 1)],
            [tr("Rank"), tr("Mean error on held-out data"), tr("RMS error on held-out data"), tr("Method")],
        ),
        tr("Settings"): _table(
            [(name, value, reason or tr("as given")) for name, value, reason in fit.settings],
            [tr("Setting"), tr("Value"), tr("Why")],
        ),
        tr("What was skipped, and warnings"): "".join(
            f"<p>{escape(text)}</p>" for text in warnings or [tr("Nothing.")]
        ),
    }
    title = escape(tr("TerraFit surface report"))
    body = "\n".join(f"<h2>{escape(heading)}</h2>\n{content}" for heading, content in sections.items() if content)
    return (
        '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head>\n<body><h1>{title}</h1>\n{body}\n</body></html>\n"
    )


def _table(rows: Iterable[Sequence[object]], headings: Sequence[str] = ()) -> str:
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    lines = [head, *("".join(f"<td>{escape(_text(cell))}</td>" for cell in row) for row in rows)]
    return "<table>" + "\n".join(f"<tr>{line}</tr>" for line in lines if line) + "</table>"


def _text(value: object) -> str:
    if isinstance(value, (int, np.integer)):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:.4g}" if np.isfinite(value) else "—"
    return str(value)
