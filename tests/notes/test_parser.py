"""The parser of Parser.v, extracted as road-check has it, against Python's `json`."""

import json
import os
import shutil
import subprocess
from collections import Counter
from random import Random

import pytest

from oracles import ROOT

pytestmark = pytest.mark.skipif(
    not os.environ.get("ROADCOLOR_REQUIRE_COQ"), reason="needs Coq; `make coq` runs it"
)
BUILD = ROOT / "build"
EXTRACTION = 'From RoadColoring Require Import Extract Parser.\nExtraction "extracted.ml" parse.\n'
PRINTER = r"""
open Extracted
let listed show items = "[" ^ String.concat "," (Array.to_list (Array.map show items)) ^ "]"
let rec show = function
  | Null -> "null"
  | Bool b -> string_of_bool b
  | Number x -> "\"" ^ Prelude.to_string x ^ "\""
  | Text units -> "{\"text\":" ^ listed string_of_int units ^ "}"
  | Array items -> listed show items
  | Object all -> "{\"members\":" ^ listed (fun (key, v) -> listed show [| Text key; v |]) all ^ "}"
let () =
  try
    while true do
      let bytes = really_input_string stdin (input_binary_int stdin) in
      print_endline (match parse (Prelude.of_string bytes) with Parsed (v, _) -> show v | Stuck _ -> "")
    done
  with End_of_file -> ()
"""
NUMBERS = ["0", "-0", "7", "-12", "4294967296", "0.5", "-1.25e+10", "3E-0", "1e5", "9" * 30]
CHARACTERS = [*"a !#[]/~\x7f\x80é\u07ff\u0800\ud7ff\ue000\uffff\U00010000😀\U0010ffff"]
CHARACTERS += [*(f"\\{x}" for x in '"\\/bfnrt'), "\\u0000", "\\u00E9", "\\ud83d", "\\ude00"]
DAMAGE = [bytes([x]) for x in b' \t\n\x0b\x0c\0"\'\\/*,:[]{}+-.019eEux\x1f\x80\xbf\xc0\xc2\xe0\xed\xf0\xf4\xf5']  # fmt: skip
DAMAGE += [b"NaN", b"Infinity", b"//\n", b"/**/", b"null", b"True", b"\xef\xbb\xbf", b"\xc2\xa0"]


@pytest.fixture(scope="module")
def parse_in_coq(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser")
    shutil.copy(BUILD / "checker" / "prelude.ml", folder)
    (folder / "Test.v").write_text(EXTRACTION)
    (folder / "printer.ml").write_text(PRINTER)
    paths = ["-Q", BUILD / "coq", "RoadColoring", "-Q", BUILD / "checker", "RoadColoring"]
    subprocess.run(["coqc", "-w", "none", *paths, "Test.v"], cwd=folder, check=True)
    (folder / "extracted.mli").unlink()
    sources = ["prelude.ml", "extracted.ml", "printer.ml"]
    subprocess.run(["ocamlfind", "ocamlopt", "-w", "-a", *sources], cwd=folder, check=True)

    def parse(texts):
        given = b"".join(len(text).to_bytes(4, "big") + text for text in texts)
        done = subprocess.run([folder / "a.out"], input=given, capture_output=True, check=True)
        return [json.loads(line) if line else "refused" for line in done.stdout.splitlines()]

    return parse


class Lexeme(str):
    """A number as it is written."""


def as_printed(value):
    if type(value) is str:
        return {"text": memoryview(value.encode("utf-16", "surrogatepass")).cast("H")[1:].tolist()}
    if type(value) is tuple:
        return {"members": [list(map(as_printed, member)) for member in value]}
    return list(map(as_printed, value)) if type(value) is list else value


def parse_in_python(data):
    """Python takes NaN and Infinity unless `parse_constant` fails, as `int` does."""
    hooks = {"parse_int": Lexeme, "parse_float": Lexeme, "parse_constant": int}
    try:
        return as_printed(json.loads(data.decode("utf-8-sig"), object_pairs_hook=tuple, **hooks))
    except ValueError:
        return "refused"


def generated(random, depth=3):
    def spaced(text):
        return random.choice(["", "", " ", "\r\n\t"]) + text + random.choice(["", "", " \n"])

    def quoted():
        return spaced('"' + "".join(random.choices(CHARACTERS, k=random.randrange(4))) + '"')

    kind = random.randrange(5 if depth else 3)
    if kind < 3:
        return [spaced(random.choice(["null", "true", "false"])), spaced(random.choice(NUMBERS)), quoted()][kind]  # fmt: skip
    parts = [generated(random, depth - 1) for _ in range(random.randrange(4))]
    if kind == 3:
        return spaced("[" + spaced(",".join(parts)) + "]")
    return spaced("{" + spaced(",".join(f"{quoted()}:{part}" for part in parts)) + "}")


def damaged(data, random):
    start = random.randrange(len(data) + 1)
    return (
        data[:start] + random.choice([b"", *DAMAGE]) + data[start + random.choice([0, 1, 1, 3]) :]
    )


def test_it_agrees_on_generated_and_damaged_json(parse_in_coq):
    random = Random(0)
    texts = [generated(random).encode(random.choice(["utf-8", "utf-8-sig"])) for _ in range(10_000)]
    assert "refused" not in map(parse_in_python, texts)
    texts += [damaged(text, random) for text in texts for _ in range(5)]
    expected = list(map(parse_in_python, texts))
    assert [x for x in zip(texts, parse_in_coq(texts), expected, strict=True) if x[1] != x[2]] == []
    assert min(Counter(value == "refused" for value in expected[10_000:]).values()) > 3000


def test_it_agrees_on_every_start_of_a_character(parse_in_coq):
    texts = [bytes([34, a, b, *[128] * k, 34]) for a in range(256) for b in range(256) for k in range(3)]  # fmt: skip
    expected = map(parse_in_python, texts)
    assert [x for x in zip(texts, parse_in_coq(texts), expected, strict=True) if x[1] != x[2]] == []
