"""What a program can be tested as. Its answers are judged, never compared with ours."""

import reprlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from roadverify.conformance.judges import rounds, steps
from roadverify.conformance.judges.steps import is_a_plain_coloring
from roadverify.conformance.questions import Failure, Garbage, Question, Wrong
from roadverify.errors import InputError, Undecided
from roadverify.files import Document, Rows, answer_document
from roadverify.judging import judge_document
from roadverify.kernel.decoding import decoded
from roadverify.kernel.rules.records import Certificate, Graph, PairOrder, Proof, Reason
from roadverify.kernel.rules.verdicts import proves_impossible, proves_synchronizing
from roadverify.kernel.statements import holds
from roadverify.search.arrays import maps_of
from roadverify.search.decide import decide
from roadverify.search.findings import NO_PROOF, Method, SynchronizationProof
from roadverify.search.scores import search_pairs
from roadverify.search.sinks import find_obstacle, find_sinks
from roadverify.text import counted
from roadverify.verdicts.certificates import record_as_json
from roadverify.verdicts.report import Report, Verdict

# Even an interpreted program does this work in a fraction of a second.
_WORK_OF_A_SMALL_CASE = 50_000
# This is just past the boundary 2,048, where a table of all pairs still fits in any memory.
_LARGEST_FOR_PAIRS = 2100
# This is just past 64 states, the most for which a set of states fits in a machine word.
_LARGEST_FOR_SETS = 70

# The pair search takes about n²d steps. Past this many, the other strategies are quicker.
_MOST_STEPS_FOR_PAIRS = 3000

_BLANK = Certificate(0, [], [], 1, [], [], [], [], [], NO_PROOF, [])


@dataclass(frozen=True)
class Role:
    """`given` is the key of a question's rows, and `keys` are those of an answer.

    `takes` says which rows are questions at all. `shows` says what a passing run has shown.
    No case has more than `largest` vertices, since the usual algorithm could not hold it.
    No composed case has more than `largest_composed`, since we could not judge every answer.
    `work` estimates the steps of a slow but right program from the vertices and the degree.
    """

    given: str
    keys: tuple[str, ...]
    judge: Callable[[Question, Any], None]
    shows: str
    takes: Callable[[Rows], bool] = lambda rows: True
    largest: int = 10**6
    largest_composed: int = 10**5
    work: Callable[[int, int], int] = lambda n, d: n**3 * d

    def is_large(self, rows: Rows) -> bool:
        """Whether a right program may run out of time on these rows."""
        return self.work(len(rows), len(rows[0])) > _WORK_OF_A_SMALL_CASE

    def failure(self, question: Question, answer: Any) -> Failure | None:
        """What is wrong with the answer, or None if it is right."""
        try:
            self.judge(question, answer)
        except Garbage as error:
            return Failure("garbage", question, str(error), reprlib.repr(answer))
        except Wrong as wrong:
            return Failure("wrong-answer", question, str(wrong), answer, wrong)
        return None


def is_agw(rows: Rows) -> bool:
    """Whether the graph is strongly connected, and the gcd of its cycle lengths is 1."""
    sink = find_sinks(maps_of(rows)).each[0]
    return len(sink.states) == len(rows) and sink.period == 1


def can_be_colored(rows: Rows) -> bool:
    """Whether some coloring of the graph synchronizes, as the verifier decides it."""
    return _report(_read({"impossible": True}, Document(rows))).verdict == Verdict.WRONG_CLAIM


def needs_a_tree(rows: Rows) -> bool:
    """Whether the graph is AGW, with no loop and no two bunches into one vertex."""
    ends = [row[0] for row in rows if len(set(row)) == 1]
    has_two_bunches = len(set(ends)) < len(ends)
    has_a_loop = any(vertex in row for vertex, row in enumerate(rows))
    return not has_two_bunches and not has_a_loop and is_agw(rows)


def _read(answer: Any, graph: Document) -> Document:
    try:
        return answer_document(answer, graph)
    except InputError as error:
        raise Garbage(str(error)) from None


def _report(answer: Document, graph: Document | None = None, method: Method = "auto") -> Report:
    """The verifier's report, which says that the answer is right or that it is wrong."""
    report = judge_document(answer, graph, method=method, ask_z3=False)
    if report.verdict == Verdict.UNDECIDED:
        raise Undecided(report.message)
    if report.verdict == Verdict.UNREADABLE:
        raise Garbage(report.message)
    return report


def _require(report: Report, answer: Document) -> None:
    if report.ok:
        return
    message = report.message
    if report.evidence.get("claim") == "word":
        message += f" It has {counted(len(answer.word or ()), 'letter')}."
    raise Wrong(message, report.evidence, report.verdict.value)


def _solver(question: Question, answer: Any) -> None:
    """The rounds go first, since a wrong step explains a wrong coloring."""
    judged = []
    if isinstance(answer, Mapping) and "rounds" in answer:
        judged = rounds.judge_rounds(question.rows, answer["rounds"] or [])
        answer = {key: value for key, value in answer.items() if key != "rounds"}
    if is_bare_and_right(question.rows, answer):
        if judged and "transitions" in answer:
            rounds.judge_lifting_of(judged, answer["transitions"])
        return
    graph = Document(question.rows)
    document = _read(answer, graph)
    report = _report(document, graph, "cheapest")
    if report.verdict != Verdict.SYNCHRONIZING:
        rounds.judge_last_coloring(judged)
    if judged and report.verdict in (Verdict.SYNCHRONIZING, Verdict.NOT_SYNCHRONIZING):
        rounds.judge_lifting_of(judged, document.even_rows())
    if report.evidence.get("kind") == "edge":
        rows = steps.both_rows(report.evidence["edge"][0], question.rows, document.successors)
        raise Wrong(f"{report.message} {rows}", report.evidence, report.verdict.value)
    _require(report, document)


def _checker(question: Question, answer: Any) -> None:
    if not isinstance(answer, bool):
        raise Garbage("expected true or false")
    report = _report(Document(question.rows, colored=True))
    if report.ok != answer:
        message = f"The program said {str(answer).lower()}. {report.message}"
        raise Wrong(message, report.evidence, report.verdict.value)


def _tree(question: Question, answer: Any) -> None:
    steps.judge_tree(steps.as_coloring(answer["transitions"], question.rows))


def _stable_pair(question: Question, answer: Any) -> None:
    steps.judge_stable_pair(steps.as_coloring(answer["transitions"], question.rows), answer["pair"])


def _quotient(question: Question, answer: Any) -> None:
    classes = steps.as_numbers(answer["classes"], '"classes"', len(question.rows))
    if extra := steps.judge_congruence(question.rows, question.pair or (0, 0), classes):
        p, q = extra[0]
        message = f"the congruence is not the smallest: nothing forces {p} and {q} into one class"
        raise Wrong(message, {"kind": "not-smallest", "pair": [p, q]})


def _lift(question: Question, answer: Any) -> None:
    assert question.lifting
    classes, wanted = question.lifting
    table = steps.as_coloring(answer["transitions"], question.rows)
    steps.judge_lifting(question.rows, classes, table)
    for k, (row, other) in enumerate(zip(steps.quotient_of(table, classes), wanted, strict=True)):
        if row != other:
            message = f"class {k} leads to the classes {row}, but the given quotient has {other}"
            raise Wrong(message, {"kind": "quotient", "class": k})


def _word(question: Question, answer: Any, shortest: bool = False) -> None:
    if answer["word"] is not None:
        word = steps.as_numbers(answer["word"], '"word"')
        claim = Document(question.rows, colored=True, word=word, shortest=shortest)
        _require(_report(claim), claim)
        return
    report = _report(Document(question.rows, colored=True))
    if report.ok:
        message = f"The program found no reset word. {report.message}"
        raise Wrong(message, report.evidence, report.verdict.value)


def _min_rank(question: Question, answer: Any) -> None:
    table = steps.as_coloring(answer["transitions"], question.rows)
    claim = Document(table, colored=True, rank=find_sinks(maps_of(table)).least_rank)
    _require(_report(claim, Document(question.rows)), claim)


ROLES = {
    "solver": Role(
        "successors", (), _solver, "each answer was a synchronizing coloring or a true refusal"
    ),
    "checker": Role(
        "transitions", (), _checker, "each verdict was right", largest=_LARGEST_FOR_PAIRS
    ),
    "tree": Role(
        "successors", ("transitions",), _tree, "color 0 always had one maximal tree", needs_a_tree
    ),
    "stable-pair": Role(
        "successors",
        ("transitions", "pair"),
        _stable_pair,
        "each pair was stable",
        lambda rows: len(rows) > 1 and is_agw(rows),
    ),
    "quotient": Role(
        "transitions",
        ("classes",),
        _quotient,
        "each congruence was the smallest",
        lambda rows: len(rows) > 1,
    ),
    "lift": Role(
        "transitions",
        ("transitions",),
        _lift,
        "each answer was a lifting of the given quotient",
        lambda rows: len(rows) > 1,
    ),
    "word": Role(
        "transitions",
        ("word",),
        _word,
        "each word was a reset word, and none was missed",
        largest=_LARGEST_FOR_PAIRS,
    ),
    "shortest": Role(
        "transitions",
        ("word",),
        lambda question, answer: _word(question, answer, shortest=True),
        "each word was a reset word, none was missed, and our search found no shorter one",
        largest=_LARGEST_FOR_SETS,
        largest_composed=16,
        work=lambda n, d: 2**n * n * d,
    ),
    "min-rank": Role("successors", ("transitions",), _min_rank, "each coloring had the least rank"),
}


def is_bare_and_right(rows: Rows, answer: Any) -> bool:
    """Whether the answer is a table or a refusal alone, and the kernel's rule accepts it.

    This skips the document and the report, which on a small graph cost more than the check itself.
    """
    if type(answer) is not dict or len(answer) != 1:
        return False
    if answer.get("impossible") is True:
        return _is_impossible(rows)
    if not is_a_plain_coloring(answer.get("transitions"), rows):
        return False
    table = answer["transitions"]
    graph = Graph(rows, place=range(len(rows)), padded=False, waiting=False)
    proof = _by_pairs(table) or _by_any_strategy(table)
    return holds(proves_synchronizing, _BLANK._replace(table=table, graph=[graph], proof=proof))


def _is_impossible(rows: Rows) -> bool:
    obstacle = find_obstacle(maps_of(rows))
    reasons = [Reason(*obstacle, period=[])] if obstacle else []
    return holds(proves_impossible, _BLANK._replace(table=rows, reason=reasons))


def _by_pairs(table: Rows) -> Proof | None:
    """A wide table often repeats its colors, so the search gets each different one once."""
    size, degree = len(table), len(table[0])
    if size**2 > _MOST_STEPS_FOR_PAIRS:
        return None
    color_of = {column: color for color, column in enumerate(zip(*table, strict=True))}
    colors, count = list(color_of.values()), len(color_of)
    if size**2 * count > _MOST_STEPS_FOR_PAIRS:
        return None
    scores = search_pairs(list(color_of))
    if count < degree:
        scores = [[s // count * degree + colors[s % count] for s in row] for row in scores]
    return NO_PROOF._replace(pairs=[PairOrder([0] * size, scores)])


def _by_any_strategy(table: Rows) -> Proof:
    """The rules are proved for natural numbers, so the kernel's decoder looks at what was found."""
    found = decide(maps_of(table), "cheapest")
    if not isinstance(found, SynchronizationProof):
        return NO_PROOF
    proof: Proof = decoded(Proof, record_as_json(found.proof), "the proof", len(table))
    return proof
