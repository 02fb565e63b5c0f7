"""Put a statement and its proof together as a certificate, and have the kernel accept it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypedDict, Unpack

from roadverify.defaults import FEW_MOVES
from roadverify.errors import InternalError
from roadverify.files import Document, Json
from roadverify.kernel.decoding import MAX_NUMBER, NoCertificate, fields_of
from roadverify.kernel.kinds import kind_named
from roadverify.kernel.rules import automata
from roadverify.kernel.rules.records import Certificate, Proof, Reason, Structure, Word
from roadverify.kernel.statements import Rejected, accept
from roadverify.search.findings import NO_PROOF, SynchronizationProof
from roadverify.text import as_json_data

if TYPE_CHECKING:
    from roadverify.search.arrays import Row

TableKey = Literal["transitions", "successors"]


class Accepted(NamedTuple):
    """A certificate whose statement the kernel has found true."""

    record: Certificate
    """What the kernel decoded and checked. Messages and evidence are made from this."""
    written: Json
    """What goes into a file. Its long rows may still be packed in arrays."""

    def as_json(self) -> Json:
        """A copy of what is written, as plain JSON data."""
        copy: Json = as_json_data(self.written)
        return copy


class Statement(TypedDict, total=False):
    """The keywords for what a certificate says besides its verdict. None leaves one out."""

    claim: str
    word: Sequence[int] | None
    end: int | None
    rank: int | None
    pair: list[int]
    reason: Reason
    structure: Structure
    length: int | None


@dataclass(frozen=True)
class Original:
    """The graph that an answer must color. It may repeat edges or add loops, if that is allowed."""

    graph: Document
    padded: bool = False
    waiting: bool = False

    def as_json(self) -> Json:
        """A certificate's `graph`."""
        found: Json = {"successors": self.graph.successors}
        if self.graph.vertices:
            found["vertices"] = list(self.graph.vertices)
        if self.padded:
            found["padded"] = True
        if self.waiting:
            found["waiting"] = True
        return found


@dataclass(frozen=True)
class Subject:
    """The table that certificates are about, with its names and the graph that it must color.

    It comes from the document. A search or a solver gets `maps()` or `copy()`, and never `rows`.
    """

    rows: list[list[Any]]
    vertices: tuple[str, ...] | None = None
    original: Original | None = None

    def maps(self) -> "list[Row]":
        """A copy with one row for each color. A missing transition leads to `len(rows)`."""
        from roadverify.search.arrays import maps_of

        try:
            return maps_of(self.rows)
        except TypeError:
            gap = len(self.rows)
            return maps_of([[gap if t is None else t for t in row] for row in self.rows])

    def copy(self) -> list[list[Any]]:
        return list(map(list.copy, self.rows))

    @property
    def may_wait(self) -> bool:
        return self.original is not None and self.original.waiting

    def with_all_loops(self) -> "Subject":
        """The table with one more color, which is a loop at every state."""
        return replace(self, rows=[[*row, v] for v, row in enumerate(self.rows)])

    def prove(
        self,
        verdict: str,
        proof: Proof = NO_PROOF,
        key: TableKey = "transitions",
        **more: Unpack[Statement],
    ) -> Accepted:
        """Have the kernel accept this statement. We made the proof, so a rejection is our fault."""
        kind = kind_named(verdict, more.get("claim", ""))
        assert kind, "a statement of ours has a row in the table of kinds"
        stated = {name: record_as_json(value) for name, value in more.items() if value is not None}
        found = {"format": kind.format, "verdict": verdict, **stated}
        if self.vertices:
            found["vertices"] = list(self.vertices)
        found[key] = self.rows
        if self.original:
            found["graph"] = self.original.as_json()
        found["proof"] = record_as_json(proof)
        try:
            return Accepted(accept(found), found)
        except (Rejected, NoCertificate) as error:
            raise InternalError(f"the kernel refuses what our search found: {error}") from None

    def prove_word(self, verdict: str, word: Sequence[int], goal: int | None) -> Accepted:
        """The same, for a reset word. It must end at the goal, if there is one."""
        end = end_of(self.rows, word) if goal is None else goal
        proof = self.shortcut(word) if verdict == "synchronizing" else NO_PROOF
        return self.prove(verdict, proof, word=list(word), end=end)

    def shortcut(self, word: Sequence[int]) -> Proof:
        """The part of a proof that lets the kernel apply a long word quickly, if there is one."""
        if len(self.rows) * len(word) <= FEW_MOVES:
            return NO_PROOF
        from roadverify.search.powers import shortcut_for

        found = shortcut_for(self.maps(), word)
        return NO_PROOF._replace(word=[found] if found else [])

    def prove_synchronizing(self, found: SynchronizationProof) -> Accepted:
        """The same for what a search found. A word that is written out joins the statement."""
        if found.letters is None:
            return self.prove("synchronizing", found.proof)
        return self.prove_word("synchronizing", found.letters, None)

    def left_by(self, word: Word) -> list[int]:
        """The states that a word leaves. The kernel's own rules apply it, and no search."""
        maps = reduce(automata.with_product, word.products, automata.maps_of(self.rows))
        return list(automata.states_left(maps, word.letters))

    def rank_of(self, letters: Sequence[int]) -> int | None:
        """The number of states that these letters leave, or None if one of them is no color."""
        if not set(letters) <= set(range(len(self.rows[0]))):
            return None
        (word,) = self.shortcut(letters).word or [Word([], letters)]
        return len(self.left_by(word))


def record_as_json(value: Any) -> Any:
    """The kernel's records as JSON objects. A part that may be left out is, if it is empty."""
    if isinstance(value, list) and value and hasattr(value[0], "_fields"):
        return list(map(record_as_json, value))
    if not hasattr(value, "_fields"):
        return value
    required = fields_of(value.__class__)[1]
    parts = value._asdict().items()
    return {k: record_as_json(v if k in required else v[0]) for k, v in parts if k in required or v}


def end_of(table: Sequence[Sequence[int | None]], word: Sequence[int]) -> int:
    """Where the word takes state 0. A word that meets a gap is wrong, and the kernel rejects it."""
    state = 0
    for letter in word:
        state = table[state][letter] or 0
    return state


def claimed_index(number: int) -> int:
    """A claimed index as a certificate can hold it. One that is negative stays out of range."""
    return number if 0 <= number < MAX_NUMBER else MAX_NUMBER


def claimed_count(number: int) -> int:
    """A claimed count as a certificate can hold it. One that is impossible stays impossible."""
    return min(max(number, 0), MAX_NUMBER)
