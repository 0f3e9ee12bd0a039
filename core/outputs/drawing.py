"""Matplotlib for the report. Pictures hold no words: those stay in the page, where any language has a font."""

from __future__ import annotations

import io
from typing import Any

from ..base.errors import TerraFitError
from ..base.messages import tr

INK = "#1d2433"


def matplotlib() -> Any:
    try:
        import matplotlib.backends.backend_agg
        import matplotlib.collections
        import matplotlib.figure
        import matplotlib.patheffects
        import matplotlib.transforms
    except ImportError as error:
        raise TerraFitError(tr("The report needs Matplotlib. Install it, or leave the report out.")) from error
    return matplotlib


def new_figure(width: float, height: float) -> Any:
    """In inches."""
    figure = matplotlib().figure.Figure(figsize=(width, height))
    matplotlib().backends.backend_agg.FigureCanvasAgg(figure)  # Not pyplot, which is unsafe off the main thread.
    return figure


def halo(width: float = 2) -> list[Any]:
    return [matplotlib().patheffects.withStroke(linewidth=width, foreground="white", alpha=0.85)]


def png(figure: Any) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=160, bbox_inches="tight", pad_inches=0.04, metadata={"Software": None})
    return file.getvalue()
