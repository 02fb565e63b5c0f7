"""What a certificate must satisfy, as pure statements about lists of natural numbers.

These files keep to the subset of Python that proofs_notes/coq/translate.py turns into Coq.
Read them in this order: records, automata, stability, ranks, graphs, partial, powers, clauses,
tokens, lengths, answers, claims, verdicts, questions.
"""
