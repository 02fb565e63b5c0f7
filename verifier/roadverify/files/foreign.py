"""Formats that we know and do not read, each with a way to convert it."""

import re

from roadverify.errors import InputError

_BY_NETWORKX = "convert it in Python with networkx.write_graphml(networkx.{}(FILE), NEW_FILE)"
_UNPACK = "unpack it first; of the packed formats, only gzip is read"
_BINARY = {
    rb"PK\x03\x04(?s:.*?)(xl/|\[Content_Types\])": ("an Excel workbook (xlsx)", "save it as CSV"),
    rb"PK\x03\x04": ("a zip archive or a spreadsheet", "unpack it, or save the sheet as CSV"),
    rb"\xd0\xcf\x11\xe0": ("an Excel workbook (xls)", "save it as CSV"),
    rb"BZh[1-9]1AY": ("packed by bzip2", _UNPACK),
    rb"\xfd7zXZ": ("packed by xz", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("packed by zstd", _UNPACK),
}
_TEXT = {
    r"\s*(<[?!][^>]*>\s*)*+<(\w+:)?gexf\b": ("GEXF", _BY_NETWORKX.format("read_gexf")),
    r"(\s*(#|Creator\b|Version\b).*\n)*+\s*graph\s*\[": ("GML", _BY_NETWORKX.format("read_gml")),
    r"(\s*%.*\n)*+\s*(?i:\*(vertices\s+\d|network\b))": (
        "Pajek",
        _BY_NETWORKX.format("read_pajek"),
    ),
    r"\s*(---\n(?s:.*?)\n---\n)?(\s*%%.*\n)*+\s*"
    r"(stateDiagram|(flowchart|graph)[ \t]+(T[BD]|BT|LR|RL)[ \t]*[;\n](?!\s*\{))": (
        "a Mermaid diagram",
        'convert it to DOT, where an arrow is a -> b [label="x"] inside digraph { }',
    ),
}


def refuse_known_bytes(data: bytes) -> None:
    """Raise `InputError` if the data is in a binary format that we know."""
    for signature, (name, advice) in _BINARY.items():
        if re.match(signature, data[:100_000]):
            raise InputError(f"this is {name}, which cannot be read; {advice}")


def refuse_known_text(head: str) -> None:
    """Raise `InputError` if the text starts as a format that we know and do not read."""
    for signature, (name, advice) in _TEXT.items():
        if re.match(signature, head):
            raise InputError(f"this is {name}, which cannot be read; {advice}")
