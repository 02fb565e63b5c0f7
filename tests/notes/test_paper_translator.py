"""What the translator of paper/ refuses. test_coq.py compares the two languages."""

import pytest
from paper_translator.__main__ import translate
from paper_translator.program import Refused

from oracles import ROOT

HEAD = """\
from roadcolor import lemmas
from roadcolor.tracing import trace
def same(xs: list[int]) -> list[int]:
    return xs
def first(xs: list[int]) -> int | None:
    return xs[0]
def f(xs: list[int], n: int) -> list[int]:
"""
ALIAS, LOOK = "another name", "may only look"


def translated(folder, body):
    (folder / "m.py").write_text(HEAD + "".join(f"    {x}\n" for x in body.split("; ")))
    return translate(folder)


@pytest.mark.parametrize(
    ("body", "line", "said"),
    [
        ("xs.append(n); return xs", 1, ALIAS),
        ("xs[0] = n; return xs", 1, ALIAS),
        ("ys = xs; ys.append(n); return xs", 1, ALIAS),
        ("ys = same(xs); ys[0] = n; return xs", 1, ALIAS),
        ("ys = [n]; zs = ys; ys.append(n); return zs", 2, ALIAS),
        ("ys = [n]; zs = same(ys); ys.append(n); return zs", 2, ALIAS),
        ("ys = [n]; zs = [ys]; ys.append(n); return zs[0]", 2, ALIAS),
        ("ys = [xs, xs]; ys[0].append(n); return ys[1]", 1, ALIAS),
        ("ys = [[n] for x in xs]; zs = ys[0]; ys[0].append(n); return zs", 2, ALIAS),
        ("ys = [[n] for x in xs]; ys[0] = xs; ys[0].append(n); return xs", 3, ALIAS),
        ("ys = [n]; for y in ys:;     ys.append(y); return ys", 3, ALIAS),
        ("ys = [n]; zs = [xs]; for x in xs:;     ys.append(x);     zs.append(ys); return zs[1]", 5, ALIAS),
        ("ys = lemmas.lemma_3(xs); return ys", 1, "outside the subset"),
        ("if trace(xs):;     return [n]; return xs", 1, "outside the subset"),
        ("ys = [n]; trace(ys.append(n)); return ys", 2, LOOK),
        ("lemmas.lemma_3(n := 0); return [n]", 1, LOOK),
        ("if xs.pop():;     trace(xs); return xs", 1, LOOK),
        ("for x in set(xs):;     n = x; return [n]", 1, "outside the subset"),
        ("for x in xs:;     n = x; return [x]", 3, "outside the subset"),
        ("len = n; return xs", 1, "cannot be bound"),
        ("return [xs[-2]]", 1, "outside the subset"),
        ("try:;     return xs; finally:;     n = 0", 1, "outside the subset"),
        ("if n > 0:;     return xs", 0, "without a `return`"),
        ("if first(xs):;     return [n]; return xs", 1, "option.int., where bool"),
        ("return [xs[first(xs)]]", 1, "option.int., where int"),
        ("return [x for x in xs if first(xs)]", 1, "option.int., where bool"),
        ("return [n + (n > 0)]", 1, "bool, where int"),
        ("ys = set(); ys.add(n); ys.add(n); return same(ys)", 4, "set.int., where list"),
        ("return 'ab'", 1, "str, where list"),
        ("ys = [n]; for x in xs:;     ys = set(); return ys", 2, "one of two types"),
        ("ys = []; return ys", 1, "a declared type"),
        ("return [xs[-1.0]]", 1, "outside the subset"),
        ("lemmas.__setattr__('lemma_3', n); return xs", 1, LOOK),
    ],
)  # fmt: skip
def test_it_is_refused_by_file_and_line(tmp_path, body, line, said):
    with pytest.raises(Refused, match=f"m.py:{HEAD.count(chr(10)) + line}: .*{said}"):
        translated(tmp_path, body)


STEP = (
    "from dataclasses import dataclass\n@dataclass(frozen=True)\nclass Step:\n    rows: list[int]\n"
)


@pytest.mark.parametrize(
    ("module", "more", "line"),
    [
        ("records", "def tidy(rows: list[int]) -> None:\n    rows.sort()", 5),
        ("records", "    def __post_init__(self):\n        self.rows.sort()", 5),
        ("records", "    other: print('at import')", 5),
        ("records", "    other: int = print('at import')", 5),
        ("records", "Kind = list[print('at import')]", 5),
        ("records", "class Other(Step):\n    pass", 5),
        ("records", "from os import system", 5),
        ("m", "    def copy(self) -> list[int]:\n        return self.rows", 5),
        ("m", "    def size(self: print('at import')) -> int:\n        return 0", 5),
        ("m", "@dataclass(frozen=True)\nclass Step_rows:\n    x: int", 6),
    ],
)
def test_what_is_not_translated_cannot_act(tmp_path, module, more, line):
    (tmp_path / f"{module}.py").write_text(STEP)
    translate(tmp_path)
    (tmp_path / f"{module}.py").write_text(STEP + more)
    with pytest.raises(Refused, match=f"{module}.py:{line}: "):
        translate(tmp_path)


def test_a_copy_may_change_and_a_finished_list_may_be_passed_on(tmp_path):
    assert "(py_same fuel ys')" in translated(
        tmp_path, "ys = xs.copy(); ys[0] = n; return same(ys)"
    )


def test_checks_and_traces_leave_nothing(tmp_path):
    checked = "trace(xs); if n == 0:;     lemmas.lemma_3(xs, n); return xs"
    assert translated(tmp_path, checked) == translated(tmp_path, "return xs")


def test_every_function_of_the_paper_is_translated():
    folder = ROOT / "reference" / "roadcolor" / "paper"
    functions = sum(path.read_text().count("def ") for path in folder.glob("*.py"))
    assert translate(folder).count("\nDefinition ") == functions > 30


def test_one_module_is_translated_unless_a_package_shadows_it(tmp_path):
    whole = translated(tmp_path, "return xs")
    (tmp_path / "other.py").write_text("print()")
    assert translate(tmp_path / "m.py") == whole
    (tmp_path / "m").mkdir()
    with pytest.raises(Refused, match="shadow"):
        translate(tmp_path / "m.py")
