"""The parts of an HTML page that reads well on a screen and on A4. Each escapes the text that it is given."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from ..base.messages import tr
from ..fitting.plot import Plot
from .palette import plain
from .plots import SERIES_COLOURS, drawn

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2433; background: #fff }
body { max-width: 74em; margin: 1em auto; padding: 0 1.5em }
h1, h2 { color: #22306b; font-weight: 600; break-after: avoid }
h1 { font-size: 1.7em; margin: 0 0 .4em; overflow-wrap: anywhere }
h2 { font-size: 1.25em; margin-top: 1.6em; border-bottom: 1px solid #d8dce0 }
h3 { font-size: 1em; color: #22306b; margin: 0; break-after: avoid }
p { margin: 0 0 .9em; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% }
tr { break-inside: avoid }
th, td { text-align: left; vertical-align: top; padding: .25em 1.2em .25em 0; border-bottom: 1px solid #eceef1 }
td:last-child { overflow-wrap: anywhere }
figure { margin: 0; break-inside: avoid; min-width: 0 }
figcaption, footer, .axis { color: #4b5563; font-size: .87em }
footer { margin-top: 2em }
img { max-width: 100%; max-height: 26em; display: block; margin: auto }
.first, .pair { display: grid; gap: 1.2em 2em; align-items: start }
.first { grid-template-columns: minmax(0, 2fr) minmax(0, 1fr) }
.first img { max-height: clamp(22em, 100vh - 9em, 50em) }
.first td { white-space: nowrap }
.first td:last-child { font-weight: 600; text-align: right; padding-right: 0; white-space: normal }
.pair { grid-template-columns: 1fr 1fr; margin-bottom: 1em }
.plot { display: grid; grid-template-columns: auto minmax(0, auto); justify-content: center; text-align: center }
.plot .upright { writing-mode: vertical-rl; transform: rotate(180deg) }
.plot .upright:lang(zh) { transform: none }
.plot .axis:last-child { grid-column: 2 }
.small { font-size: .87em }
@media screen and (max-width: 48em) { .first, .pair { grid-template-columns: minmax(0, 1fr) } }
@page { size: A4; margin: 16mm }
@media print {
  body { font-size: 10pt; margin: 0; padding: 0; max-width: none }
  .first { display: block; break-after: page }
  .first img { max-height: 145mm }
  .first figure { margin-bottom: 1em }
  img { max-height: 75mm }
}
"""


def page(title: str, parts: Iterable[str]) -> str:
    language, body = escape(tr("en")), "\n".join(parts)
    return (
        f'<!DOCTYPE html>\n<html lang="{language}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )


def section(heading: str, content: str) -> str:
    return content and f"<h2>{escape(heading)}</h2>\n{content}"


def block(kind: str, *parts: str) -> str:
    return f'<div class="{kind}">{"".join(parts)}</div>' if any(parts) else ""


def paragraph(text: str, heading: str = "") -> str:
    return (heading and f"<h3>{escape(heading)}</h3>") + f"<p>{escape(text)}</p>"


def picture(png: bytes, caption: str) -> str:
    return f"<figure>{_image(png, caption)}<figcaption>{escape(caption)}</figcaption></figure>"


def plotted(plot: Plot, png: bytes | None = None) -> str:
    """With the words of its axes and its legend around it."""
    keys = [
        f' <span style="color: {colour}">{"●" if series.as_dots else "▬"}</span>&nbsp;{escape(series.label)}'
        for series, colour in zip(plot.series, SERIES_COLOURS * len(plot.series))
        if series.label
    ]
    image = _image(png or drawn(plot), plot.caption)
    framed = block(
        "plot", block("axis upright", escape(plot.y_label) or " "), image, block("axis", escape(plot.x_label))
    )
    return f"<figure>{framed}<figcaption>{escape(plot.caption)}{''.join(keys)}</figcaption></figure>"


def table(rows: Iterable[Sequence[object]], headings: Sequence[str] = ()) -> str:
    lines = ["".join(f"<td>{escape(_text(cell))}</td>" for cell in row) for row in rows]
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    body = "\n".join(f"<tr>{line}</tr>" for line in lines)
    return body and f"<table>{head and f'<thead><tr>{head}</tr></thead>'}{body}</table>"


def _image(png: bytes, about: str) -> str:
    return f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}" alt="{escape(about)}">'


def _text(value: object) -> str:
    if isinstance(value, (int, np.integer)):
        return f"{value:,}"
    if isinstance(value, float):
        return plain(value, 4) if np.isfinite(value) else "—"
    return str(value)
