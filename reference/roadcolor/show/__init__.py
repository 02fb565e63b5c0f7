"""For people: `story/` tells the proof on one graph, and `drawing/` makes pictures."""
