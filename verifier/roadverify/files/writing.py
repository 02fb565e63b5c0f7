"""From documents to text."""

from collections.abc import Iterator, Sequence
from importlib import import_module

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.formats import WRITERS, Format


def render(documents: Sequence[Document], name: str) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that the format cannot hold."""
    chosen = WRITERS[name]
    if len(documents) > 1 and not chosen.holds_several:
        raise InputError(f"a {name} file holds one graph, and there are {len(documents)}")
    writer = import_module(f"roadverify.files.syntax.{chosen.writer}")
    texts, losses = [], []
    for document in documents:
        text, lost = writer.write(document)
        texts.append(text)
        losses += lost
        if chosen.writer != WRITERS["json"].writer:
            losses += _losses(document, chosen)
    return "".join(texts), list(dict.fromkeys(losses))


def _losses(document: Document, chosen: Format) -> Iterator[str]:
    claims = {"word": document.word, "rank": document.rank, "refusal": document.impossible}
    for name, claim in claims.items():
        if claim is not None:
            yield f"only JSON can hold the {name}"
    parts = {
        "names of edges": document.edge_names,
        "names of vertices": document.names,
        "positions": document.positions,
    }
    for name in document.machine.features() + [name for name in parts if parts[name]]:
        if name not in chosen.holds:
            yield f"the {name} were dropped; JSON holds them"
    if document.labels:
        used = {color for _, _, color in document.edges()}
        if not used.issuperset(range(document.color_count)):
            yield "only JSON can hold a color that no edge has"
