"""Write Graphviz DOT. An automaton with a start state is laid out as AALpy and LearnLib read it."""

import re
from urllib.parse import quote

from roadverify.files.document import NO_COLOR, Document
from roadverify.files.meaning.attributes import EXACT_COLOR, EXACT_LABEL, OUTPUT
from roadverify.files.meaning.labels import is_beyond_doubt, mealy
from roadverify.files.syntax.dot.parsing import COLOR_ORDER, EXACT_NAME
from roadverify.text import printable

_BARE = re.compile(
    r"(?!__start|(?i:node|edge|graph|digraph|subgraph|strict)\Z)([A-Za-z_]\w*|\d+)", re.ASCII
)


def write(document: Document) -> tuple[str, list[str]]:
    """A DOT file. A name that DOT would change is also given percent-encoded."""
    machine, names = document.machine, document.vertex_names()
    is_machine = bool(machine.features())
    plain = {
        name for name in names if _is_plain(name) and (_BARE.fullmatch(name) or not is_machine)
    }
    accepting = set(machine.accepting)
    captions = document.captions()
    nodes, lines = [], ["digraph {"]
    if document.colored:
        order = _encoded(*document.color_names())
        order = order.replace("label", "%6Cabel")  # AALpy takes a line with this word for a state.
        lines.append(f"  {COLOR_ORDER}={order};")
    for index, name in enumerate(names):
        node, parts = name, []
        if index in machine.state_outputs:
            parts = [f"label={_shown(f'{name}|{machine.state_outputs[index]}')}", "shape=record"]
        elif is_machine or name not in plain or captions[index] != name:
            parts = [f"label={_shown(captions[index])}"]
        if index in accepting:
            parts = [parts[0], "shape=doublecircle"]
        if name not in plain:
            node = f"v{index}"
            while node in plain:
                node += "_"
            parts.append(f"{EXACT_NAME}={_encoded(name)}")
        if document.names and document.names[index]:
            parts.append(f"{EXACT_LABEL}={_encoded(captions[index])}")
        if index in machine.state_outputs:
            parts.append(f"{OUTPUT}={_encoded(machine.state_outputs[index])}")
        if document.positions:
            parts.append('pos="{!r},{!r}"'.format(*document.positions[index]))
        nodes.append(node if is_machine else f'"{node}"')
        lines.append(f"  {nodes[-1]} [{', '.join(parts)}];" if parts else f"  {nodes[-1]};")
    labels = {(NO_COLOR, ""): ""}
    for source, target, color in document.edges():
        key = color, machine.outputs.get((source, color), "")
        if key not in labels:
            labels[key] = _label(document.color(color), key[1])
        lines.append(f"  {nodes[source]} -> {nodes[target]}{labels[key]};")
    for number, state in enumerate(machine.start):
        lines.append(f'  __start{number} [shape=none, label=""];')
        lines.append(f'  __start{number} -> {nodes[state]} [label=""];')
    moves = ((source, color) for source, _, color in document.edges())
    has_stray_outputs = machine.outputs and machine.outputs.keys() - moves
    lost = ["the outputs of missing edges were dropped; JSON holds them"]
    return "\n".join(lines) + "\n}\n", lost if has_stray_outputs else []


def _label(letter: str, output: str) -> str:
    label = f"{letter}/{output}" if output else letter
    parts = [f"label={_shown(label)}"]
    are_simple = all(map(is_beyond_doubt, filter(None, (letter, output))))
    if not (letter and _is_plain(label) and are_simple and mealy(label) == [(letter, output)]):
        parts.append(f"{EXACT_COLOR}={_encoded(letter)}")
        parts += [f"{OUTPUT}={_encoded(output)}"] if output else []
    return f" [{', '.join(parts)}]"


def _is_plain(name: str) -> bool:
    return name.isprintable() and 0 < len(name) < 1000 and not re.search(r'["\\&]|^%', name)


def as_drawn(name: str) -> str:
    """The part of a name that a label can show."""
    return "".join(c if printable(c) == c else "\ufffd" for c in name[:999])


def _shown(name: str) -> str:
    text = as_drawn(name).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{text}"'


def _encoded(*names: str) -> str:
    """With a mark in front, because DOT cannot tell an empty attribute from none."""
    text = "=" + ",".join(quote(name, errors="surrogatepass") for name in names)
    return " + ".join(f'"{text[start : start + 4000]}"' for start in range(0, len(text), 4000))
