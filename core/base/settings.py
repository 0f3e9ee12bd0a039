"""The settings of a run, and why each has its value."""

from __future__ import annotations

from typing import NamedTuple

from .progress import Progress


class Setting(NamedTuple):
    name: str  # The algorithm's parameter.
    value: float
    reason: str = ""  # Why it was chosen; empty if the caller gave it.


def log_choices(settings: list[Setting], progress: Progress) -> None:
    for name, value, reason in settings:
        if reason:
            progress.info(f"{name} = {value:.4g}: {reason}")
