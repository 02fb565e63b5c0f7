"""What cells, attributes and labels mean, whichever format they came in.

They come in as text, and a `Document` goes out, or else a question that names the flag which
settles it. Read `builder.py` first.
"""
