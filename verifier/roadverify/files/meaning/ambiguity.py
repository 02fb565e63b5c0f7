"""The one rule for a file that can be read in more than one way: never guess."""

from collections.abc import Hashable, Iterable, Mapping

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.text import counted, some


class Ambiguous(InputError):
    """Several readings fit. `readings` says, for the flag of each, what it takes the file for."""

    def __init__(self, what: str, readings: Mapping[str, str]) -> None:
        offers = " or ".join(f"{flag} ({meaning})" for flag, meaning in readings.items())
        super().__init__(f"{what} can be read in more than one way; say {offers}")


def summary(document: Document) -> str:
    """What a reading gives, in a few words."""
    edges = counted(sum(map(len, document.successors)), "edge")
    letters = some(map(repr, document.color_names()))
    colors = f"the letters {letters}" if letters else "no letters"
    return f"{counted(document.size, 'state')}, {edges}, and {colors}"


def is_complete(moves: Iterable[tuple[Hashable, Hashable, Hashable]]) -> bool:
    """Whether each state has just one move by each letter. A move is a state, a letter, a state."""
    listed = list(moves)
    used = {(source, letter) for source, letter, _ in listed}
    states = {source for source, _, _ in listed} | {target for _, _, target in listed}
    letters = {letter for _, letter in used}
    return len(listed) == len(used) == len(states) * len(letters)
