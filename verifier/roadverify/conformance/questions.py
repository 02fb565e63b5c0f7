"""A question for a program, and the line that it is sent as."""

import json
from itertools import chain
from typing import Literal, NamedTuple

from roadverify.files import Json, Rows

Pair = tuple[int, int]
Format = Literal["json", "text"]


class Lifting(NamedTuple):
    """The class of each vertex, and the quotient by these classes in a new coloring."""

    classes: list[int]
    quotient: Rows


class Question(NamedTuple):
    """A graph or an automaton. The role `quotient` also gets a pair, and `lift` a lifting."""

    rows: Rows
    pair: Pair | None = None
    lifting: Lifting | None = None

    def extras(self) -> Json:
        """What is asked besides the rows, under its keys in JSON."""
        if self.pair:
            return {"pair": list(self.pair)}
        if self.lifting:
            return self.lifting._asdict()
        return {}

    def as_line(self, key: str, format: Format) -> str:
        """The line that a program reads. In JSON, the rows stand under `key`."""
        if format == "json":
            return json.dumps({key: self.rows} | self.extras(), check_circular=False) + "\n"
        numbers = [len(self.rows[0]), len(self.rows), *chain.from_iterable(self.rows)]
        if self.pair:
            numbers += self.pair
        if self.lifting:
            classes, quotient = self.lifting
            numbers += [*classes, len(quotient), *chain.from_iterable(quotient)]
        return " ".join(map(str, numbers)) + "\n"
