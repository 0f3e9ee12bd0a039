"""make contract: record the names that models, scripts and programs are written against, at a release."""

from __future__ import annotations

import inspect

from terrafit import core

from . import ROOT

RECORD = ROOT / "tests" / "released.txt"


def promises() -> list[str]:
    """One line for each thing that later releases must keep."""
    from terrafit.algorithms.provider import ALGORITHMS

    lines = []
    for algorithm in (kind().create() for kind in ALGORITHMS):
        for parameter in algorithm.parameterDefinitions():
            name = f"terrafit:{algorithm.name()} {parameter.name()}"
            default = parameter.defaultValue()
            lines.append(f"{name} has the type {parameter.type()}" + (f", by default {default:g}" if default else ""))
            options = parameter.options() if parameter.type() == "enum" else []
            lines += [f"{name} {index} is {option}" for index, option in enumerate(options)]
        lines += [f"terrafit:{algorithm.name()} gives {output.name()}" for output in algorithm.outputDefinitions()]
    for name in core.__all__:
        lines.append(f"terrafit.core has {name}")
        item = getattr(core, name)
        if name not in ("Fit", "Job") and not name.endswith("Error"):  # Callers get these, and never make them.
            for index, argument in enumerate(inspect.signature(item).parameters.values()):
                place = "" if argument.kind == argument.KEYWORD_ONLY else f" in place {index}"
                lines.append(f"terrafit.core.{name} takes {argument.name}{place}")
    return lines


if __name__ == "__main__":
    released = RECORD.read_text("utf-8").splitlines() if RECORD.exists() else []
    RECORD.write_text("\n".join([*dict.fromkeys([*released, *promises()]), ""]), "utf-8")
