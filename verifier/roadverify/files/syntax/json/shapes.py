"""JSON that is not in our own format: bare rows, matrices, and automata by name or by triples."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from roadverify.errors import InputError
from roadverify.files import own_format
from roadverify.files.ambiguity import (
    OBJECT_OF_SUCCESSORS,
    Ambiguous,
    NeedsItsGraph,
    is_complete,
    summary,
)
from roadverify.files.document import Document, Json
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning import matrices
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.matrices import MEANINGS, ORDERS
from roadverify.files.own_format import SHAPES, is_whole, listed, name, names, shown
from roadverify.files.syntax.json import node_link
from roadverify.flags import flag

_STATES = ("states", "vertices", "Q")
_ALPHABET = ("alphabet", "input_symbols", "symbols", "letters", "inputs", "sigma", "colors")
_START = ("initial_state", "start_state", "initial", "start", "initial_states", "initialState")
_ACCEPTING = ("final_states", "accepting_states", "accept_states", "accepting", "final", "finals")
_MATRIX = ("matrix", "adjacency_matrix", "adjacency")
_FIELDS = (
    ("from", "source", "src", "state"),
    ("input", "symbol", "letter", "label", "on", "read", "trigger", "color"),
    ("to", "target", "dest", "dst", "next"),
)
_FOREIGN = (*_STATES[::2], *_ALPHABET[:-1], *_START, *_ACCEPTING)
_FLAGS = {"rows": "json-rows", "triples": "json-triples", "edges": "json-edges", "matrix": "matrix"}
Move = tuple[str, str | None, str]


def document_of(value: Any, options: ReadOptions) -> Document:
    """The document that one decoded JSON value stands for, in whichever shape."""
    forced = next((key for key, flag in _FLAGS.items() if flag == options.format), None)
    if options.unweighted and isinstance(value, list):
        forced = forced or "matrix"
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        return _from_lists({}, value, forced, options, bare=True)
    if isinstance(value, dict) and "format" not in value:
        _refuse_by_name(value)
    if isinstance(value, dict) and "format" not in value and "nodes" not in value:
        keys = [key for key in SHAPES if key in value]
        if _is_graph_by_name(value):
            document = _automaton({}, _nested(value, forced), options, list(value))
            return document if document.colored else replace(document, reading=OBJECT_OF_SUCCESSORS)
        if not keys and (key := _first(value, _MATRIX)):
            return _matrix(value, key, options)
        table = value[keys[0]] if len(keys) == 1 else None
        if isinstance(table, dict):
            return _automaton(value, _nested(table, forced), options, list(table))
        if keys == ["transitions"] and isinstance(table, list) and table:
            if all(isinstance(move, dict) for move in table):
                return _automaton(value, list(map(_from_fields, table)), options)
            if all(isinstance(row, list) for row in table):
                return _from_lists(value, table, forced, options, bare=False)
    if forced == "matrix":
        raise InputError('expected a matrix: a list of rows, bare or under the key "matrix"')
    read_links = partial(node_link.from_value, options=options)
    return own_format.from_value(value, options.first_state, read_links)


def _refuse_by_name(value: Json) -> None:
    if value.get("type") in ("FeatureCollection", "Feature", "GeometryCollection"):
        raise InputError(
            "this is GeoJSON, which cannot be read; save the map as GraphML, or its streets as CSV "
            "with the columns source and target"
        )
    is_adjacency = "nodes" in value and "adjacency" in value
    is_cytoscape = "elements" in value and not _is_graph_by_name(value)
    if is_adjacency or is_cytoscape:
        known = "networkx's adjacency JSON" if is_adjacency else "Cytoscape's JSON"
        function = "adjacency_graph" if is_adjacency else "cytoscape_graph"
        raise InputError(
            f"this is {known}, which cannot be read; convert it in Python with "
            f"networkx.write_graphml(networkx.{function}(DATA), NEW_FILE)"
        )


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
    targets = chain.from_iterable(rows)
    return all((isinstance(t, str) or is_whole(t)) and name(t, "") in value for t in targets)


def _matrix(value: Json, key: str, options: ReadOptions) -> Document:
    successors = matrices.rows_of_dense(value[key], options.unweighted)
    vertices = _declared(value, _STATES)
    if vertices and len(vertices) != len(successors):
        raise InputError(f"there are {len(vertices)} names for {len(successors)} rows")
    document = Document(successors, vertices=vertices, reading=matrices.reading(options.unweighted))
    return own_format.with_claims(document, value, (key, *_STATES), 0)


def _from_lists(
    value: Json, rows: list[list[Any]], forced: str | None, options: ReadOptions, bare: bool
) -> Document:
    if not (bare or forced or options.columns or _first(value, _FOREIGN)):
        with suppress(InputError):  # Whatever is valid in our own format is ours.
            return own_format.from_value(value, options.first_state)
    if options.columns:
        rows, forced = _in_columns(rows, options.columns), "edges"
    reading, *rivals = [forced] if forced else _fitting(value, rows, bare) or ["rows"]
    if rivals:
        question = Ambiguous("the rows", _offers(value, rows, [reading, *rivals], options, bare))
        if bare and reading == "rows" and all(map(is_whole, chain(*rows))):
            targets = [[int(target) - options.first_state for target in row] for row in rows]
            raise NeedsItsGraph(str(question), Document(targets))
        raise question
    if reading == "matrix":
        return _matrix(value | {"transitions": rows}, "transitions", options)
    if reading == "rows":
        key = "transitions" if len(set(map(len, rows))) == 1 else "successors"
        document = own_format.from_value({key: rows} if bare else value, options.first_state)
        is_foreign = bare or _first(value, _FOREIGN)
        return replace(document, reading="rows of targets") if is_foreign else document
    return _from_moves(value, rows, reading, options)


def _in_columns(rows: list[list[Any]], columns: tuple[str, ...]) -> list[list[Any]]:
    if not all(x.isdecimal() and 0 < int(x[:9]) <= min(map(len, rows)) for x in columns):
        raise InputError(
            f"{flag('--columns')}: in JSON, give numbers of columns that all rows have"
        )
    return [[row[int(x) - 1] for x in columns] for row in rows]


def _offers(
    value: Json, rows: list[list[Any]], readings: list[str], options: ReadOptions, bare: bool
) -> dict[str, str]:
    """The flag of each reading, with what it would give."""
    offers = {}
    for reading in readings:
        option, given = flag("--from", _FLAGS[reading]), options
        if reading == "rows" and any(len(rows) in row for row in rows):
            option, given = f"{option} {flag('--first-state', 1)}", replace(options, first_state=1)
        offers[option] = MEANINGS[reading]
        with suppress(InputError):
            offers[option] += f": {summary(_from_lists(value, rows, reading, given, bare))}"
    return offers


def _from_moves(value: Json, rows: list[list[Any]], reading: str, options: ReadOptions) -> Document:
    moves: list[Move] = []
    for index, row in enumerate(rows):
        if len(row) != 3 and (len(row), reading) != (2, "edges"):
            raise InputError(f"row {index}: expected {MEANINGS[reading]}, not {shown(row)}")
        source, target, *color = (name(row[i], f"row {index}") for i in ORDERS[reading][: len(row)])
        moves.append((source, color[0] if color else None, target))
    return replace(_automaton(value, moves, options), reading=f"JSON rows of {MEANINGS[reading]}")


def _fitting(value: Json, rows: list[list[Any]], bare: bool) -> list[str]:
    """The readings of a list of lists that agree with all else that the file says."""
    kinds = {type(x) for row in rows for x in row}
    grid = [[str(int(x)) if is_whole(x) else str(x or "") for x in row] for row in rows]
    states, letters = _declared(value, _STATES) or (), _declared(value, _ALPHABET) or ()
    count = len(states) or (int(value["states"]) if is_whole(value.get("states")) else None)
    widths = set(map(len, rows))
    counts_fit = count in (None, len(rows)) and len(letters) in (0, max(widths))
    may_be_rows = str not in kinds and counts_fit
    fits = {
        "rows": may_be_rows and matrices.are_targets(grid),
        "matrix": bare and str not in kinds and matrices.is_a_matrix(grid),
    }
    complete = []
    for reading, order in ORDERS.items():
        if widths not in ({2}, {3}) or not matrices.are_edges(grid, order):
            continue
        moves = [[(*row, "")[place] for place in order] for row in grid]
        sources, targets, used = map(set, zip(*moves, strict=True))
        ends = sources | targets
        if not (ends <= set(states or ends) and used <= set(letters or used)):
            continue
        if len(ends) > (count or len(ends)) or (widths == {2} and not bare):
            continue
        if is_complete((source, letter, target) for source, target, letter in moves):
            complete.append(reading)
        some_vertex_has_two = bare and len(sources) < len(rows)
        fits[reading] = not may_be_rows or some_vertex_has_two or (not bare and reading in complete)
    if complete and not bare:  # The key "transitions" says that this is an automaton.
        fits |= {reading: reading in complete for reading in ORDERS}
    if not any(fits.values()) and (letters or count not in (None, len(rows))):
        raise InputError('"transitions" fits the declared states and letters in no reading')
    return [reading for reading in fits if fits[reading]]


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
            f"say {flag('--from', 'matrix')}; if it gives a target for each letter, say "
            f"{flag('--from', 'json-rows')}"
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


def _automaton(
    value: Json, moves: list[Move], options: ReadOptions, sources: list[str] | None = None
) -> Document:
    builder = Builder(options)
    states, letters = _declared(value, _STATES), _declared(value, _ALPHABET)
    builder.vertices = dict.fromkeys(states or sources or ())
    for letter in letters or ():
        builder.letter(letter)
    for source, color, target in moves:
        if states:
            builder.require_declared("the transitions", "the list of states", source, target)
        if letters and color and color not in builder.colors and builder.letter(color):
            raise InputError(f"the letter {shown(color)} is not in the declared alphabet")
        builder.edge(source, target, color or None)
    for keys, marked in ((_START, builder.start), (_ACCEPTING, builder.accepting)):
        found = value.get(_first(value, keys) or "", [])
        marked += map(str, found if isinstance(found, list) else [found])
    used = [_first(value, keys) or "" for keys in (_STATES, _ALPHABET, _START, _ACCEPTING)]
    document = builder.finish("JSON by name", False, bool(states), bool(letters))
    if moves and all(color is None for _, color, _ in moves):
        document = replace(document, colored=False, labels=None)
    return own_format.with_claims(document, value, (*SHAPES, *used), 0)
