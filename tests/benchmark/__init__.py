"""Runs wvc and other exact solvers side by side."""
