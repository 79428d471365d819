"""The manual as web pages, for the Help button. It comes with the plugin, as Markdown."""

from __future__ import annotations

import html
import re
import textwrap
from functools import lru_cache
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingUtils
from qgis.PyQt.QtGui import QTextDocument

_ROOT = Path(__file__).resolve().parent.parent
_PAGES = {
    "detect": "tutorial",
    "sample": "tutorial",
    "snapshot": "georeferencing",
    "georeference": "georeferencing",
    "buildstack": "inputs",
    "decompose": "recipes",
    "extract": "recipes",
    "track": "traffic",
    "traffic": "traffic",
    "flows": "traffic",
    "speedmap": "traffic",
    "evaluate": "evaluation",
    "exportmot": "evaluation",
    "compare": "evaluation",
    "render": "films",
}
_STYLE = (
    "<meta charset='utf-8'><style>body{max-width:52em;margin:2em auto;padding:0 1em;"
    "font:16px/1.5 sans-serif}table{border-collapse:collapse}td{border:1px solid #bbb;"
    "padding:.3em .6em}td p{margin:0}pre{padding:.6em;background:#f3f3f3;white-space:pre-wrap}"
    "img{max-width:100%}</style>"
)


def help_url(algorithm: str) -> str:
    """The address of the page on an algorithm, by its name.

    In desktop QGIS that is a web page, since few computers know how to show Markdown.
    """
    page = _ROOT / "docs" / f"{_PAGES.get(algorithm, 'algorithms')}.md"
    return (web_page(page) if QgsApplication.platform() == "desktop" else page).as_uri()


def web_page(page: Path) -> Path:
    """The page as HTML in QGIS's temporary folder, or as it is if that cannot be written."""
    try:
        return _converted() / page.relative_to(_ROOT).with_suffix(".html")
    except OSError:
        return page


@lru_cache(maxsize=1)
def _converted() -> Path:
    """Every page, so that the links between them work."""
    folder = Path(QgsProcessingUtils.tempFolder(), "elsd-manual")
    (folder / "docs").mkdir(parents=True, exist_ok=True)
    for page in [*_ROOT.glob("*.md"), *_ROOT.glob("docs/*.md")]:
        target = folder / page.relative_to(_ROOT).with_suffix(".html")
        target.write_text(_as_html(page), encoding="utf-8")
    return folder


def _as_html(page: Path) -> str:
    def address(found: re.Match[str]) -> str:
        attribute, path, anchor = found.groups()
        target = f"{path[:-3]}.html" if path.endswith(".md") else (page.parent / path).as_uri()
        return f'{attribute}="{target}{anchor}"'

    def heading(found: re.Match[str]) -> str:
        words = re.sub(r"<[^>]*>|&\w+;|[^\w\- ]", "", found[2]).strip().lower()
        return f'<{found[1]} id="{words.replace(" ", "-")}">{found[2]}</{found[1]}>'

    blocks: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        blocks.append(f"<pre>{html.escape(textwrap.dedent(found[2]))}</pre>")
        return f"\n{found[1]}CODE-BLOCK-{len(blocks) - 1}\n"

    # Qt would turn a block of code into plain paragraphs.
    text = re.sub(r"(?ms)^( *)```\w*\n(.*?)^ *```$", set_aside, page.read_text(encoding="utf-8"))
    document = QTextDocument()
    document.setMarkdown(text)
    body = document.toHtml().partition("<body")[2]
    # Qt styles each paragraph for its own widgets. Only the styles of words are wanted.
    body = re.sub(r"(<(?:body|p|pre|h\d|li|ul|ol|table|td)\b)[^>]*", r"\1", f"<body{body}")
    body = re.sub(r" font-size:[^;]*;", "", body)
    body = re.sub(r'(href|src)="([^":#]+)([^":]*)"', address, body)
    body = re.sub(r"<(h\d)>(.*?)</\1>", heading, body)
    body = re.sub(r"CODE-BLOCK-(\d+)", lambda found: blocks[int(found[1])], body)
    return f"<!DOCTYPE html><html><head><title>E-LSD</title>{_STYLE}</head>{body}"
