"""`judge`: is a certificate true, and does it answer the user's question? States match by name."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from .decoding import MAX_NUMBER, Names, decode, in_usual_order, names_or_numbers, positions
from .kinds import KINDS, REQUIRABLE, shown_by
from .rules.questions import (
    allows_for_loops,
    answers,
    has_the_colors,
    has_the_goal,
    has_the_graph,
    has_the_table,
    has_the_word,
    restated,
    shows_what_is_required,
)
from .rules.records import Offer, Question, Row, Table
from .spelling import Alphabet, Misspelt, alphabet_of, colors_for, letters_in
from .statements import Proved, Rejected, holds, proved_by
from .work import require_little_work

# What is said of a true certificate that fails a part of the rule `answers`.
MISMATCHES = {
    has_the_table: "is about another automaton",
    has_the_graph: "shows that its table does not color the given graph",
    shows_what_is_required: "does not prove `{require}`, which was required",
    has_the_word: "is not about the word of the question, which --with-word names",
    has_the_goal: "does not have the goal of the question, which --goal names",
    has_the_colors: "does not cover the number of colors of the question, which --colors names",
    allows_for_loops: "rests on a period, which one added loop would end",
}


class NoQuestion(ValueError):
    """A flag or a file of the user's cannot be used."""


class Given(NamedTuple):
    """A graph or a table of the user's. In a table, `len(rows)` is a missing transition."""

    rows: Table
    names: Names
    colors: Names = None


class Asked(NamedTuple):
    """The flags that all checkers take, with their files read."""

    require: str | None = None
    graph: Given | None = None
    table: Given | None = None
    pad: bool = False
    wait: bool = False
    goal: str | None = None
    colors: int | None = None
    word: str | Sequence[str] | None = None
    """The word as it is typed, or its letters."""

    def alphabet(self, own: Table) -> Alphabet:
        """That of the user's table, or else of the graph, or else of the certificate's table."""
        rows, _, colors = self.table or self.graph or Given(own, None)
        return alphabet_of(rows, colors)

    def matches_by_place(self) -> bool:
        """Whether all that the user gave is a table without names."""
        return self.graph is None and self.table is not None and self.table.names is None


class Unanswered(Exception):
    """The certificate is true, but answers another question. `part` is the rule that it fails."""

    def __init__(self, proved: Proved, part: Callable[..., bool], require: str | None) -> None:
        self.why = "the certificate " + MISMATCHES[part].format(require=require)
        super().__init__(f"{self.why}\nIt proves only that {proved.statement}.")
        self.proved, self.part = proved, part


def judge(value: Any, max_work: int | None = None, asked: Asked | None = None) -> Proved:
    """Check a certificate that is given as JSON data, and that it answers what is `asked`.

    Raises `NoCertificate`, `NoQuestion`, `Rejected` or `Unanswered`. The certificate comes from
    elsewhere, so its check is limited to `max_work`, or else to the default of work.py.
    """
    own, names = decode(value), value.get("vertices")
    require_little_work(own, max_work)
    if asked is None:
        return proved_by(own, names)
    question, order = question_of(asked, Given(own.table, names))
    names = None if asked.matches_by_place() else names
    c = restated(question, own, order)
    if own.graph and own.graph != c.graph:
        proved_by(own, names)  # A false statement is rejected, whatever the question.
    try:
        proved = proved_by(c, names)
    except Rejected:
        if KINDS[c.kind].claim != "all-answers" or own.graph == c.graph:
            raise
        # Its bound was proved for other flags, but its word may still answer this question.
        c = c._replace(kind=0, length=[])
        proved = proved_by(c, names)
    offer = Offer(shown_by(KINDS[c.kind]), order)
    if not holds(answers, question, c, offer):
        part = next(part for part in MISMATCHES if not holds(part, question, c, offer))
        raise Unanswered(proved, part, asked.require)
    return proved


def question_of(asked: Asked, own: Given) -> tuple[Question, Row]:
    """The question, and the certificate's number for each of the user's states.

    `own` is the certificate's table. The question depends on it only if the user gave no file.
    """
    graph, table = asked.graph, asked.table
    rows, names, _ = table or graph or own
    size = len(rows)
    if names is None and graph and graph.names and len(graph.rows) == size:
        names = in_usual_order(graph.names)
    if asked.colors is not None and not 1 <= asked.colors <= MAX_NUMBER:
        raise NoQuestion("the number of colors must be from 1 to 2^32 - 1")
    if asked.require == "no-coloring-for-word" and asked.word is None:
        raise NoQuestion("--require no-coloring-for-word needs the word, which --with-word names")
    place = positions(graph.names, len(graph.rows), names, size) if graph else []
    goals = [number_of(goal, names_or_numbers(names, size)) for goal in maybe(asked.goal)]
    question = Question(
        required=list(map(REQUIRABLE.index, maybe(asked.require))),
        graph=[graph.rows] if graph else [],
        place=place,
        table=[table.rows] if table else [],
        padded=asked.pad,
        waiting=asked.wait,
        goal=goals,
        colors=maybe(asked.colors),
        word=[word_in(word, asked.alphabet(own.rows)) for word in maybe(asked.word)],
    )
    if names == own.names or asked.matches_by_place():
        return question, []
    return question, positions(names, size, own.names, len(own.rows))


def number_of(goal: str, names: Sequence[str]) -> int:
    if goal not in names:
        raise NoQuestion(f"the goal {goal!r} is no vertex")
    return names.index(goal)


def word_in(word: str | Sequence[str], alphabet: Alphabet) -> Row:
    if isinstance(word, str) and '"' in word:
        raise NoQuestion("--with-word takes no quotes here, so put commas between the letters")
    try:
        return colors_for(letters_in(word, alphabet) if isinstance(word, str) else word, alphabet)
    except Misspelt as error:
        raise NoQuestion(f"--with-word: {error}") from None


def maybe(value: Any) -> list[Any]:
    return [] if value is None else [value]
