"""Graphviz DOT: plain digraphs, and automata as AALpy, LearnLib and others draw them."""

import re
from collections import Counter
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning import attributes
from roadverify.files.meaning.attributes import EXACT_COLOR, EXACT_LABEL, OUTPUT, UNDIRECTED
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.labels import mealy
from roadverify.files.syntax.dot.parsing import (
    COLOR_ORDER,
    EXACT_NAME,
    Attributes,
    Edges,
    Parsed,
    Source,
    graphs_in,
    parse,
    text_of,
    unescaped,
)
from roadverify.files.syntax.dot.writing import as_drawn
from roadverify.flags import flag

_DRAWING = ("style", "dir", "arrowhead", "arrowtail", "tailport", "headport")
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


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    for source in graphs_in(text):
        is_our_machine = bool(_OUR_MACHINE.fullmatch(source.text))
        builder = Builder(options, is_our_machine or bool(_OURS.fullmatch(source.text)))
        graph = _parse_with_repeats(source, builder)
        builder.ours |= bool(graph.color_order)
        if not graph.is_directed:
            builder.undirected("the graph")
        edges = _real_edges(graph, builder.notes, options.two_way)
        markers = _markers(graph, edges, builder)
        states = {node: found for node, found in graph.nodes.items() if node not in markers}
        name_of = {node: found.get(EXACT_NAME, unescaped(node)) for node, found in states.items()}
        for name in name_of.values():
            builder.declare(name, f"line {source.line}")
        builder.start = [name_of[t] for s, t, _ in edges if s in markers and t in states]
        builder.accepting = [name_of[s] for s, t, _ in edges if t in markers and s in states]
        _read_states(builder, {name_of[node]: found for node, found in states.items()})
        moves = [(name_of[s], name_of[t], x) for s, t, x in edges if s in states and t in states]
        if is_our_machine:
            _mark_letters_before_a_hidden_slash(moves)
        attributes.add_edges(builder, _with_letters(moves, options.label_key))
        order = [text_of(COLOR_ORDER, x) for x in graph.color_order.split(",") if graph.color_order]
        builder.colors = dict.fromkeys(x for x in order if x in builder.colors) | builder.colors
        yield builder.finish("DOT", fixed_colors=bool(order))


def _mark_letters_before_a_hidden_slash(edges: Edges) -> None:
    """Version 0.5 wrote the letter ( with the output ) as `(/)`, where the slash does not count."""
    for _, _, found in edges:
        label = found.get("label", "")
        if label.count("/") == 1 and not label.startswith("/") and not mealy(label)[0][1]:
            found.setdefault(EXACT_COLOR, label.partition("/")[0])


def _without(keys: tuple[str, ...], found: Attributes, chosen: str | None) -> Attributes:
    """The other attributes. Where there is no label, an xlabel is one, unless a flag chooses."""
    kept = {key: text for key, text in found.items() if key not in keys}
    if "xlabel" in kept and "label" not in found and chosen not in ("label", "xlabel"):
        kept["label"] = kept.pop("xlabel")
    return kept


def _read_states(builder: Builder, nodes: dict[str, Attributes]) -> None:
    """A double circle accepts. A Moore machine has `name|output` or `name / output` on each."""
    builder.accepting += [v for v, found in nodes.items() if found.get("shape") == "doublecircle"]
    builder.state_outputs = {v: found[OUTPUT] for v, found in nodes.items() if OUTPUT in found}
    labels = {v: found.get("label", "") for v, found in nodes.items()}
    mark = next((m for m in ("|", " / ") if all(m in label for label in labels.values())), None)
    are_names = (labels[v] == as_drawn(found.get(EXACT_LABEL, v)) for v, found in nodes.items())
    if mark and not builder.state_outputs and not any(are_names):
        for v, label in labels.items():
            builder.state_outputs[v] = label.removeprefix(v).partition(mark)[2].strip(" }")
    chosen, described = builder.options.name_key, {}
    for v, found in nodes.items():
        described[v] = _without((*_DRAWING, *_LOOKS, EXACT_NAME, OUTPUT), found, chosen)
        if EXACT_LABEL in found or EXACT_NAME in found or (builder.state_outputs and not chosen):
            described[v].pop("label", None)
    attributes.describe_vertices(builder, described)


def _parse_with_repeats(source: Source, builder: Builder) -> Parsed:
    options, notes = builder.options, builder.notes
    keys = {token.strip('"') for token in source.places}.difference(_DRAWING, _LOOKS)
    surplus = set(attributes.surplus_keys(sorted(keys), options))
    unread = [token for token in source.places if token.strip('"') in surplus]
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


def _markers(graph: Parsed, edges: Edges, builder: Builder) -> set[str]:
    """The nodes that only point at a start state, or that only an accepting state points at.

    They are unlike the states in their look, or have the only edge of their kind without a label.
    """
    bare = [edge for edge in edges if not _is_labelled(edge[2])]
    sources, targets = Counter(s for s, _, _ in edges), Counter(t for _, t, _ in edges)
    starts = Counter(s for s, _, _ in bare if s not in targets)
    ends = Counter(t for _, t, _ in bare if t not in sources)
    has_labels = len(bare) < len(edges)
    only_ends_are_bare = has_labels and starts.total() + ends.total() == len(bare)
    states_are_drawn = not all(map(_is_no_circle, graph.nodes.values()))
    markers = set()
    for name, node in graph.nodes.items():
        kind, of_its_kind = ("an end", ends) if name in targets else ("a start", starts)
        count = sources[name] + targets[name]
        is_bare = of_its_kind[name] == count
        if (name in sources and name in targets) or (count > 1 and not (has_labels and is_bare)):
            continue
        if name in targets and not is_bare and not _is_invisible(node):
            continue  # A transition leads to it, as to the last state of a statechart.
        has_another_edge = only_ends_are_bare and of_its_kind == {name: 1} and not builder.ours
        if has_another_edge or (states_are_drawn and _is_no_circle(node)):
            markers.add(name)
            builder.notes.append(f"{name!r} is {kind} marker, not a state")
    return markers


def _is_invisible(node: Attributes) -> bool:
    is_blank = node.get("shape") == "none" and not _is_labelled(node)
    return is_blank or node.get("width") == "0" or "invis" in node.get("style", "")


def _is_no_circle(node: Attributes) -> bool:
    """Whether the node is drawn as bare text, as a black dot, or not at all."""
    style = node.get("style", "")
    is_black = "filled" in style and node.get("fillcolor", node.get("color")) in _BLACK
    return node.get("shape") in _NO_SHAPE or "invis" in style or is_black


def _with_letters(edges: Edges, chosen: str | None) -> Edges:
    """The attributes that are read. A missing arrowhead says what `oneway=no` says."""
    read = [(source, target, _without(_DRAWING, found, chosen)) for source, target, found in edges]
    heads = [found.get("arrowhead") != "none" or UNDIRECTED in found for _, _, found in edges]
    if not all(heads):
        for (_, _, found), has_head in zip(read, heads, strict=True):
            found["arrowhead"] = "yes" if has_head else "no"
    return read


def _is_labelled(found: Attributes) -> bool:
    return bool(found.get("label", found.get("xlabel", "")).strip()) or EXACT_COLOR in found
