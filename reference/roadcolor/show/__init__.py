"""Pictures and explanations of what the solver did."""
