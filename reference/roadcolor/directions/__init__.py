"""Plans for a coloring that is chosen for the sake of a short word.

Each plan is a search that can be paused, and each may fail. pipeline/planning.py has their table.
"""
