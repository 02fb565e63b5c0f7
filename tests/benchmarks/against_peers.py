"""Our commands against other programs, and against themselves at another degree."""

from benchmarks.measure import (
    ANSWER,
    WORK,
    heading,
    made,
    measure,
    met,
    peer,
    row,
    solve,
    yardstick,
)


def peers():
    heading("Against peers", "work", "ours", "against", "theirs", "ratio", "target", "")
    ours, theirs = solve(made("loopless", 10**6, shuffled=True, colored=False)), yardstick()
    ratio = ours.seconds / theirs.seconds
    row("solve, 10⁶", ours, "networkx", theirs, f"{ratio:.2f}", 0.3, met(ratio <= 0.3))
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


def certificates():
    heading("Verifying at 10⁶", "work", "ours", "json.load", "ratio", "target")
    certificate = WORK / "certificate.json"
    for family in ("random", "cerny"):
        path = made(family, 10**6)
        ours, theirs = measure("verify", path), peer("load", path)
        row(f"verify, {family}", ours, theirs, f"{ours.seconds / theirs.seconds:.1f}", 8)
        measure("verify", path, "--certificate", certificate)
        ours, theirs = measure("roadverify", "recheck", certificate), peer("load", certificate)
        row(f"recheck, {family}", ours, theirs, f"{ours.seconds / theirs.seconds:.1f}", 6)
