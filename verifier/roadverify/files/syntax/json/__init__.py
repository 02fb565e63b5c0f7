"""JSON: our own format, node-link data, and automata as other libraries keep them."""
