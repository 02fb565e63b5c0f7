"""JSON that is not in our own format: bare rows, matrices, and automata by name or by triples."""

from dataclasses import replace
from typing import Any

from roadverify.errors import InputError
from roadverify.files import matrices
from roadverify.files.ambiguity import COMPLETE, DETERMINISTIC, Ambiguous, fit_of
from roadverify.files.builder import Builder
from roadverify.files.document import Document, Json
from roadverify.files.json import own_format
from roadverify.files.json.strict import is_whole, listed, name, names, shown
from roadverify.files.limits import ReadOptions

_STATES = ("states", "vertices", "Q")
_ALPHABET = ("alphabet", "input_symbols", "symbols", "letters", "inputs", "sigma", "colors")
_START = ("initial_state", "start_state", "initial", "start", "initial_states", "initialState")
_ACCEPTING = ("final_states", "accepting_states", "accept_states", "accepting", "final", "finals")
_MATRIX = ("matrix", "adjacency_matrix", "adjacency")
_CLAIMS = ("word", "rank", "impossible", "shortest")
_FIELDS = (
    ("from", "source", "src", "state"),
    ("input", "symbol", "letter", "label", "on", "read", "trigger", "color"),
    ("to", "target", "dest", "dst", "next"),
)
_MEANINGS = {
    "json-rows": "the targets of each state",
    "json-triples": "state, letter, state",
    "json-edges": "source, target, color",
    "matrix": "an adjacency matrix",
}
Move = tuple[str, str | None, str]


def document_of(value: Any, options: ReadOptions) -> Document:
    """The document that one decoded JSON value stands for, in whichever shape."""
    forced = options.format if options.format in _MEANINGS else None
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        return _from_lists({}, value, forced, options, bare=True)
    if isinstance(value, dict) and "format" not in value and "nodes" not in value:
        keys = [key for key in own_format.SHAPES if key in value]
        if _is_graph_by_name(value):
            return _automaton({}, _nested(value, forced), list(value))
        if not keys and (key := _first(value, _MATRIX)):
            return _matrix(value[key], _declared(value, _STATES))
        table = value[keys[0]] if len(keys) == 1 else None
        if isinstance(table, dict):
            return _automaton(value, _nested(table, forced), list(table))
        if keys == ["transitions"] and isinstance(table, list) and table:
            if all(isinstance(move, dict) for move in table):
                return _automaton(value, list(map(_from_fields, table)))
            if all(isinstance(row, list) for row in table):
                return _from_lists(value, table, forced, options, bare=False)
    if forced == "matrix":
        raise InputError('expected a matrix: a list of rows, bare or under the key "matrix"')
    return own_format.from_value(value, options.first_state, options.labels)


def _first(value: Json, keys: tuple[str, ...]) -> str | None:
    return next((key for key in keys if key in value), None)


def _declared(value: Json, keys: tuple[str, ...]) -> tuple[str, ...] | None:
    found = value.get(_first(value, keys) or "")
    if isinstance(found, list) and all(isinstance(x, str) or is_whole(x) for x in found):
        return names(found, f'"{_first(value, keys)}"')
    return None


def _is_graph_by_name(value: Json) -> bool:
    """Whether each key is a vertex: every value lists targets, and these are keys."""
    rows = [list(row.values()) if isinstance(row, dict) else row for row in value.values()]
    if not all(isinstance(row, list) for row in rows) or not any(rows):
        return False
    return all(
        (isinstance(t, str) or is_whole(t)) and name(t, "") in value for row in rows for t in row
    )


def _matrix(rows: Any, vertices: tuple[str, ...] | None) -> Document:
    successors = matrices.rows_of_dense(rows)
    if vertices and len(vertices) != len(successors):
        raise InputError(f"there are {len(vertices)} names for {len(successors)} rows")
    return Document(successors, vertices=vertices, notes=(matrices.NOTE,))


def _from_lists(
    value: Json, rows: list[list[Any]], forced: str | None, options: ReadOptions, bare: bool
) -> Document:
    fitting = [forced] if forced else _fitting(value, rows, bare, options.first_state)
    if len(fitting) > 1:
        raise Ambiguous("the rows", {f"--from {each}": _MEANINGS[each] for each in fitting})
    if fitting == ["matrix"]:
        return _matrix(rows, _declared(value, _STATES))
    if fitting and fitting != ["json-rows"]:
        note = f"read each row as {_MEANINGS[fitting[0]]}"
        return _automaton(value, _moves(rows, fitting[0])).noting(note)
    if not bare:
        return own_format.from_value(value, options.first_state)
    key = "transitions" if len(set(map(len, rows))) == 1 else "successors"
    return own_format.from_value({key: rows}, options.first_state).noting(f"read the rows as {key}")


def _fitting(value: Json, rows: list[list[Any]], bare: bool, first_state: int) -> list[str]:
    """The readings of a list of lists that agree with all else that the file says."""
    is_foreign = _first(value, (*_STATES[::2], *_ALPHABET[:-1], *_START, *_ACCEPTING))
    if not (bare or is_foreign or _may_be_triples(rows)):
        return []
    states, letters = _declared(value, _STATES), _declared(value, _ALPHABET)
    size, widths = len(rows), set(map(len, rows))
    entries = [entry for row in rows for entry in row if entry is not None]
    numbers = all(map(is_whole, entries))
    count = len(states) if states else value["states"] if is_whole(value.get("states")) else None
    is_table = numbers and count in (None, size) and (not letters or max(widths) == len(letters))
    fitting = []
    if is_table and all(first_state <= entry < size + first_state for entry in entries):
        fitting.append("json-rows")
    if bare and numbers and widths == {size}:
        fitting.append("matrix")
    shapes = ["json-triples", "json-edges"] if widths == {3} else []
    shapes += ["json-edges"] if bare and widths == {2} else []
    fits = {}
    for shape in shapes if all(isinstance(x, str) or is_whole(x) for r in rows for x in r) else ():
        moves = _moves(rows, shape)
        sources, targets = {s for s, _, _ in moves}, {t for _, _, t in moves}
        ends, used = sources | targets, {letter for _, letter, _ in moves}
        if (states and not ends <= set(states)) or (count and len(ends) > count):
            continue
        if letters and not used <= set(letters):
            continue
        is_closed, fit = targets <= sources, fit_of(moves)
        # Any table is some list of edges. That counts only if it has the look of one.
        has_the_look = fit == COMPLETE or (bare and (widths == {2} or fit == DETERMINISTIC))
        if not is_table or (is_closed and len(sources) < size and has_the_look):
            fits[shape] = (is_closed, fit == COMPLETE)
    fitting += [shape for shape, fit in fits.items() if fit == max(fits.values())]
    if not fitting and numbers and not is_table:
        raise InputError('"transitions" fits the declared states and letters in no reading')
    return fitting


def _may_be_triples(rows: list[list[Any]]) -> bool:
    """A quick test, which a table in our own format hardly ever passes."""
    if any(len(row) != 3 or not (isinstance(row[0], str) or is_whole(row[0])) for row in rows):
        return False
    sources = {row[0] for row in rows}
    return any(isinstance(x, str) for x in rows[0]) or 2 <= len(sources) <= len(rows) // 2


def _moves(rows: list[list[Any]], shape: str) -> list[Move]:
    moves: list[Move] = []
    for index, row in enumerate(rows):
        if len(row) != 3 and (len(row), shape) != (2, "json-edges"):
            raise InputError(f"row {index}: expected {_MEANINGS[shape]}")
        source, second, *third = (name(entry, f"row {index}") for entry in row)
        is_triple = shape == "json-triples"
        last = third[0] if third else None
        moves.append((source, second, third[0]) if is_triple else (source, last, second))
    return moves


def _from_fields(move: Json) -> Move:
    keys = [key for field in _FIELDS if (key := _first(move, field))]
    if len(keys) != 3:
        raise InputError(f'{shown(move)}: expected the keys "from", "input" and "to"')
    source, letter, target = (name(move[key], f'"{key}"') for key in keys)
    return source, letter, target


def _nested(table: Json, forced: str | None) -> list[Move]:
    """Each state has a list of targets, or an object from each letter to its targets."""
    is_square = all(
        isinstance(row, dict) and row.keys() == table.keys() and all(map(is_whole, row.values()))
        for row in table.values()
    )
    if forced == "matrix" or (is_square and len(table) > 2 and not forced):
        raise InputError(
            "the object may be a matrix by rows or by columns, so save it as a list of rows and "
            "say --from matrix; if it gives a target for each letter, say --from json-rows"
        )
    moves: list[Move] = []
    for state, row in table.items():
        where = f"the state {shown(state)}"
        if isinstance(row, dict):
            for letter, found in row.items():
                targets = found if isinstance(found, list) else [found]
                moves += [(state, letter, name(t, where)) for t in targets if t is not None]
        else:
            moves += [(state, None, name(target, where)) for target in listed(row, where)]
    return moves


def _automaton(value: Json, moves: list[Move], sources: list[str] | None = None) -> Document:
    builder = Builder()
    states, letters = _declared(value, _STATES), _declared(value, _ALPHABET)
    for state in states or sources or ():
        builder.vertex(state)
    for letter in letters or ():
        builder.color(letter)
    for source, color, target in moves:
        if states:
            builder.require_declared("the transitions", source, target)
        if letters and color and color not in builder.colors:
            raise InputError(f"the letter {shown(color)} is not in the declared alphabet")
        builder.edge(source, target, color or None)
    for keys, marked in ((_START, builder.start), (_ACCEPTING, builder.accepting)):
        found = value.get(_first(value, keys) or "", [])
        marked += map(str, found if isinstance(found, list) else [found])
    used = [_first(value, keys) for keys in (_STATES, _ALPHABET, _START, _ACCEPTING)]
    known = (*own_format.SHAPES, *_CLAIMS, *used)
    builder.notes += [f"ignored the unknown key {shown(key)}" for key in value if key not in known]
    document = builder.finish(False, bool(states), bool(letters))
    if moves and all(color is None for _, color, _ in moves):
        document = replace(document, colored=False, labels=None)
    return own_format.with_claims(document, value, 0)
