import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsVectorLayer
from support import EPSG, extra, hill, scatter

from tools.layers import read_grid, write_points

MARKUP = "<script>alert(1)</script> & 'x'"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def inputs(qgis_app, tmp_path):
    x, y = scatter(80)
    path = write_points(tmp_path / "p.gpkg", x, y, EPSG, **{MARKUP: [None, *hill(x, y)[1:].tolist()]})
    return {
        "POINTS": QgsVectorLayer(path, "<b>survey</b>"),
        "Z_FIELD": MARKUP,
        "CELL_SIZE": 20,
        "OUTPUT_REPORT": tmp_path / "r.html",
    }


@pytest.mark.parametrize("algorithm", ["odetlap", "spline", "spaa", extra("hasm"), extra("kriging"), "auto"])
def test_the_report_is_one_page_and_names_stay_text(run, inputs, tmp_path, algorithm):
    result = run(algorithm, **inputs, OUTPUT_STD=tmp_path / "std.tif")
    page = Page(Path(result["OUTPUT_REPORT"]).read_text("utf-8"))
    assert {link[:22] for link in page.links} == {"data:image/png;base64,"}
    order = ["What went in", "79 measurements", "What was done", "cells of 20\xa0m", "off by about", "Standard error."]
    order += ["Predicted", "What was skipped", "Settings"]
    assert [page.text.index(words) for words in order] == sorted(page.text.index(words) for words in order)
    assert not re.search("[A-Z]_[A-Z0-9]|[A-Z]=", page.text.partition("Inputs and figures")[2])
    assert not {"script", "b", "link"} & set(page.tags)
    for words in (MARKUP, "<b>survey</b>", "1 of 80 features were skipped"):
        assert words in page.text
    assert ("Methods tried" in page.text) == (algorithm == "auto")
    assert str(tmp_path) not in page.text
    assert read_grid(result["OUTPUT_STD"])[0].min() > 0
    # The results viewer lists outputs of this type.
    definition = (
        QgsApplication.processingRegistry().algorithmById(f"terrafit:{algorithm}").outputDefinition("OUTPUT_REPORT")
    )
    assert definition.type() == "outputHtml"


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_a_real_browser_decodes_the_pictures(run, inputs, tmp_path):
    page = Path(run("odetlap", **inputs)["OUTPUT_REPORT"])
    probe = (
        "<script>onload = () => document.title = [...document.images].filter(i => i.naturalWidth > 300).length</script>"
    )
    page.write_text(page.read_text("utf-8") + probe, "utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"
    command = [
        "chromium",
        *flags.split(),
        "--disable-component-update",
        f"--user-data-dir={tmp_path / 'browser'}",
        "--dump-dom",
    ]
    command += ["--no-sandbox"] * (os.geteuid() == 0)
    shown = subprocess.run([*command, page.as_uri()], capture_output=True, text=True, timeout=120, check=True).stdout
    assert "<title>5</title>" in shown
