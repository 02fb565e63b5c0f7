"""The formats that are rows of cells, numbers or bits."""
