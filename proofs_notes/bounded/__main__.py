"""`make prove`: run every bounded proof, and print the bounds that were reached."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations_with_replacement

from bounded import enumerated, theorems

# The largest n, by out-degree. One more vertex does not fit into ten minutes on two cores.
Z3_BOUNDS = {
    "Theorem 3 (gcd > 1)": {2: 6, 3: 5},
    "Lemma 9": {2: 6, 3: 5},
    "Theorem 1 (lifting)": {2: 5, 3: 4},
    "Lemma 3": {2: 10, 3: 8},
}
ENUMERATION_BOUNDS = {2: 5, 3: 3}
SMALLEST_WITH_TWINS = 4
AGW_GRAPHS_OF_5_VERTICES = 141_420


def main() -> None:
    """Any failure is an exception."""
    with ProcessPoolExecutor() as pool:
        proofs = {
            (name, d, bound): [
                pool.submit(theorems.prove, name, n, d, n >= SMALLEST_WITH_TWINS)
                for n in range(bound, 1, -1)
            ]
            for name, bounds in Z3_BOUNDS.items()
            for d, bound in bounds.items()
        }
        lemmas = {
            (d, bound): [pool.submit(enumerated.check_lemmas, n, d) for n in range(1, bound + 1)]
            for d, bound in ENUMERATION_BOUNDS.items()
        }
        first_rows = combinations_with_replacement(range(5), 2)
        solved = [pool.submit(enumerated.solve_all, 5, 2, row) for row in first_rows]

        for (name, d, bound), parts in proofs.items():
            for part in parts:
                part.result()
            print(f"z3: {name} holds for d = {d}, n <= {bound}; both twins are sat", flush=True)
        for (d, bound), counts in lemmas.items():
            total = sum((part.result() for part in counts), Counter[str]())
            listed = ", ".join(f"{name}: {total[name]:,}" for name in sorted(total))
            print(f"enumerated: d = {d}, n <= {bound}; instances of {listed}", flush=True)
        count = sum(part.result() for part in solved)
    if count != AGW_GRAPHS_OF_5_VERTICES:
        raise AssertionError(
            f"{count} labelled AGW graphs were met, not {AGW_GRAPHS_OF_5_VERTICES}"
        )
    print(f"solved with full checks, and verified: all {count:,} AGW graphs with n = 5, d = 2")


if __name__ == "__main__":
    main()
