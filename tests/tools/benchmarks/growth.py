"""How time and memory grow with the input."""

from benchmarks.measure import ANSWER, WORK, heading, made, measure, peer, row, solve, yardstick
from hard_families import HARD, HOSTILE
from roadverify.families import FAMILIES

COLORABLE = [name for name in [*FAMILIES, *HARD] if name != "periodic"]
FORMATS = ("json", "node-link", "dot", "jflap", "graphml", "kiss2", "table", "csv")
OTHER_SHAPES = ("bars", "mealy", "triples", "nested", "gap", "blif", "edge-list", "market", "gzip")


def step(small, large):
    return large.seconds / small.seconds


def scaling():
    heading(
        "Each family",
        "family",
        "solve at 10⁶",
        "to networkx",
        "step from 10⁵",
        "verify",
        "to json.load",
    )
    for family in COLORABLE:
        paths = [made(family, n, shuffled=True, colored=False) for n in (10**5, 10**6)]
        small, large = map(solve, paths)
        solving = large, f"{large.seconds / yardstick().seconds:.2f}", f"{step(small, large):.1f}"
        checked = measure("verify", ANSWER)
        row(family, *solving, checked, f"{checked.seconds / peer('load', ANSWER).seconds:.1f}")


def hostile():
    heading(
        "Hostile families",
        "family",
        "solve at 10⁵",
        "step in time",
        "step in bytes",
        "to a random graph",
    )
    certificate = WORK / "certificate.json"

    def solved(family, n, d=2):
        flags = "--min-rank", "-o", ANSWER, "--certificate", certificate
        cost = measure("roadcolor", "solve", made(family, n, d, colored=False), *flags)
        return cost, certificate.stat().st_size

    for family, build in HOSTILE.items():
        (small, few), (large, many) = (solved(family, n) for n in (10**4, 10**5))
        plain, _ = solved("loopless", 10**5, len(build(100)[0]))
        row(
            family,
            large,
            f"{step(small, large):.1f}",
            f"{many / few:.1f}",
            f"{step(plain, large):.1f}",
        )


def paper():
    heading("The paper's solver", "slowest family at 500 vertices", "solve")
    flags = ("--method", "paper", "-o", ANSWER)
    costs = {
        family: measure("roadcolor", "solve", made(family, 500, 2, True, colored=False), *flags)
        for family in COLORABLE
    }
    row(*max(costs.items(), key=lambda item: item[1].seconds))


def failing():
    heading("Colorings that do not synchronize", "coloring", "verify at 10⁶")
    for family in ("periodic", "two-sinks", "permutations", "random-times-parity"):
        row(family, measure("verify", made(family, 10**6), codes=(1,)))


def formats():
    heading("Reading each format", "format", "10⁴ edges", "10⁵ edges", "step")
    for name in (*FORMATS, *OTHER_SHAPES):
        costs = [reading(name, n) for n in (5000, 50_000)]
        row(name, *costs, f"{step(*costs):.1f}")
    # These hold an entry for every pair of vertices, so their step is taken in bytes.
    for name, sizes in (("digraph6", (5000, 15_811)), ("csv-matrix", (500, 1581))):
        costs = [reading(name, n) for n in sizes]
        row(f"{name}, ten times the bytes", *costs, f"{step(*costs):.1f}")
    for name, write in (("DOT", dot_with_keys), ("GraphML", graphml_with_defaults)):
        costs = []
        for count in (10**4, 10**5):
            (WORK / "sample").write_text(write(count))
            costs.append(measure("roadcolor", "convert", WORK / "sample", "--to", "json"))
        row(f"{name}, an attribute for each edge", *costs, f"{step(*costs):.1f}")


def dot_with_keys(count):
    return "digraph {" + "".join(f"{v} -> {v // 2} [k{v}=1];" for v in range(count)) + "}"


def graphml_with_defaults(count):
    keys = "".join(f'<key id="k{v}" for="edge"><default>1</default></key>' for v in range(count))
    edges = '<edge source="p" target="p"/>' * count
    return f'<graphml>{keys}<graph edgedefault="directed"><node id="p"/>{edges}</graph></graphml>'


def reading(name, n):
    sample, flags = WORK / "sample", ["--from", "csv-edges"] if name == "edge-list" else []
    measure("python", "-m", "benchmarks.rewrite", made("loopless", n), name, sample)
    return measure("roadcolor", "convert", sample, "--to", "json", *flags)


def costly_files():
    """Short files that announce much, or that are hard on a parser."""
    texts = {
        "Matrix Market, 9,000,000 vertices and one edge": (
            "%%MatrixMarket matrix coordinate integer general\n9000000 9000000 1\n1 1 1\n"
        ),
        "KISS2, 250 states and 16 free inputs": (
            ".i 16\n" + "".join(f"{'-' * 16} s{v} s0 0\n" for v in range(250))
        ),
        "one CSV line of 600 KB": ",".join(f"a{k}" for k in range(90_000)) + "\n",
    }
    heading("Short files that are refused", "file", "verify")
    for name, text in texts.items():
        (WORK / "costly").write_text(text)
        row(name, measure("verify", WORK / "costly", codes=(2,)))
