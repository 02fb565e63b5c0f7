"""The code that a verdict rests on. It searches for nothing, and uses only the standard library.

`rules/` is translated to Coq and proved sound. `kinds` names the rule of each statement, and
`decoding` reads JSON into records. Read `statements.py` first: it runs the rule, and nothing else
turns a certificate into a verdict. A certificate that comes from elsewhere goes through `asking`,
which also limits its `work` and holds it against the user's question.
"""
