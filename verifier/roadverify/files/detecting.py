"""Recognize a format by its content. One that we know and do not read gets a way to convert it."""

import re

from roadverify.errors import InputError

READERS = {
    **dict.fromkeys(("json", "jsonl", "node-link"), "json.text"),
    **dict.fromkeys(("json-rows", "json-triples", "json-edges"), "json.text"),
    **dict.fromkeys(("csv", "tsv", "csv-edges", "csv-triples"), "tables.reading"),
    **dict.fromkeys(("csv-table", "csv-rows", "matrix"), "tables.reading"),
    "dot": "dot.graph",
    "jflap": "xml.jflap",
    "graphml": "xml.graphml",
    "kiss2": "tables.kiss2",
    "table": "tables.integers",
    "digraph6": "tables.digraph6",
    "gap": "tables.gap",
}

_GAP = r"(?:\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\(?s:.))*+"'
_DOT_NAME = rf"{_QUOTED}(?:{_GAP}\+{_GAP}{_QUOTED})*|<(?:[^<>]|<[^<>]*+>)*+>|[^\s{{,;/]*+"
_SIGNATURES = {
    "json.text": _GAP + r'(\{\s*("|\}|\Z|\'|\w+\s*:)|\[\s*([\[\]{]|\Z))',
    "xml.graphml": r"\s*<(?s:.*?)(?<=<)(\w+:)?graphml\b",
    "xml.jflap": r"\s*<(\?xml|!|structure\b)",
    "tables.digraph6": r"\s*(>>digraph6<<|&[?-~]+[ \t]*(\n|\Z))",
    "tables.market": r"\s*(?i:%%MatrixMarket)",
    "dot.graph": rf"{_GAP}(?i:strict{_GAP})?(?i:digraph|graph)\b{_GAP}(?:{_DOT_NAME}){_GAP}\{{",
    "tables.gap": r"(?:\s|#.*)*+(gap>\s*)?(LoadPackage.*\s*)?"
    r'(\w+\s*:=\s*|return\s+)?Automaton\s*\(\s*"',
    "tables.kiss2": r"(?:.*\n){0,50}?[ \t]*\.[iI][ \t]+\d|(?:.*\n)*?\.start_kiss",
    "tables.networkx_list": r"\S+ \S+ \{.*\}(\n|\Z)",
}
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


def reader_of(text: str, named: str | None) -> str:
    """The module of `syntax/` that reads this text. File names play no part.

    A matrix and a list of edges come in several formats, so naming one does not settle that.
    """
    if named not in (None, "matrix", "csv-edges"):
        return READERS[str(named)]
    head = text[:100_000] if text[:1].strip() else text.lstrip()[:100_000]
    _refuse_known_text(head)
    found = (module for module, signature in _SIGNATURES.items() if re.match(signature, head))
    return next(found, "tables.reading")


def refuse_known_bytes(data: bytes) -> None:
    """Raise `InputError` if the data is in a binary format that we know."""
    for signature, (name, advice) in _BINARY.items():
        if re.match(signature, data[:100_000]):
            raise InputError(f"this is {name}, which cannot be read; {advice}")


def _refuse_known_text(head: str) -> None:
    """Raise `InputError` if the text starts as a format that we know and do not read."""
    for signature, (name, advice) in _TEXT.items():
        if re.match(signature, head):
            raise InputError(f"this is {name}, which cannot be read; {advice}")
