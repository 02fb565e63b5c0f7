"""Integer tables, as TESTAS and synchrowords use them: letters, states, then the targets."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from roadverify.errors import InputError
from roadverify.files.document import Document, from_numbers
from roadverify.files.limits import ReadOptions, require_size

# A title is short. With more lines of text, the file is something else.
_TITLE_LINES = 3
_TWO_NUMBERS = re.compile(r"\d+\s+\d")


def starts(text: str) -> bool:
    """Whether the text starts with two numbers, below any comments and a title."""
    return _title_of(re.sub(r"#.*", "", text[:100_000]).lstrip()[:2000]) is not None


def _title_of(text: str) -> str | None:
    """The lines of text, if any, above the first numbers. None if no numbers come."""
    for line in islice(re.finditer(r"\S.*", text), _TITLE_LINES + 1):
        start = line.start()
        if _TWO_NUMBERS.match(text, start):
            return text[:start]
    return None


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    """All tables of the text. It must fit as a whole, or else it may be something else."""
    text = re.sub(r"#.*", "", text)
    title = _title_of(text) or ""
    notes = (f"skipped the title {title.strip()!r}",) if title.strip() else ()
    numbers = _numbers(text, len(title))
    documents: list[Document] = []
    while header := list(islice(numbers, 2)):
        where = f"table {len(documents) + 1}"
        if len(header) < 2 or min(header) < 1:
            raise InputError(f"{where}: expected the numbers of letters and states")
        letters, states = header
        require_size(states, states * letters)
        targets = list(islice(numbers, letters * states))
        if len(targets) < letters * states:
            raise InputError(
                f"{where}: {letters} letters and {states} states take {letters * states} targets, "
                f"but {len(targets)} follow"
            )
        rows = [targets[start : start + letters] for start in range(0, len(targets), letters)]
        document = from_numbers(rows, options.first_state, f"{where}, ")
        document = replace(document, colored=True, notes=notes, reading="an integer table")
        if not options.first_state and 0 not in targets:
            document = document.noting("states are read as numbered from 0; see --first-state")
        documents.append(document)
    yield from documents


def write(document: Document) -> tuple[str, list[str]]:
    rows = document.table() if document.colored else document.successors
    if rows is None or len(set(map(len, rows))) > 1 or not rows[0]:
        raise InputError("an integer table needs exactly one edge for each state and letter")
    lost = []
    both = document.vertex_names(), document.color_names()
    if any(names != tuple(map(str, range(len(names)))) for names in both):
        lost.append("an integer table cannot hold names; they were replaced by their indices")
    if not document.colored:
        lost.append("an integer table always reads as a coloring, here in the order of the rows")
    lines = [" ".join(map(str, row)) for row in [[len(rows[0]), len(rows)], *rows]]
    return "\n".join(lines) + "\n", lost


def _numbers(text: str, start: int) -> Iterator[int]:
    for token in re.compile(r"\S+").finditer(text, start):
        if not (token[0].isascii() and token[0].isdigit() and len(token[0]) < 100):
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"line {line}: {token[0][:20]!r} is not a number")
        yield int(token[0])
