"""The stages of `solve`. A graph and its settings come in, and a certified answer goes out.

`roadcolor.api.solve` calls them in this order, and none calls an earlier one: `settings`,
`degrees`, `proposing` (with `solvers`), `certifying`, `words`, and `answering` (with `remarks`).
"""
