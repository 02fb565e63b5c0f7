"""Graphviz DOT: plain digraphs, and automata as AALpy, LearnLib and others draw them."""

import html
import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from roadverify.errors import InputError
from roadverify.files.builder import EXACT_COLOR, Builder, letters_of
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.dot.graphviz import Attributes, Parsed, parse
from roadverify.files.dot.scan import Source, graphs_in
from roadverify.files.limits import ReadOptions

EXACT_NAME = "roadcolor_name"

_NO_SHAPE = ("none", "plaintext", "plain", "point")
_MARKUP = re.compile(r"[^/]*(</\w+>|<br[^<>/]*/>)", re.IGNORECASE)


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """Each graph of the text."""
    for source in graphs_in(text):
        builder = Builder()
        graph = _parse_with_repeats(source, options, builder.notes)
        edges = _real_edges(graph, builder.notes)
        markers = _start_markers(graph, edges)
        builder.notes += [f"{name!r} is a start marker, not a state" for name in markers]
        name_of = {
            node: _decoded(found[EXACT_NAME]) if EXACT_NAME in found else node
            for node, found in graph.nodes.items()
            if node not in markers
        }
        for name in name_of.values():
            builder.declare(name, f"line {source.line}")
        builder.attributed_edges(
            [(name_of[s], name_of[t], _colors(found)) for s, t, found in edges if s in name_of]
        )
        yield builder.finish()


def write(document: Document) -> tuple[str, list[str]]:
    """A DOT file. A name that DOT would change is also given percent-encoded."""
    names = document.vertex_names()
    plain = set(filter(_is_plain, names))
    nodes = []
    lines = ["digraph {"]
    for index, name in enumerate(names):
        node, exact = name, ""
        if name not in plain:
            node = f"v{index}"
            while node in plain:
                node += "_"
            exact = f" [label={_shown(name)}, {EXACT_NAME}={_encoded(name)}]"
        nodes.append(f'"{node}"')
        lines.append(f"  {nodes[-1]}{exact};")
    labels = {NO_COLOR: ""}
    for index, name in enumerate(document.color_names()):
        readable = _is_plain(name) and letters_of(name) == [name] and not _MARKUP.match(name)
        exact = "" if readable else f", {EXACT_COLOR}={_encoded(name)}"
        labels[index] = f" [label={_shown(name)}{exact}]"
    lines += [f"  {nodes[s]} -> {nodes[t]}{labels[color]};" for s, t, color in document.edges()]
    return "\n".join(lines) + "\n}\n", []


def _parse_with_repeats(source: Source, options: ReadOptions, notes: list[str]) -> Parsed:
    graph = parse(source.unmerged, source.line)
    if source.unmerged == source.text:
        return graph
    merged = parse(source.text, source.line)
    if not (repeats := len(graph.edges) - len(merged.edges)):
        return graph
    if options.repeated_edges is None:
        raise InputError(
            f"`strict` or an edge key makes Graphviz drop {repeats} repeated edges; "
            "say --repeated-edges keep or --repeated-edges merge"
        )
    keep = options.repeated_edges == "keep"
    notes.append(f"{'kept' if keep else 'merged'} {repeats} repeated edges")
    return graph if keep else merged


def _real_edges(graph: Parsed, notes: list[str]) -> list[tuple[str, str, Attributes]]:
    edges = []
    for source, target, found in graph.edges:
        if "invis" in found.get("style", "") and not _is_labelled(found):
            notes.append(f"left out the invisible edge from {source!r} to {target!r}")
        elif found.get("dir", "forward") != "forward":
            raise InputError(
                f"the edge from {source!r} to {target!r} has dir={found['dir']!r}, so it is drawn "
                "otherwise than it is written; write each edge in its own direction"
            )
        else:
            edges.append((source, target, found))
    return edges


def _start_markers(graph: Parsed, edges: list[tuple[str, str, Attributes]]) -> dict[str, None]:
    """Nodes that are not drawn, have no edge in, and have no labelled edge out."""
    hidden = {
        name: None
        for name, found in graph.nodes.items()
        if found.get("shape") in _NO_SHAPE or "invis" in found.get("style", "")
    }
    labelled = any(_is_labelled(found) for _, _, found in edges)
    if len(hidden) == len(graph.nodes):
        return {}
    sources = set()
    for source, target, found in edges:
        hidden.pop(target, None)
        if _is_labelled(found) or (source in sources and not labelled):
            hidden.pop(source, None)
        sources.add(source)
    return hidden


def _is_labelled(found: Attributes) -> bool:
    return bool(found.get("label", "").strip()) or EXACT_COLOR in found


def _colors(found: Attributes) -> Attributes:
    if EXACT_COLOR in found:
        return {EXACT_COLOR: _decoded(found[EXACT_COLOR])}
    label = found.get("label", "")
    if not _MARKUP.match(label):
        return found
    if "<table" in label.lower():
        raise InputError(f"the HTML table in the label {label[:40]!r} cannot be read as a letter")
    # LearnLib writes a Mealy edge as <a | b<br/>output>.
    first, *outputs = re.split(r"(?i)<br[^<>]*>", label)
    first = re.sub(r"<[^<>]*>", "", first)
    if outputs:
        first = "\n".join(f"{letter}/" for letter in first.split(" | "))
    return {"label": html.unescape(first)}


def _is_plain(name: str) -> bool:
    return name.isprintable() and 0 < len(name) < 1000 and not re.search(r'["\\&]|^%', name)


def _shown(name: str) -> str:
    text = "".join(c if c.isprintable() else "\ufffd" for c in name[:999])
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _encoded(name: str) -> str:
    """With a mark in front, because DOT cannot tell an empty attribute from none."""
    text = "=" + quote(name, errors="surrogatepass")
    return " + ".join(f'"{text[start : start + 4000]}"' for start in range(0, len(text), 4000))


def _decoded(value: str) -> str:
    try:
        return unquote(value.removeprefix("="), errors="surrogatepass")
    except UnicodeDecodeError:
        raise InputError(f"{value[:40]!r} is not a percent-encoded name") from None
