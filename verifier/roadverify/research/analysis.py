"""What keeps an automaton from synchronizing: its rank, deadlocks, F-cliques and stable classes.

An *F-clique* is a largest set of states of which no two ever merge. Two states are *stable* if they
can still be merged after any word.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from roadverify.budget import Budget, Search, at_most
from roadverify.defaults import CLIQUES, PAIRS
from roadverify.errors import InputError, InternalError
from roadverify.files import Document, Json, NotAColoring, Rows, answer_document
from roadverify.flags import either
from roadverify.kernel.rules.records import Structure, Word
from roadverify.pairs import Pair
from roadverify.search import by_pairs, costs
from roadverify.search.arrays import Maps, Row, distinct, identity, numbered, scatter, take
from roadverify.search.by_pairs import deadlock_marks, greedy_word
from roadverify.search.findings import NO_PROOF, SynchronizationProof
from roadverify.search.powers import of_random_words, with_products
from roadverify.search.scores import Scores
from roadverify.search.stability import quotient_by
from roadverify.text import short_repr
from roadverify.verdicts import phrases
from roadverify.verdicts.certificates import Accepted, Subject
from roadverify.verdicts.colorings import find_proof, require_colored
from roadverify.verdicts.ranks import Sinks, certified_sinks

_UNCERTIFIED = [
    "that no other pairs are stable",
    "the number of deadlocks, and that the lists of deadlocks and F-cliques are complete",
    "each sink's own states and period, of which only the sum is certified",
]

# There may be exponentially many F-cliques, so the search ends after a few seconds' steps.
_CLIQUE_WORK = 2_000_000
_LETTERS_AT_ONCE = 100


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
    accepted: Accepted = field(repr=False, compare=False)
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
        return self.accepted.as_json()

    def as_json(self) -> Json:
        """What `roadverify analyze --json` prints."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.repr}


def analyze(automaton: object, *, cliques: int = CLIQUES, pairs: int = PAIRS) -> Analysis:
    """The rank, deadlocks, F-cliques, stable classes, quotient and sinks of an automaton.

    At most `cliques` F-cliques and `pairs` deadlocks are listed. Input that cannot be used raises
    a `ValueError`, and a limit raises `roadverify.errors.Undecided`.

    >>> found = analyze([[1, 1], [3, 0], [0, 3], [0, 2]])
    >>> found.rank, found.f_cliques, found.stable_classes
    (3, [[0, 1, 2], [0, 1, 3]], [[0], [1], [2, 3]])
    """
    document = answer_document(automaton, None)
    require_colored(document)
    try:
        subject = Subject(document.transitions(), document.vertices)
    except NotAColoring as fault:
        careful = either("`word --careful`", "find_word with careful=True")
        raise InputError(phrases.of_fault(document, fault, careful)) from None
    sinks = certified_sinks(subject)
    finding = find_proof(subject, "auto")
    if isinstance(finding, SynchronizationProof):
        accepted, size = subject.prove_synchronizing(finding), document.size
        found = _Lists([[v] for v in range(min(size, cliques))], size <= cliques, [], 0)
        groups, quotient = [list(range(size))], [[0] * document.color_count]
    else:
        accepted, found = _certified_structure(subject, sinks, cliques, pairs)
        (structure,) = accepted.record.structure
        quotient = list(map(list, zip(*structure.quotient, strict=True)))
        groups = [[] for _ in quotient]
        for state, number in enumerate(structure.classes):
            groups[number].append(state)

    record, word, powers = accepted.record, None, None
    if record.word:
        word = list(record.word[0])
    elif record.proof.word:
        if len(subject.left_by(record.proof.word[0])) != record.rank:
            raise InternalError("the word that our search found does not have the rank")
        powers = phrases.as_powers(document, record.proof.word[0])[0]
    listed_sinks: list[Json] = [
        {"states": states, "period": len(classes), "classes": classes}
        for states, classes in sorted(zip(sinks.states(), sinks.classes, strict=True))
    ]
    return Analysis(
        states=document.size,
        colors=document.color_count,
        rank=record.rank,
        word=word,
        powers=powers,
        stable_classes=groups,
        quotient=quotient,
        sinks=listed_sinks,
        least_rank=sinks.least_rank,
        uncertified=_UNCERTIFIED[2:] if record.rank == 1 else _UNCERTIFIED.copy(),
        accepted=accepted,
        vertices=document.vertices,
        color_names=document.colors,
        notes=(*document.notes, *phrases.of_invented(document, word or [])),
        **found._asdict(),
    )


class _Lists(NamedTuple):
    f_cliques: Rows
    f_cliques_complete: bool
    deadlocks: Rows
    deadlock_count: int


def _certified_structure(
    subject: Subject, sinks: Sinks, cliques: int, listed: int
) -> tuple[Accepted, _Lists]:
    """The accepted certificate of an automaton that does not synchronize, and its lists."""
    maps, budget = subject.maps(), Budget()
    scores = budget.finish(by_pairs.scores_in_one_piece(maps, budget))
    deadlocked = deadlock_sets(scores)
    classes = stable_classes(maps, deadlocked)

    _, members, quotient = quotient_by(maps, classes)
    is_itself = len(members) == len(classes)
    own = scores if is_itself else budget.finish(by_pairs.scores_in_one_piece(quotient, budget))
    word = budget.finish(word_of_least_rank(maps, scores, deadlocked, budget))
    ends = _map_of(maps, word)
    phase = numbered(ends)

    rank, (found, complete) = max(phase) + 1, f_cliques(deadlocked, phase, cliques)
    apart = deadlocked_pairs(deadlocked, listed)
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
    accepted = subject.prove("analysis", proof, rank=rank, word=plain, structure=structure)
    count = sum(others.bit_count() for others in deadlocked) // 2
    return accepted, _Lists(found, complete, apart, count)


def deadlock_sets(scores: Scores) -> list[int]:
    """For each state, the states that it never merges with, one bit a state."""
    as_digits = bytes.maketrans(b"\0\1", b"01")
    return [int(marks.translate(as_digits)[::-1], 2) for marks in deadlock_marks(scores)]


def stable_classes(maps: Maps, deadlocked: list[int]) -> Row:
    """The class of each state, numbered by least states.

    Stable states are deadlocked with the same states, and states that are can be merged. So
    stability is the coarsest congruence within that relation, which Moore's refinement finds.
    """
    classes = numbered(deadlocked)
    while True:
        finer = numbered(zip(classes, *(take(classes, step) for step in maps), strict=True))
        if finer == classes:
            return classes
        classes = finer


def word_of_least_rank(
    maps: Maps, scores: Scores, deadlocked: list[int], budget: Budget
) -> Search[Word | None]:
    """A word after which every two states that are left are a deadlock."""

    def pair_to_merge(states: Sequence[int]) -> Pair | None:
        earlier = 0
        for state in states:
            if others := earlier & ~deadlocked[state]:
                return others.bit_length() - 1, state
            earlier |= 1 << state
        return None

    greedy = at_most(costs.LONGEST_WORD_STEPS, greedy_word(maps, scores))
    strategies: dict[str, Search[object]] = {
        "merging close pairs": greedy,
        "trying powers of words": of_random_words(maps, pair_to_merge, budget),
    }
    found = yield from budget.take_turns(strategies, costs.LONG_EVIDENCE_STEPS)
    if isinstance(found, list):
        return Word([], found)
    return found.proof.word[0] if isinstance(found, SynchronizationProof) else None


def f_cliques(deadlocked: list[int], phase: Row, limit: int) -> tuple[list[list[int]], bool]:
    """Up to `limit` F-cliques, and whether that is all.

    States of one `phase` can be merged, and there are as many phases as the rank. So an F-clique
    has one state of each phase.
    """
    groups = [0] * (max(phase) + 1)
    for state, number in enumerate(phase):
        groups[number] |= 1 << state
    found: list[list[int]] = []
    chosen: list[int] = []
    allowed = [(1 << len(phase)) - 1]
    options: list[Iterator[int]] = [_ascending(groups[0])]
    for _ in range(_CLIQUE_WORK):
        if not options or len(found) > limit:
            break
        depth = len(options) - 1
        if (state := next(options[-1], -1)) < 0:
            options.pop()
            continue
        chosen[depth:], allowed[depth + 1 :] = [state], [allowed[depth] & deadlocked[state]]
        if depth + 1 == len(groups):
            found.append(sorted(chosen))
        else:
            options.append(_ascending(allowed[-1] & groups[depth + 1]))
    return sorted(found[:limit]), not options and len(found) <= limit


def deadlocked_pairs(deadlocked: list[int], limit: int) -> list[list[int]]:
    """The first pairs `p < q` that never merge."""
    pairs = ([p, q] for p, others in enumerate(deadlocked) for q in _ascending(others >> p << p))
    return list(islice(pairs, limit))


def _ascending(states: int) -> Iterator[int]:
    while states:
        lowest = states & -states
        yield lowest.bit_length() - 1
        states ^= lowest


def _map_of(maps: Maps, word: Word) -> Row:
    """Where the word takes each state. States that have met are moved on as one."""
    known, whole = with_products(maps, word.products), identity(len(maps[0]))
    for start in range(0, len(word.letters), _LETTERS_AT_ONCE):
        ends = left = distinct(whole)
        for symbol in word.letters[start : start + _LETTERS_AT_ONCE]:
            ends = take(known[symbol], ends)
        whole = take(scatter(len(whole), left, ends), whole)
    return whole
