"""Our commands against other programs, and against themselves at another degree."""

from benchmarks.measure import ANSWER, WORK, heading, made, measure, peer, row, solve, yardstick


def compared(work, ours, against, theirs):
    row(work, ours, against, theirs, f"{ours.seconds / theirs.seconds:.3g}")


def peers():
    heading("Against peers", "work", "ours", "against", "theirs", "ratio")
    path = made("loopless", 10**6, shuffled=True, colored=False)
    compared("solve, 10⁶", solve(path), "networkx", yardstick())
    path = made("random", 1000)
    compared(
        "verify, random 1,000",
        measure("verify", path),
        "symbolic-dynamics",
        peer("symbolic_dynamics", path),
    )
    for family in ("random", "cerny"):
        path = made(family, 5000)
        ours = measure("verify", path, "--method", "pairs")
        compared(
            f"verify --method pairs, {family} 5,000",
            ours,
            "plain Python",
            peer("plain_pairs", path),
        )
    wide, narrow = (
        (solve(made("loopless", 10**5 // d, d, True, colored=False)), measure("verify", ANSWER))
        for d in (50, 2)
    )
    for name, ours, theirs in zip(("solve", "verify"), wide, narrow, strict=True):
        compared(f"{name}, 100,000 edges, d = 50", ours, "d = 2", theirs)
    rich = measure("python", "-c", "import rich.console")
    compared("verify, 8 states", measure("verify", made("cerny", 8)), "import rich.console", rich)


def certificates():
    heading("Verifying at 10⁶", "work", "ours", "json.load", "ratio")
    certificate = WORK / "certificate.json"
    for family in ("random", "cerny"):
        path = made(family, 10**6)
        ours, theirs = measure("verify", path), peer("load", path)
        row(f"verify, {family}", ours, theirs, f"{ours.seconds / theirs.seconds:.1f}")
        measure("verify", path, "--certificate", certificate)
        ours, theirs = measure("roadverify", "recheck", certificate), peer("load", certificate)
        row(f"recheck, {family}", ours, theirs, f"{ours.seconds / theirs.seconds:.1f}")
