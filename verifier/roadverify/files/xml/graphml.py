"""GraphML. Node ids are the names, and an edge's "label" or "color" is its color."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement

from roadverify.errors import InputError
from roadverify.files.builder import (
    COLOR_ATTRIBUTES,
    EXACT_COLOR,
    Builder,
    letters_of,
    require_plain_text,
)
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.xml.tree import parse, serialized


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """Each top-level graph."""
    root = parse(text, "node", "edge ")
    meaning, defaults = {}, {}
    for key in root.findall("key"):
        name = key.get("attr.name", key.get("id", "")).lower()
        if key.get("for", "all") in ("edge", "all") and name in (*COLOR_ATTRIBUTES, EXACT_COLOR):
            meaning[key.get("id")] = name
            if (default := key.findtext("default")) is not None:
                defaults[name] = default
    if root.find("graph") is None:
        raise InputError("there is no <graph> element")
    for graph in root.findall("graph"):
        yield _graph(graph, meaning, defaults)


def _graph(graph: Element, meaning: dict[str | None, str], defaults: dict[str, str]) -> Document:
    if graph.find(".//graph") is not None or graph.find(".//hyperedge") is not None:
        raise InputError("nested graphs and hyperedges cannot be read")
    builder = Builder()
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
        if (drawn := edge.findtext(".//EdgeLabel")) is not None:
            found["label"] = drawn
        for data in edge.findall("data"):
            if data.get("key") in meaning:
                found[meaning[data.get("key")]] = data.text or ""
        edges.append((source, target, found))
    builder.attributed_edges(edges)
    return builder.finish()


def write(document: Document) -> tuple[str, list[str]]:
    """A GraphML file. Nothing of the graph is lost."""
    require_plain_text(document.vertex_names(), "GraphML", allowed="\t\n\r")
    require_plain_text(document.color_names(), "GraphML", allowed="\t\n")
    awkward = {color for color in document.color_names() if letters_of(color) != [color]}
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key in ["label"] * document.colored + [EXACT_COLOR] * bool(awkward):
        SubElement(root, "key", {"id": key, "for": "edge", "attr.name": key, "attr.type": "string"})
    graph = SubElement(root, "graph", edgedefault="directed")
    for name in document.vertex_names():
        SubElement(graph, "node", id=name)
    for source, target, color in document.edges():
        ends = {"source": document.vertex(source), "target": document.vertex(target)}
        edge = SubElement(graph, "edge", ends)
        if color != NO_COLOR:
            for key in ["label"] + [EXACT_COLOR] * (document.color(color) in awkward):
                SubElement(edge, "data", key=key).text = document.color(color)
    return serialized(root), []


def _attribute(element: Element, key: str, number: int) -> str:
    if (value := element.get(key)) is None:
        raise InputError(f"{element.tag} {number} has no {key!r}")
    return value
