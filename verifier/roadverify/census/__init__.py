"""How many colorings synchronize: of one graph, and of every AGW graph of a given size."""
