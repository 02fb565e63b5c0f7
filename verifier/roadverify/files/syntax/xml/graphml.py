"""GraphML. Node ids are the names."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element, SubElement

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning import attributes
from roadverify.files.meaning.attributes import EXACT_COLOR, UNDIRECTED, declare_the_crs
from roadverify.files.meaning.builder import Builder, require_plain_text
from roadverify.files.meaning.labels import is_beyond_doubt
from roadverify.files.syntax.xml.tree import parse, serialized
from roadverify.text import some

Found = dict[str, str]

_OUR_KEY = re.compile(r'<key id="(label|name|crs)" for="\w+" attr.name="\1" attr.type="string" />')
_STRUCTURE = ("id", "source", "target", "directed", "sourceport", "targetport", "edgedefault")


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    root = parse(text, "node", "edge ")
    keys = {key.get("id", ""): key for key in root.findall("key")}
    undeclared = sorted({data.get("key", "") for data in root.iter("data")}.difference(keys))
    names = {x: key.get("attr.name", x) for x, key in keys.items() if not key.get("yfiles.type")}
    with_defaults = {x: name for x, name in names.items() if keys[x].findtext("default")}
    unread = set(attributes.surplus_keys(with_defaults.values(), options))
    defaults = [(name, keys[x]) for x, name in with_defaults.items() if name not in unread]
    names |= {x: x for x in undeclared}
    if root.find("graph") is None:
        raise InputError("there is no <graph> element")
    for graph in root.findall("graph"):
        builder = Builder(options, bool(_OUR_KEY.search(text[:500])) and "xmlns:" not in text[:500])
        if undeclared:
            listed = some(map(repr, undeclared))
            builder.notes.append(f"these keys are not declared, so their ids name them: {listed}")
        builder.ignoring("vertices or edges", sorted(unread))
        yield _graph(graph, partial(_attributes, names, defaults), builder)


def _graph(graph: Element, described: Callable[[Element], Found], builder: Builder) -> Document:
    if graph.find(".//graph") is not None or graph.find(".//hyperedge") is not None:
        raise InputError("nested graphs and hyperedges cannot be read")
    nodes, edges = {}, []
    for number, node in enumerate(graph.iter("node"), 1):
        builder.declare(name := _attribute(node, "id", number), f"node {number}")
        nodes[name] = described(node)
    about = described(graph)
    declare_the_crs(builder, about.pop("crs", ""))
    attributes.describe_vertices(builder, nodes)
    builder.ignoring("the graph", list(about))
    by_default = "true" if graph.get("edgedefault") == "directed" else "false"
    edges_say = any("directed" in edge.attrib for edge in graph.iter("edge"))
    for number, edge in enumerate(graph.iter("edge"), 1):
        source, target = _attribute(edge, "source", number), _attribute(edge, "target", number)
        found = described(edge)
        if edge.get("directed", by_default) not in ("true", "1"):
            found[UNDIRECTED] = "undirected"
            if not edges_say:
                builder.undirected(f"edge {number}")
        builder.require_declared(f"edge {number}", "a <node>", source, target)
        if not builder.options.two_way and UNDIRECTED not in found and _is_reversed(edge, number):
            source, target = target, source
            builder.notes.append(f"edge {number} is turned round, as its arrow is drawn")
        edges.append((source, target, found))
    if any("sourceport" in edge.attrib or "targetport" in edge.attrib for edge in graph):
        builder.notes.append("ports were dropped: an edge joins whole nodes")
    attributes.add_edges(builder, edges)
    return builder.finish("GraphML")


def _attributes(names: Found, defaults: list[tuple[str, Element]], element: Element) -> Found:
    """Those of the element itself, the label that yEd draws, and the data with its defaults."""
    found = {key: value for key, value in element.items() if key not in _STRUCTURE}
    drawn = [(x.text or "").strip() for x in element.iter(f"{element.tag.title()}Label")]
    found |= {"label": "\n".join(filter(None, drawn))} if any(drawn) else {}
    for data in element.findall("data"):
        if (name := names.get(data.get("key", ""))) is not None:
            found[name] = data.text or found.get(name, "")
    for name, key in defaults:
        if key.get("for", "all") in (element.tag, "all") and not found.get(name):
            found[name] = key.findtext("default", "")
    return found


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
    """A GraphML file. A color that a label cannot hold is written twice."""
    require_plain_text(document.vertex_names(), "GraphML", allowed="\t\n\r")
    texts = [*document.color_names(), *(document.names or ()), document.projection or ""]
    require_plain_text(texts, "GraphML", allowed="\t\n")
    awkward = {color for color in document.color_names() if not is_beyond_doubt(color)}
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key, owner, kind, is_needed in (
        ("label", "edge", "string", document.colored),
        (EXACT_COLOR, "edge", "string", awkward),
        ("x", "node", "double", document.positions),
        ("y", "node", "double", document.positions),
        ("name", "node", "string", document.names),
        ("crs", "graph", "string", document.projection),
    ):
        if is_needed:
            SubElement(root, "key", {"id": key, "for": owner, "attr.name": key, "attr.type": kind})
    graph = SubElement(root, "graph", edgedefault="directed")
    if document.projection:
        SubElement(graph, "data", key="crs").text = document.projection
    for index, name in enumerate(document.vertex_names()):
        node = SubElement(graph, "node", id=name)
        if document.names and document.names[index]:
            SubElement(node, "data", key="name").text = document.names[index]
        if document.positions:
            for axis, number in zip("xy", document.positions[index], strict=True):
                SubElement(node, "data", key=axis).text = repr(number)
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
