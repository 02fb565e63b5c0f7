"""The stages of `solve`. A graph and its settings come in, and a certified answer goes out.

`roadcolor.api.solve` calls them in this order, and none calls an earlier one: `settings`,
`degrees` (with `bounds`), `proposing` (with `planning` and `solvers`), `certifying`, `words`, and
`answering` (with `remarks`).
"""
