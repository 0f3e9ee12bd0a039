"""Translations, by QGIS's language. This imports nothing of the engine, so that it works when the engine cannot."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QLocale, QTranslator, QXmlStreamReader

CONTEXT = "TerraFit"
FOLDER = Path(__file__).parents[1] / "i18n"


def qgis_language() -> str:
    """Such as fr or zh-Hans. Only the desktop sets translation(), which also follows its --lang option."""
    return QgsApplication.instance().translation() or QgsApplication.locale()


def translator_for(language: str, folder: Path = FOLDER) -> Callable[[str], str]:
    """A function that returns its text in that language, or unchanged if there is no translation of it."""
    locale = QLocale(language)
    code = locale.name().partition("_")[0]
    if code == "zh":
        code = "zh-Hant" if locale.script() == QLocale.Script.TraditionalChineseScript else "zh-Hans"
    compiled = QTranslator()
    if compiled.load(str(folder / f"terrafit_{code}.qm")):
        return lambda text: compiled.translate(CONTEXT, text.encode()) or text
    source = folder / f"terrafit_{code}.ts"  # A git clone has no compiled files.
    translations = _read_source(source) if source.is_file() else {}
    return lambda text: translations.get(text) or text


def _read_source(file: Path) -> dict[str, str]:
    reader, translations, source = QXmlStreamReader(file.read_bytes()), {}, ""
    while not reader.atEnd():
        if reader.readNext() != QXmlStreamReader.TokenType.StartElement:
            continue
        if reader.name() == "source":
            source = reader.readElementText()
        elif reader.name() == "translation":
            translations[source] = reader.readElementText()
    return translations
