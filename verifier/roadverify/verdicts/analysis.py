"""The structure of an automaton, with a certificate for as much of it as the kernel can state."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import NamedTuple

from roadverify.budget import Budget
from roadverify.defaults import CLIQUES, PAIRS
from roadverify.errors import InputError, InternalError
from roadverify.files import Document, Json, NotAColoring, Rows
from roadverify.flags import either
from roadverify.kernel.rules.records import Structure
from roadverify.search import analysis, by_pairs, powers
from roadverify.search.arrays import numbered
from roadverify.search.decide import decide
from roadverify.search.findings import NO_PROOF, Merges
from roadverify.search.stability import quotient_by
from roadverify.text import short_repr
from roadverify.verdicts import evidence, phrases
from roadverify.verdicts.certificates import Certificate, Subject, as_json_data, proved
from roadverify.verdicts.judging import require_colored
from roadverify.verdicts.sinks import Sinks, certified_sinks

_UNCERTIFIED = [
    "that no other pairs are stable",
    "the number of deadlocks, and that the lists of deadlocks and F-cliques are complete",
    "each sink's own states and period, of which only the sum is certified",
]


@dataclass(frozen=True, repr=False)
class Analysis:
    """What `roadverify analyze` finds. States and colors are given by their indices.

    `word` leaves `rank` states. If it is too long to write out, it is None, and `powers` may give
    one as a product of powers. `quotient` is the table in which stable class `i` is state `i`.
    `least_rank` is that of the best coloring of the graph. `uncertified` names the parts that the
    `certificate` does not show. `vertices` and `color_names` give the names by index.
    """

    states: int
    colors: int
    rank: int
    word: list[int] | None
    powers: str | None
    deadlock_count: int
    deadlocks: Rows
    f_cliques: Rows
    f_cliques_complete: bool
    stable_classes: Rows
    quotient: Rows
    sinks: list[Json]
    least_rank: int
    uncertified: list[str]
    accepted: Certificate = field(repr=False, compare=False)
    vertices: tuple[str, ...] | None = None
    color_names: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return short_repr(self, "states", "colors", "rank", "word", "f_cliques", "stable_classes")

    def as_document(self) -> Document:
        """The quotient as a file holds it. Each class is named after its first state."""
        names = self.vertices and tuple(self.vertices[group[0]] for group in self.stable_classes)
        return Document(self.quotient, colored=True, vertices=names, colors=self.color_names)

    @cached_property
    def certificate(self) -> Json:
        """The certificate that the kernel accepted, as JSON data."""
        found: Json = as_json_data(self.accepted)
        return found

    def as_json(self) -> Json:
        """What `roadverify analyze --json` prints."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.repr}


def analyze_document(document: Document, cliques: int = CLIQUES, listed: int = PAIRS) -> Analysis:
    """List at most `cliques` F-cliques, and `listed` deadlocks."""
    require_colored(document)
    try:
        subject = Subject(document.transitions(), document.vertices)
    except NotAColoring as fault:
        careful = either("`word --careful`", "find_word with careful=True")
        raise InputError(phrases.of_fault(document, fault, careful)) from None
    sinks = certified_sinks(subject)
    finding = decide(subject.maps())
    if isinstance(finding, Merges):
        certificate = subject.that_synchronizes(finding)
        proved(certificate)
        size = document.size
        found = _Found(1, [[v] for v in range(min(size, cliques))], size <= cliques, [], 0)
        groups, quotient = [list(range(size))], [[0] * document.color_count]
    else:
        certificate, found = _certified_structure(subject, sinks, cliques, listed)
        quotient = list(map(list, zip(*certificate["structure"]["quotient"], strict=True)))
        groups = [[] for _ in quotient]
        for state, number in enumerate(certificate["structure"]["classes"]):
            groups[number].append(state)
    word, text = certificate.get("word"), None
    if word is None and "word" in certificate["proof"]:
        evidence.left_by_powers(certificate, found.rank)
        text = phrases.as_powers(document, certificate["proof"]["word"])[0]
    listed_sinks: list[Json] = [
        {"states": states, "period": len(classes), "classes": classes}
        for states, classes in sorted(zip(sinks.states(), sinks.classes, strict=True))
    ]
    return Analysis(
        document.size,
        document.color_count,
        found.rank,
        None if word is None else list(word),
        text,
        found.deadlock_count,
        found.deadlocks,
        found.f_cliques,
        found.f_cliques_complete,
        groups,
        quotient,
        listed_sinks,
        sinks.least_rank,
        _UNCERTIFIED[2:] if found.rank == 1 else _UNCERTIFIED.copy(),
        certificate,
    )


class _Found(NamedTuple):
    rank: int
    f_cliques: Rows
    f_cliques_complete: bool
    deadlocks: Rows
    deadlock_count: int


def _certified_structure(
    subject: Subject, sinks: Sinks, cliques: int, listed: int
) -> tuple[Certificate, _Found]:
    """The accepted certificate of an automaton that does not synchronize, and its lists."""
    maps, budget = subject.maps(), Budget()
    scores = budget.finish(by_pairs.scores_of(maps, budget))
    deadlocked = analysis.deadlock_sets(scores)
    classes = analysis.stable_classes(maps, deadlocked)

    _, members, quotient = quotient_by(maps, classes)
    is_itself = len(members) == len(classes)
    own = scores if is_itself else budget.finish(by_pairs.scores_of(quotient, budget))
    word = budget.finish(analysis.word_of_least_rank(maps, scores, deadlocked, budget))
    ends = powers.map_of(maps, word)
    phase = numbered(ends)

    rank, (found, complete) = max(phase) + 1, analysis.f_cliques(deadlocked, phase, cliques)
    apart = analysis.deadlocked_pairs(deadlocked, listed)
    if any(len(clique) != rank for clique in found) or any(len(pair) != 2 for pair in apart):
        raise InternalError("our search has listed an F-clique or a pair of the wrong size")
    left = sorted(set(ends))
    proof = NO_PROOF._replace(
        word=[word] if word.products else [],
        pairs=[by_pairs.pair_order(classes, scores)],
        deadlocks=[by_pairs.all_deadlocks(quotient, own)._replace(classes=classes)],
        parts=[sinks.parts],
        descent=[sinks.descent],
    )
    structure = Structure(list(map(list, [left, *found, *apart])), classes, quotient)
    plain = None if word.products else word.letters
    certificate = subject.certificate("analysis", proof, rank=rank, word=plain, structure=structure)
    proved(certificate)
    count = sum(others.bit_count() for others in deadlocked) // 2
    return certificate, _Found(rank, found, complete, apart, count)
