"""JFLAP's automata: version 7 (.jff) and, for reading only, version 8 (.jflap)."""

import re
from collections import Counter
from collections.abc import Iterator
from math import isqrt
from xml.etree.ElementTree import Element, SubElement

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document
from roadverify.files.limits import ReadOptions, require_proportion
from roadverify.files.meaning.attributes import EXACT_COLOR, OUTPUT, add_edges, place_vertices
from roadverify.files.meaning.builder import Builder, require_plain_text
from roadverify.files.meaning.labels import is_beyond_doubt, mealy
from roadverify.files.syntax.xml.tree import parse, serialized

_PIXELS_APART = 120


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    root = parse(text, "state", "transition>")
    is_on_our_grid = f"<y>{_PIXELS_APART / 2}</y>" in text[:999]
    ours = is_on_our_grid and "<initial/>" not in text and "<!--" not in text
    builder = Builder(options, ours)
    if root.find("type") is not None:
        if (kind := _text(root, "type")) not in ("fa", "mealy", "moore"):
            raise InputError(f"the JFLAP type is {kind!r}; only fa, mealy and moore can be read")
        if root.find(".//block") is not None or len(root.findall("automaton")) > 1:
            raise InputError("JFLAP's building blocks cannot be read")
        states = [(s.get("id", "").strip(), s.get("name")) for s in root.iter("state")]
        moves = [(t, _text(t, "from"), _text(t, "to"), "read") for t in root.iter("transition")]
        start, final = (
            [s.get("id", "").strip() for s in root.iter("state") if s.find(tag) is not None]
            for tag in ("initial", "final")
        )
    else:
        machines = [s for s in root.iter("structure") if s.get("type") == "fsa"]
        if len(machines) != 1:
            raise InputError("the file does not hold one JFLAP finite automaton (fa or fsa)")
        (machine,) = machines
        declared = machine.findall("structure[@type='state_set']/state")
        states = [(_text(state, "id"), state.findtext("name")) for state in declared]
        listed = machine.iter("fsa_trans")
        moves = [(t, _text(t, "from/id"), _text(t, "to/id"), "input") for t in listed]
        start, final = (
            [(x.text or "").strip() for x in machine.findall(f"structure[@type='{kind}']//id")]
            for kind in ("start_state", "final_states")
        )
        for symbol in machine.findall("structure[@type='input_alph']/symbol"):
            builder.colors.setdefault((symbol.text or "").strip() or " ")

    name_of, declared_letters = _names(states, builder), set(builder.colors)
    _place_states(builder, root, name_of)
    builder.start, builder.accepting = ([name_of.get(x, x) for x in ids] for ids in (start, final))
    state_of = {name_of[x.attrib["id"].strip()]: x for x in root.iterfind("automaton/state[@id]")}
    builder.names = {name: _text(x, "label") for name, x in state_of.items() if _text(x, "label")}
    for name, element in state_of.items():
        if element.find("output") is not None:
            builder.state_outputs[name] = _text(element, "output")
    edges = []
    for number, (move, source, target, tag) in enumerate(moves, 1):
        for state in (source, target):
            if state not in name_of:
                raise InputError(f"transition {number}: no state has the id {state!r}")
        literal = (ours and options.labels is None) or options.labels == "literal"
        output = {} if builder.state_outputs else {OUTPUT: _text(move, "transout")}
        for found in _labels(move, tag, literal, declared_letters):
            edges.append((name_of[source], name_of[target], found | output))
        require_proportion(len(edges), "edges", len(text))
    add_edges(builder, edges)
    document = builder.finish("JFLAP", colored=True)
    used = {document.color(color) for _, _, color in document.edges() if color != NO_COLOR}
    if unused := declared_letters - used:
        document = document.noting(f"no transition uses the declared letters {sorted(unused)}")
    yield document


def _place_states(builder: Builder, root: Element, name_of: dict[str, str]) -> None:
    """JFLAP's y grows downwards. The grid on which we put states without positions says nothing."""
    points = {x.get("id", "").strip(): x for x in root.iterfind(".//state[@id]")}
    for state in root.iterfind(".//state_point[point]"):
        points[state.findtext("state", "").strip()] = state.findall("point")[0]
    nodes: dict[str, dict[str, str]] = {name: {} for name in name_of.values()}
    for identifier in points.keys() & name_of.keys():
        nodes[name_of[identifier]] = {x.tag: x.text or "" for x in points[identifier]}
    place_vertices(builder, nodes)
    if list(builder.positions.values()) == _grid(len(nodes)):
        builder.positions = {}
    builder.positions = {name: [x, 0 - y] for name, (x, y) in builder.positions.items()}


def _grid(size: int) -> list[list[float]]:
    width = isqrt(max(size - 1, 0)) + 1
    cells = (divmod(v, width) for v in range(size))
    return [[_PIXELS_APART * (x + 0.5), _PIXELS_APART * (y + 0.5)] for y, x in cells]


def _pixels(document: Document) -> list[list[float]] | None:
    """The positions as JFLAP counts them, if they lie on its screen."""
    points = [[x, 0 - y] for x, y in document.positions or []]
    return points if points and not document.is_in_degrees and min(map(min, points)) >= 0 else None


def _labels(move: Element, tag: str, literal: bool, alphabet: set[str]) -> list[dict[str, str]]:
    """A space is a letter, and so is all that the file declares. `[0-9]` stands for ten."""
    label = _text(move, tag)
    if move.get(EXACT_COLOR) or label in alphabet:
        return [{EXACT_COLOR: label}]
    if move.findtext(tag) == " ":
        return [{EXACT_COLOR: " "}]
    if not literal and (ends := re.fullmatch(r"\[(.)-(.)\]", label)) and ends[1] <= ends[2]:
        return [{"label": chr(code)} for code in range(ord(ends[1]), ord(ends[2]) + 1)]
    return [{"label": label}]


def write(document: Document) -> tuple[str, list[str]]:
    """A JFLAP 7 file with the states at their positions or else on a grid, and what was lost."""
    require_plain_text(document.vertex_names(), "JFLAP", allowed="\t\n\r")
    require_plain_text(document.color_names(), "JFLAP", allowed="\t\n")
    for color in document.color_names():
        if color != " " and (not color or mealy(color) != [(color, "")]):
            raise InputError(f"JFLAP cannot hold the color {color!r} as one letter; JSON can")
    root = Element("structure")
    SubElement(root, "type").text = "fa"
    automaton = SubElement(root, "automaton")
    accepting = set(document.machine.accepting)
    pixels = _pixels(document)
    points = pixels or _grid(document.size)
    for index, name in enumerate(document.vertex_names()):
        state = SubElement(automaton, "state", id=str(index), name=name)
        for axis, place in zip("yx", reversed(points[index]), strict=True):
            SubElement(state, axis).text = repr(place)
        if index in document.machine.start[:1]:
            SubElement(state, "initial")
        if index in accepting:
            SubElement(state, "final")
    awkward = {x for x in document.color_names() if x != " " and not is_beyond_doubt(x)}
    for source, target, shade in document.edges():
        letter = "" if shade == NO_COLOR else document.color(shade)
        marks = {EXACT_COLOR: "exact"} if letter in awkward else {}
        transition = SubElement(automaton, "transition", marks)
        for tag, text in (("from", str(source)), ("to", str(target)), ("read", letter)):
            SubElement(transition, tag).text = text
    lost = [] if document.colored else ["JFLAP has no uncolored edges; they became empty moves"]
    if document.positions and not pixels:
        lost.append("the positions were dropped, since they do not lie on JFLAP's screen")
    if document.machine.start[1:]:
        lost.append("JFLAP has one initial state, so only the first was kept")
    return serialized(root), lost


def _names(states: list[tuple[str, str | None]], builder: Builder) -> dict[str, str]:
    """The name for each id. States that share a name are told apart by their ids."""
    uses = Counter(name for _, name in states)
    name_of = {}
    for identifier, name in states:
        if not identifier or identifier in name_of:
            raise InputError(f"state {name!r}: its id {identifier!r} is missing or used twice")
        if name is not None and uses[name] > 1:
            name = f"{name}#{identifier}"
            builder.notes.append(f"a state whose name is shared is called {name!r}")
        name_of[identifier] = identifier if name is None else name
        builder.declare(name_of[identifier], f"state {identifier}")
    return name_of


def _text(element: Element, path: str) -> str:
    found = element.findall(path)
    if len(found) > 1:
        raise InputError(f"a <{element.tag}> has more than one <{path}>")
    return (found[0].text or "").strip() if found else ""
