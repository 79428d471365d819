#!/usr/bin/env python3
"""Brings i18n/*.ts up to date with the source's `tr("…")` literals, keeping translations."""

from __future__ import annotations

import ast
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = sorted(path.parent.name for path in ROOT.glob("*/__init__.py"))
HEADER = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
NOTICE = " Model-translated: no native speaker has reviewed it. "


def tr_calls() -> list[tuple[str, ast.Call]]:
    """Every call of `tr`, with its file, in reading order."""
    calls = []
    for package in PACKAGES:
        for path in sorted((ROOT / package).rglob("*.py")):
            found = [
                node
                for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
                if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "tr"
            ]
            found.sort(key=lambda call: (call.lineno, call.col_offset))
            calls += [(path.relative_to(ROOT).as_posix(), call) for call in found]
    return calls


def source_strings() -> dict[str, str]:
    """Each translatable string, and the first file that uses it."""
    strings: dict[str, str] = {}
    for file, call in tr_calls():
        if isinstance(call.args[0], ast.Constant):
            strings.setdefault(call.args[0].value, file)
    return strings


def read_messages(path: Path) -> dict[str, ElementTree.Element]:
    """The `translation` element of each message, by its English text."""
    messages = ElementTree.parse(path).iter("message")
    return {message.findtext("source"): message.find("translation") for message in messages}


def update(path: Path) -> int:
    """Rewrite one .ts file, and return how many of its strings need translating."""
    known = read_messages(path)
    language = path.stem.partition("_")[2]
    document = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    document.append(ElementTree.Comment(NOTICE))
    context = ElementTree.SubElement(document, "context")
    ElementTree.SubElement(context, "name").text = "elsd"
    for text, file in source_strings().items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "location", filename=f"../{file}")
        ElementTree.SubElement(message, "source").text = text
        message.append(known.get(text, ElementTree.Element("translation", type="unfinished")))
    ElementTree.indent(document)
    body = ElementTree.tostring(document, encoding="unicode")
    path.write_bytes(f"{HEADER}{body}\n".encode())
    return len(document.findall(".//translation[@type]"))


if __name__ == "__main__":
    for catalogue in sorted((ROOT / "i18n").glob("elsd_*.ts")):
        print(f"{catalogue.name}: {update(catalogue)} to translate")
