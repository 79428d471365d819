"""XML as a tree that knows its line numbers and never expands an entity."""

from __future__ import annotations

import re
from xml.parsers import expat

from ...common.feedback import Feedback
from ...common.textfile import decode_text, error_at
from ...common.translation import tr
from .sheet import damaged, too_deep

_CHUNK = 1 << 20
_MAX_DEPTH = 50


class Node:
    """An element. Tags lose their namespace prefix."""

    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag.rpartition(":")[2]
        self.attributes = attributes
        self.line = line
        self.children: list[Node] = []
        self.text = ""

    def get(self, attribute: str) -> str:
        """The trimmed value of an attribute, or ""."""
        return self.attributes.get(attribute, "").strip()

    def all(self, tag: str) -> list[Node]:
        """The children with this tag."""
        return [child for child in self.children if child.tag == tag]

    def below(self, tag: str) -> list[Node]:
        """The elements with this tag at any depth."""
        return self.all(tag) + [node for child in self.children for node in child.below(tag)]

    def text_of(self, tag: str) -> str:
        """The text of the first child with this tag, or ""."""
        return next((child.text.strip() for child in self.all(tag)), "")


def decode_markup(data: bytes, source: str) -> str:
    """As `decode_text`, but in the code page that an XML declaration names, if it fits."""
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data[:200])
    if declared and not declared[1].lower().startswith(b"utf"):
        # Editors save as UTF-8 and leave the declaration as it was.
        for encoding in ("utf-8", declared[1].decode()):
            try:
                return decode_text(data.decode(encoding).encode(), source)
            except (UnicodeError, LookupError):
                continue
    return decode_text(data, source)


def parse_xml(text: str, source: str, feedback: Feedback) -> Node:
    """The root element. A document type is refused, since only that can declare entities."""
    body = text.lstrip()
    lines_skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate()
    parser.buffer_text = True
    path = [Node("", {}, 0)]

    def line() -> int:
        return parser.CurrentLineNumber + lines_skipped

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(path) > _MAX_DEPTH:
            raise error_at(source, line(), too_deep())
        node = Node(tag, attributes, line())
        path[-1].children.append(node)
        path.append(node)

    def add_text(characters: str) -> None:
        if not path[-1].children:
            path[-1].text += characters

    def refuse_doctype(*_: object) -> None:
        problem = tr("XML entities and document types are not allowed. Remove the DOCTYPE.")
        raise error_at(source, line(), problem)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = add_text
    parser.StartDoctypeDeclHandler = refuse_doctype
    try:
        for position in range(0, len(body), _CHUNK):
            feedback.check()
            parser.Parse(body[position : position + _CHUNK], False)
        parser.Parse("", True)
    except expat.ExpatError as error:
        problem = damaged(expat.ErrorString(error.code))
        raise error_at(source, error.lineno + lines_skipped, problem) from error
    return path[0].children[0]
