"""One self-contained HTML page. Every string that goes in stays text."""

from __future__ import annotations

import base64
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import NamedTuple

from ... import __version__
from ...common.feedback import Feedback
from ...common.outputs import atomic_path

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff;
  max-width: 1040px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
h1 { font-size: 1.6em; } h2 { font-size: 1.15em; margin-top: 1.8em; }
table { border-collapse: collapse; margin: 1em 0; }
th, td { padding: .25em .7em; border-bottom: 1px solid #dde2e8; text-align: left;
  vertical-align: top; overflow-wrap: normal; }
.numbers th + th, .numbers td + td { text-align: right; font-variant-numeric: tabular-nums; }
.pairs tr > :nth-child(2) { text-align: left; }
.pairs td { white-space: nowrap; }
.facts th { font-weight: normal; color: #566070; white-space: nowrap; }
.facts td { overflow-wrap: anywhere; }
.headline { display: inline-block; margin: 0 2.2em .6em 0; color: #566070; }
.headline b { display: block; font-size: 1.9em; color: #1c2430; }
.warning { background: #fff4dc; border-left: 4px solid #e69f00; padding: .5em .8em; }
figure { display: inline-block; vertical-align: top; margin: .6em 1% .6em 0; width: 48%; }
figure.wide { width: 98%; } img { width: 100%; } figcaption { font-weight: 600; }
summary { cursor: pointer; } footer { margin-top: 3em; color: #566070; }
@media (max-width: 700px) { figure { width: 98%; } }
"""
# Should anything slip through as markup, the browser still runs and fetches nothing.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_NOT_KNOWN = "–"


class Picture(NamedTuple):
    """A PNG image, which takes half of the page's width unless it `is_wide`."""

    png: bytes
    caption: str
    is_wide: bool = False


def noting_warnings(feedback: Feedback) -> tuple[Feedback, list[str]]:
    """Feedback that also keeps each warning for a report, and the list that it fills."""
    warnings: list[str] = []

    def warn(text: str) -> None:
        if text not in warnings:
            warnings.append(text)
        feedback.warn(text)

    return replace(feedback, warn=warn), warnings


class Page:
    """Collects sections, then writes them."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._parts = [_element("h1", title)]

    def heading(self, text: str) -> None:
        """Start a section."""
        self._parts.append(_element("h2", text))

    def paragraph(self, text: str) -> None:
        """Add running text."""
        self._parts.append(_element("p", text))

    def warnings(self, texts: Iterable[str]) -> None:
        """Add each text in a box that stands out."""
        self._parts += [f'<p class="warning">{_text(text)}</p>' for text in texts]

    def headline(self, figures: Mapping[str, object]) -> None:
        """Add a row of large figures, each over its name. None shows as a dash."""
        cells = (
            f'<span class="headline">{_element("b", value)}{_text(name)}</span>'
            for name, value in figures.items()
        )
        self._parts.append(f"<div>{''.join(cells)}</div>")

    def facts(self, facts: Mapping[str, object]) -> None:
        """Add a table of names and values."""
        rows = (
            f"<tr>{_element('th', name)}{_element('td', value)}</tr>"
            for name, value in facts.items()
        )
        self._parts.append(f'<table class="facts">{"".join(rows)}</table>')

    def table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        *,
        folded_as: str = "",
        labels: int = 1,
    ) -> None:
        """A table of figures, after one or two columns of `labels`.

        With `folded_as` it opens on a click.
        """
        lines = ["".join(_element("th", title) for title in titles)]
        lines += ["".join(_element("td", cell) for cell in row) for row in rows]
        kind = "numbers pairs" if labels == 2 else "numbers"
        table = f'<table class="{kind}">' + "".join(f"<tr>{x}</tr>\n" for x in lines) + "</table>"
        if folded_as:
            table = f"<details>{_element('summary', folded_as)}{table}</details>"
        self._parts.append(table)

    def pictures(self, pictures: Iterable[Picture | None]) -> None:
        """Add pictures, two abreast unless they are wide. None is passed over."""
        figures = (
            f'<figure class="{"wide" if picture.is_wide else "half"}">'
            f"{_element('figcaption', picture.caption)}"
            f'<img alt="{_text(picture.caption)}" '
            f'src="data:image/png;base64,{base64.b64encode(picture.png).decode()}">'
            "</figure>"
            for picture in pictures
            if picture
        )
        self._parts.append(f"<div>{''.join(figures)}</div>")

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the page. Raises `OutputError` if the file cannot be written."""
        head = (
            '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"{_element('title', self._title)}<style>{_STYLE}</style></head><body>"
        )
        foot = _element("footer", f"E-LSD {__version__}") + "</body></html>\n"
        # A file name that is not valid Unicode must not lose the user the report.
        with atomic_path(path) as temporary, open(temporary, "wb") as file:
            file.write("\n".join([head, *self._parts, foot]).encode(errors="replace"))


def _element(tag: str, content: object) -> str:
    return f"<{tag}>{_text(content)}</{tag}>"


def _text(value: object) -> str:
    return _NOT_KNOWN if value is None else escape(str(value))
