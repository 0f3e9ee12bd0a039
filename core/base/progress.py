"""Progress, messages and cancellation."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from .errors import CancelledError

_log = logging.getLogger("terrafit")


def _ignore(_: object) -> None:
    return None


@dataclass(frozen=True)
class Progress:
    """A run's link to its caller. By default, messages go to the logger named "terrafit"."""

    on_fraction: Callable[[float], None] = _ignore
    on_info: Callable[[str], None] = _log.info
    on_warning: Callable[[str], None] = _log.warning
    is_cancelled: Callable[[], bool] = lambda: False
    start: float = 0.0
    end: float = 1.0
    warnings: list[str] = field(default_factory=list)

    def check(self) -> None:
        if self.is_cancelled():
            raise CancelledError

    def reach(self, fraction: float) -> None:
        self.check()
        self.on_fraction(self._overall(fraction))

    def part(self, start: float, end: float) -> Progress:
        """The progress of a step that takes this stretch of the work."""
        return replace(self, start=self._overall(start), end=self._overall(end))

    def silent(self) -> Progress:
        """For trial fits: they can be cancelled, but say nothing."""
        return Progress(on_info=_ignore, on_warning=_ignore, is_cancelled=self.is_cancelled)

    def info(self, message: str) -> None:
        self.on_info(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.on_warning(message)

    def _overall(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * min(max(fraction, 0.0), 1.0)
