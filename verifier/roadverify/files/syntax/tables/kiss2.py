"""KISS2, the state tables of circuit benchmarks. The letters are all values of the input bits."""

import re
from collections.abc import Iterator
from itertools import product

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import MAX_KISS2_INPUTS, ReadOptions, require_proportion, require_size
from roadverify.files.meaning.builder import Builder

_ANY_STATE = ("*", "ANY", "-")
_COUNTS = (".i", ".o", ".p", ".s")
_ENDS = (".e", ".end", ".end_kiss")
_SKIPPED = (".ilb", ".ob", ".model", ".start_kiss", ".type", ".inputs", ".outputs", ".code")


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    counts: dict[str, int] = {}
    rows: list[tuple[str, str, str, str]] = []
    notes: list[str] = []
    start: list[str] = []
    in_table = ".start_kiss" not in text  # BLIF has logic around its state tables.
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.partition("#")[0].split()
        keyword = fields[0].lower() if fields else ""
        if not in_table and keyword != ".start_kiss":
            continue
        in_table = keyword != ".end_kiss"
        if rows and (keyword in _ENDS or (keyword == ".i" and ".i" in counts)):
            yield _machine(counts, rows, start, len(text)).noting(*notes)
            counts, rows, start = {}, [], []
        if keyword == ".r":
            start = fields[1:2]
        elif keyword in _COUNTS:
            if len(fields) != 2 or not re.fullmatch(r"[0-9]{1,30}", fields[1]):
                raise InputError(f"line {number}: {keyword} takes one number")
            counts[keyword] = int(fields[1])
            require_size(counts.get(".s", 0), counts.get(".p", 0))
            if not 1 <= counts.get(".i", 1) <= MAX_KISS2_INPUTS:
                raise InputError(f"line {number}: the limit is 1 to {MAX_KISS2_INPUTS} input bits")
        elif keyword in ("", *_ENDS, *_SKIPPED):
            continue
        elif not counts and not notes and not re.fullmatch(r"[01-]+", keyword):
            notes.append(f"skipped the title {line.strip()!r}")
        elif len(fields) not in (3, 4) or not re.fullmatch(r"[01-]+", keyword):
            raise InputError(f"line {number}: expected input bits, a state, a next state, outputs")
        elif len(keyword) != counts.get(".i"):
            raise InputError(f"line {number}: the input {keyword[:20]!r} does not fit an .i above")
        else:
            rows.append((keyword, fields[1], fields[2], "".join(fields[3:])))
    if rows or counts:
        yield _machine(counts, rows, start, len(text)).noting(*notes)


def _machine(
    counts: dict[str, int], rows: list[tuple[str, str, str, str]], start: list[str], characters: int
) -> Document:
    builder = Builder()
    named = [row[1] for row in rows] + [row[2] for row in rows]
    builder.vertices = dict.fromkeys(name for name in named if name not in _ANY_STATE)
    states = list(builder.vertices)
    for key, what, found in ((".p", "rows", len(rows)), (".s", "states", len(states))):
        if counts.get(key, found) != found:
            raise InputError(f"{key} announces {counts[key]} {what}, but there are {found}")
    spans = (2 ** bits.count("-") * (len(states) if s in _ANY_STATE else 1) for bits, s, *_ in rows)
    edges = sum(spans)
    require_size(len(states), edges)
    require_proportion(edges, "edges", characters)
    builder.colors = dict.fromkeys(map("".join, product("01", repeat=counts.get(".i", 0))))

    # Rows may overlap. Two that agree are one transition; two that differ stay two.
    seen = set()
    for bits, state, target, output in rows:
        if target in _ANY_STATE:
            continue
        letters = map("".join, product(*(bit.replace("-", "01") for bit in bits)))
        for source, color in product(states if state in _ANY_STATE else [state], letters):
            if (source, target, color) not in seen:
                seen.add((source, target, color))
                builder.edge(source, target, color, output=output)
    builder.start = start
    return builder.finish("KISS2", colored=True, fixed_colors=True)
