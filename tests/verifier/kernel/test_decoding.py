"""The trusted lines around the rules: the decoder, the statement, and the program."""

import json
import os
from array import array

import pytest

from roadverify.kernel import command, decoding
from roadverify.kernel.asking import judge
from roadverify.kernel.decoding import NoCertificate, decode
from roadverify.kernel.statements import Rejected

HEAD = {"format": "road-certificate/1"}
GOOD = HEAD | {
    "verdict": "synchronizing",
    "transitions": [[0, 1], [0, 0]],
    "word": [0],
    "proof": {},
}
APART = HEAD | {"verdict": "not-synchronizing", "transitions": [[0], [1]], "pair": [0, 1]}
COLORS = HEAD | {"verdict": "colors-graph", "transitions": [[0, 1], [0, 0]], "proof": {}}


@pytest.fixture(autouse=True)
def keep_collecting_garbage(monkeypatch):
    monkeypatch.setattr(command.gc, "disable", lambda: None)


def with_ranks(rank):
    bare = {key: value for key, value in GOOD.items() if key != "word"}
    return bare | {"proof": {"pairs": {"classes": [0, 0], "ranks": [[], [rank]]}}}


def with_products(count, size=2):
    word = {"products": [[0, 0]] * count, "letters": [0]}
    return HEAD | {"verdict": "synchronizing", "transitions": [[0]] * size, "proof": {"word": word}}


NO_CERTIFICATES = [
    (None, "format"),
    (GOOD | {"format": "road-certificate/2"}, "format"),
    (GOOD | {"format": "road-certificate/3"}, "format"),
    (GOOD | {"claim": "shortest"}, 'this kind has the "format" "road-certificate/2"'),
    (GOOD | {"proof": {"preimages": {"sets": [], "level": [], "following": []}}}, '"preimages" in a'),
    (GOOD | {"verdict": "right"}, "unknown"),
    (GOOD | {"verdict": []}, "unknown"),
    (GOOD | {"claim": "word"}, "unknown"),
    (GOOD | {"claim": ""}, "it cannot have the key 'claim'"),
    (GOOD | {"rank": 2}, "it cannot have the key 'rank'"),
    (GOOD | {"successors": [[0]]}, "cannot have the key 'successors'"),
    (GOOD | {"x" * 99: 0}, "'x{40}'"),
    (GOOD | {"proof": []}, '"proof" must be an object'),
    (GOOD | {"proof": {"words": 0}}, "\"proof\" cannot have the key 'words'"),
    (APART, "it lacks the key 'proof'"),
    (HEAD | {"verdict": "wrong-graph", "proof": {}}, "lacks the key 'transitions'"),
    *[(with_ranks(bad), 'each row of "ranks" must be a list of whole') for bad in (float("nan"), 0.0, -1, True, "0", None, [0], 2**32)],
    *[(GOOD | {"end": bad}, '"end" must be a natural number') for bad in (-1, False, 0.0, 2**32, [0])],
    *[(GOOD | {"word": bad}, '"word" must be a list of whole') for bad in ((0,), "0", 0, array("i", [0]), array("d", [0]))],
    (GOOD | {"transitions": {}}, '"transitions" must be a list'),
    (GOOD | {"transitions": [[0, 1], 0]}, 'an entry of "transitions" must be a list'),
    (GOOD | {"transitions": [[0, None], [0, 0]]}, "whole numbers"),
    (GOOD | {"verdict": "carefully-synchronizing", "transitions": [[0], 0]}, "must be a list"),
    (GOOD | {"verdict": "carefully-synchronizing", "transitions": 0}, "must be a list"),
    *[(GOOD | {"vertices": bad}, '^"vertices" must name each vertex once') for bad in (["a"], ["a", "a"], ["a", 1], "ab", None, ["a", "a", "b"])],
    (GOOD | {"graph": 0}, '^"graph" must be an object'),
    (GOOD | {"graph": {"successors": 0}}, '"graph": "successors" must be a list'),
    (GOOD | {"graph": {"successors": [], "place": []}}, "cannot have the key 'place'"),
    (GOOD | {"graph": {"successors": [[0]], "vertices": []}}, '"graph": "vertices" must name'),
    (GOOD | {"graph": {"successors": [], "padded": 1}}, '"padded" must be true or false'),
    (with_products(5001), "too many products"),
    (with_products(4001, 50_000), "too many products"),
]  # fmt: skip


@pytest.mark.parametrize("number", range(len(NO_CERTIFICATES)))
def test_what_is_no_certificate(number):
    value, message = NO_CERTIFICATES[number]
    with pytest.raises(NoCertificate, match=message):
        judge(value)


def test_the_limits_themselves_are_allowed():
    assert decode(with_ranks(2**32 - 1)).proof.pairs[0].ranks[1] == [2**32 - 1]
    assert decode(GOOD | {"end": 2**32 - 1}).end == [2**32 - 1]
    assert len(decode(with_products(5000)).proof.word[0].products) == 5000
    assert len(decode(with_products(4000, 50_000)).proof.word[0].products) == 4000
    for code in "BI":
        assert judge(GOOD | {"word": array(code, [0])}).verdict == "synchronizing"


def test_a_pair_must_be_two_states():
    proof = {"deadlocks": {"classes": [0, 1], "quotient": [[0, 1]]}}
    assert judge(APART | {"proof": proof})[2:4] == (2, 1)
    for pair in ([], [0], [0, 0], [0, 1, 1], [0, 2]):
        with pytest.raises(Rejected, match="does not prove that no word merges"):
            judge(APART | {"proof": proof, "pair": pair})


@pytest.mark.parametrize(
    ("names", "graph", "colors"),
    [
        (None, {"successors": [[1, 0], [0, 0]]}, True),
        (None, {"successors": [[1, 1], [0, 1]], "vertices": ["1", "0"]}, True),
        (["1", "0"], {"successors": [[1, 1], [0, 1]]}, True),
        (["1", "0"], {"successors": [[1, 0], [0, 0]]}, False),
        (["a", "b"], {"successors": [[1, 0], [0, 0]]}, False),
        (["a", "b"], {"successors": [[1, 0], [0, 0]], "vertices": ["a", "c"]}, False),
        (None, {"successors": [[1, 0], [0]]}, False),
        (None, {"successors": [[1, 0], [0]], "padded": True}, True),
        (None, {"successors": [[1, 0], [0]], "waiting": True}, False),
        (None, {"successors": [[1], [0, 0]], "waiting": True}, True),
        (None, {"successors": [[1], [0, 0]], "padded": True}, False),
        (None, {"successors": [[1], [0]], "padded": True, "waiting": True}, True),
        (None, {"successors": [[1, 1], [0, 0]], "padded": True, "waiting": True}, False),
        (None, {"successors": [[0, 1], [0, 1]]}, False),
        (None, {"successors": [[0, 0]]}, False),
    ],
)
def test_the_kernel_matches_names_and_edges(names, graph, colors):
    stated = COLORS | {"graph": graph} | ({"vertices": names} if names else {})
    right, wrong = ("colors-graph", "wrong-graph") if colors else ("wrong-graph", "colors-graph")
    statement = judge(stated | {"verdict": right}).statement
    assert ("repeated edges" in statement, "added loops" in statement) == (
        "padded" in graph,
        "waiting" in graph,
    )
    assert ("edges and added" in statement) == (len(graph.keys() & {"padded", "waiting"}) == 2)
    with pytest.raises(Rejected):
        judge(stated | {"verdict": wrong})


def test_statements_without_an_end():
    careful = GOOD | {"verdict": "carefully-synchronizing"}
    assert judge(careful).statement.endswith("transitions leads from every state to one state")
    assert judge(GOOD).statement.endswith("of length 1, leaves 1 of the states")
    empty = COLORS | {"verdict": "wrong-graph", "transitions": [], "graph": {"successors": [[0]]}}
    assert judge(empty)[2:4] == (0, 0)


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        (
            json.dumps(GOOD),
            0,
            "accepted: synchronizing (states: 2, colors: 2)\nIt is proved that some",
        ),
        (json.dumps(GOOD | {"word": [1]}), 1, "rejected: the certificate does not prove"),
        (json.dumps(GOOD)[:-9], 2, "not a certificate: it cannot be read as JSON"),
        (json.dumps(GOOD)[:-1] + ', "word": [0]}', 2, "twice"),
        (json.dumps(GOOD | {"\x1b[2Jé": 0}), 2, "'\\x1b[2Jé'"),
        ("[" * 200_000, 2, "not a certificate"),
        ("9" * 5000, 2, "not a certificate"),
        ("", 2, "not a certificate"),
    ],
    ids=range(8),
)
def test_the_program(tmp_path, capfd, text, code, said):
    path = tmp_path / "c.json"
    path.write_text(text)
    assert command.main([str(path)]) == code
    out = capfd.readouterr().out
    assert said in out
    assert (f"has {len(text)} bytes.\n" in out) == (code == 0)
    assert command.main(["--json", str(path)]) == code
    found = json.loads(capfd.readouterr().out)
    assert found["accepted"] is (code == 0)
    if code == 0:
        assert (found["verdict"], found["bytes"]) == ("synchronizing", len(text))
    else:
        assert found["message"][:9] in out


def test_the_program_without_a_usable_file(tmp_path, capfd):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(decoding.MAX_BYTES + 1)
    for arguments, said in (
        ([str(tmp_path)], "cannot be read"), ([str(tmp_path / "huge")], "past the limit"),
    ):  # fmt: skip
        assert command.main(arguments) == 2
        assert said in capfd.readouterr().out


@pytest.mark.parametrize(
    "flags", ["", "a b", "--help", "-h a", "a --max-work", "a --max-work many"]
)
def test_the_program_shows_its_usage_and_does_not_exit_0(capfd, flags):
    with pytest.raises(SystemExit, match="2"):
        command.main(flags.split())
    assert "usage" in capfd.readouterr().err


def test_the_program_reads_standard_input_up_to_the_limit(tmp_path, capfd, monkeypatch):
    path = tmp_path / "c.json"
    size = path.write_text(json.dumps(GOOD))
    for limit, code in ((size, 0), (size - 1, 2)):
        monkeypatch.setattr(decoding, "MAX_BYTES", limit)
        with path.open() as file:
            monkeypatch.setattr("sys.stdin", file)
            assert command.main(["-"]) == command.main([str(path)]) == code
        assert capfd.readouterr().out.count("past the limit") == code


@pytest.mark.parametrize("limit", [3 * 2**20, 4 * 2**20 - 1])
def test_long_input_is_read_to_just_past_the_limit(tmp_path, monkeypatch, limit):
    (path := tmp_path / "long").write_bytes(bytes(9 * 2**20))
    monkeypatch.setattr(decoding, "MAX_BYTES", limit)
    with path.open() as file:
        monkeypatch.setattr("sys.stdin", file)
        assert limit < len(decoding.read_certificate("-")) <= limit + 2**20


@pytest.mark.parametrize(
    ("error", "code"), [(BrokenPipeError, 141), (OSError, 2), (MemoryError, 3), (KeyError, 70)]
)
def test_a_failure_of_the_program_is_no_verdict(monkeypatch, capfd, error, code):
    def fail(flags):
        raise error

    monkeypatch.setattr(command, "outcome", fail)
    assert command.main(["c.json"]) == code
    assert capfd.readouterr().err == f"no verdict: {error.__name__}()\n"


def test_a_short_write_is_continued(monkeypatch, capfd, tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(GOOD))
    write = os.write
    with monkeypatch.context() as patch:
        patch.setattr(os, "write", lambda descriptor, data: write(descriptor, data[:3]))
        command.main([str(tmp_path / "c.json")])
    assert capfd.readouterr().out.endswith(" bytes.\n")
