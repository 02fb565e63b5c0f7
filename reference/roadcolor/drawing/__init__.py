"""Pictures of graphs. It knows nothing of the solver."""
