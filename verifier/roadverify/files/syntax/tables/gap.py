"""`Automaton(type, states, alphabet, table, initial, accepting)` of GAP's package Automata."""

import json
import re
from collections.abc import Iterator
from typing import Any

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions, require_proportion, require_size
from roadverify.files.meaning.builder import Builder
from roadverify.files.own_format import integer, listed

_CALL = re.compile(r'\bAutomaton\s*\(((?:"[^"]*+"|[^"()])*+)(\)?)')
_RANGE = re.compile(r"\[\s*(\d{1,7})\s*\.\.\s*(\d{1,7})\s*\]")


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """Each automaton. The table has a row for each letter, and 0 or a hole for no transition."""
    text = re.sub(r'("[^"\n]*")|#.*', r"\1", text.replace("\\\n", ""))
    for call in _CALL.finditer(text):
        spanned = sum(max(0, int(b) - int(a)) for a, b in _RANGE.findall(call[1]))
        require_proportion(spanned, "numbers", len(text))
        filled = re.sub(r'("[^"]*")|(?<=[\[,])\s*+(?=,)', lambda m: m[1] or "0", call[1])
        filled = _RANGE.sub(lambda m: str(list(range(int(m[1]), int(m[2]) + 1))), filled)
        try:
            arguments = json.loads("[" + re.sub(r",\s*+\]", "]", filled).replace("'", '"') + "]")
        except (ValueError, RecursionError):
            arguments = []
        if len(arguments) != 6 or not call[2]:
            raise InputError("Automaton(...) takes six arguments, written out as numbers and lists")
        require_proportion(integer(arguments[1], "the number of states"), "states", len(text))
        yield _automaton(*arguments)


def _automaton(kind: Any, size: Any, alphabet: Any, table: Any, start: Any, final: Any) -> Document:
    if kind not in ("det", "nondet"):
        raise InputError(f'the type is {kind!r:.40}; only "det" and "nondet" can be read')
    rows = listed(table, "the table")
    require_size(integer(size, "the number of states"), 0)
    count = len(alphabet) if isinstance(alphabet, str | list) else integer(alphabet, "the alphabet")
    if count != len(rows):
        raise InputError(f"the table has {len(rows)} rows for {count} letters")
    if not isinstance(alphabet, str | list):
        alphabet = "abcdefghijklmnopqrstuvwxyz"[:count] if count <= 26 else range(1, count + 1)
    builder = Builder()
    builder.vertices = dict.fromkeys(map(str, range(1, int(size) + 1)))
    for letter, row in zip(map(str, alphabet), rows, strict=True):
        where = f"the row of the letter {letter!r}"
        if letter in builder.colors or len(listed(row, where)) > size:
            raise InputError(f"{where} is there twice, or has more than {size} entries")
        builder.colors.setdefault(letter)
        for source, entry in enumerate(row, 1):
            for target in entry if isinstance(entry, list) else [entry]:
                if number := integer(target, where):
                    builder.require_declared(where, f"the states from 1 to {size}", str(number))
                    builder.edge(str(source), str(number), letter)
    builder.start = list(map(str, listed(start, "the initial states")))
    builder.accepting = list(map(str, listed(final, "the accepting states")))
    return builder.finish("GAP's automaton", colored=True, fixed_vertices=True, fixed_colors=True)
