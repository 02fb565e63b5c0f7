"""Questions beyond a verdict: short words, the structure of an automaton, and counts of colorings.

`words.py`, `analysis.py` and `census/` each hold one public function or a few, with their search
and their wording. `verify` comes here only for `word_verdicts.py`.
"""
