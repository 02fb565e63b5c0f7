"""Write documents as text."""

import json
from collections.abc import Iterator, Sequence
from importlib import import_module

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document, Json
from roadverify.files.formats import WRITERS, Format
from roadverify.kernel.decoding import in_usual_order

_SINGULAR = ("projection", "order of the colors")
_CLAIMS_IN_WORDS = {"impossible": "refusal", "shortest": "claim that the word is shortest"}


def render(documents: Sequence[Document], name: str) -> tuple[str, list[str]]:
    """The text, and a sentence for each thing that the format cannot hold."""
    chosen = WRITERS[name]
    if len(documents) > 1 and not chosen.holds_several:
        raise InputError(f"a {name} file holds one graph, and there are {len(documents)}")
    writer = import_module(f"roadverify.files.{chosen.writer}")
    texts, losses = [], []
    for document in map(Document.by_color, documents):
        text, lost = writer.write(document)
        texts.append(text)
        losses += lost
        if chosen.writer != WRITERS["json"].writer:
            losses += _losses(document, chosen)
    return "".join(texts), list(dict.fromkeys(losses))


def _losses(document: Document, chosen: Format) -> Iterator[str]:
    for claim in document.claims():
        yield f"only JSON can hold the {_CLAIMS_IN_WORDS.get(claim, claim)}"
    numbers = dict.fromkeys(color for _, _, color in document.edges())
    used = dict.fromkeys(document.color(number) for number in numbers if number != NO_COLOR)
    in_order = [color for color in document.color_names() if color in used]
    parts = {
        "names of edges": document.edge_names,
        "names of vertices": document.names,
        "positions": document.positions,
        "projection": document.projection,
        "order of the colors": in_usual_order(used) != in_order,
        "colors that no edge has": set(document.colors or ()).difference(used),
    }
    for name in document.machine.features() + [name for name in parts if parts[name]]:
        if name not in chosen.holds:
            verb, it = ("was", "it") if name in _SINGULAR else ("were", "them")
            yield f"the {name} {verb} dropped; JSON holds {it}"


def as_input(item: Document | InputError | None) -> Json | None:
    """The input in our own format, for the key "input". One that cannot be read has None."""
    return json.loads(render([item], "json")[0]) if isinstance(item, Document) else None
