"""Asks z3 whether any coloring of a graph synchronizes. It knows nothing of periods or sinks."""
