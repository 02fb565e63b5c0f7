"""Every command that takes a stream keeps the same rules."""

import json
import os
import signal
import subprocess
import sys

import pytest

import oracles
import roadverify
from roadverify import families

GOOD = json.dumps({"transitions": [[1, 1], [1, 0]]})
CUT = GOOD[:18]
COMMANDS = {
    "solve": "roadcolor solve",
    "solve-lines": "roadcolor solve --lines",
    "solve-shortest": "roadcolor solve --shortest",
    "convert": "roadcolor convert",
    "verify": "roadverify check --json",
    "word": "roadverify word --json",
    "count": "roadverify count --json",
    "colorings": "roadverify colorings",
}
ONE_COLORING = json.dumps({"transitions": [[1, 1], [1, 1]]})
ERROR_KEYS = {"error", "file", "number", "input", "verdict", "message", "evidence", "notes"}
every_command = pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
writers = pytest.mark.parametrize("command", [x for x in COMMANDS.values() if "roadcolor" in x])
posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals, links or limits")


def start(command, *arguments, **options):
    program, *words = command.split()
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    return subprocess.Popen([oracles.BIN / program, *words, *map(str, arguments)], **options)


@every_command
@pytest.mark.parametrize("bad", [CUT, GOOD[:24], "nonsense", '{"transitions": [[7]]}'])
@pytest.mark.parametrize("place", [0, 1, 3])
def test_each_input_gets_its_line_and_the_highest_code_wins(run, save, command, bad, place):
    lines = [ONE_COLORING] * 3
    lines.insert(place, bad)
    found = run(*command.split(), save("\n".join(lines) + "\n"))
    assert found.code == 2
    assert ["error" in line for line in found.lines] == [k == place for k in range(4)]
    error = found.lines[place]
    assert error.keys() >= ERROR_KEYS and error["number"] == place + 1
    assert error["error"].startswith(f"line {place + 1}")


@pytest.mark.parametrize("command", [x for x in COMMANDS.values() if "--lines" not in x])
def test_objects_of_one_line_and_of_many_may_be_mixed(run, save, command):
    pretty = json.dumps(json.loads(ONE_COLORING), indent=1)
    found = run(*command.split(), save(f"{ONE_COLORING}\n{pretty}\n" * 2))
    assert found.code == 0 and len(found.lines) == 4


def test_one_failure_discards_no_other_answer(run, save, tmp_path):
    graphs = [[[1, 1], [0, 1]], [[1, 1], [1, 1]], [[1], [0, 1]], [[0, 0]]]
    path = save("".join(json.dumps({"successors": rows}) + "\n" for rows in graphs))
    assert run("roadcolor", "solve", path, "--goal", 0, "-o", "b.json").code == 2
    lines = list(map(json.loads, (tmp_path / "b.json").read_text().splitlines()))
    assert [line.get("verdict") for line in lines] == [None, "unreachable", "unreadable", None]


def test_a_limit_counts_under_lines(run):
    graph = {"successors": families.loopless(200)}
    assert run("roadcolor", "solve", "-", "--lines", "--shortest", "--timeout", 0.01, stdin=graph).code == 3  # fmt: skip


@posix
@pytest.mark.parametrize("spelling", ["in.json", "./in.json", "soft.json", "hard.json"])
@pytest.mark.parametrize(
    "command",
    [
        *(f"{x} -o" for x in COMMANDS.values() if "roadcolor" in x),
        "roadcolor solve --certificate",
        "roadverify check --certificate",
        "roadverify word --certificate",
        "roadverify analyze -o",
        "roadverify impossible --smt2",
    ],
)
def test_the_input_is_never_overwritten(run, save, tmp_path, command, spelling):
    path = save(GOOD, "in.json")
    (tmp_path / "soft.json").symlink_to(path)
    (tmp_path / "hard.json").hardlink_to(path)
    found = run(*command.split(), spelling, "in.json")
    assert (found.code, path.read_text()) == (2, GOOD) and "would overwrite" in found.err


@posix
@every_command
def test_nor_is_it_through_a_redirection(save, command):
    path = save(f"{GOOD}\n")
    with path.open() as given, path.open("a") as out:
        assert start(command, "-", stdin=given, stdout=out).wait(60) == 2
    assert path.read_text() == f"{GOOD}\n"


@posix
@every_command
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_keeps_what_is_printed(command, stop):
    with start(command, "-", stdin=subprocess.PIPE) as child:
        print(ONE_COLORING, file=child.stdin, flush=True)
        assert "error" not in json.loads(child.stdout.readline())
        child.send_signal(stop)
        assert child.wait(60) == 128 + stop
        assert "1 finished; not reached" in child.stderr.read()


@posix
@writers
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_stream_replaces_no_older_file(save, command, stop):
    older = save("older", "out.json")
    with start(command, "-", "-o", older, stdin=subprocess.PIPE) as child:
        print(f'{GOOD}\nnonsense\n{GOOD[:-1]}, "x": 0}}', file=child.stdin, flush=True)
        assert any("'x'" in line for line in child.stderr)  # The third input is answered.
        child.send_signal(stop)
        assert child.wait(60) == 128 + stop
    assert older.read_text() == "older"
    assert len(older.with_name("out.json.partial").read_text().splitlines()) >= 2


@posix
@pytest.mark.slow
def test_sigterm_keeps_the_best_word_and_counts_the_rest(save, tmp_path):
    hard = json.dumps({"successors": families.loopless(1500)})
    path, out = save("\n".join([GOOD, hard, GOOD, GOOD, GOOD])), tmp_path / "out.json"
    with start("roadcolor solve --shortest --timeout 30", path, "-o", out) as child:
        assert "#2" in child.stderr.readline()  # The log names the stage of a long search.
        child.terminate()
        child.terminate()  # `timeout` sends it twice.
        assert child.wait(60) == 143 and "not reached: 3 inputs" in child.stderr.read()
    assert [bool(json.loads(line)["word"]) for line in out.read_text().splitlines()] == [True] * 2


@posix
@pytest.mark.parametrize("command", ["roadcolor solve", "roadverify analyze"])
def test_a_full_disk_leaves_answer_and_certificate_as_they_were(save, tmp_path, command):
    import resource

    graph = save({"transitions": families.cerny(60)})
    files = [save("older", name) for name in ("a.json", "c.json")]
    assert start(command, graph, "-o", tmp_path / "new.json").wait(60) == 0
    room = (tmp_path / "new.json").stat().st_size

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    child = start(command, graph, "-o", files[0], "--certificate", files[1], preexec_fn=limit)
    assert child.wait(60) == 2 and "c.json: cannot be written" in child.stderr.read()
    assert [file.read_text() for file in files] == ["older"] * 2
    assert len(os.listdir(tmp_path)) == 4


def test_each_file_is_replaced_by_one_rename_and_the_certificate_first(run, save, monkeypatch):
    files, rename, seen = [save("older", name) for name in ("a.json", "c.json")], os.replace, []

    def watching(source, target):
        seen.append([file.read_text() == "older" for file in files])
        rename(source, target)

    monkeypatch.setattr(os, "replace", watching)
    assert run("roadcolor", "solve", "-", "-o", "a.json", "--certificate", "c.json", stdin=GOOD).code == 0  # fmt: skip
    assert seen == [[True, True], [True, False]] and roadverify.check(files[0])


@writers
@pytest.mark.parametrize("text", ["", "\n\n", f"{CUT}\n", '{"x": 1}\n{"y": 2}\n'])
def test_a_stream_without_a_good_result_replaces_no_older_file(run, save, command, text):
    older = save("older", "out.json")
    assert "left as it was" in run(*command.split(), "-", "-o", older, stdin=text).err
    assert older.read_text() == "older"


@posix
def test_a_partial_file_takes_the_next_free_name_and_the_permissions(run, save, tmp_path):
    older = save("older", "out.json")
    older.chmod(0o600)
    for count in (2, 3, 4):
        run("roadcolor", "solve", "-", "-o", older, stdin='{"x": 1}\n' * count)
    partial = [tmp_path / f"out.json.partial{end}" for end in ("", ".2", ".3")]
    assert [len(file.read_text().splitlines()) for file in partial] == [2, 3, 4]
    assert {file.stat().st_mode & 0o777 for file in partial} == {0o600}


@pytest.mark.parametrize("locked", ["a.json", "c.json"])
def test_a_read_only_file_is_not_replaced(run, save, tmp_path, locked):
    files = [save("older", name) for name in ("a.json", "c.json")]
    (tmp_path / locked).chmod(0o444)
    found = run("roadcolor", "solve", "-", "-o", "a.json", "--certificate", "c.json", stdin=GOOD)
    assert found.code == 2 and f"{locked}: cannot be written: it is read-only" in found.err
    with pytest.raises(roadverify.InputError, match="read-only"):
        roadverify.write([[0]], locked)
    assert [file.read_text() for file in files] == ["older"] * 2


def test_no_new_certificate_stands_beside_an_old_answer(run, save):
    files = [save("older", name) for name in ("a.json", "c.json")]
    graph = {"successors": [[1, 1], [1, 1]]}
    found = run("roadcolor", "solve", "-", "--goal", 0, "-o", "a.json", "--certificate", "c.json", stdin=graph)  # fmt: skip
    assert found.code == 1 and [file.read_text() for file in files] == ["older"] * 2
    assert run("roadverify", "recheck", "c.json.partial").code == 0


@posix
def test_a_stream_that_is_redirected_to_a_file_is_no_older_result(save, tmp_path):
    with (tmp_path / "out").open("w") as out:
        assert start("roadcolor solve", save('{"x": 1}\n{"y": 2}\n'), "-o", "/dev/stdout", stdout=out).wait(60) == 2  # fmt: skip
    assert "error" in (tmp_path / "out").read_text()
