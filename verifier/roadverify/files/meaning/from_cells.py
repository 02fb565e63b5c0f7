"""Build a document from rows of cells, once it is known what they mean."""

import re
from collections import Counter

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous
from roadverify.files.document import Document
from roadverify.files.meaning import matrices
from roadverify.files.meaning.attributes import (
    EXACT_COLOR,
    Edge,
    add_edges,
    is_about_direction,
    offer_another_key,
)
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import (
    EdgeColumns,
    Grid,
    Row,
    from_cell,
    heading,
    is_a_number,
    matrix_names,
    property_of,
    whole_number,
)
from roadverify.flags import flag

MISSING = ("", "-", "–", "∅")  # noqa: RUF001
MARKED = re.compile(r"((?:(?:→|⇒|-+>|=>|>|\*) *)*)(.*)", re.DOTALL)
_NO = ("", "0", "no", "n", "false", "f", "-")


def edge_list(
    rows: list[Row], header: list[str], places: EdgeColumns, builder: Builder
) -> Document:
    """An edge in each row. A row that has only a source names a vertex."""
    width = max(len(header) or 3, *(place + 1 for place in places if place is not None))
    of_direction, ignored = _other_columns(header, places, builder)
    edges: list[Edge] = []
    whole: list[Edge] = []
    names = {cell for row in rows if row.cells != header for cell in row.cells}
    for line, found in rows:
        cells: dict[int | None, str] = dict(enumerate(found))
        source, target, color, name = (cells.get(place, "") for place in places)
        if len(found) > width or not source or (color and not target) or source == target == "-":
            raise InputError(
                f"line {line}: expected a source and a target, in {width} cells at most"
            )
        if found == header and source not in names:
            builder.notes.append(f"skipped line {line}, which repeats the header")
            continue
        builder.vertices.setdefault(from_cell(source))
        if not target:
            builder.notes.append(f"line {line} names a vertex, and no edge")
            continue
        key = "label" if from_cell(color) == color else EXACT_COLOR
        attributes = {key: from_cell(color), "name": name}
        attributes |= {header[at]: cells.get(at, "") for at in of_direction}
        edges.append((from_cell(source), from_cell(target), attributes))
        if ignored:
            others = {ignored[at]: cell for at, cell in enumerate(found) if at in ignored}
            whole.append((source, target, {"": color} | others))
    if not builder.options.label_key and not builder.options.columns:
        offer_another_key(builder, whole, "", list(ignored.values()))
    add_edges(builder, edges, in_cells=True)
    named = zip(("source", "target", "color"), places, strict=False)
    columns = ", ".join(f"{word} in column {at + 1}" for word, at in named if at is not None)
    return builder.finish(f"a list of edges ({columns})")


def _other_columns(
    header: list[str], places: EdgeColumns, builder: Builder
) -> tuple[list[int], dict[int, str]]:
    """The places of the columns that give directions, and the ignored ones by their place."""
    headings, of_direction, ignored = list(map(heading, header)), [], {}
    key, uses = heading(builder.options.one_way_key or "none"), Counter(headings)
    for place, word in enumerate(headings):
        if place in places:
            continue
        if word and uses[word] > 1:
            raise InputError(f"the header has the column {word!r} twice")
        if word in (key, "cost") or is_about_direction(header[place], builder.options):
            of_direction.append(place)
        elif word and not header[place].startswith("#"):
            ignored[place] = header[place]
        if word != key:
            builder.notes.append(f"ignored the column {word!r}")
    return of_direction, ignored


def table(rows: list[Row], letters: list[str], builder: Builder, all_letters: bool) -> Document:
    """A state and its targets in each row. With `all_letters`, the user has said that it is so."""
    if not rows:
        raise InputError("the graph has no vertices")
    width = max(len(row.cells) for row in rows) - 1
    letters = letters or list(map(str, range(width)))
    if len(set(letters)) != len(letters) or "" in letters:
        raise InputError("the header leaves a letter empty, or has one twice")
    targets = {from_cell(cell).partition("/")[0].strip() for row in rows for cell in row.cells[1:]}
    for line, cells in rows:
        if len(cells) > len(letters) + 1 or not cells[0]:
            raise InputError(f"line {line}: expected a state and {len(letters)} targets")
        builder.declare(_unmarked(from_cell(cells[0]), targets, builder), f"line {line}")
    states, columns = list(builder.vertices), {}
    for place, letter in enumerate(letters, 1):
        cells = [(*row.cells[place : place + 1], "")[0] for row in rows]
        moves = [_move(cell, builder) for cell in cells]
        kind = property_of(letter)
        if kind and None in moves:
            _read_property(builder, kind, dict(zip(states, cells, strict=True)))
            builder.notes.append(f"the column {letter!r} is no letter")
        elif None in moves:
            at = moves.index(None)
            fault = (
                f"line {rows[at].line}: expected a state that has a row of its own under "
                f"{letter!r}, not {cells[at]!r}"
            )
            if len(letters) > 1 and not any(move and move[0] for move in moves):
                fault += f"; if {letter!r} is no letter, say {flag('--ignore-columns', letter)}"
            raise InputError(fault)
        elif kind and not all_letters:
            doubtful = [x for x in letters if property_of(x)]
            properties = [*builder.options.ignore_columns, *doubtful]
            offers = {
                flag("--ignore-columns", ",".join(properties)): "a property",
                flag("--from", "csv-table"): "a letter",
            }
            raise Ambiguous(f"the column {letter!r}", offers)
        else:
            columns[from_cell(letter)] = moves
            builder.letter(from_cell(letter))
    for number, state in enumerate(states):
        for letter, moves in columns.items():
            if (move := moves[number]) and move[0] is not None:
                builder.edge(state, move[0], letter, output=move[1])
    return builder.finish("a transition table", colored=True, fixed_colors=True)


def _unmarked(cell: str, targets: set[str], builder: Builder) -> str:
    """In textbooks an arrow marks the start, and a star an accepting state."""
    marks, name = MARKED.findall(cell)[0]
    if cell in targets or not name:
        return cell
    if marks.strip("* "):
        builder.start.append(name)
    if "*" in marks:
        builder.accepting.append(name)
    return str(name)


def _move(cell: str, builder: Builder) -> tuple[str | None, str] | None:
    """The target, if there is one, and the output. None if the cell is no move."""
    target, _, output = map(str.strip, re.sub(r"^([^/,]*),(?!.*/)", r"\1/", cell).partition("/"))
    for name, rest in ((from_cell(cell), ""), (whole_number(cell), ""), (target, output)):
        if cell and name in builder.vertices and not ("," in cell and rest in builder.vertices):
            return name, rest
    return (None, "") if target in MISSING and (output or cell in MISSING) else None


def _read_property(builder: Builder, kind: str, values: dict[str, str]) -> None:
    if kind == "output":
        builder.state_outputs = {state: text for state, text in values.items() if text}
    elif kind != "remark":
        marked = builder.start if kind == "start" else builder.accepting
        marked += [state for state, text in values.items() if text.lower() not in _NO]


def matrix(grid: Grid, unweighted: bool) -> Document:
    """The cells may have names above them, or both above them and at their left."""
    names = matrix_names(grid) if grid[1:] else None
    if names:
        by_name = {row[0]: row[1:] for row in grid[1:]}
        grid = [by_name[name] + [""] * (len(names) - len(by_name[name])) for name in names]
    elif len(grid) == len(grid[0]) + 1 and len(set(grid[0])) == len(grid[0]):
        names, grid = grid[0], grid[1:]
    value = {cell: _entry(cell) for cell in {cell for row in grid for cell in row}}
    rows = matrices.rows_of_dense([[value[cell] for cell in row] for row in grid], unweighted)
    vertices = tuple(map(from_cell, names)) if names else None
    return Document(rows, vertices=vertices, reading=matrices.reading(unweighted))


def _entry(cell: str) -> int | float | str:
    whole = whole_number(cell or "0")
    if re.fullmatch("[0-9]{1,18}", whole):
        return int(whole)
    return float(cell) if is_a_number(cell) else cell
