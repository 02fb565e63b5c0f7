"""What is right. A question and its answer come in, and a `Failure` or nothing goes out.

An answer is never compared with one of ours. The verifier judges colorings, refusals and words, and
`steps.py` judges the single steps of the paper. Read `roles.py` first.
"""
