"""From a file, and from a networkx graph, to a coloring, a word, a picture and a file again.

Editors run each cell that starts with "# %%" on its own. The files go into the current folder.
"""

# %% A town from a file. Waiting at a corner is allowed.
from pathlib import Path

import networkx

import roadcolor
import roadverify

town = roadverify.read(Path(__file__).with_name("town.csv"))
print(*town.notes)
signs = roadcolor.solve(town, goal="Hospital", wait=True)
print("To the hospital:", *signs.letters)

# %% Save the answer and its picture. The verifier judges the file that was written.
roadverify.write(signs, "signs.json")
roadcolor.draw(signs, "signs.svg")
print(roadverify.check(Path("signs.json"), town, wait=True).verdict)

# %% A networkx graph whose edges have colors that do not synchronize.
ring = networkx.MultiDiGraph()
for here, ahead, behind in ["abc", "bca", "cab"]:
    ring.add_edge(here, ahead, color="red")
    ring.add_edge(here, behind, color="blue")
print(roadverify.check(ring).verdict)
print(roadverify.count_colorings(ring))

# %% Recolor it, and follow the word on the graph that comes back.
answer = roadcolor.solve(ring, goal="a")
colored = answer.to_networkx()
tokens = set(colored)
for letter in answer.letters:
    tokens = {target for _, target, color in colored.edges(tokens, "color") if color == letter}
print("After", *answer.letters, "everybody is at", *tokens)

# %% Files again: the graph for Graphviz, and the page that explains the run.
roadverify.write(colored, "ring.dot")
roadcolor.explain(ring, "ring.html")
