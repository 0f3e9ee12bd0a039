"""The translations, and how they are found."""

import ast
import re
from string import Formatter

import pytest
from new_user import new_profile

from terrafit.algorithms.translator import translator_for
from tools import translations
from tools.package import build_zip

each_catalogue = pytest.mark.parametrize("catalogue", translations.catalogues(), ids=lambda file: file.stem)
UNKNOWN = "A message that is newer than the translations…"


def placeholders(text):
    return sorted((name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None)


def parameter_names(text):
    return set(re.findall(r"[A-Z]+(?:_[A-Z]+)+|terrafit:[a-z]+", text))


@each_catalogue
def test_translations_keep_their_placeholders_and_parameter_names(catalogue):
    for source, translation in translations.read(catalogue).items():
        if translation:
            assert placeholders(translation) == placeholders(source), translation
            assert parameter_names(translation) == parameter_names(source), translation


@each_catalogue
def test_nearly_every_string_is_translated_and_marked_as_machine_made(catalogue):
    known, strings = translations.read(catalogue), translations.extract()
    missing = [text for text in strings if not known.get(text)]
    assert len(missing) <= 0.05 * len(strings), f"Run make translations, and translate: {missing}"
    assert translations.MACHINE_MADE in catalogue.read_text(encoding="utf-8")


@each_catalogue
def test_compiled_and_source_files_give_the_same_and_fall_back_to_english(qgis_app, catalogue, tmp_path):
    translations.compile_into(tmp_path)
    language = catalogue.stem.partition("_")[2]
    expected = {source: text or source for source, text in {**translations.read(catalogue), UNKNOWN: ""}.items()}
    for translate in (translator_for(language), translator_for(language, tmp_path)):
        assert {source: translate(source) for source in expected} == expected


@pytest.mark.parametrize(
    ("language", "faults"),
    [("fr_CA", "Failles"), ("zh_CN", "断层"), ("zh", "断层"), ("zh-Hant", "Faults"), ("de", "Faults"), ("", "Faults")],
)
def test_qgiss_language_codes_find_their_translation(qgis_app, language, faults):
    assert translator_for(language)("Faults") == faults


def test_the_engines_errors_come_in_qgiss_language_from_the_zip(tmp_path):
    profile = new_profile(tmp_path, build_zip(tmp_path))
    for source in profile.plugins.rglob("*.ts"):
        source.unlink()
    profile.add_settings("[locale]\noverrideFlag=true\nuserLocale=zh-Hans\n")
    profile.settings["LC_ALL"] = "C.UTF-8"
    (tmp_path / "empty.csv").write_text("\n")
    with pytest.raises(RuntimeError, match="文件中没有数据行"):
        profile.run("terrafit:importxyz", INPUT=tmp_path / "empty.csv", OUTPUT=tmp_path / "a.gpkg")


def test_nothing_is_translated_on_import_before_the_language_is_known():
    def calls_on_import(node):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
            yield node.lineno
        if not isinstance(node, (ast.FunctionDef, ast.Lambda)):
            for child in ast.iter_child_nodes(node):
                yield from calls_on_import(child)

    for file in translations.source_files():
        assert list(calls_on_import(ast.parse(file.read_text(encoding="utf-8")))) == [], file


def test_the_extractor_refuses_text_that_is_not_a_literal(tmp_path):
    (tmp_path / "a.py").write_text('tr("One " "string.")\ntr(f"{count} points")\n')
    with pytest.raises(ValueError, match=r"a\.py:2: tr\(\) needs a literal"):
        translations.strings_in(tmp_path / "a.py")
