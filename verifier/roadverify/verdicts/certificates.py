"""Put a statement and its proof together as a certificate, and hand it to the kernel."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypedDict, Unpack

from roadverify.errors import InternalError
from roadverify.files import Document, Json
from roadverify.kernel.decoding import MAX_NUMBER, NoCertificate, fields_of
from roadverify.kernel.kinds import kind_named
from roadverify.kernel.rules import records
from roadverify.kernel.rules.records import Proof, Reason, Structure
from roadverify.kernel.statements import Rejected, accept
from roadverify.search.arrays import Row, maps_of
from roadverify.search.findings import NO_PROOF, Merges
from roadverify.search.repeats import shortcut_for

Certificate = Json
"""A certificate as it is written. kernel/rules/records.py declares its shape."""
TableKey = Literal["transitions", "successors"]

_OUT_OF_RANGE = MAX_NUMBER


class Statement(TypedDict, total=False):
    """The keywords for what a certificate says besides its verdict. None leaves one out."""

    claim: str
    word: Sequence[int] | None
    end: int | None
    rank: int | None
    pair: list[int]
    reason: Reason
    structure: Structure
    length: int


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

    def maps(self) -> list[Row]:
        """A copy with one row for each color. A missing transition leads to `len(rows)`."""
        try:
            return maps_of(self.rows)
        except TypeError:
            gap = len(self.rows)
            return maps_of([[gap if t is None else t for t in row] for row in self.rows])

    def copy(self) -> list[list[Any]]:
        """A copy of the table."""
        return list(map(list.copy, self.rows))

    @property
    def may_wait(self) -> bool:
        """Whether loops may be added to the graph."""
        return self.original is not None and self.original.waiting

    def with_all_loops(self) -> "Subject":
        """The table with one more color, which is a loop at every state."""
        return replace(self, rows=[[*row, v] for v, row in enumerate(self.rows)])

    def certificate(
        self,
        verdict: str,
        proof: Proof = NO_PROOF,
        key: TableKey = "transitions",
        **more: Unpack[Statement],
    ) -> Certificate:
        """A certificate that is yet to be checked. `more` are the keys of its statement."""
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
        return found

    def with_word(self, verdict: str, word: Sequence[int], goal: int | None) -> Certificate:
        """The statement that a word ends at the goal, or else where it takes state 0."""
        end = end_of(self.rows, word) if goal is None else goal
        proof = self.shortcut(word) if verdict == "synchronizing" else NO_PROOF
        return self.certificate(verdict, proof, word=list(word), end=end)

    def shortcut(self, word: Sequence[int]) -> Proof:
        """The part of a proof that lets the kernel apply a long word quickly, if there is one."""
        found = shortcut_for(self.maps(), word)
        return NO_PROOF._replace(word=[found] if found else [])

    def that_synchronizes(self, finding: Merges) -> Certificate:
        """The statement that the table synchronizes, by its word if that is written out."""
        if finding.letters is None:
            return self.certificate("synchronizing", finding.proof)
        return self.with_word("synchronizing", finding.letters, None)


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


def table_in(certificate: Certificate) -> list[list[Any]]:
    """The table that a certificate is about, under either of its keys."""
    table: list[list[Any]] = certificate.get("transitions") or certificate["successors"]
    return table


def proved(certificate: Certificate) -> records.Certificate:
    """What the kernel says of a certificate of our own. A rejection is a fault of ours."""
    try:
        return accept(certificate)
    except (Rejected, NoCertificate) as error:
        raise InternalError(f"the kernel refuses what our search found: {error}") from None


def claimed_index(number: int) -> int:
    """A claimed index as a certificate can hold it. One that is negative stays out of range."""
    return number if 0 <= number < _OUT_OF_RANGE else _OUT_OF_RANGE


def claimed_count(number: int) -> int:
    """A claimed count as a certificate can hold it. One that is impossible stays impossible."""
    return min(max(number, 0), _OUT_OF_RANGE)


def as_json_data(value: Any) -> Any:
    """A copy in which arrays have become lists."""
    if isinstance(value, dict):
        return {key: as_json_data(item) for key, item in value.items()}
    if isinstance(value, array):
        return value.tolist()
    if isinstance(value, list):
        flat = not value or not isinstance(value[0], list | dict | array)
        return value.copy() if flat else list(map(as_json_data, value))
    return value
