import json
import os
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

import oracles
from oracles import BIN, EXAMPLES
from roadcolor import lemmas
from roadverify import families

CERNY = {"colors": ["a", "b"], "transitions": families.cerny(3)}


@pytest.mark.parametrize("rows", [oracles.EIGHT, families.loopless(2000)], ids=["8", "2000"])
@pytest.mark.parametrize("suffix", ["json", "dot", "jff", "graphml", "csv", "txt"])
@pytest.mark.slow
def test_solve_then_verify(run, save, rows, suffix):
    graph = save({"successors": rows})
    assert run("roadcolor", "solve", graph, "-o", f"coloring.{suffix}").code == 0
    found = run("verify", f"coloring.{suffix}", "--graph", graph)
    assert found.code == 0
    assert "synchronizing" in found.out and "reset word" in found.out


def test_a_redirected_edge_is_the_wrong_graph(run, save):
    graph = save({"successors": oracles.EIGHT})
    answer = run("roadcolor", "solve", graph).json
    answer["transitions"][0][0] = 0
    found = run("roadverify", "check", "-", "--graph", graph, "--json", stdin=answer)
    assert (found.code, found.json["verdict"]) == (1, "wrong-graph")


def test_a_refusal(run, tmp_path):
    graph = EXAMPLES / "periodic.dot"
    refused = run("roadcolor", "solve", graph)
    assert refused.code == 1
    assert "period 2" in refused.err and "--min-rank" in refused.err
    assert (
        run("verify", "-", "--graph", graph, "--json", stdin=refused.out).json["verdict"]
        == "impossible"
    )
    best = run("roadcolor", "solve", graph, "--min-rank", "--word")
    assert (best.code, best.json["rank"]) == (0, 2)
    assert run("verify", "-", "--json", stdin=best.out).json["verdict"] == "minimal-rank"
    assert run("roadcolor", "solve", graph, "-o", "out.dot").code == 1
    assert not (tmp_path / "out.dot").exists()


def test_uneven_degrees_and_padding(run, save):
    graph = save({"edges": [["a", "b"], ["b", "a"], ["b", "b"]]})
    refused = run("roadcolor", "solve", graph, "-o", save("old", "old.json"))
    assert refused.code == 2
    assert "vertex 'a' has 1" in refused.err
    assert (graph.parent / "old.json").read_text() == "old"
    padded = run("roadcolor", "solve", graph, "--pad")
    assert "added 1 edge: 'a' -> 'b'" in padded.err
    assert run("verify", "-", "--graph", graph, stdin=padded.out).code == 1
    assert run("verify", "-", "--graph", graph, "--pad", stdin=padded.out).code == 0


def test_recoloring_keeps_the_alphabet(run):
    found = run("roadcolor", "solve", "-", "--word", stdin="state,x,y\np,p,q\nq,q,p\n")
    assert (found.json["vertices"], found.json["colors"]) == (["p", "q"], ["x", "y"])
    assert "recolored 1 of 2 states" in found.err
    assert (
        run("verify", "-", "--json", stdin=found.out).json["evidence"]["word"] == found.json["word"]
    )


@pytest.mark.sweep
def test_the_coloring_is_kept_when_no_word_is_found(run):
    found = run(
        "roadcolor", "solve", "-", "--word", stdin={"successors": families.wielandt(12_000)}
    )
    assert found.code == 3
    assert run("verify", "-", stdin=found.out).code == 0


def test_without_graphviz_there_is_advice(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    found = run("roadcolor", "solve", EXAMPLES / "loop.dot")
    assert found.code == 2
    assert "Graphviz cannot be loaded" in found.err


def test_several_files_give_the_highest_code(run, save):
    good, bad = save(CERNY, "good"), save({"transitions": [[1], [0]]}, "bad")
    found = run("verify", bad, "absent", good, "--json")
    assert found.code == 2
    assert [line["verdict"] for line in found.lines] == [
        "not-synchronizing",
        "unreadable",
        "synchronizing",
    ]
    assert all(
        {"file", "states", "colors", "method", "evidence"} <= set(line) for line in found.lines
    )
    assert run("verify", good, bad).code == 1


def test_several_graphs_are_matched_in_order(run, save):
    graphs = save("1 1 0\n1 2 0 0\n")
    answers = run("roadcolor", "solve", graphs).out
    assert run("verify", "-", "--graph", graphs, stdin=answers).code == 0
    assert run("verify", "-", "--graph", graphs, stdin=answers.splitlines()[0]).code == 2
    assert run("verify", "-", "--graph", graphs, stdin=answers * 2).code == 2


def test_an_uncolored_graph_points_to_solve(run):
    found = run("verify", EXAMPLES / "eight.json")
    assert found.code == 2
    assert "roadcolor solve" in found.err


def test_a_partial_automaton_names_the_state_and_the_letter(run):
    partial = "digraph { p -> q [label=a]; p -> p [label=b]; q -> q [label=a] }"
    assert "'q' has no edge of color 'b'" in run("verify", "-", stdin=partial).out
    assert run("verify", "-", "--complete", "loop", stdin=partial).code == 0


@pytest.mark.parametrize(
    ("word", "code"), [("b a a b", 0), ("baab", 0), ("b,a,a,b", 0), ("a b", 1), ("", 1), ("c", 2)]
)
def test_typed_words(run, word, code):
    assert run("verify", "-", "--word", word, stdin=CERNY).code == code
    assert run("verify", "-", "--word", word, stdin=CERNY | {"word": [0]}).code == 1


def test_the_word_command(run):
    assert run("roadverify", "word", "-", "--shortest", stdin=CERNY).out == "b a a b\n"
    assert run("roadverify", "word", "-", stdin={"transitions": [[1], [0]]}).code == 1
    hard = {"transitions": families.random(400)}
    for limit in (("--memory", 1), ("--timeout", 0.01)):
        found = run("roadverify", "word", "-", "--shortest", "--json", *limit, stdin=hard)
        assert found.code == 3
        assert found.json["lower_bound"] < found.json["length"] == len(found.json["word"])


def test_a_long_word_is_shortened_on_screen_only(run):
    coloring = {"transitions": families.cerny(30)}
    assert len(run("verify", "-", stdin=coloring).out) < 400
    assert len(run("verify", "-", "--json", stdin=coloring).json["evidence"]["word"]) >= 29**2


def test_lines_stay_in_step(run):
    found = run(
        "roadcolor", "solve", "-", "--lines", stdin='{"successors": [[0]]}\n{oops\n\n1 2 1 0\n'
    )
    assert found.code == 2
    assert [set(line) & {"transitions", "error", "impossible"} for line in found.lines] == [
        {"transitions"}, {"error"}, {"impossible"}
    ]  # fmt: skip


def test_convert(run):
    assert (
        run("roadcolor", "convert", "-", "--to", "table", stdin=CERNY).out == "2 3\n1 1\n2 1\n0 2\n"
    )
    assert "cannot hold names" in run("roadcolor", "convert", "-", "--to", "table", stdin=CERNY).err
    assert run("roadcolor", "convert", "-", "-o", "picture.svg", stdin=CERNY).code == 2
    assert run("roadcolor", "convert", "-", "-o", "no/such/folder.json", stdin=CERNY).code == 2


@pytest.mark.parametrize("command", [("verify",), ("roadcolor", "explain"), ("roadverify", "word")])
def test_names_stay_text_in_the_terminal(run, command):
    name = "[bold]\x1b[2J:smile:\ud800"
    found = run(*command, "-", stdin={"edges": [[name, name, name], ["x", name, name]]})
    assert found.code == 0
    assert "[bold]\\x1b[2J:smile:" in found.out.replace("\\u001b", "\\x1b")
    assert "\x1b" not in found.out + found.err


def test_a_failed_lemma_is_our_fault_and_no_verdict(run, monkeypatch):
    monkeypatch.setattr(lemmas, "theorem_2_rank", lambda *_: lemmas.lemma_3([[0]], (0, 0)))
    found = run("roadcolor", "solve", EXAMPLES / "eight.json")
    assert (found.code, found.out) == (70, "")
    assert "Lemma 3" in found.err


@pytest.mark.parametrize(
    "call", [("verify",), ("roadcolor",), ("roadverify", "nothing"), ("verify", "-", "-")]
)
def test_unusable_calls(run, call):
    assert run(*call).code == 2


def test_a_closed_pipe_is_no_verdict(save):
    reading, writing = os.pipe()
    os.close(reading)
    assert subprocess.run([BIN / "verify", save(CERNY)], stdout=writing).returncode == 141
    os.close(writing)


@pytest.mark.slow
def test_a_terminal_shows_progress_and_ctrl_c_stops_cleanly():
    pty = pytest.importorskip("pty", reason="Windows has no terminal that a test can open")
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [BIN / "verify", "-"],
        stdin=subprocess.PIPE,
        stderr=theirs,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        # By the third frame only the lasting threads are left.
        seen = b"".join(read_until(ours, b"reading") for _ in range(3))
        helpers = [t.id for t in psutil.Process(process.pid).threads() if t.id != process.pid]
        assert sys.platform != "linux" or (helpers and all(map(blocks_ctrl_c, helpers)))
        process.send_signal(signal.SIGINT)
        seen += read_until(ours, b"interrupted")
        assert process.wait() == 130
    os.close(ours)
    assert b"Traceback" not in seen


def read_until(descriptor, wanted):
    seen, deadline = b"", time.monotonic() + 120
    while wanted not in seen:
        assert time.monotonic() < deadline, seen[-200:]
        if select.select([descriptor], [], [], 1)[0]:
            seen += os.read(descriptor, 1000)
    return seen


def blocks_ctrl_c(thread):
    """True also of a thread that has just ended."""
    with suppress(FileNotFoundError, ProcessLookupError), open(f"/proc/{thread}/status") as status:
        masks = [int(line.split()[1], 16) for line in status if line.startswith("SigBlk")]
        return bool(masks[0] >> (signal.SIGINT - 1) & 1)
    return True


def modules_after(code):
    script = f"import sys; before = set(sys.modules); {code}; import json; print(json.dumps(list(set(sys.modules) - before)))"
    found = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    return {name.partition(".")[0] for name in json.loads(found.stdout)} - sys.stdlib_module_names


def test_small_graphs_need_only_the_standard_library():
    assert modules_after("import roadcolor; roadcolor.solve([[0]])") == {"roadcolor", "roadverify"}
    assert modules_after("import roadverify; roadverify.check([[0]])") == {"roadverify"}
