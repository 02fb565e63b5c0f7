"""The paper's rounds for large graphs, on numpy arrays. proofs_notes/cost.md bounds their cost.

Nothing here checks a lemma. The kernel checks the rounds afterwards, as it does the paper's.
"""
