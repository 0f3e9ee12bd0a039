"""The errors that users see."""

from __future__ import annotations

from .messages import tr


class TerraFitError(Exception):
    """A problem that the user can mend. The message names the cause and the remedy."""


class CancelledError(Exception):
    """The user stopped the run."""


def require_between(name: str, value: float | None, low: float, high: float) -> None:
    """Refuse a setting outside its range. An empty setting passes."""
    if value is not None and not low <= value <= high:
        raise TerraFitError(
            tr("{name} is {value:g}. Give a value from {low:g} to {high:g}.").format(
                name=name, value=value, low=low, high=high
            )
        )
