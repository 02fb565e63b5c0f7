"""JFLAP's finite automata: version 7 (.jff) and, for reading only, version 8 (.jflap)."""

from collections import Counter
from collections.abc import Iterator
from math import isqrt
from xml.etree.ElementTree import Element, SubElement

from roadverify.errors import InputError
from roadverify.files.builder import Builder, letters_of, require_plain_text
from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.xml.tree import parse, serialized

_SPACING = 120


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """The automaton of the file."""
    root = parse(text, "state", "transition>")
    builder = Builder()
    if root.find("type") is not None:
        if (kind := _text(root, "type")) != "fa":
            raise InputError(f"the JFLAP type is {kind!r}; only finite automata (fa) can be read")
        if root.find(".//block") is not None or len(root.findall("automaton")) > 1:
            raise InputError("JFLAP's building blocks cannot be read")
        states = [(s.get("id", "").strip(), s.get("name")) for s in root.iter("state")]
        moves = [[_text(t, key) for key in ("from", "to", "read")] for t in root.iter("transition")]
    else:
        machines = [s for s in root.iter("structure") if s.get("type") == "fsa"]
        if len(machines) != 1:
            raise InputError("the file does not hold one JFLAP finite automaton (fa or fsa)")
        (machine,) = machines
        declared = machine.findall("structure[@type='state_set']/state")
        states = [(_text(state, "id"), state.findtext("name")) for state in declared]
        moves = [
            [_text(t, k) for k in ("from/id", "to/id", "input")] for t in machine.iter("fsa_trans")
        ]
        for symbol in machine.findall("structure[@type='input_alph']/symbol"):
            builder.color((symbol.text or "").strip())
        if unused := set(builder.colors) - {c for move in moves for c in letters_of(move[2])}:
            builder.notes.append(f"no transition uses the declared letters {sorted(unused)}")

    name_of = _names(states, builder)
    for number, (source, target, label) in enumerate(moves, 1):
        for state in (source, target):
            if state not in name_of:
                raise InputError(f"transition {number}: no state has the id {state!r}")
        builder.labelled_edge(name_of[source], name_of[target], label)
    yield builder.finish(colored=True)


def write(document: Document) -> tuple[str, list[str]]:
    """A JFLAP 7 file with the states on a grid, and what was lost."""
    require_plain_text(document.vertex_names(), "JFLAP", allowed="\t\n\r")
    require_plain_text(document.color_names(), "JFLAP", allowed="\t\n")
    for color in document.color_names():
        if letters_of(color) != [color]:
            raise InputError(
                f"JFLAP cannot hold the color {color!r} as one letter; JSON and DOT can"
            )
    root = Element("structure")
    SubElement(root, "type").text = "fa"
    automaton = SubElement(root, "automaton")
    width = isqrt(document.size - 1) + 1
    for index, name in enumerate(document.vertex_names()):
        state = SubElement(automaton, "state", id=str(index), name=name)
        for axis, place in zip("yx", divmod(index, width), strict=True):
            SubElement(state, axis).text = f"{_SPACING * (place + 0.5)}"
    for source, target, shade in document.edges():
        transition = SubElement(automaton, "transition")
        SubElement(transition, "from").text = str(source)
        SubElement(transition, "to").text = str(target)
        SubElement(transition, "read").text = "" if shade == NO_COLOR else document.color(shade)
    lost = [] if document.colored else ["JFLAP has no uncolored edges; they became empty moves"]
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
