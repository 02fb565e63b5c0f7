"""GraphML. Node ids are the names, and an edge's "label" or "color" is its color."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement

from roadverify.errors import InputError
from roadverify.files.builder import (
    COLOR_ATTRIBUTES,
    EXACT_COLOR,
    Builder,
    require_plain_text,
)
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.label_syntax import is_beyond_doubt
from roadverify.files.limits import ReadOptions
from roadverify.files.xml.tree import parse, serialized

_LABEL_KEYS = ("edgelabel", "text", "input", "event", "trigger")
_OUR_KEY = '<key id="label" for="edge" attr.name="label" attr.type="string" />'


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """Each top-level graph."""
    root = parse(text, "node", "edge ")
    keys = [
        key
        for key in root.findall("key")
        if key.get("for", "all") in ("edge", "all") and "yfiles.type" not in key.attrib
    ]
    meaning = {key.get("id"): key.get("attr.name", key.get("id", "")).lower() for key in keys}
    if not set(meaning.values()) & set(COLOR_ATTRIBUTES) - {"color", "colour"}:
        for identifier, name in meaning.items():
            if re.sub(r"[\W_]", "", name) in _LABEL_KEYS:
                meaning[identifier] = "label"
                break
    defaults = {
        meaning[key.get("id")]: default
        for key in keys
        if (default := key.findtext("default")) is not None
    }
    if root.find("graph") is None:
        raise InputError("there is no <graph> element")
    for graph in root.findall("graph"):
        ours = _OUR_KEY in text[:500] and "xmlns:" not in text[:500]
        yield _graph(graph, meaning, defaults, Builder(options.labels, ours))


def _graph(
    graph: Element, meaning: dict[str | None, str], defaults: dict[str, str], builder: Builder
) -> Document:
    if graph.find(".//graph") is not None or graph.find(".//hyperedge") is not None:
        raise InputError("nested graphs and hyperedges cannot be read")
    for number, node in enumerate(graph.iter("node"), 1):
        builder.declare(_attribute(node, "id", number), f"node {number}")
    edges = []
    by_default = "true" if graph.get("edgedefault") == "directed" else "false"
    for number, edge in enumerate(graph.iter("edge"), 1):
        source, target = _attribute(edge, "source", number), _attribute(edge, "target", number)
        if edge.get("directed", by_default) not in ("true", "1"):
            raise InputError(f"edge {number} is undirected; road coloring needs directed edges")
        builder.require_declared(f"edge {number}", source, target)
        found = defaults.copy()
        if drawn := [x.text.strip() for x in edge.iter("EdgeLabel") if x.text and x.text.strip()]:
            found["label"] = "\n".join(drawn)
        for data in edge.findall("data"):
            if (name := meaning.get(data.get("key"))) and (data.text or name not in found):
                found[name] = data.text or ""
        if _is_reversed(edge, number):
            source, target = target, source
            builder.notes.append(f"edge {number} is turned round, as its arrow is drawn")
        edges.append((source, target, found))
    if any("sourceport" in edge.attrib or "targetport" in edge.attrib for edge in graph):
        builder.notes.append("ports were dropped: an edge joins whole nodes")
    builder.attributed_edges(edges)
    builder.note_unused({key for _, _, found in edges for key, x in found.items() if x.strip()})
    return builder.finish()


def _is_reversed(edge: Element, number: int) -> bool:
    """Whether yEd draws the arrowhead at the source."""
    arrows = edge.find(".//Arrows")
    if arrows is None:
        return False
    at_source, at_target = (arrows.get(end, "none") != "none" for end in ("source", "target"))
    if at_source == at_target and edge.get("source") != edge.get("target"):
        raise InputError(f"edge {number} is drawn with two arrowheads or none; give it one")
    return at_source and not at_target


def write(document: Document) -> tuple[str, list[str]]:
    """A GraphML file. Nothing of the graph is lost."""
    require_plain_text(document.vertex_names(), "GraphML", allowed="\t\n\r")
    require_plain_text(document.color_names(), "GraphML", allowed="\t\n")
    awkward = {color for color in document.color_names() if not is_beyond_doubt(color)}
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key in ["label", EXACT_COLOR] if awkward else ["label"] if document.colored else []:
        SubElement(root, "key", {"id": key, "for": "edge", "attr.name": key, "attr.type": "string"})
    graph = SubElement(root, "graph", edgedefault="directed")
    for name in document.vertex_names():
        SubElement(graph, "node", id=name)
    for source, target, color in document.edges():
        ends = {"source": document.vertex(source), "target": document.vertex(target)}
        edge = SubElement(graph, "edge", ends)
        if color != NO_COLOR:
            for key in ["label", EXACT_COLOR] if document.color(color) in awkward else ["label"]:
                SubElement(edge, "data", key=key).text = document.color(color)
    return serialized(root), []


def _attribute(element: Element, key: str, number: int) -> str:
    if (value := element.get(key)) is None:
        raise InputError(f"{element.tag} {number} has no {key!r}")
    return value
