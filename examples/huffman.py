"""Recolor a Huffman code's decoder, so that it recovers from a flipped bit.

    python examples/huffman.py a=8 b=4 c=4 d=3 e=2 f=2 g=1 h=1

The decoder walks down the code's tree, and returns to the root after each symbol. To recolor it
is to exchange the two branches at some nodes, which keeps the length of every code word. The idea
is from Béal and Perrin, "A quadratic algorithm for road coloring" (arXiv 0803.0726).
"""

import heapq
import sys
from dataclasses import dataclass

import roadcolor
import roadverify

Node = int | str  # An inner node's number, or a symbol.
Tree = list[list[Node]]  # The two children of each inner node. The last one is the root.


@dataclass(frozen=True)
class Code:
    """A prefix code, and bits after which its decoder is at the root, wherever it was."""

    words: dict[str, str]
    reset: str


def huffman_tree(frequencies: dict[str, float]) -> Tree:
    """Join the two rarest nodes until one is left."""
    heap: list[tuple[float, int, Node]] = [
        (weight, -place, symbol) for place, (symbol, weight) in enumerate(frequencies.items(), 1)
    ]
    heapq.heapify(heap)
    tree: Tree = []
    while len(heap) > 1:
        first, second = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (first[0] + second[0], len(tree), len(tree)))
        tree.append([first[2], second[2]])
    return tree


def code_words(tree: Tree) -> dict[str, str]:
    """The path to each symbol."""
    paths: dict[Node, str] = {len(tree) - 1: ""}
    for node in reversed(range(len(tree))):
        paths |= {child: paths[node] + str(bit) for bit, child in enumerate(tree[node])}
    return dict(sorted((node, path) for node, path in paths.items() if isinstance(node, str)))


def self_synchronizing(tree: Tree) -> Code | int:
    """A code with the same lengths that has a reset string, or else the lengths' common divisor."""
    root = len(tree) - 1
    decoder = [[root if isinstance(child, str) else child for child in row] for row in tree]
    found = roadcolor.solve(decoder, goal=root)
    if isinstance(found, roadcolor.Refusal):
        return found.period or 0
    rows = zip(tree, decoder, found.transitions, strict=True)
    recolored = [children if new == old else children[::-1] for children, old, new in rows]
    word = roadverify.find_word(found, goal=root).word or []
    return Code(code_words(recolored), "".join(map(str, word)))


def decode(words: dict[str, str], bits: str) -> list[str]:
    """The symbols, without an unfinished last one."""
    symbol_of, symbols, read = {word: symbol for symbol, word in words.items()}, [], ""
    for bit in bits:
        read += bit
        if read in symbol_of:
            symbols.append(symbol_of[read])
            read = ""
    return symbols


def main(arguments: list[str]) -> int:
    """Print the two codes, and a message that is decoded with its first bit flipped."""
    try:
        frequencies = {name: float(count) for name, count in (x.rsplit("=", 1) for x in arguments)}
    except ValueError:
        frequencies = {}
    if len(frequencies) < max(2, len(arguments)) or not all(x > 0 for x in frequencies.values()):
        print("Give two or more different symbols with positive counts: a=5 b=2", file=sys.stderr)
        return 2
    tree = huffman_tree(frequencies)
    print("Huffman's code:", code_words(tree))
    code = self_synchronizing(tree)
    if isinstance(code, int):
        print(
            f"Every length is a multiple of {code}. A decoder that is one bit out of step stays "
            "so, and no code with these lengths has a synchronizing string."
        )
        return 1
    print("Recolored:     ", code.words)
    print(f"After the bits {code.reset!r}, the decoder is at the start of a symbol.")
    before = "".join(code.words.values())
    bits = before + code.reset + before
    flipped = str(1 - int(bits[0])) + bits[1:]
    print("Sent:             ", *decode(code.words, bits))
    print("First bit flipped:", *decode(code.words, flipped))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
