"""The formats: one record for each that we read or write, and advice on those that we do not."""

import re
from dataclasses import dataclass
from pathlib import Path

from roadverify.errors import InputError
from roadverify.flags import flag


@dataclass(frozen=True)
class Format:
    """`reader` and `writer` name modules of this package, which are loaded only when needed."""

    name: str
    reader: str | None = None
    signature: str | None = None  # The pattern by which the start of a file is recognized.
    layouts: tuple[str, ...] = ()  # Further values of --from, which also settle the layout.
    writer: str | None = None
    suffixes: tuple[str, ...] = ()
    holds: tuple[str, ...] = ()  # What it holds beside edges and colors. Our JSON holds all.
    holds_several: bool = False


_GAP = r"(?:\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\(?s:.))*+"'
_DOT_NAME = rf"{_QUOTED}(?:{_GAP}\+{_GAP}{_QUOTED})*|<(?:[^<>]|<[^<>]*+>)*+>|[^\s{{,;/]*+"
_MACHINE = ("start states", "accepting states")
_MAP = ("positions", "names of vertices")

FORMATS = (
    Format(
        "json",
        reader="json_text",
        signature=_GAP + r'(\{\s*("|\}|\Z|\'|\w+\s*:)|\[\s*([\[\]{]|\Z)|null\s*(\Z|\n\s*[{\[]))',
        layouts=("node-link", "json-rows", "json-triples", "json-edges"),
        writer="json_text",
        holds_several=True,
    ),
    Format("jsonl", reader="json_text", writer="json_text", holds_several=True),
    Format(
        "graphml",
        reader="syntax.xml.graphml",
        signature=r"\s*<(?s:.*?)(?<=<)(\w+:)?graphml\b",
        writer="syntax.xml.graphml",
        suffixes=(".graphml",),
        holds=(*_MAP, "projection"),
    ),
    Format(
        "jflap",
        reader="syntax.xml.jflap",
        signature=r"\s*<(\?xml|!|structure\b)",
        writer="syntax.xml.jflap",
        suffixes=(".jff",),
        holds=(*_MACHINE, "positions"),
    ),
    Format(
        "digraph6",
        reader="syntax.tables.digraph6",
        signature=r"\s*(>>digraph6<<|&[?-~]+[ \t]*(\n|\Z))",
    ),
    Format("market", reader="syntax.tables.market", signature=r"\s*(?i:%%MatrixMarket)"),
    Format(
        "dot",
        reader="syntax.dot.graph",
        signature=rf"{_GAP}(?i:strict{_GAP})?(?i:digraph|graph)\b{_GAP}(?:{_DOT_NAME}){_GAP}\{{",
        writer="syntax.dot.writing",
        suffixes=(".dot", ".gv"),
        holds=(*_MACHINE, "outputs", "outputs of states", "order of the colors", *_MAP),
        holds_several=True,
    ),
    Format(
        "gap",
        reader="syntax.tables.gap",
        signature=r'(?:.*\n)*?[^#\n]*?\bAutomaton\s*\(\s*"\w',
    ),
    Format(
        "kiss2",
        reader="syntax.tables.kiss2",
        signature=r"(?:.*\n){0,50}?[ \t]*\.[iI][ \t]+\d|(?:.*\n)*?\.start_kiss",
    ),
    Format("networkx", reader="syntax.tables.networkx_list", signature=r"\S++ \S++ \{.*\}(\n|\Z)"),
    Format(
        "table",
        reader="syntax.tables.integers",
        writer="syntax.tables.integers",
        suffixes=(".txt", ".table"),
        holds=("order of the colors",),
        holds_several=True,
    ),
    Format(
        "csv",
        reader="syntax.tables.sheet",
        signature="",
        layouts=("tsv", "csv-edges", "csv-triples", "csv-table", "csv-rows", "matrix"),
        writer="syntax.tables.sheet",
        suffixes=(".csv",),
        holds=("names of edges",),
    ),
    Format(
        "geojson",
        writer="syntax.json.geojson",
        suffixes=(".geojson",),
        holds=("names of edges", *_MAP),
    ),
)
"""The first whose signature fits a file reads it."""

READERS = {name: each for each in FORMATS if each.reader for name in (each.name, *each.layouts)}
WRITERS = {each.name: each for each in FORMATS if each.writer}

_NOT_WRITTEN = re.compile(
    r"\.(svg|png|pdf|jpe?g|html?|md|tex|xml|ya?ml|tsv|xlsx?|ods|parquet|kiss2?|blif|jflap|[dg]6|g"
    r"|gexf|gml|net|paj|mtx|np[yz]|pkl|pickle|cyjs|mmd|edgelist|adjlist|shp|gpkg|kml|gpx|osm"
    r"|gz|bz2|xz|zst|zip)"
)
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


def format_of(text: str, named: str | None) -> Format:
    """The format that reads this text. File names play no part.

    A matrix and a list of edges come in several formats, so naming one does not settle that.
    """
    if named not in (None, "matrix", "csv-edges"):
        return READERS[str(named)]
    if is_our_csv(text):
        return READERS["csv"]
    head = text[:100_000] if text[:1].strip() else text.lstrip()[:100_000]
    for signature, (name, advice) in _TEXT.items():
        if re.match(signature, head):
            raise InputError(f"this is {name}, which cannot be read; {advice}")
    return next(x for x in FORMATS if x.signature is not None and re.match(x.signature, head))


def is_our_csv(text: str) -> bool:
    """Whether it starts with a header that we write. The names below may look like any format."""
    return is_our_header(text[:100].partition("\n")[0].split(","))


def is_our_header(cells: list[str]) -> bool:
    return bool(re.fullmatch("source,target(,color)?(,street)?", ",".join(cells)))


def format_for(path: str | None, chosen: str | None) -> str:
    """The format to write: the one asked for, or else that of the suffix, or else JSON."""
    suffix = Path(path or "").suffix.lower()
    if chosen is None and _NOT_WRITTEN.fullmatch(suffix):
        raise InputError(
            f"{path}: this cannot write {suffix} files; {flag('--to')} names a format, and "
            "`roadcolor draw` makes pictures and pages"
        )
    return chosen or next((each.name for each in FORMATS if suffix in each.suffixes), "json")


def refuse_known_bytes(data: bytes) -> None:
    """Raise `InputError` if the data is in a binary format that we know."""
    for signature, (name, advice) in _BINARY.items():
        if re.match(signature, data[:100_000]):
            raise InputError(f"this is {name}, which cannot be read; {advice}")
