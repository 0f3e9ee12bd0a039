"""make docs: the parameter reference, from the algorithms themselves."""

from __future__ import annotations

import os
import tempfile
from typing import Any

from . import ROOT

PAGE = ROOT / "docs" / "parameters.md"


def _row(parameter: Any) -> str:
    default, text = parameter.defaultValue(), f"{parameter.description()}. {parameter.help()}"
    if parameter.type() == "enum":
        text += " " + "; ".join(f"{number}: {option}" for number, option in enumerate(parameter.options())) + "."
    shown = (
        f"{default:g}" if type(default) in (int, float) else str(default).lower() if isinstance(default, bool) else ""
    )
    return f"| `{parameter.name()}` | {parameter.type()} | {shown} | {text.replace('|', '&#124;')} |"


def _table(rows: list[str]) -> str:
    return "\n".join(["| Name | Type | Default | Meaning |", "| --- | --- | --- | --- |", *rows])


def reference() -> str:
    from terrafit.algorithms.fitting import FittingAlgorithm
    from terrafit.algorithms.provider import ALGORITHMS

    algorithms = [kind().create() for kind in ALGORITHMS]
    rows = {}
    for algorithm in algorithms:
        rows[algorithm] = [_row(parameter) for parameter in algorithm.parameterDefinitions()] + [
            f"| `{output.name()}` | {output.type()} | | {output.description()}. |"
            for output in algorithm.outputDefinitions()
            if algorithm.parameterDefinition(output.name()) is None
        ]
    fitting = [algorithm for algorithm in algorithms if isinstance(algorithm, FittingAlgorithm)]
    shared = [row for row in rows[fitting[0]] if all(row in rows[algorithm] for algorithm in fitting)]
    sections = [
        "# Parameter reference\n\n`make docs` writes this page from the algorithms.",
        f"## Shared by {', '.join(algorithm.name() for algorithm in fitting)}\n\n{_table(shared)}",
    ]
    for algorithm in algorithms:
        own = [row for row in rows[algorithm] if algorithm not in fitting or row not in shared]
        sections += [f"## `terrafit:{algorithm.name()}`: {algorithm.displayName()}", algorithm.shortHelpString()]
        sections.append(_table(own))
    return "\n\n".join(sections) + "\n"


if __name__ == "__main__":
    from qgis.core import QgsApplication

    with tempfile.TemporaryDirectory() as home:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=home)
        application = QgsApplication([], False)
        application.initQgis()
        PAGE.write_text(reference(), "utf-8")
        application.exitQgis()
