"""JSON that is not ours: node-link data, GeoJSON, and automata as other libraries keep them."""
