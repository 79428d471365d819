"""Rational polynomial coefficients as text: `KEY: value unit` lines, or an .RPB file."""

from __future__ import annotations

import re

from ...common.numbers import parse_numbers
from ...common.textfile import Row, error_at
from ...common.translation import tr

MAX_BYTES = 2**20
SIDECAR_ENDINGS = ("_RPC.txt", ".rpc", ".rpb", ".rpc.txt")

# GDAL's names, and what an .RPB file calls them.
_NAMES = {
    "LINE_OFF": "lineOffset",
    "SAMP_OFF": "sampOffset",
    "LAT_OFF": "latOffset",
    "LONG_OFF": "longOffset",
    "HEIGHT_OFF": "heightOffset",
    "LINE_SCALE": "lineScale",
    "SAMP_SCALE": "sampScale",
    "LAT_SCALE": "latScale",
    "LONG_SCALE": "longScale",
    "HEIGHT_SCALE": "heightScale",
    "LINE_NUM_COEFF": "lineNumCoef",
    "LINE_DEN_COEFF": "lineDenCoef",
    "SAMP_NUM_COEFF": "sampNumCoef",
    "SAMP_DEN_COEFF": "sampDenCoef",
}
_SPELLINGS = {spelling.upper(): name for name, rpb in _NAMES.items() for spelling in (name, rpb)}
_ENTRY = re.compile(
    rf"""^[^\S\n]*"?(?P<name>{"|".join(_SPELLINGS)})(?:_(?P<term>\d\d?))?\b"""
    r"""(?:[":=;,]|[^\S\n])*(?:\((?P<list>[^()]*)\)|(?P<value>.*))""",
    re.IGNORECASE | re.MULTILINE,
)
_TERMS = 20


def is_rpc_text(text: str) -> bool:
    return _ENTRY.search(text) is not None


def parse_rpc(text: str, source: str) -> dict[str, str]:
    """The coefficients as GDAL's RPC metadata, all present and all plain numbers."""
    entries = _entries(text, source)
    keys = {
        name: [f"{name}_{term + 1}" for term in range(_TERMS)] if "COEFF" in name else [name]
        for name in _NAMES
    }
    wanted = [key for group in keys.values() for key in group]
    for key in wanted:
        if key not in entries:
            problem = tr("The RPCs lack {key}. The file may be cut short: get a fresh copy.")
            raise error_at(source, None, problem.format(key=key))
    numbers = parse_numbers([entries[key] for key in wanted], [0], source)[:, 0].tolist()
    values = dict(zip(wanted, numbers))
    return {name: " ".join(repr(values[key]) for key in group) for name, group in keys.items()}


def _entries(text: str, source: str) -> dict[str, Row]:
    entries: dict[str, Row] = {}
    line, counted = 1, 0
    for match in _ENTRY.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        name = _SPELLINGS[match["name"].upper()]
        if "COEFF" in name and not match["term"]:
            listed = (match["list"] or match["value"] or "").strip(' \n\t;"')
            terms = re.split(r",?\s+|,(?=[^,\s]*\.)", listed)
            found = {f"{name}_{term}": value for term, value in enumerate(terms, 1)}
        else:
            value = re.sub(r"(?i)(?:pixel|degree|met(?:er|re))s?|#.*", "", match["value"] or "")
            key = f"{name}_{int(match['term'])}" if match["term"] else name
            found = {key: value.strip(' \t\u00a0;,"')}
        for key, value in found.items():
            earlier = entries.setdefault(key, Row(line, [value]))
            if earlier.cells != [value]:
                problem = tr("{name} is also on line {line}, with other values. Remove one row.")
                raise error_at(source, line, problem.format(name=key, line=earlier.line))
    return entries
