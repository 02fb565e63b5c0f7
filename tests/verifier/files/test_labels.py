"""The five rules by which a label is read, and what Graphviz draws for one."""

import re

import pytest

from reading import read_bytes
from roadverify import InputError, ReadOptions
from roadverify.files import LABELS
from roadverify.files.meaning.labels import STYLES


def dot(*edges):
    """Each edge is its two ends, and then its label, which is quoted unless it is HTML."""
    labels = [x[3:] if x[3:5] == "<<" or x[-2:] == ">>" else f'"{x[3:]}"' for x in edges]
    lines = (f"{x[0]} -> {x[1]} [label={label}]" for x, label in zip(edges, labels, strict=True))
    return "digraph {\n" + "\n".join(lines) + "\n}"


def read(text, **options):
    (found,) = read_bytes(text.encode(), ReadOptions(**options))
    return found


def letters(text, **options):
    document = read(text, **options)
    assert not isinstance(document, InputError), document
    return sorted(document.color_names())


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (dot("pq tick [n/2] / x", "qp tick [n/3] / x"), ["tick [n/2]", "tick [n/3]"]),
        (dot("pq open(/tmp)", "qp open(/var)"), ["open(/tmp)", "open(/var)"]),
        (dot("pp (/push", "pp )/pop"), ["(", ")"]),
        (dot("pq a,b", "qp a"), ["a", "b"]),
        (dot("pq push, pull", "qp push", "qq pull"), ["pull", "push"]),
        (dot("pq go / beep, blink", "qp stop / a(); b()"), ["go", "stop"]),
        (dot("pq go /\\nbeep", "qp go /\\nblink"), ["go"]),
        (dot("pq go left", "qp go right"), ["go left", "go right"]),
        (dot("pq a\\lb\\l", "qp a\\rb"), ["a", "b"]),
        (dot("pq a | b", "qp a | b"), ["a", "b"]),
        (dot("pq a;b", "qp a", "qq b"), ["a", "b"]),
        (dot("pp SYN|ACK", "pp SYN"), ["SYN", "SYN|ACK"]),
        (dot("pp GET /a", "pp GET /b"), ["GET /a", "GET /b"]),
        (dot("pq a/0, r/0", "qp r/1", "qq a/1"), ["a", "r"]),
        (dot("pq std::get", "pp std::put"), ["std::get", "std::put"]),
        (dot("pq a / x, y\\nb / z"), ["a", "b"]),
        (dot("pp on / lamp, beep"), ["on"]),
        (dot("pq a / 1", "qp b / SH|CERT"), ["a", "b"]),
        (dot("pq '/'", "qp ','"), ["','", "'/'"]),
        (dot("pp a", "pp <eps>", "pp \\\\e"), ["a"]),
        (dot("pq a:x", "qp a:y/0.5"), ["a"]),
        (dot("pp \\\\", "pp \\\\n"), ["\\", "\\n"]),
        (dot("pp <<b>a</b>>", "pp <<i>b</i>/x>"), ["a", "b"]),
        (dot("pp <b>a</b>", "pp <i>a</i>"), ["<b>a</b>", "<i>a</i>"]),
        ("digraph { p -> p [label=<a | b<br/>x>]; p -> p [label=<c<br/>x>] }", ["a", "b", "c"]),
        ("digraph { p -> p [xlabel=a, color=red]; p -> p [label=b, color=blue] }", ["a", "b"]),
        ('from,to,label\np,p,"Elm, North"\np,p,Oak', ["Elm, North", "Oak"]),
        ('from,to,label\np,q,"a,b"\nq,p,a\nq,q,b', ["a", "b"]),
    ],
)
def test_it_is_read_without_a_question(text, wanted):
    assert letters(text) == wanted


@pytest.mark.parametrize(
    ("text", "style"),
    [
        (dot("pq ./run a", "pp ./run b", "qp stop"), "mealy"),
        (dot("pq a,b/0", "pp a/1"), "mealy"),
        (dot("pq 0,1", "pp 1", "qp 0,1", "qq 1"), "commas"),
        (dot("pq go / x", "qp up\\ldown\\l"), "mealy-list"),
        (dot("pq go / x\\lhonk", "qp go / y"), "mealy-list"),
        (dot("pq a/0, r/0", "qp a/1"), "mealy-list"),
        (dot("pq a/0, r/0", "qp a/1, r/1"), "mealy-list"),
        (dot("pp a/f(), b/g()"), "mealy-list"),
        (dot("pp tick / x=0, y=n/2"), "mealy"),
        (dot("pp coin / unlock();\\nbeep()"), "mealy"),
        (dot("pq a|b / x", "qp c / y"), "mealy-list"),
        (dot("pp a / 0", "pp a / 1"), "mealy"),
        ("digraph { p -> q [label=<a<br/>b>]; q -> p [label=a] }", "lines"),
        (dot("pq the bell\\nrings", "qp quiet"), "lines"),
        (dot("pq a|b", "qp c"), "bars"),
        (dot("pq a:x", "qp a:y", "qq b:x"), "transducer"),
        (dot("pq a b", "qp c"), "spaces"),
        (dot("pq [a-c]", "qp x"), "ranges"),
        (dot("pq 1-2", "qp 1", "qq 2"), "ranges"),
        (dot("pq Pass, or raise", "qp fold / x"), "mealy"),
        (dot("pq Hours 0-6,\\n(longer)", "qp alarm"), "commas"),
    ],
)
def test_a_question_offers_the_literal_style_and_each_offer_works(text, style):
    offered = re.findall(r"--labels ([\w-]+)", str(read(text)))
    assert {"literal", style} <= set(offered)
    assert len({tuple(letters(text, labels=each)) for each in offered}) > 1
    assert sum(map(len, read(text, labels="literal").successors)) == text.count("->")


def test_literal_keeps_the_markup_of_a_quoted_label():
    text = dot("pp <b>a</b><br/>x", "pp <<b>b</b>>")
    assert letters(text, labels="literal") == ["<b>a</b><br/>x", "b"]


def test_either_label_can_be_chosen():
    text = "digraph { p -> p [label=a, xlabel=x]; p -> p [xlabel=y] }"
    assert letters(text, label_key="xlabel") == ["x", "y"]
    assert letters(text, label_key="label") == ["a"]


def test_a_name_is_what_graphviz_draws():
    text = r'digraph { p [label="C:\\ \l"]; q [label=<<b>Mill</b>>]; r [xlabel=Weir]; "s\\" }'
    assert (read(text).names, read(text).vertices[3]) == (["C:\\", "Mill", "Weir", ""], "s\\")


@pytest.mark.parametrize(("letter", "output"), [("(", ")"), ("'", "'"), ("[a", "b]")])
def test_version_0_5_wrote_a_slash_before_each_output(letter, output):
    found = read(f'digraph {{\n  p [label="p"];\n  p -> p [label="{letter}/{output}"];\n}}\n')
    assert (found.colors, found.machine.outputs) == ((letter,), {(0, 0): output})


@pytest.mark.parametrize("path", ["/a", "/api/a"])
def test_a_path_stays_whole_in_the_layout_of_version_0_5(path):
    assert letters(f'digraph {{\n  p [label="p"];\n  p -> p [label="{path}"];\n}}\n') == [path]


def test_the_flag_offers_each_style():
    assert tuple(STYLES) == LABELS
