"""Translation of the engine's messages, without importing Qt."""

from __future__ import annotations

from collections.abc import Callable

_translate: Callable[[str], str] = str


def tr(text: str) -> str:
    """Return text in the user's language. Pass a literal, and format the result, so that it can be extracted."""
    return _translate(text)


def set_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate
