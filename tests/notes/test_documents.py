"""The notes and the manual name only what exists."""

import pkgutil
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

import roadcolor
import roadverify
from bounded.__main__ import ENUMERATION_BOUNDS, Z3_BOUNDS
from oracles import ROOT
from roadcolor import lemmas

NOTES = ROOT / "proofs_notes"
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *NOTES.rglob("*.md")]


def table():
    text = (NOTES / "README.md").read_text("utf-8")
    lines = text[text.index("| statement") :].split("\n\n")[0].splitlines()[2:]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def exists(name):
    if "." not in name:
        return f"Print Assumptions {name}." in "".join(
            path.read_text("utf-8") for path in NOTES.glob("coq/*Audit.v")
        )
    try:
        return pkgutil.resolve_name(name) is not None
    except (ImportError, AttributeError):
        return False


def test_the_table_names_what_exists_and_every_check():
    names = {name for row in table() for name in re.findall(r"`(.*?)`", " ".join(row))}
    assert [name for name in names if not exists(name)] == []
    checks = [name for name in vars(lemmas) if name.startswith(("lemma_", "theorem_"))]
    assert {f"roadcolor.lemmas.{name}" for name in checks} <= names


@pytest.mark.parametrize(
    "name", ["roadcolor.lemmas.lemma_4", "roadcolor.nothing.solve", "lemma_10"]
)
def test_a_missing_name_is_noticed(name):
    assert not exists(name)


def test_the_table_has_the_bounds_of_make_prove():
    stated = sorted(row[4] for row in table() if row[4])
    assert stated == sorted(f"{bound[2]}; {bound[3]}" for bound in Z3_BOUNDS.values())
    enumerated = {row[5] for row in table() if row[0].startswith("Lemma") and row[5]}
    assert enumerated == {f"{ENUMERATION_BOUNDS[2]}; {ENUMERATION_BOUNDS[3]}"}


def test_the_trusted_lines_are_counted_rightly():
    rows = re.findall(
        r"^\| (`.*`) \| (\d+) \|", (NOTES / "README.md").read_text("utf-8"), re.MULTILINE
    )
    for names, stated in rows:
        paths = [
            path
            for name in re.findall(r"`(.*?)`", names)
            for folder in (NOTES, ROOT / "verifier" / "roadverify")
            for path in folder.glob(name)
        ]
        assert sum(path.read_text("utf-8").count("\n") for path in paths) == int(stated), names
    assert len(rows) == 12


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for link, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        target = page.parent / link if link else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), (link, anchor)


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_excerpt_in_the_readme_is_real():
    (excerpt,) = re.findall(r"```py\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    assert excerpt in (ROOT / "reference/roadcolor/paper/stable_pairs.py").read_text("utf-8")


def lines_loaded_by_verify(*arguments):
    """The lines of each module of ours that the command loads."""
    script = (
        "import atexit, sys; from roadverify.cli import verify; "
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); verify()"
    )
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, check=True, text=True)  # fmt: skip
    ours = [name for name in done.stderr.split() if name.startswith(("roadverify", "roadcolor"))]
    return {name: Path(find_spec(name).origin).read_text("utf-8").count("\n") for name in ours}


def test_verify_loads_only_the_lines_that_it_is_said_to(tmp_path):
    graph, answer = ROOT / "examples" / "six.json", tmp_path / "coloring.json"
    roadverify.write(roadcolor.solve(graph), answer)
    lines = lines_loaded_by_verify(answer, "--graph", graph)
    assert sum(lines.values()) <= 6500
    assert not [name for name in lines if re.search("research|conformance|syntax|meaning", name)]
    outside = sum(count for name, count in lines.items() if ".kernel" not in name)
    assert f"that it loads | {outside} |" in (NOTES / "README.md").read_text("utf-8")

    roadverify.write(roadcolor.solve(graph), other := tmp_path / "coloring.csv")
    assert "roadverify.files.meaning.builder" in lines_loaded_by_verify(other)
