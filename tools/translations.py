"""make translations: bring the .ts files in i18n/ up to date with the strings that the code passes to tr()."""

from __future__ import annotations

import ast
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from . import ROOT

CONTEXT = "TerraFit"
MACHINE_MADE = "Machine translation, not checked by a native speaker."


def source_files() -> list[Path]:
    return [ROOT / "plugin.py", *sorted((ROOT / "algorithms").rglob("*.py")), *sorted((ROOT / "core").rglob("*.py"))]


def catalogues() -> list[Path]:
    return sorted((ROOT / "i18n").glob("terrafit_*.ts"))


def strings_in(file: Path) -> list[str]:
    calls = [
        node
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "tr"
    ]
    texts = []
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        text = call.args[0]
        if not (isinstance(text, ast.Constant) and isinstance(text.value, str)):
            raise ValueError(f"{file}:{call.lineno}: tr() needs a literal. Translate first, then format.")
        texts.append(text.value)
    return texts


def extract() -> list[str]:
    """Every string once, in the order of the code, which keeps related ones together for the translator."""
    return list(dict.fromkeys(text for file in source_files() for text in strings_in(file)))


def read(catalogue: Path) -> dict[str, str]:
    messages = ElementTree.parse(catalogue).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def write(catalogue: Path, translations: dict[str, str]) -> None:
    """Strings that the code no longer has are dropped, and new ones are marked unfinished."""
    language = catalogue.stem.partition("_")[2].replace("-", "_")
    lines = ['<?xml version="1.0" encoding="utf-8"?>', "<!DOCTYPE TS>", f'<TS version="2.1" language="{language}">']
    if not catalogue.exists() or MACHINE_MADE in catalogue.read_text(encoding="utf-8"):
        lines.append(f"<extra-note>{MACHINE_MADE}</extra-note>")
    lines += ["<context>", f"  <name>{CONTEXT}</name>"]
    for text in extract():
        translation = translations.get(text, "")
        state = "" if translation else ' type="unfinished"'
        lines += [
            f"  <message><source>{escape(text)}</source>",
            f"    <translation{state}>{escape(translation)}</translation></message>",
        ]
    catalogue.write_text("\n".join([*lines, "</context>", "</TS>", ""]), encoding="utf-8")


def compile_into(folder: Path) -> None:
    # Debian's lrelease on PATH is a chooser, which fails unless a default Qt has been set.
    program = shutil.which("lrelease", path="/usr/lib/qt5/bin") or "lrelease"
    folder.mkdir(parents=True, exist_ok=True)
    for catalogue in catalogues():
        subprocess.run([program, "-silent", catalogue, "-qm", folder / f"{catalogue.stem}.qm"], check=True)


if __name__ == "__main__":
    for file in catalogues():
        write(file, read(file))
        print(f"{file.name}: {list(read(file).values()).count('')} strings to translate")
