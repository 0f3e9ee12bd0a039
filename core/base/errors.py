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


def require_kind(name: str, value: object, kind: type | tuple[type, ...], example: str) -> None:
    """Refuse an argument of the Python API that is of another type. example is code that makes a right one."""
    if not isinstance(value, kind):
        raise wrong_kind(name, value, example)


def wrong_kind(name: str, value: object, example: str) -> TerraFitError:
    return TerraFitError(
        tr("{name} cannot be of type {kind}. Give {example}.").format(
            name=name, kind=type(value).__name__, example=example
        )
    )
