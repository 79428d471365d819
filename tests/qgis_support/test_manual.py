"""Each dialog's Help opens a page of the manual."""

import re
from pathlib import Path
from urllib.parse import unquote, urlparse

from elsd.qgis_support.manual import web_page
from support.data import ROOT


def path_of(url):
    return Path(unquote(urlparse(url).path))


def test_each_algorithm_has_a_page_on_its_subject(qgis_app):
    algorithms = qgis_app.processingRegistry().providerById("elsd").algorithms()
    pages = {algorithm.name(): path_of(algorithm.helpUrl()) for algorithm in algorithms}
    assert all(page.is_file() and page.name != "algorithms.md" for page in pages.values()), pages
    assert pages["render"].name == "films.md"


def test_the_web_pages_keep_their_tables_images_and_links(qgis_app):
    start = web_page(ROOT / "docs" / "troubleshooting.md")
    assert "<table>" in start.read_text(encoding="utf-8")
    assert "<pre>qgis_process" in (start.parent / "films.html").read_text(encoding="utf-8")
    followed = 0
    for page in start.parent.glob("*.html"):
        text = page.read_text(encoding="utf-8")
        for target, anchor in re.findall(r'(?:href|src)="(?!http)([^"#]+)#?([^"]*)"', text):
            linked = page.parent / path_of(target)
            assert linked.exists(), (page.name, target)
            assert not anchor or f'id="{anchor}"' in linked.read_text(encoding="utf-8")
            followed += 1
    assert followed > 10
