"""Finds evidence. Nothing here is trusted: a wrong guess is rejected by the kernel."""
