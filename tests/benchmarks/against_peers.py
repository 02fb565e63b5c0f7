"""Our commands against other programs, and against themselves at another degree."""

from benchmarks.measure import ANSWER, heading, made, measure, met, peer, row, solve


def peers():
    heading("Against peers", "work", "ours", "against", "theirs", "ratio", "target", "")
    for n in (10**5, 10**6):
        path = made("loopless", n, shuffled=True, colored=False)
        ours, theirs = solve(path), peer("networkx", path)
        time, memory = ours.seconds / theirs.seconds, ours.megabytes / theirs.megabytes
        ratio = f"{time:.2f} time, {memory:.2f} memory"
        row(
            f"solve, {n:,}",
            ours,
            "networkx",
            theirs,
            ratio,
            "0.5, 0.5",
            met(max(time, memory) <= 0.5),
        )
    for name, path in [
        ("random", made("random", 10**6)),
        ("Černý", made("cerny", 10**6)),
        ("our answer above", ANSWER),
    ]:
        ours, theirs = measure("verify", path), peer("load", path)
        ratio = ours.seconds / theirs.seconds
        row(
            f"verify, 1,000,000, {name}",
            ours,
            "json.load",
            theirs,
            f"{ratio:.1f}",
            "15; 1.5 GB",
            met(ratio <= 15 and ours.megabytes < 1500),
        )
    path = made("random", 1000)
    ours, theirs = measure("verify", path), peer("symbolic_dynamics", path)
    ratio = theirs.seconds / ours.seconds
    row(
        "verify, random 1,000",
        ours,
        "symbolic-dynamics",
        theirs,
        f"{ratio:.0f} times faster",
        50,
        met(ratio >= 50),
    )
    for family in ("random", "cerny"):
        path = made(family, 5000)
        ours, theirs = measure("verify", path, "--method", "pairs"), peer("plain_pairs", path)
        ratio = theirs.seconds / ours.seconds
        row(
            f"verify --method pairs, {family} 5,000",
            ours,
            "plain Python",
            theirs,
            f"{ratio:.1f} times faster",
            "3; 1.5 GB",
            met(ratio >= 3 and ours.megabytes < 1500),
        )
    wide, narrow = (
        (solve(made("loopless", 10**5 // d, d, True, colored=False)), measure("verify", ANSWER))
        for d in (50, 2)
    )
    for name, ours, theirs in zip(("solve", "verify"), wide, narrow, strict=True):
        ratio = ours.seconds / theirs.seconds
        row(
            f"{name}, 100,000 edges, d = 50",
            ours,
            "d = 2",
            theirs,
            f"{ratio:.2f}",
            1,
            met(ratio <= 1),
        )
    ours, theirs = (
        measure("verify", made("cerny", 8)),
        measure("python", "-c", "import rich.console"),
    )
    ratio = ours.seconds / theirs.seconds
    row("verify, 8 states", ours, "import rich.console", theirs, f"{ratio:.1f}", 3, met(ratio <= 3))
