"""Graphviz DOT: plain digraphs, and automata as AALpy, LearnLib and others draw them."""

import html
import re
from collections.abc import Iterator
from urllib.parse import unquote

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.attributes import (
    EXACT_COLOR,
    EXACT_LABEL,
    OUTPUT,
    add_edges,
    describe_vertices,
    surplus_keys,
)
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.streets import UNDIRECTED
from roadverify.files.syntax.dot.graphviz import DRAWING, Attributes, Edges, Parsed, parse
from roadverify.files.syntax.dot.scan import HTML, Source, graphs_in
from roadverify.files.syntax.dot.writing import EXACT_NAME, as_drawn
from roadverify.flags import flag

_NO_SHAPE = ("none", "plaintext", "plain", "point")
_LOOKS = ("shape", "color", "fillcolor", "width")
_BLACK = ("black", "#000000")
# Versions up to 0.5 did not write the order of the colors, so we know their files by the layout.
_OURS = re.compile(
    r'\s*digraph \{\n(  "[^"]*"( \[.*\])?;\n)++(  "[^"]*" -> "[^"]*"( \[label=".*\])?;\n)*+\}\s*'
)
_OUR_MACHINE = re.compile(
    r'\s*digraph \{\n(  \w+ \[label=".*\];\n)++'
    r'(  \w+ -> \w+( \[label=("[^"|:;,]*"|.*, roadcolor_color=.*)\])?;\n|  __start.*\n)*+\}\s*'
)
_ENTITY = re.compile(r"&#?\w+;")


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """Each graph of the text."""
    for source in graphs_in(text):
        builder = Builder(options, any(x.fullmatch(source.text) for x in (_OURS, _OUR_MACHINE)))
        graph = _parse_with_repeats(source, builder)
        if graph.color_order:
            builder.color_order = list(map(_decoded, graph.color_order.split(",")))
            builder.ours = True
        if not graph.is_directed:
            builder.undirected("the graph")
        edges = _real_edges(graph, builder.notes, options.two_way)
        markers = _markers(graph, edges, builder.ours)
        builder.notes += [
            f"{name!r} is {kind} marker, not a state" for name, kind in markers.items()
        ]
        name_of = {
            node: _decoded(found[EXACT_NAME]) if EXACT_NAME in found else _unescaped(node)
            for node, found in graph.nodes.items()
            if node not in markers
        }
        for name in name_of.values():
            builder.declare(name, f"line {source.line}")
        builder.start = [name_of[t] for s, t, _ in edges if s in markers and t in name_of]
        builder.accepting = [name_of[s] for s, t, _ in edges if t in markers and s in name_of]
        nodes = {name: graph.nodes[node] for node, name in name_of.items()}
        _read_states(builder, nodes)
        has_names = bool(options.name_key) or not builder.state_outputs
        described = {v: _of_a_node(x, has_names, options.name_key) for v, x in nodes.items()}
        describe_vertices(builder, described)
        moves = [(name_of[s], name_of[t], x) for s, t, x in edges if s in name_of and t in name_of]
        add_edges(builder, _with_letters(moves, options))
        yield builder.finish("DOT")


def _unescaped(text: str) -> str:
    """The text with its entities and doubled backslashes as Graphviz draws them."""
    text = text.replace("\\\\", "\\")
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def _drawn(value: str) -> str:
    """The text that Graphviz draws for a label. By default, a node has the label \\N."""
    if value.startswith(HTML):
        return _text_of_html(value)
    if "\\" in value:
        breaks = {r"\n": "\n", r"\l": "\n", r"\r": "\n"}
        value = re.sub(r"\\.", lambda escape: breaks.get(escape[0], escape[0]), value)
    return "" if value == r"\N" else _unescaped(value)


def _text_of_html(markup: str) -> str:
    spaced = re.sub(r"(?i)</td>", " ", markup)
    lines = re.split(r"(?i)<br[^<>]*>|</tr>(?!\s*</table>)", spaced)
    lines = [" ".join(re.sub(r"<[^<>]*>", "", line).split()) for line in lines]
    # Lines that each hold a slash have their outputs with them.
    joint = "\n" if all("/" in line for line in lines if line) else "<br/>"
    return html.unescape(joint.join(lines))


def _label_of(found: Attributes) -> str:
    return _drawn(found.get("label", "")) or _drawn(found.get("xlabel", ""))


def _texts(found: Attributes, chosen: str | None) -> Attributes:
    """The attributes that may name something. Where there is no label, an xlabel is one."""
    texts = {}
    for key, value in found.items():
        if key.startswith("roadcolor_"):
            texts[key] = _decoded(value)
        elif key not in DRAWING and (text := _drawn(value)):
            texts[key] = text
    if "xlabel" in texts and "label" not in texts and chosen not in ("label", "xlabel"):
        texts["label"] = texts.pop("xlabel")
    return texts


def _of_a_node(found: Attributes, has_names: bool, chosen: str | None) -> Attributes:
    """Its attributes, but for those that only say how it is drawn."""
    hidden = [*_LOOKS, EXACT_NAME, OUTPUT]
    if EXACT_LABEL in found or EXACT_NAME in found or not has_names:
        hidden.append("label")
    return {key: text for key, text in _texts(found, chosen).items() if key not in hidden}


def _read_states(builder: Builder, nodes: dict[str, Attributes]) -> None:
    """A double circle accepts. A Moore machine has `name|output` or `name / output` on each."""
    builder.accepting += [v for v, found in nodes.items() if found.get("shape") == "doublecircle"]
    labels = {name: _label_of(found) for name, found in nodes.items()}
    builder.state_outputs = {v: _decoded(x[OUTPUT]) for v, x in nodes.items() if OUTPUT in x}
    captions = {v: _decoded(found.get(EXACT_LABEL, "")) or v for v, found in nodes.items()}
    if builder.state_outputs or any(labels[v] == as_drawn(captions[v]) for v in nodes):
        return
    for mark in ("|", " / "):
        if all(mark in label for label in labels.values()):
            builder.state_outputs = {
                name: label.removeprefix(name).partition(mark)[2].strip(" }")
                for name, label in labels.items()
            }
            return


def _parse_with_repeats(source: Source, builder: Builder) -> Parsed:
    options, notes = builder.options, builder.notes
    keys = {token.strip('"') for token in source.places}.difference(DRAWING, _LOOKS)
    surplus = set(surplus_keys(sorted(keys), options))
    unread = [token for token in source.places if token.strip('"') in surplus]
    if unread:
        builder.ignoring("vertices or edges", sorted(surplus))
    named = (options.label_key, options.name_key, options.one_way_key)
    graph = parse(source.edited(source.unmerging, unread), source.line, named)
    if not source.unmerging:
        return graph
    merged = parse(source.edited([], unread), source.line, ())
    if not (repeats := len(graph.edges) - len(merged.edges)):
        return graph
    if options.repeated_edges is None:
        raise InputError(
            f"`strict` or an edge key makes Graphviz drop {repeats} repeated edges; "
            f"say {flag('--repeated-edges', 'keep')} or {flag('--repeated-edges', 'merge')}"
        )
    keep = options.repeated_edges == "keep"
    notes.append(f"{'kept' if keep else 'merged'} {repeats} repeated edges")
    return graph if keep else merged


def _real_edges(graph: Parsed, notes: list[str], two_way: bool) -> Edges:
    edges = []
    for source, target, found in graph.edges:
        drawn = found.get("dir", "forward")
        has_head = drawn in ("forward", "both") and found.get("arrowhead") != "none"
        has_tail = drawn in ("back", "both") and found.get("arrowtail") != "none"
        if "invis" in found.get("style", "") and not _is_labelled(found):
            notes.append(f"left out the invisible edge from {source!r} to {target!r}")
        elif has_tail and not has_head and not two_way:
            raise InputError(
                f"the edge from {source!r} to {target!r} has dir={drawn!r}, so it is drawn "
                "otherwise than it is written; write it in its own direction"
            )
        elif drawn != "forward" and has_head == has_tail and graph.is_directed:
            edges.append((source, target, found | {UNDIRECTED: "undirected"}))
        else:
            edges.append((source, target, found))
    if any("tailport" in found or "headport" in found for _, _, found in edges):
        notes.append('ports were dropped: a:b is the vertex a, unless it is quoted as "a:b"')
    return edges


def _markers(graph: Parsed, edges: Edges, ours: bool) -> dict[str, str]:
    """The nodes that only point at a start state, or that only an accepting state points at.

    They are unlike the states in their look, or have the only edges that lack a label.
    """
    sources, targets = {edge[0] for edge in edges}, {edge[1] for edge in edges}
    passed = sources & targets
    labels_at: dict[str, list[bool]] = {name: [] for name in graph.nodes if name not in passed}
    bare_edges = []
    for source, target, found in edges:
        for end in labels_at.keys() & {source, target}:
            labels_at[end].append(_is_labelled(found))
        if not _is_labelled(found):
            bare_edges.append((source, target))
    has_labels = len(bare_edges) < len(edges)
    only_ends_are_bare = all((s in labels_at) != (t in labels_at) for s, t in bare_edges)
    states_are_drawn = not all(map(_is_no_circle, graph.nodes.values()))
    markers = {}
    for name, labelled in labels_at.items():
        node = graph.nodes[name]
        if len(labelled) > 1 and (any(labelled) or not has_labels):
            continue
        if name in targets and any(labelled) and not _is_invisible(node):
            continue  # A transition leads to it, as to the last state of a statechart.
        has_another_look = states_are_drawn and _is_no_circle(node)
        has_another_edge = has_labels and only_ends_are_bare and labelled == [False] and not ours
        if has_another_look or has_another_edge:
            markers[name] = "an end" if name in targets else "a start"
    return markers


def _is_invisible(node: Attributes) -> bool:
    is_blank = node.get("shape") == "none" and not _label_of(node).strip()
    return is_blank or node.get("width") == "0" or "invis" in node.get("style", "")


def _is_no_circle(node: Attributes) -> bool:
    """Whether the node is drawn as bare text, as a black dot, or not at all."""
    style = node.get("style", "")
    is_black = "filled" in style and node.get("fillcolor", node.get("color")) in _BLACK
    return node.get("shape") in _NO_SHAPE or "invis" in style or is_black


def _with_letters(edges: Edges, options: ReadOptions) -> Edges:
    """The attributes that are read. A missing arrowhead says what `oneway=no` says."""
    read = [(source, target, _texts(found, options.label_key)) for source, target, found in edges]
    heads = [found.get("arrowhead") != "none" or UNDIRECTED in found for _, _, found in edges]
    if not all(heads):
        for (_, _, found), has_head in zip(read, heads, strict=True):
            found["arrowhead"] = "yes" if has_head else "no"
    return read


def _is_labelled(found: Attributes) -> bool:
    return bool(_label_of(found).strip()) or EXACT_COLOR in found


def _decoded(value: str) -> str:
    try:
        return unquote(value.removeprefix("="), errors="surrogatepass")
    except UnicodeDecodeError:
        raise InputError(f"{value[:40]!r} is not a percent-encoded name") from None
