"""Ordinary mistakes, planted one at a time in examples/solver.c.

`python -m faults.c_mistakes` measures how many of them each kind of run catches. It leaves out the
third that is held out, unless it gets the argument `all`.
"""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from oracles import BIN, EXAMPLES

SOURCE = EXAMPLES / "solver.c"
BUNCH = "for (size_t c = 1; c < G.d; c++)\n        if (row(G, v)[c] != row(G, v)[0])"
PREDECESSORS = "uint32_t count = R.first[v + 1] - R.first[v];"
WANTED = "const Vertex *wanted = row(Q, R.class_of[v]);"
LINE = "getline(&line, &room, stdin) > 0"
RECURSIVE = """static void visit(Reversed R, Vertex v, Vertex *toward) {
    volatile Vertex origins[64];
    for (uint32_t i = R.first[v]; i < R.first[v + 1]; i++) {
        Vertex u = origins[i % 64] = R.origin[i];
        if (toward[u] == NONE) toward[u] = v, visit(R, origins[i % 64], toward);
    }
}
/* Notes in toward"""


def narrow(name, bits):
    return [(f"typedef uint32_t {name};", f"typedef {bits}_t {name};")]


def mask(bits):
    return [("bool *used = NEW(bool, A.d);", f"bool *used = NEW(bool, A.d); const size_t bits = {bits};"), ("used[old] = true;", "used[old] = old < bits;")]  # fmt: skip


def members(limit):
    """Only so many members of a class are recolored."""
    return [
        ("bool *used = NEW(bool, A.d);", "bool *used = NEW(bool, A.d); size_t *met = NEW(size_t, A.n);"),
        (WANTED, f"{WANTED} if (met[R.class_of[v]]++ >= {limit}) {{ memcpy(row(lifted, v), row(A, v), A.d * sizeof(Vertex)); continue; }}"),
    ]  # fmt: skip


def trusts_flip_a(step, condition):
    """In place of this step it makes flip a, and does not look at the trees again."""
    return [
        ("/* After a flip there is", "static bool trusted;\n/* After a flip there is"),
        (step, f"{condition}next[a] = F.p, trusted = true;"),
        ("Block *mark = newest;", "Block *mark = newest; trusted = false;"),
        ("F.tallest != 1 &&", "F.tallest != 1 && !trusted &&"),
    ]


def line_of(size):
    return [("char *line = NULL;", f"char *line = malloc({size});"), (LINE, f"fgets(line, {size} + room, stdin)")]  # fmt: skip


# fmt: off
MISTAKES = {
    "a bunch is tested on three edges": [(BUNCH, BUNCH.replace("c < G.d", "c < G.d && c < 3"))],
    "a bunch is tested on its first and last edge": [(BUNCH, BUNCH.replace("c = 1", "c = G.d - 1"))],
    "a bunch is tested on 16 edges": [(BUNCH, BUNCH.replace("c < G.d", "c < G.d && c < 16"))],
    "a mask of 8 used colors": mask(8),
    "a mask of 32 used colors": mask(32),
    "a mask of 64 used colors": mask(64),
    "a depth of 8 bits": narrow("Depth", "uint8"),
    "a depth of 16 bits": narrow("Depth", "uint16"),
    "a signed depth of 8 bits": narrow("Depth", "int8"),
    "room for 64 predecessors": [(PREDECESSORS, f"{PREDECESSORS} if (count > 64) count = 64;")],
    "room for 1,000 predecessors": [(PREDECESSORS, f"{PREDECESSORS} if (count > 1000) count = 1000;")],
    "predecessors counted in 8 bits": [(PREDECESSORS, PREDECESSORS.replace("uint32", "uint8"))],
    "a recursive search": [("/* Notes in toward", RECURSIVE), ("toward[stack[top++] = goal] = goal;", "toward[goal] = goal; visit(R, goal, toward);")],
    "a recursive search with small frames": [("/* Notes in toward", RECURSIVE.replace("64", "2")), ("toward[stack[top++] = goal] = goal;", "toward[goal] = goal; visit(R, goal, toward);")],
    "a ring queue of 1,024": [("Vertex v = queue[i],", "Vertex v = queue[i % 1024],"), ("inside[queue[end++] = t]", "inside[queue[end++ % 1024] = t]")],
    "room for 1,000 rounds": [("while (count < size && ", "while (count < 1000 && ")],
    "a stack of 256 vertices": [("if (toward[u] == NONE) toward[stack", "if (toward[u] == NONE && top < 256) toward[stack")],
    "vertices of 8 bits": narrow("Vertex", "uint8"),
    "vertices of 16 bits": narrow("Vertex", "uint16"),
    "two members of a class are lifted": members(2),
    "16 members of a class are lifted": members(16),
    "256 members of a class are lifted": members(256),
    "levels of 8 bits": narrow("Level", "uint8"),
    "signed levels of 8 bits": narrow("Level", "int8"),
    "a period of 8 bits": [("static uint32_t period_from", "static uint8_t period_from")],
    "a period of 16 bits": [("static uint32_t period_from", "static uint16_t period_from")],
    "sinks counted in 8 bits": [("uint32_t sinks = 0;", "uint8_t sinks = 0;")],
    "a line of 4 KB": line_of(4096),
    "a line of 64 KB": line_of(65536),
    "a line of 1 MB": line_of(2**20),
    "room for 32 rounds": [("while (count < size && ", "while (count < 32 && ")],
    "room for 256 rounds": [("while (count < size && ", "while (count < 256 && ")],
    "at most 10 flips": [("flips <= G.n", "flips < 10")],
    "at most 100 flips": [("flips <= G.n", "flips < 100")],
    "room for 255 joined pairs": [("done < end; done++", "done < end && done < 255; done++")],
    "a closure under two colors": [("letter < A.d;", "letter < A.d && letter < 2;")],
    "a closure under 8 colors": [("letter < A.d;", "letter < A.d && letter < 8;")],
    "classes of 8 bits": narrow("Class", "uint8"),
    "colors of 8 bits": narrow("Color", "uint8"),
    "numbers of four digits": [("= strtoul(at, &at, 10);", "= strtoul(at, &at, 10) % 10000;")],
    "a gcd over 32 edges of a row": [("period = gcd(period, ", "if (c < 32) period = gcd(period, ")],
    "a difference of depths without its sign": [("llabs((int64_t)depth[v] + 1 - depth[t])", "depth[t] - depth[v] - 1")],
    "maximal trees counted in 8 bits": [("uint32_t tallest;", "uint8_t tallest;")],
    "the sink is numbered in 8 bits": [("Vertex *number = NEW(Vertex, G.n), *vertex", "uint8_t *number = NEW(uint8_t, G.n); Vertex *vertex")],
    "edges numbered in 16 bits": [("a = e / G.d;", "a = (uint16_t)e / G.d;"), ("R.origin[R.first[t + 1]++]", "R.origin[(uint16_t)R.first[t + 1]++]")],
    "flip a is trusted where the double flip is needed": trusts_flip_a("if (!F.level[next[F.b]]) next[a] = F.p;", "if (!F.level[next[F.b]]) next[F.b] = F.r, "),
    "flip a is trusted where flip c is needed": trusts_flip_a("next[F.c] = another_target(G, F.c, F.r);", ""),
    "a count of sinks that is never reset": [("uint32_t sinks = 0;", "static uint32_t sinks = 0; if (sinks == 1) sinks = 0;")],
}
# fmt: on
HELD_OUT = list(MISTAKES)[2::3]
WITNESSES = json.loads(Path(__file__).with_name("c_witnesses.json").read_text())
"""For each mistake, the name of a case of the seed 1 on which it shows."""


def built(folder, mistake=None):
    """The program with this mistake."""
    text = SOURCE.read_text()
    for old, new in MISTAKES[mistake] if mistake else ():
        assert text.count(old) == 1, (mistake, old)
        text = text.replace(old, new)
    program = Path(folder) / "".join(filter(str.isalnum, mistake or "solver"))
    flags = ["-w"] if mistake else ["-Wall", "-Wextra", "-Werror"]
    subprocess.run(
        ["cc", "-O1", *flags, "-xc", "-", "-o", program], input=text, text=True, check=True
    )
    return program


def first_failure(program, flags, rounds):
    """The name of the case on which the program is caught."""
    command = [BIN / "roadverify", "program", "--json", "--seed", "1", "--timeout", "2", *flags]
    command += ["--save", program.parent, "--", program, *["--rounds"] * rounds]
    failures = json.loads(subprocess.run(command, capture_output=True).stdout)["failures"]
    return failures[0]["case"] if failures else None


def main():
    runs = {"default, rounds": ([], True), "quick, rounds": (["--quick"], True), "default": ([], False), "quick": (["--quick"], False)}  # fmt: skip
    names = [name for name in MISTAKES if sys.argv[1:] == ["all"] or name not in HELD_OUT]
    with TemporaryDirectory() as folder, ThreadPoolExecutor(2) as workers:

        def outcomes(name):
            program = built(folder, name)
            found = {run: first_failure(program, *how) for run, how in runs.items()}
            print(f"{name}: {list(found.values())}", flush=True)
            return found

        caught = dict(zip(names, workers.map(outcomes, names), strict=True))
    for part in ([name for name in names if name not in HELD_OUT], HELD_OUT):
        for run in runs if set(part) <= set(names) else ():
            count = sum(bool(caught[name][run]) for name in part)
            print(f"{run}: {count} of {len(part)} {'held out' if part is HELD_OUT else 'seen'}")


if __name__ == "__main__":
    main()
