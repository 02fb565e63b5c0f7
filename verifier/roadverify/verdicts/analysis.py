"""The structure of an automaton, with a certificate for as much of it as the kernel can state."""

from dataclasses import dataclass, field, fields
from functools import cached_property

from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Json, NotAColoring, Rows
from roadverify.search import analysis, pairs, powers
from roadverify.search.arrays import Maps, Row, filled, maps_of, numbered, take
from roadverify.search.decide import decide
from roadverify.search.findings import Merges, by_word
from roadverify.search.stability import quotient_by
from roadverify.search.structure import find_sinks
from roadverify.search.words import image
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Subject, as_json_data, proved
from roadverify.verdicts.judging import require_colored
from roadverify.verdicts.refusals import confirm_least_rank

CLIQUES = 100
PAIRS = 10_000

_WORD_WORK = 10**7
_QUOTIENT_WORK = 3 * 10**8
_UNCERTIFIED = [
    "that no other pairs are stable",
    "that the lists of deadlocks and F-cliques are complete",
    "each sink's own states and period, of which only the sum is certified",
]


@dataclass(frozen=True)
class Analysis:
    """What `roadverify analyze` finds. States and colors are given by their indices.

    `word` leaves `rank` states. If it is too long to write out, it is None, and `powers` may give
    one as a product of powers. `quotient` is the table in which stable class `i` is state `i`.
    `least_rank` is that of the best coloring of the graph. `uncertified` names the parts that the
    `certificate` does not show.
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
    accepted: Json = field(repr=False, compare=False)

    @cached_property
    def certificate(self) -> Json:
        """The certificate that the kernel accepted, as JSON data."""
        found: Json = as_json_data(self.accepted)
        return found

    def as_json(self) -> Json:
        """What `roadverify analyze --json` prints."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.repr}


def analyze_document(document: Document, cliques: int = CLIQUES, listed: int = PAIRS) -> Analysis:
    """List at most so many F-cliques, and so many deadlocked pairs."""
    require_colored(document)
    try:
        subject = Subject(document.transitions(), document.vertices)
    except NotAColoring as fault:
        raise InputError(
            phrases.of_fault(document, fault).replace("--careful", "`word --careful`")
        ) from None
    maps, size = maps_of(subject.rows), document.size
    finding, _ = decide(maps)
    if isinstance(finding, Merges):
        certificate = subject.certificate("synchronizing", finding.proof, word=finding.word)
        rank, classes, deadlocked = 1, filled(0, size), []
        found = [[state] for state in range(min(size, cliques))], size <= cliques
    else:
        ranks, _ = pairs.rank_pairs(maps)
        deadlocked = analysis.deadlock_sets(ranks)
        classes = analysis.stable_classes(maps, deadlocked)
        finding, phase, proof = _least_image(maps, ranks, classes)
        rank, found = max(phase) + 1, analysis.f_cliques(deadlocked, phase, cliques)
        sets = [_image_of(maps, finding), *found[0], *analysis.deadlocked_pairs(deadlocked, listed)]
        structure = {
            "deadlocked": sets,
            "classes": classes,
            "quotient": proof["deadlocks"]["quotient"],
        }
        certificate = subject.certificate(
            "analysis", proof | finding.proof, rank=rank, word=finding.word, structure=structure
        )
    proved(certificate)

    _, members, quotient = quotient_by(maps, classes)
    groups: Rows = [[] for _ in members]
    for state, number in enumerate(classes):
        groups[number].append(state)
    descent = find_sinks(maps)
    sinks: list[Json] = [
        {"states": sorted(s.states), "period": s.period, "classes": s.classes()}
        for s in descent.sinks
    ]
    return Analysis(
        size,
        len(maps),
        rank,
        finding.word,
        phrases.as_powers(document, finding.proof["word"])[0] if "word" in finding.proof else None,
        sum(others.bit_count() for others in deadlocked) // 2,
        analysis.deadlocked_pairs(deadlocked, listed),
        *found,
        groups,
        list(map(list, zip(*quotient, strict=True))),
        sorted(sinks, key=lambda sink: sink["states"]),
        confirm_least_rank(subject, descent),
        _UNCERTIFIED[2:] if rank == 1 else _UNCERTIFIED.copy(),
        certificate,
    )


def _least_image(maps: Maps, ranks: pairs.Ranks, classes: Row) -> tuple[Merges, Row, Json]:
    """A word of least rank, the state of its image that each state comes to, and the proof.

    The quotient by the stable classes has the same rank, and often much shorter words.
    """
    _, members, quotient = quotient_by(maps, classes)
    own = ranks if len(members) == len(classes) else pairs.rank_pairs(quotient)[0]
    if (letters := pairs.least_word(quotient, own, _QUOTIENT_WORK)) is None:
        raise Undecided(f"the rank was not found within {_QUOTIENT_WORK:,} moves of single states")
    ends = classes
    for letter in letters:
        ends = take(quotient[letter], ends)
    phase = numbered(ends)
    word = letters if own is ranks else pairs.least_word(maps, ranks, _WORD_WORK)
    finding = by_word(word) if word is not None else powers.settle(maps, phase, max(phase) + 1)
    if not isinstance(finding, Merges):
        raise Undecided(
            f"the rank is at least {max(phase) + 1}, but no word that reaches it was found"
        )
    deadlocks = pairs.all_deadlocks(quotient, own) | {"classes": classes}
    within = {"classes": classes, "ranks": pairs.with_colors(maps, ranks)}
    return finding, phase, {"deadlocks": deadlocks, "pairs": within}


def _image_of(maps: Maps, finding: Merges) -> list[int]:
    word = finding.as_proof()["word"]
    return sorted(image(powers.with_products(maps, word["products"]), word["letters"]))
