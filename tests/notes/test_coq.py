"""The Python against Coq. `make coq` builds the proofs and runs this."""

import copy
import inspect
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from random import Random
from typing import get_args

import pytest

import roadcolor
from certificate_samples import damaged, samples
from faults.derive import PAPER
from faults.planting import replaced
from oracles import KARI, ROOT
from questions import as_asked, changed, honest_cases
from roadcolor.paper import records
from roadcolor.paper.main import main
from roadcolor.tracing import tracing
from roadverify import check, families, kernel, pairs
from roadverify.api.exports import coq_source, coq_term
from roadverify.conformance.cases.plan import cases_for
from roadverify.conformance.cases.scope import Scope
from roadverify.kernel.asking import Asked, Given, Unanswered, judge
from roadverify.kernel.decoding import NoCertificate, decode
from roadverify.kernel.kinds import KINDS
from roadverify.kernel.statements import Rejected
from sentences import is_true

BUILD = ROOT / "build" / "coq"
NAMES = "answers automata claims graphs lengths partial questions ranks stability verdicts"
MODULES = [getattr(kernel.rules, name) for name in NAMES.split()]
RULES = {
    function.__code__: name
    for module in MODULES
    for name, function in inspect.getmembers(module, inspect.isfunction)
}
HEAD = "From mathcomp Require Import all_ssreflect.\nFrom RoadColoring Require Import Rules.\n"
CLOSED = "Closed under the global context"

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
    ),
]


def coqc(folder, text):
    (folder / "Check.v").write_text(text)
    call = ["coqc", "-Q", BUILD, "RoadColoring", "Check.v"]
    return subprocess.run(call, cwd=folder, capture_output=True, text=True)


def computes(left, right):
    return f"Goal {left} = {right}. Proof. vm_compute. reflexivity. Qed.\n"


def calls_of_rules(certificate, asked=None):
    """Every call of a rule that returns while the kernel judges, with its result."""
    calls = []

    def watch(frame, event, result):
        if event == "return" and result is not None and frame.f_code in RULES:
            names = frame.f_code.co_varnames[: frame.f_code.co_argcount]
            calls.append((RULES[frame.f_code], [frame.f_locals[name] for name in names], result))

    sys.setprofile(watch)
    try:
        with suppress(NoCertificate, Rejected, Unanswered):
            judge(certificate, asked=asked)
    finally:
        sys.setprofile(None)
    return calls


def test_python_and_coq_compute_the_same_for_each_rule(tmp_path):
    random, seen = Random(0), defaultdict(dict)
    certificates = list(samples().values())
    periodic, graph = samples()["periodic"], samples()["colors-graph"]
    certificates += [periodic | {"graph": periodic["graph"] | {"waiting": True}}]
    certificates += [graph | {"verdict": "wrong-graph"}]
    other_classes = copy.deepcopy(samples()["analysis"])
    other_classes["proof"]["pairs"]["classes"].reverse()
    certificates += [other_classes]
    for seed in range(10):
        rows = families.random(6, 2 + seed % 2, seed)
        certificates += [check(rows).certificate, roadcolor.solve(rows, min_rank=True).certificate]
    cases = []
    for certificate in certificates:
        spoiled = list(damaged(certificate))
        cases += [(x, None) for x in [certificate, *random.sample(spoiled, min(len(spoiled), 120))]]
    for certificate, home in (case for _ in range(12) for case in honest_cases(random)):
        if re.search(r"\d{5}", str(certificate["proof"])):
            continue  # A distance that stands for "no walk" is too large to count in unary.
        cases += [(certificate, as_asked(changed(home, certificate, random))) for _ in range(5)]
    for certificate in samples().values():
        cases += [(certificate, Asked(certificate["verdict"], wait=True, word="0 0"))]
        cases += [(certificate, Asked(wait=True))]
    cases += [(samples()["best-coloring"], Asked("best-coloring", wait=x)) for x in (False, True)]
    narrow = roadcolor.solve([[1, 1], [0, 1], [0, 0]], prove_shortest=True).certificate
    cases += [(narrow, Asked(None, Given([[1], [0, 1], [0]], None), None, True, True))]
    for case in cases:
        for name, arguments, result in calls_of_rules(*case):
            call = f"py_{name} {' '.join(map(coq_term, arguments))}"
            seen[name, result if isinstance(result, bool) else None][call] = coq_term(result)
    assert {name for name, _ in seen} == set(RULES.values())
    assert [name for name, x in seen if x is not None and (name, not x) not in seen] == []
    chosen = [
        x
        for calls in seen.values()
        for x in random.sample(sorted(calls.items()), min(len(calls), 25))
    ]
    done = coqc(tmp_path, HEAD + "".join(computes(*each) for each in chosen))
    assert done.returncode == 0, done.stderr
    assert coqc(tmp_path, HEAD + computes("py_no_repeats [:: 1; 1]", "true")).returncode == 1


def verdict_of(certificate):
    record = decode(certificate)
    return f"py_{KINDS[record.kind].rule.__name__} {coq_term(record)}"


def test_coq_accepts_each_kind_and_rejects_it_once_it_is_false(tmp_path):
    goals = []
    for sample in samples().values():
        goals.append(computes(verdict_of(sample), "true"))
        false = []
        for each in damaged(sample):
            with suppress(NoCertificate):
                if len(false) < 3 and not is_true(each):
                    false.append(computes(verdict_of(each), "false"))
        assert false
        goals += false
    done = coqc(tmp_path, HEAD + "".join(goals))
    assert done.returncode == 0, done.stderr


def test_the_coq_file_of_each_kind_proves_its_statement(tmp_path):
    sources = [coq_source(sample) for sample in samples().values()]
    head = sources[0][: sources[0].index("Definition t")]
    modules = [
        f"Module M{k}.\n{text.removeprefix(head)}End M{k}.\n" for k, text in enumerate(sources)
    ]
    done = coqc(tmp_path, head + "".join(modules))
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count(CLOSED) == "".join(sources).count("\nTheorem ") >= len(sources)


def test_the_command_writes_a_coq_file_that_holds_only_of_its_table(run, tmp_path):
    assert (
        run(
            "roadcolor",
            "solve",
            "-",
            "--certificate",
            "c.json",
            stdin={"successors": families.loopless(100)},
        ).code
        == 0
    )
    assert run("roadverify", "recheck", "c.json", "--coq", "c.v").code == 0
    text = (tmp_path / "c.v").read_text()
    assert coqc(tmp_path, text).stdout.count(CLOSED) == 4
    other = re.sub(
        r"(Definition t : table := ).*", rf"\g<1>{coq_term(families.circulant(100))}.", text
    )
    assert coqc(tmp_path, other).returncode == 1


def test_coq_alone_confirms_that_karis_automaton_needs_25_letters(run, tmp_path):
    found = run(
        "roadverify", "word", "-", "--prove-shortest", "--certificate", "c.json", stdin=KARI
    )
    assert found.code == run("roadverify", "recheck", "c.json", "--coq", "c.v").code == 0
    text = (tmp_path / "c.v").read_text()
    done = coqc(tmp_path, text)
    assert (done.stdout, done.stderr) == (f"{CLOSED}\n" * 3, "")
    assert "none_shorter t 25 [::]" in text
    assert coqc(tmp_path, text.replace("none_shorter t 25", "none_shorter t 26")).returncode == 1


def paper_term(value):
    """A value of paper/ as its translation has it."""
    match value:
        case bool() | int():
            return str(value).lower()
        case str():
            return paper_term(list(map(ord, value)))
        case dict():
            return paper_term(list(value.items()))
        case tuple():
            return f"({', '.join(map(paper_term, value))})"
        case list():
            return f"[:: {'; '.join(map(paper_term, value))}]" if value else "[::]"
    return f"(make_{type(value).__name__} {' '.join(map(paper_term, vars(value).values()))})"


def test_python_and_coq_run_the_paper_alike(tmp_path):
    """The whole answer is compared, with all its rounds. Every kind of step and of flip occurs."""
    random, taken, goals = Random(0), [], []
    for case in cases_for(Scope(max_n=9, max_degree=3), 0, quick=True):
        rows = case.rows
        least_rank, fuel = random.random() < 0.5, len(rows) * len(rows[0]) + 2
        with tracing(taken.append):
            answer = main(rows, least_rank)
        call = f"py_main {fuel} {paper_term(rows)} {paper_term(least_rank)}"
        goals.append(computes(call, f"Some {paper_term(answer)}"))
    assert set(map(type, taken)) == set(get_args(records.Step))
    assert {getattr(step, "kind", "a") for step in taken} == {"open", "a", "b", "b and a", "c"}
    # An exception is a failure, and so is a loop that has too little fuel.
    goals += [computes(f"py_main {x} true", "None") for x in ("9 [:: [:: 1]]", "1 [:: [:: 0]]")]
    head = HEAD.replace("Rules", "Paper")
    done = coqc(tmp_path, head + "".join(goals))
    assert done.returncode == 0, done.stderr
    assert coqc(tmp_path, head + computes("py_main 9 [:: [:: 0]] true", "None")).returncode == 1


def test_python_and_coq_run_the_pair_search_alike(tmp_path):
    tables = [families.random(n, d, seed) for n in range(1, 7) for d in (1, 2, 3) for seed in range(5)]  # fmt: skip
    decisions = list(map(pairs.decide, tables))
    assert {decision.synchronizes for decision in decisions} == {True, False}
    goals = [
        computes(f"py_decide 43 {paper_term(table)}", f"Some {paper_term(decision)}")
        for table, decision in zip(tables, decisions, strict=True)
    ]
    done = coqc(tmp_path, HEAD.replace("Rules", "Pairs") + "".join(goals))
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", ["Rules", "Paper", "Pairs"])
def test_no_coercion_is_in_force_in_a_translation(tmp_path, name):
    head = "".join((BUILD / f"{name}.v").read_text().splitlines(keepends=True)[:2])
    done = coqc(
        tmp_path, head + "Print Graph.\nFail Check (Some 0 : bool).\nFail Check (true : nat)."
    )
    assert done.returncode == 0 and ">->" not in done.stdout, done.stderr


def build(folder, *settings):
    """It starts from a copy of the build, so that only what has changed is compiled again."""
    shutil.copytree(BUILD, folder / "out")
    call = ["make", "-s", "-C", folder / "coq", f"OUT={folder / 'out'}", *settings]
    return subprocess.run(call, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("module", "right", "wrong", "said"),
    [
        ("flips", "{b: v, a: p}", "{b: v}", "PaperFlips.v"),
        ("two_cycles", "Ru.flipped({p1: u})", "Ru", "PaperTwoCycles.v"),
        ("spanning", "row.copy()", "row", "spanning.py:"),
    ],
)
def test_the_build_fails_on_a_mistake_in_the_paper(tmp_path, module, right, wrong, said):
    shutil.copytree(ROOT / "proofs_notes" / "coq", tmp_path / "coq")
    path = shutil.copytree(PAPER, tmp_path / "paper") / f"{module}.py"
    path.write_text(replaced(path.read_text(), right, wrong))
    done = build(tmp_path, f"PAPER={path.parent}", tmp_path / "out" / "PaperAudit.txt")
    assert done.returncode != 0
    assert said in done.stderr


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("queue.append((s, t))", "queue.append((s, s))", "PairsSearch.v"),
        ("first_letter[t][s] = letter", "first_letter[t][s] = 0", "PairsSearch.v"),
        ("distance[p][q] + 1", "distance[p][q] + 0", "PairsSearch.v"),
        ("while len(occupied) > 1", "while len(occupied) > 2", "PairsWord.v"),
        ("return not self.deadlocks", "return not self.word", "PairsTheorem.v"),
    ],
)
def test_the_build_fails_on_a_mistake_in_the_pair_search(tmp_path, right, wrong, said):
    shutil.copytree(ROOT / "proofs_notes" / "coq", tmp_path / "coq")
    path = tmp_path / "pairs.py"
    text = Path(pairs.__file__).read_text("utf-8")
    assert right in text
    path.write_text(text.replace(right, wrong), "utf-8")
    done = build(tmp_path, f"PAIRS={path}", tmp_path / "out" / "PairsAudit.txt")
    assert done.returncode != 0
    assert said in done.stderr


BAD_SINK = """
def bad_sink(sinks: list[Sink]) -> int | None:
    for place, sink in enumerate(sinks):
        if place > 0 or sink.period > 1:
            return place
    return None
"""
TIDY = "\ndef tidy(rows: Rows) -> Rows:\n    rows.sort()\n    return rows\n"


@pytest.mark.parametrize(
    ("module", "helper", "edits", "culprit"),
    [
        ("main", BAD_SINK, {"(len(sinks) > 1 or sinks[0].period > 1) and not least_rank": "bad_sink(sinks)"}, "if bad_sink"),
        ("records", TIDY, {"RoundStarted(A)": "RoundStarted(tidy(A))", "SinkEntered, Spanned": "SinkEntered, Spanned, tidy"}, "def tidy"),
    ],
)  # fmt: skip
def test_the_build_names_the_line_that_coq_would_misread(tmp_path, module, helper, edits, culprit):
    shutil.copytree(ROOT / "proofs_notes" / "coq", tmp_path / "coq")
    paper = shutil.copytree(PAPER, tmp_path / "paper")
    for right, wrong in edits.items():
        text = (paper / "main.py").read_text()
        assert right in text
        (paper / "main.py").write_text(text.replace(right, wrong))
    path = paper / f"{module}.py"
    path.write_text(text := path.read_text() + helper)
    line = text[: text.index(culprit)].count("\n") + 1
    done = build(tmp_path, f"PAPER={paper}", tmp_path / "out" / "PaperAudit.txt")
    assert done.returncode != 0 and f"{module}.py:{line}: " in done.stderr


@pytest.mark.parametrize(
    ("path", "right", "wrong", "said"),
    [
        ("kernel/rules/ranks.py", ") < ranks[p][q]", ") <= ranks[p][q]", "SoundRanks.v"),
        ("kernel/rules/stability.py", "links.time[u] < now", "links.time[u] <= now", "SoundStability.v"),
        ("kernel/rules/graphs.py", "count > 1", "count - 1 > 0", "graphs.py:"),
        ("kernel/rules/graphs.py", '"""What holds', '# coding: latin-1\n"""What holds', "encoding"),
        ("kernel/rules/questions.py", "len(goals) == 0 and", "len(goals) == 1 and", "SoundQuestions.v"),
        ("kernel/rules/given_word.py", "not graph.waiting\n        and ", "", "SoundAnswers.v"),
        ("kernel/rules/questions.py", "        and has_the_word(q, c, offer)\n", "", "SoundQuestions.v"),
        ("coq/translate.py", "Require Import Python.", 'Require Import Python. Require Extraction. Extract Constant every => lie.', "neither fixed imports"),
        ("coq/Evidence.v", "Definition read_Word", "Unset Guard Checking.\nDefinition read_Word", "neither fixed imports"),
        ("kernel/command.py", "def outcome(", "def is_round(", "'is_round' is taken"),
        ("coq/Main.v", "exact: synchronizes_iff_pairs. Qed.", "Admitted.", "Admitted."),
        ("coq/Main.v", "exact: synchronizes_iff_pairs. Qed.", "Hypothesis hole : False. by case: hole. Qed.", "hole : False"),
    ],
)  # fmt: skip
def test_the_build_fails_on_a_weakened_rule_or_a_hole(tmp_path, path, right, wrong, said):
    shutil.copytree(ROOT / "proofs_notes" / "coq", tmp_path / "coq")
    for part in ("kernel", "rechecking"):
        shutil.copytree(ROOT / "verifier" / "roadverify" / part, tmp_path / part)
    text = (tmp_path / path).read_text()
    assert right in text
    (tmp_path / path).write_text(text.replace(right, wrong))
    done = build(
        tmp_path, f"KERNEL={tmp_path / 'kernel'}", f"PAPER={PAPER}", f"PAIRS={pairs.__file__}"
    )
    assert done.returncode != 0
    assert said in done.stdout + done.stderr
