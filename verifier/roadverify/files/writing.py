"""From documents to text."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.flags import flag

WRITERS = {
    "json": "json.text",
    "jsonl": "json.text",
    "dot": "dot.writing",
    "jflap": "xml.jflap",
    "table": "tables.integers",
    "graphml": "xml.graphml",
    "csv": "tables.csv_writing",
    "geojson": "json.geojson",
}

_SUFFIXES = {
    ".dot": "dot",
    ".gv": "dot",
    ".jff": "jflap",
    ".txt": "table",
    ".table": "table",
    ".graphml": "graphml",
    ".csv": "csv",
    ".geojson": "geojson",
}
_HOLDS = {
    "dot": (
        "start states",
        "accepting states",
        "outputs",
        "outputs of states",
        "positions",
        "names of vertices",
    ),
    "jflap": ("start states", "accepting states", "positions"),
    "graphml": ("positions", "names of vertices"),
    "geojson": ("names of edges", "positions", "names of vertices"),
    "csv": ("names of edges",),
}
_NOT_WRITTEN = (".svg", ".png", ".pdf", ".html", ".tsv", ".kiss2", ".jflap", ".d6", ".xlsx")


def format_for(path: str | None, chosen: str | None) -> str:
    """The format that was asked for, or else the one that the suffix names, or else JSON."""
    suffix = Path(path or "").suffix.lower()
    if chosen is None and suffix in _NOT_WRITTEN:
        raise InputError(f"{path}: this cannot write {suffix} files; {flag('--to')} names a format")
    return chosen or _SUFFIXES.get(suffix, "json")


def holds_several(name: str) -> bool:
    """Whether one file of this format can hold several graphs."""
    return name not in ("jflap", "graphml", "csv", "geojson")


def render(documents: Sequence[Document], name: str) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that the format cannot hold."""
    if len(documents) > 1 and not holds_several(name):
        raise InputError(f"a {name} file holds one graph, and there are {len(documents)}")
    writer = import_module(f"roadverify.files.syntax.{WRITERS[name]}")
    texts, losses = [], []
    for document in documents:
        text, lost = writer.write(document)
        texts.append(text)
        losses += lost
        if WRITERS[name] != "json.text":
            claims = {"word": document.word, "rank": document.rank, "refusal": document.impossible}
            losses += [f"only JSON can hold the {k}" for k, v in claims.items() if v is not None]
            held = _HOLDS.get(name, ())
            more: dict[str, object] = {
                "names of edges": document.edge_names,
                "positions": document.positions,
            }
            more["names of vertices"] = document.names
            parts = document.machine.features() + [part for part in more if more[part]]
            losses += [
                f"the {part} were dropped; JSON holds them" for part in parts if part not in held
            ]
            used = {color for _, _, color in document.edges()} if document.labels else None
            if used is not None and not used.issuperset(range(document.color_count)):
                losses.append("only JSON can hold a color that no edge has")
    return "".join(texts), list(dict.fromkeys(losses))
